//! The field in which a design's question is answered.

use eframe::egui::{Id, TextEdit, Ui};

use super::Workspace;
use super::actions::{Actions, Update};
use super::widgets::row;
use crate::data::Prompt;
use crate::i18n::visible;

pub fn answer_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, prompt: &Prompt) {
    let mut answer = workspace.variables().answers.get(&prompt.name).cloned().unwrap_or_default();
    let field = TextEdit::singleline(&mut answer).hint_text(&prompt.default).desired_width(f32::INFINITY);
    // An answer can change a query's rows, and with them the controls above this one. It must keep the focus.
    let field = field.id(Id::unique(("answer", &prompt.name)));
    if row(ui, visible(prompt.caption()), "", |ui| ui.add(field)).changed() {
        actions.push(Update::Answer { prompt: prompt.name.clone(), answer });
    }
}
