//! From fields as typed to a zone.

use serde::{Deserialize, Serialize};

use super::{Cyrillic, FILLER, Field, Format, Scheme, Zone, ZoneError, date, digit, name, proposal, spelling};
use crate::i18n::{Message, excerpt, msg};

/// What a zone says, as a person types it. `T` is text, or in a design a template that gives text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fields<T = String> {
    pub format: Format,
    pub scheme: Scheme,
    pub cyrillic: Cyrillic,
    /// Empty for the format's usual letter.
    pub code: T,
    pub state: T,
    pub surname: T,
    pub given: T,
    pub number: T,
    pub nationality: T,
    pub born: T,
    pub sex: T,
    pub expires: T,
    pub optional: T,
    pub optional2: T,
}

impl<T> Fields<T> {
    /// The same settings with each text converted.
    pub fn try_map<U, E>(&self, mut convert: impl FnMut(&T) -> Result<U, E>) -> Result<Fields<U>, E> {
        Ok(Fields {
            format: self.format,
            scheme: self.scheme,
            cyrillic: self.cyrillic,
            code: convert(&self.code)?,
            state: convert(&self.state)?,
            surname: convert(&self.surname)?,
            given: convert(&self.given)?,
            number: convert(&self.number)?,
            nationality: convert(&self.nationality)?,
            born: convert(&self.born)?,
            sex: convert(&self.sex)?,
            expires: convert(&self.expires)?,
            optional: convert(&self.optional)?,
            optional2: convert(&self.optional2)?,
        })
    }

    /// Each text with its field, in the order of a form.
    pub fn texts_mut(&mut self) -> [(Field, &mut T); 11] {
        [
            (Field::Code, &mut self.code),
            (Field::State, &mut self.state),
            (Field::Surname, &mut self.surname),
            (Field::Given, &mut self.given),
            (Field::Number, &mut self.number),
            (Field::Nationality, &mut self.nationality),
            (Field::Born, &mut self.born),
            (Field::Sex, &mut self.sex),
            (Field::Expires, &mut self.expires),
            (Field::Optional, &mut self.optional),
            (Field::Optional2, &mut self.optional2),
        ]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Made {
    pub zone: Zone,
    /// Tells the user that the name was cut, and to what.
    pub name_cut: Option<Message>,
}

pub fn make(fields: &Fields) -> Result<Made, ZoneError> {
    let format = fields.format;
    if fields.scheme != Scheme::Doc9303 && format != Format::Td3 {
        return Err(ZoneError::ProposalNeedsTd3);
    }
    if format != Format::Td1 && !fields.optional2.trim().is_empty() {
        return Err(ZoneError::NoSuchField { field: Field::Optional2, format });
    }
    let (name, cut) = name(fields)?;
    let (number, overflow) = number(fields)?;
    let mut zone = Vec::new();
    for slot in format.slots() {
        let (field, width) = (slot.field, slot.span.len());
        let mut content = match field {
            Field::Code => code(&fields.code, format)?,
            Field::State => state(field, &fields.state)?,
            Field::Nationality => state(field, &fields.nationality)?,
            Field::Surname => name.clone(),
            Field::Number => number.clone(),
            Field::Born => date(field, &fields.born)?,
            Field::Expires => date(field, &fields.expires)?,
            Field::Sex => vec![sex(&fields.sex)?],
            Field::Optional => [&overflow[..], &free_text(field, &fields.optional, width - overflow.len())?].concat(),
            Field::Optional2 => free_text(field, &fields.optional2, width)?,
            Field::Given | Field::Composite | Field::Proposal => Vec::new(),
        };
        content.resize(width, FILLER);
        let check = match field {
            Field::Number if !overflow.is_empty() => FILLER,
            Field::Composite => digit::of(&format.composite_characters(&zone)),
            _ => digit::of(&content),
        };
        zone.extend(content.into_iter().chain(slot.checked.then_some(check)));
    }
    if fields.scheme != Scheme::Doc9303 {
        proposal::seal(&mut zone);
    }
    let name_cut = cut.then(|| msg!("mrz-name-cut", room = name.len(), name = &*String::from_utf8_lossy(&name)));
    Ok(Made { zone: Zone { layout: format.into(), characters: zone }, name_cut })
}

fn name(fields: &Fields) -> Result<(Vec<u8>, bool), ZoneError> {
    let spell = |field, text: &str| {
        spelling::spell(text, fields.cyrillic).map_err(|(found, position)| ZoneError::Character {
            field,
            found,
            position,
        })
    };
    let (surname, given) = (spell(Field::Surname, &fields.surname)?, spell(Field::Given, &fields.given)?);
    let width = fields.format.span(Field::Surname).len() - fields.scheme.name_loss();
    match (surname.as_bytes(), given.as_bytes()) {
        ([], []) => Err(ZoneError::Empty(Field::Surname)),
        // A person with one name has it as the primary identifier.
        ([], only) => Ok(name::fit(only, &[], width)),
        (surname, given) => Ok(name::fit(surname, given, width)),
    }
}

/// The number's own field, and what runs on into the optional data: the rest, the check digit and a filler.
fn number(fields: &Fields) -> Result<(Vec<u8>, Vec<u8>), ZoneError> {
    let (field, format) = (Field::Number, fields.format);
    let width = format.span(field).len();
    let extra = if format.takes_long_numbers() { format.span(Field::Optional).len() - 2 } else { 0 };
    let mut number = free_text(field, &fields.number, width + extra)?;
    if number.is_empty() {
        return Err(ZoneError::Empty(field));
    }
    let check = digit::of(&number);
    let rest = number.split_off(width.min(number.len()));
    // There a filler would end the number.
    if let Some(at) = rest.iter().position(|&character| character == FILLER) {
        let found = fields.number.trim().chars().nth(width + at).unwrap_or('<');
        return Err(ZoneError::Character { field, found, position: width + at + 1 });
    }
    Ok((number, if rest.is_empty() { rest } else { [&rest[..], &[check, FILLER]].concat() }))
}

/// Letters and digits, with a filler for each space or mark and none at the end.
fn free_text(field: Field, text: &str, limit: usize) -> Result<Vec<u8>, ZoneError> {
    let convert = |(index, found): (usize, char)| match found {
        'a'..='z' | 'A'..='Z' | '0'..='9' => Ok(found.to_ascii_uppercase() as u8),
        // A question mark is what lost letters turn into.
        _ if found.is_whitespace() || found.is_ascii_punctuation() && found != '?' || "‐‑‒–—№".contains(found) => {
            Ok(FILLER)
        }
        _ => Err(ZoneError::Character { field, found, position: index + 1 }),
    };
    let mut characters = text.trim().chars().enumerate().map(convert).collect::<Result<Vec<_>, _>>()?;
    while characters.pop_if(|last| *last == FILLER).is_some() {}
    match characters.len() {
        length if length > limit => Err(ZoneError::TooLong { field, length, limit }),
        _ => Ok(characters),
    }
}

fn code(text: &str, format: Format) -> Result<Vec<u8>, ZoneError> {
    let letters = format.code_letters().as_bytes();
    match free_text(Field::Code, text, 2)?[..] {
        [] => Ok(letters[..1].to_vec()),
        [_, b'V'] if matches!(format, Format::Td1 | Format::Td2) => Err(ZoneError::CodeWithV),
        ref code @ [first, ..] if letters.contains(&first) => Ok(code.to_vec()),
        _ => Err(ZoneError::Code { format }),
    }
}

fn state(field: Field, text: &str) -> Result<Vec<u8>, ZoneError> {
    let code = text.trim().trim_end_matches('<').to_ascii_uppercase().into_bytes();
    // Germany alone has a code of one letter.
    let valid = code == b"D" || (code.len() == 3 && code.iter().all(u8::is_ascii_uppercase));
    if valid { Ok(code) } else { Err(ZoneError::State(field)) }
}

fn date(field: Field, text: &str) -> Result<Vec<u8>, ZoneError> {
    // A document expires on one day or never.
    let known_enough = |date: &Vec<u8>| field == Field::Born || !date.contains(&FILLER) || *date == [FILLER; 6];
    date::from_typed(text).filter(known_enough).ok_or_else(|| ZoneError::Date { field, text: excerpt(text) })
}

fn sex(text: &str) -> Result<u8, ZoneError> {
    match text.trim().to_uppercase().as_str() {
        "F" | "FEMALE" | "Ж" => Ok(b'F'),
        "M" | "MALE" | "М" => Ok(b'M'),
        "X" | "<" | "" => Ok(FILLER),
        _ => Err(ZoneError::Sex),
    }
}
