//! What the user says about a picture before it is graded.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Aperture, Calibration, Dpi, Grade, Light, Reflectance, Tone};
use crate::imaging::Picture;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// The lowest grade that passes.
    pub minimum: Grade,
    pub tone: Tone,
    /// Overrides the scale of the file and of the calibration.
    pub dpi: Option<Dpi>,
    /// `None` chooses by the module width.
    pub aperture: Option<Aperture>,
    pub light: Light,
    /// The blank label's known reflectance, which then stands in for a fixed exposure.
    pub paper: Option<Reflectance>,
    /// Given for every camera frame, even if empty, and for no file. Kept with the camera, not with these settings.
    #[serde(skip)]
    pub calibration: Option<Arc<Calibration>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            minimum: Grade::USUAL_MINIMUM,
            tone: Tone::Srgb,
            dpi: None,
            aperture: None,
            light: Light::Unknown,
            paper: None,
            calibration: None,
        }
    }
}

impl Settings {
    /// The picture's scale: as stated, as calibrated, or as its file says.
    pub fn dpi_of(&self, picture: &Picture) -> Option<f64> {
        let calibrated = self.calibration.as_ref().filter(|calibration| calibration.fits(picture));
        self.dpi.or(calibrated.and_then(|calibration| calibration.dpi())).map(Dpi::get).or(picture.dpi)
    }

    /// Without what the user has said of image files: a scanner's scale and levels are not the camera's.
    pub fn for_frames(&self, calibration: Option<Arc<Calibration>>) -> Self {
        Self { tone: Tone::Srgb, dpi: None, calibration, ..self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_settings_pass_the_same_checks_as_typed_ones() {
        assert!(Dpi::try_from(f64::NAN).is_err());
        assert!(serde_json::from_str::<Settings>(r#"{"aperture": 0}"#).is_err());
        let settings = Settings {
            light: Light::Peak(660.0.try_into().unwrap()),
            dpi: 600.0.try_into().ok(),
            ..Settings::default()
        };
        assert_eq!(serde_json::from_str::<Settings>(&serde_json::to_string(&settings).unwrap()).unwrap(), settings);
    }
}
