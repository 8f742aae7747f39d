//! A dialog to paste or type a zone into, checked as it changes.

use eframe::egui::{Context, ScrollArea, TextEdit, TextStyle, Ui};

use super::report::{offers_ui, summary_ui, values_ui};
use crate::app::widgets::{Tone, banner, dialog, dialog_buttons, hint};
use crate::i18n::tr;
use crate::mrz::{self, Report, ZoneError};

const WIDTH: f32 = 560.0;
/// The title, the field, the button and the margins.
const HEIGHT_BESIDE_REPORT: f32 = 280.0;

#[derive(Default)]
pub struct ZoneDialog {
    open: bool,
    focus: bool,
    text: String,
    /// `None` while the box is blank.
    checked: Option<Result<Report, ZoneError>>,
}

impl ZoneDialog {
    /// It opens blank: a zone holds personal data, which is not kept.
    pub fn open(&mut self) {
        *self = Self { open: true, focus: true, ..Self::default() };
    }

    pub fn ui(&mut self, ctx: &Context) {
        if self.open && !dialog(ctx, tr!("mrz-dialog-title"), WIDTH, |ui| self.content_ui(ui)) {
            *self = Self::default();
        }
    }

    fn content_ui(&mut self, ui: &mut Ui) {
        hint(ui, tr!("mrz-paste-hint"));
        let editor = TextEdit::multiline(&mut self.text).font(TextStyle::Monospace).char_limit(mrz::MAX_TEXT_BYTES);
        let scroll = ScrollArea::vertical().id_salt("zone").max_height(90.0);
        let field = scroll.show(ui, |ui| ui.add(editor.desired_rows(3).desired_width(f32::INFINITY))).inner;
        let field = field.accessible_name(tr!("mrz-paste"));
        if !ui.is_sizing_pass() && std::mem::take(&mut self.focus) {
            field.request_focus();
        }
        // The dialog keeps one height, so that the field does not move as the report comes and goes.
        let height = (ui.ctx().content_rect().height() - HEIGHT_BESIDE_REPORT).clamp(100.0, 440.0);
        let scroll = ScrollArea::vertical().id_salt("report").max_height(height).min_scrolled_height(height);
        let taken = scroll.auto_shrink(false).show(ui, |ui| self.report_ui(ui)).inner;
        if taken || field.changed() {
            self.checked = (!self.text.trim().is_empty()).then(|| mrz::check(&self.text));
            ui.ctx().request_repaint();
        }
        dialog_buttons(ui, |ui| {
            if ui.button(tr!("mrz-close")).clicked() {
                ui.close();
            }
        });
    }

    /// Returns whether the user took a repair in place of the text.
    fn report_ui(&mut self, ui: &mut Ui) -> bool {
        match &self.checked {
            None => {}
            Some(Err(error)) => banner(ui, Tone::Warning, error.message().to_string()),
            Some(Ok(report)) => {
                summary_ui(ui, report);
                let taken = offers_ui(ui, report, true);
                values_ui(ui, report);
                if let Some(zone) = taken {
                    self.text = zone.to_string();
                    return true;
                }
            }
        }
        false
    }
}
