//! What a symbol is to hold: text, raw bytes and changes of ECI, in order.

use super::Eci;

/// Far more than anyone prints: about a thousand full Macro PDF417 symbols.
pub const MAX_PAYLOAD_BYTES: usize = 1_000_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Payload {
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// Written in the character set that is in force.
    Text(String),
    /// Written as they are.
    Bytes(Vec<u8>),
    Eci(Eci),
}

impl Payload {
    pub fn new() -> Self {
        Self::default()
    }

    /// Text, taken literally.
    pub fn from_text(text: &str) -> Self {
        let mut payload = Self::new();
        payload.push_text(text);
        payload
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut payload = Self::new();
        payload.push_bytes(bytes);
        payload
    }

    /// Appends text literally. Merged values go this way, so that no cell is ever taken for notation.
    pub fn push_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(held)) => held.push_str(text),
            _ if text.is_empty() => {}
            _ => self.parts.push(Part::Text(text.to_owned())),
        }
    }

    pub(super) fn push_bytes(&mut self, bytes: &[u8]) {
        match self.parts.last_mut() {
            Some(Part::Bytes(held)) => held.extend_from_slice(bytes),
            _ if bytes.is_empty() => {}
            _ => self.parts.push(Part::Bytes(bytes.to_owned())),
        }
    }

    pub(super) fn push_eci(&mut self, eci: Eci) {
        self.parts.push(Part::Eci(eci));
    }

    /// Whether it holds no data. ECIs alone are none.
    pub fn is_empty(&self) -> bool {
        self.parts.iter().all(|part| matches!(part, Part::Eci(_)))
    }

    /// Characters and raw bytes, which is how errors count positions.
    pub fn len(&self) -> usize {
        let length = |part: &Part| match part {
            Part::Text(text) => text.chars().count(),
            Part::Bytes(bytes) => bytes.len(),
            Part::Eci(_) => 0,
        };
        self.parts.iter().map(length).sum()
    }

    /// Its bytes, if it needs no ECI: raw bytes, and text that fits ISO 8859-1.
    pub fn plain_bytes(&self) -> Option<Vec<u8>> {
        let bytes = |part: &Part| match part {
            Part::Text(text) => text.chars().map(|character| u8::try_from(character).ok()).collect(),
            Part::Bytes(bytes) => Some(bytes.clone()),
            Part::Eci(_) => None,
        };
        Some(self.parts.iter().map(bytes).collect::<Option<Vec<Vec<u8>>>>()?.concat())
    }

    pub(super) fn bytes_held(&self) -> usize {
        let length = |part: &Part| match part {
            Part::Text(text) => text.len(),
            Part::Bytes(bytes) => bytes.len(),
            Part::Eci(_) => 1,
        };
        self.parts.iter().map(length).sum()
    }

    pub(super) fn parts(&self) -> &[Part] {
        &self.parts
    }
}
