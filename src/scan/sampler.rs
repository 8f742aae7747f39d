//! Samples one layer of the pyramid, many places at a time.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::scan::pyramid::Layer;

/// Samples are taken this many at a time.
pub const BATCH: usize = 32;
const LANES: usize = 8;
const PARTS: usize = BATCH / LANES;

#[derive(Clone, Copy)]
pub struct LayerSampler<'a> {
    layer: Layer<'a>,
    simd: Level,
}

impl<'a> LayerSampler<'a> {
    /// The layer is at least 2 by 2.
    pub fn new(layer: Layer<'a>) -> Self {
        Self { layer, simd: Level::new() }
    }

    /// One of the layer's pixels, in pixels of the full image.
    pub fn pixel(&self) -> f32 {
        self.layer.scale
    }

    /// Whether a place of the full image lies within the layer.
    pub fn contains(&self, point: Point) -> bool {
        self.layer.image.contains(point * self.layer.scale.recip())
    }

    /// Fills `light`, whose length is a multiple of [`BATCH`], from `first` on. Levels are squared, which undoes
    /// most of a camera's tone curve, so that blur adds up linearly. Beyond the border the edge pixels repeat.
    pub fn line(&self, first: Point, step: Point, light: &mut [f32]) {
        let (first, step) = (first * self.layer.scale.recip() - Point::new(0.5, 0.5), step * self.layer.scale.recip());
        dispatch!(self.simd, simd => {
            let lanes = f32x8::from_slice(simd, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
            for (index, batch) in light.as_chunks_mut().0.iter_mut().enumerate() {
                let mut places = [[lanes; 2]; PARTS];
                for (part, place) in places.iter_mut().enumerate() {
                    let steps = lanes + (index * BATCH + part * LANES) as i32 as f32;
                    *place = [steps * step.x + first.x, steps * step.y + first.y];
                }
                interpolate::<_, true>(simd, self.layer.image, places, batch);
            }
        });
    }

    /// Grey levels from 0 to 255 at any places, whose `x` and `y` are given apart.
    pub fn levels(&self, xs: &[f32; BATCH], ys: &[f32; BATCH]) -> [f32; BATCH] {
        let (shrink, mut levels) = (self.layer.scale.recip(), [0.0; BATCH]);
        dispatch!(self.simd, simd => {
            let mut places = [[f32x8::splat(simd, 0.0); 2]; PARTS];
            for ((place, xs), ys) in places.iter_mut().zip(xs.chunks_exact(LANES)).zip(ys.chunks_exact(LANES)) {
                *place = [f32x8::from_slice(simd, xs) * shrink - 0.5, f32x8::from_slice(simd, ys) * shrink - 0.5];
            }
            interpolate::<_, false>(simd, self.layer.image, places, &mut levels);
        });
        levels
    }
}

/// `places` are counted from the middle of the first pixel.
#[inline(always)]
fn interpolate<S: Simd, const SQUARED: bool>(
    simd: S,
    image: &GreyImage,
    mut places: [[f32x8<S>; 2]; PARTS],
    values: &mut [f32; BATCH],
) {
    let (pixels, width) = (image.pixels(), image.width());
    // Just short of the last pixel, so that each place has one to its right and one below.
    let (right, bottom) = (((width - 1) as i32 as f32).next_down(), ((image.height() - 1) as i32 as f32).next_down());
    let mut firsts = [0; BATCH];
    for ([x, y], firsts) in places.iter_mut().zip(firsts.chunks_exact_mut(LANES)) {
        (*x, *y) = (x.max_precise(0.0).min(right), y.max_precise(0.0).min(bottom));
        let (column, row): (i32x8<S>, i32x8<S>) = (x.to_int(), y.to_int());
        (row * width as i32 + column).store_slice(firsts);
        (*x, *y) = (*x - column.to_float::<f32x8<S>>(), *y - row.to_float::<f32x8<S>>());
    }
    // Slices of one length need only one bounds check between them.
    let below = &pixels[width..];
    let pixels = &pixels[..below.len()];
    let mut squares = [0; BATCH];
    for (square, first) in squares.iter_mut().zip(firsts) {
        let pair = first as u32 as usize..first as u32 as usize + 2;
        let (low, high) = (&below[pair.clone()], &pixels[pair]);
        *square =
            i32::from(u16::from_le_bytes([high[0], high[1]])) | i32::from(u16::from_le_bytes([low[0], low[1]])) << 16;
    }
    for (([x, y], squares), values) in
        places.into_iter().zip(squares.chunks_exact(LANES)).zip(values.chunks_exact_mut(LANES))
    {
        let (squares, mut corners) = (i32x8::from_slice(simd, squares), [x; 4]);
        for (byte, corner) in corners.iter_mut().enumerate() {
            let level: f32x8<S> = ((squares >> (8 * byte as u32)) & 255).to_float();
            *corner = if SQUARED { level * level } else { level };
        }
        let [a, b, c, d] = corners;
        let (upper, lower) = (a + (b - a) * x, c + (d - c) * x);
        let value = upper + (lower - upper) * y;
        (if SQUARED { value * (1.0 / (255.0 * 255.0)) } else { value }).store_slice(values);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slope_is_met_between_pixels_and_its_edge_repeats_beyond_them() {
        let image = GreyImage::from_fn(9, 7, |x, y| (20 * x + 10 * y) as u8);
        let sampler = LayerSampler::new(Layer { image: &image, scale: 2.0 });
        let (first, step) = (Point::new(-3.0, -1.0), Point::new(0.8, 0.6));
        let places: [Point; BATCH] = std::array::from_fn(|at| first + step * at as f32);
        let (levels, mut light) = (sampler.levels(&places.map(|at| at.x), &places.map(|at| at.y)), [0.0; BATCH]);
        sampler.line(first, step, &mut light);
        for ((place, level), light) in places.into_iter().zip(levels).zip(light) {
            let due = 20.0 * (place.x / 2.0 - 0.5).clamp(0.0, 8.0) + 10.0 * (place.y / 2.0 - 0.5).clamp(0.0, 6.0);
            assert!((level - due).abs() < 0.01, "{place:?}: {level}");
            // A mean of squares exceeds the square of the mean by the variance, here at most 10² + 5².
            assert!((-0.1..125.1).contains(&(255.0 * 255.0 * light - due * due)), "{place:?}: {light}");
        }
        for wild in [f32::NAN, f32::INFINITY, f32::MIN] {
            assert!(sampler.levels(&[wild; BATCH], &[wild; BATCH]).iter().all(|level| (0.0..=220.0).contains(level)));
        }
    }
}
