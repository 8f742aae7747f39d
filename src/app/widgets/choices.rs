//! Choosing one of a few values. Each control returns whether the user changed the value.

use eframe::egui::{Align, Button, Checkbox, ComboBox, CornerRadius, Layout, Rect, RichText, TextStyle, Ui, vec2};

use super::Icon;
use crate::app::theme::{CONTROL_HEIGHT, RADIUS, palette};
use crate::i18n::tr;

/// A drop-down list that takes the rest of its row.
pub fn choice<T: PartialEq>(
    ui: &mut Ui,
    id: &str,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let options: Vec<_> = options.into_iter().collect();
    let current = options.iter().find(|(option, _)| option == value).map(|(_, text)| text.clone());
    let mut changed = false;
    let list = |ui: &mut Ui| {
        for (option, text) in options {
            if ui.selectable_label(option == *value, text).clicked() && option != *value {
                *value = option;
                changed = true;
            }
        }
    };
    drop_down(ui, id).selected_text(current.unwrap_or_default()).show_ui(ui, list);
    changed
}

/// The look of [`choice`], for a list with content of its own.
pub fn drop_down(ui: &Ui, id: &str) -> ComboBox<'static> {
    ComboBox::from_id_salt(id).width(ui.available_width().min(360.0)).truncate().icon(|ui, rect, _, _| {
        Icon::Down.paint(ui.painter(), Rect::from_center_size(rect.center(), vec2(14.0, 14.0)), palette(ui).weak_text);
    })
}

/// Joined buttons that share the rest of their row, for two to four short options.
pub fn segmented<T: PartialEq>(ui: &mut Ui, value: &mut T, options: impl IntoIterator<Item = (T, String)>) -> bool {
    let options: Vec<_> = options.into_iter().collect();
    let last = options.len().saturating_sub(1);
    let room = vec2(ui.available_width().min(420.0), CONTROL_HEIGHT);
    let font = TextStyle::Body.resolve(ui.style());
    let measure = |text: &String| ui.painter().layout_no_wrap(text.clone(), font.clone(), palette(ui).text).size().x;
    let widths: Vec<f32> = options.iter().map(|(_, text)| measure(text) + 8.0).collect();
    let (needed, equal) = (widths.iter().sum::<f32>(), room.x / options.len() as f32);
    let all_fit_equal = widths.iter().all(|&width| width <= equal);
    let mut changed = false;
    ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
        let end = ui.cursor().left() + room.x;
        ui.spacing_mut().item_spacing.x = -1.0;
        ui.spacing_mut().button_padding.x = 3.0;
        for (index, (option, text)) in options.into_iter().enumerate() {
            let share = if all_fit_equal { equal } else { widths[index] * room.x / needed };
            let width = if index == last { end - ui.cursor().left() } else { share.round() + 1.0 };
            let (west, east) = (if index == 0 { RADIUS } else { 0 }, if index == last { RADIUS } else { 0 });
            let corners = CornerRadius { nw: west, sw: west, ne: east, se: east };
            let button = Button::new(text).selected(option == *value).corner_radius(corners).truncate();
            if ui.add_sized([width, CONTROL_HEIGHT], button).clicked() && option != *value {
                *value = option;
                changed = true;
            }
        }
    });
    changed
}

/// A check box that shows `tooltip` unless it is empty.
pub fn check(ui: &mut Ui, value: &mut bool, text: impl Into<String>, tooltip: impl Into<String>) -> bool {
    mixed_check(ui, value, false, text, tooltip)
}

/// Like [`check`], with a dash in the box if it is `mixed`.
pub fn mixed_check(
    ui: &mut Ui,
    value: &mut bool,
    mixed: bool,
    text: impl Into<String>,
    tooltip: impl Into<String>,
) -> bool {
    let add = |ui: &mut Ui| {
        let colours = palette(ui);
        ui.spacing_mut().interact_size.y = 20.0;
        let widgets = &mut ui.visuals_mut().widgets;
        widgets.inactive.bg_fill = colours.surface;
        if *value {
            for state in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
                state.bg_fill = colours.accent;
                state.bg_stroke.color = colours.accent;
                state.fg_stroke = (2.0, colours.on_accent).into();
            }
        }
        ui.add(Checkbox::new(value, RichText::new(text).color(colours.text)).indeterminate(mixed))
    };
    let (response, tooltip) = (ui.scope(add).inner, tooltip.into());
    if tooltip.is_empty() { response.changed() } else { response.on_hover_text(tooltip).changed() }
}

/// A value that is automatic (`None`) until the user edits it. `automatic` is what the program chose, and is shown
/// in the field meanwhile. The switch is named "Automatic: " and `name`.
pub fn auto_or<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: impl Into<String>,
    value: &mut Option<T>,
    automatic: T,
    field: impl FnOnce(&mut Ui, &mut T) -> bool,
) -> bool {
    let before = value.clone();
    let mut shown = value.clone().unwrap_or(automatic);
    let switch_width = 46.0;
    let room = vec2(ui.available_width().min(360.0) - switch_width - ui.spacing().item_spacing.x, CONTROL_HEIGHT);
    let edited = ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
        if value.is_none() {
            ui.visuals_mut().override_text_color = Some(palette(ui).weak_text);
        }
        field(ui, &mut shown)
    });
    let switch = Button::new(tr!("widget-auto")).selected(value.is_none());
    let switch = ui.add_sized([switch_width, CONTROL_HEIGHT], switch).on_hover_text(tr!("widget-auto-tip"));
    if switch.accessible_name(tr!("widget-auto-name", name = name.into())).clicked() {
        *value = value.is_none().then_some(shown);
    } else if edited.inner {
        *value = Some(shown);
    }
    *value != before
}
