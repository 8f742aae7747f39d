//! The tiles of one layer, and which of them lie among many parallel edges.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, mask32x8};

use super::tensor::{LANES, TILE, Tensor, Tensors, measure_row};
use crate::geometry::Point;
use crate::scan::pyramid::Layer;

/// Gradients weaker than about 1.5 grey levels a pixel are taken for noise.
const FAINTEST_ENERGY: f32 = 2.5;
/// Shaken PDF417 with low rows falls to about this.
const LEAST_COHERENCE: f32 = 0.16;
/// A tile counts as having edges if it has this share of the energy of the busiest one in its line.
const BUSY_SHARE: f32 = 0.08;
/// Of five tiles in a line across the edges. One may lie within a wide bar or space.
const FEWEST_BUSY: f32 = 4.0;
/// Empty tiles round the field, so that neighbours need no bounds of their own.
const BORDER: usize = 2;

#[derive(Default)]
pub struct TileField {
    /// Tiles in a row, with the border.
    pub stride: usize,
    /// All tiles, with the border. The lists are a little longer.
    pub count: usize,
    /// Pixels of the full image to one of this layer.
    pub scale: f32,
    /// Of the layer, in pixels of the full image.
    pub middle: Point,
    pub tiles: Tensors,
    /// Of three rows in turn: each tile's tensor brought to about the same energy, so that one strong edge cannot
    /// outvote its neighbours.
    votes: Tensors,
    /// The mean vote round each striped tile, and zero for all others.
    pub stripes: Tensors,
    /// The indices of the striped tiles, in order.
    pub striped: Vec<usize>,
}

impl TileField {
    pub fn measure(&mut self, layer: Layer) {
        let (columns, rows) = (layer.image.width().div_ceil(TILE), layer.image.height().div_ceil(TILE));
        self.stride = columns + 2 * BORDER;
        self.count = self.stride * (rows + 2 * BORDER);
        self.scale = layer.scale;
        self.middle = Point::new(layer.image.width() as f32, layer.image.height() as f32) * (layer.scale / 2.0);
        self.tiles.zero(self.count);
        for row in 0..rows {
            measure_row(layer.image, row * TILE, &mut self.tiles, (row + BORDER) * self.stride + BORDER);
        }
    }

    /// Finds which of the tiles that were measured are striped.
    pub fn find_stripes(&mut self) {
        let ((columns, rows), room) = (self.size(), self.stride + LANES);
        self.striped.clear();
        self.stripes.zero(self.count);
        self.votes.zero(3 * room);
        dispatch!(Level::new(), simd => for row in BORDER..=BORDER + rows {
            for column in (0..self.stride).step_by(LANES) {
                let tiles = self.tiles.lanes(simd, row * self.stride + column);
                let factors = (tiles[0] + FAINTEST_ENERGY).recip();
                let factors = tiles[0].simd_gt(FAINTEST_ENERGY).select(factors, f32x8::splat(simd, 0.0));
                self.votes.set_lanes(row % 3 * room + column, tiles, factors);
            }
            for column in (BORDER..BORDER + columns).step_by(LANES) {
                let first = (row - 1) * self.stride + column;
                if row > BORDER && self.tiles.energies(simd, first).simd_gt(FAINTEST_ENERGY).any_true() {
                    self.add_stripes(simd, first, column);
                }
            }
        });
    }

    /// For [`LANES`] tiles from `first` on, as far as their row goes. The votes are those round that row.
    #[inline(always)]
    fn add_stripes<S: Simd>(&mut self, simd: S, first: usize, column: usize) {
        let mut sums = [f32x8::splat(simd, 0.0); 3];
        for row in 0..3 {
            for beside in column - 1..column + 2 {
                let votes = self.votes.lanes(simd, row * (self.stride + LANES) + beside);
                sums = [sums[0] + votes[0], sums[1] + votes[1], sums[2] + votes[2]];
            }
        }
        let [energy, cosine, sine] = sums;
        let is_coherent = (cosine * cosine + sine * sine).simd_ge(energy * energy * LEAST_COHERENCE.powi(2));
        let is_in_row = mask32x8::from_bitmask(simd, (1 << LANES.min(self.stride - column)) - 1);
        let is_striped = is_coherent & is_in_row & self.is_among_edges(simd, first, cosine, sine);
        self.stripes.set_lanes(first, sums, ones(simd, is_striped) * (1.0 / 9.0));
        let mut found = is_striped.to_bitmask();
        while found != 0 {
            self.striped.push(first + found.trailing_zeros() as usize);
            found &= found - 1;
        }
    }

    /// A lone edge or line is coherent too, but has nothing beside it.
    #[inline(always)]
    fn is_among_edges<S: Simd>(&self, simd: S, first: usize, cosine: f32x8<S>, sine: f32x8<S>) -> mask32x8<S> {
        let (is_upright, is_rising) = (cosine.simd_gt(0.0), sine.simd_gt(0.0));
        let (is_straight, own) = (cosine.abs().simd_gt(sine.abs()), self.tiles.energies(simd, first));
        let mut line = [own; 5];
        for (energy, place) in line.iter_mut().zip([-2, -1, 1, 2]) {
            let mut ways = [own; 4];
            for (way, step) in ways.iter_mut().zip([1, self.stride, self.stride + 1, self.stride - 1]) {
                *way = self.tiles.energies(simd, first.wrapping_add_signed(place * step as isize));
            }
            *energy = is_straight.select(is_upright.select(ways[0], ways[1]), is_rising.select(ways[2], ways[3]));
        }
        let enough = (line[0].max(line[1]).max(line[2]).max(line[3]).max(own) * BUSY_SHARE).max(FAINTEST_ENERGY);
        let mut busy = f32x8::splat(simd, 0.0);
        for energy in line {
            busy += ones(simd, energy.simd_gt(enough));
        }
        busy.simd_ge(FEWEST_BUSY) & own.simd_gt(enough)
    }

    /// Columns and rows, without the border.
    pub fn size(&self) -> (usize, usize) {
        (self.stride - 2 * BORDER, self.count / self.stride - 2 * BORDER)
    }

    #[inline(always)]
    pub fn is_striped(&self, index: usize) -> bool {
        self.stripes.energy[index] > 0.0
    }

    /// The three by three tiles round one, itself included.
    #[inline(always)]
    pub fn around(&self, index: usize) -> [usize; 9] {
        let (above, below) = (index - self.stride, index + self.stride);
        [above - 1, above, above + 1, index - 1, index, index + 1, below - 1, below, below + 1]
    }

    /// The sum of the stripes of the five by five tiles round one, how many of them are striped, and the sum of those
    /// tiles' gradients.
    #[inline(always)]
    pub fn stripes_round<S: Simd>(&self, simd: S, index: usize) -> (Tensor, f32, f32) {
        let mut sums = [f32x8::splat(simd, 0.0); 5];
        for row in 0..5 {
            let first = index + row * self.stride - 2 * (self.stride + 1);
            let [energy, cosine, sine] = self.stripes.lanes(simd, first);
            let counts = ones(simd, energy.simd_gt(0.0));
            let gradients = counts * self.tiles.energies(simd, first).sqrt();
            sums = [sums[0] + energy, sums[1] + cosine, sums[2] + sine, sums[3] + counts, sums[4] + gradients];
        }
        let [energy, cosine, sine, count, gradients] = sums.map(|sum| (sum[0] + sum[1]) + (sum[2] + sum[3]) + sum[4]);
        (Tensor { energy, cosine, sine }, count, gradients)
    }

    /// A tile's side in pixels of the full image.
    pub fn tile_pixels(&self) -> f32 {
        TILE as f32 * self.scale
    }

    pub fn centre(&self, index: usize) -> Point {
        let place = |tiles: usize| (tiles as u32 as f32 - BORDER as f32 + 0.5) * self.tile_pixels();
        let (column, row) = self.column_and_row(index);
        Point::new(place(column), place(row))
    }

    /// With the border. Division is several times as quick in 32 bits, which hold the tiles of any picture.
    #[inline(always)]
    pub fn column_and_row(&self, index: usize) -> (usize, usize) {
        ((index as u32 % self.stride as u32) as usize, (index as u32 / self.stride as u32) as usize)
    }

    /// At a place that is counted in tiles, with the border.
    #[inline(always)]
    pub fn is_striped_at(&self, place: Point) -> bool {
        let column = usize::from(place.x as u16);
        let index = usize::from(place.y as u16) * self.stride + column;
        (column < self.stride) & self.stripes.energy.get(index).is_some_and(|&energy| energy > 0.0)
    }
}

#[inline(always)]
fn ones<S: Simd>(simd: S, mask: mask32x8<S>) -> f32x8<S> {
    mask.select(f32x8::splat(simd, 1.0), f32x8::splat(simd, 0.0))
}
