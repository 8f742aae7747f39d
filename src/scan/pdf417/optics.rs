//! What printing and photographing do to a symbol character, and estimating that from characters already read.

use std::ops::RangeInclusive;

use crate::scan::sampler::BATCH;
use crate::scan::signal::{add, dot, remove_mean};

pub const MODULES: usize = 17;
/// Added before taking a logarithm, so that one perfect match does not outweigh the rest.
pub const MISMATCH_FLOOR: f32 = 0.01;
/// From what sampling alone does, to where narrow elements have vanished.
const BLUR_STEPS: RangeInclusive<i8> = 3..=17;
/// A longer streak than three and a half modules leaves too little to match.
const STREAK_STEPS: RangeInclusive<i8> = 0..=6;
/// A little more would close the narrowest spaces.
const MOST_SPREAD_STEPS: i8 = 7;
/// A step must lessen the mismatches by a hundredth, or noise would lead the walk.
const LEAST_GAIN: f32 = 0.01;
/// How often the space before a character, and the bar after it, is one module wide.
const NARROW_SPACE_BEFORE: f32 = 0.4;
const NARROW_BAR_AFTER: f32 = 0.35;
/// Darkness at evenly spaced points across one symbol character, with a mean of zero.
pub type Profile = [f32; BATCH];

/// Whole steps, so that a few sets of patterns serve every picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Optics {
    blur: i8,
    streak: i8,
    spread: i8,
}

/// In modules. Finer steps would not change which pattern matches.
const BLUR_STEP: f32 = 0.08;
const STREAK_STEP: f32 = 0.6;
const SPREAD_STEP: f32 = 0.12;

impl Optics {
    pub const SHARP: Self = Self { blur: 5, streak: 0, spread: 0 };
    /// Where the search starts when `SHARP` does not fit, the commonest first.
    pub const POOR: [Self; 8] = [
        Self { blur: 9, streak: 0, spread: 0 },
        Self { blur: 5, streak: 0, spread: 4 },
        Self { blur: 5, streak: 0, spread: -4 },
        Self { blur: 9, streak: 0, spread: 3 },
        Self { blur: 9, streak: 0, spread: -3 },
        Self { blur: 12, streak: 0, spread: 0 },
        Self { blur: 5, streak: 0, spread: 6 },
        Self { blur: 5, streak: 0, spread: -6 },
    ];

    /// The Gaussian's sigma, in modules.
    pub fn blur(self) -> f32 {
        f32::from(self.blur) * BLUR_STEP
    }

    /// How far the camera moved across the bars, in modules.
    fn streak(self) -> f32 {
        f32::from(self.streak) * STREAK_STEP
    }

    /// Blur and streak together, as a sigma in modules.
    pub fn softness(self) -> f32 {
        (self.blur().powi(2) + self.streak().powi(2) / 12.0).sqrt()
    }

    /// How much wider than nominal the bars are, in modules.
    pub fn spread(self) -> f32 {
        f32::from(self.spread) * SPREAD_STEP
    }

    fn neighbours(self) -> impl Iterator<Item = Self> {
        let steps = [(1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1), (-2, 3, 0), (-1, 1, 0), (1, -1, 0), (0, 1, 0)];
        let stepped = move |(blur, streak, spread): (i8, i8, i8)| Self {
            blur: self.blur + blur,
            streak: self.streak + streak,
            spread: self.spread + spread,
        };
        let allowed = |next: &Self| BLUR_STEPS.contains(&next.blur) && STREAK_STEPS.contains(&next.streak);
        steps.into_iter().map(stepped).filter(move |next| allowed(next) && next.spread.abs() <= MOST_SPREAD_STEPS)
    }

    /// Walks downhill to the optics under which these profiles look most like their patterns.
    pub fn fitted(self, characters: &[(&Profile, u32)]) -> Self {
        let cost = |optics: Self| {
            let edges = Edges::new(optics);
            let mismatches = characters.iter().map(|(profile, modules)| mismatch(profile, &edges.profile(*modules)));
            // The logarithm keeps a few damaged or misread characters from deciding.
            mismatches.map(|mismatch| (mismatch + MISMATCH_FLOOR).ln()).sum::<f32>()
        };
        let (mut best, mut tried) = ((self, cost(self)), vec![self]);
        loop {
            let from = best.0;
            for next in from.neighbours() {
                if !tried.contains(&next) {
                    tried.push(next);
                    let cost = cost(next);
                    if cost < best.1 - LEAST_GAIN * characters.len() as f32 {
                        best = (next, cost);
                        break;
                    }
                }
            }
            if best.0 == from {
                return from;
            }
        }
    }
}

/// The share of a unit-length `seen` that `expected` does not explain.
#[inline(always)]
pub fn mismatch(seen: &Profile, expected: &Profile) -> f32 {
    1.0 - dot(seen, expected).max(0.0).powi(2) / dot(expected, expected)
}

/// The share of a Gaussian that lies below `z` sigmas, to three places.
pub fn normal_share(z: f32) -> f32 {
    let z = z.clamp(-5.0, 5.0);
    1.0 / (1.0 + (-z * (1.5976 + 0.0706 * z * z)).exp())
}

/// Blur is linear, so any pattern's profile is a sum of the profiles of its edges.
pub struct Edges {
    /// What every character has: its own leading edge, the next one's, and the likely modules beyond them.
    pub common: Profile,
    /// For a bar that starts, and for one that ends, before each module.
    pub leading: [Profile; MODULES],
    pub trailing: [Profile; MODULES],
}

impl Edges {
    pub fn new(optics: Optics) -> Self {
        const REACH: f32 = 5.0;
        const FINE: f32 = 8.0;
        let shifts: &[f32] = if optics.streak == 0 { &[0.0] } else { &[-0.4, -0.2, 0.0, 0.2, 0.4] };
        let response: [f32; (2.0 * REACH * FINE) as usize + 2] = std::array::from_fn(|index| {
            let share = |shift: &f32| (index as f32 / FINE - REACH + shift * optics.streak()) / optics.blur();
            shifts.iter().map(share).map(normal_share).sum::<f32>() / shifts.len() as f32
        });
        let edge = |position: f32, height: f32| {
            let mut profile: Profile = std::array::from_fn(|index| {
                let beyond = (index as f32 + 0.5) * (MODULES as f32 / BATCH as f32) - position;
                let place = (beyond.clamp(-REACH, REACH) + REACH) * FINE;
                let whole = place as usize;
                height * (response[whole] + (response[whole + 1] - response[whole]) * (place - whole as f32))
            });
            remove_mean(&mut profile);
            profile
        };
        let half = optics.spread() / 2.0;
        let mut common = edge(-half, 1.0);
        for (position, height) in
            [(17.0 - half, 1.0), (half - 1.0, -NARROW_SPACE_BEFORE), (18.0 + half, -NARROW_BAR_AFTER)]
        {
            add(&mut common, &edge(position, height));
        }
        Self {
            common,
            leading: std::array::from_fn(|module| edge(module as f32 - half, 1.0)),
            trailing: std::array::from_fn(|module| edge(module as f32 + half, -1.0)),
        }
    }

    /// `modules` has the first in bit 16, and 1 for dark.
    #[inline(always)]
    pub fn profile(&self, modules: u32) -> Profile {
        let mut profile = self.common;
        let mut changes = (modules ^ modules >> 1) & 0xffff;
        while changes != 0 {
            let bit = changes.trailing_zeros();
            let edges = if modules >> bit & 1 == 1 { &self.leading } else { &self.trailing };
            add(&mut profile, &edges[16 - bit as usize]);
            changes &= changes - 1;
        }
        profile
    }
}
