//! The step of a calibration that measures a printed target: the camera's scale, its blur and its processing.

use super::statistics::mean;
use super::{Calibration, Dpi, PictureProblem, Scan, Settings, grade, located};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::imaging::Picture;
use crate::scan::Found;
use crate::units::Length;

const TARGET_PREFIX: &str = "CAM";
/// The target is Code 39 with a ratio of 3 and gaps of one module.
const TARGET_CHARACTER_ELEMENTS: usize = 10;
const TARGET_CHARACTER_MODULES: f32 = 16.0;

/// What a scale target with this module says: the module in micrometres.
pub fn scale_target_text(module: Length) -> String {
    format!("{TARGET_PREFIX}{:.0}", module.as_mm() * 1000.0)
}

impl Calibration {
    /// From the widest scale target among the symbols `found` in the picture.
    pub fn measure_scale(&mut self, picture: &Picture, found: &[Found]) -> Result<(), Failure> {
        self.check_size(picture)?;
        let target = |found: &Found| {
            let digits = str::from_utf8(&found.decoded.bytes).ok()?.strip_prefix(TARGET_PREFIX)?;
            digits.parse::<u16>().ok().filter(|_| located::is_linear(found))
        };
        let widest = found.iter().filter_map(|found| Some((target(found)?, found))).max_by_key(|target| target.0);
        let (micrometres, found) = widest.ok_or(Failure::input(msg!("calibration-no-target")))?;
        let settings = Settings { calibration: Some(self.even_light_alone().into()), ..Settings::default() };
        let assessment = grade(picture, found, &settings);
        let grading = assessment.outcome.as_ref().map_err(|problem| Failure::input(problem.message()))?;
        if assessment.picture.problems.contains(&PictureProblem::SteepTilt) {
            return Err(Failure::input(PictureProblem::SteepTilt.message()));
        }
        let module_pixels = mean(grading.scans.iter().filter_map(target_module_pixels));
        let module_pixels = module_pixels.ok_or(Failure::input(msg!("calibration-poor-target")))?;
        let dpi = Dpi::try_from(f64::from(module_pixels) / Length::mm(f64::from(micrometres) / 1000.0).as_inches())?;
        self.set_scale(dpi, assessment.picture.blur * module_pixels, assessment.picture.processing);
        Ok(())
    }
}

/// From the start character's first edge to the stop character's, a distance that print growth leaves alone.
fn target_module_pixels(scan: &Scan) -> Option<f32> {
    if !scan.is_decoded() {
        return None;
    }
    let characters = scan.edges.len() / TARGET_CHARACTER_ELEMENTS;
    let samples = scan.edges.get(characters.checked_sub(1)? * TARGET_CHARACTER_ELEMENTS)? - scan.edges.first()?;
    let pixels = samples * scan.from.distance(scan.to) / (scan.profile.len() - 1) as f32;
    Some(pixels / (TARGET_CHARACTER_MODULES * (characters - 1) as f32))
}
