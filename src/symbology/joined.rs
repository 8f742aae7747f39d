//! What a set or a chain of symbols says as a whole.

use super::{Decoded, ReadOptions, Transmission};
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
        self.message.extras.of_family().transmit(&self.message, options, true)
    }

    /// Its size, and what vouches for it.
    pub fn summary(&self) -> Message {
        let (bytes, symbols) = (self.content().len(), self.symbols);
        let has_size = self.message.segment().is_some_and(|segment| segment.fields.file_size.is_some());
        let checks = match (has_size, self.checksum) {
            (true, Some(name)) => msg!("symbol-checked-both", name = name),
            (false, Some(name)) => msg!("symbol-checked-checksum", name = name),
            (true, None) => msg!("symbol-checked-size"),
            (false, None) => msg!("symbol-checked-nothing"),
        };
        msg!("symbol-joined", bytes = bytes, symbols = symbols, checks = checks)
    }
}
