//! A drop-down list too long to read through, with a field to narrow it.

use eframe::egui::{Atom, Button, Key, Popup, PopupCloseBehavior, RichText, Role, ScrollArea, Ui, WidgetInfo, vec2};

use super::{Icon, hint, search_field};
use crate::app::theme::{CONTROL_HEIGHT, palette};
use crate::i18n::{tr, visible};

const WIDTH: f32 = 420.0;
const HEIGHT: f32 = 320.0;

/// Takes the rest of its row, whose label names it. `found` gives the entries for a query, each with its name and a
/// note. Enter takes the first of them. Returns the entry that was chosen.
pub fn search_list<T>(
    ui: &mut Ui,
    current: &str,
    purpose: String,
    found: impl FnOnce(&str) -> Vec<(T, String, String)>,
) -> Option<T> {
    let colour = palette(ui).weak_text;
    let arrow = Atom::paint(vec2(14.0, 14.0), move |ui, place| Icon::Down.paint(ui.painter(), place.rect, colour));
    let room = vec2(ui.available_width().min(360.0), CONTROL_HEIGHT);
    let button = ui.add(Button::new(&*visible(current)).right_text(arrow).truncate().min_size(room));
    button.widget_info(|| WidgetInfo {
        current_text_value: Some(current.to_owned()),
        ..WidgetInfo::labeled(Role::ComboBox, true, "")
    });
    // The button has named itself by its text, which would keep the row's label from naming it.
    ui.ctx().accesskit_node_builder(button.id, |node| node.clear_label());
    let id = button.id.with("query");
    let mut query = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_default();
    let popup = Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).gap(2.0);
    let list = |ui: &mut Ui| {
        ui.set_width(WIDTH);
        let field = ui.scope(|ui| {
            ui.reset_style();
            search_field(ui, &mut query, purpose)
        });
        let entered = field.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none_or(|focused| focused == button.id)) {
            field.inner.request_focus();
        }
        let mut entries = found(&query);
        let chosen = entries_ui(ui, &entries, current).or(entered.then_some(0)).filter(|&index| index < entries.len());
        chosen.inspect(|_| ui.close()).map(|index| entries.swap_remove(index).0)
    };
    let chosen = popup.show(list)?.inner;
    ui.data_mut(|data| data.insert_temp(id, query));
    chosen
}

fn entries_ui<T>(ui: &mut Ui, entries: &[(T, String, String)], current: &str) -> Option<usize> {
    if entries.is_empty() {
        hint(ui, tr!("widget-nothing-found"));
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().button_padding.x = 8.0;
    let mut chosen = None;
    let area = ScrollArea::vertical().max_height(HEIGHT).min_scrolled_height(HEIGHT);
    area.show_rows(ui, CONTROL_HEIGHT, entries.len(), |ui, shown| {
        for (index, (_, name, note)) in shown.clone().zip(&entries[shown]) {
            let note = RichText::new(note).small().color(palette(ui).weak_text);
            let entry = Button::selectable(name == current, &*visible(name)).right_text(note).truncate();
            if ui.add(entry).accessible_name(name).clicked() {
                chosen = Some(index);
            }
        }
    });
    chosen
}
