//! Grading a camera's frames one after another, none skipped.

use super::verify_frame;
use crate::camera::{Camera, Cameras, Request};
use crate::failure::Failure;
use crate::grade::{Settings, VerifiedPicture};
use crate::job::calibrate;
use crate::scan::{ScanOptions, Scanner};
use crate::store::Home;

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
