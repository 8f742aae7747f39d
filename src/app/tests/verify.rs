//! The window: verify.
