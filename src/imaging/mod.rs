//! Grey images and sampling.

mod grey;
mod picture;
mod stated_dpi;

pub use grey::GreyImage;
pub use picture::{Picture, png_bytes};
