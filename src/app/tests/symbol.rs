//! The window: symbol.
