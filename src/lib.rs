//! Design barcode labels, print them, and check the print with a webcam.

// Much of the library serves the window or the camera alone.
#![cfg_attr(not(all(feature = "gui", feature = "camera")), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod camera;
mod cli;
mod compare;
mod data;
mod export;
mod failure;
mod files;
mod geometry;
mod grade;
mod i18n;
mod imaging;
mod import;
mod inspect;
#[cfg(any(test, feature = "internals"))]
#[doc(hidden)]
pub mod internals;
mod job;
mod json;
mod label;
mod layout;
mod mrz;
mod ocr;
mod page;
mod preflight;
mod print;
mod ranking;
mod render;
mod report;
mod run;
mod scan;
mod secrets;
mod server;
mod store;
mod symbology;
#[cfg(any(test, feature = "internals"))]
mod testing;
mod text;
mod tune;
mod units;

pub use cli::run_command_line;
