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

use super::limits::MAX_FILE_BYTES;
use super::{Design, LinkedTable};
use crate::data::{Database, Query};
use crate::failure::Failure;
use crate::files;

pub fn open(path: &Path) -> Result<Design, Failure> {
    let mut design = parse(&files::read(path, MAX_FILE_BYTES)?, path)?;
    if let Some(linked) = linked_file(&mut design) {
        *linked = folder_of(path).join(&linked);
    }
    Ok(design)
}

/// Replaces the file in one step. A design that could not be opened again is refused.
pub fn save(design: &Design, path: &Path) -> Result<(), Failure> {
    let mut design = design.clone();
    if let Some(linked) = linked_file(&mut design)
        && let Ok(within) = linked.strip_prefix(folder_of(path))
    {
        // Forward slashes serve on every system.
        *linked = within.iter().collect::<Vec<_>>().join(OsStr::new("/")).into();
    }
    files::write(path, to_text(&design)?.as_bytes())
}

fn linked_file(design: &mut Design) -> Option<&mut PathBuf> {
    match (&mut design.table, &mut design.query) {
        (Some(LinkedTable { path, .. }), _) | (_, Some(Query { database: Database::Sqlite(path), .. })) => Some(path),
        _ => None,
    }
}

fn folder_of(file: &Path) -> PathBuf {
    let mut folder = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    folder.pop();
    folder
}

#[cfg(test)]
mod tests;
