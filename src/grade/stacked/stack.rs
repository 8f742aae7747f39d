//! Where each codeword of a stacked symbol lies.

use std::ops::Range;

use super::character::MODULES;
use crate::grade::outline::{BRIDGED_GAP, Ends};
use crate::grade::placement::Placement;
use crate::symbology::pdf417::{self, Cluster, START, STOP, Shape, Side};

pub const QUIET_ZONE: f32 = pdf417::QUIET_ZONE.left as f32;

#[derive(Clone, Copy, Debug)]
pub struct Stack {
    pub shape: Shape,
    pub compact: bool,
}

impl Stack {
    /// In modules.
    pub fn width(self) -> f32 {
        self.shape.width(self.compact) as f32
    }

    pub fn ends(self, placement: &Placement) -> Ends {
        let row = placement.height / self.shape.rows() as f32;
        let stop = if self.compact { 2.0 } else { MODULES + 1.0 };
        Ends {
            left: -1.0..MODULES,
            right: placement.width - stop..placement.width + 1.0,
            inwards: 0.7 * row,
            outwards: 0.7 * row,
            bridged_gap: BRIDGED_GAP,
        }
    }

    /// The stretches whose bars run the full height.
    pub fn full_height_spans(self) -> Vec<Range<f32>> {
        let (start, stop) = (-0.5..MODULES - 0.5, self.width() - MODULES - 0.5..self.width() + 0.5);
        if self.compact { vec![start] } else { vec![start, stop] }
    }

    /// Each row's widths, for a matrix of these codewords.
    pub fn rows(self, codewords: &[u16]) -> Vec<Vec<f32>> {
        let row = |row: usize| {
            let due = (0..self.slots()).filter_map(|slot| self.due(codewords, row, slot));
            let characters = due.flat_map(|value| pdf417::widths(Cluster::of_row(row), value));
            let stop = if self.compact { &[1][..] } else { &STOP[..] };
            START.into_iter().chain(characters).chain(stop.iter().copied()).map(f32::from).collect()
        };
        (0..self.shape.rows()).map(row).collect()
    }

    /// The data columns and the row indicators.
    pub fn slots(self) -> usize {
        self.shape.columns() + if self.compact { 1 } else { 2 }
    }

    pub fn check_codewords(self) -> usize {
        self.shape.level().check_codewords()
    }

    /// The place in the matrix; `None` for a row indicator.
    pub fn cell(self, row: usize, slot: usize) -> Option<usize> {
        (1..=self.shape.columns()).contains(&slot).then(|| row * self.shape.columns() + slot - 1)
    }

    /// What should have been read in that place.
    pub fn due(self, truth: &[u16], row: usize, slot: usize) -> Option<u16> {
        match self.cell(row, slot) {
            Some(cell) => truth.get(cell).copied(),
            None => Some(self.shape.indicator(row, if slot == 0 { Side::Left } else { Side::Right })),
        }
    }
}
