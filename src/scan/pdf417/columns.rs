//! Finds the borders between columns near a spot, without reading anything.
//!
//! Every symbol character ends with a space and the next starts with a bar, so one edge in every 17 modules runs
//! through all rows. Summing the gradient along the bars leaves those edges standing and cancels the others.

use super::optics::MODULES;
use super::skew::{Line, Skew, WIDTH};
use crate::geometry::Point;
use crate::scan::signal::summit;

/// A patch takes four samples from edge to edge, and a character shows from four edges to eight.
const COLUMN_SAMPLES: std::ops::Range<f32> = 14.0..48.0;
/// A border's mean gradient, against the typical gradient near it.
const WEAKEST_BORDER: f32 = 0.45;
/// Most symbols have borders this clear and this promising, and most chance patterns in text do not.
const DISTINCT_CLARITY: f32 = 2.4;
const DISTINCT_PROMISE: f32 = 9.0;
/// Beyond this clarity and this height in modules, more of either makes a symbol no likelier.
const FULL_CLARITY: f32 = 4.0;
const FULL_HEIGHT: f32 = 20.0;
/// The share of a column, about two modules, over which blur spreads a border's own gradient.
const BORDER_FLANK: f32 = 0.14;
/// A line lies in the symbol if it shows this share of the borders' gradient...
const CROSSING_LEVEL: f32 = 0.3;
/// ...at this many borders in five, which allows for a blot.
const CROSSED_OF_FIVE: usize = 4;
/// The search for rows is stretched no more than once for each so many modules of the borders' height...
const MODULES_A_TALLNESS: f32 = 16.0;
/// ...and is shortened no further than this, which still holds three low rows.
const LEAST_TALLNESS: f32 = 2.0 / 3.0;
/// A peak counts up to this height, so that one strong edge does not make a run...
const FULL_PEAK: f32 = 1.8;
/// ...less this, which is about what a chance peak has.
const PEAK_COST: f32 = 0.4;
/// Perspective and curves change a column's width by less than this share from one to the next.
const SPACING_TOLERANCE: f32 = 0.12;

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
    /// How many times as far as usual along the bars their rows are to be looked for.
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

    pub fn are_distinct(&self) -> bool {
        self.clarity > DISTINCT_CLARITY && self.promise() > DISTINCT_PROMISE
    }

    pub fn promise(&self) -> f32 {
        self.clarity.min(FULL_CLARITY) * (self.height.min(FULL_HEIGHT) * self.strength.sqrt()).sqrt()
    }
}

/// A patch's gradients across the bars, and their means along them.
pub struct Gradients<'a> {
    /// The patch's middle, and the steps from one sample to the next and from one line to the next.
    pub centre: Point,
    pub step: Point,
    pub line_step: Point,
    pub lines: &'a [Line],
    pub skew: Skew,
    pub means: [f32; WIDTH],
    /// How many times as high as usual the rows seem to be.
    pub tallness: f32,
}

impl Gradients<'_> {
    pub fn borders(&self, darkening: bool) -> Option<Borders> {
        let Self { centre, step, line_step, lines: gradients, skew, ref means, tallness } = *self;
        let sign = if darkening { -1.0 } else { 1.0 };
        let (places, strength) = evenly_spaced(&peaks(&means.map(|mean| sign * mean)))?;
        let nearest = || places.iter().map(|place| (place + 0.5) as usize);
        let level = nearest().map(|x| sign * means[x]).sum::<f32>() / places.len() as f32;
        let column = (places[places.len() - 1] - places[0]) / (places.len() - 1) as f32;
        let between = places.windows(2).flat_map(|pair| {
            &means[(pair[0] + BORDER_FLANK * column) as usize + 1..=(pair[1] - BORDER_FLANK * column) as usize]
        });
        let (count, squares) = between.fold((0.0, 1e-6), |(count, squares), mean| (count + 1.0, squares + mean * mean));

        let crosses_them = |line: &usize| {
            5 * nearest().filter(|&x| sign * skew.crossing(gradients, *line, x) > CROSSING_LEVEL * level).count()
                >= CROSSED_OF_FIVE * places.len()
        };
        let (lines, sum) =
            (0..gradients.len()).filter(crosses_them).fold((0, 0), |(lines, sum), line| (lines + 1, sum + line));
        let half = gradients.len() as f32 / 2.0;
        let border = |&place: &f32| {
            let along = line_step + step * (skew.slant(place as usize) / half);
            let middle = centre + along * (sum as f32 / (lines as f32).max(1.0) + 0.5 - half);
            Border { point: middle + step * (place - WIDTH as f32 / 2.0), along: along * along.length().recip() }
        };
        let height = lines as f32 * line_step.length() * MODULES as f32 / (column * step.length());
        Some(Borders {
            each: places.iter().map(border).collect(),
            darkening,
            strength,
            // What lies above and below a low symbol would drown its rows.
            tallness: tallness.min(height / MODULES_A_TALLNESS).max(LEAST_TALLNESS),
            clarity: level / (squares / count).sqrt(),
            height,
        })
    }
}

/// Each one's place and height.
fn peaks(means: &[f32; WIDTH]) -> Vec<(f32, f32)> {
    // Whether a sample is one is a matter of chance, so they are listed without a branch.
    let (mut places, mut count) = ([0; WIDTH], 0);
    for (x, &[before, own, after]) in (1..).zip(means.array_windows()) {
        places[count] = x;
        count += usize::from((own > WEAKEST_BORDER) & (own > before) & (own >= after));
    }
    places[..count].iter().map(|&x| (x as f32 + summit(means[x - 1], means[x], means[x + 1]), means[x])).collect()
}

/// The strongest run of at least three peaks whose spacing changes only slowly, and its strength.
fn evenly_spaced(peaks: &[(f32, f32)]) -> Option<(Vec<f32>, f32)> {
    let worth = |height: f32| height.min(FULL_PEAK) - PEAK_COST;
    // For each sample, the first peak from there on.
    let mut firsts = [peaks.len(); WIDTH + 1];
    peaks.iter().enumerate().rev().for_each(|(index, peak)| firsts[peak.0 as usize] = index);
    (0..WIDTH).rev().for_each(|x| firsts[x] = firsts[x].min(firsts[x + 1]));
    let within = |from: f32, to: f32| {
        let onwards = &peaks[firsts[usize::from(from as u16).min(WIDTH)]..];
        onwards.iter().take_while(move |peak| peak.0 < to).filter(move |peak| peak.0 > from)
    };
    let (mut best, mut run) = ((Vec::new(), 0.0), Vec::new());
    for first in peaks {
        for second in within(first.0 + COLUMN_SAMPLES.start, first.0 + COLUMN_SAMPLES.end) {
            run.clear();
            run.extend([first.0, second.0]);
            let mut strength = worth(first.1) + worth(second.1);
            while let [.., before, last] = run[..] {
                let (expected, tolerance) = (2.0 * last - before, SPACING_TOLERANCE * (last - before));
                let near = within(expected - tolerance, expected + tolerance);
                let worths = near.map(|peak| (peak.0, worth(peak.1) - ((peak.0 - expected) / tolerance).powi(2)));
                let Some((place, gain)) = worths.max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
                run.push(place);
                strength += gain;
                // Narrow columns fit more borders into the patch, and so more that are there by chance.
                let merit = strength / (run.len() as f32).sqrt();
                if merit > best.1 {
                    best.0.clone_from(&run);
                    best.1 = merit;
                }
            }
        }
    }
    (best.1 > 0.0).then_some(best)
}
