//! The Verify pane.

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

use super::Shared;

#[derive(Default)]
pub struct VerifyPane {}

impl VerifyPane {
    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}
    pub fn open_files(&mut self, _: &Context, _: Vec<PathBuf>, _: &mut Shared) {}
    /// Called for each frame in which another pane shows.
    pub fn rest(&mut self) {}
}
