//! The window as a user works it: controls are found by their accessible names.

mod shell;
mod window;

pub use window::Window;
