//! From the symbols of a printed test page to a printer's settings.

mod frame;
mod proposal;
mod sample;

pub use frame::{Frame, Measured};
pub use proposal::{Proposal, Readings};
pub use sample::{Direction, Sample};
