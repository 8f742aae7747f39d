//! Saving a report, a frame or the scale target. What is saved is fixed at the click, whatever the video does next.

use std::path::Path;
use std::sync::Arc;

use eframe::egui::{Context, Ui};
use jiff::ZonedDateTime;

use super::preferences::Preferences;
use crate::app::notices::Notices;
use crate::app::widgets::{FileChooser, FileRequest, Task};
use crate::failure::Failure;
use crate::grade::VerifiedPicture;
use crate::i18n::{Message, msg, tr};
use crate::imaging::Picture;
use crate::job::Progress;
use crate::job::verify::{Still, save_frame, write_record};

#[derive(Clone, Copy)]
pub enum Form {
    Pdf,
    Json,
}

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

    pub fn ask_for_frame(&mut self, ctx: &Context, picture: Arc<Picture>) {
        let request = FileRequest::save_format(tr!("verify-save-frame-title"), &dated("frame"), "png");
        self.ask(ctx, request, move |path, _| save_frame(path, &picture));
    }

    pub fn ask_for_report(
        &mut self,
        ctx: &Context,
        form: Form,
        stills: Vec<(Still, Option<Arc<VerifiedPicture>>)>,
        preferences: &Preferences,
    ) {
        let (method, operator) = (preferences.method(), preferences.kept.operator.clone());
        let extension = match form {
            Form::Pdf => "pdf",
            Form::Json => "json",
        };
        let request = FileRequest::save_format(tr!("verify-save-report-title"), &dated("report"), extension);
        self.ask(ctx, request, move |path, progress| {
            write_record(path, &operator, &stills, (method.options, &method.settings), progress)
        });
    }

    /// Call it on every frame.
    pub fn finish(&mut self, ctx: &Context, notices: &mut Notices) {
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
            notices.report(outcome).into_iter().for_each(|saved| notices.info(saved));
            ctx.request_repaint();
        }
        self.tasks.retain(Option::is_some);
    }

    /// Returns whether anything is being saved.
    pub fn progress_ui(&self, ui: &mut Ui) -> bool {
        self.tasks.iter().flatten().next().map(|task| task.progress_ui(ui, tr!("verify-saving"))).is_some()
    }
}

fn dated(stem: &str) -> String {
    format!("{stem}-{}", ZonedDateTime::now().strftime("%Y-%m-%d-%H%M%S"))
}
