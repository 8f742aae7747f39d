//! Grey images and sampling.

mod grey;
mod picture;
mod stated_dpi;

pub use grey::GreyImage;
pub use picture::Picture;
#[cfg(test)]
pub use picture::png_bytes;
