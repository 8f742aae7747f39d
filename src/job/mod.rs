//! The use cases that the window and the command line share.

mod progress;

pub use progress::Progress;
