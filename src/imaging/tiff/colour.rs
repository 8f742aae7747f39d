//! What a page's samples mean.

use image::{GrayImage, RgbImage, RgbaImage};

use super::directory::{Directory, tag};
use super::layout::{Layout, Photometric};
use crate::imaging::fault::Fault;
use crate::imaging::picture::{Picture, blended};

pub struct Model {
    space: Space,
    /// Of the sample after the colours.
    alpha: Option<Alpha>,
}

enum Space {
    Grey {
        white_is_zero: bool,
    },
    Palette(Vec<[u8; 3]>),
    Rgb,
    Cmyk,
    /// With the codes for black and white in Y, and for none and full in Cb and in Cr.
    YCbCr([f32; 6]),
}

#[derive(Clone, Copy, PartialEq)]
enum Alpha {
    Premultiplied,
    Straight,
}

impl Model {
    pub fn of(directory: &Directory, layout: &Layout) -> Result<Self, Fault> {
        let space = match layout.photometric {
            Photometric::WhiteIsZero => Space::Grey { white_is_zero: true },
            Photometric::BlackIsZero => Space::Grey { white_is_zero: false },
            Photometric::Palette => Space::Palette(palette(directory, layout.bits)?),
            Photometric::Rgb => Space::Rgb,
            Photometric::Cmyk => Space::Cmyk,
            Photometric::YCbCr if layout.is_jpeg() && !layout.is_planar => Space::Rgb,
            Photometric::YCbCr => {
                let stated = directory.ratios(tag::REFERENCE_BLACK_WHITE);
                let stated = <[f64; 6]>::try_from(stated).map(|codes| codes.map(|code| code as f32));
                Space::YCbCr(stated.unwrap_or([0.0, 255.0, 128.0, 255.0, 128.0, 255.0]))
            }
        };
        let opaque = Self { space, alpha: None };
        let alpha = match directory.number(tag::EXTRA_SAMPLES) {
            _ if layout.samples == opaque.channels() => None,
            Some(1) => Some(Alpha::Premultiplied),
            None | Some(2) => Some(Alpha::Straight),
            Some(_) => None,
        };
        Ok(Self { alpha, ..opaque })
    }

    /// The samples of a pixel that give its colour.
    pub fn channels(&self) -> usize {
        match self.space {
            Space::Grey { .. } | Space::Palette(_) => 1,
            Space::Rgb | Space::YCbCr(_) => 3,
            Space::Cmyk => 4,
        }
    }

    pub fn picture(&self, mut samples: Vec<u8>, layout: &Layout) -> Picture {
        let (width, height, top) = (layout.width as u32, layout.height as u32, (1usize << layout.bits.min(8)) - 1);
        let levels: [u8; 256] = std::array::from_fn(|sample| (sample.min(top) * 255 / top) as u8);
        let pixels = || samples.chunks_exact(layout.samples);
        Picture::from_image(match (&self.space, self.alpha) {
            (&Space::Grey { white_is_zero }, _) if layout.samples == 1 => {
                if white_is_zero || top < 255 {
                    let levels = levels.map(|level| if white_is_zero { !level } else { level });
                    samples.iter_mut().for_each(|sample| *sample = levels[usize::from(*sample)]);
                }
                GrayImage::from_raw(width, height, samples).unwrap_or_default().into()
            }
            (Space::Rgb, _) if (layout.samples, top) == (3, 255) => {
                RgbImage::from_raw(width, height, samples).unwrap_or_default().into()
            }
            (_, None) => {
                let rgb: Vec<_> = pixels().map(|pixel| self.rgb(pixel, &levels)).collect();
                RgbImage::from_raw(width, height, rgb.into_flattened()).unwrap_or_default().into()
            }
            (_, Some(kind)) => {
                let rgba = |pixel: &[u8]| {
                    let alpha = levels[usize::from(pixel[self.channels()])];
                    let cover = if kind == Alpha::Premultiplied { alpha.max(1) } else { 255 };
                    let straight = |level: u8| (u16::from(level) * 255 / u16::from(cover)).min(255) as u8;
                    let [r, g, b] = self.rgb(pixel, &levels).map(straight);
                    [r, g, b, alpha]
                };
                let rgba: Vec<_> = pixels().map(rgba).collect();
                RgbaImage::from_raw(width, height, rgba.into_flattened()).unwrap_or_default().into()
            }
        })
    }

    fn rgb(&self, pixel: &[u8], levels: &[u8; 256]) -> [u8; 3] {
        let level = |channel: usize| levels[usize::from(pixel[channel])];
        match &self.space {
            Space::Grey { white_is_zero } => [if *white_is_zero { !level(0) } else { level(0) }; 3],
            Space::Palette(colours) => colours[usize::from(pixel[0])],
            Space::Rgb => [level(0), level(1), level(2)],
            Space::Cmyk => [0, 1, 2].map(|ink| blended(0, level(3), !level(ink))),
            // ITU-R BT.601.
            Space::YCbCr(codes) => {
                let part = |channel: usize, range: f32| {
                    let (low, high) = (codes[2 * channel], codes[2 * channel + 1]);
                    (f32::from(pixel[channel]) - low) * range / (high - low)
                };
                let (y, cb, cr) = (part(0, 255.0), part(1, 127.0), part(2, 127.0));
                [y + 1.402 * cr, y - 0.344_136 * cb - 0.714_136 * cr, y + 1.772 * cb].map(|level| level.round() as u8)
            }
        }
    }
}

fn palette(directory: &Directory, bits: usize) -> Result<Vec<[u8; 3]>, Fault> {
    let (map, colours) = (directory.numbers(tag::COLOUR_MAP)?, 1 << bits);
    if map.len() < 3 * colours {
        return Err(Fault::damaged("the palette is too short"));
    }
    // The levels should have 16 bits, but some programs write 8.
    let shift = if map.iter().all(|&level| level < 256) { 0 } else { 8 };
    let colour = |index: usize| [0, 1, 2].map(|channel| (map[channel * (map.len() / 3) + index] >> shift) as u8);
    Ok((0..colours).map(colour).collect())
}
