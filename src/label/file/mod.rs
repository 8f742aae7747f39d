//! The `.label` file: versioned TOML, as docs/design-files.md describes.

mod read;
mod write;

use std::path::Path;

pub use read::parse;
pub use write::to_text;

use super::Design;
use super::limits::MAX_FILE_BYTES;
use crate::failure::Failure;
use crate::files;

pub const EXTENSION: &str = "label";
const VERSION: i64 = 1;
/// TOML that is cut between two lines is still TOML, so a file ends with this table to show that it is whole.
const END: &str = "end";

pub fn open(path: &Path) -> Result<Design, Failure> {
    parse(&files::read(path, MAX_FILE_BYTES)?, path)
}

/// Replaces the file in one step. A design that could not be opened again is refused.
pub fn save(design: &Design, path: &Path) -> Result<(), Failure> {
    files::write(path, to_text(design)?.as_bytes())
}

#[cfg(test)]
mod tests;
