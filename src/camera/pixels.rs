//! A driver's buffer as a picture.

use std::io::Cursor;

use image::codecs::jpeg::JpegDecoder;
use image::{DynamicImage, ImageDecoder, RgbImage};

use super::mode::{Encoding, Mode};
use crate::imaging::{GreyImage, Picture};

/// Drivers that pad their rows do so to a multiple of this many bytes.
const ROW_ALIGNMENT: usize = 16;

/// `None` if the frame is cut short or damaged. Luma is passed on bit for bit.
pub(super) fn picture(buffer: &[u8], mode: Mode) -> Option<Picture> {
    let size = (mode.width as usize, mode.height as usize);
    let (grey, red) = match mode.encoding {
        Encoding::Yuyv => yuyv(buffer, size)?,
        Encoding::Nv12 => nv12(buffer, size)?,
        Encoding::Grey => (rows(buffer, size.0, size.1)?.collect::<Vec<_>>().concat(), Vec::new()),
        Encoding::Rgb | Encoding::Bgr => return colour(buffer, mode),
        Encoding::Mjpeg => return jpeg(buffer, mode),
    };
    let red = if red == grey { None } else { GreyImage::from_pixels(size.0, size.1, red) };
    Some(Picture { grey: GreyImage::from_pixels(size.0, size.1, grey)?, red, dpi: None })
}

/// Grey, and red where there is colour.
type Planes = (Vec<u8>, Vec<u8>);

/// The driver's row stride is not passed on, so it is inferred from the buffer's length.
fn rows(buffer: &[u8], row_bytes: usize, count: usize) -> Option<impl Iterator<Item = &[u8]> + Clone> {
    let share = buffer.len().checked_div(count).filter(|&share| row_bytes > 0 && share >= row_bytes)?;
    let padded = buffer.len().is_multiple_of(count) && share.is_multiple_of(ROW_ALIGNMENT) && share < 2 * row_bytes;
    Some(buffer.chunks_exact(if padded { share } else { row_bytes }).take(count).map(move |row| &row[..row_bytes]))
}

/// ITU-R BT.601: R = Y + 1.402 (Cr - 128).
fn red_of(luma: u8, red_difference: u8) -> u8 {
    (i16::from(luma) + (((i16::from(red_difference) - 128) * 179 + 64) >> 7)).clamp(0, 255) as u8
}

/// Zero luma with zero chroma is no colour that a sensor gives: that part of the buffer was never filled.
fn is_unfilled(row: &[u8]) -> bool {
    row.iter().all(|&byte| byte == 0)
}

fn yuyv(buffer: &[u8], (width, height): (usize, usize)) -> Option<Planes> {
    let rows = rows(buffer, 2 * width, height)?;
    if !width.is_multiple_of(2) || rows.clone().last().is_some_and(is_unfilled) {
        return None;
    }
    let (mut grey, mut red) = (vec![[0; 2]; width * height / 2], vec![[0; 2]; width * height / 2]);
    for ((row, grey), red) in rows.zip(grey.chunks_exact_mut(width / 2)).zip(red.chunks_exact_mut(width / 2)) {
        for ((&[left, _, right, difference], grey), red) in row.as_chunks::<4>().0.iter().zip(grey).zip(red) {
            *grey = [left, right];
            *red = [red_of(left, difference), red_of(right, difference)];
        }
    }
    Some((grey.into_flattened(), red.into_flattened()))
}

fn nv12(buffer: &[u8], (width, height): (usize, usize)) -> Option<Planes> {
    let rows: Vec<_> = rows(buffer, width, height + height.div_ceil(2))?.collect();
    let (luma, chroma) = rows.split_at_checked(height)?;
    if !width.is_multiple_of(2) || is_unfilled(chroma.last()?) {
        return None;
    }
    let mut red = Vec::with_capacity(width * height);
    for (y, row) in luma.iter().enumerate() {
        red.extend(row.iter().enumerate().map(|(x, &luma)| red_of(luma, chroma[y / 2][x | 1])));
    }
    Some((luma.concat(), red))
}

fn colour(buffer: &[u8], mode: Mode) -> Option<Picture> {
    let mut pixels = rows(buffer, 3 * mode.width as usize, mode.height as usize)?.collect::<Vec<_>>().concat();
    if mode.encoding == Encoding::Bgr {
        pixels.as_chunks_mut::<3>().0.iter_mut().for_each(|pixel| pixel.reverse());
    }
    Some(Picture::from_image(RgbImage::from_raw(mode.width, mode.height, pixels)?.into()))
}

fn jpeg(buffer: &[u8], mode: Mode) -> Option<Picture> {
    let decoder = JpegDecoder::new(Cursor::new(buffer)).ok()?;
    // Checked before anything is allocated: a damaged header can claim any size.
    if decoder.dimensions() != (mode.width, mode.height) {
        return None;
    }
    DynamicImage::from_decoder(decoder).ok().map(Picture::from_image)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn planes(buffer: &[u8], encoding: Encoding) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
        let picture = picture(buffer, Mode { width: 2, height: 2, rate: 30, encoding })?;
        Some((picture.grey.into_pixels(), picture.red.map(GreyImage::into_pixels)))
    }

    #[test]
    fn red_ink_is_dark_in_grey_and_light_in_red() {
        // Pure red is Y 76, Cb 85, Cr 255 in full-range BT.601.
        for (encoding, buffer) in [
            (Encoding::Yuyv, [76, 85, 76, 255].repeat(2)),
            (Encoding::Nv12, vec![76, 76, 76, 76, 85, 255]),
            (Encoding::Rgb, [255, 0, 0].repeat(4)),
            (Encoding::Bgr, [0, 0, 255].repeat(4)),
        ] {
            let (grey, red) = planes(&buffer, encoding).unwrap();
            assert!(grey.iter().all(|level| level.abs_diff(76) <= 1), "{encoding:?}: {grey:?}");
            assert!(red.unwrap().iter().all(|&level| level >= 253), "{encoding:?}");
        }
    }

    #[test]
    fn luma_arrives_bit_for_bit() {
        let expected = Some((vec![0, 17, 200, 255], None));
        assert_eq!(planes(&[0, 128, 17, 128, 200, 128, 255, 128], Encoding::Yuyv), expected);
        assert_eq!(planes(&[0, 17, 200, 255], Encoding::Grey), expected);
        assert_eq!(planes(&[0, 17, 200, 255, 9, 9, 9], Encoding::Grey), expected, "a roomy buffer");
    }

    #[test]
    fn padded_rows_are_trimmed() {
        let buffer = [[1; 12].as_slice(), &[0; 4], &[2; 12], &[0; 4]].concat();
        let picture = picture(&buffer, Mode { width: 12, height: 2, rate: 30, encoding: Encoding::Grey }).unwrap();
        assert_eq!((picture.grey.row(0), picture.grey.row(1)), (&[1; 12][..], &[2; 12][..]));
    }

    #[test]
    fn short_and_half_filled_buffers_are_refused() {
        use Encoding::*;
        for encoding in [Yuyv, Nv12, Grey, Rgb, Bgr, Mjpeg] {
            assert_eq!(planes(&[128; 3], encoding), None, "{encoding:?}");
            assert_eq!(planes(&[], encoding), None, "{encoding:?}");
        }
        assert_eq!(planes(&[9, 128, 9, 128, 0, 0, 0, 0], Yuyv), None);
    }
}
