//! Names in the zone's alphabet (Doc 9303, part 3, 4.6, 6.A and 6.B).

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::i18n::{Message, msg};

/// The language of a Cyrillic name, for the exceptions that Doc 9303 makes to its table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Cyrillic {
    #[default]
    Russian,
    Belarusian,
    Bulgarian,
    Macedonian,
    Serbian,
    Ukrainian,
}

impl Cyrillic {
    pub const ALL: [Self; 6] =
        [Self::Russian, Self::Belarusian, Self::Bulgarian, Self::Macedonian, Self::Serbian, Self::Ukrainian];

    pub fn name(self) -> Message {
        match self {
            Self::Russian => msg!("mrz-cyrillic-russian"),
            Self::Belarusian => msg!("mrz-cyrillic-belarusian"),
            Self::Bulgarian => msg!("mrz-cyrillic-bulgarian"),
            Self::Macedonian => msg!("mrz-cyrillic-macedonian"),
            Self::Serbian => msg!("mrz-cyrillic-serbian"),
            Self::Ukrainian => msg!("mrz-cyrillic-ukrainian"),
        }
    }

    fn exceptions(self, starts_word: bool) -> &'static str {
        match self {
            Self::Russian => "",
            Self::Belarusian => "ЁIO ГH",
            Self::Bulgarian => "ЩSHT",
            Self::Macedonian => "ЃGJ ЌKJ ЏDJ ХH ЦC",
            // The table also gives H for Serbian Г, which is G in every Serbian spelling.
            Self::Serbian => "ЖZ ХH ЦC ЧC ШS",
            Self::Ukrainian if starts_word => "ГH ИY ЄYE ЇYI ЙY ЮYU ЯYA",
            Self::Ukrainian => "ГH ИY",
        }
    }
}

/// Each entry is a letter and then its spelling. Ь, Ѓ and Ћ are not in the standard's table.
const CYRILLIC: &str = "АA БB ВV ГG ДD ЕE ЁE ЖZH ЗZ ИI ЙI КK ЛL МM НN ОO ПP РR СS ТT УU ФF ХKH ЦTS ЧCH ШSH ЩSHCH ЪIE ЫY \
                        Ь ЭE ЮIU ЯIA ЂD ЃG ЄIE ЅDZ ІI ЇI ЈJ ЉLJ ЊNJ ЋC ЌK ЎU ЏDZ ѪU ѴY ҐG ҒG ҺC";
/// Letters that do more than drop an accent. Where the standard offers a choice, this is its first.
const LATIN: &str = "ÄAE ÅAA ÆAE ÖOE ØOE ÜUE ÞTH ĲIJ ŒOE ẞSS ÐD ĐD ĦH ĿL ŁL ŊN ŦT";

/// The name's components in A to Z, joined by single fillers; or the first character that has no spelling, and its place.
pub fn spell(name: &str, language: Cyrillic) -> Result<String, (char, usize)> {
    let mut components = vec![String::new()];
    for (index, character) in name.nfc().enumerate() {
        if character.is_whitespace() || "-‐‑‒–—,<".contains(character) {
            components.push(String::new());
        } else if let Some(component) = components.last_mut().filter(|_| !is_omitted(character)) {
            for capital in character.to_uppercase().filter(|&capital| !is_omitted(capital)) {
                let letters = letters(capital, language.exceptions(component.is_empty()));
                component.push_str(&letters.ok_or((character, index + 1))?);
            }
        }
    }
    components.retain(|component| !component.is_empty());
    Ok(components.join("<"))
}

/// Apostrophes and other punctuation leave no trace. A question mark is refused, as it is what lost letters turn into.
fn is_omitted(character: char) -> bool {
    (character.is_ascii_punctuation() && character != '?')
        || "‘’“”„«»ʼʻʹ´·…".contains(character)
        || is_combining_mark(character)
}

fn letters(capital: char, exceptions: &str) -> Option<String> {
    let listed = |letter: char| {
        [exceptions, CYRILLIC, LATIN]
            .into_iter()
            .flat_map(|table| table.split(' '))
            .find_map(|entry| entry.strip_prefix(letter))
    };
    let plain = |letter: char| {
        if letter.is_ascii_uppercase() { Some(letter.to_string()) } else { listed(letter).map(str::to_owned) }
    };
    let without_accents = || capital.nfkd().filter(|&part| !is_combining_mark(part)).map(plain).collect();
    plain(capital).or_else(without_accents)
}
