//! The light, and the bounded numbers, that a user can state.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::units::Length;

/// The light on the label. The formal grade names it only when it is known.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Light {
    Unknown,
    White,
    Peak(Wavelength),
}

impl Light {
    pub fn message(self) -> Message {
        match self {
            Self::Unknown => msg!("grade-light-unknown"),
            Self::White => msg!("grade-light-white"),
            Self::Peak(wavelength) => msg!("grade-light-peak", nanometres = wavelength.get()),
        }
    }
}

macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident, $range:expr, |$low:ident, $high:ident| $refusal:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
        #[serde(try_from = "f64")]
        pub struct $name(f64);

        impl $name {
            pub const RANGE: RangeInclusive<f64> = $range;

            pub fn get(self) -> f64 {
                self.0
            }
        }

        impl TryFrom<f64> for $name {
            type Error = Failure;
            fn try_from(value: f64) -> Result<Self, Failure> {
                let ($low, $high) = Self::RANGE.into_inner();
                if Self::RANGE.contains(&value) { Ok(Self(value)) } else { Err(Failure::input($refusal)) }
            }
        }
    };
}

bounded!(
    /// Pixels to an inch of the label.
    Dpi, 25.0..=25_400.0, |low, high| msg!("grade-bad-dpi", low = low, high = high)
);
bounded!(
    /// The diameter of the measuring aperture, in millimetres.
    Aperture, 0.025..=2.5, |low, high| msg!("grade-bad-aperture", low = low, high = high)
);
bounded!(
    /// In nanometres.
    Wavelength, 350.0..=1100.0, |low, high| msg!("grade-bad-wavelength", low = low, high = high)
);
bounded!(
    /// In per cent.
    Reflectance, 0.0..=100.0, |low, high| msg!("grade-bad-reflectance", low = low, high = high)
);

impl Reflectance {
    pub fn fraction(self) -> f32 {
        self.0 as f32 / 100.0
    }
}

impl Aperture {
    /// By the table of ISO/IEC 15416, which starts at 0.1 mm.
    pub fn for_module(module: Length) -> Option<Self> {
        // A module printed at a boundary must not change its aperture with the noise of measuring it.
        let module = module.as_mm() * 1.005;
        let table = [(0.635, 0.5), (0.33, 0.25), (0.18, 0.125), (0.1, 0.075)];
        table.into_iter().find(|&(from, _)| module >= from).map(|(_, diameter)| Self(diameter))
    }

    pub fn diameter(self) -> Length {
        Length::mm(self.0)
    }

    /// The diameter in thousandths of an inch.
    pub(super) fn reference_number(self) -> u32 {
        (self.diameter().as_inches() * 1000.0).round() as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_aperture_follows_the_module() {
        for (module, expected) in [
            (0.09, None),
            (0.1, Some(3)),
            (0.1778, Some(3)),
            (0.18, Some(5)),
            (0.3295, Some(10)),
            (0.5, Some(10)),
            (0.635, Some(20)),
        ] {
            assert_eq!(Aperture::for_module(Length::mm(module)).map(Aperture::reference_number), expected, "{module}");
        }
    }
}
