//! Reading the symbols in files and in camera frames.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::batch;
use crate::camera::Camera;
use crate::failure::Failure;
use crate::files;
use crate::imaging::Original;
use crate::scan::{Found, Hint, ScanOptions, Scanner};

/// What one picture held.
#[derive(Clone, Debug, Default)]
pub struct Sighting {
    pub symbols: Vec<Found>,
    /// About symbols that were located but not read.
    pub hints: Vec<Hint>,
}

impl Sighting {
    /// Whether it held symbols, and none was missed.
    pub fn is_complete(&self) -> bool {
        !self.symbols.is_empty() && !self.hints.iter().any(Hint::is_fault)
    }
}

/// Reports on each page of each file in order, also on one that cannot be opened.
pub fn decode_files(
    paths: &[PathBuf],
    options: ScanOptions,
    mut report: impl FnMut(&Original, Result<Sighting, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let read = |(scanner, spare): &mut (Scanner, Vec<u8>), page: Original| {
        let grey = page.decode(std::mem::take(spare))?.grey;
        let symbols = scanner.scan(&grey);
        *spare = grey.into_pixels();
        Ok(Sighting { symbols, hints: scanner.hints().to_vec() })
    };
    let pages = paths.iter().flat_map(|path| Original::pages_of(path));
    batch::in_order(pages, || (Scanner::new(options), Vec::new()), read, |page, sighting| report(&page, sighting))
}

/// Writes a picture of each stage of reading `page` into `folder`, named after the file, the page and the stage.
pub fn write_stage_pictures(page: &Original, options: ScanOptions, folder: &Path) -> Result<(), Failure> {
    let number = page.name.page.map(|number| format!("-{number}")).unwrap_or_default();
    let stem = format!("{}{number}", page.name.file.file_stem().unwrap_or_default().display());
    let pictures = Scanner::new(options).stage_pictures(&page.decode(Vec::new())?.grey);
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
