//! Pixels to symbols.

mod code39;
mod found;
mod hint;
mod lanes;
mod locate;
mod pdf417;
mod pyramid;
mod scanner;
mod trace;
mod turns;
mod view;

pub use found::{Found, Grid};
pub use hint::{Hint, HintsJson, Trouble, advice};
pub use lanes::extremes;
pub use scanner::{ScanOptions, Scanner};
