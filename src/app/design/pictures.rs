//! Bringing pictures in: chosen, dropped or pasted.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{ColorImage, Context};

use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::{FileChooser, FileRequest, Task};
use crate::failure::Failure;
use crate::i18n::tr;
use crate::label::edit::Command;
use crate::label::{Attachment, Design, Kind, Object, ObjectId};

#[derive(Default)]
pub struct Pictures {
    chooser: FileChooser,
    /// The object whose picture the chooser is to replace.
    replacing: Option<ObjectId>,
    opening: Vec<(Option<ObjectId>, Option<Task<Attachment>>)>,
}

impl Pictures {
    pub fn choose(&mut self, ctx: &Context, replacing: Option<ObjectId>) {
        self.replacing = replacing;
        let request = FileRequest::open(tr!("design-picture-title"));
        self.chooser.ask(ctx, request.filter(tr!("design-picture-kind"), &Attachment::PICTURE_EXTENSIONS));
    }

    pub fn open(&mut self, ctx: &Context, paths: Vec<PathBuf>) {
        paths.into_iter().for_each(|path| self.start(ctx, None, move || Attachment::open_picture(&path)));
    }

    pub fn paste(&mut self, ctx: &Context, image: Arc<ColorImage>) {
        self.start(ctx, None, move || {
            let rgba: Vec<_> = image.pixels().iter().flat_map(|pixel| pixel.to_srgba_unmultiplied()).collect();
            let size = image.resolution().map(|side| side as u32);
            Attachment::of_pixels(format!("{}.png", tr!("edit-clipboard")), &rgba, size)
        });
    }

    fn start(
        &mut self,
        ctx: &Context,
        replacing: Option<ObjectId>,
        open: impl FnOnce() -> Result<Attachment, Failure> + Send + 'static,
    ) {
        self.opening.push((replacing, Some(Task::spawn(ctx, |_| open()))));
    }

    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        if let Some(path) = self.chooser.chosen(ctx) {
            self.start(ctx, self.replacing, move || Attachment::open_picture(&path));
        }
        self.opening.retain_mut(|(replacing, task)| {
            if let Some(outcome) = Task::finished(task) {
                let command = outcome.and_then(|file| put_on_label(file, *replacing, workspace.design()));
                actions.report(command).into_iter().for_each(|command| actions.push(command));
            }
            task.is_some()
        });
    }
}

fn put_on_label(file: Attachment, replacing: Option<ObjectId>, design: &Design) -> Result<Command, Failure> {
    let proportions = file.proportions()?;
    if let Some(mut old) = replacing.and_then(|id| design.object(id)).cloned()
        && let Kind::Picture(picture) = &mut old.kind
    {
        picture.file = file;
        return Ok(Command::Change(Box::new(old)));
    }
    Ok(Command::Add(vec![Object::picture(file, proportions, design)]))
}
