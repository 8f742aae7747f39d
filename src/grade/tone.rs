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
    /// The light that each pixel value stands for, from 0 to 1 (IEC 61966-2-1 for sRGB).
    pub fn light_table(self) -> &'static [f32; 256] {
        static LINEAR: LazyLock<[f32; 256]> = LazyLock::new(|| std::array::from_fn(|level| level as f32 / 255.0));
        static SRGB: LazyLock<[f32; 256]> =
            LazyLock::new(|| LINEAR.map(|v| if v <= 0.04045 { v / 12.92 } else { ((v + 0.055) / 1.055).powf(2.4) }));
        match self {
            Self::Linear => &LINEAR,
            Self::Srgb => &SRGB,
        }
    }
}
