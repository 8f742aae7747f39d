//! The question before runs or their inspections are deleted.

use eframe::egui::Ui;

use crate::app::widgets::{default_button, dialog, dialog_buttons};
use crate::i18n::tr;

/// `None` until the user has answered.
pub fn confirmed(ui: &Ui, title: String, question: String, yes: String) -> Option<bool> {
    let mut answer = None;
    let stays_open = dialog(ui.ctx(), title, 380.0, |ui| {
        ui.label(question);
        dialog_buttons(ui, |ui| {
            answer = default_button(ui, tr!("inspect-keep")).clicked().then_some(false);
            answer = ui.button(yes).clicked().then_some(true).or(answer);
        });
    });
    answer.or((!stays_open).then_some(false))
}
