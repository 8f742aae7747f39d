//! The `.label` file: versioned TOML, as docs/design-files.md describes.

mod format;
mod read;
mod size;
mod write;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub use format::EXTENSION;
pub(super) use format::HEADING;
pub use read::parse;
pub use write::to_text;

use super::Design;
use super::limits::MAX_FILE_BYTES;
use crate::failure::Failure;
use crate::files;

pub fn open(path: &Path) -> Result<Design, Failure> {
    let mut design = parse(&files::read(path, MAX_FILE_BYTES)?, path)?;
    if let Some(link) = &mut design.table {
        link.path = folder_of(path).join(&link.path);
    }
    Ok(design)
}

/// Replaces the file in one step. A design that could not be opened again is refused.
pub fn save(design: &Design, path: &Path) -> Result<(), Failure> {
    let mut design = design.clone();
    if let Some(link) = &mut design.table
        && let Ok(within) = link.path.strip_prefix(folder_of(path))
    {
        // Forward slashes serve on every system.
        link.path = within.iter().collect::<Vec<_>>().join(OsStr::new("/")).into();
    }
    files::write(path, to_text(&design)?.as_bytes())
}

fn folder_of(file: &Path) -> PathBuf {
    let mut folder = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    folder.pop();
    folder
}

#[cfg(test)]
mod tests;
