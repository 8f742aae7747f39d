//! The Design pane.

mod menus;
mod rulers;
mod viewport;

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

use super::Shared;
use super::actions::{Action, DesignAction};
pub use menus::{arrange_menu_ui, edit_menu_ui};

#[derive(Default)]
pub struct DesignPane {}

impl DesignPane {
    pub fn ui(&mut self, _: &mut Ui, _: &mut Shared, _: &mut Vec<Action>) {}
    pub fn act(&mut self, _: &Context, _: DesignAction, _: &mut Shared) {}
    pub fn open_files(&mut self, _: &Context, _: Vec<PathBuf>, _: &mut Shared) {}
}
