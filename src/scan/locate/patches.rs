//! Places where a matrix symbol may lie: a few tiles each way, all with edges in two directions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4};

use super::field::TileField;
use super::tensor::Tensor;
use crate::geometry::Point;
use crate::ranking::{higher, lower};
use crate::scan::signal::sum;

/// Densities are in grey levels a pixel. Below this lies the noise of a clean picture.
const FAINTEST: f32 = 1.3;
/// A patch stands out from its layer by this factor, so that grain and noise offer none...
const LEAST_PROMINENCE: f32 = 1.5;
/// ...unless it is this dense, as a picture may be all symbol.
const BOLD: f32 = 7.0;
/// Noise is no denser than this. A layer that is, is full of print, which must not lower its own promise.
const MOST_USUAL: f32 = 12.0;
/// The share of a patch's density that the tiles round a broad one have.
const BROAD_SHARE: f32 = 0.5;
/// A layer with fewer tiles than this on a side has too few to judge by, and offers its middle.
const FEW_TILES: usize = 7;
/// A layer this small is not halved again. It also offers its middle for a symbol that fills it.
const LAST_LAYER_TILES: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Point,
    /// The reduction at which it was seen. Modules are likely to be 2 to 7 pixels of that layer.
    pub scale: f32,
    /// Its density as a multiple of its layer's.
    pub promise: f32,
    pub extent: Extent,
    /// How far one direction prevails among its edges, from 0 to 1.
    pub coherence: f32,
}

/// How the density goes on beyond a patch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// On every side.
    Broad,
    /// On two opposite sides alone, as in a line of text.
    Line,
    Spot,
}

/// Numbers for each tile, whose memory is kept from one layer to the next.
#[derive(Default)]
pub struct Densities {
    /// Means of three tiles in a row, and in a column.
    across: Vec<f32>,
    down: Vec<f32>,
    /// Of the three by three tiles round each.
    patches: Vec<f32>,
    /// The mean of those, which is highest in the middle of a symbol.
    smoothed: Vec<f32>,
    spare: Vec<f32>,
}

impl Densities {
    /// A patch is as dense as the emptiest of its three rows and three columns, so a line of small text has little.
    #[inline(always)]
    fn measure(&mut self, field: &TileField) {
        let Self { across, down, patches, smoothed, spare } = self;
        spare.resize(field.count, 0.0);
        for (density, tile) in spare.iter_mut().zip(field.tiles.iter()) {
            *density = tile.weaker_gradient();
        }
        let mean = |a: f32, b: f32, c: f32| (a + b + c) * (1.0 / 3.0);
        let least = |a: f32, b: f32, c: f32| lower(a, lower(b, c));
        in_threes(spare, 1, across, mean);
        in_threes(spare, field.stride, down, mean);
        in_threes(across, field.stride, patches, least);
        in_threes(down, 1, spare, least);
        for (rows, columns) in patches.iter_mut().zip(&*spare) {
            *rows = lower(*rows, *columns);
        }
        in_threes(patches, 1, spare, mean);
        in_threes(spare, field.stride, smoothed, mean);
    }

    fn extent(&self, field: &TileField, index: usize) -> Extent {
        let least = BROAD_SHARE * field.around(index).map(|tile| self.patches[tile]).into_iter().fold(0.0, higher);
        let goes_on = |means: &[f32], step: usize| [index - 2 * step, index + 2 * step].map(|tile| means[tile] > least);
        match (goes_on(&self.down, 1), goes_on(&self.across, field.stride)) {
            ([true, true], [true, true]) if self.patches[index] > least => Extent::Broad,
            ([true, true], [false, false]) | ([false, false], [true, true]) => Extent::Line,
            _ => Extent::Spot,
        }
    }
}

/// Combines each value with those `step` before and after it. The ends, which lie in the border, become 0.
#[inline(always)]
fn in_threes(values: &[f32], step: usize, combined: &mut Vec<f32>, combine: impl Fn(f32, f32, f32) -> f32) {
    combined.resize(values.len(), 0.0);
    let count = values.len() - 2 * step;
    let (before, own, after) = (&values[..count], &values[step..][..count], &values[2 * step..][..count]);
    let inner = &mut combined[step..][..count];
    for index in 0..count {
        inner[index] = combine(before[index], own[index], after[index]);
    }
    combined[..step].fill(0.0);
    combined[step + count..].fill(0.0);
}

pub fn gather(field: &TileField, densities: &mut Densities, patches: &mut Vec<Patch>) {
    dispatch!(Level::new(), _ => densities.measure(field));
    let (smoothed, (columns, rows)) = (&densities.smoothed, field.size());
    let usual = sum(smoothed) / (columns * rows) as f32;
    let least = higher(FAINTEST, lower(LEAST_PROMINENCE * usual, BOLD));
    let mut summits = Vec::new();
    dispatch!(Level::new(), simd => find_summits(simd, smoothed, field.stride, least, &mut summits));
    for index in summits.into_iter().filter(|&index| densities.patches[index] > 0.0) {
        // Of equal neighbours, as in artwork, the first is taken.
        let own = smoothed[index];
        if field
            .around(index)
            .into_iter()
            .all(|other| smoothed[other] < own || smoothed[other] == own && other >= index)
        {
            let (centre, extent) = (field.centre(index), densities.extent(field, index));
            patches.push(Patch {
                centre,
                scale: field.scale,
                promise: own / (lower(usual, MOST_USUAL) + FAINTEST),
                extent,
                coherence: coherence(field, index),
            });
        }
    }
    let middle =
        |scale: f32| Patch { centre: field.middle, scale, promise: 0.0, extent: Extent::Broad, coherence: 0.0 };
    patches.extend((columns.min(rows) < FEW_TILES).then(|| middle(field.scale)));
    patches.extend((columns.max(rows) <= LAST_LAYER_TILES).then(|| middle(2.0 * field.scale)));
}

/// Each tile counts by its gradient and not by the square of that, so that one strong edge cannot outvote the rest.
fn coherence(field: &TileField, index: usize) -> f32 {
    let mut sum = Tensor::default();
    for tile in field.around(index).map(|index| field.tiles.at(index)) {
        sum += tile.scaled((tile.energy + FAINTEST).sqrt().recip());
    }
    sum.coherence()
}

/// The tiles above `least` that none of the four beside them exceeds. The last few, which lie in the border, are left.
#[inline(always)]
fn find_summits<S: Simd>(simd: S, values: &[f32], stride: usize, least: f32, summits: &mut Vec<usize>) {
    const LANES: usize = 4;
    for first in (stride..values.len() - stride - LANES).step_by(LANES) {
        let mut highest = f32x4::splat(simd, least.next_up());
        for beside in [first - stride, first - 1, first + 1, first + stride] {
            highest = highest.max(f32x4::from_slice(simd, &values[beside..][..LANES]));
        }
        let mut found = f32x4::from_slice(simd, &values[first..][..LANES]).simd_ge(highest).to_bitmask();
        while found != 0 {
            summits.push(first + found.trailing_zeros() as usize);
            found &= found - 1;
        }
    }
}
