//! A rectangle of samples round a spot, sized by the edges there, and what kind of texture it shows.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::columns::{Borders, Gradients};
use super::skew::{Line, MARGIN, Skew, TAKEN, WIDTH};
use crate::geometry::{Point, Quad};
use crate::ranking::higher;
use crate::scan::locate::Spot;
use crate::scan::pyramid::Pyramid;
use crate::scan::sampler::LayerSampler;
use crate::scan::signal::{Tones, Turns, dot, extremes};

/// One for each element of height, and so about one for each of the lowest rows.
const MOST_LINES: usize = 16;
/// From one edge to the next, on average. A sharp character has 8 edges, and a blurred one may show only 4.
const SAMPLES_AN_ELEMENT: f32 = 4.0;
/// Up to this height, in elements, the rows are searched as usual.
const TALL_ROW_ELEMENTS: f32 = 4.5;
/// Where this share of the gradient runs through all lines, there are no rows.
const ONE_ROW: f32 = 0.8;
/// The layer's pixels may be this many samples wide: still finer than an element, and less noisy than the full image.
const LAYER_STEPS: f32 = 1.5;
/// A patch is sized from two lines with samples this far apart, in pixels of the spot's layer...
const SIZING_STEP: f32 = 0.75;
const SIZING_SAMPLES: usize = 128;
/// ...at this share of the spot's height from its middle, so that they mostly cross different rows...
const SIZING_ASIDE: f32 = 0.3;
/// ...which counts up to this many pixels.
const SIZING_REACH: f32 = 12.0;
/// About one character on each line.
const FEWEST_GAPS: usize = 14;
/// A gap this many times the median is blank paper.
const LONGEST_GAP: usize = 4;
/// From the three rows of the lowest symbol, to where perspective bends the borders.
const HEIGHT_ELEMENTS: (f32, f32) = (4.0, 16.0);
/// With fewer, the edges inside characters do not cancel.
const FEWEST_LINES: usize = 8;
/// Two patches find the same columns if their steps are within this ratio...
const LIKE_STEPS: Range<f32> = 0.75..1.33;
/// ...their directions within this cosine...
const LIKE_DIRECTION: f32 = 0.9;
/// ...and their centres within these shares of the width and of half the height.
const LIKE_PLACE_ALONG: f32 = 0.4;
const LIKE_PLACE_DOWN: f32 = 0.9;
/// Noise alone makes lines differ by this share, which bounds the estimate of a row's height.
const LEAST_ROW_CHANGE: f32 = 0.05;
/// Taller rows get a stretched patch of their own.
const MOST_TALLNESS: f32 = 3.0;
/// Borders of the other polarity are tried too if they come this near to the strongest.
const RIVAL_STRENGTH: f32 = 0.7;
/// Added to the nearby gradient as a share of the mean, so that blank paper's noise is not raised to an edge.
const FLAT_SHARE: f32 = 0.1;
/// A turn of the light is an element if it spans this share of the contrast, as a blurred narrow one does...
const SWING_SHARE: f32 = 0.13;
/// ...and more than a sensor's noise.
const LEAST_SWING: f32 = 0.012;
/// The fourth moment of the levels is 1 for sharp bars, up to about 2.6 for blurred ones, and 3 for a grain. Text,
/// which is mostly paper, can have far more.
const MOST_KURTOSIS: f32 = 3.0;
/// Print whose levels deviate by less than this share of their mean is faint, as cloth and carpet mostly are...
const FAINT: f32 = 0.17;
/// ...and must be more plainly of two tones.
const MOST_FAINT_KURTOSIS: f32 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Point,
    /// From one sample to the next, and from one line to the next.
    pub step: Point,
    pub line_step: Point,
    pub lines: usize,
    /// How many times as far apart as usual the lines are.
    tallness: f32,
    /// That of its spot.
    scale: f32,
    /// Its levels are spread as those of bars and spaces are.
    pub is_two_toned: bool,
}

pub enum Texture {
    /// The likeliest first.
    Columns(Vec<Borders>),
    /// A linear symbol, or rows taller than the patch.
    Stripes,
}

impl Patch {
    /// Sized by how closely the edges at the spot follow each other.
    pub fn at(pyramid: Pyramid, spot: &Spot) -> Option<Self> {
        let view = LayerSampler::new(pyramid.layer(spot.scale));
        let along = Point::new(-spot.across.y, spot.across.x);
        let step = spot.across * (SIZING_STEP * spot.scale);
        let mut gaps = Vec::with_capacity(SIZING_SAMPLES);
        let mut levels = [[0.0; SIZING_SAMPLES]; 2];
        for (aside, levels) in [-SIZING_ASIDE, SIZING_ASIDE].into_iter().zip(&mut levels) {
            let middle = spot.centre + along * (aside * spot.half_height.min(SIZING_REACH * spot.scale));
            view.line(middle - step * (SIZING_SAMPLES / 2) as f32, step, levels);
            levels.iter_mut().for_each(|light| *light = light.sqrt());
            gaps_between_extremes(levels, &mut gaps);
        }
        if gaps.len() < FEWEST_GAPS {
            return None;
        }
        let middle = gaps.len() / 2;
        let longest = LONGEST_GAP * *gaps.select_nth_unstable(middle).1;
        gaps.retain(|&gap| gap <= longest);
        let element = gaps.iter().sum::<usize>() as f32 / gaps.len() as f32 * SIZING_STEP * spot.scale;
        let height = (2.0 * spot.half_height).clamp(HEIGHT_ELEMENTS.0 * element, HEIGHT_ELEMENTS.1 * element);
        let lines = ((2.0 * height / element) as usize).clamp(FEWEST_LINES, MOST_LINES);
        Some(Self {
            centre: spot.centre,
            tallness: 1.0,
            scale: spot.scale,
            step: spot.across * (element / SAMPLES_AN_ELEMENT),
            line_step: along * (height / lines as f32),
            lines,
            is_two_toned: are_two_toned(Tones::of(levels.concat())),
        })
    }

    pub fn half_height(&self) -> f32 {
        self.line_step.length() * self.lines as f32 / 2.0
    }

    pub fn outline(&self) -> Quad {
        Quad::about(self.centre, self.step * (WIDTH as f32 / 2.0), self.line_step * (self.lines as f32 / 2.0))
    }

    /// Whether `other` would show much the same.
    pub fn repeats(&self, other: &Self) -> bool {
        // In squares, as this is asked of every pair of a patch and a spot.
        let (offset, own, others) = (other.centre - self.centre, self.step.dot(self.step), other.step.dot(other.step));
        let height = |patch: &Self| patch.line_step.dot(patch.line_step) * (patch.lines.pow(2) as f32 / 4.0);
        (offset.dot(self.step).abs() < LIKE_PLACE_ALONG * WIDTH as f32 * own)
            & (offset.cross(self.step).powi(2) < LIKE_PLACE_DOWN.powi(2) * higher(height(self), height(other)) * own)
            && LIKE_STEPS.contains(&(others / own).sqrt())
            && self.step.dot(other.step).powi(2) > LIKE_DIRECTION.powi(2) * own * others
    }

    /// Whether the patch at `spot` would most likely repeat this one, which saves sizing it.
    pub fn stands_for(&self, spot: &Spot) -> bool {
        self.scale == spot.scale
            && self.repeats(&Self { centre: spot.centre, step: spot.across * self.step.length(), ..*self })
    }

    pub fn with_tall_rows(self, tallness: f32) -> Self {
        Self { line_step: self.line_step * tallness, tallness, ..self }
    }

    pub fn texture(&self, pyramid: Pyramid) -> Texture {
        let mut gradients = [[0.0; TAKEN]; MOST_LINES];
        let gradients = &mut gradients[..self.lines];
        let view = LayerSampler::new(pyramid.layer(LAYER_STEPS * self.step.length()));
        // About 25 degrees.
        let steepest = (self.half_height() / self.tallness / self.step.length() / 2.0 + 0.01) as usize;
        let (skew, means) = dispatch!(Level::new(), _ => {
            self.fill_gradients(view, gradients);
            let skew = Skew::of(gradients, steepest.clamp(2, MARGIN) - 1);
            (skew, skew.means(gradients))
        });
        let inner = |line: &Line| dot(&line[MARGIN..][..WIDTH], &line[MARGIN..][..WIDTH]);
        let energy = gradients.iter().map(inner).sum::<f32>();
        if dot(&means, &means) * self.lines as f32 > ONE_ROW * energy {
            return Texture::Stripes;
        }
        // Neighbouring lines differ where a row ends between them.
        let lines_a_row = (1.0 - skew.likeness_of_neighbours(gradients) / energy).max(LEAST_ROW_CHANGE).recip();
        let row_elements = lines_a_row * self.line_step.length() / (self.step.length() * SAMPLES_AN_ELEMENT);
        let tallness = (row_elements / TALL_ROW_ELEMENTS).clamp(1.0, MOST_TALLNESS);
        let Self { centre, step, line_step, .. } = *self;
        let summed = Gradients { centre, step, line_step, lines: gradients, skew, means, tallness };
        let mut both: Vec<Borders> =
            [true, false].into_iter().filter_map(|darkening| summed.borders(darkening)).collect();
        both.sort_by(|a, b| b.strength.total_cmp(&a.strength));
        let strongest = both.first().map_or(0.0, |borders| borders.strength);
        both.retain(|borders| borders.strength >= RIVAL_STRENGTH * strongest);
        Texture::Columns(both)
    }

    /// Across the bars, against the typical gradient nearby, so that shade and glare count for little.
    #[inline(always)]
    fn fill_gradients(&self, view: LayerSampler, gradients: &mut [Line]) {
        // More than a column, so that each stretch holds a border.
        const NEARBY: usize = 40;
        let mut energy = [0.0; TAKEN];
        let corner = self.centre - self.step * (TAKEN as f32 / 2.0) - self.line_step * ((self.lines - 1) as f32 / 2.0);
        for (index, gradient) in gradients.iter_mut().enumerate() {
            let mut light = [0.0; TAKEN];
            view.line(corner + self.line_step * index as f32, self.step, &mut light);
            for x in 1..TAKEN - 1 {
                gradient[x] = light[x + 1] - light[x - 1];
                energy[x] += gradient[x] * gradient[x];
            }
        }
        let floor = FLAT_SHARE * dot(&energy, &[1.0; TAKEN]) / TAKEN as f32 + 1e-9;
        let (mut factors, mut nearby) = ([0.0; TAKEN], dot(&energy[..NEARBY], &[1.0; NEARBY]));
        for (x, factor) in factors.iter_mut().enumerate() {
            if x > NEARBY / 2 && x <= TAKEN - NEARBY / 2 {
                nearby += energy[x + NEARBY / 2 - 1] - energy[x - NEARBY / 2 - 1];
            }
            *factor = nearby / NEARBY as f32 + floor;
        }
        factors.iter_mut().for_each(|factor| *factor = (self.lines as f32 / *factor).sqrt());
        for gradient in gradients {
            gradient.iter_mut().zip(&factors).for_each(|(value, factor)| *value *= factor);
        }
    }
}

fn are_two_toned(Tones { mean, deviation, kurtosis, .. }: Tones) -> bool {
    kurtosis <= if deviation < FAINT * mean { MOST_FAINT_KURTOSIS } else { MOST_KURTOSIS }
}

fn gaps_between_extremes(levels: &[f32], gaps: &mut Vec<usize>) {
    let (low, high) = extremes(levels);
    let swing = (SWING_SHARE * (high - low)).max(LEAST_SWING);
    let (mut turns, mut previous) = (Turns::starting(levels), 0);
    for (index, &level) in levels.iter().enumerate() {
        if let Some(turn) = turns.follow(index, level, swing) {
            gaps.extend((previous > 0).then(|| turn - previous));
            previous = turn;
        }
    }
}
