//! A menu action as a button or as a line in a menu.

use eframe::egui::{Button, Ui};

use super::actions::Actions;
use super::menu_actions::MenuAction;
use super::widgets::{Icon, icon_button};

impl MenuAction {
    /// An icon, with the shortcut in its tooltip.
    pub fn button_ui(self, ui: &mut Ui, icon: Icon, enabled: bool, actions: &mut Actions) {
        let name = self.name();
        let tip = self.shortcut().map_or(name.clone(), |keys| format!("{name}  ({})", ui.ctx().format_shortcut(&keys)));
        if ui.add_enabled_ui(enabled, |ui| icon_button(ui, icon, tip)).inner.accessible_name(name).clicked() {
            actions.push(self);
        }
    }

    /// A line in a menu.
    pub fn item_ui(self, ui: &mut Ui, enabled: bool, actions: &mut Actions) {
        let name = self.name();
        self.named_item_ui(ui, name, enabled, actions);
    }

    pub fn named_item_ui(self, ui: &mut Ui, name: String, enabled: bool, actions: &mut Actions) {
        let keys = self.shortcut().map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
        if ui.add_enabled(enabled, Button::new(&name).shortcut_text(keys)).accessible_name(name).clicked() {
            actions.push(self);
        }
    }
}
