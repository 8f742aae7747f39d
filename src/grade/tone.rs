//! From pixel values to light.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

/// How pixel values stand for light.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    Srgb,
    /// Pixel value / 255 is reflectance, as from a calibrated scanner.
    Linear,
}

impl Tone {
    /// The pixel value, from 0 to 1, that stands for this light.
    pub fn level(self, light: f32) -> f32 {
        match self {
            Self::Linear => light,
            Self::Srgb if light <= 0.003_130_8 => 12.92 * light,
            Self::Srgb => 1.055 * light.powf(1.0 / 2.4) - 0.055,
        }
    }

    /// The light that a pixel value from 0 to 1 stands for.
    pub fn light(self, level: f32) -> f32 {
        match self {
            Self::Linear => level,
            Self::Srgb if level <= 0.04045 => level / 12.92,
            Self::Srgb => ((level + 0.055) / 1.055).powf(2.4),
        }
    }

    /// The factor and the term that change a pixel value as `gain` changes its light.
    pub(super) fn brightening(self, gain: f32) -> (f32, f32) {
        match self {
            Self::Linear => (gain, 0.0),
            Self::Srgb => (gain.powf(1.0 / 2.4), 0.055 * (gain.powf(1.0 / 2.4) - 1.0)),
        }
    }

    /// The light that each pixel value stands for, from 0 to 1 (IEC 61966-2-1 for sRGB).
    pub fn light_table(self) -> &'static [f32; 256] {
        static LINEAR: LazyLock<[f32; 256]> = LazyLock::new(|| std::array::from_fn(|level| level as f32 / 255.0));
        static SRGB: LazyLock<[f32; 256]> = LazyLock::new(|| LINEAR.map(|level| Tone::Srgb.light(level)));
        match self {
            Self::Linear => &LINEAR,
            Self::Srgb => &SRGB,
        }
    }
}
