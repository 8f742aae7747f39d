//! Where a symbol's data comes from: typed text, hexadecimal, a file, or a machine-readable zone.

use eframe::egui::{Align, Label, Layout, ScrollArea, TextEdit, TextStyle, Ui, vec2};

use super::{LaidOutObject, TemplateEditor};
use crate::app::mrz::fields_ui;
use crate::app::theme::{CONTROL_HEIGHT, bold};
use crate::app::widgets::{FileChooser, FileRequest, Task, Tone, card, hint, segmented, toned};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::label::{Attachment, Content, specimen_zone};
use crate::layout;
use crate::symbology::notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Text,
    Hex,
    File,
    Zone,
}

/// The state that belongs to one object.
#[derive(Default)]
pub struct Entry {
    /// Hexadecimal is stored as text that is one `<hex:…>` token, which the user may also see as text.
    hex_as_text: bool,
    /// What each form last held, so that trying another loses nothing.
    kept: [Option<Content>; 4],
    chooser: FileChooser,
    opening: Option<Task<Attachment>>,
    failure: Option<Failure>,
}

impl Entry {
    /// Returns whether it has already said what is wrong with the content.
    pub fn ui(&mut self, ui: &mut Ui, content: &mut Content, shown: &LaidOutObject, focus: bool) -> bool {
        self.receive_file(ui, content);
        let form = self.form(content);
        if form != Form::Text {
            let room = vec2(ui.available_width(), CONTROL_HEIGHT);
            ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), |ui| {
                ui.set_min_height(CONTROL_HEIGHT);
                ui.label(bold(tr!("entry-data")));
            });
        }
        match content {
            Content::Text(text) if form == Form::Hex => return hex_ui(ui, text, focus),
            Content::Text(text) => {
                let editor = TemplateEditor::data(tr!("entry-data"), shown.values).focus(focus);
                self.hex_as_text |= editor.ui(ui, text);
                if text.contains('\n') {
                    hint(ui, tr!("entry-line-breaks"));
                }
            }
            Content::File(file) => self.file_ui(ui, file),
            Content::Zone(_) => {}
        }
        false
    }

    /// The choice of form, and under it a zone's fields, which are too many to stand above it.
    pub fn form_ui(&mut self, ui: &mut Ui, content: &mut Content, shown: &LaidOutObject) {
        let mut form = self.form(content);
        let forms = [
            (Form::Text, tr!("entry-form-text")),
            (Form::Hex, tr!("entry-form-hex")),
            (Form::File, tr!("entry-form-file")),
            (Form::Zone, tr!("entry-form-zone")),
        ];
        if segmented(ui, &mut form, forms) {
            self.switch(ui, form, content, shown);
        }
        if let Some(failure) = &self.failure {
            toned(ui, Tone::Bad, failure.to_string());
        }
        if let Content::Zone(zone) = content {
            fields_ui(ui, zone, shown.values);
        }
    }

    fn form(&self, content: &Content) -> Form {
        match content {
            Content::Text(text) if !self.hex_as_text && notation::hex_digits(text).is_some() => Form::Hex,
            Content::Text(_) => Form::Text,
            Content::File(_) => Form::File,
            Content::Zone(_) => Form::Zone,
        }
    }

    fn switch(&mut self, ui: &Ui, form: Form, content: &mut Content, shown: &LaidOutObject) {
        self.failure = None;
        let kept = self.kept[form as usize].take();
        let next = match form {
            Form::Text => kept.unwrap_or_else(|| match content {
                Content::Text(_) => content.clone(),
                _ => Content::Text(String::new()),
            }),
            Form::Hex => {
                let typed = matches!(content, Content::Text(_));
                let payload = typed.then(|| layout::payload(content, shown.values).ok()).flatten();
                let same_data = payload.and_then(|payload| payload.plain_bytes()).map(|bytes| notation::of_hex(&bytes));
                kept.unwrap_or_else(|| Content::Text(same_data.unwrap_or_else(|| notation::of_hex(&[]))))
            }
            Form::File => match kept {
                Some(file) => file,
                None => return self.ask_for_file(ui),
            },
            Form::Zone => kept.unwrap_or_else(|| Content::Zone(Box::new(specimen_zone()))),
        };
        self.replace(content, next);
        self.hex_as_text = form != Form::Hex;
    }

    fn replace(&mut self, content: &mut Content, next: Content) {
        let form = self.form(content);
        self.kept[form as usize] = Some(std::mem::replace(content, next));
    }

    fn ask_for_file(&mut self, ui: &Ui) {
        self.chooser.ask(ui.ctx(), FileRequest::open(tr!("entry-file-title")));
    }

    fn receive_file(&mut self, ui: &Ui, content: &mut Content) {
        if let Some(path) = self.chooser.chosen(ui.ctx()) {
            self.opening = Some(Task::spawn(ui.ctx(), move |_| Attachment::open_data(&path)));
        }
        if let Some(opened) = Task::finished(&mut self.opening) {
            self.failure = opened.map(|file| self.replace(content, Content::File(file))).err();
        }
    }

    fn file_ui(&mut self, ui: &mut Ui, file: &Attachment) {
        card(ui, |ui| {
            ui.add(Label::new(visible(&file.name)).truncate());
            hint(ui, tr!("entry-file-size", bytes = file.bytes().len()));
            if ui.button(tr!("entry-file-another")).clicked() {
                self.ask_for_file(ui);
            }
        });
    }
}

/// Digits that are wrong are stored too: the label must then fail, and not print the last data that was right.
fn hex_ui(ui: &mut Ui, text: &mut String, focus: bool) -> bool {
    let mut digits = notation::hex_digits(text).unwrap_or_default().to_owned();
    let editor = TextEdit::multiline(&mut digits).font(TextStyle::Monospace).hint_text("1D 1E 04").desired_rows(2);
    let scroll = ScrollArea::vertical().id_salt("hex").max_height(150.0).min_scrolled_height(0.0);
    let field = scroll.show(ui, |ui| ui.add(editor.desired_width(f32::INFINITY))).inner;
    let field = field.accessible_name(tr!("entry-data"));
    if focus {
        field.request_focus();
    }
    if field.changed() {
        digits.retain(|character| !"<>{}".contains(character));
        *text = format!("<hex:{digits}>");
    }
    notation::hex(&digits).map_err(|fault| toned(ui, Tone::Bad, fault.to_string())).is_err()
}
