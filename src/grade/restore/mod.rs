//! Undoing the camera, so that the standard's aperture sees the print and not its picture.
//!
//! The print is taken in two parts. Its bars or modules are fitted through a model of the camera, and then drawn as the aperture
//! would see them. Whatever they do not explain, such as voids and spots, is taken back through the sharpening
//! and the tone curve, and given the height that it would have under the aperture in place of the lens's blur.

mod bars;
mod boost;
mod edges;
mod figures;
mod fit;
mod flaws;
mod least_squares;
mod modules;
mod pattern;
mod response;
mod restored;
mod rows;
mod sampling;
mod scene;
mod strays;

pub use bars::{Bars, Subject};
pub use figures::Foreknown;
pub use flaws::{Flaws, Lean};
pub use modules::{MatrixSubject, PrintedModules};
pub use pattern::Design;
pub use response::Processing;
pub use restored::{Restored, RestoredView};
