//! Light along straight lines through one layer of the pyramid.

use fearless_simd::{Level, dispatch};

use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::scan::pyramid::Layer;

/// Samples are taken this many at a time.
pub const BATCH: usize = 32;
/// Positions are whole numbers of this many binary places.
const PLACES: u32 = 10;
/// Keeps positions and steps within 32 bits, in pixels.
const FARTHEST: f32 = 500_000.0;
const LONGEST_STEP: f32 = 1000.0;

#[derive(Clone, Copy)]
pub struct View<'a> {
    layer: Layer<'a>,
    simd: Level,
}

impl<'a> View<'a> {
    /// The layer is at least 2 by 2.
    pub fn new(layer: Layer<'a>) -> Self {
        Self { layer, simd: Level::new() }
    }

    /// One of the layer's pixels, in pixels of the full image.
    pub fn pixel(&self) -> f32 {
        self.layer.scale
    }

    /// Fills `light`, whose length is a multiple of [`BATCH`], from `first` on. Levels are squared, which undoes
    /// most of a camera's tone curve, so that blur adds up linearly. Beyond the border the edge pixels repeat.
    pub fn line(&self, first: Point, step: Point, light: &mut [f32]) {
        let (first, step) = (first * self.layer.scale.recip() - Point::new(0.5, 0.5), step * self.layer.scale.recip());
        dispatch!(self.simd, _ => {
            for (index, batch) in light.as_chunks_mut().0.iter_mut().enumerate() {
                sample(self.layer.image, first + step * (index * BATCH) as f32, step, batch);
            }
        });
    }
}

#[inline(always)]
fn sample(image: &GreyImage, first: Point, step: Point, light: &mut [f32; BATCH]) {
    let one = (1 << PLACES) as f32;
    let fixed = |pixels: f32, most: f32| (pixels.clamp(-most, most) * one) as i32;
    let last = |size: usize| fixed((size - 1) as f32, FARTHEST) - 1;
    let (left, top, right, bottom) =
        (fixed(first.x, FARTHEST), fixed(first.y, FARTHEST), last(image.width()), last(image.height()));
    let (step_x, step_y) = (fixed(step.x, LONGEST_STEP), fixed(step.y, LONGEST_STEP));
    let (pixels, width) = (image.pixels(), image.width());

    let (mut xs, mut ys, mut places) = ([0; BATCH], [0; BATCH], [0u32; BATCH]);
    for i in 0..BATCH {
        xs[i] = left.wrapping_add(step_x.wrapping_mul(i as i32)).max(0).min(right);
        ys[i] = top.wrapping_add(step_y.wrapping_mul(i as i32)).max(0).min(bottom);
        places[i] = ((ys[i] >> PLACES) as u32).wrapping_mul(width as u32).wrapping_add((xs[i] >> PLACES) as u32);
    }
    let below = &pixels[width..];
    let (mut upper, mut lower) = ([0u16; BATCH], [0u16; BATCH]);
    for i in 0..BATCH {
        let pair = places[i] as usize..places[i] as usize + 2;
        let (low, high) = (&below[pair.clone()], &pixels[pair]);
        (upper[i], lower[i]) = (u16::from_le_bytes([high[0], high[1]]), u16::from_le_bytes([low[0], low[1]]));
    }
    for i in 0..BATCH {
        let share = |position: i32| (position & ((1 << PLACES) - 1)) as f32 / one;
        let along = |pair: u16| {
            let (a, b) = (f32::from(pair & 255), f32::from(pair >> 8));
            a * a + (b * b - a * a) * share(xs[i])
        };
        let (high, low) = (along(upper[i]), along(lower[i]));
        light[i] = (high + (low - high) * share(ys[i])) * (1.0 / (255.0 * 255.0));
    }
}

/// Unlike `max`, one instruction.
#[inline(always)]
pub fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The lowest and the highest. The length is a multiple of 8.
#[inline(always)]
pub fn range(values: &[f32]) -> (f32, f32) {
    let (mut lows, mut highs) = ([f32::MAX; 8], [f32::MIN; 8]);
    for chunk in values.as_chunks::<8>().0 {
        for lane in 0..8 {
            (lows[lane], highs[lane]) = (lower(lows[lane], chunk[lane]), higher(highs[lane], chunk[lane]));
        }
    }
    (lows.into_iter().fold(f32::MAX, lower), highs.into_iter().fold(f32::MIN, higher))
}

/// Sums in eight lanes, which the compiler may not do by itself with floating point. Lengths are multiples of 8.
#[inline(always)]
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    let mut lanes = [0.0; 8];
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        for lane in 0..8 {
            lanes[lane] += a[lane] * b[lane];
        }
    }
    ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]))
}

#[inline(always)]
pub fn add(sums: &mut [f32], values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
}

#[inline(always)]
pub fn remove_mean<const N: usize>(values: &mut [f32; N]) {
    let mean = dot(values, &[1.0; N]) / N as f32;
    values.iter_mut().for_each(|value| *value -= mean);
}

/// Where the top of a parabola through three values lies, from the middle one.
pub fn summit(before: f32, middle: f32, after: f32) -> f32 {
    let bend = 2.0 * middle - before - after;
    if bend > 0.0 { (0.5 * (after - before) / bend).clamp(-0.5, 0.5) } else { 0.0 }
}
