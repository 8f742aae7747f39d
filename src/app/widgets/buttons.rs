//! Buttons with more or less weight than the plain one.

use eframe::egui::{Atom, Button, Color32, Rect, Response, Stroke, Ui, Vec2, vec2};

use super::Icon;
use crate::app::theme::{CONTROL_HEIGHT, bold, palette};

/// The one button that a pane or a dialog leads to. Disable it with `ui.add_enabled_ui`.
pub fn primary_button(ui: &mut Ui, text: impl Into<String>) -> Response {
    let colours = palette(ui);
    let add = |ui: &mut Ui| {
        ui.spacing_mut().button_padding.x = 14.0;
        let widgets = &mut ui.visuals_mut().widgets;
        for (state, share) in [(&mut widgets.inactive, 0.0), (&mut widgets.hovered, 0.15), (&mut widgets.active, 0.3)] {
            state.weak_bg_fill = colours.accent.lerp_to_gamma(colours.text, share);
            state.bg_stroke = Stroke::new(1.0, state.weak_bg_fill);
        }
        ui.add(Button::new(bold(text).color(colours.on_accent)))
    };
    ui.scope(add).inner
}

/// `name` is its tooltip and its accessible name.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: impl Into<String>) -> Response {
    icon_toggle(ui, icon, name, false)
}

pub fn icon_toggle(ui: &mut Ui, icon: Icon, name: impl Into<String>, on: bool) -> Response {
    let name = name.into();
    let button = Button::new(()).min_size(Vec2::splat(CONTROL_HEIGHT)).frame_when_inactive(on);
    let response = ui.add(if on { button.selected(true).stroke(Stroke::NONE) } else { button });
    icon.paint(ui.painter(), Rect::from_center_size(response.rect.center(), Icon::SIZE), ink(ui, on));
    response.accessible_name(&name).on_hover_text(&name).on_disabled_hover_text(name)
}

/// A flat button with an icon before its text, for tool bars and lists.
pub fn tool_button<'a>(ui: &Ui, icon: Icon, text: impl Into<String>, on: bool) -> Button<'a> {
    let colour = ink(ui, on);
    let mark = Atom::paint(Icon::SIZE, move |ui, place| icon.paint(ui.painter(), place.rect, colour));
    let button = Button::new((mark, text.into())).min_size(vec2(0.0, CONTROL_HEIGHT)).frame_when_inactive(on);
    if on { button.selected(true).stroke((1.0, Color32::TRANSPARENT)) } else { button }
}

fn ink(ui: &Ui, on: bool) -> Color32 {
    if on { palette(ui).accent } else { palette(ui).text }
}
