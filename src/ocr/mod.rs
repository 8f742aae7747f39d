//! Pixels to machine-readable zones.
//!
//! A few equally spaced blobs are a seed. From it a line is followed character by character, and then its neighbours.
//! The shapes are fitted to the document, and `mrz` settles what they leave open.

mod adapting;
mod blobs;
mod block;
mod cell;
mod equations;
mod evidence;
mod explanation;
mod faces;
mod lines;
mod noise;
mod reader;
mod seeds;
mod shapes;
// Their documents are printed in OCR-B, which only Linux has a package of.
#[cfg(all(test, target_os = "linux"))]
pub mod specimen;
mod template;
#[cfg(all(test, target_os = "linux"))]
mod tests;
mod track;

pub use reader::{FoundZone, ZoneReader};
