//! Saving data that was read, where the user says.

use std::sync::Arc;

use eframe::egui::{Context, Ui};

use crate::app::widgets::{FileChooser, FileRequest, Task, Tone, toned};
use crate::failure::Failure;
use crate::files;
use crate::i18n::{Message, msg, tr};
use crate::symbology::Decoded;

#[derive(Default)]
pub struct Saver {
    chooser: FileChooser,
    /// As it was at the click, whatever the camera has seen since.
    content: Arc<[u8]>,
    writing: Option<Task<Message>>,
    outcome: Option<Result<Message, Failure>>,
}

impl Saver {
    /// `stem` must not be text from a symbol: a name inside one never decides where anything is written.
    pub fn ask(&mut self, ctx: &Context, stem: &str, message: &Decoded) {
        if self.chooser.is_open() {
            return;
        }
        (self.content, self.outcome) = (message.content().into(), None);
        let is_text = message.text.as_bytes() == message.content();
        let name = format!("{stem}.{}", if is_text { "txt" } else { "bin" });
        self.chooser.ask(ctx, FileRequest::save(tr!("reading-save-title"), name));
    }

    pub fn poll(&mut self, ctx: &Context) {
        if let Some(path) = self.chooser.chosen(ctx) {
            let content = std::mem::take(&mut self.content);
            let write = move |_: &_| files::write(&path, &content).map(|()| msg!("reading-saved", path = &path));
            self.writing = Some(Task::spawn(ctx, write));
        }
        if let Some(outcome) = Task::finished(&mut self.writing) {
            self.outcome = Some(outcome);
            ctx.request_repaint();
        }
    }

    pub fn outcome_ui(&self, ui: &mut Ui) {
        match &self.outcome {
            Some(Ok(saved)) => toned(ui, Tone::Good, saved.to_string()),
            Some(Err(failure)) => toned(ui, Tone::Bad, failure.to_string()),
            None => return,
        };
    }
}
