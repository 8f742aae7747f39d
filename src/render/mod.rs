//! Pages to pixels.
