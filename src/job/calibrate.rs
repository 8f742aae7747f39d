//! Keeping each camera's calibration, and the target from which it learns its scale.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::camera::{Description, Locks, Mode, Request};
use crate::export::{self, Format};
use crate::failure::Failure;
use crate::files;
use crate::grade::{Calibration, Card, Step, scale_target_text};
use crate::i18n::{msg, tr};
use crate::imaging::Picture;
use crate::page::Page;
use crate::report::{Canvas, PlainSymbol, Type};
use crate::scan::Scanner;
use crate::store::{Documents, Home};
use crate::units::{Dots, Length, Resolution, Size};

/// From the widest view to the closest. Each is printed at the nearest whole number of dots, and says so.
const TARGET_MODULES: [Length; 3] = [Length::mm(1.0), Length::mm(0.5), Length::mm(0.25)];
/// In millimetres.
const TARGET_MARGIN: f32 = 8.0;
const TARGET_BAR_HEIGHT: f32 = 14.0;

/// A calibration, with the state of the camera in which it holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptCalibration {
    pub mode: Mode,
    /// Those in force when it was saved. Open the camera with them.
    pub locks: Locks,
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
        Self { mode, locks: Locks::default(), calibration }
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
        Ok(Self { mode: self.mode, locks, calibration })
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
}

/// One camera's calibrations, one for each resolution, the latest last.
#[derive(Default, Serialize, Deserialize)]
struct CameraFile {
    calibrations: Vec<KeptCalibration>,
}

fn camera_files(home: &Home) -> Documents<CameraFile> {
    home.documents("cameras")
}

fn same_size(one: Mode, other: Mode) -> bool {
    (one.width, one.height) == (other.width, other.height)
}

/// For this camera at its present resolution; empty if it has never been calibrated.
pub fn load(home: &Home, camera: &Description) -> Result<KeptCalibration, Failure> {
    let all = camera_files(home).load(&camera.info.name)?.unwrap_or_default().calibrations;
    let kept = all.into_iter().find(|kept| same_size(kept.mode, camera.mode));
    Ok(kept.unwrap_or_else(|| KeptCalibration::empty(camera.mode)))
}

/// `request` with the locks of the camera's calibration for that resolution, or else with all of its latest one.
pub fn as_calibrated(home: &Home, camera_name: &str, request: Request) -> Result<Request, Failure> {
    let all = camera_files(home).load(camera_name)?.unwrap_or_default().calibrations;
    let kept = all.iter().rfind(|kept| request.mode.is_none_or(|mode| same_size(mode, kept.mode)));
    Ok(kept.map_or(request, |kept| Request { mode: request.mode.or(Some(kept.mode)), locks: kept.locks, ..request }))
}

/// Saving an empty calibration removes the one that was kept for that resolution.
pub fn save(home: &Home, camera_name: &str, kept: &KeptCalibration) -> Result<(), Failure> {
    // A damaged file holds nothing to keep, and saving refuses by itself to replace a newer program's.
    let mut file = camera_files(home).load(camera_name).ok().flatten().unwrap_or_default();
    file.calibrations.retain(|other| !same_size(other.mode, kept.mode));
    file.calibrations.extend((!kept.calibration.is_empty()).then(|| kept.clone()));
    camera_files(home).save(camera_name, &file)
}

pub fn write_scale_target(path: &Path, size: Size, resolution: Resolution) -> Result<(), Failure> {
    let page = scale_target(size, resolution)?;
    files::write(path, &export::bytes(Format::Pdf, &tr!("calibration-target-title"), [page])?)
}

/// The scale target: symbols that each say how wide their own module is, and a ruler to check the printing by.
pub fn scale_target(size: Size, resolution: Resolution) -> Result<Page, Failure> {
    let mut canvas = Canvas::new(size, resolution);
    let (width, height) = (size.width.as_mm() as f32 - 2.0 * TARGET_MARGIN, size.height.as_mm() as f32 - TARGET_MARGIN);
    let ruler = ((width / 10.0).floor() * 10.0).clamp(10.0, 100.0);
    let mut y = canvas.paragraph(TARGET_MARGIN, TARGET_MARGIN, width, Type::HEADING, &tr!("calibration-target-title"));
    y = canvas.paragraph(TARGET_MARGIN, y + 1.0, width, Type::BODY, &tr!("calibration-target-advice", mm = ruler));
    canvas.ruler(TARGET_MARGIN, y + 2.0, ruler, false);
    y += 16.0;
    let mut drawn = 0;
    for module in TARGET_MODULES {
        let dots = resolution.across.nearest_dots(module).0.max(2);
        let text = scale_target_text(resolution.across.length(Dots(dots)));
        let symbol = PlainSymbol::code39(&text, dots, 0)?;
        let length = symbol.length_with_quiet_zones(resolution.across).as_mm() as f32;
        if length <= width + TARGET_MARGIN && y + TARGET_BAR_HEIGHT <= height {
            canvas.symbol(&symbol, TARGET_MARGIN + (width - length) / 2.0, y, TARGET_BAR_HEIGHT, false);
            (y, drawn) = (y + TARGET_BAR_HEIGHT + 12.0, drawn + 1);
        }
    }
    if drawn == 0 {
        return Err(Failure::input(msg!("calibration-target-too-small")));
    }
    Ok(canvas.into_page())
}
