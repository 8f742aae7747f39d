//! Follows a few neighbouring bars up and down to their ends.

use crate::geometry::Point;
use crate::scan::pyramid::Layer;
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::scan::signal::{centred, dot};

/// Samples across the bars that are followed together, at three to an element.
const WINDOW: usize = BATCH;
const SAMPLES_AN_ELEMENT: f32 = 3.0;
/// In pixels. Closer samples would only repeat each other.
const FINEST_STEP: f32 = 0.7;
/// Each way from the first. It bounds the work on a line that runs across the whole picture.
const MOST_ROWS: usize = 150;
/// The slant that was guessed weighs as much as one row this many elements off. That of nearer rows is mostly noise.
const GUESS_REACH: f32 = 2.0;
/// Keeps a flat peak of correlation from giving a wild shift.
const LEAST_CURVATURE: f32 = 1e-3;
/// A row still shows the same bars while it correlates with the first by this much...
const LEAST_LIKENESS: f32 = 0.6;
/// ...and keeps this share of its contrast.
const LEAST_CONTRAST: f32 = 0.45;

/// A place on a symbol's centre line, on the axes of its region: `u` across the bars and `v` along them, in pixels.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub u: f32,
    pub v: f32,
    pub half_height: f32,
    /// How far `u` moves for each step of `v` along a bar.
    pub slant: f32,
}

impl Station {
    pub fn lerp(self, other: Self, share: f32) -> Self {
        let mix = |a: f32, b: f32| a + (b - a) * share;
        Self {
            u: mix(self.u, other.u),
            v: mix(self.v, other.v),
            half_height: mix(self.half_height, other.half_height),
            slant: mix(self.slant, other.slant),
        }
    }
}

/// An image seen square to a region's bars.
#[derive(Clone, Copy)]
pub struct Axes<'a> {
    pub layer: Layer<'a>,
    pub origin: Point,
    pub across: Point,
    /// Whether bars are followed across a scratch, and so across the gap to another symbol.
    pub bridges_gaps: bool,
}

impl Axes<'_> {
    pub fn point(&self, u: f32, v: f32) -> Point {
        self.origin + self.across * u + self.along() * v
    }

    pub fn along(&self) -> Point {
        Point::new(-self.across.y, self.across.x)
    }

    #[inline]
    pub fn holds(&self, point: Point) -> bool {
        self.layer.image.contains(point * self.layer.scale.recip())
    }

    /// The bars round `guess`, whose elements are about `element` pixels wide, followed in steps of `stride`.
    /// Also their contrast, as the standard deviation of the grey level.
    pub fn station(&self, guess: Station, element: f32, stride: f32) -> Option<(Station, f32)> {
        let step = (element / SAMPLES_AN_ELEMENT).max(FINEST_STEP);
        let model: [f32; WINDOW] = centred(&self.row::<WINDOW>(guess.u, guess.v, step)?);
        let energy = dot(&model, &model);
        let (mut moment, mut weight, mut ends) = (0.0, 0.0, [0.0; 2]);
        for (end, stride) in ends.iter_mut().zip([-stride, stride]) {
            let mut misses = 0;
            for v in (1..=MOST_ROWS).map(|row| row as f32 * stride) {
                let prior = GUESS_REACH * GUESS_REACH * element * element;
                let offset = v * (moment + guess.slant * prior) / (weight + prior);
                let Some(row) = self.row::<{ WINDOW + 2 }>(guess.u + offset, guess.v + v, step) else { break };
                if let Some(shift) = alignment(&model, energy, &row) {
                    (moment, weight) = (moment + v * (offset + shift * step), weight + v * v);
                    (*end, misses) = (v, 0);
                } else if misses == usize::from(self.bridges_gaps) {
                    break;
                } else {
                    misses += 1;
                }
            }
        }
        let (middle, slant) = ((ends[0] + ends[1]) / 2.0, if weight > 0.0 { moment / weight } else { guess.slant });
        let half_height = (ends[1] - ends[0] + stride) / 2.0;
        Some((
            Station { u: guess.u + slant * middle, v: guess.v + middle, half_height, slant },
            (energy / WINDOW as f32).sqrt(),
        ))
    }

    fn row<const N: usize>(&self, u: f32, v: f32, step: f32) -> Option<[f32; N]> {
        let (centre, pace) = (self.point(u, v), self.across * step);
        if !self.holds(centre) {
            return None;
        }
        let place = |index: usize| centre + pace * (index as i32 as f32 - (N - 1) as f32 / 2.0);
        let (mut xs, mut ys, mut row) = ([0.0; BATCH], [0.0; BATCH], [0.0; N]);
        for index in 0..BATCH {
            Point { x: xs[index], y: ys[index] } = place(index);
        }
        row[..BATCH].copy_from_slice(&LayerSampler::new(self.layer).levels(&xs, &ys));
        for (index, level) in row.iter_mut().enumerate().skip(BATCH) {
            *level = self.layer.image.sample(place(index) * self.layer.scale.recip());
        }
        Some(row)
    }
}

/// By how many samples `row` has moved against `model`, if it shows the same bars.
fn alignment(model: &[f32; WINDOW], energy: f32, row: &[f32; WINDOW + 2]) -> Option<f32> {
    let rows: [[f32; WINDOW]; 3] = [centred(row), centred(&row[1..]), centred(&row[2..])];
    let products = rows.map(|row| dot(model, &row));
    let [before, here, after] =
        [0, 1, 2].map(|shift| products[shift] / (energy * dot(&rows[shift], &rows[shift])).sqrt().max(f32::EPSILON));
    let alike = before.max(here).max(after) > LEAST_LIKENESS
        && products.iter().any(|&product| product > LEAST_CONTRAST * energy);
    let curvature = (2.0 * here - before - after).max(LEAST_CURVATURE);
    alike.then(|| (0.5 * (after - before) / curvature).clamp(-1.0, 1.0))
}
