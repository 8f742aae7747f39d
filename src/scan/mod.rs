//! Pixels to symbols.
