//! Grading a camera's frames one after another, none skipped.

use super::sharpest::SharpestViews;
use super::verify_frame;
use crate::camera::{Camera, Cameras, Request};
use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::i18n::Message;
use crate::job::calibrate;
use crate::report::MAX_REPORTED_SYMBOLS;
use crate::scan::{ScanOptions, Scanner};
use crate::store::Home;

/// Unless told how many frames to take, the camera is watched until a symbol has been seen in this many.
const FRAMES_TO_CHOOSE_FROM: usize = 10;

/// What a camera showed while it was watched.
pub struct Watch {
    pub sharpest: SharpestViews,
    /// Stands for the rest if no symbol was seen.
    pub last_frame: VerifiedPicture,
    /// A frame without its symbols, if most of the frames that showed the most symbols had others that were missed.
    pub missed: Option<VerifiedPicture>,
}

impl Watch {
    /// Whether symbols were seen, none was missed, and each passed in its sharpest frame.
    pub fn passes(&self) -> bool {
        let views = self.sharpest.views();
        !views.is_empty() && self.missed.is_none() && views.iter().all(|view| view.verified.passes())
    }
}

/// The frames in which the most symbols were read. One frame that misses a symbol says little, as a hand may shake.
#[derive(Default)]
struct FullestFrames {
    symbols: usize,
    frames: usize,
    faulty: usize,
    last_faulty: Option<VerifiedPicture>,
}

impl FullestFrames {
    fn see(&mut self, frame: &VerifiedPicture) {
        if frame.symbols.len() > self.symbols {
            *self = Self { symbols: frame.symbols.len(), ..Self::default() };
        }
        if frame.symbols.len() == self.symbols {
            self.frames += 1;
            if frame.shortfall().is_some() {
                self.faulty += 1;
                self.last_faulty = Some(VerifiedPicture { symbols: Vec::new(), ..frame.clone() });
            }
        }
    }

    fn missed(self) -> Option<VerifiedPicture> {
        self.last_faulty.filter(|_| self.symbols > 0 && 2 * self.faulty >= self.frames)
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

    /// Says so if the camera gave no video in the mode of its calibration.
    pub fn mode_notice(&self) -> Option<Message> {
        self.camera.mode_notice()
    }

    pub fn next_frame(&mut self) -> Result<VerifiedPicture, Failure> {
        Ok(verify_frame(&mut self.scanner, self.camera.next_frame()?.into(), &self.settings))
    }

    /// Takes this many frames, or else enough of one symbol to choose from, and shows each to `report`.
    pub fn watch(
        &mut self,
        frames: Option<u64>,
        mut report: impl FnMut(&VerifiedPicture) -> Result<(), Failure>,
    ) -> Result<Watch, Failure> {
        let (mut sharpest, mut taken) = (SharpestViews::new(MAX_REPORTED_SYMBOLS), 0);
        let mut fullest = FullestFrames::default();
        loop {
            let frame = self.next_frame()?;
            taken += 1;
            sharpest.see(&frame);
            fullest.see(&frame);
            report(&frame)?;
            let seen_enough = || sharpest.views().iter().any(|view| view.frames >= FRAMES_TO_CHOOSE_FROM);
            if frames.map_or_else(seen_enough, |frames| taken >= frames) {
                return Ok(Watch { sharpest, last_frame: frame, missed: fullest.missed() });
            }
        }
    }
}
