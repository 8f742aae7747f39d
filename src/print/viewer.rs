//! Handing a PDF to the system's viewer, for printers that only a driver can reach.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// The viewer outlives the program, so its files are cleared by a later job.
const KEPT_FOR: Duration = Duration::from_secs(24 * 60 * 60);

pub fn show(mut document: File, folder: &Path) -> Result<PathBuf, Failure> {
    let unwritten = |error: io::Error| files::write_failure(folder, &error);
    fs::create_dir_all(folder).map_err(unwritten)?;
    clear_old(folder);
    let mut copy = tempfile::Builder::new().prefix("labels-").suffix(".pdf").tempfile_in(folder).map_err(unwritten)?;
    io::copy(&mut document, &mut copy).map_err(unwritten)?;
    let (_, path) = copy.keep().map_err(|refused| unwritten(refused.error))?;
    match open::that_detached(&path) {
        Ok(()) => Ok(path),
        Err(error) => Err(Failure::system(msg!("printer-no-viewer", path = path, detail = error.to_string()))),
    }
}

fn clear_old(folder: &Path) {
    let age = |entry: &fs::DirEntry| entry.metadata().ok()?.modified().ok()?.elapsed().ok();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with("labels-") && age(&entry) > Some(KEPT_FOR) {
            fs::remove_file(entry.path()).ok();
        }
    }
}
