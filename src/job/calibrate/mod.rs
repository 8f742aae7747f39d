//! Keeping each camera's calibration, and the target from which it learns its scale.

mod target;

use serde::{Deserialize, Serialize};
pub use target::write_scale_target;

use crate::camera::{Description, Locks, Mode, Range, Request};
use crate::failure::Failure;
use crate::grade::{Calibration, Card, Step};
use crate::i18n::msg;
use crate::imaging::Picture;
use crate::scan::Scanner;
use crate::store::{Documents, Home};

/// A calibration, with the state of the camera in which it holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptCalibration {
    pub mode: Mode,
    /// Those in force when it was saved. Open the camera with them.
    pub locks: Locks,
    /// It was measured on frames in the full range. Version 0.1.0 measured the levels as the camera sent them.
    #[serde(default)]
    full_range: bool,
    pub calibration: Calibration,
}

/// One step of a calibration, with what the user must say for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Measurement {
    EvenLight,
    Scale,
    Reflectance(Card),
}

impl KeptCalibration {
    pub fn empty(mode: Mode) -> Self {
        let calibration = Calibration::new(mode.width as usize, mode.height as usize);
        Self { mode, locks: Locks::default(), full_range: true, calibration }
    }

    /// With one more step measured in a frame that was taken under `locks`.
    pub fn with(&self, measurement: Measurement, frame: &Picture, locks: Locks) -> Result<Self, Failure> {
        let mut calibration = self.under(locks);
        let found = || Scanner::default().scan(&frame.grey);
        match measurement {
            Measurement::EvenLight => calibration.measure_light(frame),
            Measurement::Scale => calibration.measure_scale(frame, &found()),
            Measurement::Reflectance(_) if locks.exposure.is_none() => {
                Err(Failure::input(msg!("calibration-needs-lock")))
            }
            Measurement::Reflectance(card) => calibration.measure_reflectance(frame, &found(), card),
        }?;
        Ok(Self { locks, calibration, ..*self })
    }

    pub fn without(&self, step: Step) -> Self {
        let mut kept = self.clone();
        kept.calibration.forget(step);
        kept
    }

    /// What still holds under these locks: reflectance needs the very exposure at which it was measured.
    pub fn under(&self, locks: Locks) -> Calibration {
        let mut calibration = self.calibration.clone();
        if locks.exposure.is_none() || locks.exposure != self.locks.exposure {
            calibration.forget(Step::Reflectance);
        }
        calibration
    }

    /// As it would have been measured on frames in the full range.
    fn in_full_range(mut self, camera: &Description) -> Self {
        if !self.full_range && self.mode.is_plain_video() {
            let sent = if camera.mode.is_plain_video() { camera.range } else { Range::Limited };
            if sent != Range::Full {
                self.calibration.relevel(|level| sent.to_full(level));
            }
        }
        Self { full_range: true, ..self }
    }
}

/// One camera's calibrations, one for each resolution, the latest last.
#[derive(Default, Serialize, Deserialize)]
struct CameraFile {
    calibrations: Vec<KeptCalibration>,
}

fn camera_files(home: &Home) -> Documents<CameraFile> {
    home.documents("cameras")
}

/// For this camera at its present resolution; empty if it has never been calibrated.
pub fn load(home: &Home, camera: &Description) -> Result<KeptCalibration, Failure> {
    let all = camera_files(home).load(&camera.info.name)?.unwrap_or_default().calibrations;
    let kept = all.into_iter().find(|kept| kept.mode.has_size_of(camera.mode));
    Ok(kept.map_or_else(|| KeptCalibration::empty(camera.mode), |kept| kept.in_full_range(camera)))
}

/// `request` with the locks of the camera's calibration for that resolution, or else with all of its latest one.
pub fn as_calibrated(home: &Home, camera_name: &str, request: Request) -> Result<Request, Failure> {
    let all = camera_files(home).load(camera_name)?.unwrap_or_default().calibrations;
    let kept = all.iter().rfind(|kept| request.mode.is_none_or(|mode| mode.has_size_of(kept.mode)));
    Ok(kept.map_or(request, |kept| Request { mode: request.mode.or(Some(kept.mode)), locks: kept.locks, ..request }))
}

/// Saving an empty calibration removes the one that was kept for that resolution.
pub fn save(home: &Home, camera_name: &str, kept: &KeptCalibration) -> Result<(), Failure> {
    let replace = |stored: Result<Option<CameraFile>, Failure>| {
        // A damaged file holds nothing to keep, and saving refuses by itself to replace a newer program's.
        let mut file = stored.ok().flatten().unwrap_or_default();
        file.calibrations.retain(|other| !other.mode.has_size_of(kept.mode));
        file.calibrations.extend((!kept.calibration.is_empty()).then(|| kept.clone()));
        Ok(file)
    };
    camera_files(home).change(camera_name, replace).map(drop)
}
