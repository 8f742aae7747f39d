//! Scan lines over the symbol's full height, each read by the reference decode (ISO/IEC 15438, J.3 and J.4).

use super::character::{Character, MODULES, Quality};
use super::stack::{QUIET_ZONE, Stack};
use crate::grade::aperture::{Head, Sweep};
use crate::grade::profile::ScanProfile;
use crate::grade::surface::Stations;
use crate::grade::trace::OUTLINE_TOLERANCE;
use crate::symbology::pdf417::{START, STOP};

/// How far, in modules, a character may begin from where its neighbours put it.
const TIMING_TOLERANCE: f32 = 1.2;

pub struct Line {
    /// In rows from the top.
    pub height: f32,
    pub has_start: bool,
    pub has_stop: bool,
    pub reads: Vec<Read>,
    pub cuts: Vec<f32>,
}

/// One codeword on one line.
#[derive(Clone, Copy)]
pub struct Read {
    /// The nearest row that uses the codeword's cluster.
    pub row: usize,
    /// 0 is the left row indicator; the right one follows the data columns.
    pub slot: usize,
    pub value: u16,
    pub quality: Quality,
    pub growth: f32,
}

pub fn sweep(head: &Head, stack: Stack, lines_per_row: usize) -> Vec<Line> {
    let count = stack.shape.rows() * lines_per_row;
    let (placement, pitch) = (&head.placement, head.placement.height / count as f32);
    let margin = (QUIET_ZONE - head.diameter / 2.0).max(0.5);
    let stations = Stations::over(-margin..placement.width + margin, head.step());
    let mut lines = Vec::with_capacity(count);
    head.sweep(Sweep { first: pitch / 2.0, pitch, count }, stations, |y, values| {
        lines.push(Line::read(
            &ScanProfile::of(values, stations),
            stack,
            y / placement.height * stack.shape.rows() as f32,
        ));
    });
    lines
}

impl Line {
    fn read(profile: &ScanProfile, stack: Stack, height: f32) -> Self {
        let stop_at = MODULES * (stack.slots() + 1) as f32;
        let pattern =
            |x: f32, widths: &[u8]| Character::near(profile, x, OUTLINE_TOLERANCE).filter(|found| found.is(widths));
        let (start, stop) = (pattern(0.0, &START), pattern(stop_at, &STOP).filter(|_| !stack.compact));
        let mut line = Self {
            height,
            has_start: start.is_some(),
            has_stop: stop.is_some(),
            reads: Vec::new(),
            cuts: profile.cuts().collect(),
        };
        // How far the characters have drifted from their nominal places, as a lens or a curved label makes them.
        let Some(mut drift) = start.map(|start| start.end() - MODULES).or(stop.map(|stop| stop.start() - stop_at))
        else {
            return line;
        };
        line.reads.reserve(stack.slots());
        for slot in 0..stack.slots() {
            let nominal = MODULES * (slot + 1) as f32;
            let Some(character) = Character::near(profile, nominal + drift, TIMING_TOLERANCE) else { continue };
            let Some((cluster, value, growth)) = character.codeword() else { continue };
            if (character.end() - nominal - MODULES - drift).abs() < 0.8 {
                drift = character.end() - nominal - MODULES;
            }
            let nearby = (height as usize).saturating_sub(1)..(height as usize + 2).min(stack.shape.rows());
            if let Some(row) = nearby.into_iter().find(|row| row % 3 == cluster.index()) {
                line.reads.push(Read { row, slot, value, quality: character.quality(), growth });
            }
        }
        line
    }

    /// Whether it counts towards the codeword yield (ISO/IEC 15415; 15438, G.2 for the compact form).
    pub fn qualifies(&self, stack: Stack) -> bool {
        let is_outer = |row: usize| row == 0 || row + 1 >= stack.shape.rows();
        let touches_outer_row = is_outer(self.height as usize) || self.reads.iter().any(|read| is_outer(read.row));
        let both = self.has_start && self.has_stop;
        // Codewords are read only on a line that has one of the two patterns.
        both || (!self.reads.is_empty() && (stack.compact || !touches_outer_row))
    }

    /// How far the line lies below the middle of the row that it read, in rows.
    pub fn offset(&self, read: &Read) -> f32 {
        self.height - (read.row as f32 + 0.5)
    }
}
