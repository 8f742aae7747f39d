//! From the symbols of a printed test page to a printer's settings.

mod frame;
mod proposal;
mod sample;

pub use frame::{Measured, RulerFrame};
pub use proposal::{Proposal, SampleViews};
pub use sample::{Direction, Sample};
