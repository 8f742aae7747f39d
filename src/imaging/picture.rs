//! A picture as the reader and the grader take it, from a file or a camera.

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, RgbaImage};

use super::fault::{Fault, check_size};
use super::grey::GreyImage;
use super::stated_dpi::{self, Density};
use crate::geometry::Point;

/// The depths that cameras store in the low bits of 16. Not 14: a true picture of dark stock also stays below a quarter
/// of the range, and brightening it would flatter its contrast.
const SENSOR_BITS: [u32; 3] = [8, 10, 12];
/// Ink lighter than this cannot be told from white paper.
const WHITE_INK: u8 = 208;
/// Pixels this near to square, such as a fine fax's 204 x 196 dpi, read better as they are than stretched.
const NEARLY_SQUARE: f64 = 1.05;
/// No scanner's pixels are more oblong than this.
pub const MOST_OBLONG: f64 = 8.0;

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

    /// Transparent parts count as white paper, or as black where the ink on them is white.
    pub fn from_image(image: DynamicImage) -> Self {
        let (width, height) = (image.width() as usize, image.height() as usize);
        let plane = |pixels| GreyImage::from_pixels(width, height, pixels).unwrap_or_default();
        let (grey, red) = match image {
            DynamicImage::ImageLuma8(grey) => (grey.into_raw(), None),
            DynamicImage::ImageLuma16(grey) => (narrowed(&grey, 1, 1), None),
            DynamicImage::ImageRgb8(rgb) => planes(rgb.as_chunks::<3>().0, |&pixel| pixel),
            DynamicImage::ImageRgb16(rgb) => planes(narrowed(&rgb, 3, 3).as_chunks::<3>().0, |&pixel| pixel),
            DynamicImage::ImageLumaA16(_) | DynamicImage::ImageRgba16(_) => {
                let levels = narrowed(&image.into_rgba16(), 4, 3);
                flattened(&RgbaImage::from_raw(width as u32, height as u32, levels).unwrap_or_default())
            }
            _ => flattened(&image.into_rgba8()),
        };
        Self { grey: plane(grey), red: red.map(plane), dpi: None }
    }

    pub fn red_or_grey(&self) -> &GreyImage {
        self.red.as_ref().unwrap_or(&self.grey)
    }

    pub(super) fn turned(self, orientation: Orientation) -> Self {
        self.map_planes(|plane| turned(plane, orientation))
    }

    /// With this scale. Oblong pixels are made square by stretching the coarser direction; the finer keeps its pixels.
    pub(super) fn at_density(self, (across, down): Density) -> Result<Self, Fault> {
        let finer = across.max(down);
        if !(NEARLY_SQUARE..=MOST_OBLONG).contains(&(finer / across.min(down))) {
            return Ok(Self { dpi: stated_dpi::believed((across, down)), ..self });
        }
        let side = |pixels: usize, density: f64| (pixels as f64 * finer / density).round() as usize;
        let (width, height) = (side(self.grey.width(), across), side(self.grey.height(), down));
        check_size(width as u64, height as u64, 1)?;
        let picture = self.map_planes(|plane| stretched(&plane, width, height));
        Ok(Self { dpi: stated_dpi::believed((finer, finer)), ..picture })
    }

    fn map_planes(self, change: impl Fn(GreyImage) -> GreyImage) -> Self {
        Self { grey: change(self.grey), red: self.red.map(change), ..self }
    }
}

/// 16-bit samples as 8-bit ones. Of each pixel's `channels`, the first `colours` may come from a sensor of fewer bits.
pub fn narrowed(samples: &[u16], channels: usize, colours: usize) -> Vec<u8> {
    let used = samples.chunks_exact(channels).flat_map(|pixel| &pixel[..colours]).fold(0, |used, level| used | level);
    let bits = SENSOR_BITS.into_iter().find(|&bits| used >> bits == 0).unwrap_or(16);
    let tops = (0..channels).map(|channel| if channel < colours { (1u32 << bits) - 1 } else { u16::MAX.into() });
    samples.iter().zip(tops.cycle()).map(|(&level, top)| ((u32::from(level) * 255 + top / 2) / top) as u8).collect()
}

/// By ITU-R BT.601.
pub fn luma([r, g, b]: [u8; 3]) -> u8 {
    ((77 * u16::from(r) + 150 * u16::from(g) + 29 * u16::from(b) + 128) >> 8) as u8
}

/// Luma and, unless the picture is grey after all, the red channel.
fn planes<P>(pixels: &[P], rgb: impl Fn(&P) -> [u8; 3] + Copy) -> (Vec<u8>, Option<Vec<u8>>) {
    let grey: Vec<u8> = pixels.iter().map(rgb).map(luma).collect();
    let red: Vec<u8> = pixels.iter().map(|pixel| rgb(pixel)[0]).collect();
    let red = (red != grey).then_some(red);
    (grey, red)
}

/// `level` laid over `ground`, as opaque as `alpha` says.
pub fn blended(level: u8, alpha: u8, ground: u8) -> u8 {
    ((u16::from(level) * u16::from(alpha) + u16::from(ground) * u16::from(255 - alpha) + 127) / 255) as u8
}

fn flattened(image: &RgbaImage) -> (Vec<u8>, Option<Vec<u8>>) {
    let pixels = image.as_chunks::<4>().0;
    let ground = if has_white_ink(pixels, image.width() as usize) { 0 } else { 255 };
    planes(pixels, |&[r, g, b, alpha]| [r, g, b].map(|level| blended(level, alpha, ground)))
}

/// Whether most of the picture's edges lie between white and clear, and so would vanish on white paper.
fn has_white_ink(pixels: &[[u8; 4]], width: usize) -> bool {
    #[derive(Clone, Copy, PartialEq)]
    enum Kind {
        Clear,
        White,
        Dark,
    }
    if pixels.iter().all(|&[.., alpha]| alpha >= 128) {
        return false;
    }
    let kind = |&[r, g, b, alpha]: &[u8; 4]| match alpha {
        ..128 => Kind::Clear,
        _ if luma([r, g, b]) >= WHITE_INK => Kind::White,
        _ => Kind::Dark,
    };
    let kinds: Vec<_> = pixels.iter().map(kind).collect();
    let neighbours = [1, width].into_iter().flat_map(|step| kinds.iter().zip(&kinds[step..]));
    let edges = neighbours.filter(|(a, b)| a != b);
    edges.map(|(&a, &b)| if a == Kind::Dark || b == Kind::Dark { -1 } else { 1 }).sum::<i64>() > 0
}

/// Black and white stays black and white, so that the grader still knows it for what it is.
fn stretched(plane: &GreyImage, width: usize, height: usize) -> GreyImage {
    let is_bilevel = plane.pixels().iter().all(|&level| level == 0 || level == 255);
    let step = (plane.width() as f32 / width as f32, plane.height() as f32 / height as f32);
    GreyImage::from_fn(width, height, |x, y| {
        let level = plane.sample(Point::new((x as f32 + 0.5) * step.0, (y as f32 + 0.5) * step.1)).round() as u8;
        if is_bilevel { 255 * u8::from(level >= 128) } else { level }
    })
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
