//! The Data pane: the table, and the counters, dates and questions.

mod rows;

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

pub use self::rows::Rows;
use super::Shared;

#[derive(Default)]
pub struct DataPane {}

impl DataPane {
    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}
    pub fn open_files(&mut self, _: &Context, _: Vec<PathBuf>, _: &mut Shared) {}
}
