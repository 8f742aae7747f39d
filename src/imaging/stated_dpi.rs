//! The scale that a picture file states, where it can be believed.

use std::io::{BufRead, Seek};

use exif::{Exif, In, Tag, Value};

const METRES_PER_INCH: f64 = 0.0254;
pub const CM_PER_INCH: f64 = 2.54;
/// Cameras, phones and screenshots write 72 or 96 whatever they show, and no scan this coarse resolves a barcode.
const LEAST_BELIEVED: f64 = 99.0;
const MOST_BELIEVED: f64 = 20_000.0;

/// Dots per inch, across and down.
pub type Density = (f64, f64);

pub fn read(source: &mut (impl BufRead + Seek)) -> Option<f64> {
    let head = source.fill_buf().ok()?;
    let own = match head {
        [b'P', ..] => return None,
        [b'B', b'M', ..] => return bmp(head).and_then(believed),
        [0xff, 0xd8, ..] => jfif(head),
        [0x89, b'P', ..] => png(source),
        _ => None,
    };
    source.rewind().ok()?;
    let exif = exif::Reader::new().read_from_container(source).ok();
    // Some cameras claim 180, 300 or 350 dpi; the lens and the exposure give them away.
    let has = |tag| exif.as_ref().is_some_and(|exif| exif.get_field(tag, In::PRIMARY).is_some());
    if [Tag::FocalLength, Tag::ExposureTime, Tag::FNumber].into_iter().any(has) {
        return None;
    }
    own.or_else(|| tiff(exif.as_ref()?)).and_then(believed)
}

/// One figure cannot describe pixels that are not square.
pub fn believed((across, down): Density) -> Option<f64> {
    ((LEAST_BELIEVED..=MOST_BELIEVED).contains(&across) && (across - down).abs() < 0.01 * across).then_some(across)
}

fn per_metre(across: u32, down: u32) -> Density {
    (f64::from(across) * METRES_PER_INCH, f64::from(down) * METRES_PER_INCH)
}

fn png(source: &mut (impl BufRead + Seek)) -> Option<Density> {
    let density = png::Decoder::new(source).read_info().ok()?.info().pixel_dims?;
    (density.unit == png::Unit::Meter).then(|| per_metre(density.xppu, density.yppu))
}

fn bmp(head: &[u8]) -> Option<Density> {
    let word = |at: usize| Some(u32::from_le_bytes(*head.get(at..)?.first_chunk()?));
    // The oldest header, of 12 bytes, has no density.
    (word(14)? >= 40).then_some(per_metre(word(38)?, word(42)?))
}

fn jfif(head: &[u8]) -> Option<Density> {
    let &[_, _, unit, x0, x1, y0, y1] = head.get(6..)?.strip_prefix(b"JFIF\0")?.first_chunk()?;
    let scale = match unit {
        1 => 1.0,
        2 => CM_PER_INCH,
        _ => return None,
    };
    Some((f64::from(u16::from_be_bytes([x0, x1])) * scale, f64::from(u16::from_be_bytes([y0, y1])) * scale))
}

fn tiff(exif: &Exif) -> Option<Density> {
    let value = |tag| exif.get_field(tag, In::PRIMARY).map(|field| &field.value);
    let scale = match value(Tag::ResolutionUnit).and_then(|unit| unit.get_uint(0)) {
        None | Some(2) => 1.0,
        Some(3) => CM_PER_INCH,
        Some(_) => return None,
    };
    let density = |tag| match value(tag)? {
        Value::Rational(ratios) => Some(ratios.first()?.to_f64() * scale),
        _ => None,
    };
    Some((density(Tag::XResolution)?, density(Tag::YResolution)?))
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use exif::experimental::Writer;
    use exif::{Field, Rational};
    use image::codecs::jpeg::{JpegEncoder, PixelDensity};
    use image::{ExtendedColorType, ImageEncoder};

    use super::*;

    fn png_file(xppu: u32, yppu: u32) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu, yppu, unit: png::Unit::Meter }));
        encoder.write_header().unwrap().write_image_data(&[0]).unwrap();
        file
    }

    fn tiff_file(tags: &[(Tag, u32)]) -> Vec<u8> {
        let field =
            |&(tag, num)| Field { tag, ifd_num: In::PRIMARY, value: Value::Rational(vec![Rational { num, denom: 1 }]) };
        let fields: Vec<_> = tags.iter().map(field).collect();
        let (mut writer, mut file) = (Writer::new(), Cursor::new(Vec::new()));
        fields.iter().for_each(|field| writer.push_field(field));
        writer.write(&mut file, true).unwrap();
        file.into_inner()
    }

    fn jpeg_file(dpi: u16, exif: Vec<u8>) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = JpegEncoder::new(&mut file);
        encoder.set_pixel_density(PixelDensity::dpi(dpi));
        encoder.set_exif_metadata(exif).unwrap();
        encoder.write_image(&[0], 1, 1, ExtendedColorType::L8).unwrap();
        file
    }

    #[test]
    fn scans_have_a_scale_and_photographs_have_none() {
        for (why, file, expected) in [
            ("8 dots/mm", png_file(8000, 8000), Some(203.2)),
            ("a screenshot's 96", png_file(3780, 3780), None),
            ("oblong pixels", png_file(11811, 23622), None),
            ("a JPEG scan", jpeg_file(600, Vec::new()), Some(600.0)),
            ("a phone's 72", jpeg_file(72, Vec::new()), None),
            ("a camera's 300", jpeg_file(300, tiff_file(&[(Tag::FocalLength, 35)])), None),
            ("a TIFF scan", tiff_file(&[(Tag::XResolution, 1200), (Tag::YResolution, 1200)]), Some(1200.0)),
        ] {
            assert_eq!(read(&mut Cursor::new(file)).map(|dpi| (dpi * 10.0).round() / 10.0), expected, "{why}");
        }
    }
}
