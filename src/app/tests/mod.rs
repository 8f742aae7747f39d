//! The window as a user works it: controls are found by their accessible names.

mod data;
mod design;
mod gs1;
mod price_label;
mod print;
mod query;
mod runs;
mod shell;
#[cfg(target_os = "linux")]
mod site;
mod symbol;
mod verify;
mod window;

use window::Window;
