//! Compares the ink along one character with every template of an alphabet.
//!
//! The character may lie a little aside, be a little longer, or be paler than was thought. Each of those changes the
//! ink in a known direction, so the part of a difference that lies in that direction is forgiven, at a price.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::templates::{LANES, Templates};
use crate::ranking::higher;
use crate::scan::row::{Row, SAMPLES};

/// The price of a change by one standard deviation. Costs are squared ink, summed over modules, and this is about
/// what noise and a rough model add to them in each direction.
pub const UNIT_COST: f32 = 0.003;

/// A change to a character, or the standard deviation of one.
#[derive(Clone, Copy, Debug, Default)]
pub struct Change {
    /// Of its middle, in modules.
    pub shift: f32,
    /// The others are shares: of its length, of the contrast, and of full ink.
    pub stretch: f32,
    pub gain: f32,
    pub level: f32,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub pattern: usize,
    pub cost: f32,
    /// What suits this pattern best.
    pub change: Change,
}

pub struct Window<S: Simd> {
    simd: S,
    /// How a shift, a stretch and a gain change the ink. The last is the ink itself, less its mean.
    directions: [Row<S>; 3],
    mean: f32,
    /// The place that a stretch leaves alone, in modules from the middle. It makes a stretch independent of a shift.
    pivot: f32,
    /// Modules to a sample.
    step: f32,
}

impl<S: Simd> Window<S> {
    /// `ink` is 0 on paper and 1 in a bar, along a span of `length` modules.
    #[inline(always)]
    pub fn new(simd: S, ink: Row<S>, length: f32) -> Self {
        let (mean, step) = (ink.mean(), length / SAMPLES as f32);
        let slope = ((ink.later() - ink.earlier()) * (0.5 / step)).centred();
        let spread = slope * (Row::shares(simd) - 0.5) * length;
        let pivot = spread.dot(slope) / higher(slope.dot(slope), f32::EPSILON);
        Self { simd, directions: [slope, spread - slope * pivot, ink - mean], mean, pivot, step }
    }

    /// The cost of explaining it by an even grey.
    #[inline(always)]
    pub fn energy(&self) -> f32 {
        self.directions[2].dot(self.directions[2]) * self.step
    }

    /// The best and the next best of the first `count` patterns. With no second one, its cost is endless.
    #[inline(always)]
    pub fn best_two(&self, templates: Templates, count: usize, slack: Change) -> [Choice; 2] {
        let mut best = [Choice { pattern: 0, cost: f32::INFINITY, change: Change::default() }; 2];
        let price = |deviation: f32| UNIT_COST / (deviation * deviation * self.step);
        let level_share = price(slack.level) / (price(slack.level) + SAMPLES as f32);
        // For each direction: the ink's own part in it, and the change that a unit of difference there yields.
        let (mut own, mut yields) = ([0.0; 3], [slack.shift, slack.stretch, slack.gain]);
        for (way, direction) in self.directions.into_iter().enumerate() {
            own[way] = direction.dot(self.directions[2]);
            yields[way] = (direction.dot(direction) + price(yields[way])).recip();
        }
        for first in (0..count).step_by(LANES) {
            let block = templates.block(first / LANES);
            let [shifts, stretches, gains] = self.products(&block.shapes);
            let difference = f32x16::from_slice(self.simd, &block.energies) - gains * 2.0 + own[2];
            let [shifts, stretches, gains] = [shifts - own[0], stretches - own[1], gains - own[2]];
            let forgiven = shifts * shifts * yields[0] + stretches * stretches * yields[1] + gains * gains * yields[2];
            let levels = f32x16::from_slice(self.simd, &block.means) - self.mean;
            let costs =
                ((difference - forgiven).max(0.0) + levels * levels * (level_share * SAMPLES as f32)) * self.step;
            let mut better = costs.simd_lt(best[1].cost).to_bitmask() & ((1 << LANES.min(count - first)) - 1);
            while better != 0 {
                let lane = better.trailing_zeros() as usize;
                better &= better - 1;
                if costs[lane] < best[1].cost {
                    let stretch = stretches[lane] * yields[1];
                    let shift = shifts[lane] * yields[0] - stretch * self.pivot;
                    let (gain, level) = (-gains[lane] * yields[2], -levels[lane] * (1.0 - level_share));
                    let choice = Choice {
                        pattern: first + lane,
                        cost: costs[lane],
                        change: Change { shift, stretch, gain, level },
                    };
                    best = if choice.cost < best[0].cost { [choice, best[0]] } else { [best[0], choice] };
                }
            }
        }
        best
    }

    /// Of each direction with each shape.
    #[inline(always)]
    fn products(&self, shapes: &[[f32; LANES]; SAMPLES]) -> [f32x16<S>; 3] {
        let directions = [self.directions[0].samples(), self.directions[1].samples(), self.directions[2].samples()];
        let mut sums = [f32x16::splat(self.simd, 0.0); 3];
        for (sample, shapes) in shapes.iter().enumerate() {
            let shapes = f32x16::from_slice(self.simd, shapes);
            for way in 0..3 {
                sums[way] = shapes.mul_add(directions[way][sample], sums[way]);
            }
        }
        sums
    }
}
