//! The window: print.
