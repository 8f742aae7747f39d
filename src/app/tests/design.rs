//! The window: design.
