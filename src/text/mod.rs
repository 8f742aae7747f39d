//! Fonts and shaping. Lengths here are in ems, with y downwards from the baseline.

mod font;
mod library;
mod shape;
#[cfg(test)]
mod tests;
mod wrap;

pub use font::Font;
#[cfg(test)]
pub use library::MONO_FAMILY;
pub use library::{DEFAULT_FAMILY, EMBEDDED_FAMILIES, MissingFont, Style, families};
pub use shape::{Line, shape, shape_at_pitch};
pub use wrap::{paragraphs, wrap};
