//! Pictures from files and cameras.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Seek};
use std::path::Path;

use image::metadata::Orientation;
use image::{ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageReader, Limits};

use super::{GreyImage, stated_dpi};
use crate::failure::{Failure, catch_panic};
use crate::files;
use crate::i18n::msg;

/// A little over an A4 page scanned at 1200 dpi.
pub const MAX_PIXELS: u64 = 150_000_000;
const MAX_SIDE: u32 = 65_535;
/// Holds the largest picture in 8-bit colour with transparency; deeper ones must be smaller.
const MAX_DECODED_BYTES: u64 = 4 * MAX_PIXELS;
const MAX_FILE_BYTES: u64 = 620_000_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub grey: GreyImage,
    /// The red channel of a colour picture, which is near to what a scanner's red light sees.
    pub red: Option<GreyImage>,
    /// The scale that a scanner or a drawing program stated. What a photograph claims is left out.
    pub dpi: Option<f64>,
}

impl Picture {
    #[cfg(any(test, feature = "internals"))]
    pub fn from_grey(grey: GreyImage) -> Self {
        Self { grey, red: None, dpi: None }
    }

    /// Reads PNG, JPEG, BMP, PNM, TIFF or WebP, whatever the file is called, turned as its EXIF data says.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        Self::open_into(path, Vec::new())
    }

    /// Like [`Self::open`]. A grey picture reuses the memory of `spare`, which saves time in a batch.
    pub fn open_into(path: &Path, spare: Vec<u8>) -> Result<Self, Failure> {
        let file = File::open(path).map_err(|error| files::read_failure(path, &error))?;
        if file.metadata().is_ok_and(|found| found.is_file() && found.len() <= MAX_FILE_BYTES) {
            Self::read(BufReader::new(file), path, spare)
        } else {
            Self::from_bytes(&files::read_from(file, path, MAX_FILE_BYTES)?, path)
        }
    }

    /// Like [`Self::open`], for a file's content that messages call `name`.
    pub fn from_bytes(bytes: &[u8], name: &Path) -> Result<Self, Failure> {
        Self::read(Cursor::new(bytes), name, Vec::new())
    }

    /// Transparent parts count as white paper.
    pub fn from_image(image: DynamicImage) -> Self {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let plane = |pixels| GreyImage::from_pixels(width, height, pixels).unwrap_or_default();
        let (grey, red) = match image {
            DynamicImage::ImageLuma8(_) | DynamicImage::ImageLuma16(_) => (image.into_luma8().into_raw(), None),
            DynamicImage::ImageRgb8(rgb) => planes(rgb.as_chunks::<3>().0, |&pixel| pixel),
            _ => {
                planes(image.into_rgba8().as_chunks::<4>().0, |&[r, g, b, alpha]| [r, g, b].map(|c| on_white(c, alpha)))
            }
        };
        Self { grey: plane(grey), red: red.map(plane), dpi: None }
    }

    pub fn red_or_grey(&self) -> &GreyImage {
        self.red.as_ref().unwrap_or(&self.grey)
    }

    fn read(mut source: impl BufRead + Seek, name: &Path, spare: Vec<u8>) -> Result<Self, Failure> {
        let (image, orientation) = decode(&mut source, name, spare)?;
        let Self { grey, red, .. } = Self::from_image(image);
        let dpi = source.rewind().ok().and_then(|()| stated_dpi::read(&mut source));
        Ok(Self { grey: turned(grey, orientation), red: red.map(|red| turned(red, orientation)), dpi })
    }
}

fn decode(
    source: impl BufRead + Seek,
    name: &Path,
    mut spare: Vec<u8>,
) -> Result<(DynamicImage, Orientation), Failure> {
    let fail = |error| decoding_failure(name, error);
    let mut reader = ImageReader::new(source).with_guessed_format().map_err(|error| fail(error.into()))?;
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(2 * MAX_DECODED_BYTES);
    reader.limits(limits);
    let unguarded = || {
        let mut decoder = reader.into_decoder().map_err(fail)?;
        let (width, height) = decoder.dimensions();
        let pixels = u64::from(width) * u64::from(height);
        if pixels > MAX_PIXELS || width.max(height) > MAX_SIDE || decoder.total_bytes() > MAX_DECODED_BYTES {
            return Err(too_large(name));
        }
        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        if decoder.color_type() != ColorType::L8 {
            return Ok((DynamicImage::from_decoder(decoder).map_err(fail)?, orientation));
        }
        // A decoder may leave part of a damaged picture unwritten, and the last one must not show through.
        spare.clear();
        spare.resize(pixels as usize, 0);
        decoder.read_image(&mut spare).map_err(fail)?;
        Ok((GrayImage::from_raw(width, height, spare).unwrap_or_default().into(), orientation))
    };
    // The decoders are other people's, and a forged file must not take the program down with them.
    catch_panic(unguarded).unwrap_or_else(|_| Err(fail(io::Error::from(io::ErrorKind::InvalidData).into())))
}

fn decoding_failure(name: &Path, error: ImageError) -> Failure {
    match error {
        ImageError::Limits(_) => too_large(name),
        ImageError::Unsupported(_) => Failure::input(msg!("picture-unknown-format", path = name)),
        ImageError::IoError(error) if error.raw_os_error().is_some() && error.kind() != io::ErrorKind::InvalidInput => {
            files::read_failure(name, &error)
        }
        _ => Failure::input(msg!("picture-damaged", path = name, detail = error.to_string().trim_end())),
    }
}

fn too_large(name: &Path) -> Failure {
    Failure::input(msg!("picture-too-large", path = name, megapixels = MAX_PIXELS / 1_000_000, side = MAX_SIDE))
}

/// Luma (ITU-R BT.601) and, unless the picture is grey after all, the red channel.
fn planes<P>(pixels: &[P], rgb: impl Fn(&P) -> [u8; 3] + Copy) -> (Vec<u8>, Option<Vec<u8>>) {
    let luma = |[r, g, b]: [u8; 3]| ((77 * u16::from(r) + 150 * u16::from(g) + 29 * u16::from(b) + 128) >> 8) as u8;
    let grey: Vec<u8> = pixels.iter().map(rgb).map(luma).collect();
    let red: Vec<u8> = pixels.iter().map(|pixel| rgb(pixel)[0]).collect();
    let red = (red != grey).then_some(red);
    (grey, red)
}

fn on_white(level: u8, alpha: u8) -> u8 {
    255 - ((u16::from(255 - level) * u16::from(alpha) + 127) / 255) as u8
}

fn turned(plane: GreyImage, orientation: Orientation) -> GreyImage {
    let (width, height) = (plane.width() as u32, plane.height() as u32);
    let mut image = DynamicImage::from(GrayImage::from_raw(width, height, plane.into_pixels()).unwrap_or_default());
    image.apply_orientation(orientation);
    Picture::from_image(image).grey
}

/// The image as an 8-bit PNG file.
#[cfg(test)]
pub fn png_bytes(image: &GreyImage) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width() as u32, image.height() as u32);
    encoder.set_compression(png::Compression::Fast);
    // Writing to memory fails only for an image with no pixels, which has no PNG form.
    encoder.write_header().and_then(|mut writer| writer.write_image_data(image.pixels())).ok();
    bytes
}

#[cfg(test)]
mod tests {
    use image::{ImageEncoder, ImageFormat, Rgb, RgbImage, Rgba, RgbaImage};

    use super::*;
    use crate::failure::Cause;

    fn saved(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
        let mut file = Cursor::new(Vec::new());
        image.into().write_to(&mut file, format).unwrap();
        file.into_inner()
    }

    fn opened(bytes: &[u8]) -> Result<Picture, Failure> {
        Picture::from_bytes(bytes, Path::new("a"))
    }

    #[test]
    fn every_format_gives_luma_and_red() {
        use ImageFormat::*;
        for format in [Png, Jpeg, Bmp, Pnm, Tiff, WebP] {
            let picture = opened(&saved(RgbImage::from_pixel(16, 8, Rgb([200, 40, 40])), format)).unwrap();
            assert_eq!((picture.grey.width(), picture.grey.height(), picture.dpi), (16, 8, None), "{format:?}");
            assert!(picture.grey.pixels()[0].abs_diff(88) <= 2, "{format:?}");
            assert!(picture.red_or_grey().pixels()[0].abs_diff(200) <= 3, "{format:?}");
        }
    }

    #[test]
    fn transparent_black_is_white_paper() {
        let image = RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, 255 * x as u8]));
        let picture = opened(&saved(image, ImageFormat::Png)).unwrap();
        assert_eq!((picture.grey.pixels(), picture.red), (&[255, 0][..], None));
    }

    #[test]
    fn exif_orientation_6_turns_the_picture_clockwise() {
        let mut file = Vec::new();
        let mut encoder = image::codecs::png::PngEncoder::new(&mut file);
        encoder.set_exif_metadata(b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0".to_vec()).unwrap();
        encoder.write_image(&[1, 2, 3, 4, 5, 6], 3, 2, image::ExtendedColorType::L8).unwrap();
        assert_eq!(opened(&file).unwrap().grey, GreyImage::from_pixels(2, 3, vec![4, 1, 5, 2, 6, 3]).unwrap());
    }

    #[test]
    fn bad_files_are_refused_with_their_cause() {
        let png = png_bytes(&GreyImage::from_fn(64, 64, |x, y| (x * y) as u8));
        for (why, bytes, key) in [
            ("a forged header", &b"P5 60000 60000 255 x"[..], "picture-too-large"),
            ("one endless row", b"P5 100000 1 255 x", "picture-too-large"),
            ("fewer pixels than promised", b"P5 100 100 255 x", "picture-damaged"),
            ("cut short", &png[..png.len() / 2], "picture-damaged"),
            ("not a picture", b"%PDF-1.7", "picture-unknown-format"),
            ("empty", b"", "picture-unknown-format"),
        ] {
            let failure = opened(bytes).unwrap_err();
            assert_eq!((failure.cause, failure.message.key()), (Cause::Input, key), "{why}");
        }
    }
}
