//! Symbol characters to data and to what a scanner sends, under the reader's modes (ISO/IEC 16388, Annexes A and C).

use serde::Serialize;

use super::full_ascii::{is_shift, read_pair};
use super::russian::{self, TO_LATIN, TO_RUSSIAN, TWIN_MARK};
use super::table::{check_character, value};
use super::{CheckCharacter, Modes, Russian};
use crate::i18n::{Message, msg};
use crate::symbology::spec::FamilyExtras;
use crate::symbology::{self, DecodeError, Decoded, Eci, Membership, ReadOptions, Symbology, Transmission, is_default};

/// What a symbol says beside its data.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize)]
pub struct Extras {
    /// It was read as Code 39RU.
    #[serde(skip_serializing_if = "is_default")]
    pub russian: bool,
    /// Under concatenation: the message goes on in the next symbol.
    #[serde(skip_serializing_if = "is_default")]
    pub continued: bool,
    /// With control functions on: the pairs that were taken out of the text.
    #[serde(skip_serializing_if = "is_default")]
    pub control_functions: Vec<String>,
}

/// The data of the `characters` between start and stop. The error says which reader mode the symbol does not meet.
pub fn decode(characters: &str, options: &ReadOptions) -> Result<Decoded, DecodeError> {
    decode_chain(&[characters.as_bytes()], options)
}

/// The message of symbols that were read one after another under concatenation. The alphabet carries over.
fn decode_chain(symbols: &[&[u8]], options: &ReadOptions) -> Result<Decoded, DecodeError> {
    let options = &options.code39;
    let mut reader = Reader { options, is_39ru: false, in_russian: false, text: String::new(), functions: Vec::new() };
    let mut continued = false;
    for &symbol in symbols {
        if let Some(index) = symbol.iter().position(|&character| value(character).is_none()) {
            return Err(DecodeError(msg!("symbol-not-code39", position = index + 1)));
        }
        let (data, check) = split_check(symbol, options.check)?;
        continued = options.concatenation && data.starts_with(b" ");
        reader.read(data, usize::from(continued))?;
        if options.check == CheckCharacter::Keep {
            reader.text.extend(check.map(|check| russian::read(check, reader.in_russian)));
        }
    }
    let symbology = if reader.is_39ru { Symbology::Code39Ru } else { Symbology::Code39 };
    let extras = Extras { russian: reader.is_39ru, continued, control_functions: reader.functions };
    Ok(Decoded { extras: symbology::Extras::Code39(extras), ..Decoded::new(symbology, symbols.concat(), reader.text) })
}

fn split_check(symbol: &[u8], mode: CheckCharacter) -> Result<(&[u8], Option<u8>), DecodeError> {
    match symbol {
        _ if mode == CheckCharacter::Off => Ok((symbol, None)),
        [] | [_] => Err(DecodeError(msg!("symbol-no-check"))),
        [data @ .., found] if *found == check_character(data) => Ok((data, Some(*found))),
        [data @ .., found] => Err(DecodeError(msg!(
            "symbol-wrong-check",
            characters = String::from_utf8_lossy(symbol).into_owned(),
            found = char::from(*found),
            expected = char::from(check_character(data)),
        ))),
    }
}

struct Reader<'a> {
    options: &'a Modes,
    is_39ru: bool,
    in_russian: bool,
    text: String,
    functions: Vec<String>,
}

impl Reader<'_> {
    fn read(&mut self, data: &[u8], mut at: usize) -> Result<(), DecodeError> {
        // The two modes give `$ % / +` different meanings, and Full ASCII is never on by accident.
        self.is_39ru |= !self.options.full_ascii
            && match self.options.russian {
                Russian::Automatic => self.text.is_empty() && data[at..].starts_with(TO_RUSSIAN),
                Russian::Always => true,
                Russian::Never => false,
            };
        while at < data.len() {
            let taken = if self.is_39ru { Some(self.russian(&data[at..])) } else { self.latin(&data[at..]) };
            at += taken.ok_or_else(|| {
                let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
                let pair = text(&data[at..data.len().min(at + 2)]);
                DecodeError(msg!("symbol-invalid-full-ascii", characters = text(data), pair = pair, position = at + 1))
            })?;
        }
        Ok(())
    }

    /// Reads one character or switch, and returns how many symbol characters it took.
    fn russian(&mut self, rest: &[u8]) -> usize {
        if rest.starts_with(TO_RUSSIAN) || rest.starts_with(TO_LATIN) {
            self.in_russian = rest.starts_with(TO_RUSSIAN);
            return 2;
        }
        let letter = russian::read(rest[0], self.in_russian);
        let twin = russian::twin_of(letter).filter(|_| self.options.strict && rest.get(1) == Some(&TWIN_MARK));
        self.text.push(twin.unwrap_or(letter));
        1 + usize::from(twin.is_some())
    }

    fn latin(&mut self, rest: &[u8]) -> Option<usize> {
        let is_special = |character: u8| is_shift(character) || matches!(character, b'-' | b'.');
        let pair_at = |at: usize| read_pair(*rest.get(at)?, *rest.get(at + 1)?).filter(|_| self.options.full_ascii);
        match *rest {
            [first, second, ..]
                if self.options.control_functions
                    && is_special(first)
                    && is_special(second)
                    && pair_at(1).is_none() =>
            {
                self.functions.push([first, second].map(char::from).iter().collect());
                Some(2)
            }
            [shift, ..] if self.options.full_ascii && is_shift(shift) => {
                self.text.push(pair_at(0)?);
                Some(2)
            }
            _ => {
                self.text.push(rest[0].into());
                Some(1)
            }
        }
    }
}

impl FamilyExtras for Extras {
    fn transmit(&self, symbol: &Decoded, options: &ReadOptions, _: bool) -> Transmission {
        if self.continued {
            return Transmission::Unsent(msg!("symbol-unsent-continued"));
        }
        Transmission::Sent(sent_bytes(symbol, &options.code39))
    }

    fn holds_bytes(&self) -> bool {
        false
    }

    fn remarks(&self) -> Vec<Message> {
        let pairs = &self.control_functions;
        let functions = (!pairs.is_empty()).then(|| msg!("symbol-remark-functions", pairs = pairs.join(" ")));
        self.continued.then(|| msg!("symbol-remark-continued")).into_iter().chain(functions).collect()
    }

    fn membership(&self) -> Membership<'_> {
        Membership::Link { continued: self.continued, join: decode_chain }
    }
}

/// ISO/IEC 16388, Annex C.
fn sent_bytes(symbol: &Decoded, options: &Modes) -> Vec<u8> {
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
