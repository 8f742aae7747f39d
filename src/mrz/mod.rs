//! Machine-readable zones (ICAO Doc 9303), and the 2004 proposal of four check characters.

mod check;
mod date;
mod digit;
mod error;
mod field;
mod format;
mod guess;
mod kinds;
mod layout;
mod make;
mod name;
mod proposal;
mod report;
mod rules;
mod settle;
mod spelling;
mod states;
#[cfg(test)]
mod tests;
mod zone;

pub use check::{check, recognise};
pub use error::ZoneError;
pub use field::Field;
use field::{FILLER, GAP};
pub use format::{CHARACTER_PITCH, Format};
pub use layout::National;
pub use make::{Fields, Made, make};
pub use proposal::{ALPHABET, Scheme};
pub use report::{Change, FieldReport, Repair, Report};
pub use settle::{Glimpse, is_in_filling, settle, sure_characters};
pub use spelling::Cyrillic;
pub use zone::{MAX_TEXT_BYTES, Zone};
