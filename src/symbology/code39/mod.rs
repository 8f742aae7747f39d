//! Code 39, to ISO/IEC 16388, and Code 39RU, to GOST 30742-2001, Annex E.

mod bars;
mod decoding;
mod encoding;
mod full_ascii;
mod options;
mod russian;
mod spelling;
mod table;
#[cfg(test)]
mod tests;

pub use bars::{Bars, QUIET_ZONE};
pub use decoding::decode;
pub(super) use decoding::decode_chain;
pub(super) use encoding::{MAX_CHAIN, encode};
pub use options::{Gap, Options, Ratio, SymbolLength};
pub use table::{ALPHABET, PATTERNS, START_STOP, character, check_character, pattern};
