//! Follows a lattice outwards from a probe's window, cell by cell, for as long as the edges keep to it.

use std::collections::VecDeque;
use std::f32::consts::PI;

use fearless_simd::{Level, dispatch};

use super::cell::{CELL, Cell, Edges, bounds, measure, phase};
use super::chart::Mark;
use super::drift::{Drift, terms};
use super::probe::Steps;
use crate::geometry::{Point, Quad};
use crate::scan::sampler::LayerSampler;

/// Cells from the start to the far side of the largest symbol.
pub const FURTHEST: i32 = 37;
const SIDE: usize = 2 * FURTHEST as usize + 3;
/// The four cells round the start.
const FIRST_CELLS: [Cell; 4] = [(0, 0), (-1, 0), (0, -1), (-1, -1)];
/// Of the first cells, in both directions. Letters seldom reach it.
const LEAST_COHERENCE: f32 = 0.2;
/// Of the sixteen cells that are this near the start, so many must keep to it: the more, the more axes have a doubtful
/// spread.
const NEAR: i32 = 2;
const FEWEST_NEAR: [usize; 3] = [9, 11, 12];
/// The cells round a lattice that do not keep to it, for the root of those that do and for each of them.
const MOST_RAGGED: (f32, f32) = (3.6, 0.33);
/// A strip is this many times longer than wide, and its cells fill this share of it.
const STRIP_ELONGATION: f32 = 2.6;
const STRIP_FILL: f32 = 0.55;
/// A cell belongs to the lattice if it has this share of the first cells' coherence, in the phase that was forecast...
const COHERENCE_SHARE: f32 = 0.35;
/// ...and this share of the energy of the cell that it was reached from, or of the first.
const ENERGY_SHARE: f32 = 0.06;
/// Of the phase of a cell with the usual edges, in modules.
const PHASE_DOUBT: f32 = 0.06;
/// With rising and falling edges this far apart, in modules, thin modules cannot be told from fat ones between them.
const DOUBTFUL_SPREAD: f32 = 0.3;
/// Dots have at least this spread along one axis.
const DOT_SPREAD: f32 = 0.22;

pub struct Lattice<'a> {
    pub sampler: LayerSampler<'a>,
    start: Point,
    steps: Steps,
    /// Along each axis.
    drifts: [Drift; 2],
    spreads: [f32; 2],
    /// Of the first cells.
    coherences: [f32; 2],
    energy: f32,
    /// The cells that keep to it.
    pub cells: Vec<Cell>,
    /// Cells to be measured, each with the energy expected of it.
    waiting: VecDeque<(Cell, f32)>,
    is_reached: Vec<bool>,
    pub cells_measured: usize,
}

impl<'a> Lattice<'a> {
    pub fn new(sampler: LayerSampler<'a>, start: Point, steps: Steps) -> Self {
        let mut sums = [Edges::default(); 2];
        for middle in FIRST_CELLS.map(middle) {
            let place = start + steps.right * middle.x + steps.down * middle.y;
            let edges = dispatch!(Level::new(), _ => measure(&sampler, place, steps));
            sums.iter_mut().zip(edges).for_each(|(sum, edges)| *sum += edges);
        }
        let energy = (sums[0].energy + sums[1].energy) / FIRST_CELLS.len() as f32;
        Self {
            sampler,
            start,
            steps,
            drifts: sums.map(|sum| Drift::starting_at(phase(sum.joined(half_turn(sum.spread()))))),
            spreads: sums.map(|sum| sum.spread()),
            coherences: sums.map(|sum| sum.coherence()),
            energy,
            cells: Vec::new(),
            waiting: VecDeque::new(),
            is_reached: Vec::new(),
            cells_measured: FIRST_CELLS.len(),
        }
    }

    /// Whether the cells round the start keep to it. Rising and falling edges far apart may be any stripes.
    pub fn is_borne_out(&mut self) -> bool {
        if self.coherences.iter().any(|&coherence| coherence < LEAST_COHERENCE) {
            return false;
        }
        self.is_reached.resize(SIDE * SIDE, false);
        FIRST_CELLS.into_iter().for_each(|cell| self.reach(cell, self.energy));
        self.grow(NEAR);
        // Cells beyond the picture's edge are not measured, and a small symbol may fill the picture.
        let is_all = self.cells.len() == self.cells_measured - FIRST_CELLS.len() && !self.cells.is_empty();
        is_all || self.cells.len() >= FEWEST_NEAR[self.doubtful_axes()]
    }

    /// Letters that keep to it by chance make a ragged shape, with many cells round it that do not.
    pub fn is_compact(&self) -> bool {
        let count = self.cells.len() as f32;
        let around = (self.cells_measured - FIRST_CELLS.len()) as f32 - count;
        around < MOST_RAGGED.0 * count.sqrt() + MOST_RAGGED.1 * count || self.is_a_strip()
    }

    /// As the long rectangles are.
    pub fn is_a_strip(&self) -> bool {
        let (first, last) = bounds(&self.cells);
        let (width, height) = ((last.0 + 1 - first.0) as f32, (last.1 + 1 - first.1) as f32);
        width.max(height) >= STRIP_ELONGATION * width.min(height)
            && self.cells.len() as f32 >= STRIP_FILL * width * height
    }

    pub fn cell_outlines(&self) -> impl Iterator<Item = Quad> {
        self.cells.iter().map(|&cell| self.round((cell, cell)))
    }

    /// Round all its cells. There is at least one.
    pub fn outline(&self) -> Quad {
        self.round(bounds(&self.cells))
    }

    fn round(&self, (first, last): (Cell, Cell)) -> Quad {
        let at = |x: i32, y: i32| self.at(Point::new(x as f32, y as f32) * CELL as f32);
        let (left, top, right, bottom) = (first.0, first.1, last.0 + 1, last.1 + 1);
        Quad {
            top_left: at(left, top),
            top_right: at(right, top),
            bottom_right: at(right, bottom),
            bottom_left: at(left, bottom),
        }
    }

    /// Where a place on the lattice, in modules from the start, lies in the picture.
    pub fn at(&self, module: Point) -> Point {
        let terms = terms(module);
        let (right, down) = (module.x + self.drifts[0].at(&terms), module.y + self.drifts[1].at(&terms));
        self.start + self.steps.right * right + self.steps.down * down
    }

    /// How far the modules may lie from where [`Self::at`] puts them, the likeliest first.
    pub fn shifts(&self) -> Vec<Point> {
        let [across, down] = self.spreads.map(|spread| if spread.abs() > DOUBTFUL_SPREAD { 0.5 } else { 0.0 });
        // Dots and ink spread alike both ways, so a spread of the other sign has wrapped round.
        let mut shifts = if self.may_be_a_screen() && self.spreads[0] * self.spreads[1] < 0.0 {
            vec![Point::new(across, 0.0), Point::new(0.0, down)]
        } else {
            vec![Point::default(), Point::new(across, down)]
        };
        shifts.dedup();
        shifts
    }

    /// Edges that rise and fall half a module apart both ways are those of dots, or of a screen or a weave. Dots are
    /// not made in great numbers.
    pub fn may_be_a_screen(&self) -> bool {
        self.doubtful_axes() == 2
    }

    fn doubtful_axes(&self) -> usize {
        self.spreads.iter().filter(|spread| spread.abs() > DOUBTFUL_SPREAD).count()
    }

    /// What its modules may be marked by.
    pub fn marks(&self) -> &'static [Mark] {
        if self.spreads.iter().any(|spread| spread.abs() > DOT_SPREAD) {
            &[Mark::Shade, Mark::Dot]
        } else {
            &[Mark::Shade]
        }
    }

    /// Goes no more than `reach` cells from the start, and says whether the lattice goes on beyond that.
    pub fn grow(&mut self, reach: i32) -> bool {
        let mut later = VecDeque::new();
        while let Some((cell @ (x, y), expected)) = self.waiting.pop_front() {
            if !(-reach..reach).contains(&x) || !(-reach..reach).contains(&y) {
                later.push_back((cell, expected));
            } else if let Some(energy) = self.follow(cell, expected) {
                self.cells.push(cell);
                for neighbour in [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)] {
                    self.reach(neighbour, (energy * expected).sqrt().max(ENERGY_SHARE * self.energy));
                }
            }
        }
        self.waiting = later;
        !self.waiting.is_empty()
    }

    fn reach(&mut self, cell: Cell, expected: f32) {
        let index = (cell.1 + FURTHEST + 1) as usize * SIDE + (cell.0 + FURTHEST + 1) as usize;
        if !std::mem::replace(&mut self.is_reached[index], true) {
            self.waiting.push_back((cell, expected));
        }
    }

    /// Learns from a cell that keeps to the lattice, and gives its energy.
    fn follow(&mut self, cell: Cell, expected: f32) -> Option<f32> {
        let middle = middle(cell);
        let place = self.at(middle);
        self.sampler.contains(place).then_some(())?;
        self.cells_measured += 1;
        let step = |by: Point| self.at(middle + by) - place;
        let steps = Steps { right: step(Point::new(1.0, 0.0)), down: step(Point::new(0.0, 1.0)) };
        let edges = dispatch!(Level::new(), _ => measure(&self.sampler, place, steps));
        let phasors = [0, 1].map(|axis| edges[axis].joined(half_turn(self.spreads[axis])));
        let (energy, coherence) =
            (edges[0].energy + edges[1].energy, f32::midpoint(self.coherences[0], self.coherences[1]));
        if energy <= ENERGY_SHARE * expected || phasors[0].x + phasors[1].x < COHERENCE_SHARE * coherence * energy {
            return None;
        }
        let usual = coherence * energy.max(expected) / 2.0;
        for (drift, phasor) in self.drifts.iter_mut().zip(phasors).filter(|(_, phasor)| phasor.length() > 0.0) {
            drift.learn(&terms(middle), phase(phasor), PHASE_DOUBT * (usual / phasor.length()).max(1.0));
        }
        Some(energy)
    }
}

fn middle((x, y): Cell) -> Point {
    Point::new(x as f32 + 0.5, y as f32 + 0.5) * CELL as f32
}

fn half_turn(spread: f32) -> Point {
    let (sine, cosine) = (PI * spread).sin_cos();
    Point::new(cosine, sine)
}
