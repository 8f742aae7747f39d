//! A row of sharp bars as a lens or an aperture shows it.

use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use super::response::between;
use crate::grade::surface::Stations;

const STEPS: usize = 256;
/// In sigmas: beyond this a Gaussian leaves an edge as it was.
const GAUSSIAN_REACH: f32 = 3.6;

/// How a sharp edge is spread out.
#[derive(Clone, Copy)]
pub struct Spread {
    /// From 0 to 1, across twice the reach.
    rise: &'static [f32; STEPS + 1],
    /// In modules.
    pub reach: f32,
}

impl Spread {
    pub fn gaussian(sigma: f32) -> Self {
        static RISE: LazyLock<[f32; STEPS + 1]> =
            LazyLock::new(|| rise(|place| (-0.5 * (place * GAUSSIAN_REACH).powi(2)).exp() / TAU.sqrt()));
        Self { rise: &RISE, reach: sigma * GAUSSIAN_REACH }
    }

    pub fn disc(diameter: f32) -> Self {
        static RISE: LazyLock<[f32; STEPS + 1]> = LazyLock::new(|| rise(|place| (1.0 - place * place).sqrt() / PI));
        Self { rise: &RISE, reach: diameter / 2.0 }
    }

    /// The share of the light at `distance` past an edge that comes from its far side.
    #[inline]
    pub fn past(self, distance: f32) -> f32 {
        between(self.rise, 0.5 + 0.5 * distance / self.reach)
    }

    /// The share that a strip from `from` to `to` gives to the place `at`.
    pub fn of_strip(self, from: f32, to: f32, at: f32) -> f32 {
        self.past(at - from) - self.past(at - to)
    }

    /// Adds `weight` times the ink that each station sees. `edges` begin and end the bars in turn, and each bar is
    /// wider by `growth`.
    pub fn add_ink(self, edges: &[f32], growth: f32, stations: Stations, weight: f32, ink: &mut [f32]) {
        let count = ink.len();
        let index = |x: f32| ((stations.index(x) + 1.0) as usize).min(count);
        let (scale, mut last) = (0.5 / self.reach, f32::MIN);
        for &[from, to] in edges.as_chunks::<2>().0 {
            // Bars that have grown together, or shrunk to nothing, hold no more ink, or less, than that.
            let from = (from - growth / 2.0).max(last);
            last = (to + growth / 2.0).max(from);
            ink[index(from + self.reach)..index(last + self.reach)].iter_mut().for_each(|ink| *ink += weight);
            for (edge, weight) in [(from, weight), (last, -weight)] {
                let first = index(edge - self.reach);
                let mut share = 0.5 + (stations.x(first as f32) - edge) * scale;
                for ink in &mut ink[first..index(edge + self.reach)] {
                    *ink += weight * between(self.rise, share);
                    share += stations.step * scale;
                }
            }
        }
    }
}

/// The running sum of a weight over the places from -1 to 1, brought to end at 1.
fn rise(weight: impl Fn(f32) -> f32) -> [f32; STEPS + 1] {
    let mut sums = [0.0; STEPS + 1];
    for step in 0..STEPS {
        sums[step + 1] = sums[step] + weight(2.0 * (step as f32 + 0.5) / STEPS as f32 - 1.0);
    }
    sums.map(|sum| sum / sums[STEPS])
}
