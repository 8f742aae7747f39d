//! What a Macro PDF417 set or a chain of Code 39 symbols says as a whole.

use serde_json::{Value, json};

use super::decoded::hex;
use super::{Decoded, ReadOptions, Symbology, Transmission, pdf417};
use crate::i18n::{Message, msg};

/// A message put together from all its symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct Joined {
    pub message: Decoded,
    pub symbols: usize,
    /// The CRC that matched, if the set states a checksum.
    pub checksum: Option<&'static str>,
}

impl Joined {
    /// What to save.
    pub fn content(&self) -> &[u8] {
        self.message.content()
    }

    /// What a scanner that buffers sends once it has the last symbol.
    pub fn transmission(&self, options: &ReadOptions) -> Transmission {
        match self.message.symbology {
            Symbology::Pdf417 => pdf417::transmit(&self.message, options, true),
            _ => self.message.transmission(options),
        }
    }

    /// The fields of [`Decoded::json`], with the number of symbols and the CRC that matched.
    pub fn json(&self, options: &ReadOptions) -> Value {
        let mut fields = self.message.json(options);
        fields["transmission_hex"] = json!(self.transmission(options).bytes().map(hex));
        fields["symbols"] = json!(self.symbols);
        fields["checksum"] = json!(self.checksum);
        fields
    }

    /// Its size, and what vouches for it.
    pub fn summary(&self) -> Message {
        let (bytes, symbols) = (self.content().len(), self.symbols);
        let has_size = self.message.segment.as_ref().is_some_and(|segment| segment.fields.file_size.is_some());
        let checks = match (has_size, self.checksum) {
            (true, Some(name)) => msg!("symbol-checked-both", name = name),
            (false, Some(name)) => msg!("symbol-checked-checksum", name = name),
            (true, None) => msg!("symbol-checked-size"),
            (false, None) => msg!("symbol-checked-nothing"),
        };
        msg!("symbol-joined", bytes = bytes, symbols = symbols, checks = checks)
    }
}
