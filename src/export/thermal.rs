//! What a thermal printer is told besides the picture. Whatever is unset stays as the printer has it.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Format;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::units::Length;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Thermal {
    pub darkness: Option<Darkness>,
    pub speed: Option<Speed>,
    pub sensing: Option<Sensing>,
    /// The height of the gap or of the mark. ZPL printers measure it themselves.
    pub gap: Option<Length>,
}

/// On the scale of the printer's own language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct Darkness(u8);

/// Inches a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub struct Speed(u8);

/// How the printer finds where a label starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sensing {
    Gap,
    Mark,
    Continuous,
}

impl Sensing {
    pub const ALL: [Self; 3] = [Self::Gap, Self::Mark, Self::Continuous];
}

impl Thermal {
    pub const USUAL_GAP: Length = Length::mm(3.0);

    /// The settings that are given, as flags and profiles call them.
    pub fn names(&self) -> Vec<&'static str> {
        let given = [self.darkness.is_some(), self.speed.is_some(), self.sensing.is_some(), self.gap.is_some()];
        let names = ["darkness", "speed", "sensing", "gap"].into_iter().zip(given);
        names.filter_map(|(name, is_given)| is_given.then_some(name)).collect()
    }

    pub fn check(&self, format: Format) -> Result<(), Failure> {
        match self.darkness {
            Some(Darkness(darkness)) if !Darkness::range(format).contains(&darkness) => {
                Err(Failure::input(msg!("export-darkness-range", found = darkness)))
            }
            _ => Ok(()),
        }
    }
}

impl Darkness {
    pub fn range(format: Format) -> RangeInclusive<u8> {
        0..=if format == Format::Tspl { 15 } else { 30 }
    }
}

impl TryFrom<u8> for Darkness {
    type Error = Failure;

    fn try_from(darkness: u8) -> Result<Self, Failure> {
        let valid = Self::range(Format::Zpl).contains(&darkness).then_some(Self(darkness));
        valid.ok_or_else(|| Failure::input(msg!("export-darkness-range", found = darkness)))
    }
}

impl From<Darkness> for u8 {
    fn from(darkness: Darkness) -> Self {
        darkness.0
    }
}

impl Speed {
    pub const RANGE: RangeInclusive<u8> = 1..=14;
}

impl TryFrom<u8> for Speed {
    type Error = Failure;

    fn try_from(speed: u8) -> Result<Self, Failure> {
        let valid = Self::RANGE.contains(&speed).then_some(Self(speed));
        valid.ok_or_else(|| Failure::input(msg!("export-speed-range", found = speed)))
    }
}

impl From<Speed> for u8 {
    fn from(speed: Speed) -> Self {
        speed.0
    }
}
