//! The Data pane: the table, and the counters, dates and questions.

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

use super::Shared;

#[derive(Default)]
pub struct DataPane {}

impl DataPane {
    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}
    pub fn open_files(&mut self, _: &Context, _: Vec<PathBuf>, _: &mut Shared) {}
}

/// The rows that the canvas shows and that print: the linked table's, or else the design's own.
#[derive(Default)]
pub struct Rows {
    table: std::sync::Arc<crate::data::Table>,
    revision: u64,
}

impl Rows {
    /// Called once a frame, before the panes.
    pub fn follow(_: &Context, shared: &mut Shared) {
        if *shared.rows.table != shared.editor.design().sample {
            shared.rows =
                Self { table: shared.editor.design().sample.clone().into(), revision: shared.rows.revision + 1 };
        }
    }

    pub fn table(&self) -> &std::sync::Arc<crate::data::Table> {
        &self.table
    }

    /// Changes whenever the table does.
    pub fn revision(&self) -> u64 {
        self.revision
    }
}
