//! The window as a user works it: controls are found by their accessible names.

// Tests that need other programs are compiled only on Linux, and elsewhere their helpers are left over.
#![cfg_attr(not(target_os = "linux"), allow(dead_code, unused_imports))]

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
pub(super) use window::{key_event, texts_of};
