//! How typed text carries control characters, raw bytes and changes of ECI. It reads what `i18n::visible` writes.

use std::ops::Range;

use super::{EncodeError, Payload};
use crate::i18n::{Message, excerpt, msg, visible};

enum Token {
    Character(char),
    Bytes(Vec<u8>),
    Eci(super::Eci),
    /// Begins as a token does, so it is a slip rather than text.
    Malformed,
}

/// Plain text, and the inside of each `<...>` that is a token.
enum Piece<'a> {
    Text(&'a str),
    Token(&'a str, Token),
}

fn pieces(mut text: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        if let Some(inside) = text.strip_prefix('<')
            && let Some(end) = inside.find(['<', '>'])
            && let Some(rest) = inside[end..].strip_prefix('>')
            && let Some(token) = token(&inside[..end])
        {
            text = rest;
            return Some(Piece::Token(&inside[..end], token));
        }
        let first = text.chars().next()?.len_utf8();
        let (plain, rest) = text.split_at(text[first..].find('<').map_or(text.len(), |at| first + at));
        text = rest;
        Some(Piece::Text(plain))
    })
}

fn token(inside: &str) -> Option<Token> {
    let parsed = match inside.split_once(':') {
        Some(("hex", digits)) => hex(digits).ok().map(Token::Bytes),
        Some(("eci", number)) => number.parse().ok().map(Token::Eci),
        _ => match inside.strip_prefix("U+") {
            Some(digits) => u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).map(Token::Character),
            None => return named_character(inside).map(Token::Character),
        },
    };
    Some(parsed.unwrap_or(Token::Malformed))
}

fn named_character(name: &str) -> Option<char> {
    if !(2..=3).contains(&name.len()) {
        return None;
    }
    let spelt = format!("<{name}>");
    let control = || ('\0'..' ').chain(['\x7f']).find(|control| visible(control.encode_utf8(&mut [0; 4])) == spelt);
    if name == "LT" { Some('<') } else { control() }
}

/// Pairs of hexadecimal digits, with any spaces between pairs.
pub fn hex(text: &str) -> Result<Vec<u8>, Message> {
    let (mut bytes, mut high) = (Vec::new(), None);
    for (position, found) in (1usize..).zip(text.chars().chain([' '])) {
        match (found.to_digit(16), high.take()) {
            (Some(low), Some(high)) => bytes.push((16 * high + low) as u8),
            (Some(digit), None) => high = Some(digit),
            _ if !found.is_whitespace() => return Err(msg!("symbol-not-hex", found = found, position = position)),
            (None, Some(_)) => return Err(msg!("symbol-half-a-byte", position = position - 1)),
            (None, None) => {}
        }
    }
    Ok(bytes)
}

/// What stands inside, if the text is one `<hex:…>` token and nothing else.
pub fn hex_digits(text: &str) -> Option<&str> {
    text.strip_prefix("<hex:")?.strip_suffix('>').filter(|digits| !digits.contains(['<', '>', '{', '}']))
}

/// Where the tokens stand, with their brackets.
pub fn token_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    pieces(text).filter_map(move |piece| {
        let start = end;
        end += match piece {
            Piece::Text(plain) => plain.len(),
            Piece::Token(inside, _) => inside.len() + 2,
        };
        matches!(piece, Piece::Token(..)).then_some(start..end)
    })
}

impl Payload {
    /// See [`Self::push_notation`].
    #[cfg(any(test, feature = "internals"))]
    pub fn from_notation(text: &str) -> Result<Self, EncodeError> {
        let mut payload = Self::new();
        payload.push_notation(text).map(|()| payload)
    }

    /// Appends text that a person typed, in which `<GS>`, `<U+00A0>`, `<hex:1D 1E>` and `<eci:7>`
    /// stand for what cannot be typed, and `<LT>` for `<`. Any other `<` is itself.
    pub fn push_notation(&mut self, text: &str) -> Result<(), EncodeError> {
        parse(text, self)
    }
}

fn parse(text: &str, payload: &mut Payload) -> Result<(), EncodeError> {
    for piece in pieces(text) {
        match piece {
            Piece::Text(text) => payload.push_text(text),
            Piece::Token(_, Token::Character(character)) => payload.push_text(character.encode_utf8(&mut [0; 4])),
            Piece::Token(_, Token::Bytes(bytes)) => payload.push_bytes(&bytes),
            Piece::Token(_, Token::Eci(eci)) => payload.push_eci(eci),
            Piece::Token(inside, Token::Malformed) => {
                return Err(EncodeError::Notation { token: excerpt(inside), position: payload.len() + 1 });
            }
        }
    }
    Ok(())
}

/// Raw bytes as a token that a person can read.
pub fn of_hex(bytes: &[u8]) -> String {
    format!("<hex:{}>", spaced_hex(bytes))
}

pub fn spaced_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// The notation that stands for exactly this text.
pub fn escape(text: &str) -> String {
    let piece = |piece| match piece {
        Piece::Token(inside, _) => format!("<LT>{inside}>"),
        Piece::Text(text) => text.to_owned(),
    };
    pieces(text).map(piece).collect()
}

pub(super) fn unspaced_hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
