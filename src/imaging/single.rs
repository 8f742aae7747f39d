//! The formats that hold one picture: PNG, JPEG, BMP, GIF, PNM and WebP.

use std::io::{self, BufRead, Seek, SeekFrom};

use image::metadata::Orientation;
use image::{ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::fault::{Fault, MAX_DECODED_BYTES, check_size};
use super::picture::Picture;
use super::{jpeg, stated_dpi};

/// Turned as its EXIF data says. A grey picture reuses the memory of `spare`.
pub fn read(source: &mut (impl BufRead + Seek), spare: Vec<u8>) -> Result<Picture, Fault> {
    source.rewind()?;
    if source.fill_buf()?.starts_with(&jpeg::START) && !ends_with(source, jpeg::END)? {
        let mut stream = Vec::new();
        source.read_to_end(&mut stream)?;
        jpeg::check_whole(&stream)?;
        source.rewind()?;
    }
    let (image, orientation) = decode(&mut *source, spare)?;
    let dpi = source.rewind().ok().and_then(|()| stated_dpi::read(source));
    Ok(Picture { dpi, ..Picture::from_image(image).turned(orientation) })
}

/// Leaves `source` at its start.
fn ends_with(source: &mut (impl BufRead + Seek), marker: [u8; 2]) -> io::Result<bool> {
    let mut last = [0; 2];
    source.seek(SeekFrom::End(-2))?;
    source.read_exact(&mut last)?;
    source.rewind().map(|()| last == marker)
}

fn decode(source: impl BufRead + Seek, mut spare: Vec<u8>) -> Result<(DynamicImage, Orientation), Fault> {
    let mut reader = ImageReader::new(source).with_guessed_format()?;
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(2 * MAX_DECODED_BYTES);
    reader.limits(limits);
    let is_raw = reader.format() == Some(ImageFormat::Pnm);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    check_size(width.into(), height.into(), decoder.color_type().bytes_per_pixel().into())?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    if decoder.color_type() != ColorType::L8 {
        return Ok((DynamicImage::from_decoder(decoder)?, orientation));
    }
    // A decoder may leave part of a damaged picture unwritten, and the last one must not show through. That of PNM fails.
    if !is_raw {
        spare.clear();
    }
    spare.resize(width as usize * height as usize, 0);
    decoder.read_image(&mut spare)?;
    Ok((GrayImage::from_raw(width, height, spare).unwrap_or_default().into(), orientation))
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::Limits(_) => Self::TooLarge,
            ImageError::Unsupported(_) => Self::UnknownFormat,
            ImageError::IoError(error) => error.into(),
            _ => Self::damaged(error),
        }
    }
}
