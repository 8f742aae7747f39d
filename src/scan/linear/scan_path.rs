//! The places along a ribbon at which its scans are sampled.

use fearless_simd::{Level, dispatch};

use super::station::Axes;
use crate::geometry::Point;
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::scan::signal::{centred, dot};

/// In elements, beyond the outermost stations: the bars that they missed, and a quiet zone.
const OVERRUN: f32 = 16.0;
/// Three or more then fall on a narrow element.
pub const SAMPLES_AN_ELEMENT: f32 = 6.0;
/// In pixels. Closer samples would only repeat each other.
const FINEST_STEP: f32 = 0.5;
/// More lines would take little more noise away.
const MOST_LINES_IN_A_BAND: usize = 16;
/// A band below this height is one of many, and must be cheap.
const THIN: f32 = 0.1;
const LINES_IN_A_THIN_BAND: usize = 3;
/// Symbols that take up this share of the bars leave no need for further scans.
const COVERED: f32 = 0.75;
/// A slope is taken over this many samples, most of a narrow element, so that noise counts for little.
const SLOPE_SPAN: usize = 4;
/// In elements. Letters and weaves seldom keep in line for so long.
const LONG: f32 = 60.0;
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

/// A stretch of the bars' height, from -1 at one end to 1 at the other.
pub type Band = (f32, f32);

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
        for index in 0..length {
            let ((middle, down), bars, lane) =
                (bar(start + index as f32 * step), &mut bars[index / BATCH], index % BATCH);
            Point { x: bars.middle[0][lane], y: bars.middle[1][lane] } = middle;
            Point { x: bars.down[0][lane], y: bars.down[1][lane] } = down;
        }
        let half_height = bar((first + last) / 2.0).1.length() / axes.layer.scale;
        let half_elements = half_height * axes.layer.scale / element;
        Self { axes, start, step, bars, length, overrun: overrun as usize, barred, half_height, half_elements }
    }

    /// The mean grey level over a band, for each place; `None` outside the image.
    pub fn levels(&self, (top, bottom): Band) -> Vec<Option<f32>> {
        let most = if bottom - top < THIN { LINES_IN_A_THIN_BAND } else { MOST_LINES_IN_A_BAND };
        let lines = ((self.half_height * (bottom - top)) as usize).clamp(1, most);
        let (sampler, mut levels) = (LayerSampler::new(self.axes.layer), Vec::with_capacity(BATCH * self.bars.len()));
        let image = self.axes.layer.image;
        let [right, foot] = [image.width(), image.height()].map(|pixels| pixels as f32 * sampler.pixel());
        for Bars { middle, down } in &self.bars {
            let (mut sums, mut counts) = ([0.0; BATCH], [0.0; BATCH]);
            dispatch!(Level::new(), _ => for line in 0..lines {
                let share = top + (bottom - top) * (line as f32 + 0.5) / lines as f32;
                let [mut xs, mut ys] = *middle;
                for i in 0..BATCH {
                    (xs[i], ys[i]) = (xs[i] + down[0][i] * share, ys[i] + down[1][i] * share);
                }
                let levels = sampler.levels(&xs, &ys);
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
        let barred = self.overrun..self.length.min(self.overrun + self.barred as usize + SLOPE_SPAN);
        self.barred > LONG * SAMPLES_AN_ELEMENT || show_the_same_bars(&one[barred.clone()], &other[barred])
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
    pub fn barred(&self) -> std::ops::Range<f32> {
        self.overrun as f32..self.overrun as f32 + self.barred
    }

    /// The `u` of a sample.
    pub fn place(&self, sample: f32) -> f32 {
        self.start + sample * self.step
    }

    /// Of the bars in the middle, in samples.
    pub fn height(&self) -> f32 {
        2.0 * self.half_height * self.axes.layer.scale / self.step
    }

    /// Samples to a pixel of the full image.
    pub fn pixel(&self) -> f32 {
        self.step.recip()
    }

    /// Whether symbols of this many samples take up most of it.
    pub fn is_covered_by(&self, length: f32) -> bool {
        length > COVERED * self.barred
    }
}

/// Whether two scans rise and fall together.
pub fn show_the_same_bars(one: &[Option<f32>], other: &[Option<f32>]) -> bool {
    let slope = |levels: &[Option<f32>]| Some(levels[SLOPE_SPAN]? - levels[0]?);
    let slopes = one
        .windows(SLOPE_SPAN + 1)
        .zip(other.windows(SLOPE_SPAN + 1))
        .filter_map(|(one, other)| slope(one).zip(slope(other)));
    let (mut product, mut energies) = (0.0, [0.0; 2]);
    for (a, b) in slopes {
        (product, energies) = (product + a * b, [energies[0] + a * a, energies[1] + b * b]);
    }
    product >= LEAST_LIKENESS * (energies[0] * energies[1]).sqrt()
}
