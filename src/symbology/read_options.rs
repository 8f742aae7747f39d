//! A reader's modes. Symbols do not signal them, so each is off unless asked for.

use serde::{Deserialize, Serialize};

use super::Eci;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// PDF417: the character set of bytes that no ECI marks. ISO 8859-1 if none; the first edition used ECI 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub charset: Option<Eci>,
    /// PDF417: how a transmission is framed.
    pub protocol: Protocol,
    /// PDF417: transmit each Macro segment as it is read, instead of the whole set at the end.
    pub unbuffered: bool,
    /// Code 39: whether the last character is a check character.
    pub check: CheckCharacter,
    /// Code 39: pairs such as `+A` stand for the rest of ASCII.
    pub full_ascii: bool,
    /// Code 39: a leading space joins a symbol to the next.
    pub concatenation: bool,
    /// Code 39: pairs of `$ % + - . /` are commands to the reader, reported apart from the data.
    pub control_functions: bool,
    pub russian: Russian,
    /// Code 39RU: `EJ`, `IJ` and `JJ` are Ё, Й and Ь.
    pub strict: bool,
}

/// ISO/IEC 15438:2015, 5.17 and Annexes L and M.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    /// Extended where the symbol needs it, otherwise basic.
    #[default]
    Automatic,
    /// `]L0`, as readers made to the first edition send.
    FirstEdition,
    /// `]L1`: ECIs are sent as escapes, and backslashes doubled.
    Extended,
    /// `]L2`: bytes as they are, and no ECIs.
    Basic,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CheckCharacter {
    #[default]
    Off,
    /// Checked, and passed on with the data.
    Keep,
    /// Checked, and removed.
    Drop,
}

/// When a Code 39 is read as Code 39RU, with `--` and `..` switching between the alphabets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Russian {
    /// When it starts with `--`.
    #[default]
    Automatic,
    Always,
    Never,
}
