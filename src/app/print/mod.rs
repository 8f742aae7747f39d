//! The Print pane.

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

use super::Shared;

#[derive(Default)]
pub struct PrintPane {}

impl PrintPane {
    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}
}
