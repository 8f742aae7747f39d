//! Grey images and sampling.

mod grey;

pub use grey::GreyImage;
