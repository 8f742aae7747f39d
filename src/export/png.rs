//! PNG of one bit to the dot, with its resolution recorded.

use std::io::{self, Write};

use png::{BitDepth, ColorType, Encoder, Filter, PixelDimensions, Unit};

use crate::page::Bitmap;
use crate::units::{Dpi, Resolution};

pub fn write(bitmap: &Bitmap, resolution: Resolution, out: &mut impl Write) -> io::Result<()> {
    // Made in memory first, as the encoder would hide the kind of a write error.
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, bitmap.width() as u32, bitmap.height() as u32);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::One);
    encoder.set_filter(Filter::Up);
    let per_metre = |dpi: Dpi| (dpi.per_mm() * 1000.0).round() as u32;
    let (xppu, yppu) = (per_metre(resolution.across), per_metre(resolution.down));
    encoder.set_pixel_dims(Some(PixelDimensions { xppu, yppu, unit: Unit::Meter }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bitmap.bytes().iter().map(|ink| !ink).collect::<Vec<_>>())?;
    writer.finish()?;
    out.write_all(&bytes)
}
