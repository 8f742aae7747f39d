//! The places along a ribbon at which its scans are sampled.

use fearless_simd::{Level, dispatch};

use super::Band;
use super::station::Frame;
use crate::geometry::Point;
use crate::scan::view::{BATCH, View};

/// In elements, beyond the outermost stations: the bars that they missed, and a quiet zone.
const OVERRUN: f32 = 16.0;
const SAMPLES_AN_ELEMENT: f32 = 6.0;
const MOST_LINES_IN_A_BAND: usize = 16;
/// In elements. Letters and weaves seldom keep in line for so long.
const LONG: f32 = 60.0;
/// The correlation of two scans' slopes: above 0.95 across bars, and mostly below 0.8 across anything else.
const LEAST_LIKENESS: f32 = 0.85;

pub struct Track<'a> {
    frame: Frame<'a>,
    start: f32,
    step: f32,
    bars: Vec<Bars>,
    /// Samples in all, before the first station, and from there to the last.
    length: usize,
    overrun: usize,
    barred: f32,
    /// Of the bars in the middle, in the layer's pixels.
    half_height: f32,
}

/// The middle of the bar at each place, and from there to its end: all `x`, then all `y`.
#[derive(Clone, Default)]
struct Bars {
    middle: [[f32; BATCH]; 2],
    down: [[f32; BATCH]; 2],
}

impl<'a> Track<'a> {
    /// `bar` gives the middle of the bar at a `u`, and from there to its end.
    pub fn new(frame: Frame<'a>, element: f32, (first, last): (f32, f32), bar: impl Fn(f32) -> (Point, Point)) -> Self {
        let (step, start) = ((element / SAMPLES_AN_ELEMENT).max(0.5), first - OVERRUN * element);
        let (overrun, barred) = (OVERRUN * element / step, (last - first) / step);
        let length = (barred + 2.0 * overrun) as usize;
        let mut bars = vec![Bars::default(); length.div_ceil(BATCH)];
        for index in 0..length {
            let ((middle, down), bars, lane) =
                (bar(start + index as f32 * step), &mut bars[index / BATCH], index % BATCH);
            Point { x: bars.middle[0][lane], y: bars.middle[1][lane] } = middle;
            Point { x: bars.down[0][lane], y: bars.down[1][lane] } = down;
        }
        let half_height = bar((first + last) / 2.0).1.length() / frame.layer.scale;
        Self { frame, start, step, bars, length, overrun: overrun as usize, barred, half_height }
    }

    /// The mean grey level over a band, for each place; `None` outside the image.
    pub fn levels(&self, (top, bottom): Band) -> Vec<Option<f32>> {
        let most = if bottom - top < 0.1 { 3 } else { MOST_LINES_IN_A_BAND };
        let lines = ((self.half_height * (bottom - top)) as usize).clamp(1, most);
        let (view, mut levels) = (View::new(self.frame.layer), Vec::with_capacity(BATCH * self.bars.len()));
        let image = self.frame.layer.image;
        let [right, foot] = [image.width(), image.height()].map(|pixels| pixels as f32 * view.pixel());
        for Bars { middle, down } in &self.bars {
            let (mut sums, mut counts) = ([0.0; BATCH], [0.0; BATCH]);
            dispatch!(Level::new(), _ => for line in 0..lines {
                let share = top + (bottom - top) * (line as f32 + 0.5) / lines as f32;
                let [mut xs, mut ys] = *middle;
                for i in 0..BATCH {
                    (xs[i], ys[i]) = (xs[i] + down[0][i] * share, ys[i] + down[1][i] * share);
                }
                let levels = view.levels(&xs, &ys);
                for i in 0..BATCH {
                    let seen = f32::from((xs[i] >= 0.0) & (xs[i] < right) & (ys[i] >= 0.0) & (ys[i] < foot));
                    (sums[i], counts[i]) = (sums[i] + seen * levels[i], counts[i] + seen);
                }
            });
            levels.extend(sums.into_iter().zip(counts).map(|(sum, count)| (count > 0.0).then(|| sum / count)));
        }
        levels.truncate(self.length);
        levels
    }

    /// Whether it may hold bars, and not just letters or a weave, by two scans that lie far apart.
    pub fn may_hold_bars(&self, one: &[Option<f32>], other: &[Option<f32>]) -> bool {
        if self.barred > LONG * SAMPLES_AN_ELEMENT {
            return true;
        }
        let slope = |levels: &[Option<f32>]| Some(levels[4]? - levels[0]?);
        let slopes = one.windows(5).zip(other.windows(5)).filter_map(|(one, other)| slope(one).zip(slope(other)));
        let (mut product, mut energies) = (0.0, [0.0; 2]);
        for (a, b) in slopes.skip(self.overrun).take(self.barred as usize) {
            (product, energies) = (product + a * b, [energies[0] + a * a, energies[1] + b * b]);
        }
        product >= LEAST_LIKENESS * (energies[0] * energies[1]).sqrt()
    }

    /// The `u` of a sample.
    pub fn place(&self, sample: f32) -> f32 {
        self.start + sample * self.step
    }

    /// Whether symbols of this many samples leave no room for another.
    pub fn is_covered_by(&self, length: f32) -> bool {
        length > 0.75 * self.barred
    }
}
