//! An image together with copies of it at half, a quarter, ... of its size.

use fearless_simd::{Level, dispatch};

use crate::imaging::GreyImage;

/// No symbol fits in a copy whose longer side is shorter than this.
const SHORTEST_LONG_SIDE: usize = 64;
const SHORTEST_SHORT_SIDE: usize = 8;

/// The reduced copies, whose memory is kept from one image to the next.
#[derive(Default)]
pub struct Reductions(Vec<GreyImage>);

impl Reductions {
    pub fn of<'a>(&'a mut self, image: &'a GreyImage) -> Pyramid<'a> {
        let mut spare = std::mem::take(&mut self.0).into_iter();
        loop {
            let larger = self.0.last().unwrap_or(image);
            let (width, height) = (larger.width() / 2, larger.height() / 2);
            if width.max(height) < SHORTEST_LONG_SIDE || width.min(height) < SHORTEST_SHORT_SIDE {
                return Pyramid { image, reductions: &self.0 };
            }
            let mut pixels = spare.next().map(GreyImage::into_pixels).unwrap_or_default();
            pixels.resize(width * height, 0);
            dispatch!(Level::new(), _ => halve(larger, width, &mut pixels));
            self.0.push(GreyImage::from_pixels(width, height, pixels).unwrap_or_default());
        }
    }
}

#[inline(always)]
fn halve(larger: &GreyImage, width: usize, pixels: &mut [u8]) {
    for (y, row) in pixels.chunks_exact_mut(width).enumerate() {
        let (upper, lower) = (larger.row(2 * y).as_chunks::<2>().0, larger.row(2 * y + 1).as_chunks::<2>().0);
        for ((pixel, upper), lower) in row.iter_mut().zip(upper).zip(lower) {
            let (upper, lower) = (u16::from_le_bytes(*upper), u16::from_le_bytes(*lower));
            *pixel = (((upper & 255) + (upper >> 8) + (lower & 255) + (lower >> 8) + 2) >> 2) as u8;
        }
    }
}

#[derive(Clone, Copy)]
pub struct Pyramid<'a> {
    pub image: &'a GreyImage,
    reductions: &'a [GreyImage],
}

/// One of a pyramid's images. Each of its pixels stands for `scale` by `scale` pixels of the full image.
#[derive(Clone, Copy)]
pub struct Layer<'a> {
    pub image: &'a GreyImage,
    pub scale: f32,
}

impl<'a> Pyramid<'a> {
    /// From the full image down.
    pub fn layers(self) -> impl Iterator<Item = Layer<'a>> {
        let images = std::iter::once(self.image).chain(self.reductions);
        images.enumerate().map(|(depth, image)| Layer { image, scale: (1u64 << depth) as f32 })
    }

    /// The smallest layer whose pixels are no larger than `pixels` of the full image.
    pub fn layer(self, pixels: f32) -> Layer<'a> {
        let full = Layer { image: self.image, scale: 1.0 };
        self.layers().take_while(|layer| layer.scale <= pixels).last().unwrap_or(full)
    }
}
