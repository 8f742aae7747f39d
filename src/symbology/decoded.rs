//! What one symbol says.

use serde_json::{Value, json};

use super::pdf417::{Linkage, Reserved, Segment};
use super::{EciChange, ReadOptions, Symbology};
use crate::i18n::{Message, msg};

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

    /// What to save: a PDF417's bytes as they are, or the text of a Code 39 in UTF-8.
    pub fn content(&self) -> &[u8] {
        if self.symbology == Symbology::Pdf417 { &self.bytes } else { self.text.as_bytes() }
    }

    pub fn bytes_hex(&self) -> String {
        hex(&self.bytes)
    }

    /// What a person should know beside the text: the segment, ECIs, flags and control functions.
    pub fn remarks(&self) -> Vec<Message> {
        // A character set has been applied to the text; what any other ECI means is left to the user.
        let unapplied = self.ecis.iter().filter(|change| change.eci.charset().is_none());
        let mut ecis: Vec<String> = unapplied.map(|change| change.eci.describe()).collect();
        ecis.dedup();
        let remarks = [
            self.segment.as_ref().map(|segment| {
                let (number, id) = (segment.index + 1, segment.file_id.to_string());
                match segment.fields.segment_count.or(segment.last.then_some(number.into())) {
                    Some(count) => msg!("symbol-remark-segment-of", number = number, count = count, id = id),
                    None => msg!("symbol-remark-segment", number = number, id = id),
                }
            }),
            (!ecis.is_empty()).then(|| msg!("symbol-remark-eci", eci = ecis.join(", "))),
            self.looks_like_utf_8().then(|| msg!("symbol-remark-utf-8")),
            self.reader_init.then(|| msg!("symbol-remark-reader-init")),
            self.linkage.map(|_| msg!("symbol-remark-linkage")),
            self.reserved.first().map(|reserved| msg!("symbol-remark-reserved", value = reserved.codewords[0])),
            self.continued.then(|| msg!("symbol-remark-continued")),
            (!self.control_functions.is_empty())
                .then(|| msg!("symbol-remark-functions", pairs = self.control_functions.join(" "))),
        ];
        remarks.into_iter().flatten().collect()
    }

    /// Many encoders write UTF-8 without its ECI, and text in another set is seldom valid UTF-8 by chance.
    fn looks_like_utf_8(&self) -> bool {
        let unmarked = self.symbology == Symbology::Pdf417 && self.ecis.is_empty();
        unmarked && !self.bytes.is_ascii() && str::from_utf8(&self.bytes).is_ok_and(|text| text != self.text)
    }

    /// The fields that the command line prints. Those that the symbol does not use are left out.
    pub fn json(&self, options: &ReadOptions) -> Value {
        let fields = [
            ("symbology", json!(self.symbology.family())),
            ("text", json!(self.text)),
            ("bytes_hex", json!(self.bytes_hex())),
            ("transmission_hex", json!(self.transmission(options).bytes().map(hex))),
            ("ecis", json!(self.ecis)),
            ("macro", json!(self.segment)),
            ("reader_init", json!(self.reader_init)),
            ("linkage", json!(self.linkage)),
            ("reserved", json!(self.reserved)),
            ("russian", json!(self.symbology == Symbology::Code39Ru)),
            ("continued", json!(self.continued)),
            ("control_functions", json!(self.control_functions)),
        ];
        let is_used =
            |value: &Value| !(value.is_null() || *value == false || value.as_array().is_some_and(Vec::is_empty));
        fields.into_iter().filter(|(_, value)| is_used(value)).collect()
    }
}

pub(super) fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
