//! Pixels to symbols.

mod datamatrix;
mod found;
mod hint;
mod linear;
mod locate;
mod matrix;
mod pdf417;
mod pyramid;
mod qr;
mod reader;
mod row;
mod sampler;
mod scanner;
mod signal;
mod trace;

pub use found::{Found, ReadGrid, ReadRows, Structure};
pub use hint::{Hint, Trouble, advice};
pub use matrix::Normals;
pub use pyramid::{Pyramid, Reductions};
pub use sampler::{BATCH, LayerSampler};
pub use scanner::{ScanOptions, Scanner};
pub use signal::{dot, extremes, median, summit};
