//! The use cases that the window and the command line share.

pub mod batch;
pub mod decode;
mod progress;

pub use progress::Progress;
