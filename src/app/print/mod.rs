//! The Print pane.

use eframe::egui::{Context, Ui};

use super::Shared;

#[derive(Default)]
pub struct PrintPane {}

impl PrintPane {
    /// Called once a frame, whichever pane is on show.
    pub fn follow(&mut self, _: &Context, _: &mut Shared) {}

    /// Whether labels are on their way to a printer or a file.
    pub fn is_busy(&self) -> bool {
        false
    }

    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared) {}
}
