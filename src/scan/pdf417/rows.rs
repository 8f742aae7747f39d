//! Finds the slope, height and phase of the rows between known column borders, without reading anything.
//!
//! Along the bars the light changes only where one row meets the next, so the squared gradient repeats with the rows.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};

use super::character::Span;
use super::columns::Border;
use super::optics::MODULES;
use crate::geometry::Point;
use crate::scan::sampler::LayerSampler;
use crate::scan::signal::{add, dot, remove_mean, summit};

/// Samples along the bars in each line, and lines in each column.
const LENGTH: usize = 96;
const LINES: usize = 16;
/// Room to slide a line by, in samples.
const MARGIN: usize = 20;
/// Slopes of up to 35 degrees either way, in steps that move a column's edge by about a sample.
const SLOPES: usize = 29;
const SLOPE_STEP: f32 = 0.05;
/// Rows from 3 to 32 samples high are looked for, in steps of frequency.
const FREQUENCIES: usize = 62;
const FREQUENCY_STEP: f32 = 1.0 / 192.0;
const LOWEST_FREQUENCY: f32 = 5.0 * FREQUENCY_STEP;
/// On a curved label a column's slope may differ from the common one by this many steps.
const SLOPE_LEEWAY: usize = 2;
/// An overtone counts for less than a fundamental, or half the true frequency would win.
const OVERTONE_SHARE: f32 = 0.5;
/// The symbol's own top and bottom make waves slower than this, which are no rows.
const SLOW_FREQUENCY: f32 = 0.07;
/// A second row height is tried if it comes this near to the first.
const RIVAL_MERIT: f32 = 0.45;

type Line = [f32; LENGTH];

static WAVES: LazyLock<Vec<[Line; 2]>> =
    LazyLock::new(|| (0..FREQUENCIES).map(|n| wave(frequency(n as f32))).collect());

fn frequency(index: f32) -> f32 {
    LOWEST_FREQUENCY + index * FREQUENCY_STEP
}

/// Cosine and sine about the middle of a line, fading towards its ends.
fn wave(frequency: f32) -> [Line; 2] {
    let place = |index: usize| index as f32 - (LENGTH / 2) as f32;
    let fade = |index: usize| 1.0 - (place(index) / (LENGTH / 2) as f32).powi(4);
    let (sine, cosine) = (TAU * frequency).sin_cos();
    let (mut y, mut x) = (TAU * frequency * place(0)).sin_cos();
    let mut wave = [[0.0; LENGTH]; 2];
    let [real, imaginary] = &mut wave;
    for (index, (real, imaginary)) in real.iter_mut().zip(imaginary).enumerate() {
        (*real, *imaginary) = (x * fade(index), y * fade(index));
        (x, y) = (x * cosine - y * sine, x * sine + y * cosine);
    }
    wave
}

/// The stretch between two borders.
struct Strip {
    left: Point,
    right: Point,
    /// From one sample to the next, along the bars.
    step: Point,
    /// For each slope, the squared gradient summed along that slope.
    sums: [Line; SLOPES],
}

impl Strip {
    #[inline(always)]
    fn new(view: LayerSampler, left: Point, right: Point, step: Point) -> Self {
        let mut changes = [[0.0; LENGTH + 2 * MARGIN]; LINES];
        for (line, padded) in changes.iter_mut().enumerate() {
            let mut light = [0.0; LENGTH];
            view.line(left.lerp(right, Self::share(line)) - step * (LENGTH / 2) as f32, step, &mut light);
            let mut changes = [0.0; LENGTH];
            for index in 1..LENGTH - 1 {
                changes[index] = (light[index + 1] - light[index - 1]).powi(2);
            }
            remove_mean(&mut changes);
            padded[MARGIN..][..LENGTH].copy_from_slice(&changes);
        }
        let mut sums = [[0.0; LENGTH]; SLOPES];
        for (slope, kept) in sums.iter_mut().enumerate() {
            // A sum of its own stays in registers.
            let (mut sum, drop) = ([0.0; LENGTH], Self::drop(slope as f32));
            for (line, padded) in changes.iter().enumerate() {
                let first = (MARGIN as f32 + 0.5 + drop * (Self::share(line) - 0.5)) as u16 as usize;
                add(&mut sum, &padded[first..][..LENGTH]);
            }
            *kept = sum;
        }
        Self { left, right, step, sums }
    }

    /// How far across the strip a line lies.
    #[inline(always)]
    fn share(line: usize) -> f32 {
        (line as f32 + 0.5) / LINES as f32
    }

    /// How many samples a row descends across the strip, at a slope.
    fn drop(slope: f32) -> f32 {
        (slope - (SLOPES / 2) as f32) * SLOPE_STEP * 3.0 * MODULES as f32
    }

    /// Greatest at the slope of the rows.
    fn ripples(&self) -> [f32; SLOPES] {
        let (mut ripples, mut steps) = ([0.0; SLOPES], [0.0; LENGTH - 8]);
        dispatch!(Level::new(), _ => for (ripple, sum) in ripples.iter_mut().zip(&self.sums) {
            for (index, step) in steps.iter_mut().enumerate() {
                *step = sum[index + 5] - sum[index + 2];
            }
            *ripple = dot(&steps, &steps);
        });
        ripples
    }
}

/// One way that the rows may lie.
pub struct Rows {
    /// A character near the middle of each column, the most distinct column first. Either end may be the left one,
    /// and `down` may point up.
    pub spans: Vec<Span>,
    /// The share of the changes along the bars that repeats with these rows.
    pub regularity: f32,
}

/// `tallness` stretches the search to rows that many times as high. The likeliest comes first.
pub fn find(view: LayerSampler, borders: &[Border], tallness: f32) -> Vec<Rows> {
    let column = borders[0].point.distance(borders[borders.len() - 1].point) / (borders.len() - 1) as f32;
    let strip = |&[left, right]: &[Border; 2]| {
        let step = left.along.lerp(right.along, 0.5) * (tallness * column / (3 * MODULES) as f32);
        dispatch!(Level::new(), _ => Strip::new(view, left.point, right.point, step))
    };
    let strips: Vec<Strip> = borders.array_windows().map(strip).collect();
    let ripples: Vec<_> = strips.iter().map(Strip::ripples).collect();
    let common = highest(1..SLOPES - 1, |slope| ripples.iter().map(|ripple| ripple[slope]).sum());
    let slopes: Vec<usize> = ripples
        .iter()
        .map(|ripple| {
            highest(common.max(SLOPE_LEEWAY + 1) - SLOPE_LEEWAY..(common + SLOPE_LEEWAY + 1).min(SLOPES - 1), |slope| {
                ripple[slope]
            })
        })
        .collect();
    let lines: Vec<&Line> = strips.iter().zip(&slopes).map(|(strip, &slope)| &strip.sums[slope]).collect();

    let mut spectrum = [0.0; FREQUENCIES];
    dispatch!(Level::new(), _ => {
        for (sum, wave) in spectrum.iter_mut().zip(WAVES.iter()) {
            for line in &lines {
                *sum += power(line, wave);
            }
        }
    });
    let total = lines.iter().map(|line| dot(*line, *line)).sum::<f32>() * LENGTH as f32 / 3.0 + f32::MIN_POSITIVE;
    let rows_at = |index: usize| {
        let frequency = frequency(index as f32 + summit(spectrum[index - 1], spectrum[index], spectrum[index + 1]));
        let wave = wave(frequency);
        let mut order: Vec<usize> = (0..strips.len()).collect();
        order.sort_by(|&a, &b| power(lines[b], &wave).total_cmp(&power(lines[a], &wave)));
        let span = |&column: &usize| {
            let (strip, ripple, slope) = (&strips[column], &ripples[column], slopes[column]);
            let drop = Strip::drop(slope as f32 + summit(ripple[slope - 1], ripple[slope], ripple[slope + 1]));
            let middle = (-dot(lines[column], &wave[1])).atan2(-dot(lines[column], &wave[0])) / (TAU * frequency);
            let (left, right) = (strip.step * (middle - drop / 2.0), strip.step * (middle + drop / 2.0));
            Span { left: strip.left + left, right: strip.right + right, down: strip.step * frequency.recip() }
        };
        Rows { spans: order.iter().map(span).collect(), regularity: spectrum[index] / total }
    };
    fundamentals(&spectrum).into_iter().map(rows_at).collect()
}

#[inline(always)]
fn power(line: &Line, [cosine, sine]: &[Line; 2]) -> f32 {
    dot(line, cosine).powi(2) + dot(line, sine).powi(2)
}

fn highest(range: std::ops::Range<usize>, value: impl Fn(usize) -> f32) -> usize {
    range.fold((0, f32::MIN), |best, index| if value(index) > best.1 { (index, value(index)) } else { best }).0.max(1)
}

/// The two likeliest peaks. Sharp rows have overtones as strong as their own frequency, so those count towards it.
fn fundamentals(spectrum: &[f32]) -> Vec<usize> {
    let is_peak = |&index: &usize| spectrum[index] > spectrum[index - 1] && spectrum[index] >= spectrum[index + 1];
    let merit = |index: usize| {
        let own = frequency(index as f32);
        let overtone = ((2.0 * own - LOWEST_FREQUENCY) / FREQUENCY_STEP).round() as usize;
        let overtone = spectrum.iter().skip(overtone - 1).take(3).fold(0.0, |most, &power| power.max(most));
        (spectrum[index] + OVERTONE_SHARE * overtone.min(spectrum[index]))
            * (own / SLOW_FREQUENCY).min(1.0)
            * (1.0 - own)
    };
    let mut peaks: Vec<(usize, f32)> =
        (1..spectrum.len() - 1).filter(is_peak).map(|index| (index, merit(index))).collect();
    peaks.sort_by(|a, b| b.1.total_cmp(&a.1));
    peaks.iter().take(2).filter(|peak| peak.1 > RIVAL_MERIT * peaks[0].1).map(|peak| peak.0).collect()
}
