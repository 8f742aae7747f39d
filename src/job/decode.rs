//! Reading the symbols in files and in camera frames.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::batch;
use crate::camera::Camera;
use crate::failure::Failure;
use crate::files;
use crate::imaging::Picture;
use crate::scan::{Found, Hint, ScanOptions, Scanner};

/// What one picture held.
#[derive(Clone, Debug, Default)]
pub struct Sighting {
    pub symbols: Vec<Found>,
    /// About symbols that were located but not read.
    pub hints: Vec<Hint>,
}

/// Reports on each file in order, also on one that cannot be opened.
pub fn decode_files(
    paths: &[PathBuf],
    options: ScanOptions,
    mut report: impl FnMut(&Path, Result<Sighting, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let read = |(scanner, spare): &mut (Scanner, Vec<u8>), path: &PathBuf| {
        let grey = Picture::open_into(path, std::mem::take(spare))?.grey;
        let symbols = scanner.scan(&grey);
        *spare = grey.into_pixels();
        Ok(Sighting { symbols, hints: scanner.hints().to_vec() })
    };
    batch::in_order(paths, || (Scanner::new(options), Vec::new()), read, |path, sighting| report(path, sighting))
}

/// Writes a picture of each stage of reading `path` into `folder`, named after the file and the stage.
pub fn write_stage_pictures(path: &Path, options: ScanOptions, folder: &Path) -> Result<(), Failure> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let pictures = Scanner::new(options).stage_pictures(&Picture::open(path)?.grey);
    let pictures = pictures.map_err(|error| files::write_failure(folder, &std::io::Error::other(error)))?;
    std::fs::create_dir_all(folder).map_err(|error| files::write_failure(folder, &error))?;
    pictures
        .iter()
        .try_for_each(|picture| files::write(&folder.join(format!("{stem}-{}.png", picture.stage)), &picture.png))
}

/// Reports on each frame, counted from 1, until `report` has seen enough.
pub fn decode_frames(
    camera: &mut Camera,
    options: ScanOptions,
    mut report: impl FnMut(u64, Sighting) -> Result<ControlFlow<()>, Failure>,
) -> Result<(), Failure> {
    let mut scanner = Scanner::new(options);
    for frame in 1.. {
        let symbols = scanner.scan_frame(&camera.next_frame()?.grey);
        if report(frame, Sighting { symbols, hints: scanner.hints().to_vec() })?.is_break() {
            break;
        }
    }
    Ok(())
}
