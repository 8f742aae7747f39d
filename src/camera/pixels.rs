//! A driver's buffer as a picture.

use std::io::Cursor;

use image::codecs::jpeg::JpegDecoder;
use image::{DynamicImage, ImageDecoder, RgbImage};

use super::mode::{Encoding, Mode};
use crate::imaging::{GreyImage, Picture};

/// Drivers that pad their rows do so to a multiple of this many bytes.
const ROW_ALIGNMENT: usize = 16;

/// Which values stand for black and white.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Range {
    /// 0 and 255.
    #[default]
    Full,
    /// 16 and 235, with chroma from 16 to 240 (ITU-R BT.601).
    Limited,
}

impl Range {
    /// A level in the full range, not rounded, and beyond 0 or 255 if it was beyond black or white.
    pub fn to_full(self, level: f32) -> f32 {
        match self {
            Self::Full => level,
            Self::Limited => (level - 16.0) * (255.0 / 219.0),
        }
    }
}

/// How the driver fills its buffers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Packing {
    /// Bytes from the start of one row to the next, if the driver says.
    pub stride: Option<usize>,
    pub range: Range,
}

impl Packing {
    /// For a driver that says nothing.
    pub fn usual(encoding: Encoding) -> Self {
        Self { stride: None, range: if encoding.is_plain_video() { Range::Limited } else { Range::Full } }
    }

    /// For a buffer of `count` rows. Where the driver does not say, the buffer's length tells.
    fn stride(self, buffer: &[u8], row_bytes: usize, count: usize) -> usize {
        let share = buffer.len() / count;
        let padded = buffer.len().is_multiple_of(count) && share.is_multiple_of(ROW_ALIGNMENT) && share < 2 * row_bytes;
        self.stride.unwrap_or(if padded { share } else { 0 }).max(row_bytes)
    }
}

/// Takes the camera's values to the full range.
struct Expansion {
    level: [u8; 256],
    /// What each value of Cr adds to luma to give red.
    red_excess: [i16; 256],
}

impl Expansion {
    fn of(range: Range) -> Self {
        // ITU-R BT.601: R = Y + 1.402 (Cr - 128).
        let weight = 1.402 * if range == Range::Limited { 255.0 / 224.0 } else { 1.0 };
        Self {
            level: std::array::from_fn(|level| range.to_full(level as f32).round() as u8),
            red_excess: std::array::from_fn(|cr| ((cr as f32 - 128.0) * weight).round() as i16),
        }
    }

    fn level(&self, sent: u8) -> u8 {
        self.level[usize::from(sent)]
    }

    /// Grey and red.
    fn pixel(&self, luma: u8, cr: u8) -> (u8, u8) {
        let grey = self.level(luma);
        (grey, (i16::from(grey) + self.red_excess[usize::from(cr)]).clamp(0, 255) as u8)
    }
}

/// In the full range. `None` if the frame is cut short or damaged.
pub(super) fn picture(buffer: &[u8], mode: Mode, packing: Packing) -> Option<Picture> {
    let (width, height) = (mode.width as usize, mode.height as usize);
    if width == 0 || height == 0 || (mode.is_plain_video() && !width.is_multiple_of(2)) {
        return None;
    }
    let expansion = Expansion::of(packing.range);
    let packed = |bytes: usize| rows(buffer, packing.stride(buffer, bytes * width, height), bytes * width, height);
    let expanded = |rows: Vec<&[u8]>| rows.concat().into_iter().map(|sent| expansion.level(sent)).collect::<Vec<_>>();
    let (grey, red) = match mode.encoding {
        Encoding::Yuyv => interleaved::<0, 3>(&packed(2)?, &expansion)?,
        Encoding::Uyvy => interleaved::<1, 2>(&packed(2)?, &expansion)?,
        Encoding::Nv12 | Encoding::Yu12 => planar(buffer, mode, packing, &expansion)?,
        Encoding::Grey => (expanded(packed(1)?), Vec::new()),
        Encoding::Rgb | Encoding::Bgr => return colour(expanded(packed(3)?), mode),
        Encoding::Mjpeg => return jpeg(buffer, mode),
    };
    let red = if red == grey { None } else { GreyImage::from_pixels(width, height, red) };
    Some(Picture { grey: GreyImage::from_pixels(width, height, grey)?, red, ..Picture::default() })
}

/// Grey, and red where there is colour.
type Planes = (Vec<u8>, Vec<u8>);

/// The last row need not have its padding.
fn rows(buffer: &[u8], stride: usize, row_bytes: usize, count: usize) -> Option<Vec<&[u8]>> {
    (0..count).map(|row| buffer.get(row.checked_mul(stride)?..)?.get(..row_bytes)).collect()
}

/// Zero luma with zero chroma is no colour that a sensor gives: that part of the buffer was never filled.
fn is_unfilled(row: &[u8]) -> bool {
    row.iter().all(|&byte| byte == 0)
}

/// Four bytes for two pixels, with the first luma at `LUMA`, the second two bytes on, and their Cr at `CR`.
fn interleaved<const LUMA: usize, const CR: usize>(rows: &[&[u8]], expansion: &Expansion) -> Option<Planes> {
    let pairs = rows.last().filter(|last| !is_unfilled(last))?.len() / 4;
    let (mut grey, mut red) = (vec![[0; 2]; pairs * rows.len()], vec![[0; 2]; pairs * rows.len()]);
    for ((row, grey), red) in rows.iter().zip(grey.chunks_exact_mut(pairs)).zip(red.chunks_exact_mut(pairs)) {
        for ((sent, grey), red) in row.as_chunks::<4>().0.iter().zip(grey).zip(red) {
            let (left, right) = (expansion.pixel(sent[LUMA], sent[CR]), expansion.pixel(sent[LUMA + 2], sent[CR]));
            (*grey, *red) = ([left.0, right.0], [left.1, right.1]);
        }
    }
    Some((grey.into_flattened(), red.into_flattened()))
}

/// All the luma, then chroma for each square of four pixels: Cb and Cr in turn (NV12), or all Cb and all Cr (YU12).
fn planar(buffer: &[u8], mode: Mode, packing: Packing, expansion: &Expansion) -> Option<Planes> {
    let (width, height) = (mode.width as usize, mode.height as usize);
    let half_height = height.div_ceil(2);
    let stride = packing.stride(buffer, width, height + half_height);
    let (luma, chroma) = buffer.split_at_checked(stride.checked_mul(height)?)?;
    let (cr, step) = match mode.encoding {
        Encoding::Nv12 => (rows(chroma.get(1..)?, stride, width - 1, half_height)?, 2),
        _ => (rows(chroma.get(stride / 2 * half_height..)?, stride / 2, width / 2, half_height)?, 1),
    };
    if is_unfilled(cr.last()?) {
        return None;
    }
    let mut planes: Planes = (Vec::with_capacity(width * height), Vec::with_capacity(width * height));
    for (y, row) in rows(luma, stride, width, height)?.into_iter().enumerate() {
        planes.extend(row.iter().enumerate().map(|(x, &luma)| expansion.pixel(luma, cr[y / 2][x / 2 * step])));
    }
    Some(planes)
}

fn colour(mut pixels: Vec<u8>, mode: Mode) -> Option<Picture> {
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
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::Encoding::*;
    use super::*;

    const ALL: [Encoding; 8] = [Yuyv, Uyvy, Nv12, Yu12, Grey, Rgb, Bgr, Mjpeg];

    fn planes(buffer: &[u8], encoding: Encoding) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
        packed_planes(buffer, encoding, Packing::default())
    }

    fn packed_planes(buffer: &[u8], encoding: Encoding, packing: Packing) -> Option<(Vec<u8>, Option<Vec<u8>>)> {
        let picture = picture(buffer, Mode { width: 2, height: 2, rate: 30, encoding }, packing)?;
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
    fn full_range_luma_arrives_bit_for_bit() {
        let expected = Some((vec![0, 17, 200, 255], None));
        assert_eq!(planes(&[0, 128, 17, 128, 200, 128, 255, 128], Encoding::Yuyv), expected);
        assert_eq!(planes(&[0, 17, 200, 255], Encoding::Grey), expected);
        assert_eq!(planes(&[0, 17, 200, 255, 9, 9, 9], Encoding::Grey), expected, "a roomy buffer");
    }

    /// ITU-R BT.601: black is 16, white 235, and pure red Y 81, Cb 90, Cr 240.
    #[test]
    fn video_is_limited_range_unless_the_driver_says_otherwise() {
        let levels = packed_planes(&[16, 128, 235, 128, 126, 128, 250, 128], Yuyv, Packing::usual(Yuyv));
        assert_eq!(levels, Some((vec![0, 255, 128, 255], None)));
        assert_eq!(packed_planes(&[16, 235, 0, 255], Grey, Packing::usual(Grey)), Some((vec![16, 235, 0, 255], None)));
        for (encoding, buffer) in [
            (Yuyv, [81, 90, 81, 240].repeat(2)),
            (Uyvy, [90, 81, 240, 81].repeat(2)),
            (Nv12, vec![81, 81, 81, 81, 90, 240]),
            (Yu12, vec![81, 81, 81, 81, 90, 240]),
        ] {
            let planes = packed_planes(&buffer, encoding, Packing::usual(encoding));
            assert_eq!(planes, Some((vec![76; 4], Some(vec![255; 4]))), "{encoding:?}");
        }
    }

    #[test]
    fn the_driver_s_stride_is_followed() {
        for (encoding, stride, buffer) in [
            (Grey, 5, &[1, 2, 9, 9, 9, 3, 4][..]),
            (Yuyv, 6, &[1, 128, 2, 128, 9, 9, 3, 128, 4, 128, 9, 9, 9, 9, 9]),
            (Nv12, 4, &[1, 2, 9, 9, 3, 4, 9, 9, 128, 128, 9, 9]),
            (Yu12, 4, &[1, 2, 9, 9, 3, 4, 9, 9, 128, 9, 128, 9]),
        ] {
            let packing = Packing { stride: Some(stride), range: Range::Full };
            assert_eq!(packed_planes(buffer, encoding, packing), Some((vec![1, 2, 3, 4], None)), "{encoding:?}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_buffer_gives_a_picture_of_the_mode_s_size_or_none(
            buffer in prop::collection::vec(any::<u8>(), 0..200),
            (width, height) in (0..7_u32, 0..7_u32),
            stride in prop::option::of(0..24_usize),
        ) {
            for encoding in ALL {
                let packing = Packing { stride, ..Packing::usual(encoding) };
                if let Some(picture) = picture(&buffer, Mode { width, height, rate: 30, encoding }, packing) {
                    prop_assert_eq!((picture.grey.width(), picture.grey.height()), (width as usize, height as usize));
                }
            }
        }
    }

    #[test]
    fn padded_rows_are_trimmed() {
        let buffer = [[1; 12].as_slice(), &[0; 4], &[2; 12], &[0; 4]].concat();
        let picture =
            picture(&buffer, Mode { width: 12, height: 2, rate: 30, encoding: Grey }, Packing::default()).unwrap();
        assert_eq!((picture.grey.row(0), picture.grey.row(1)), (&[1; 12][..], &[2; 12][..]));
    }

    #[test]
    fn short_and_half_filled_buffers_are_refused() {
        for encoding in ALL {
            assert_eq!(planes(&[128; 3], encoding), None, "{encoding:?}");
            assert_eq!(planes(&[], encoding), None, "{encoding:?}");
        }
        assert_eq!(planes(&[9, 128, 9, 128, 0, 0, 0, 0], Yuyv), None);
    }
}
