//! What layout must know of the printer.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::Colour;
use crate::units::{Dpi, Length, Rect, Resolution};

/// Across and down are the printer's own directions, however the design is turned on its stock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Target {
    pub resolution: Resolution,
    /// How much narrower each bar is drawn, to make up for the spread of ink (ISO/IEC 15438:2015, Annex S).
    /// Negative widens the bars.
    pub bar_reduction: Length,
    /// In its place for bars whose width runs down the page, if ink spreads differently that way.
    pub bar_reduction_down: Option<Length>,
    /// The finest module that this printer is known to print well. A finer one is warned of.
    pub smallest_module: Option<Length>,
    /// Moves everything right and down.
    pub offset_across: Length,
    pub offset_down: Length,
    /// Multiplies distances from the page's top left corner. Symbols and text move, and keep their size.
    pub scale_across: f64,
    pub scale_down: f64,
    /// The printer has only black: colours become black or white, and pictures are dithered.
    pub monochrome: bool,
    /// What the printer cannot reach. Nothing is moved for it; preflight warns.
    pub margins: Margins,
}

/// From the page's edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Margins {
    pub left: Length,
    pub top: Length,
    pub right: Length,
    pub bottom: Length,
}

impl Margins {
    pub const fn all(margin: Length) -> Self {
        Self { left: margin, top: margin, right: margin, bottom: margin }
    }
}

impl Default for Target {
    fn default() -> Self {
        Self::new(Resolution::DEFAULT)
    }
}

impl Target {
    pub const BAR_REDUCTION: RangeInclusive<Length> = Length::mm(-1.0)..=Length::mm(1.0);
    const OFFSET: RangeInclusive<Length> = Length::mm(-100.0)..=Length::mm(100.0);
    const SCALE: RangeInclusive<f64> = 0.8..=1.25;

    /// With no corrections.
    pub const fn new(resolution: Resolution) -> Self {
        Self {
            resolution,
            bar_reduction: Length::ZERO,
            bar_reduction_down: None,
            smallest_module: None,
            offset_across: Length::ZERO,
            offset_down: Length::ZERO,
            scale_across: 1.0,
            scale_down: 1.0,
            monochrome: false,
            margins: Margins::all(Length::ZERO),
        }
    }

    pub(super) fn is_valid(&self) -> bool {
        [false, true].iter().all(|down| Self::BAR_REDUCTION.contains(&self.bar_reduction_along(*down)))
            && [self.offset_across, self.offset_down].iter().all(|offset| Self::OFFSET.contains(offset))
            && [self.scale_across, self.scale_down].iter().all(|scale| Self::SCALE.contains(scale))
    }

    /// The colour as it will print.
    pub fn ink(&self, colour: Colour) -> Colour {
        match self.monochrome {
            false => colour,
            true if colour.prints_black() => Colour::BLACK,
            true => Colour::WHITE,
        }
    }

    /// The same printer as a design sees it that lies sideways on the stock.
    pub(super) fn sideways(&self) -> Self {
        Self {
            resolution: self.resolution.swapped(),
            bar_reduction: self.bar_reduction_along(true),
            bar_reduction_down: Some(self.bar_reduction),
            scale_across: self.scale_down,
            scale_down: self.scale_across,
            ..*self
        }
    }

    pub(super) fn bar_reduction_along(&self, down: bool) -> Length {
        self.bar_reduction_down.filter(|_| down).unwrap_or(self.bar_reduction)
    }

    pub(super) fn stretched(&self, rect: Rect) -> Rect {
        let (across, down) = (self.scale_across, self.scale_down);
        Rect { x: rect.x * across, y: rect.y * down, width: rect.width * across, height: rect.height * down }
    }

    /// The box with its size kept and its middle where the scale takes it.
    pub(super) fn carried(&self, rect: Rect) -> Rect {
        let stretched = self.stretched(rect);
        let (x, y) =
            (stretched.x + (stretched.width - rect.width) / 2.0, stretched.y + (stretched.height - rect.height) / 2.0);
        Rect { x, y, ..rect }
    }
}

/// `300` or `300x600`, as a user gives it.
pub fn parse_resolution(text: &str) -> Result<Resolution, Failure> {
    Resolution::parse(text)
        .ok_or_else(|| Failure::input(msg!("layout-resolution", given = text, least = Dpi::MIN, most = Dpi::MAX)))
}
