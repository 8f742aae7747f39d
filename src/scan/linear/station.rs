//! Follows a few neighbouring bars up and down to their ends.

use fearless_simd::{Level, Simd, dispatch};

use crate::geometry::Point;
use crate::scan::pyramid::Layer;
use crate::scan::row::Row;
use crate::scan::sampler::{BATCH, LayerSampler};

/// Samples across the bars that are followed together, at three to an element.
const WINDOW: usize = BATCH;
const SAMPLES_AN_ELEMENT: f32 = 3.0;
/// In pixels. Closer samples would only repeat each other.
const FINEST_STEP: f32 = 0.7;
/// Each way from the first. It bounds the work on a line that runs across the whole picture.
const MOST_ROWS: usize = 150;
/// The slant that was guessed weighs as much as one row this many elements off. That of nearer rows is mostly noise.
const GUESS_REACH: f32 = 2.0;
/// Where the bars' height is known, they are followed this far out in two leaps, and only then stride by stride.
const LEAPS: f32 = 0.66;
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
        dispatch!(Level::new(), simd => self.follow(simd, guess, element, stride))
    }

    #[inline(always)]
    fn follow<S: Simd>(&self, simd: S, guess: Station, element: f32, stride: f32) -> Option<(Station, f32)> {
        let (sampler, step) = (LayerSampler::new(self.layer), (element / SAMPLES_AN_ELEMENT).max(FINEST_STEP));
        let model = self.row(simd, &sampler, self.point(guess.u, guess.v), step)?.centred();
        let (energy, prior) = (model.dot(model), (GUESS_REACH * element).powi(2));
        let leap = if self.bridges_gaps { ((LEAPS / 2.0 * guess.half_height / stride) as usize).max(1) } else { 1 };
        let (mut moment, mut weight, mut ends) = (0.0, 0.0, [0.0; 2]);
        for (end, stride) in ends.iter_mut().zip([-stride, stride]) {
            // In strides: the last row that was looked at, and how far off the next is.
            let (mut last, mut ahead, mut misses) = (0, leap, 0);
            while last < MOST_ROWS {
                let v = (last + ahead) as f32 * stride;
                let offset = v * (moment + guess.slant * prior) / (weight + prior);
                let row = self.row(simd, &sampler, self.point(guess.u + offset, guess.v + v), step);
                if let Some(row) = row
                    && let Some(shift) = alignment(model, energy, row)
                {
                    (moment, weight) = (moment + v * (offset + shift * step), weight + v * v);
                    (*end, misses, last) = (v, 0, last + ahead);
                    ahead = if last < 2 * leap { ahead } else { 1 };
                } else if ahead > 1 {
                    ahead = 1;
                } else if row.is_none() || misses == usize::from(self.bridges_gaps) {
                    break;
                } else {
                    (misses, last) = (misses + 1, last + 1);
                }
            }
        }
        let (middle, slant) = ((ends[0] + ends[1]) / 2.0, if weight > 0.0 { moment / weight } else { guess.slant });
        let half_height = (ends[1] - ends[0] + stride) / 2.0;
        let station = Station { u: guess.u + slant * middle, v: guess.v + middle, half_height, slant };
        Some((station, (energy / WINDOW as f32).sqrt()))
    }

    #[inline(always)]
    fn row<S: Simd>(&self, simd: S, sampler: &LayerSampler, centre: Point, step: f32) -> Option<Row<S>> {
        if !self.holds(centre) {
            return None;
        }
        let offsets = (Row::shares(simd) - 0.5) * (step * WINDOW as f32);
        let (xs, ys) = (offsets * self.across.x + centre.x, offsets * self.across.y + centre.y);
        Some(Row::new(simd, &sampler.levels(&xs.samples(), &ys.samples())))
    }
}

/// By how many samples `row` has moved against `model`, if it shows the same bars.
#[inline(always)]
fn alignment<S: Simd>(model: Row<S>, energy: f32, row: Row<S>) -> Option<f32> {
    // Shifting the row changes its sums only at the ends. The model's mean is 0.
    let row = row.centred();
    let (squares, [first, .., last]) = (row.dot(row), row.samples());
    let shifted =
        |gained: f32, lost: f32| squares + gained * gained - lost * lost - (gained - lost).powi(2) / WINDOW as f32;
    let products = [model.dot(row.earlier()), model.dot(row), model.dot(row.later())];
    let energies = [shifted(first, last), squares, shifted(last, first)];
    let has_contrast = products.iter().any(|&product| product > LEAST_CONTRAST * energy);
    let [before, here, after] = [0, 1, 2].map(|at| products[at] / (energy * energies[at]).max(1.0).sqrt());
    let curvature = (2.0 * here - before - after).max(LEAST_CURVATURE);
    (has_contrast && before.max(here).max(after) > LEAST_LIKENESS)
        .then(|| (0.5 * (after - before) / curvature).clamp(-1.0, 1.0))
}
