//! Checking printed labels against their run.

use std::path::PathBuf;

/// Where a picture came from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Camera,
    File(PathBuf),
}
