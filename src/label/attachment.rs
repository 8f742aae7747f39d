//! A file kept inside the design, so that the design prints alike wherever it is taken.

use std::fmt;
use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use image::metadata::Orientation;
use image::{DynamicImage, ExtendedColorType, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbaImage};
use serde::{Deserialize, Serialize};

use super::limits::{MAX_DATA_BYTES, MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS};
use crate::failure::{Failure, catch_panic};
use crate::files;
use crate::i18n::msg;

/// Bytes to a line of Base64, which makes 96 characters.
const LINE_BYTES: usize = 72;

/// Clones share the bytes.
#[derive(Clone, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Attachment {
    /// The name that the file had, without its folder.
    pub name: String,
    bytes: Arc<[u8]>,
}

impl Attachment {
    pub fn new(name: impl Into<String>, bytes: impl Into<Arc<[u8]>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }

    /// A file for a symbol to hold.
    pub fn open_data(path: &Path) -> Result<Self, Failure> {
        Self::open(path, MAX_DATA_BYTES as u64)
    }

    /// A picture, which is decoded once here so that a damaged one never enters a design.
    pub fn open_picture(path: &Path) -> Result<Self, Failure> {
        let picture = Self::open(path, MAX_PICTURE_BYTES)?;
        picture.decode().map(|_| picture)
    }

    /// A picture from the clipboard, kept as PNG.
    pub fn of_pixels(name: String, rgba: &[u8], [width, height]: [u32; 2]) -> Result<Self, Failure> {
        let mut png = Cursor::new(Vec::new());
        image::write_buffer_with_format(&mut png, rgba, width, height, ExtendedColorType::Rgba8, ImageFormat::Png)
            .map_err(|_| Failure::input(msg!("label-picture-damaged", name = &name)))?;
        Ok(Self::new(name, png.into_inner()))
    }

    fn open(path: &Path, limit: u64) -> Result<Self, Failure> {
        Ok(Self::new(path.file_name().unwrap_or_default().to_string_lossy(), files::read(path, limit)?))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// A picture's width and height in pixels, once turned as its EXIF data says. Only the header is read.
    pub fn picture_size(&self) -> Result<(u32, u32), Failure> {
        self.read_picture(|decoder, orientation| {
            use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
            let (width, height) = decoder.dimensions();
            let sideways = matches!(orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH);
            Ok(if sideways { (height, width) } else { (width, height) })
        })
    }

    pub fn decode(&self) -> Result<RgbaImage, Failure> {
        self.read_picture(|decoder, orientation| {
            let mut image = DynamicImage::from(DynamicImage::from_decoder(decoder)?.into_rgba8());
            image.apply_orientation(orientation);
            Ok(image.into_rgba8())
        })
    }

    fn read_picture<T>(
        &self,
        read: impl FnOnce(Box<dyn ImageDecoder + '_>, Orientation) -> Result<T, ImageError>,
    ) -> Result<T, Failure> {
        let damaged = || Failure::input(msg!("label-picture-damaged", name = &self.name));
        let unguarded = || {
            let reader = ImageReader::new(Cursor::new(self.bytes())).with_guessed_format().map_err(|_| damaged())?;
            let mut decoder = reader.into_decoder().map_err(|_| damaged())?;
            let (width, height) = decoder.dimensions();
            let pixels = u64::from(width) * u64::from(height);
            if pixels > MAX_PICTURE_PIXELS || decoder.total_bytes() > 8 * MAX_PICTURE_PIXELS {
                return Err(too_many_pixels());
            }
            let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
            read(Box::new(decoder), orientation).ok().filter(|_| pixels > 0).ok_or_else(damaged)
        };
        catch_panic(unguarded).unwrap_or_else(|_| Err(damaged()))
    }
}

pub(super) fn too_many_pixels() -> Failure {
    Failure::input(msg!("label-pictures-too-large", megapixels = MAX_PICTURE_PIXELS / 1_000_000))
}

impl PartialEq for Attachment {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && (Arc::ptr_eq(&self.bytes, &other.bytes) || self.bytes == other.bytes)
    }
}

impl fmt::Debug for Attachment {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?} ({} bytes)", self.name, self.bytes.len())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    #[serde(default)]
    name: String,
    base64: String,
}

impl TryFrom<Stored> for Attachment {
    type Error = base64::DecodeError;

    fn try_from(stored: Stored) -> Result<Self, Self::Error> {
        Ok(Self::new(stored.name, BASE64.decode(stored.base64.split_ascii_whitespace().collect::<String>())?))
    }
}

impl From<Attachment> for Stored {
    fn from(attachment: Attachment) -> Self {
        let base64 = attachment.bytes.chunks(LINE_BYTES).map(|line| BASE64.encode(line) + "\n").collect();
        Self { name: attachment.name, base64 }
    }
}
