//! Paths that others give, kept within one folder.

use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use crate::failure::Failure;
use crate::i18n::msg;

/// The plain file that `path` names from `folder`, with all links followed. `folder` must be canonical.
pub fn below(folder: &Path, path: &Path) -> Result<PathBuf, Failure> {
    let shown = path.strip_prefix(folder).unwrap_or(path);
    let outside = || Failure::input(msg!("watch-file-outside", path = shown));
    // The words are judged first: the answer must not tell which files exist outside, nor reach another computer.
    let depth = |depth: usize, part| match part {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    };
    shown.components().try_fold(0, depth).ok_or_else(outside)?;
    let found = fs::canonicalize(folder.join(shown)).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Failure::input(msg!("file-missing", path = shown)),
        ErrorKind::PermissionDenied => Failure::input(msg!("file-read-denied", path = shown)),
        _ => Failure::input(msg!("file-read-failed", path = shown, detail = error.to_string())),
    })?;
    if found.starts_with(folder) && found.is_file() { Ok(found) } else { Err(outside()) }
}
