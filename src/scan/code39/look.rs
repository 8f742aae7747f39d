//! How each character would look in a scan, given the symbol's proportions and the blur.

use std::sync::OnceLock;

use super::station::centred;
use crate::scan::lanes::dot;
use crate::symbology::code39::PATTERNS;

/// Samples from one character to the next.
pub const SAMPLES: usize = 32;
/// The samples begin this share of the pitch before the first bar.
const LEAD: f32 = 0.03;
/// Indices past the data characters. Each has paper on one side, where the others have a neighbour.
pub const STOP: usize = PATTERNS.len() - 1;
pub const START: usize = PATTERNS.len();
/// The stop character as it is met from behind.
pub const STOP_BACKWARDS: usize = START + 1;

const RATIOS: [f32; 7] = [1.9, 2.1, 2.3, 2.5, 2.75, 3.0, 3.3];
/// Gaussian sigma, in modules.
const BLURS: [f32; 8] = [0.25, 0.38, 0.5, 0.6, 0.7, 0.8, 0.92, 1.05];
/// How much wider than they should be the bars are, in modules.
const GROWTHS: [f32; 9] = [-0.6, -0.45, -0.3, -0.15, 0.0, 0.15, 0.3, 0.45, 0.6];
const GAPS: [f32; 5] = [1.0, 1.4, 1.9, 2.4, 3.0];
const CHOICES: [usize; 4] = [RATIOS.len(), BLURS.len(), GROWTHS.len(), GAPS.len()];
const LOOKS: usize = CHOICES[0] * CHOICES[1] * CHOICES[2] * CHOICES[3];

/// A choice from each of the tables above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look([usize; 4]);

/// Ink along one character, less its mean, scaled to unit length.
pub struct Template {
    pub shape: [f32; SAMPLES],
    pub mean: f32,
    /// The length before scaling.
    pub size: f32,
}

impl Look {
    /// Spread so that any real symbol is near enough to one for its characters to be followed.
    pub const ROUGH: [Self; 4] = [Self([2, 2, 4, 0]), Self([4, 5, 4, 0]), Self([3, 2, 7, 0]), Self([3, 2, 1, 0])];

    /// Those that differ by one step in one choice.
    pub fn neighbours(self) -> impl Iterator<Item = Self> {
        (0..4).flat_map(|axis| [(axis, -1), (axis, 1)]).filter_map(move |(axis, step)| {
            let mut choice = self.0;
            choice[axis] = choice[axis].checked_add_signed(step).filter(|&index| index < CHOICES[axis])?;
            Some(Self(choice))
        })
    }

    /// From one character to the next, in modules.
    pub fn pitch(self) -> f32 {
        3.0 * RATIOS[self.0[0]] + 6.0 + self.gap()
    }

    pub fn gap(self) -> f32 {
        GAPS[self.0[3]]
    }

    /// Drawn on first use, and kept: all of them together take 16 MB.
    pub fn templates(self) -> &'static [Template] {
        static DRAWN: [OnceLock<Vec<Template>>; LOOKS] = [const { OnceLock::new() }; LOOKS];
        let index = self.0.into_iter().zip(CHOICES).fold(0, |index, (choice, choices)| index * choices + choice);
        DRAWN[index].get_or_init(|| (0..=STOP_BACKWARDS).map(|character| self.draw(character)).collect())
    }

    fn draw(self, character: usize) -> Template {
        let (ratio, blur, growth) = (RATIOS[self.0[0]], BLURS[self.0[1]], GROWTHS[self.0[2]]);
        // A neighbour's nearest bar may be narrow or wide.
        let unknown = 0.6 + 0.4 * ratio;
        let mut bars = Vec::with_capacity(7);
        bars.extend((character < START).then_some((-self.gap() - unknown, -self.gap())));
        bars.extend((character != STOP).then_some((self.pitch(), self.pitch() + unknown)));
        let mut edge = 0.0;
        for element in 0..9 {
            let bit = if character == STOP_BACKWARDS { element } else { 8 - element };
            let width = if PATTERNS[character.min(STOP)] >> bit & 1 == 1 { ratio } else { 1.0 };
            bars.extend((element % 2 == 0).then_some((edge, edge + width)));
            edge += width;
        }
        let mut ink = [0.0; SAMPLES];
        let (pitch, sharpness) = (self.pitch(), blur.recip());
        for (from, to) in bars {
            for (sample, ink) in ink.iter_mut().enumerate() {
                let place = share_of_pitch(sample) * pitch;
                *ink += step((place - from + growth / 2.0) * sharpness) - step((place - to - growth / 2.0) * sharpness);
            }
        }
        let shape: [f32; SAMPLES] = centred(&ink);
        let size = dot(&shape, &shape).sqrt();
        Template { shape: shape.map(|value| value / size), mean: ink[0] - shape[0], size }
    }
}

/// Where a sample lies, from the character's first bar.
#[inline]
pub fn share_of_pitch(sample: usize) -> f32 {
    (sample as i32 as f32 + 0.5) / SAMPLES as f32 - LEAD
}

/// An edge under a blur of unit sigma: a polynomial within 0.01 of the normal distribution.
fn step(distance: f32) -> f32 {
    let t = (distance * (1.0 / 2.85)).clamp(-1.0, 1.0);
    let s = t * t;
    0.5 + t * (35.0 - s * (35.0 - s * (21.0 - 5.0 * s))) / 32.0
}
