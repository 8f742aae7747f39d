//! Cameras on Windows: nokhwa streams them through Media Foundation.
//!
//! nokhwa sets a control with the flag that it finds, so it can never turn automatic focus or exposure off, and it does
//! not tell their ranges. The controls are therefore reached through a second handle on the same camera.

#![cfg_attr(not(windows), allow(dead_code))]

mod properties;
#[cfg(windows)]
mod system;

#[cfg(windows)]
pub(super) use system::MediaFoundation;
