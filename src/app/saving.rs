//! Asking for a file and writing it on a worker. What is saved is fixed at the click, whatever the video does next.

use std::path::Path;

use eframe::egui::{Context, Ui};

use super::actions::Actions;
use super::widgets::{FileChooser, FileRequest, Task};
use crate::failure::Failure;
use crate::i18n::{Message, msg, tr};
use crate::job::Progress;

type Write = Box<dyn FnOnce(&Path, &Progress) -> Result<(), Failure> + Send>;

#[derive(Default)]
pub struct Saving {
    chooser: FileChooser,
    write: Option<Write>,
    tasks: Vec<Option<Task<Message>>>,
}

impl Saving {
    pub fn ask(
        &mut self,
        ctx: &Context,
        request: FileRequest,
        write: impl FnOnce(&Path, &Progress) -> Result<(), Failure> + Send + 'static,
    ) {
        if !self.chooser.is_open() {
            self.chooser.ask(ctx, request);
            self.write = Some(Box::new(write));
        }
    }

    /// Call it on every frame.
    pub fn finish(&mut self, ctx: &Context, actions: &mut Actions) {
        if let Some(path) = self.chooser.chosen(ctx)
            && let Some(write) = self.write.take()
        {
            let work = move |progress: &Progress| write(&path, progress).map(|()| msg!("verify-saved", path = path));
            self.tasks.push(Some(Task::spawn(ctx, work)));
        }
        if !self.chooser.is_open() {
            self.write = None;
        }
        for outcome in self.tasks.iter_mut().filter_map(Task::finished) {
            actions.report(outcome).into_iter().for_each(|saved| actions.info(saved));
            ctx.request_repaint();
        }
        self.tasks.retain(Option::is_some);
    }

    /// Returns whether anything is being saved.
    pub fn progress_ui(&self, ui: &mut Ui) -> bool {
        self.tasks.iter().flatten().next().map(|task| task.progress_ui(ui, tr!("verify-saving"))).is_some()
    }
}
