//! The names of files, as the window shows and sorts them.

use std::path::Path;

use crate::i18n::visible;

pub fn file_name(path: &Path) -> String {
    visible(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy()).into_owned()
}

pub fn full_name(path: &Path) -> String {
    visible(&path.to_string_lossy()).into_owned()
}

/// In capitals or not.
pub fn has_extension(path: &Path, extensions: &[impl AsRef<str>]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted.as_ref())))
}
