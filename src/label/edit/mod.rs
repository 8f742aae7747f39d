//! Changing a design: commands, undo, and the geometry of dragging.

mod adjust;
mod arrange;
mod clipboard;
mod command;
mod design_edit;
mod drag;
mod editor;
mod geometry;
mod groups;
mod pick;
mod rounding;
mod scale;
mod snap;
mod stock;
#[cfg(test)]
mod tests;
mod tool;

pub use arrange::Edge;
pub use command::{Command, Order};
pub use design_edit::DesignEdit;
pub use drag::{Drag, DragEffect, Pointer, SymbolStep};
pub use editor::Editor;
pub use geometry::{Axis, Handle, Spot};
pub use rounding::{micrometres, rounded};
pub use snap::Snap;
pub use stock::StockForm;
pub use tool::Tool;
