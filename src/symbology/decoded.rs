//! What one symbol says.

use super::pdf417::{Linkage, Reserved, Segment};
use super::{EciChange, Symbology};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decoded {
    pub symbology: Symbology,
    /// The payload without ECI or Macro escapes. For Code 39, the characters as printed, whatever the reader's modes.
    pub bytes: Vec<u8>,
    /// The payload as a person would read it. Show it through `i18n::visible`.
    pub text: String,
    pub ecis: Vec<EciChange>,
    /// Only under a protocol that passes them on. The data is then not to be trusted (ISO/IEC 15438:2015, 5.4.6).
    pub reserved: Vec<Reserved>,
    /// The Macro PDF417 control block.
    pub segment: Option<Segment>,
    /// The data is meant to program the reader, and a scanner would not pass it on.
    pub reader_init: bool,
    pub linkage: Option<Linkage>,
    /// Code 39 under concatenation: the message goes on in the next symbol.
    pub continued: bool,
    /// Code 39 with control functions on: the pairs that were taken out of `text`.
    pub control_functions: Vec<String>,
}

impl Decoded {
    pub fn new(symbology: Symbology, bytes: Vec<u8>, text: String) -> Self {
        Self {
            symbology,
            bytes,
            text,
            ecis: Vec::new(),
            reserved: Vec::new(),
            segment: None,
            reader_init: false,
            linkage: None,
            continued: false,
            control_functions: Vec::new(),
        }
    }

    pub fn bytes_hex(&self) -> String {
        self.bytes.iter().map(|byte| format!("{byte:02x}")).collect()
    }
}
