//! The design document, its commands and its file.
