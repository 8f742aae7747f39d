//! How a picture's light is taken to reflectance, which depends on where the picture came from.

use super::aperture::{Head, Levels};
use super::statistics::percentile;
use super::surface::Stations;
use super::{Calibration, Note, Settings, Tone, trace};
use crate::scan::extremes;

/// What white label stock reflects, in per cent.
const USUAL_PAPER: f64 = 85.0;
/// Optical brighteners take real paper a little over 100 %.
const BRIGHTEST_PAPER: f32 = 1.05;

/// What kind of picture it is, which decides what its levels mean.
#[derive(Clone, Copy)]
pub enum Source {
    Artwork,
    Calibrated(Levels),
    /// A scanner sets its own white, so its levels mean something.
    Scan,
    /// A camera's exposure is anyone's guess.
    Photograph,
}

impl Source {
    pub fn of(is_artwork: bool, calibration: Option<&Calibration>, settings: &Settings, has_scale: bool) -> Self {
        match calibration.and_then(Calibration::levels) {
            _ if is_artwork => Self::Artwork,
            Some(levels) => Self::Calibrated(levels),
            None if has_scale && settings.calibration.is_none() => Self::Scan,
            None => Self::Photograph,
        }
    }

    /// Whether the reflectance that `head` then gives is known, not assumed.
    pub fn set_levels(self, head: &mut Head, settings: &Settings, notes: &mut Vec<Note>) -> bool {
        if let Self::Calibrated(levels) = self {
            if levels.reflectance(ink_and_paper(head).1) <= BRIGHTEST_PAPER {
                head.levels = levels;
                return true;
            }
            notes.push(Note::CalibrationOutdated);
        }
        let note = match (self, settings.paper, settings.tone) {
            (Self::Artwork, ..) => Note::Artwork,
            (_, Some(paper), _) => Note::PaperStated { percent: paper.get() },
            (_, None, Tone::Linear) => Note::LevelsStated,
            (Self::Scan, None, Tone::Srgb) => Note::LevelsAssumed,
            (_, None, Tone::Srgb) => Note::PaperAssumed { percent: USUAL_PAPER },
        };
        if let Note::PaperStated { percent } | Note::PaperAssumed { percent } = note {
            head.levels.gain = percent as f32 / 100.0 / ink_and_paper(head).1.max(1e-4);
        }
        notes.push(note);
        !matches!(note, Note::LevelsAssumed | Note::PaperAssumed { .. })
    }
}

/// The usual darkest and lightest value of a scan.
pub fn ink_and_paper(head: &Head) -> (f32, f32) {
    let stations = Stations::over(-1.5..head.placement.width + 1.5, head.step());
    let (inks, papers) = trace::heights(head.placement.height, 3).map(|y| extremes(&head.profile(y, stations))).unzip();
    (percentile(inks, 0.5), percentile(papers, 0.5))
}
