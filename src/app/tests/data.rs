//! The window: data.
