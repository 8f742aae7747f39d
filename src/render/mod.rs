//! From a page to pixels: a smooth preview for the screen, and pure black and white for the printer.

mod dots;
mod preview;

pub use dots::{bitmap, bitmap_of_area};
pub use preview::{View, preview};

#[cfg(test)]
mod tests;
