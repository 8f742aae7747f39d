//! A rectangle of samples round a spot, sized by the edges there, and what kind of texture it shows.

use fearless_simd::{Level, dispatch};

use super::columns::{Borders, Gradients};
use super::lean::{Lean, Line, MARGIN, TAKEN, WIDTH};
use crate::geometry::{Point, Quad};
use crate::scan::lanes::{dot, extremes};
use crate::scan::locate::Spot;
use crate::scan::pyramid::Pyramid;
use crate::scan::turns::Turns;
use crate::scan::view::View;

/// One for each element of height, and so about one for each of the lowest rows.
const MOST_LINES: usize = 16;
/// From one edge to the next, on average. A sharp character has 8 edges, and a blurred one may show only 4.
const SAMPLES_AN_ELEMENT: f32 = 4.0;
/// Up to this height, in elements, the rows are searched as usual.
const TALL_ROW_ELEMENTS: f32 = 4.5;
/// Where this share of the gradient runs through all lines, there are no rows.
const ONE_ROW: f32 = 0.8;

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
        let view = View::new(pyramid.layer(spot.scale));
        let along = Point::new(-spot.across.y, spot.across.x);
        let step = spot.across * (0.75 * spot.scale);
        let mut gaps = Vec::with_capacity(128);
        for aside in [-0.3, 0.3] {
            let mut light = [0.0; 128];
            let middle = spot.centre + along * (aside * spot.half_height.min(12.0 * spot.scale));
            view.line(middle - step * 64.0, step, &mut light);
            light.iter_mut().for_each(|light| *light = light.sqrt());
            gaps_between_extremes(&light, &mut gaps);
        }
        if gaps.len() < 14 {
            return None;
        }
        let middle = gaps.len() / 2;
        let longest = 4 * *gaps.select_nth_unstable(middle).1;
        gaps.retain(|&gap| gap <= longest);
        let element = gaps.iter().sum::<usize>() as f32 / gaps.len() as f32 * 0.75 * spot.scale;
        let height = (2.0 * spot.half_height).clamp(4.0 * element, 16.0 * element);
        let lines = ((2.0 * height / element) as usize).clamp(8, MOST_LINES);
        Some(Self {
            centre: spot.centre,
            tallness: 1.0,
            scale: spot.scale,
            step: spot.across * (element / SAMPLES_AN_ELEMENT),
            line_step: along * (height / lines as f32),
            lines,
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
        let (offset, step) = (other.centre - self.centre, self.step.length());
        (0.75..1.33).contains(&(other.step.length() / step))
            && self.step.dot(other.step).abs() > 0.9 * step * other.step.length()
            && offset.dot(self.step).abs() < 0.4 * WIDTH as f32 * step * step
            && offset.cross(self.step).abs() < 0.9 * self.half_height().max(other.half_height()) * step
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
        let view = View::new(pyramid.layer(1.5 * self.step.length()));
        // About 25 degrees.
        let steepest = (self.half_height() / self.tallness / self.step.length() / 2.0 + 0.01) as usize;
        let (lean, means) = dispatch!(Level::new(), _ => {
            self.fill_gradients(view, gradients);
            let lean = Lean::of(gradients, steepest.clamp(2, MARGIN) - 1);
            (lean, lean.means(gradients))
        });
        let inner = |line: &Line| dot(&line[MARGIN..][..WIDTH], &line[MARGIN..][..WIDTH]);
        let energy = gradients.iter().map(inner).sum::<f32>();
        if dot(&means, &means) * self.lines as f32 > ONE_ROW * energy {
            return Texture::Stripes;
        }
        // Neighbouring lines differ where a row ends between them.
        let lines_a_row = (1.0 - lean.likeness_of_neighbours(gradients) / energy).max(0.05).recip();
        let row_elements = lines_a_row * self.line_step.length() / (self.step.length() * SAMPLES_AN_ELEMENT);
        let tallness = (row_elements / TALL_ROW_ELEMENTS).clamp(1.0, 3.0);
        let summed = Gradients { patch: self, lines: gradients, lean, means, tallness };
        let mut both: Vec<Borders> =
            [true, false].into_iter().filter_map(|darkening| summed.borders(darkening)).collect();
        both.sort_by(|a, b| b.strength.total_cmp(&a.strength));
        let strongest = both.first().map_or(0.0, |borders| borders.strength);
        both.retain(|borders| borders.strength >= 0.7 * strongest);
        Texture::Columns(both)
    }

    /// Across the bars, against the typical gradient nearby, so that shade and glare count for little.
    #[inline(always)]
    fn fill_gradients(&self, view: View, gradients: &mut [Line]) {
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
        let floor = 0.1 * dot(&energy, &[1.0; TAKEN]) / TAKEN as f32 + 1e-9;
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

fn gaps_between_extremes(levels: &[f32], gaps: &mut Vec<usize>) {
    let (low, high) = extremes(levels);
    let swing = (0.13 * (high - low)).max(0.012);
    let (mut turns, mut previous) = (Turns::starting(levels), 0);
    for (index, &level) in levels.iter().enumerate() {
        if let Some(turn) = turns.follow(index, level, swing) {
            gaps.extend((previous > 0).then(|| turn - previous));
            previous = turn;
        }
    }
}
