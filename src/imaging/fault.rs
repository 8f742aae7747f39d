//! Why a file or one of its pages gave no picture, and the limits on both.

use std::io;

use super::name::PictureName;
use crate::failure::{Failure, catch_panic};
use crate::files;
use crate::i18n::{Message, msg};

/// A little over an A4 page scanned at 1200 dpi.
pub const MAX_PIXELS: u64 = 150_000_000;
const MAX_SIDE: u64 = 65_535;
/// Holds the largest picture in 8-bit colour with transparency; deeper ones must be smaller.
pub const MAX_DECODED_BYTES: u64 = 4 * MAX_PIXELS;
/// As many as the longest PDF that labelproof writes.
pub const MAX_PAGES: usize = 20_000;

#[derive(Debug)]
pub enum Fault {
    UnknownFormat,
    /// With the decoder's own words.
    Damaged(String),
    /// The file ends, or its list of pages breaks off, before this page.
    PagesLost,
    /// A TIFF feature that is not read, by its name.
    Unsupported(Message),
    Password,
    TooLarge,
    TooManyPages,
    TooComplex,
    Unreadable(io::Error),
}

impl Fault {
    pub fn damaged(detail: impl ToString) -> Self {
        Self::Damaged(detail.to_string().trim_end().to_owned())
    }

    pub fn failure(self, name: &PictureName) -> Failure {
        let path = name.to_string();
        Failure::input(match self {
            Self::UnknownFormat => msg!("picture-unknown-format", path = path),
            Self::Damaged(detail) => msg!("picture-damaged", path = path, detail = detail),
            Self::PagesLost => msg!("picture-pages-lost", path = &name.file, page = name.page.unwrap_or(1)),
            Self::Unsupported(feature) => msg!("picture-unsupported", path = path, feature = feature),
            Self::Password => msg!("picture-password", path = path),
            Self::TooLarge => {
                msg!("picture-too-large", path = path, megapixels = MAX_PIXELS / 1_000_000, side = MAX_SIDE)
            }
            Self::TooManyPages => msg!("picture-too-many-pages", path = path, pages = MAX_PAGES),
            Self::TooComplex => msg!("picture-too-complex", path = path),
            Self::Unreadable(error) => return files::read_failure(&name.file, &error),
        })
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        let is_of_the_system = error.raw_os_error().is_some() && error.kind() != io::ErrorKind::InvalidInput;
        if is_of_the_system { Self::Unreadable(error) } else { Self::damaged(error) }
    }
}

/// Refuses a picture before any memory is taken for it.
pub fn check_size(width: u64, height: u64, bytes_a_pixel: u64) -> Result<(), Fault> {
    let fits = width.max(height) <= MAX_SIDE
        && width * height <= MAX_PIXELS
        && (width * height).saturating_mul(bytes_a_pixel) <= MAX_DECODED_BYTES;
    if fits { Ok(()) } else { Err(Fault::TooLarge) }
}

/// The decoders are other people's, and a forged file must not take the program down with them.
pub fn guarded<T>(decode: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_panic(decode).unwrap_or_else(|_| Err(io::Error::from(io::ErrorKind::InvalidData).into()))
}
