//! What lies over one document's characters: grain, the blocks of JPEG, and the lines of its security pattern.
//!
//! None of that is white noise. Once it is made so, a difference between two characters counts for little where the
//! pattern could have made it, and for much where it could not.

use fearless_simd::{Level, dispatch};

use super::cell::{HEIGHT, LIGHTS, PLACES, Patch, SAMPLE, SAMPLES, WIDTH};
use crate::scan::{dot, median};

/// The share of white noise that is added, so that no detail is trusted without limit.
const WHITE: f32 = 0.05;
/// The variance given to the light, which says nothing of a character.
const LIGHT: f32 = 100.0;
/// In the median remainder's energy. A cell with more, such as a blotted one, has no greater say.
const MOST_SAY: f32 = 2.0;
const LEAST_ENERGY: f32 = 1e-6;

/// Takes patches to others in which the document's noise is white, and has a variance of 1 in a usual cell.
pub struct Whitening {
    /// The inverse of the Cholesky factor of the noise's covariance.
    rows: Vec<Patch>,
}

impl Whitening {
    /// `remainders` are what the best shapes leave of the cells. At the cell's edge, where the neighbours' ink reaches
    /// and none of its own hides the pattern, the variance is greater by `at_edge` times that in the middle.
    pub fn of(remainders: &[Patch], at_edge: f32) -> Self {
        let covariances = covariances(remainders);
        let spread = Patch::from_fn(|at| {
            let (x, y) = (PLACES[at].x / (0.5 * WIDTH as f32 * SAMPLE), PLACES[at].y / (0.5 * HEIGHT as f32 * SAMPLE));
            (1.0 + at_edge * (x.powi(4) + y.powi(4))).sqrt()
        });
        let mut rows: Vec<Patch> = Vec::with_capacity(SAMPLES);
        for own in 0..SAMPLES {
            let noise = |other| covariances[offset(own, other)] + if own == other { WHITE } else { 0.0 };
            let mut with_others = Patch::from_fn(|other| noise(other) * spread.0[own] * spread.0[other]);
            LIGHTS.iter().for_each(|light| with_others.add(light, LIGHT * light.0[own]));
            let (mut row, mut variance) = (Patch::from_fn(|at| f32::from(at == own)), with_others.0[own]);
            dispatch!(Level::new(), _ => {
                for earlier in &rows {
                    let shared = earlier.dot(&with_others);
                    row.add(earlier, -shared);
                    variance -= shared * shared;
                }
            });
            rows.push(row.scaled(variance.max(WHITE).sqrt().recip()));
        }
        let unscaled = Self { rows };
        let mut energies: Vec<_> = remainders.iter().map(|remainder| unscaled.apply(remainder).energy()).collect();
        let factor = (SAMPLES as f32 / median(&mut energies).max(LEAST_ENERGY)).sqrt();
        Self { rows: unscaled.rows.iter().map(|row| row.scaled(factor)).collect() }
    }

    pub fn apply(&self, patch: &Patch) -> Patch {
        let mut white = Patch([0.0; SAMPLES]);
        dispatch!(Level::new(), _ => {
            for (at, (sample, row)) in white.0.iter_mut().zip(&self.rows).enumerate() {
                *sample = dot(&row.0[..(at + 1).next_multiple_of(8)], &patch.0);
            }
        });
        white
    }
}

/// Numbers the step from one sample to another.
fn offset(from: usize, to: usize) -> usize {
    (HEIGHT + to / WIDTH - from / WIDTH) * 2 * WIDTH + WIDTH + to % WIDTH - from % WIDTH
}

/// For each [`offset`], as a share of the variance. Long steps have few pairs, which tapers them.
fn covariances(remainders: &[Patch]) -> Vec<f32> {
    let energies: Vec<_> = remainders.iter().map(Patch::energy).collect();
    let most = MOST_SAY * median(&mut energies.clone()).max(LEAST_ENERGY);
    let mut sums = vec![0.0; 4 * SAMPLES];
    for from in 0..SAMPLES {
        let mut products = Patch([0.0; SAMPLES]);
        for (remainder, energy) in remainders.iter().zip(&energies) {
            products.add(remainder, remainder.0[from] / energy.max(most));
        }
        products.0.iter().enumerate().for_each(|(to, product)| sums[offset(from, to)] += product);
    }
    let variance = sums[offset(0, 0)].max(LEAST_ENERGY);
    sums.into_iter().map(|sum| sum / variance).collect()
}
