//! What a camera does to light: its lens blurs it, a tone curve makes pixel values of it, and those are sharpened.

use serde::{Deserialize, Serialize};

use crate::grade::Tone;

/// A camera's processing, which stays the same from frame to frame.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Processing {
    /// The share of an S-shaped curve that is laid over the standard one, to add contrast.
    pub s_curve: f32,
    /// The logarithm of a power to which the standard curve is raised.
    pub log_gamma: f32,
    /// How much of the fine detail is added again, as by an unsharp mask.
    pub sharpening: f32,
    /// The sigma of that mask, in pixels.
    pub halo_pixels: f32,
}

impl Processing {
    /// A stored file may hold anything.
    pub fn is_plausible(&self) -> bool {
        (0.0..=0.95).contains(&self.s_curve)
            && (-0.6..=0.6).contains(&self.log_gamma)
            && (0.0..=4.0).contains(&self.sharpening)
            && (0.5..=5.0).contains(&self.halo_pixels)
    }
}

const STEPS: usize = 128;

/// Light to pixel values, both from 0 to 1, as a table over the square root of the light.
pub struct ToneCurve([f32; STEPS + 1]);

impl ToneCurve {
    pub fn new(tone: Tone, s_curve: f32, log_gamma: f32) -> Self {
        let gamma = log_gamma.exp();
        Self(std::array::from_fn(|step| {
            let level = tone.level((step as f32 / STEPS as f32).powi(2)).powf(gamma);
            level + s_curve * (level * level * (3.0 - 2.0 * level) - level)
        }))
    }

    /// A sensor is full at a light of 1.
    #[inline]
    pub fn level(&self, light: f32) -> f32 {
        between(&self.0, light.max(0.0).sqrt())
    }

    pub fn inverse(&self) -> InverseCurve {
        InverseCurve(std::array::from_fn(|step| {
            let level = step as f32 / INVERSE_STEPS as f32;
            let above = self.0.partition_point(|&known| known < level).clamp(1, STEPS);
            let share = (level - self.0[above - 1]) / (self.0[above] - self.0[above - 1]).max(1e-9);
            (((above - 1) as f32 + share.min(1.0)) / STEPS as f32).powi(2)
        }))
    }
}

const INVERSE_STEPS: usize = 512;

pub struct InverseCurve([f32; INVERSE_STEPS + 1]);

impl InverseCurve {
    #[inline]
    pub fn light(&self, level: f32) -> f32 {
        between(&self.0, level)
    }
}

/// A table's value at `share` of its length. Beyond its ends they hold.
#[inline]
pub fn between<const N: usize>(table: &[f32; N], share: f32) -> f32 {
    let place = share.clamp(0.0, 1.0) * (N - 1) as f32;
    let below = (place as i32 as usize).min(N - 2);
    table[below] + (table[below + 1] - table[below]) * (place - below as f32)
}
