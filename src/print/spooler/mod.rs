//! The printers installed in Windows. Only `system` calls Windows, so the rest is tested on every system.

#![cfg_attr(not(windows), allow(dead_code))]

mod dib;
mod offer;
mod states;
#[cfg(windows)]
mod system;
#[cfg(test)]
mod tests;

#[cfg(windows)]
pub use system::{Ticket, queues};
