//! Fitting the reader's outline to the ends of the bars.
//!
//! A reader reports the part of a symbol that it could read. Grading only that part would flatter the rest.

use std::ops::Range;

use super::placement::Placement;
use super::statistics::mean;
use super::surface::{Stations, Surface};
use crate::geometry::{Point, Quad};

/// All in modules.
const SAMPLE_STEP: f32 = 0.25;
const ROW_STEP: f32 = 0.5;
/// A scratch or a void up to this high does not end the bars.
pub const BRIDGED_GAP: f32 = 2.0;
/// One row may still be missed, for noise.
pub const NO_GAP: f32 = 1.5 * ROW_STEP;
/// How like the middle of the symbol a row must be, as a correlation.
const MIN_LIKENESS: f32 = 0.6;

/// The stretches at the two ends of a symbol that look the same at every height, and how far a corner may move.
pub struct Ends {
    pub left: Range<f32>,
    pub right: Range<f32>,
    pub inwards: f32,
    pub outwards: f32,
    pub bridged_gap: f32,
}

pub fn fitted(surface: &Surface, placement: Placement, ends: &Ends) -> Placement {
    let corners = |span: &Range<f32>, x: f32| {
        let tracker = Tracker::new(surface, &placement, span.clone());
        [(-1.0, 0.0), (1.0, placement.height)].map(|(direction, y)| {
            let end = tracker.end(direction, placement.height / 2.0 + ends.outwards, ends.bridged_gap);
            end.filter(|end| (y - end.y) * direction <= ends.inwards)
                .map_or(Point::new(x, y), |end| end + Point::new(x, 0.0))
        })
    };
    let mut sides = [corners(&ends.left, 0.0), corners(&ends.right, placement.width)];
    match_heights(&mut sides);
    let [[top_left, bottom_left], [top_right, bottom_right]] =
        sides.map(|side| side.map(|at| placement.point(at.x, at.y)));
    Placement::new(Quad { top_left, top_right, bottom_right, bottom_left }, placement.width).unwrap_or(placement)
}

/// Where damage has hidden one corner, the other side knows the height.
fn match_heights(sides: &mut [[Point; 2]; 2]) {
    let height = |side: &[Point; 2]| side[1].y - side[0].y;
    let (short, tall) = if height(&sides[0]) < height(&sides[1]) { (0, sides[1]) } else { (1, sides[0]) };
    let lack = height(&tall) - height(&sides[short]);
    if lack > 0.25 * height(&tall) {
        let [top, bottom] = &mut sides[short];
        let (above, below) = ((top.y - tall[0].y).max(0.0), (tall[1].y - bottom.y).max(0.0));
        top.y -= lack * above / (above + below);
        bottom.y += lack * below / (above + below);
    }
}

/// Follows one stretch of bars up or down from the middle of the symbol.
struct Tracker<'a> {
    surface: &'a Surface<'a>,
    placement: &'a Placement,
    stations: Stations,
    /// The stretch at the middle, less its mean.
    pattern: Vec<f32>,
    energy: f32,
}

#[derive(Clone, Copy)]
struct Match {
    shift: f32,
    /// The row's contrast, as a share of the pattern's.
    strength: f32,
    likeness: f32,
}

impl<'a> Tracker<'a> {
    fn new(surface: &'a Surface<'a>, placement: &'a Placement, span: Range<f32>) -> Self {
        let stations = Stations::over(span, SAMPLE_STEP);
        let rows =
            [-1.0, 0.0, 1.0].map(|step| surface.line(placement, placement.height * (0.5 + 0.05 * step), stations));
        let mut pattern: Vec<f32> =
            (0..stations.count).map(|at| rows.iter().map(|row| row[at]).sum::<f32>() / 3.0).collect();
        let level = mean(pattern.iter().copied()).unwrap_or(0.0);
        pattern.iter_mut().for_each(|value| *value -= level);
        let energy = pattern.iter().map(|value| value * value).sum();
        Self { surface, placement, stations, pattern, energy }
    }

    /// How far the bars have drifted sideways where they end, and the height there. `None` if they pass `limit`.
    fn end(&self, direction: f32, limit: f32, bridged_gap: f32) -> Option<Point> {
        let height = |distance: f32| self.placement.height / 2.0 + direction * distance;
        let (mut reached, mut distance, mut shift, mut strength) = (0.0, 0.0, 0.0, 1.0);
        let mut row = Vec::new();
        let holds = |found: Match, strength: f32| found.likeness > MIN_LIKENESS && found.strength > strength / 2.0;
        while distance - reached < bridged_gap {
            distance += ROW_STEP;
            if !self
                .surface
                .image
                .contains(self.placement.point(self.stations.x(self.stations.count as f32 / 2.0), height(distance)))
            {
                break;
            }
            let found = self.compare(height(distance), shift, &mut row);
            if holds(found, strength) {
                (reached, shift) = (distance, found.shift);
                // Slowly, so as to follow the light but not the fading end of the bars.
                strength += (found.strength - strength) * 0.05;
            }
            if reached > limit {
                return None;
            }
        }
        let mut beyond = reached + ROW_STEP;
        for _ in 0..5 {
            let middle = (reached + beyond) / 2.0;
            let inside = self.surface.image.contains(self.placement.point(self.stations.start + shift, height(middle)));
            let on_bars = inside && holds(self.compare(height(middle), shift, &mut row), strength);
            *(if on_bars { &mut reached } else { &mut beyond }) = middle;
        }
        Some(Point::new(shift, height((reached + beyond) / 2.0)))
    }

    /// The best match of the row at `y`, within one sample of `shift`.
    fn compare(&self, y: f32, shift: f32, row: &mut Vec<f32>) -> Match {
        let stations = Stations {
            start: self.stations.start + shift - SAMPLE_STEP,
            count: self.stations.count + 2,
            ..self.stations
        };
        self.surface.fill(self.placement, y, stations, row);
        let product = |offset: usize| self.pattern.iter().zip(&row[offset..]).map(|(a, b)| a * b).sum::<f32>();
        let [left, here, right] = [0, 1, 2].map(product);
        let (offset, product) = match left.max(right) {
            other if other <= here * 1.02 => (1, here),
            other => (if left > right { 0 } else { 2 }, other),
        };
        let values = &row[offset..][..self.stations.count];
        let level = mean(values.iter().copied()).unwrap_or(0.0);
        let energy: f32 = values.iter().map(|value| (value - level) * (value - level)).sum();
        let (strength, likeness) = (product / self.energy, product / (self.energy * energy).sqrt());
        Match { shift: shift + (offset as f32 - 1.0) * SAMPLE_STEP, strength, likeness }
    }
}
