//! Reading and grading the symbols in files and in camera frames.

mod example;
mod record;
mod sharpest;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use example::Example;
pub use record::{Record, save_frame, write_record};
pub use sharpest::{SharpestViews, View, softness};

use super::{batch, calibrate};
use crate::camera::{Camera, Cameras, Request};
use crate::failure::Failure;
use crate::grade::{Calibration, Settings, VerifiedPicture};
use crate::imaging::Picture;
use crate::scan::{ScanOptions, Scanner};
use crate::store::Home;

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

/// A still picture that can be graded again when the settings change.
#[derive(Clone, Debug)]
pub enum Still {
    File(PathBuf),
    Frame { camera: String, picture: Arc<Picture>, calibration: Option<Arc<Calibration>> },
    Example(Example),
}

impl Still {
    /// In full, as a report gives it.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Frame { camera, .. } => camera.clone(),
            Self::Example(example) => example.source().to_string(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub fn verify(&self, options: ScanOptions, settings: &Settings) -> Result<VerifiedPicture, Failure> {
        let (picture, settings) = match self {
            Self::File(path) => (Picture::open(path)?.into(), settings.clone()),
            Self::Frame { picture, calibration, .. } => (picture.clone(), settings.for_frames(calibration.clone())),
            Self::Example(example) => (example.picture()?.into(), settings.for_frames(None)),
        };
        Ok(verify_picture(&mut Scanner::new(options), picture, &settings))
    }
}

/// A camera, set as it was when it was last calibrated, whose frames come read and graded.
pub struct VerifyingCamera {
    camera: Camera,
    scanner: Scanner,
    settings: Settings,
}

impl VerifyingCamera {
    pub fn open(
        cameras: &Cameras,
        index: u32,
        home: &Home,
        options: ScanOptions,
        settings: &Settings,
    ) -> Result<Self, Failure> {
        let plain = Request { index, ..Request::default() };
        let name = cameras.list()?.into_iter().find(|camera| camera.index == index).map(|camera| camera.name);
        let request = name.map_or(Ok(plain), |name| calibrate::as_calibrated(home, &name, plain))?;
        let camera = cameras.open(request)?;
        let calibration = calibrate::load(home, camera.description())?.under(camera.description().locks());
        let settings = Settings { calibration: Some(calibration.into()), ..settings.clone() };
        Ok(Self { camera, scanner: Scanner::new(options), settings })
    }

    pub fn next_frame(&mut self) -> Result<VerifiedPicture, Failure> {
        Ok(verify_frame(&mut self.scanner, self.camera.next_frame()?.into(), &self.settings))
    }
}
