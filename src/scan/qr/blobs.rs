//! Finders whose rings blur has levelled: a core, a shelf of half its depth round it, and light beyond.

use std::f32::consts::FRAC_1_SQRT_2;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x32};

use super::seeds::Seed;
use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::ranking::{higher, lower};
use crate::scan::pyramid::{Layer, Pyramid};
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::scan::signal::{dot, extremes, summit};

/// Cores are sought in the layer where a module has about one pixel. These sizes are tried.
const MODULES: [f32; 4] = [0.8, 1.0, 1.25, 1.55];
/// The shelf lies this many pixels from the core, and differs from it by at least so many grey levels.
const SHELF: usize = 2;
const LEAST_DEPTH: u8 = 15;
/// As a share of the depth from the deepest side.
const SHALLOWEST_SIDE: f32 = 0.3;
const LANES: usize = 32;
/// In modules: the core's side, the gap, the ring and the separator. They allow for a square's corners.
const RADII: [f32; 4] = [0.7, 2.2, 3.3, 4.5];
const DIRECTIONS: usize = BATCH / RADII.len();
/// As shares of the rise from the core to the separator: how high the shelf may lie, and how uneven it may be.
const SHELF_HEIGHTS: std::ops::RangeInclusive<f32> = 0.4..=0.9;
const MOST_UNEVENNESS: f32 = 0.5;
/// Most pits are letters. A glance at one size between the others rules them out, if it allows this much more.
const MIDDLE_MODULE: f32 = 1.12;
const MOST_GLANCED_UNEVENNESS: f32 = 1.5 * MOST_UNEVENNESS;
const USUAL_SHELF: f32 = 0.62;
const STEEPEST_SHELF: f32 = 0.22;

/// Those of the blurred finders that suit this layer.
pub fn seeds(pyramid: Pyramid, layer: Layer) -> Vec<Seed> {
    let (image, sampler) = (layer.image, LayerSampler::new(pyramid.layer(layer.scale / 2.0)));
    let mut pits = Vec::new();
    dispatch!(Level::new(), simd => find_pits(simd, image, &mut pits));
    let seed = |(centre, inverted): (Point, bool)| {
        let glance = Shelf::round(&sampler, centre * layer.scale, MIDDLE_MODULE * layer.scale, inverted)?;
        (glance.unevenness <= MOST_GLANCED_UNEVENNESS).then_some(())?;
        let of_size = |module: f32| {
            let (centre, module) = (centre * layer.scale, module * layer.scale);
            let misfit = shelf_misfit(&sampler, centre, module, inverted)?;
            Some(Seed {
                centre,
                axes: [Point::new(module, 0.0), Point::new(0.0, module)],
                inverted,
                is_blurred: true,
                misfit,
            })
        };
        MODULES.into_iter().filter_map(of_size).min_by(|a, b| a.misfit.total_cmp(&b.misfit))
    };
    pits.into_iter().filter_map(|pixel| core_at(image, pixel)).filter_map(seed).collect()
}

/// The pixels that are darker, or lighter, than the four that lie a shelf's distance away and than the four next to them.
#[inline(always)]
fn find_pits<S: Simd>(simd: S, image: &GreyImage, pits: &mut Vec<usize>) {
    let (pixels, width) = (image.pixels(), image.width());
    let Some(last) = pixels.len().checked_sub(SHELF * (width + 1) + LANES) else { return };
    let depth = u8x32::splat(simd, LEAST_DEPTH);
    for first in (SHELF * (width + 1)..=last).step_by(LANES) {
        let (own, (lowest, highest)) = (load(simd, pixels, first), range_round(simd, image, first, SHELF));
        let (dark, light) = (lowest.saturating_sub(own).simd_ge(depth), own.saturating_sub(highest).simd_ge(depth));
        if (dark | light).to_bitmask() != 0 {
            let (lowest, highest) = range_round(simd, image, first, 1);
            let mut found = (dark & own.simd_le(lowest) | light & own.simd_ge(highest)).to_bitmask();
            while found != 0 {
                pits.push(first + found.trailing_zeros() as usize);
                found &= found - 1;
            }
        }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, pixels: &[u8], first: usize) -> u8x32<S> {
    u8x32::from_slice(simd, &pixels[first..first + LANES])
}

/// For each pixel from `first` on, the lowest and the highest of those that lie `reach` to its four sides.
#[inline(always)]
fn range_round<S: Simd>(simd: S, image: &GreyImage, first: usize, reach: usize) -> (u8x32<S>, u8x32<S>) {
    let (pixels, rows) = (image.pixels(), reach * image.width());
    let (left, right) = (load(simd, pixels, first - reach), load(simd, pixels, first + reach));
    let (above, below) = (load(simd, pixels, first - rows), load(simd, pixels, first + rows));
    (left.min(right).min(above.min(below)), left.max(right).max(above.max(below)))
}

/// Its centre and whether it is light, if the pit is about as deep from all sides.
fn core_at(image: &GreyImage, pixel: usize) -> Option<(Point, bool)> {
    let (pixels, width) = (image.pixels(), image.width());
    let inverted = pixels[pixel] > pixels[pixel + SHELF];
    let rise = |other: usize| (f32::from(pixels[other]) - f32::from(pixels[pixel])) * if inverted { -1.0 } else { 1.0 };
    let (mut least, mut most) = (f32::MAX, 0.0);
    for step in [1, width, width - 1, width + 1] {
        let (one, other) =
            (higher(rise(pixel + step), rise(pixel + 2 * step)), higher(rise(pixel - step), rise(pixel - 2 * step)));
        (least, most) = (lower(least, lower(one, other)), higher(most, higher(one, other)));
    }
    let offset = |step: usize| 0.5 + summit(-rise(pixel - step), 0.0, -rise(pixel + step));
    let centre = || Point::new((pixel % width) as f32 + offset(1), (pixel / width) as f32 + offset(width));
    (least >= SHALLOWEST_SIDE * most).then(|| (centre(), inverted))
}

/// How far the light round a core is from that of a blurred finder with modules of this size, if it is near at all.
pub fn shelf_misfit(sampler: &LayerSampler, centre: Point, module: f32, inverted: bool) -> Option<f32> {
    let Shelf { height, unevenness, slope } = Shelf::round(sampler, centre, module, inverted)?;
    let is_shelf = SHELF_HEIGHTS.contains(&height) && unevenness <= MOST_UNEVENNESS && slope < STEEPEST_SHELF;
    is_shelf.then_some(slope + 0.5 * unevenness + (height - USUAL_SHELF).abs())
}

/// In shares of the rise from the core to the separator.
struct Shelf {
    height: f32,
    unevenness: f32,
    /// From the gap to the ring.
    slope: f32,
}

impl Shelf {
    /// `None` if there is no rise.
    fn round(sampler: &LayerSampler, centre: Point, module: f32, inverted: bool) -> Option<Self> {
        const fn offsets(turn: usize) -> [f32; BATCH] {
            const COSINES: [f32; DIRECTIONS] =
                [1.0, FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2, -1.0, -FRAC_1_SQRT_2, 0.0, FRAC_1_SQRT_2];
            let (mut offsets, mut at) = ([0.0; BATCH], 0);
            while at < BATCH {
                offsets[at] = RADII[at / DIRECTIONS] * COSINES[(at + turn) % DIRECTIONS];
                at += 1;
            }
            offsets
        }
        let [mut xs, mut ys] = const { [offsets(0), offsets(2)] };
        xs.iter_mut().for_each(|x| *x = centre.x + module * *x);
        ys.iter_mut().for_each(|y| *y = centre.y + module * *y);
        let (mut light, sign) = (sampler.levels(&xs, &ys), if inverted { -1.0 } else { 1.0 });
        light.iter_mut().for_each(|level| *level = sign * level.powi(2));
        let [core, gap, ring, separator] = light.as_chunks::<DIRECTIONS>().0 else { return None };
        let mean = |values: &[f32; DIRECTIONS]| dot(values, &[1.0 / DIRECTIONS as f32; DIRECTIONS]);
        let (floor, rise) = (mean(core), mean(separator) - mean(core));
        let shelf: [f32; DIRECTIONS] = std::array::from_fn(|at| 0.5 * (gap[at] + ring[at]) - floor);
        let (lowest, highest) = extremes(&shelf);
        (rise > 0.0).then(|| Self {
            height: mean(&shelf) / rise,
            unevenness: (highest - lowest) / rise,
            slope: (mean(ring) - mean(gap)) / rise,
        })
    }
}
