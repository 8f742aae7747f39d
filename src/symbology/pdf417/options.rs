//! The settings of a PDF417 symbol. `None` is automatic.

use serde::{Deserialize, Serialize};

use super::{Columns, FileId, Level, Rows};
use crate::i18n::msg;
use crate::symbology::Eci;
use crate::symbology::bounded::{decimal_number, is_default, whole_number};

decimal_number! {
    /// A symbol's height divided by its width (ISO/IEC 15438:2015, Annex O).
    Aspect, 0.01..=20.0, msg!("symbol-name-aspect")
}
decimal_number! {
    /// In modules.
    RowHeight, 1.0..=20.0, msg!("symbol-name-row-height")
}
whole_number!(SegmentCount, 1..=99_999, msg!("symbol-name-segments"));

impl Aspect {
    /// Wide symbols spend less on start, stop and indicators, and suit labels.
    pub const USUAL: Self = Self::nearest(0.333);
}

impl RowHeight {
    /// ISO/IEC 15438:2015, 5.8.2, asks for no less.
    pub const USUAL: Self = Self::nearest(3.0);
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    #[serde(skip_serializing_if = "is_default")]
    pub columns: Option<Columns>,
    #[serde(skip_serializing_if = "is_default")]
    pub rows: Option<Rows>,
    #[serde(skip_serializing_if = "is_default")]
    pub level: Option<Level>,
    /// Decides the shape when neither rows nor columns are fixed.
    #[serde(skip_serializing_if = "is_default")]
    pub aspect: Option<Aspect>,
    #[serde(skip_serializing_if = "is_default")]
    pub row_height: Option<RowHeight>,
    #[serde(skip_serializing_if = "is_default")]
    pub compact: bool,
    /// The ECI in which the message starts. Automatic is none for ISO 8859-1 text, otherwise UTF-8.
    #[serde(skip_serializing_if = "is_default")]
    pub eci: Option<Eci>,
    #[serde(skip_serializing_if = "is_default")]
    pub reader_init: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub linkage: Option<Linkage>,
    #[serde(rename = "macro", skip_serializing_if = "is_default")]
    pub macro_set: Option<MacroOptions>,
}

/// Marks the symbol as the upper part of a composite with a linear symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Linkage {
    /// Codeword 920.
    Gs1,
    /// Codeword 918.
    Other,
}

/// How a message is spread over a Macro PDF417 set, and what its control blocks say (Annex H).
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MacroOptions {
    /// Automatic is the fewest that fit the largest symbol.
    #[serde(skip_serializing_if = "is_default")]
    pub segments: Option<SegmentCount>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_rows: Option<Rows>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_columns: Option<Columns>,
    /// Automatic is derived from the content, so that different files do not mix.
    #[serde(skip_serializing_if = "is_default")]
    pub file_id: Option<FileId>,
    #[serde(skip_serializing_if = "is_default")]
    pub file_name: Option<String>,
    /// Seconds since 1970 began, in UTC.
    #[serde(skip_serializing_if = "is_default")]
    pub timestamp: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    pub sender: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub addressee: Option<String>,
    /// Whether to write each of the three fields that are worked out from the data.
    pub segment_count: bool,
    pub file_size: bool,
    pub checksum: bool,
}

impl Default for MacroOptions {
    fn default() -> Self {
        Self {
            segments: None,
            max_rows: None,
            max_columns: None,
            file_id: None,
            file_name: None,
            timestamp: None,
            sender: None,
            addressee: None,
            segment_count: true,
            file_size: true,
            checksum: true,
        }
    }
}
