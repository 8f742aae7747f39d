//! Reading and grading a picture, a frame, or every page of some files.

use std::path::PathBuf;
use std::sync::Arc;

use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::imaging::{Original, Picture, PictureName};
use crate::job::batch;
use crate::scan::{ScanOptions, Scanner};

/// Reads and grades a still picture.
pub fn verify_picture(scanner: &mut Scanner, picture: Arc<Picture>, settings: &Settings) -> VerifiedPicture {
    let found = scanner.scan(&picture.grey);
    VerifiedPicture::of(picture, found, scanner.hints().to_vec(), settings)
}

/// Reads and grades the next frame of a video.
pub fn verify_frame(scanner: &mut Scanner, picture: Arc<Picture>, settings: &Settings) -> VerifiedPicture {
    let found = scanner.scan_frame(&picture.grey);
    VerifiedPicture::of(picture, found, scanner.hints().to_vec(), settings)
}

/// Reports on each page of each file in order, also on one that cannot be opened.
pub fn verify_files(
    paths: &[PathBuf],
    options: ScanOptions,
    settings: &Settings,
    mut report: impl FnMut(&PictureName, Result<VerifiedPicture, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let verify =
        |scanner: &mut Scanner, page: Original| Ok(verify_picture(scanner, page.decode(Vec::new())?.into(), settings));
    let pages = paths.iter().flat_map(|path| Original::pages_of(path));
    batch::in_order(pages, || Scanner::new(options), verify, |page, verified| report(&page.name, verified))
}
