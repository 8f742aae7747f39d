//! Millimetres or inches, as the user prefers.

use eframe::egui::{Context, Id};
use serde::{Deserialize, Serialize};

use crate::i18n::{tr, trimmed};
use crate::units::Length;

/// In which lengths are shown and typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    #[default]
    Mm,
    Inch,
}

impl Unit {
    pub fn current(ctx: &Context) -> Self {
        ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }

    pub fn make_current(self, ctx: &Context) {
        ctx.data_mut(|data| data.insert_temp(Id::NULL, self));
    }

    pub fn one(self) -> Length {
        match self {
            Self::Mm => Length::mm(1.0),
            Self::Inch => Length::inches(1.0),
        }
    }

    pub fn symbol(self) -> String {
        match self {
            Self::Mm => tr!("widget-mm"),
            Self::Inch => tr!("widget-inch"),
        }
    }

    pub(super) fn places(self) -> usize {
        if self == Self::Mm { 3 } else { 4 }
    }

    /// The number alone, for reading rather than editing.
    pub fn figure(self, length: Length) -> String {
        trimmed(length / self.one(), self.places() - 1)
    }

    /// Such as "70 × 37 mm".
    pub fn size(self, width: Length, height: Length) -> String {
        let side = |length: Length| trimmed(length / self.one(), self.places() - 2);
        format!("{} × {} {}", side(width), side(height), self.symbol())
    }
}
