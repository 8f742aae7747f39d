//! A symbol as a scanner would send it to its computer: the symbology identifier, then the data.

use super::{CheckCharacter, Decoded, Eci, ReadOptions, Symbology, pdf417};
use crate::i18n::{Message, msg, visible};

#[derive(Clone, Debug, PartialEq)]
pub enum Transmission {
    Sent(Vec<u8>),
    /// A scanner in these modes sends nothing, for this reason.
    Unsent(Message),
}

impl Transmission {
    pub fn bytes(&self) -> Option<&[u8]> {
        if let Self::Sent(bytes) = self { Some(bytes) } else { None }
    }

    /// The bytes with all but printable ASCII spelt out, or the reason why there are none.
    pub fn shown(&self) -> String {
        let spell = |run: &[u8]| match str::from_utf8(run) {
            Ok(ascii) if run.is_ascii() => visible(ascii).into_owned(),
            _ => super::notation::of_hex(run),
        };
        match self {
            Self::Sent(bytes) => bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()).map(spell).collect(),
            Self::Unsent(reason) => reason.to_string(),
        }
    }
}

impl Decoded {
    /// `options` are those with which it was read.
    pub fn transmission(&self, options: &ReadOptions) -> Transmission {
        match self.symbology {
            Symbology::Pdf417 => pdf417::transmit(self, options, false),
            _ if self.continued => Transmission::Unsent(msg!("symbol-unsent-continued")),
            _ => Transmission::Sent(code39_bytes(self, options)),
        }
    }
}

/// ISO/IEC 16388, Annex C.
fn code39_bytes(symbol: &Decoded, options: &ReadOptions) -> Vec<u8> {
    /// GOST 30742-2001, Table E.2, gives the Russian letters these values.
    const ISO_8859_5: Eci = Eci::known(7);
    let check = match options.check {
        CheckCharacter::Off => 0,
        CheckCharacter::Keep => 1,
        CheckCharacter::Drop => 3,
    };
    let modifier = b'0' + check + if options.full_ascii { 4 } else { 0 };
    // A.3.3: a system that uses control functions sends no identifier.
    let mut bytes = if options.control_functions { Vec::new() } else { vec![b']', b'A', modifier] };
    for character in symbol.text.chars() {
        ISO_8859_5.charset().and_then(|charset| charset.encode(character, &mut bytes));
    }
    bytes
}
