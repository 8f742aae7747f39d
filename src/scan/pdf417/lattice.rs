//! The symbol characters tried so far, by column and row, and where they say their neighbours lie.
//!
//! No one transform is fitted to the whole symbol: each border between columns is followed through the rows near
//! by, so perspective, curves and creases need no models of their own.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};

use super::character::{Character, Span};
use crate::geometry::Point;
use crate::symbology::pdf417::Cluster;

/// The seed may lie in any column and any row of the largest symbol.
pub const COLUMN_REACH: i32 = 34;
const ROW_REACH: i32 = 96;
/// How many rows up and down have a say in where a border lies. They are taken in so many vectors of so many lanes.
const NEAR_ROWS: i32 = 8;
const VECTORS: usize = 3;
const LANES: usize = 8;
/// Slots in a column, with room for those vectors at both ends.
const ROWS: usize = 2 * ROW_REACH as usize + VECTORS * LANES;
const SLOTS: usize = (2 * COLUMN_REACH as usize + 1) * ROWS;
/// How firmly the slope of a border keeps to that of its neighbour.
const STIFFNESS: f32 = 5.0;
/// A character of this quality is more likely right than not, and others are grown from it.
pub const GOOD: f32 = 0.8;
/// Added to both mismatches, so that the ratio of two tiny ones counts for little.
const MISMATCH_NOISE: f32 = 0.002;
/// Quality is the logarithm of the lead over the next best pattern, which beyond this proves no more...
const FULL_LEAD: f32 = 2.5;
/// ...and this share of that of the lead over the usual wrong pattern...
const BASELINE_SHARE: f32 = 0.7;
/// ...which can condemn a character but not prove it.
const BASELINE_LEAD: (f32, f32) = (-3.0, 1.0);
/// The usual wrong pattern's mismatch follows the good characters slowly, as light and focus change.
const BASELINE_KEPT: f32 = 0.85;
const BASELINE_LEARNT: f32 = 0.15;
/// A character's weight rises from nothing at this quality, where most are wrong...
const WEIGHTLESS: f32 = 0.4;
/// ...to 1 over this much more, where nearly all are right.
const WEIGHT_RISE: f32 = 1.4;
/// A border needs the weight of about one good character.
const LEAST_TRUST: f32 = 0.25;
/// A bend is measured with noise, so it is carried on a little weaker.
const BEND_KEPT: f32 = 0.8;

/// Column 0 is the seed's. Rows are numbered so that row 0 has cluster 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub column: i32,
    pub row: i32,
}

impl Place {
    pub fn cluster(self) -> Cluster {
        Cluster::of_row(self.row.rem_euclid(3) as usize)
    }

    pub fn moved(self, columns: i32, rows: i32) -> Self {
        Self { column: self.column + columns, row: self.row + rows }
    }

    fn slot(self) -> Option<usize> {
        let row = self.row + ROW_REACH + NEAR_ROWS;
        self.is_possible().then(|| (self.column + COLUMN_REACH) as usize * ROWS + row as usize)
    }

    pub fn is_possible(self) -> bool {
        self.column.abs() <= COLUMN_REACH && self.row.abs() <= ROW_REACH
    }
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub place: Place,
    pub character: Character,
    /// Above [`GOOD`] for most characters that were read right; about 0 for anything else.
    pub quality: f32,
    /// The usual mismatch of a wrong pattern hereabouts.
    pub baseline: f32,
    pub tries: u8,
}

impl Cell {
    pub fn new(place: Place, character: Character, baseline: f32) -> Self {
        let (mismatch, rival) = (character.best.mismatch + MISMATCH_NOISE, character.best.rival + MISMATCH_NOISE);
        let quality = (rival / mismatch).ln().min(FULL_LEAD)
            + BASELINE_SHARE * (baseline / mismatch).ln().clamp(BASELINE_LEAD.0, BASELINE_LEAD.1);
        let baseline = if quality > GOOD { BASELINE_KEPT * baseline + BASELINE_LEARNT * rival } else { baseline };
        Self { place, character, quality, baseline, tries: 1 }
    }

    pub fn is_good(&self) -> bool {
        self.quality > GOOD
    }

    /// A good character that is neither the start nor the stop pattern.
    pub fn is_codeword(&self) -> bool {
        self.is_good() && !self.character.best.is_guard()
    }

    /// From 0 to 1.
    pub fn weight(&self) -> f32 {
        ((self.quality - WEIGHTLESS) * WEIGHT_RISE.recip()).clamp(0.0, 1.0).powi(2)
    }
}

/// Where a border between columns crosses the middle of a row.
#[derive(Clone, Copy)]
pub struct Crossing {
    pub point: Point,
    pub down: Point,
}

pub struct Lattice {
    /// Only [`Self::put`] may change a cell's place, span or quality.
    pub cells: Vec<Cell>,
    /// One more than the index of the cell in each place, or 0. A column's rows stand together.
    slots: Vec<u16>,
    /// By slot: the say that a cell has in its borders, and the x and y of its left and its right end.
    says: Vec<f32>,
    ends: [[Vec<f32>; 2]; 2],
}

impl Default for Lattice {
    fn default() -> Self {
        let plane = || vec![0.0; SLOTS];
        Self { cells: Vec::new(), slots: vec![0; SLOTS], says: plane(), ends: [[plane(), plane()], [plane(), plane()]] }
    }
}

impl Lattice {
    pub fn clear(&mut self) {
        for slot in self.cells.drain(..).filter_map(|cell| cell.place.slot()) {
            (self.slots[slot], self.says[slot]) = (0, 0.0);
        }
    }

    pub fn get(&self, place: Place) -> Option<&Cell> {
        self.cells.get(usize::from(self.slots[place.slot()?]).checked_sub(1)?)
    }

    pub fn put(&mut self, cell: Cell) {
        let Some(slot) = cell.place.slot() else { return };
        // The start and stop patterns look the same in every row, so they cannot tell where theirs is.
        self.says[slot] = if cell.character.best.is_guard() { 0.0 } else { cell.weight() };
        if self.says[slot] > 0.0 {
            for ([xs, ys], end) in self.ends.iter_mut().zip([cell.character.span.left, cell.character.span.right]) {
                (xs[slot], ys[slot]) = (end.x, end.y);
            }
        }
        match usize::from(self.slots[slot]).checked_sub(1) {
            Some(index) => self.cells[index] = cell,
            None => {
                self.cells.push(cell);
                self.slots[slot] = self.cells.len() as u16;
            }
        }
    }

    pub fn codewords(&self) -> impl Iterator<Item = &Cell> + Clone {
        self.cells.iter().filter(|cell| cell.is_codeword())
    }

    /// Roughly, how many codewords are sure.
    pub fn sure_codewords(&self) -> f32 {
        self.codewords().map(Cell::weight).sum()
    }

    /// The left border of `place`, as a line through the characters beside it. `down` is what its slope is expected
    /// to be, and `smoothness` how many rows away a character still counts for a quarter.
    pub fn crossing(&self, place: Place, down: Point, smoothness: f32) -> Option<Crossing> {
        dispatch!(Level::new(), simd => self.fit_border(simd, place, down, smoothness))
    }

    #[inline(always)]
    fn fit_border<S: Simd>(&self, simd: S, place: Place, down: Point, smoothness: f32) -> Option<Crossing> {
        let zero = f32x8::splat(simd, 0.0);
        let [mut trust, mut total, mut moment, mut inertia] = [zero; 4];
        // For each axis: where the cells put the border in this row, and the same times their distance.
        let (mut sums, mut levers) = ([zero; 2], [zero; 2]);
        // Sums of small offsets from it keep their precision.
        let origin = self.cells.last()?.character.span.left;
        for (ends, columns) in self.ends.iter().zip([0, -1]) {
            let Some(own) = place.moved(columns, 0).slot() else { continue };
            for vector in 0..VECTORS {
                let slots = own + vector * LANES - NEAR_ROWS as usize..own + (vector + 1) * LANES - NEAR_ROWS as usize;
                let distance = f32x8::from_fn(simd, |lane| (vector * LANES + lane) as f32 - NEAR_ROWS as f32);
                let say =
                    distance.simd_le(NEAR_ROWS as f32).select(f32x8::from_slice(simd, &self.says[slots.clone()]), zero);
                let farness = distance * distance * smoothness.powi(-2) + 1.0;
                let weight = say / (farness * farness);
                (trust, total) = (trust + say, total + weight);
                (moment, inertia) = (moment + weight * distance, inertia + weight * distance * distance);
                for (axis, (origin, down)) in [(origin.x, down.x), (origin.y, down.y)].into_iter().enumerate() {
                    let offset =
                        (f32x8::from_slice(simd, &ends[axis][slots.clone()]) - origin - distance * down) * weight;
                    (sums[axis], levers[axis]) = (sums[axis] + offset, levers[axis] + offset * distance);
                }
            }
        }
        let (total, moment, inertia) = (total.reduce_sum(), moment.reduce_sum(), inertia.reduce_sum() + STIFFNESS);
        let sum = Point::new(sums[0].reduce_sum(), sums[1].reduce_sum());
        let lever = Point::new(levers[0].reduce_sum(), levers[1].reduce_sum());
        let share = (total * inertia - moment * moment).recip();
        (trust.reduce_sum() > LEAST_TRUST).then(|| Crossing {
            point: origin + (sum * inertia - lever * moment) * share,
            down: down + (lever * total - sum * moment) * share,
        })
    }

    /// Where a character lies, if both of its borders are known near by.
    pub fn expected(&self, place: Place, down: Point, smoothness: f32) -> Option<Span> {
        let (left, right) =
            (self.crossing(place, down, smoothness)?, self.crossing(place.moved(1, 0), down, smoothness)?);
        Some(Span { left: left.point, right: right.point, down: left.down.lerp(right.down, 0.5) })
    }

    /// Where the character `columns` to the side of a known one lies, if the row goes on bending as it has.
    pub fn extrapolated(&self, known: Place, columns: i32, down: Point, smoothness: f32) -> Option<Span> {
        let way = columns.signum();
        let border = |back: i32| self.crossing(known.moved(way.max(0) - way * back, 0), down, smoothness);
        let (last, before) = (border(0)?, border(1)?);
        let mut width = last.point - before.point;
        let bend = border(2).map_or(Point::default(), |first| (width - (before.point - first.point)) * BEND_KEPT);
        let (mut near, mut far) = (last.point, last.point);
        for _ in 0..columns.abs() {
            width = width + bend;
            (near, far) = (far, far + width);
        }
        let (left, right) = if way > 0 { (near, far) } else { (far, near) };
        Some(Span { left, right, down: last.down })
    }
}
