//! What the panes have in common.

use super::notices::Notices;
use super::settings::Settings;
use crate::store::Home;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Design,
    Print,
    Verify,
}

pub struct Shared {
    pub home: Home,
    pub notices: Notices,
    pub settings: Settings,
    /// Set it to switch panes.
    pub pane: Pane,
    /// The data row on the canvas, from 0.
    pub row: usize,
}
