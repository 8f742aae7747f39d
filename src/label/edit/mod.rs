//! Changing a design: commands, undo, and the geometry of dragging.

mod arrange;
mod command;
mod editor;
mod geometry;
mod snap;
#[cfg(test)]
mod tests;

pub use arrange::Edge;
pub use command::{Command, Order};
pub use editor::Editor;
pub use geometry::{Axis, Handle, Spot, overlap, shifted};
pub use snap::{Snap, Snapper};
