//! Bringing pictures in: chosen, dropped or pasted.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{ColorImage, Context};

use crate::app::Shared;
use crate::app::widgets::{FileChooser, FileRequest, Task};
use crate::failure::Failure;
use crate::i18n::tr;
use crate::label::edit::Command;
use crate::label::{Attachment, Kind, Object, ObjectId};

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

    pub fn follow(&mut self, ctx: &Context, shared: &mut Shared) {
        if let Some(path) = self.chooser.chosen(ctx) {
            self.start(ctx, self.replacing, move || Attachment::open_picture(&path));
        }
        self.opening.retain_mut(|(replacing, task)| {
            if let Some(outcome) = Task::finished(task) {
                let added = outcome.and_then(|file| put_on_label(file, *replacing, shared));
                shared.notices.report(added);
            }
            task.is_some()
        });
    }
}

fn put_on_label(file: Attachment, replacing: Option<ObjectId>, shared: &mut Shared) -> Result<(), Failure> {
    let (proportions, design) = (file.proportions()?, shared.editor.design());
    let mut old = replacing.and_then(|id| design.object(id)).cloned();
    if let Some(Object { kind: Kind::Picture(picture), .. }) = &mut old {
        picture.file = file;
        return old.map_or(Ok(()), |object| shared.editor.apply(Command::Change(Box::new(object))));
    }
    shared.editor.apply(Command::Add(vec![Object::picture(file, proportions, design)]))
}
