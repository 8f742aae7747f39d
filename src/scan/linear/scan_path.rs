//! The places along a ribbon at which its scans are sampled.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::station::Axes;
use crate::geometry::Point;
use crate::scan::row::Row;
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::scan::signal::{add, centred, dot};

/// In elements, beyond the outermost stations: the bars that they missed, and a quiet zone.
const OVERRUN: f32 = 16.0;
/// Three or more then fall on a narrow element.
pub const SAMPLES_AN_ELEMENT: f32 = 6.0;
/// In pixels. Closer samples would only repeat each other.
const FINEST_STEP: f32 = 0.5;
/// More lines would take little more noise away.
const MOST_LINES_IN_A_BAND: usize = 12;
/// A band below this height is one of many, and must be cheap.
const THIN: f32 = 0.1;
const LINES_IN_A_THIN_BAND: usize = 3;
/// A slope is taken over this many samples, about an element, so that noise counts for little.
const SLOPE_SPAN: usize = 5;
/// The correlation of two scans' slopes: above 0.95 across bars, and mostly below 0.8 across anything else.
const LEAST_LIKENESS: f32 = 0.85;
/// Lines along the path that are searched for a gap between symbols: two to an element, so that a gap of one module
/// is met, but no more than this.
const GAP_LINES_AN_ELEMENT: f32 = 2.0;
const MOST_GAP_LINES: usize = 200;
/// Shares of the path's length at which a gap must show.
const GAP_PLACES: [f32; 5] = [0.5, 0.1, 0.9, 0.3, 0.7];
/// One of them may lie between two symbols of a row, or where the path strays.
const MOST_GAP_MISSES: usize = 1;
/// A line in a gap keeps less than this share of the contrast of the lines above and below it, even where blur has
/// half filled the gap.
const GAP_CONTRAST: f32 = 0.7;
/// So many lines, three elements, are the least that a symbol takes up.
const GAP_REACH: usize = 6;
/// The path runs straight for so many samples, little more than an element.
const STRAIGHT: usize = 8;
/// The weight of a sample beyond the image, which counts only where its band has no other.
const UNSEEN: f32 = 1e-3;

/// A stretch of the bars' height, from -1 at one end to 1 at the other.
pub type Band = (f32, f32);

/// The mean grey level over a band, at each place of a path.
pub struct Levels {
    pub values: Vec<f32>,
    /// The places that lie within the image.
    pub seen: Range<usize>,
}

impl Levels {
    /// At the nearest place.
    pub fn at(&self, place: f32) -> f32 {
        self.values[((place + 0.5) as usize).min(self.values.len() - 1)]
    }

    /// There is at least one scan.
    pub fn mean(scans: &[&Self]) -> Self {
        let mut values = vec![0.0; scans[0].values.len()];
        scans.iter().for_each(|scan| add(&mut values, &scan.values));
        values.iter_mut().for_each(|sum| *sum /= scans.len() as f32);
        Self { values, seen: scans[0].seen.clone() }
    }
}

pub struct ScanPath<'a> {
    axes: Axes<'a>,
    start: f32,
    step: f32,
    bars: Vec<Bars>,
    /// Samples in all, before the first station, and from there to the last.
    length: usize,
    overrun: usize,
    barred: f32,
    /// Of the bars in the middle, in the layer's pixels.
    half_height: f32,
    /// The same in elements.
    half_elements: f32,
}

/// The middle of the bar at each place, and from there to its end: all `x`, then all `y`.
#[derive(Clone, Default)]
struct Bars {
    middle: [[f32; BATCH]; 2],
    down: [[f32; BATCH]; 2],
}

impl<'a> ScanPath<'a> {
    /// `bar` gives the middle of the bar at a `u`, and from there to its end.
    pub fn new(axes: Axes<'a>, element: f32, (first, last): (f32, f32), bar: impl Fn(f32) -> (Point, Point)) -> Self {
        let (step, start) = ((element / SAMPLES_AN_ELEMENT).max(FINEST_STEP), first - OVERRUN * element);
        let (overrun, barred) = (OVERRUN * element / step, (last - first) / step);
        let length = (barred + 2.0 * overrun) as usize;
        let mut bars = vec![Bars::default(); length.div_ceil(BATCH)];
        let mut from = bar(start);
        for first in (0..length).step_by(STRAIGHT) {
            let (to, bars) = (bar(start + (first + STRAIGHT) as f32 * step), &mut bars[first / BATCH]);
            for (lane, along) in (first % BATCH..).zip(0..STRAIGHT) {
                let share = along as f32 / STRAIGHT as f32;
                Point { x: bars.middle[0][lane], y: bars.middle[1][lane] } = from.0.lerp(to.0, share);
                Point { x: bars.down[0][lane], y: bars.down[1][lane] } = from.1.lerp(to.1, share);
            }
            from = to;
        }
        let half_height = bar((first + last) / 2.0).1.length() / axes.layer.scale;
        let half_elements = half_height * axes.layer.scale / element;
        Self { axes, start, step, bars, length, overrun: overrun as usize, barred, half_height, half_elements }
    }

    pub fn levels(&self, (top, bottom): Band) -> Levels {
        let most = if bottom - top < THIN { LINES_IN_A_THIN_BAND } else { MOST_LINES_IN_A_BAND };
        let lines = ((self.half_height * (bottom - top)) as usize).clamp(1, most);
        let sampler = LayerSampler::new(self.axes.layer);
        let [mut values, mut weights] = [(); 2].map(|()| vec![[0.0; BATCH]; self.bars.len()]);
        let image = self.axes.layer.image;
        let [right, foot] = [image.width(), image.height()].map(|pixels| pixels as f32 * sampler.pixel());
        dispatch!(Level::new(), simd => for ((bars, means), weights) in self.bars.iter().zip(&mut values).zip(&mut weights) {
            let (mut sum, mut weight) = (Row::even(simd, 0.0), Row::even(simd, 0.0));
            for line in 0..lines {
                let share = top + (bottom - top) * (line as f32 + 0.5) / lines as f32;
                let xs = Row::new(simd, &bars.middle[0]) + Row::new(simd, &bars.down[0]) * share;
                let ys = Row::new(simd, &bars.middle[1]) + Row::new(simd, &bars.down[1]) * share;
                let seen = (xs.is_within(right) * ys.is_within(foot)).clamp(UNSEEN, 1.0);
                sum += Row::new(simd, &sampler.levels(&xs.samples(), &ys.samples())) * seen;
                weight += seen;
            }
            (*means, *weights) = ((sum / weight).samples(), weight.samples());
        });
        let (mut values, weights) = (values.into_flattened(), &weights.as_flattened()[..self.length]);
        values.truncate(self.length);
        let is_seen = |weight: &f32| *weight >= 1.0;
        let first = weights.iter().position(is_seen).unwrap_or(0);
        Levels { values, seen: first..weights.iter().rposition(is_seen).map_or(0, |last| last + 1) }
    }

    /// How alike two scans are, from the first station to the last.
    pub fn likeness(&self, one: &Levels, other: &Levels) -> f32 {
        likeness(one, other, self.overrun..self.overrun + self.barred as usize + SLOPE_SPAN)
    }

    /// Its length from the first station to the last and its height, in elements.
    pub fn elements(&self) -> (f32, f32) {
        (self.barred / SAMPLES_AN_ELEMENT, 2.0 * self.half_elements)
    }

    /// The heights, from -1 to 1, at which a strip of paper runs from end to end, as between symbols that stand one
    /// above another.
    pub fn gaps(&self) -> Vec<f32> {
        let lines = ((2.0 * GAP_LINES_AN_ELEMENT * self.half_elements) as usize).min(MOST_GAP_LINES);
        let height = |line: usize| (2 * line + 1) as f32 / lines as f32 - 1.0;
        // Each line that may lie in a gap, with the contrast that it has shown so far.
        let mut gaps: Vec<_> = (GAP_REACH - 1..lines.saturating_sub(GAP_REACH - 1)).map(|line| (line, 0.0)).collect();
        let sampler = LayerSampler::new(self.axes.layer);
        let mut misses = vec![0; lines];
        for place in GAP_PLACES {
            if gaps.is_empty() {
                break;
            }
            let Bars { middle, down } = &self.bars[(self.overrun + (place * self.barred) as usize) / BATCH];
            let contrast = |line: usize| {
                let [xs, ys] =
                    [0, 1].map(|axis| std::array::from_fn(|i| middle[axis][i] + down[axis][i] * height(line)));
                let levels: [f32; BATCH] = centred(&sampler.levels(&xs, &ys));
                dot(&levels, &levels).sqrt()
            };
            let contrasts: Vec<_> = (0..lines).map(contrast).collect();
            let most = |lines: &[f32]| lines.iter().copied().fold(0.0, f32::max);
            gaps.retain_mut(|(line, sum)| {
                let (above, below) = contrasts.split_at(*line);
                let beside =
                    most(&above[line.saturating_sub(GAP_REACH)..]).min(most(&below[..below.len().min(GAP_REACH + 1)]));
                // The path's height is true to about a line.
                let least = contrasts[*line - 1..=*line + 1].iter().copied().fold(f32::MAX, f32::min);
                *sum += contrasts[*line];
                misses[*line] += usize::from(least >= GAP_CONTRAST * beside);
                misses[*line] <= MOST_GAP_MISSES
            });
        }
        let runs = gaps.chunk_by(|a, b| b.0 - a.0 < GAP_REACH);
        runs.filter_map(|run| run.iter().min_by(|a, b| a.1.total_cmp(&b.1))).map(|&(line, _)| height(line)).collect()
    }

    /// The samples from the first station to the last.
    pub fn barred(&self) -> Range<f32> {
        self.overrun as f32..self.overrun as f32 + self.barred
    }

    /// The `u` of a sample.
    pub fn place(&self, sample: f32) -> f32 {
        self.start + sample * self.step
    }

    /// The sample at a `u`.
    pub fn sample(&self, place: f32) -> f32 {
        (place - self.start) / self.step
    }

    /// Of the bars in the middle, in samples.
    pub fn height(&self) -> f32 {
        2.0 * self.half_height * self.axes.layer.scale / self.step
    }

    /// Samples to a pixel of the full image.
    pub fn pixel(&self) -> f32 {
        self.step.recip()
    }
}

/// Whether two scans rise and fall together along a stretch.
pub fn show_the_same_bars(one: &Levels, other: &Levels, stretch: Range<usize>) -> bool {
    likeness(one, other, stretch) > LEAST_LIKENESS
}

/// The correlation of their slopes there.
pub fn likeness(one: &Levels, other: &Levels, stretch: Range<usize>) -> f32 {
    let first = stretch.start.max(one.seen.start).max(other.seen.start);
    let end = stretch.end.min(one.seen.end).min(other.seen.end).max(first);
    let slopes = |levels: &Levels| -> Vec<f32> {
        let values = levels.values.get(first..end).unwrap_or_default();
        values.iter().skip(SLOPE_SPAN).zip(values).map(|(later, level)| later - level).collect()
    };
    let (one, other) = (slopes(one), slopes(other));
    dot(&one, &other) / (dot(&one, &one) * dot(&other, &other)).sqrt().max(f32::EPSILON)
}
