//! Print quality of located symbols, by the method of ISO/IEC 15416:2016 and 15415:2011.
//!
//! The reader says where a symbol lies. From there on only the reference decode counts, so a symbol that reads may
//! still earn a 0. We do not hold those two standards; docs/standards.md lists the rules that are unconfirmed.

mod advice;
mod aperture;
mod assess;
mod assessment;
mod calibration;
mod code39;
mod codewords;
mod diagnosis;
mod findings;
mod flat_field;
mod frame;
mod grades;
mod json;
mod outline;
mod parameter;
mod pdf417;
mod profile;
mod settings;
mod specimen;
mod surface;
mod survey;
#[cfg(test)]
mod tests;
mod trace;
mod verified;

pub use advice::{Cause, Note, PictureProblem};
pub use assess::grade;
pub use assessment::{Assessment, Basis, Grading, Measurements, PictureQuality, QuietZone, QuietZones, Scan, Verdict};
pub use calibration::{Calibration, Card, Step, scale_target_text};
pub use codewords::{Codeword, CodewordMap, CodewordState, ErrorBudget};
pub use grades::Grade;
pub use parameter::{Parameter, Reading, Trust};
pub use settings::{Aperture, Dpi, Light, Reflectance, Settings, Tone, Wavelength};
pub use specimen::Specimen;
pub use verified::{VerifiedPicture, VerifiedSymbol};
