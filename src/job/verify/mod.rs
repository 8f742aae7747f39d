//! Reading and grading the symbols in files and in camera frames.

mod camera;
mod example;
mod record;
mod sharpest;
mod still;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use camera::VerifyingCamera;
pub use example::Example;
pub use record::{Record, write_record};
pub use sharpest::{SharpestViews, View, softness};
pub use still::{Still, save_frame};

use super::batch;
use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::imaging::Picture;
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

/// Reports on each file in order, also on one that cannot be opened.
pub fn verify_files(
    paths: &[PathBuf],
    options: ScanOptions,
    settings: &Settings,
    mut report: impl FnMut(&Path, Result<VerifiedPicture, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let verify =
        |scanner: &mut Scanner, path: &PathBuf| Ok(verify_picture(scanner, Picture::open(path)?.into(), settings));
    batch::in_order(paths, || Scanner::new(options), verify, |path, verified| report(path, verified))
}
