//! EAN-13, EAN-8, UPC-A and UPC-E with their add-ons, to ISO/IEC 15420.

mod add_on;
mod bars;
mod decoding;
mod encoding;
mod flags;
mod grading;
mod isbn;
mod number;
mod options;
mod reading;
mod spec;
mod table;
#[cfg(test)]
mod tests;
mod zeros;

pub use super::spec::NoModes as Modes;
pub use add_on::AddOn;
pub use bars::Bars as Details;
pub use decoding::Extras;
pub use options::Options;
pub use spec::{EAN_8_SPEC, EAN_13_SPEC, UPC_A_SPEC, UPC_E_SPEC};
pub use zeros::{expand, suppress};
