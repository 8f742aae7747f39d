//! The symbologies, and the settings with which each is written.

use serde::{Deserialize, Serialize};

use super::{code39, pdf417};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Symbology {
    Pdf417,
    Code39,
    Code39Ru,
}

impl Symbology {
    pub const ALL: [Self; 3] = [Self::Pdf417, Self::Code39, Self::Code39Ru];

    /// The name that people know, the same in every language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pdf417 => "PDF417",
            Self::Code39 => "Code 39",
            Self::Code39Ru => "Code 39RU",
        }
    }

    /// The symbology of the bars alone, which do not tell Code 39RU from Code 39.
    pub fn family(self) -> Self {
        if self == Self::Code39Ru { Self::Code39 } else { self }
    }

    /// One row of bars, as tall as the designer likes.
    pub fn is_linear(self) -> bool {
        self != Self::Pdf417
    }
}

/// A symbology with its settings, as a design stores them. Module width and bar height belong to the layout.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "symbology", rename_all = "lowercase")]
pub enum Options {
    Pdf417(pdf417::Options),
    Code39(code39::Options),
    Code39Ru(code39::Options),
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Symbology::Pdf417)
    }
}

impl Options {
    /// Every setting automatic.
    pub fn new(symbology: Symbology) -> Self {
        match symbology {
            Symbology::Pdf417 => Self::Pdf417(pdf417::Options::default()),
            Symbology::Code39 => Self::Code39(code39::Options::default()),
            Symbology::Code39Ru => Self::Code39Ru(code39::Options::default()),
        }
    }

    pub fn symbology(&self) -> Symbology {
        match self {
            Self::Pdf417(_) => Symbology::Pdf417,
            Self::Code39(_) => Symbology::Code39,
            Self::Code39Ru(_) => Symbology::Code39Ru,
        }
    }

    /// The settings for another symbology, keeping those that the two share.
    pub fn switched_to(&self, symbology: Symbology) -> Self {
        match (self, symbology) {
            _ if self.symbology() == symbology => self.clone(),
            (Self::Code39(kept), Symbology::Code39Ru) => Self::Code39Ru(code39::Options { full_ascii: false, ..*kept }),
            (Self::Code39Ru(kept), Symbology::Code39) => Self::Code39(code39::Options { strict: false, ..*kept }),
            _ => Self::new(symbology),
        }
    }

    /// Whether one payload may become several symbols, which print as consecutive labels.
    pub fn may_split(&self) -> bool {
        match self {
            Self::Pdf417(options) => options.macro_set.is_some(),
            Self::Code39(options) | Self::Code39Ru(options) => options.split.is_some(),
        }
    }
}
