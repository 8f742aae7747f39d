//! The window: runs.
