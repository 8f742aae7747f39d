//! A finder pattern's place, size and slant, measured along rays from its centre.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use super::seeds::Seed;
use crate::geometry::{Point, Quad};
use crate::ranking::higher;
use crate::scan::sampler::{BATCH, LayerSampler};

/// The middle of the dark ring lies this many modules from the centre.
pub const RING: f32 = 3.0;
const RAYS: usize = 16;
/// A ray is sampled this many times in each module that is expected, and as many modules' widths are tried.
const STEPS: usize = 9;
const WIDTHS: std::ops::RangeInclusive<usize> = 6..=15;
/// Those steps that are a width or up to four times one, as no others are looked at. Two make a batch with all rays.
const SAMPLED: [usize; 32] = {
    let (mut sampled, mut count, mut step) = ([0; 32], 0, 0);
    const fn is_times(step: usize, times: usize) -> bool {
        step.is_multiple_of(times) && *WIDTHS.start() <= step / times && step / times <= *WIDTHS.end()
    }
    while count < sampled.len() {
        if is_times(step, 1) || is_times(step, 2) || is_times(step, 3) || is_times(step, 4) {
            (sampled[count], count) = (step, count + 1);
        }
        step += 1;
    }
    assert!(step == 4 * *WIDTHS.end() + 1);
    sampled
};
/// Rays on which the rings show less than this share of what they do on most are damaged.
const WEAKEST_RAY: f32 = 0.3;
const FEWEST_RAYS: usize = 11;
/// What a finder with no separator at all loses in likeness. One with no quiet zone lacks half of it.
const NO_SEPARATOR: f32 = 0.4;

#[derive(Clone, Copy, Debug)]
pub struct Finder {
    pub centre: Point,
    /// One module along each pair of sides.
    pub axes: [Point; 2],
    pub inverted: bool,
    /// 0 for a round finder, whose axes may point anywhere, and 1 for one with sharp corners.
    pub squareness: f32,
    /// Sigma along each axis, in modules.
    pub blur: Point,
    /// How well the picture correlates with a finder under that blur.
    pub likeness: f32,
}

impl Finder {
    /// Taken for sharp and round.
    pub fn of(seed: Seed) -> Self {
        let Seed { centre, axes, inverted, .. } = seed;
        Self { centre, axes, inverted, squareness: 0.0, blur: Point::default(), likeness: 0.0 }
    }

    pub fn measured(mut self, sampler: &LayerSampler) -> Option<Self> {
        /// The first fit, from an upright start, is rough, but a finder gets this far.
        const ROUGH_LIKENESS: f32 = 0.4;
        self.fit(&self.ring(sampler)?)?;
        (self.sharp_likeness(sampler) >= ROUGH_LIKENESS).then_some(())?;
        self.fit(&self.ring(sampler)?)?;
        self.likeness = self.sharp_likeness(sampler) - NO_SEPARATOR * self.lack_of_separator(sampler).powi(2);
        Some(self)
    }

    pub fn at(&self, modules: Point) -> Point {
        self.centre + self.axes[0] * modules.x + self.axes[1] * modules.y
    }

    /// A step in the picture, in modules along the axes.
    pub fn in_modules(&self, step: Point) -> Point {
        let [first, second] = self.axes;
        Point::new(step.cross(second), first.cross(step)) * first.cross(second).recip()
    }

    /// In pixels.
    pub fn module(&self) -> f32 {
        self.axes[0].cross(self.axes[1]).abs().sqrt()
    }

    /// Whether a seed is another sighting of it. A far larger one may have it for its core.
    pub fn is_of(&self, seed: Seed) -> bool {
        let (step, module) = (seed.centre - self.centre, self.module());
        self.inverted == seed.inverted && step.dot(step) < (RING * module).powi(2) && seed.module() < 2.0 * module
    }

    pub fn outline(&self) -> Quad {
        Quad::about(self.centre, self.axes[0] * (RING + 0.5), self.axes[1] * (RING + 0.5))
    }

    /// From 0 for a likeness that letters and textures often have, to 1 for one that they do not. The blurred picture
    /// has more freedom, and fits much else fairly well.
    pub fn credit(&self) -> f32 {
        let (common, rare) = if self.blur == Point::default() { (0.6, 0.9) } else { (0.92, 0.975) };
        ((self.likeness - common) / (rare - common)).clamp(0.0, 1.0).powi(2)
    }

    /// Points along the middle of the dark ring, in order round it and counted from the centre.
    fn ring(&self, sampler: &LayerSampler) -> Option<Vec<Point>> {
        let rays = self.follow_rays(sampler);
        let usual = crate::scan::signal::median(&mut rays.map(|(_, strength)| strength));
        let is_clear = |(_, strength): &&(Point, f32)| *strength > (WEAKEST_RAY * usual).max(0.0);
        Some(rays.iter().filter(is_clear).map(|(point, _)| *point).collect::<Vec<_>>())
            .filter(|ring| ring.len() >= FEWEST_RAYS)
    }

    /// Where each ray crosses the dark ring, and how strongly.
    fn follow_rays(&self, sampler: &LayerSampler) -> [(Point, f32); RAYS] {
        let steps: [Point; RAYS] = std::array::from_fn(|ray| self.ray(ray * BATCH / RAYS) * (STEPS as f32).recip());
        let (rights, downs) = (steps.map(|step| step.x), steps.map(|step| step.y));
        let (mut levels, mut xs, mut ys) = ([[0.0; RAYS]; 4 * *WIDTHS.end() + 1], [0.0; BATCH], [0.0; BATCH]);
        for pair in SAMPLED.as_chunks::<2>().0 {
            for (half, &far) in pair.iter().enumerate() {
                for ray in 0..RAYS {
                    xs[half * RAYS + ray] = self.centre.x + rights[ray] * far as f32;
                    ys[half * RAYS + ray] = self.centre.y + downs[ray] * far as f32;
                }
            }
            pair.iter().zip(sampler.levels(&xs, &ys).as_chunks().0).for_each(|(&far, seen)| levels[far] = *seen);
        }
        // A third difference over core, gap, ring and separator, which is blind to the slope that blur leaves.
        let sign = if self.inverted { -1.0 } else { 1.0 };
        let (mut responses, mut strongest) = ([[0.0; RAYS]; *WIDTHS.end() + 1], [0.0; RAYS]);
        for width in WIDTHS {
            let [core, gap, ring, separator] = [1, 2, 3, 4].map(|times| &levels[times * width]);
            for ray in 0..RAYS {
                responses[width][ray] = sign * (separator[ray] - core[ray] + 3.0 * (gap[ray] - ring[ray]));
                strongest[ray] = higher(strongest[ray], responses[width][ray]);
            }
        }
        // The top is flat in a sharp picture, so the middle of its upper half is taken: the sums of the stretch above
        // half that holds the peak. Each other stretch is dropped where it ends.
        let [mut moments, mut masses, mut has_peaked, mut has_ended] = [[0.0; RAYS]; 4];
        for width in WIDTHS {
            for (ray, &response) in responses[width].iter().enumerate() {
                let excess = higher(response - 0.5 * strongest[ray], 0.0);
                let is_above = f32::from(excess > 0.0);
                has_ended[ray] = higher(has_ended[ray], has_peaked[ray] - is_above);
                let (kept, added) = (higher(is_above, has_peaked[ray]), excess * (1.0 - has_ended[ray]));
                moments[ray] = kept * moments[ray] + added * width as f32;
                masses[ray] = kept * masses[ray] + added;
                has_peaked[ray] = higher(has_peaked[ray], f32::from(response == strongest[ray]));
            }
        }
        let reach = |ray: usize| RING * moments[ray] / (masses[ray] + f32::MIN_POSITIVE);
        std::array::from_fn(|ray| (steps[ray] * reach(ray), strongest[ray]))
    }

    /// Takes the parallelogram that has the ring's centre of area and its second moments, turned to its corners.
    fn fit(&mut self, ring: &[Point]) -> Option<()> {
        let sides = || ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| (from, to));
        let area: f32 = sides().map(|(from, to)| from.cross(to) / 2.0).sum();
        let middle =
            sides().fold(Point::default(), |sum, (from, to)| sum + (from + to) * (from.cross(to) / (6.0 * area)));
        let moment = |first: fn(Point) -> f32, second: fn(Point) -> f32| {
            let of_side = |(from, to): (Point, Point)| {
                let [from, to] = [from - middle, to - middle];
                from.cross(to) * [from, to, from + to].iter().map(|&end| first(end) * second(end)).sum::<f32>()
            };
            sides().map(of_side).sum::<f32>() / (24.0 * area)
        };
        let (xx, xy, yy) = (moment(|at| at.x, |at| at.x), moment(|at| at.x, |at| at.y), moment(|at| at.y, |at| at.y));
        // A square of half-side r has second moments of r² / 3.
        let scale = 3f32.sqrt() / RING;
        let first = Point::new(xx, xy) * (scale / xx.sqrt());
        let second = Point::new(0.0, scale * (yy - xy * xy / xx).sqrt());
        first.cross(second).is_normal().then_some(())?;
        (self.centre, self.axes) = (self.centre + middle, [first, second]);
        let (corners, weight) = ring.iter().fold((Point::default(), 0.0), |(sum, weight), &point| {
            let point = self.in_modules(point - middle);
            let doubled = |way: Point| Point::new(way.x * way.x - way.y * way.y, 2.0 * way.x * way.y);
            let fourfold = doubled(doubled(point * point.length().recip()));
            (sum + fourfold * (point.length() - MEAN_RADIUS), weight + 1.0)
        });
        let (sin, cos) = ((-corners.y).atan2(-corners.x) / 4.0).sin_cos();
        self.squareness = (corners.length() / weight / CORNER_WAVE).min(1.0);
        let growth = 1.0 + ROUND_GROWTH * (1.0 - self.squareness);
        self.axes = [first * cos + second * sin, second * cos - first * sin].map(|axis| axis * growth);
        Some(())
    }

    /// The share of the dark ring that has nothing lighter outside it. The letter O has all of a light finder but that.
    fn lack_of_separator(&self, sampler: &LayerSampler) -> f32 {
        let rays: [Point; BATCH] = std::array::from_fn(|ray| self.ray(ray));
        let [gap, ring, separator] = [RING - 1.0, RING, RING + 1.0].map(|far| {
            sampler.levels(&rays.map(|ray| self.centre.x + far * ray.x), &rays.map(|ray| self.centre.y + far * ray.y))
        });
        let lacks =
            |&ray: &usize| (separator[ray] - ring[ray]) * (gap[ray] - ring[ray]) < 0.3 * (gap[ray] - ring[ray]).powi(2);
        (0..BATCH).filter(lacks).count() as f32 / BATCH as f32
    }

    /// One module's step outwards, in one of [`BATCH`] directions. Towards a square's corners it is longer.
    fn ray(&self, turn: usize) -> Point {
        static TURNS: LazyLock<[(f32, f32); BATCH]> =
            LazyLock::new(|| std::array::from_fn(|turn| (TAU * turn as f32 / BATCH as f32).sin_cos()));
        let (sin, cos) = TURNS[turn];
        (self.axes[0] * cos + self.axes[1] * sin) * (1.0 + self.squareness * (sin.abs().max(cos.abs()).recip() - 1.0))
    }

    fn sharp_likeness(&self, sampler: &LayerSampler) -> f32 {
        const SIDE: usize = 7;
        let module = |index: usize| Point::new((index % SIDE) as f32 - RING, (index / SIDE) as f32 - RING);
        let levels = [0, BATCH].map(|first| {
            let places: [Point; BATCH] = std::array::from_fn(|at| self.at(module(first + at)));
            sampler.levels(&places.map(|place| place.x), &places.map(|place| place.y))
        });
        let pair = |(index, &level): (usize, &f32)| {
            let Point { x, y } = module(index);
            // The corners of a round finder lie outside it.
            let is_seen = self.squareness >= SQUARE_ENOUGH || module(index).length() < RING + 0.3;
            let ring =
                if self.squareness >= SQUARE_ENOUGH { x.abs().max(y.abs()) } else { module(index).length().round() };
            is_seen.then_some((f32::from((ring == 2.0) != self.inverted), level))
        };
        correlation(levels.as_flattened()[..SIDE * SIDE].iter().enumerate().filter_map(pair))
    }
}

/// With less squareness, a finder is taken for round.
pub const SQUARE_ENOUGH: f32 = 0.5;
/// A square ring's mean distance from its centre, and half the height of the wave that its corners add, in modules.
const MEAN_RADIUS: f32 = 1.12 * RING;
const CORNER_WAVE: f32 = 0.07 * RING;
/// A circle is wider by this share than a square of the same second moments.
const ROUND_GROWTH: f32 = 0.16;

/// Pearson's, of pairs of values. Nought if either does not vary.
pub fn correlation(pairs: impl Iterator<Item = (f32, f32)>) -> f32 {
    let add = |sums: [f32; 6], (a, b): (f32, f32)| {
        [sums[0] + 1.0, sums[1] + a, sums[2] + b, sums[3] + a * a, sums[4] + b * b, sums[5] + a * b]
    };
    let [count, a, b, aa, bb, ab] = pairs.fold([0.0; 6], add);
    let spread = (aa - a * a / count) * (bb - b * b / count);
    if spread > 1e-6 { (ab - a * b / count) / spread.sqrt() } else { 0.0 }
}
