//! The Russian alphabet of Code 39RU (GOST 30742-2001, Annex E).

use super::ALPHABET;
use super::table::value;

pub const TO_RUSSIAN: &[u8] = b"--";
pub const TO_LATIN: &[u8] = b"..";
/// In strict mode, turns the letter before it into its twin.
pub const TWIN_MARK: u8 = b'J';

/// Table E.1, in order of value.
const RUSSIAN: &str = "0123456789АБЦДЕФГЖИЪКЛМНОПЮРСТУВШХЫЗ-. ЩЧЭЯ";
/// The letters that have no character of their own, each with the one that stands in for it (Table E.3).
const TWINS: [(char, char); 3] = [('Ё', 'Е'), ('Й', 'И'), ('Ь', 'Ъ')];

/// Digits, hyphen, full stop and space are the same in both alphabets.
pub fn is_shared(character: char) -> bool {
    character.is_ascii() && RUSSIAN.contains(character)
}

pub fn stand_in(letter: char) -> Option<char> {
    TWINS.iter().find(|(twin, _)| *twin == letter).map(|&(_, plain)| plain)
}

pub fn twin_of(letter: char) -> Option<char> {
    TWINS.iter().find(|(_, plain)| *plain == letter).map(|&(twin, _)| twin)
}

/// The symbol character for a capital Russian letter, or for its stand-in.
pub fn spell(letter: char) -> Option<u8> {
    let letter = stand_in(letter).unwrap_or(letter);
    RUSSIAN.chars().position(|held| held == letter).map(|value| ALPHABET[value])
}

/// What a symbol character means in the alphabet in force.
pub fn read(character: u8, in_russian: bool) -> char {
    let letter = value(character).filter(|_| in_russian).and_then(|value| RUSSIAN.chars().nth(value));
    letter.unwrap_or(character.into())
}
