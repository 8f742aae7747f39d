//! Fonts and shaping. Lengths here are in ems, with y downwards from the baseline.

mod font;
mod library;
mod shape;
mod wrap;

pub use font::Font;
pub use library::{DEFAULT_FAMILY, EMBEDDED_FAMILIES, MONO_FAMILY, MissingFont, Style, families};
pub use shape::{Glyph, Line, shape, shape_at_pitch};
pub use wrap::{paragraphs, wrap};

#[cfg(test)]
mod tests;
