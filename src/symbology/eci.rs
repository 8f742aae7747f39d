//! Extended Channel Interpretations: marks in a message that say how to understand the bytes after them.

use serde::Serialize;

use super::bounded::whole_number;
use super::{Charset, OptionError};
use crate::i18n::{excerpt, msg};

whole_number! {
    /// An ECI assignment number (ISO/IEC 15438:2015, 5.5.1).
    Eci, 0..=811_799, msg!("symbol-name-eci")
}

impl Eci {
    pub(super) const CP437: Self = Self(2);
    pub(super) const LATIN_1: Self = Self(3);
    pub const UTF_8: Self = Self(26);

    pub(super) const fn known(number: u32) -> Self {
        Self(number)
    }

    /// Takes a character set's name, or any ECI's number.
    pub fn of_name_or_number(text: &str) -> Result<Self, OptionError> {
        if text.trim().parse::<i64>().is_ok() { text.parse() } else { Self::of_charset(text) }
    }

    /// Takes the name or the number of a character set that we know.
    pub fn of_charset(text: &str) -> Result<Self, OptionError> {
        let charset = text.parse().ok().and_then(Self::charset).or_else(|| Charset::named(text));
        charset.map(|charset| charset.eci).ok_or_else(|| {
            let names: Vec<String> = Charset::all().iter().map(|charset| charset.eci.describe()).collect();
            OptionError(msg!("symbol-option-charset", found = excerpt(text), names = names.join(", ")))
        })
    }

    /// Such as "26 (UTF-8)".
    pub fn describe(self) -> String {
        self.charset().map_or_else(|| self.0.to_string(), |charset| format!("{} ({})", self.0, charset.name))
    }

    /// Numbers from 900 up describe the data in other ways, and leave the character set as it was.
    pub(super) fn names_a_charset(self) -> bool {
        self.0 < 900
    }

    pub fn charset(self) -> Option<&'static Charset> {
        // 0 and 1 are the first edition's names for 2 and 3.
        let eci = if self.0 < 2 { Self(self.0 + 2) } else { self };
        Charset::all().iter().find(|charset| charset.eci == eci)
    }
}

/// An ECI that takes effect before the byte at offset `at`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct EciChange {
    pub at: usize,
    pub eci: Eci,
}

/// The text that `bytes` stand for, when they begin in the set `unmarked`.
pub(super) fn text_of(bytes: &[u8], changes: &[EciChange], unmarked: Eci) -> String {
    let mut text = String::with_capacity(bytes.len());
    let (mut start, mut current) = (0, unmarked);
    let mut append = |eci: Eci, run: &[u8]| eci.charset().unwrap_or(Charset::latin_1()).decode(run, &mut text);
    // An ECI restated at the start of a segment may fall inside a character, so only a true change ends a run.
    for change in changes.iter().filter(|change| change.eci.names_a_charset()) {
        if change.eci != current {
            let end = change.at.clamp(start, bytes.len());
            append(current, &bytes[start..end]);
            (start, current) = (end, change.eci);
        }
    }
    append(current, &bytes[start..]);
    text
}
