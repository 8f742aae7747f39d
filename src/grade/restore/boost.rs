//! How much of their own detail gives small flaws back the height that blur took from them.

use super::edges::Spread;
use super::figures::{BLUR, Fit, SKIRT, SKIRT_WIDTH};

/// More would raise only noise.
const MOST: f32 = 6.0;
/// Real voids are ragged, and lose more than a round dot of their size.
const RAGGEDNESS: f32 = 0.3;

/// A flaw's detail is what a second blur takes from it. Blur takes more from a dot than from a line.
pub struct Boost {
    /// The share of all the detail.
    pub of_lines: f32,
    /// The further share of the detail that a flaw has both across and down.
    pub of_dots: f32,
}

impl Boost {
    /// For flaws that were `seen` under one blur and are `softer` under another. Those near the limits of the grades
    /// are lines and dots about half as wide as the aperture.
    pub fn of(seen: f32, softer: f32, fit: &Fit, diameter: f32) -> Self {
        let size = diameter.max(0.4);
        let (skirt, further) = (fit.figures[SKIRT], SKIRT_WIDTH * fit.figures[BLUR]);
        let heights = |due: f32, height: &dyn Fn(f32) -> f32| {
            let through_lens = |sigma: f32| (1.0 - skirt) * height(sigma) + skirt * height(sigma.hypot(further));
            [due, through_lens(seen), through_lens(softer)]
        };
        let line = |width: f32| {
            let height = |spread: Spread| spread.of_strip(-width / 2.0, width / 2.0, 0.0);
            heights(height(Spread::disc(diameter)), &|sigma| height(Spread::gaussian(sigma)))
        };
        let dot = |width: f32| {
            heights((width / diameter).powi(2).min(1.0), &|sigma| 1.0 - (-width * width / (8.0 * sigma * sigma)).exp())
        };
        let of_lines = share([line(0.4 * size), line(0.7 * size)], |[due, seen, softer]| (due - seen, seen - softer));
        let of_dots = share([dot(0.5 * size), dot(0.7 * size)], |[due, seen, softer]| {
            (due - seen - of_lines * (seen - softer), (seen * softer).sqrt() - softer)
        });
        Self { of_lines, of_dots: of_dots + RAGGEDNESS }
    }
}

/// Each flaw has its due height and its heights under the two blurs. `lack` says what it lacks, and its detail.
fn share(flaws: [[f32; 3]; 2], lack: impl Fn([f32; 3]) -> (f32, f32)) -> f32 {
    let (wanted, given) = flaws.into_iter().fold((0.0, 0.0), |(wanted, given), heights| {
        let (lack, detail) = lack(heights);
        (wanted + lack / heights[0], given + detail / heights[0])
    });
    (wanted / f32::max(given, 1e-6)).clamp(-1.0, MOST)
}
