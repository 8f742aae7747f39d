//! Pixels to symbols.

mod code39;
mod found;
mod hint;
mod locate;
mod pdf417;
mod pyramid;
mod scanner;
mod trace;

pub use found::{Found, Grid};
pub use hint::{Hint, Trouble};
pub use scanner::{ScanOptions, Scanner};
