//! What a PDF417 symbol says beside its data.

use serde::Serialize;

use super::{Linkage, Reserved, Segment};
use crate::symbology::{self, Decoded, is_default};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Extras {
    /// The Macro PDF417 control block.
    #[serde(rename = "macro", skip_serializing_if = "is_default")]
    pub segment: Option<Box<Segment>>,
    /// The data is meant to program the reader, and a scanner would not pass it on.
    #[serde(skip_serializing_if = "is_default")]
    pub reader_init: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub linkage: Option<Linkage>,
    /// Only under a protocol that passes them on. The data is then not to be trusted (ISO/IEC 15438:2015, 5.4.6).
    #[serde(skip_serializing_if = "is_default")]
    pub reserved: Vec<Reserved>,
}

impl Extras {
    /// A symbol of another family has none.
    pub(super) fn of(symbol: &Decoded) -> &Self {
        static NONE: Extras = Extras { segment: None, reader_init: false, linkage: None, reserved: Vec::new() };
        if let symbology::Extras::Pdf417(extras) = &symbol.extras { extras } else { &NONE }
    }
}
