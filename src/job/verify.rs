//! Reading and grading the symbols in files and in camera frames.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{batch, calibrate};
use crate::camera::{Camera, Cameras, Request};
use crate::failure::Failure;
use crate::grade::{Grade, Settings, VerifiedPicture, VerifiedSymbol};
use crate::imaging::Picture;
use crate::report::MAX_REPORTED_SYMBOLS;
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
        let name = cameras.list()?.into_iter().find(|camera| camera.index == index).map(|camera| camera.name);
        let latest = name.map(|name| calibrate::latest(home, &name)).transpose()?.flatten();
        let (mode, locks) = latest.map(|kept| (Some(kept.mode), kept.locks)).unwrap_or_default();
        let camera = cameras.open(Request { index, mode, locks, ..Request::default() })?;
        let calibration = calibrate::load(home, camera.description())?.under(locks);
        let settings = Settings { calibration: Some(calibration.into()), ..settings.clone() };
        Ok(Self { camera, scanner: Scanner::new(options), settings })
    }

    pub fn next_frame(&mut self) -> Result<VerifiedPicture, Failure> {
        Ok(verify_frame(&mut self.scanner, self.camera.next_frame()?.into(), &self.settings))
    }
}

/// The sharpest view of each different symbol in a series of frames, in the order in which they were first seen.
#[derive(Default)]
pub struct SharpestViews(Vec<View>);

pub struct View {
    /// The frame, with this one symbol.
    pub verified: VerifiedPicture,
    pub frames: usize,
    /// The lowest and the highest grade that any frame gave it.
    pub spread: Option<(Grade, Grade)>,
}

impl SharpestViews {
    pub fn see(&mut self, frame: &VerifiedPicture) {
        for symbol in &frame.symbols {
            let known = self.0.iter().position(|view| view.verified.symbols[0].found.decoded == symbol.found.decoded);
            let index = known.unwrap_or(self.0.len());
            // No report shows the later ones, and a long watch must not fill the memory.
            let picture = if index < MAX_REPORTED_SYMBOLS { frame.picture.clone() } else { Arc::default() };
            let alone = || VerifiedPicture {
                picture,
                symbols: vec![symbol.clone()],
                hints: Vec::new(),
                settings: frame.settings.clone(),
            };
            match self.0.get_mut(index) {
                None => self.0.push(View { verified: alone(), frames: 0, spread: None }),
                Some(view) if softness(symbol) < softness(&view.verified.symbols[0]) => view.verified = alone(),
                Some(_) => {}
            }
            let view = &mut self.0[index];
            view.frames += 1;
            if let Some(grade) = symbol.assessment.grade() {
                view.spread = Some(view.spread.map_or((grade, grade), |(low, high)| (low.min(grade), high.max(grade))));
            }
        }
    }

    pub fn views(&self) -> &[View] {
        &self.0
    }
}

/// The grade plays no part: choosing by it would flatter the print.
fn softness(symbol: &VerifiedSymbol) -> (bool, f32) {
    (symbol.assessment.outcome.is_err(), symbol.assessment.picture.blur)
}
