//! Why codewords or characters, though read, cannot be turned into data.

use crate::i18n::Message;

/// Worth showing: it may say that a reader mode does not suit the symbol.
#[derive(Clone, Debug, PartialEq)]
pub struct DecodeError(pub(super) Message);

impl DecodeError {
    pub fn message(&self) -> Message {
        self.0.clone()
    }
}
