//! The settings of a Code 39 or Code 39RU symbol.

use serde::{Deserialize, Serialize};

use crate::i18n::msg;
use crate::symbology::bounded::{decimal_number, is_default, whole_number};

decimal_number! {
    /// A wide element's width in modules.
    Ratio, 2.0..=3.0, msg!("symbol-name-ratio")
}
decimal_number! {
    /// The space between characters, in modules.
    Gap, 1.0..=5.3, msg!("symbol-name-gap")
}
whole_number! {
    /// Symbol characters between start and stop. The standard sets no limit; 255 are over a metre long.
    SymbolLength, 6..=255, msg!("symbol-name-split")
}

impl Default for Ratio {
    fn default() -> Self {
        Self::MAX
    }
}

impl Default for Gap {
    fn default() -> Self {
        Self::MIN
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(skip_serializing_if = "is_default")]
    pub ratio: Ratio,
    #[serde(skip_serializing_if = "is_default")]
    pub gap: Gap,
    #[serde(skip_serializing_if = "is_default")]
    pub check: bool,
    /// Code 39 only.
    #[serde(skip_serializing_if = "is_default")]
    pub full_ascii: bool,
    /// Code 39RU only: keeps Ё, Й and Ь apart from Е, И and Ъ.
    #[serde(skip_serializing_if = "is_default")]
    pub strict: bool,
    /// Change the data's letters to capitals, those from a table too.
    #[serde(skip_serializing_if = "is_default")]
    pub upper_case: bool,
    /// Print no text under the bars.
    #[serde(skip_serializing_if = "is_default")]
    pub hide_text: bool,
    /// Show the start and stop characters in that text.
    #[serde(skip_serializing_if = "is_default")]
    pub asterisks: bool,
    /// Concatenation: spread the message over symbols of at most this length.
    #[serde(skip_serializing_if = "is_default")]
    pub split: Option<SymbolLength>,
}
