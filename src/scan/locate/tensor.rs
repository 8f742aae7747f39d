//! How strong the gradients in each tile of an image are, and which way they point.

use std::ops::AddAssign;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i16x16, i32x8, u8x32, u16x16};

use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::ranking::higher;

/// A tile's side, in pixels of its layer.
pub const TILE: usize = 8;
/// The rows of a tile that are compared with the next one. They hold every remainder of 4, so that the edges of
/// artwork cannot all fall between them.
const ROWS: [usize; 4] = [0, 3, 5, 6];

/// The structure tensor, as a mean over pixels. The gradient's angle is doubled, so that opposite edges add up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tensor {
    /// The squared gradient, in grey levels a pixel.
    pub energy: f32,
    pub cosine: f32,
    pub sine: f32,
}

impl Tensor {
    /// 1 where all edges are parallel, 0 where no direction prevails.
    pub fn coherence(self) -> f32 {
        (self.cosine * self.cosine + self.sine * self.sine).sqrt() / self.energy.max(f32::MIN_POSITIVE)
    }

    /// The gradient in the direction where it is least. It is large only where edges cross.
    #[inline(always)]
    pub fn weaker_gradient(self) -> f32 {
        /// Only drawn edges are this parallel. Those that cross them may have fallen between the [`ROWS`], so the
        /// tile keeps a share of its energy.
        const PERFECT: f32 = 0.01;
        const KEPT_SHARE: f32 = 0.01;
        let weaker = 0.5 * (self.energy - (self.cosine * self.cosine + self.sine * self.sine).sqrt());
        (if weaker < PERFECT && self.sine == 0.0 { KEPT_SHARE * self.energy } else { higher(weaker, 0.0) }).sqrt()
    }

    /// The unit direction across the edges, pointing rightwards.
    pub fn across(self) -> Point {
        let length = (self.cosine * self.cosine + self.sine * self.sine).sqrt();
        let cosine = if length > 0.0 { (self.cosine / length).clamp(-1.0, 1.0) } else { 1.0 };
        Point::new((0.5 + 0.5 * cosine).sqrt(), (0.5 - 0.5 * cosine).sqrt().copysign(self.sine))
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self { energy: self.energy * factor, cosine: self.cosine * factor, sine: self.sine * factor }
    }
}

impl AddAssign for Tensor {
    fn add_assign(&mut self, other: Self) {
        self.energy += other.energy;
        self.cosine += other.cosine;
        self.sine += other.sine;
    }
}

/// Tiles that are worked on at once.
pub const LANES: usize = 8;

/// The tensors of many tiles, with each part in a list of its own for vector instructions.
#[derive(Default)]
pub struct Tensors {
    pub energy: Vec<f32>,
    cosine: Vec<f32>,
    sine: Vec<f32>,
}

impl Tensors {
    /// Makes `count` of them, and enough more that all lanes can be taken from any of those on.
    pub fn zero(&mut self, count: usize) {
        for part in [&mut self.energy, &mut self.cosine, &mut self.sine] {
            part.clear();
            part.resize(count + LANES, 0.0);
        }
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Tensor {
        Tensor { energy: self.energy[index], cosine: self.cosine[index], sine: self.sine[index] }
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = Tensor> {
        let parts = self.energy.iter().zip(&self.cosine).zip(&self.sine);
        parts.map(|((&energy, &cosine), &sine)| Tensor { energy, cosine, sine })
    }

    #[inline(always)]
    pub fn energies<S: Simd>(&self, simd: S, first: usize) -> f32x8<S> {
        f32x8::from_slice(simd, &self.energy[first..first + LANES])
    }

    /// Energy, cosine and sine.
    #[inline(always)]
    pub fn lanes<S: Simd>(&self, simd: S, first: usize) -> [f32x8<S>; 3] {
        let (cosine, sine) = (&self.cosine[first..first + LANES], &self.sine[first..first + LANES]);
        [self.energies(simd, first), f32x8::from_slice(simd, cosine), f32x8::from_slice(simd, sine)]
    }

    #[inline(always)]
    pub fn set_lanes<S: Simd>(&mut self, first: usize, [energy, cosine, sine]: [f32x8<S>; 3], factors: f32x8<S>) {
        (energy * factors).store_slice(&mut self.energy[first..first + LANES]);
        (cosine * factors).store_slice(&mut self.cosine[first..first + LANES]);
        (sine * factors).store_slice(&mut self.sine[first..first + LANES]);
    }
}

/// The pixels across the tiles that are measured at once, and across those whose sums fit into one vector.
const CHUNK: usize = LANES * TILE;
const HALF: usize = CHUNK / 2;

/// The pairs of pixel rows that are compared.
type Rows<'a> = [[&'a [u8]; 2]; ROWS.len()];

/// Measures the row of tiles whose top is the pixel row `top` into `tiles`, from `first` on. Up to [`LANES`] after them
/// become zero. The image is at least 2 by 2.
pub fn measure_row(image: &GreyImage, top: usize, tiles: &mut Tensors, first: usize) {
    const MEAN: f32 = 0.5 / (TILE * ROWS.len()) as f32;
    let rows = ROWS.map(|row| (top + row).min(image.height() - 2)).map(|y| [image.row(y), image.row(y + 1)]);
    let whole = (image.width() - 1) / CHUNK;
    let mut ends = [[[0; CHUNK + 1]; 2]; ROWS.len()];
    for (padded, row) in ends.as_flattened_mut().iter_mut().zip(rows.as_flattened()) {
        // Past the right edge the last pixel repeats.
        *padded = [row[row.len() - 1]; CHUNK + 1];
        padded[..row.len() - whole * CHUNK].copy_from_slice(&row[whole * CHUNK..]);
    }
    let ends = ends.each_ref().map(|[upper, lower]| [&upper[..], lower]);
    let rest = (image.width() - whole * CHUNK).div_ceil(TILE);
    dispatch!(Level::new(), simd => {
        for chunk in 0..whole {
            tiles.set_lanes(first + chunk * LANES, sums(simd, &rows, chunk * CHUNK), f32x8::splat(simd, MEAN));
        }
        let factors = f32x8::from_fn(simd, |lane| if lane < rest { MEAN } else { 0.0 });
        tiles.set_lanes(first + whole * LANES, sums(simd, &ends, 0), factors);
    });
}

/// Energy, cosine and sine of the chunk that starts at `x`, from sums of products of the two diagonal differences.
#[inline(always)]
fn sums<S: Simd>(simd: S, rows: &Rows, x: usize) -> [f32x8<S>; 3] {
    let mut halves = [[i32x8::splat(simd, 0); 3]; 2];
    for [upper, lower] in rows {
        let (upper, lower) = (&upper[x..=x + CHUNK], &lower[x..=x + CHUNK]);
        for (half, [falling, rising, mixed]) in halves.iter_mut().enumerate() {
            let (upper, lower) = (in_threes(simd, &upper[half * HALF..]), in_threes(simd, &lower[half * HALF..]));
            for x in 0..2 {
                let (down, up) = (lower[x + 1] - upper[x], lower[x] - upper[x + 1]);
                *falling += simd.pairwise_dot_product_i16x16(down, down);
                *rising += simd.pairwise_dot_product_i16x16(up, up);
                *mixed += simd.pairwise_dot_product_i16x16(down, up);
            }
        }
    }
    // Each tile has two neighbouring lanes.
    let mut parts = [f32x8::splat(simd, 0.0); 3];
    for (index, part) in parts.iter_mut().enumerate() {
        let (even, odd) = halves[0][index].deinterleave(halves[1][index]);
        *part = (even + odd).to_float();
    }
    let [falling, rising, mixed] = parts;
    [falling + rising, mixed * -2.0, falling - rising]
}

/// Every other pixel of half a chunk: from the first, from the second and from the third.
#[inline(always)]
fn in_threes<S: Simd>(simd: S, row: &[u8]) -> [i16x16<S>; 3] {
    let row = &row[..=HALF];
    let pairs: u16x16<S> = u8x32::from_slice(simd, &row[..HALF]).bitcast();
    let later: u16x16<S> = u8x32::from_slice(simd, &row[1..]).bitcast();
    [(pairs & 255).bitcast(), (pairs >> 8).bitcast(), (later >> 8).bitcast()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tile_of_a_slope_has_its_gradient_at_any_width() {
        for width in [9, 32, 33, 41, 64, 65, 73] {
            let slope = GreyImage::from_fn(width, 9, |x, y| (3 * x + 4 * y) as u8);
            let mut tiles = Tensors::default();
            tiles.zero(width.div_ceil(TILE));
            measure_row(&slope, 0, &mut tiles, 0);
            assert!(tiles.iter().skip(width.div_ceil(TILE)).all(|tile| tile.energy == 0.0), "{width}");
            for tile in tiles.iter().take((width - 1) / TILE) {
                assert_eq!(tile.energy, 25.0, "{width}");
                assert!(tile.across().distance(Point::new(0.6, 0.8)) < 1e-3, "{width}: {tile:?}");
            }
        }
    }
}
