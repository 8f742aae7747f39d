//! A filter that takes out of each module's light what blur has carried over from its neighbours.

use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};

use super::lattice::{CENTRES, Lattice};
use super::least_squares::Normals;
use super::levels::Levels;
use crate::geometry::Point;
use crate::scan::signal::dot;

/// In half modules, right and down. Each stands also for its opposite: blur is alike both ways, and a filter that is
/// so cannot hide a shift of the grid.
#[rustfmt::skip]
const TAPS: [(isize, isize); 24] = [
    (1, 0), (0, 1), (1, 1), (1, -1), (3, 0), (0, 3),
    (2, 0), (0, 2), (2, 2), (2, -2), (4, 0), (0, 4), (4, 2), (4, -2), (2, 4), (2, -4), (4, 4), (4, -4),
    (6, 0), (0, 6), (6, 2), (6, -2), (2, 6), (2, -6),
];
/// In modules, how far blur is taken to reach; and in half modules, how far a tap then lies at most.
const REACH: isize = 5;
const FURTHEST: isize = 2 * REACH + 6;
/// Beside the taps, the factor of a module's own darkness and a constant.
const OWN: usize = TAPS.len();
const UNKNOWNS: usize = TAPS.len() + 2;
/// In training, the blur that was first assumed counts as much as this many modules.
const ASSUMED_MODULES: f32 = 30.0;

/// The darkness at `offset` from the middle of a bar, under a Gaussian blur.
#[inline]
pub fn blurred_bar(offset: f32, width: f32, sigma: f32) -> f32 {
    // Within 0.0005 of the normal distribution's integral, less a half (Abramowitz and Stegun, 26.2.18).
    let integral = |x: f32| {
        let polynomial =
            [0.019_527, 0.000_344, 0.115_194, 0.196_854, 1.0].iter().fold(0.0, |sum, term| sum * x.abs() + term);
        (0.5 - 0.5 / polynomial.powi(4)).copysign(x)
    };
    integral((offset + width / 2.0) / sigma) - integral((offset - width / 2.0) / sigma)
}

/// A guess at what the camera did, in modules.
#[derive(Clone, Copy, Debug)]
struct Blur {
    sigma: f32,
    /// How far the symbol moved while the shutter was open.
    shake: Point,
    /// As a share of half the contrast. It also stands for the errors of the guess.
    noise: f32,
}

impl Blur {
    /// The share of a module's darkness that shows so many half modules from its centre, up to [`FURTHEST`] each way.
    fn spill(self) -> impl Fn(isize, isize) -> f32 {
        const MOMENTS: [f32; 5] = [-0.4, -0.2, 0.0, 0.2, 0.4];
        let along = |shake: f32| -> Vec<_> {
            let at = |halves: isize| {
                MOMENTS.map(|moment| blurred_bar(halves as f32 / 2.0 + shake * moment, 1.0, self.sigma))
            };
            (-FURTHEST..=FURTHEST).map(at).collect()
        };
        let (across, down) = (along(self.shake.x), along(self.shake.y));
        move |x, y| {
            let shares = across[(x + FURTHEST) as usize].iter().zip(&down[(y + FURTHEST) as usize]);
            shares.map(|(across, down)| across * down).sum::<f32>() / MOMENTS.len() as f32
        }
    }

    /// What training on random modules would come to under this blur.
    fn normals(self) -> Normals {
        let (mut normals, spill) = (Normals::dense(UNKNOWNS), self.spill());
        let mut add = |own: f32, pair: &dyn Fn(usize) -> f32, target: f32, weight: f32| {
            let terms: Vec<_> = (0..TAPS.len()).map(|tap| (tap, pair(tap) - 2.0 * own)).chain([(OWN, own)]).collect();
            normals.add(&terms, target, ASSUMED_MODULES * weight);
        };
        // The modules on the other side give the same equations.
        for (x, y) in (0..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| (x, y))) {
            let pair = |tap: usize| {
                let (right, down) = TAPS[tap];
                spill(2 * x + right, 2 * y + down) + spill(2 * x - right, 2 * y - down)
            };
            add(spill(2 * x, 2 * y), &pair, f32::from((x, y) == (0, 0)), if x > 0 { 2.0 } else { 1.0 });
        }
        add(self.noise, &|_| 0.0, 0.0, 1.0);
        (0..TAPS.len()).for_each(|noisy| add(0.0, &|tap| f32::from(tap == noisy) * self.noise, 0.0, 2.0));
        normals.add(&[(OWN + 1, 1.0)], 0.0, ASSUMED_MODULES);
        normals
    }
}

const fn blur(sigma: f32, right: f32, down: f32, noise: f32) -> Blur {
    Blur { sigma, shake: Point::new(right, down), noise }
}

/// Sharp, then ever more out of focus, then shaken in four directions.
const GUESSES: [Blur; 10] = [
    blur(0.25, 0.0, 0.0, 0.15),
    blur(0.45, 0.0, 0.0, 0.06),
    blur(0.6, 0.0, 0.0, 0.03),
    blur(0.75, 0.0, 0.0, 0.015),
    blur(0.3, 1.5, 0.0, 0.05),
    blur(0.3, 0.0, 1.5, 0.05),
    blur(0.3, 2.1, 0.0, 0.04),
    blur(0.3, 0.0, 2.1, 0.04),
    blur(0.3, 1.5, 1.5, 0.04),
    blur(0.3, 1.5, -1.5, 0.04),
];
static ASSUMED: LazyLock<[Normals; GUESSES.len()]> = LazyLock::new(|| GUESSES.map(Blur::normals));

#[derive(Clone, Copy, Default)]
pub struct Equaliser {
    /// By default it changes nothing, until it is trained.
    taps: [f32; TAPS.len()],
    /// The guess that it started from.
    guess: usize,
}

impl Equaliser {
    /// One for each kind of blur that is worth starting from.
    pub fn guesses() -> &'static [Self; GUESSES.len()] {
        static ALL: LazyLock<[Equaliser; GUESSES.len()]> = LazyLock::new(|| {
            std::array::from_fn(|guess| Equaliser::solving(ASSUMED[guess].clone(), guess).unwrap_or_default())
        });
        &ALL
    }

    fn solving(normals: Normals, guess: usize) -> Option<Self> {
        const LEAST_OWN: f32 = 0.2;
        let factors = normals.solve().filter(|factors| factors[OWN] > LEAST_OWN)?;
        Some(Self { taps: std::array::from_fn(|tap| factors[tap] / factors[OWN]), guess })
    }

    /// The light of one plane, over the layout's span. Even light stays as it is.
    pub fn apply(&self, lattice: &Lattice, plane: usize) -> Vec<f32> {
        let own = 1.0 - 2.0 * self.taps.iter().sum::<f32>();
        let mut light: Vec<f32> = lattice.beside(plane, (0, 0)).iter().map(|light| light * own).collect();
        dispatch!(Level::new(), _ => {
            for (&(right, down), &factor) in TAPS.iter().zip(&self.taps).filter(|(_, factor)| **factor != 0.0) {
                let pairs = lattice.beside(plane, (right, down)).iter().zip(lattice.beside(plane, (-right, -down)));
                light.iter_mut().zip(pairs).for_each(|(light, (one, other))| *light += factor * (one + other));
            }
        });
        light
    }

    /// The filter that brings the modules nearest to `due`: 1 for dark, -1 for light, and 0 for those to leave out.
    pub fn trained(&self, lattice: &Lattice, levels: &Levels, due: &[f32]) -> Option<Self> {
        let (own, length) = (lattice.beside(CENTRES, (0, 0)), due.len().next_multiple_of(8));
        let gain: Vec<f32> = levels.gain.iter().zip(due).map(|(gain, due)| gain * due.abs()).collect();
        let mut rows = vec![0.0; (UNKNOWNS + 1) * length];
        let mut normals = ASSUMED[self.guess].clone();
        dispatch!(Level::new(), _ => {
            for (row, &(right, down)) in rows.chunks_mut(length).zip(&TAPS) {
                let (one, other) = (lattice.beside(CENTRES, (right, down)), lattice.beside(CENTRES, (-right, -down)));
                for at in 0..due.len() {
                    row[at] = (one[at] + other[at] - 2.0 * own[at]) * gain[at];
                }
            }
            for at in 0..due.len() {
                rows[OWN * length + at] = (own[at] - levels.middle[at]) * gain[at];
                rows[(OWN + 1) * length + at] = due[at].abs();
                rows[UNKNOWNS * length + at] = due[at];
            }
            let row = |index: usize| &rows[index * length..][..length];
            for first in 0..UNKNOWNS {
                normals.add_sum(first, dot(row(first), row(UNKNOWNS)).into());
                for second in 0..=first {
                    normals.add_product(first, second, dot(row(first), row(second)).into());
                }
            }
        });
        Self::solving(normals, self.guess)
    }
}
