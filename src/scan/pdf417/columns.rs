//! Finds the borders between columns near a spot, without reading anything.
//!
//! Every symbol character ends with a space and the next starts with a bar, so one edge in every 17 modules runs
//! through all rows. Summing the gradient along the bars leaves those edges standing and cancels the others.

use std::hint::select_unpredictable;

use fearless_simd::{Level, dispatch};

use super::lean::{Lean, Line, MARGIN, TAKEN, WIDTH};
use super::optics::MODULES;
use crate::geometry::{Point, Quad};
use crate::scan::lanes::{dot, higher, range, summit};
use crate::scan::locate::Spot;
use crate::scan::pyramid::Pyramid;
use crate::scan::view::View;

/// One for each element of height, and so about one for each of the lowest rows.
const MOST_LINES: usize = 16;
/// From one edge to the next, on average. A sharp character has 8 edges, and a blurred one may show only 4.
const SAMPLES_AN_ELEMENT: f32 = 4.0;
const COLUMN_SAMPLES: std::ops::RangeInclusive<f32> = 14.0..=48.0;
/// A border's mean gradient, against the typical gradient near it.
const WEAKEST_BORDER: f32 = 0.45;
/// Where this share of the gradient runs through all lines, there are no rows.
const ONE_ROW: f32 = 0.8;

/// A rectangle of samples round a spot.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Point,
    /// From one sample to the next, and from one line to the next.
    pub step: Point,
    pub line_step: Point,
    pub lines: usize,
    /// How many times as far apart as usual the lines are.
    pub tallness: f32,
    /// That of its spot.
    scale: f32,
}

#[derive(Clone, Copy, Debug)]
pub struct Border {
    pub point: Point,
    /// The unit direction of the bars.
    pub along: Point,
}

/// Neighbouring borders between columns.
#[derive(Clone, Debug)]
pub struct Borders {
    pub each: Vec<Border>,
    /// Whether each is dark on the side of the next.
    pub darkening: bool,
    pub strength: f32,
    /// How many times as strong they are as the other edges that run through the patch.
    pub clarity: f32,
    /// How far they run unbroken, in modules.
    pub height: f32,
    /// That of their patch.
    pub tallness: f32,
}

impl Borders {
    pub fn middle(&self) -> Point {
        self.each[self.each.len() / 2].point
    }

    /// In pixels.
    pub fn module(&self) -> f32 {
        let middle = self.each.len() / 2;
        self.each[middle - 1].point.distance(self.each[middle].point) / MODULES as f32
    }

    /// Most symbols pass this, and four in five chance patterns in text do not.
    pub fn are_distinct(&self) -> bool {
        self.clarity > 2.4 && self.promise() > 9.0
    }

    pub fn promise(&self) -> f32 {
        self.clarity.min(4.0) * (self.height.min(20.0) * self.strength.sqrt()).sqrt()
    }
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
        if dot(&means, &means) * self.lines as f32 > ONE_ROW * gradients.iter().map(inner).sum::<f32>() {
            return Texture::Stripes;
        }
        let borders = |darkening: bool| self.borders(gradients, &means, lean, darkening);
        let mut both: Vec<Borders> = [true, false].into_iter().filter_map(borders).collect();
        both.sort_by(|a, b| b.strength.total_cmp(&a.strength));
        let strongest = both.first().map_or(0.0, |borders| borders.strength);
        both.retain(|borders| borders.strength >= 0.7 * strongest);
        Texture::Columns(both)
    }

    fn borders(&self, gradients: &[Line], means: &[f32; WIDTH], lean: Lean, darkening: bool) -> Option<Borders> {
        let sign = if darkening { -1.0 } else { 1.0 };
        let (places, strength) = evenly_spaced(&peaks(&means.map(|mean| sign * mean)))?;
        let nearest = || places.iter().map(|place| (place + 0.5) as usize);
        let level = nearest().map(|x| sign * means[x]).sum::<f32>() / places.len() as f32;
        let column = (places[places.len() - 1] - places[0]) / (places.len() - 1) as f32;
        let between = places
            .windows(2)
            .flat_map(|pair| &means[(pair[0] + 0.14 * column) as usize + 1..=(pair[1] - 0.14 * column) as usize]);
        let (count, squares) = between.fold((0.0, 1e-6), |(count, squares), mean| (count + 1.0, squares + mean * mean));

        let crosses_them = |line: &usize| {
            5 * nearest().filter(|&x| sign * lean.crossing(gradients, *line, x) > 0.3 * level).count()
                >= 4 * places.len()
        };
        let (lines, sum) =
            (0..self.lines).filter(crosses_them).fold((0, 0), |(lines, sum), line| (lines + 1, sum + line));
        let half = self.lines as f32 / 2.0;
        let border = |&place: &f32| {
            let along = self.line_step + self.step * (lean.slant(place as usize) / half);
            let middle = self.centre + along * (sum as f32 / (lines as f32).max(1.0) + 0.5 - half);
            Border { point: middle + self.step * (place - WIDTH as f32 / 2.0), along: along * along.length().recip() }
        };
        Some(Borders {
            each: places.iter().map(border).collect(),
            darkening,
            strength,
            tallness: self.tallness,
            clarity: level / (squares / count).sqrt(),
            height: lines as f32 * self.line_step.length() * MODULES as f32 / (column * self.step.length()),
        })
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
    let (low, high) = range(levels);
    let swing = (0.13 * (high - low)).max(0.012);
    let (mut way, mut extreme, mut furthest, mut previous) = (1.0, 0, levels[0], 0);
    for (index, &level) in levels.iter().enumerate() {
        let onwards = level * way;
        if onwards < furthest - swing {
            gaps.extend((previous > 0).then(|| extreme - previous));
            (way, previous, extreme, furthest) = (-way, extreme, index, -onwards);
        } else {
            // Noise makes this a matter of chance, which a branch would keep guessing wrong.
            extreme = select_unpredictable(onwards > furthest, index, extreme);
            furthest = higher(onwards, furthest);
        }
    }
}

/// Each one's place and height.
fn peaks(means: &[f32; WIDTH]) -> Vec<(f32, f32)> {
    let is_peak = |&x: &usize| means[x] > WEAKEST_BORDER && means[x] > means[x - 1] && means[x] >= means[x + 1];
    let peak = |x: usize| (x as f32 + summit(means[x - 1], means[x], means[x + 1]), means[x]);
    (1..WIDTH - 1).filter(is_peak).map(peak).collect()
}

/// The strongest run of at least three peaks whose spacing changes only slowly, and its strength.
fn evenly_spaced(peaks: &[(f32, f32)]) -> Option<(Vec<f32>, f32)> {
    let worth = |height: f32| height.min(1.8) - 0.4;
    let (mut best, mut run) = ((Vec::new(), 0.0), Vec::new());
    for (index, first) in peaks.iter().enumerate() {
        for second in peaks[index + 1..].iter().filter(|second| COLUMN_SAMPLES.contains(&(second.0 - first.0))) {
            run.clear();
            run.extend([first.0, second.0]);
            let mut strength = worth(first.1) + worth(second.1);
            while let [.., before, last] = run[..] {
                let (expected, tolerance) = (2.0 * last - before, 0.12 * (last - before));
                let onwards = peaks[index..].iter().skip_while(|peak| peak.0 <= expected - tolerance);
                let near = onwards.take_while(|peak| peak.0 < expected + tolerance);
                let worths = near.map(|peak| (peak.0, worth(peak.1) - ((peak.0 - expected) / tolerance).powi(2)));
                let Some((place, gain)) = worths.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
                run.push(place);
                strength += gain;
                // Narrow columns fit more borders into the patch, and so more that are there by chance.
                let merit = strength / (run.len() as f32).sqrt();
                if merit > best.1 {
                    best = (run.clone(), merit);
                }
            }
        }
    }
    (best.1 > 0.0).then_some(best)
}
