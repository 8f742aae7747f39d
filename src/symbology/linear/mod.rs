//! What the reader and the grader need of a linear symbology: pure functions of element widths and data.

mod grading;
mod reading;

pub use grading::{Check, LinearGrading, ReferenceDecode, Rule};
pub use reading::{Character, Element, LinearReading, Pattern, Role};

#[derive(Clone, Copy)]
pub struct LinearRules {
    pub reading: &'static dyn LinearReading,
    pub grading: &'static dyn LinearGrading,
}
