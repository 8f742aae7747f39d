//! A box to paste or type a zone into, checked as it changes.

use eframe::egui::{TextEdit, TextStyle, Ui};

use super::report_ui;
use crate::app::widgets::{Tone, banner, hint};
use crate::i18n::tr;
use crate::mrz::{self, Report, ZoneError};

#[derive(Default)]
pub struct PasteView {
    text: String,
    /// `None` while the box is blank.
    checked: Option<Result<Report, ZoneError>>,
}

impl PasteView {
    pub fn ui(&mut self, ui: &mut Ui) {
        let label = ui.label(tr!("mrz-paste"));
        let editor = TextEdit::multiline(&mut self.text).font(TextStyle::Monospace).char_limit(mrz::MAX_TEXT_BYTES);
        if ui.add(editor.desired_rows(3).desired_width(f32::INFINITY)).labelled_by(label.id).changed() {
            self.checked = (!self.text.trim().is_empty()).then(|| mrz::check(&self.text));
        }
        match &self.checked {
            None => drop(hint(ui, tr!("mrz-paste-hint"))),
            Some(Err(error)) => drop(banner(ui, Tone::Warning, error.message().to_string())),
            Some(Ok(report)) => report_ui(ui, report),
        }
    }
}
