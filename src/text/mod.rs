//! Fonts and shaping.
