//! Dark and light runs along a line of pixels, and the finder's pattern among them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i16x16, i32x8};

/// A pixel is compared with the mean of those within this reach. So short a reach brings out rings that blur has all
/// but levelled; wide runs are seen better in a smaller layer.
const REACH: usize = 3;
const WINDOW: i16 = 2 * REACH as i16 + 1;
const WORD: usize = u64::BITS as usize;
const LANES: usize = 16;

/// Keeps its memory from line to line.
#[derive(Default)]
pub struct Runs {
    /// Both may be longer than the present line needs.
    levels: Vec<i16>,
    /// Where each run starts, and the line's end. The first run is light, and may be empty.
    edges: Vec<i32>,
    edge_count: usize,
    /// The first of each five runs that are roughly in a finder's ratio.
    fives: Vec<usize>,
}

impl Runs {
    /// A run ends where a pixel lies on the other side of the mean by more than `noise` grey levels.
    pub fn measure(&mut self, pixels: &[u8], noise: i16) {
        let (length, padded) = (pixels.len(), pixels.len().next_multiple_of(WORD) + 2 * REACH);
        self.levels.resize(self.levels.len().max(padded), 0);
        self.edges.resize(self.edges.len().max(padded + 2 * WORD), 0);
        let (levels, edges) = (&mut self.levels[..padded], &mut self.edges[..]);
        let mut count = dispatch!(Level::new(), simd => {
            levels[..REACH].fill(pixels[0].into());
            levels[REACH..].iter_mut().zip(pixels).for_each(|(level, &pixel)| *level = pixel.into());
            levels[REACH + length..].fill(pixels[length - 1].into());
            find_edges(simd, levels, WINDOW * noise, edges)
        });
        count -= edges[..count].iter().rev().take_while(|&&edge| edge as usize >= length).count();
        (edges[count], self.edge_count) = (length as i32, count + 1);
    }

    /// Every five runs that could be a line through a finder's centre.
    pub fn crossings(&mut self, tolerance: f32) -> impl Iterator<Item = Crossing> {
        self.fives.clear();
        dispatch!(Level::new(), simd => find_fives(simd, &self.edges, self.edge_count, tolerance, &mut self.fives));
        let crossings = self.fives.iter().filter_map(|&first| self.crossing(first));
        crossings.filter(move |crossing| crossing.misfit <= tolerance)
    }

    /// The one whose middle run holds this pixel.
    pub fn crossing_at(&self, pixel: usize) -> Option<Crossing> {
        self.crossing(self.edges[..self.edge_count].partition_point(|&edge| edge as usize <= pixel).checked_sub(3)?)
    }

    fn crossing(&self, first: usize) -> Option<Crossing> {
        let mut edges: [i32; 6] = *self.edges[first..self.edge_count].first_chunk()?;
        // With no quiet zone, the ring may merge with what lies outside it on one side.
        let (left, right) = (edges[1] - edges[0], edges[5] - edges[4]);
        let is_open = left.max(right) > 2 * left.min(right) + 1;
        if is_open {
            (edges[0], edges[5]) = (edges[1] - left.min(right), edges[4] + left.min(right));
        }
        let inverted = first.is_multiple_of(2);
        let sign = if inverted { -1 } else { 1 };
        let level = |run: usize| sign * self.levels[REACH + (edges[run] + edges[run + 1]) as usize / 2];
        let (left_ring, left_gap, core, right_gap, right_ring) = (level(0), level(1), level(2), level(3), level(4));
        // The core is the darkest, as blur fills it least, and the two sides are alike.
        let (paler, duller) = (left_gap.max(right_gap) - core, left_gap.min(right_gap) - core);
        let is_even = (5 * duller >= 2 * paler) & (2 * (left_ring - right_ring).abs() <= paler + duller);
        if (duller < LEAST_CONTRAST) | !is_even | (2 * (core - left_ring.min(right_ring)) > paler) | (edges[1] == 0) {
            return None;
        }
        // Distances between like edges, which spreading ink does not change.
        let module = (edges[4] - edges[0] + edges[5] - edges[1]) as f32 / 12.0;
        let off =
            |run: usize, due: f32| (((edges[run + 2] - edges[run]) as f32 - due * module).abs() - ROUNDING) / module;
        let misfit =
            off(0, 2.0).max(off(1, 4.0)).max(off(2, 4.0)).max(off(3, 2.0)) + if is_open { OPEN_MISFIT } else { 0.0 };
        let centre = edges[1..5].iter().sum::<i32>() as f32 / 4.0;
        Some(Crossing { centre, module, misfit, inverted, contrast: duller })
    }
}

/// Between a finder's core and the gap round it, in grey levels.
const LEAST_CONTRAST: i16 = 6;
/// What whole pixels alone may add to a distance.
const ROUNDING: f32 = 0.5;
/// What an open ring adds to the misfit.
const OPEN_MISFIT: f32 = 0.45;
/// A finder with more pixels across is left to a smaller layer.
pub const WIDEST: i32 = 32;

/// Runs in about the ratio 1:1:3:1:1.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    /// In pixels along the line.
    pub centre: f32,
    pub module: f32,
    /// The largest departure from the ratio, in modules.
    pub misfit: f32,
    /// The middle run is light.
    pub inverted: bool,
    /// Between the core and the gap round it, in grey levels.
    pub contrast: i16,
}

/// `edges` goes on past the first `count`. The ratio is judged as [`Runs::crossing`] does, many fives at a time.
#[inline(always)]
fn find_fives<S: Simd>(simd: S, edges: &[i32], count: usize, tolerance: f32, fives: &mut Vec<usize>) {
    const AT_ONCE: usize = 8;
    for first in (0..count.saturating_sub(5)).step_by(AT_ONCE) {
        let (edges, mut six) = (&edges[first..][..AT_ONCE + 5], [i32x8::splat(simd, 0); 6]);
        for (place, edge) in six.iter_mut().enumerate() {
            *edge = i32x8::from_slice(simd, &edges[place..][..AT_ONCE]);
        }
        let (left, right) = (six[1] - six[0], six[5] - six[4]);
        let rings = left.min(right + 1) + right.min(left + 1);
        let (core, whole, lopsided) = (six[3] - six[2], six[4] - six[1] + rings, (six[2] - six[1]) - (six[4] - six[3]));
        let has_core = (core * 9).simd_ge(whole * 2) & (core * 5).simd_le(whole * 3);
        let is_even = (lopsided.max(-lopsided) * 9).simd_le(whole + 3);
        let is_open = left.max(right).simd_gt(left.min(right) * 2 + 1);
        let (left, right) = (is_open.select(left.min(right), left), is_open.select(left.min(right), right));
        // In twelfths of a pixel, of which a module has as many as the two spans between like edges have pixels.
        let (module, mut off) = ((six[4] - six[1]) * 2 + left + right, i32x8::splat(simd, 0));
        for (distance, due) in
            [(six[2] - six[1] + left, 2), (six[3] - six[1], 4), (six[4] - six[2], 4), (six[4] - six[3] + right, 2)]
        {
            let error = distance * 12 - module * due;
            off = off.max(error.max(-error));
        }
        let allowed = is_open.select(f32x8::splat(simd, tolerance - OPEN_MISFIT), f32x8::splat(simd, tolerance));
        let is_near =
            (off - 1).to_float::<f32x8<S>>().simd_le(module.to_float::<f32x8<S>>() * allowed + 12.0 * ROUNDING);
        let mut found = (whole.simd_ge(7) & whole.simd_le(WIDEST) & has_core & is_even & is_near).to_bitmask();
        while found != 0 {
            fives.push((first + found.trailing_zeros() as usize).min(count));
            found &= found - 1;
        }
    }
}

/// Fills `edges` from its second place on, and gives the count with the first.
#[inline(always)]
fn find_edges<S: Simd>(simd: S, levels: &[i16], threshold: i16, edges: &mut [i32]) -> usize {
    /// Edges are written so many at a time, needed or not, as a loop's end would be guessed wrong.
    const AT_ONCE: usize = 8;
    let mut count = 1;
    let mut was_dark = 0;
    for first in (0..levels.len() - 2 * REACH).step_by(WORD) {
        let (mut darker, mut lighter, levels) = (0, 0, &levels[first..][..WORD + 2 * REACH]);
        for part in (0..WORD).step_by(LANES) {
            let mut excess = i16x16::from_slice(simd, &levels[part + REACH..][..LANES]) * WINDOW;
            for step in 0..=2 * REACH {
                excess -= i16x16::from_slice(simd, &levels[part + step..][..LANES]);
            }
            darker |= excess.simd_lt(-threshold).to_bitmask() << part;
            lighter |= excess.simd_gt(threshold).to_bitmask() << part;
        }
        // Pixels that are neither keep the colour before them: a carry runs through those that follow a dark one.
        let neither = !(darker | lighter);
        let dark = darker | neither & !neither.wrapping_add(darker << 1 | was_dark);
        let mut changes = dark ^ (dark << 1 | was_dark);
        let end = count + changes.count_ones() as usize;
        while count < end {
            for edge in &mut edges[count..][..AT_ONCE] {
                *edge = first as i32 + changes.trailing_zeros() as i32;
                changes &= changes.wrapping_sub(1);
            }
            count += AT_ONCE;
        }
        count = end;
        was_dark = dark >> (WORD - 1);
    }
    count
}
