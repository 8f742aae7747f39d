//! What is known about one printer. It belongs to the printer, never to a design or a stock.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::address::Address;
use crate::export::{Darkness, Format, Sensing, Speed, Thermal};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::layout::{Margins, Target};
use crate::page::Turn;
use crate::units::{Length, Resolution};

/// `x` runs across the page as it is designed, and `y` down it. What is unset is left to the printer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Profile {
    /// Where the printer is, if the profile's own name does not say.
    pub address: Option<String>,
    pub format: Option<Format>,
    pub dpi: Option<Resolution>,
    /// Taken off each bar's width, against the spread of ink (ISO/IEC 15438, Annex S). Negative widens the bars.
    pub bar_reduction_x: Length,
    pub bar_reduction_y: Length,
    pub offset_x: Length,
    pub offset_y: Length,
    /// In per cent. It moves objects and never resizes modules.
    pub scale_x: f64,
    pub scale_y: f64,
    /// The finest module that passed the tune-up.
    pub smallest_module: Option<Length>,
    /// What the printer cannot reach at each edge of the paper, where it does not tell that itself.
    pub margin: Option<Length>,
    pub turn: Option<Turn>,
    pub darkness: Option<Darkness>,
    pub speed: Option<Speed>,
    pub sensing: Option<Sensing>,
    pub gap: Option<Length>,
    /// Most printers sign their own certificates.
    pub any_certificate: bool,
    /// Paper that does not match the design is a warning, and no error.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub any_paper: bool,
}

impl Default for Profile {
    fn default() -> Self {
        Self {
            address: None,
            format: None,
            dpi: None,
            bar_reduction_x: Length::ZERO,
            bar_reduction_y: Length::ZERO,
            offset_x: Length::ZERO,
            offset_y: Length::ZERO,
            scale_x: 100.0,
            scale_y: 100.0,
            smallest_module: None,
            margin: None,
            turn: None,
            darkness: None,
            speed: None,
            sensing: None,
            gap: None,
            any_certificate: false,
            any_paper: false,
        }
    }
}

impl Profile {
    pub const BAR_REDUCTION_MM: RangeInclusive<f64> =
        Target::BAR_REDUCTION.start().as_mm()..=Target::BAR_REDUCTION.end().as_mm();
    pub const OFFSET_MM: RangeInclusive<f64> = -50.0..=50.0;
    pub const SCALE_PERCENT: RangeInclusive<f64> = 90.0..=110.0;
    pub const MODULE_MM: RangeInclusive<f64> = 0.01..=10.0;
    pub const MARGIN_MM: RangeInclusive<f64> = 0.0..=50.0;
    pub const GAP_MM: RangeInclusive<f64> = 0.0..=25.0;
    pub const FORMATS: [Format; 4] = [Format::Pdf, Format::Pwg, Format::Zpl, Format::Tspl];

    /// Files, flags and widgets all pass this one check.
    pub fn check(&self) -> Result<(), Failure> {
        let mm = Length::as_mm;
        for (setting, value, range) in [
            ("bar-reduction-x", Some(mm(self.bar_reduction_x)), Self::BAR_REDUCTION_MM),
            ("bar-reduction-y", Some(mm(self.bar_reduction_y)), Self::BAR_REDUCTION_MM),
            ("offset-x", Some(mm(self.offset_x)), Self::OFFSET_MM),
            ("offset-y", Some(mm(self.offset_y)), Self::OFFSET_MM),
            ("scale-x", Some(self.scale_x), Self::SCALE_PERCENT),
            ("scale-y", Some(self.scale_y), Self::SCALE_PERCENT),
            ("smallest-module", self.smallest_module.map(mm), Self::MODULE_MM),
            ("margin", self.margin.map(mm), Self::MARGIN_MM),
            ("gap", self.gap.map(mm), Self::GAP_MM),
        ] {
            if let Some(found) = value.filter(|value| !range.contains(value)) {
                let (least, most) = range.into_inner();
                let message =
                    msg!("printer-setting-range", setting = setting, found = found, least = least, most = most);
                return Err(Failure::input(message));
            }
        }
        if let Some(format) = self.format {
            if !Self::FORMATS.contains(&format) {
                return Err(Failure::input(msg!("printer-format-unfit", format = format.to_string())));
            }
            self.thermal().check(format)?;
        }
        self.address.as_deref().map(str::parse::<Address>).transpose().map(drop)
    }

    /// The profile's corrections, for a page of this resolution.
    pub fn target(&self, resolution: Resolution) -> Target {
        Target {
            bar_reduction: self.bar_reduction_x,
            bar_reduction_down: Some(self.bar_reduction_y),
            smallest_module: self.smallest_module,
            offset_across: self.offset_x,
            offset_down: self.offset_y,
            scale_across: self.scale_x / 100.0,
            scale_down: self.scale_y / 100.0,
            margins: Margins::all(self.margin.unwrap_or_default()),
            ..Target::new(resolution)
        }
    }

    pub fn thermal(&self) -> Thermal {
        Thermal { darkness: self.darkness, speed: self.speed, sensing: self.sensing, gap: self.gap }
    }
}
