//! What the readers of matrix symbols share: from a rough grid to corrected modules, each with its place in the picture.

mod cells;
mod correction;
mod doubt;
mod edges;
mod equaliser;
mod fitting;
mod grid;
mod lattice;
mod least_squares;
mod levels;
mod mesh;
mod perspective;
mod pin;
mod reading;

pub use correction::correct;
pub use equaliser::blurred_bar;
pub use fitting::Sighting;
pub use grid::Grid;
pub use least_squares::Normals;
pub use perspective::Perspective;
pub use pin::Pin;
pub use reading::{Effort, Mended, Reading, Unread, read};
