//! For the benchmark of editing.

use std::sync::Arc;

use crate::data::Table;
use crate::i18n::msg;
use crate::job::preview::{Choice, Preview};
use crate::label::edit::Editor;
use crate::label::{Kind, file};
use crate::layout::{Layout, Target};
use crate::render::{View, preview};

/// A design that is open for editing.
pub struct Desk {
    editor: Editor,
    table: Arc<Table>,
}

impl Desk {
    pub fn open(path: &std::path::Path) -> Result<Self, String> {
        let design = file::open(path).map_err(|failure| failure.to_string())?;
        Ok(Self { table: Arc::new(design.sample.clone()), editor: Editor::new(design) })
    }

    /// All that a key in the first text sets off: the undo step, layout, preflight and the preview's pixels.
    pub fn type_into_text(&mut self, key: char, pixels_per_mm: f64) -> impl Sized + use<> {
        self.editor.edit(msg!("edit-change"), |design| {
            if let Some(Kind::Text(text)) = design.objects.first_mut().map(|object| &mut object.kind) {
                text.content.push(key);
            }
        });
        let layout = Arc::new(Layout::new(self.editor.design(), &Target::default()));
        let choice =
            Choice { table: self.table.clone(), variables: Default::default(), row: 0, segment: 0, whole_page: false };
        let page = Preview::new(layout, &choice).label.page;
        preview(&page, &View::whole(&page, pixels_per_mm), None)
    }
}
