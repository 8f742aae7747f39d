//! Where a zone keeps its fields: by Doc 9303, or in a way of the issuing state's own.

use std::ops::Range;

use serde::Serialize;

use super::format::Slot;
use super::{FILLER, Field, Format};
use crate::i18n::{Message, msg};

const CODE_AND_STATE: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The format whose lines it has. A driving licence has lines of its own, and counts as TD1 for their width.
    pub(super) format: Format,
    pub(super) national: Option<National>,
}

/// No standard gives these. They follow the public parsers that docs/mrz.md names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum National {
    /// Doc 9303's fields under a document code that it does not have, such as `RP` on a residence permit.
    OwnCode,
    /// The check digit of a long number also covers the filler in its middle.
    FillerInNumber,
    /// Issued until 2021.
    FrenchCard,
    /// Some Cyrillic letters of the name are spelt as digits.
    RussianInternalPassport,
    FrenchLicence,
    DutchLicence,
    SwissLicence,
}

impl From<Format> for Layout {
    fn from(format: Format) -> Self {
        Self { format, national: None }
    }
}

impl Layout {
    /// The driving licence that these characters are, if they are one.
    pub(super) fn of_licence(characters: &[char]) -> Option<Self> {
        let has = |at: usize, text: &str| characters.iter().skip(at).take(text.len()).copied().eq(text.chars());
        let national = match characters.len() {
            30 if has(0, "D1FRA") => National::FrenchLicence,
            30 if has(0, "D1NLD") => National::DutchLicence,
            69 if has(9, "FACHE") => National::SwissLicence,
            _ => return None,
        };
        Some(Self { format: Format::Td1, national: Some(national) })
    }

    /// What a zone of this shape may be, the likeliest first.
    pub(super) fn candidates(self, zone: &[u8]) -> Vec<Self> {
        let format = self.format;
        let national = |national| Self { format, national: Some(national) };
        let Some(&[first, second, ref state @ ..]) = zone.first_chunk::<CODE_AND_STATE>() else { return vec![self] };
        if self.national.is_some() || matches!(format, Format::MrvA | Format::MrvB) {
            return vec![self];
        }
        let never_expires = zone[format.span(Field::Expires)].iter().all(|&character| character == FILLER);
        if format == Format::Td3 && zone.starts_with(b"PNRUS") && never_expires {
            return vec![national(National::RussianInternalPassport)];
        }
        // An L is how an I gets misread, and a lone letter is likelier a misreading than a code.
        let own_code = first.is_ascii_uppercase() && second.is_ascii_uppercase() && first != b'L';
        let others = [
            (National::FrenchCard, format == Format::Td2 && state == b"FRA"),
            (National::OwnCode, own_code),
            (National::FillerInNumber, format == Format::Td1 && [b"BEL", b"PRT"].contains(&state)),
        ];
        [self].into_iter().chain(others.into_iter().filter(|other| other.1).map(|other| national(other.0))).collect()
    }

    /// `None` for a driving licence, whose lines are not those of any format.
    pub fn format(self) -> Option<Format> {
        use National::*;
        (!matches!(self.national, Some(FrenchLicence | DutchLicence | SwissLicence))).then_some(self.format)
    }

    pub fn national(self) -> Option<National> {
        self.national
    }

    /// The characters of each line.
    pub(super) fn lines(self) -> Vec<Range<usize>> {
        let columns = self.format.columns();
        let lengths = match self.national {
            Some(National::FrenchLicence | National::DutchLicence) => vec![columns],
            Some(National::SwissLicence) => vec![9, columns, columns],
            _ => vec![columns; self.format.lines()],
        };
        lengths.into_iter().scan(0, |end, length| Some(std::mem::replace(end, *end + length)..*end)).collect()
    }

    /// Line and position, each counted from 1.
    pub(super) fn place(self, index: usize) -> (usize, usize) {
        let before: Vec<_> = self.lines().into_iter().take_while(|line| line.end <= index).collect();
        (before.len() + 1, index - before.last().map_or(0, |line| line.end) + 1)
    }

    /// In order. `Surname` stands for the whole name where [`Self::has_one_name_field`].
    pub(super) fn slots(self) -> Vec<Slot> {
        use Field::*;
        let (code, state, composite) = ((Code, 2, false), (State, 3, false), (Composite, 0, true));
        match self.national {
            Some(National::FrenchCard) => Slot::in_a_row([
                code,
                state,
                (Surname, 25, false),
                (Optional, 6, false),
                (Number, 12, true),
                (Given, 14, false),
                (Born, 6, true),
                (Sex, 1, false),
                composite,
            ]),
            Some(National::FrenchLicence) => {
                Slot::in_a_row([code, state, (Number, 9, true), (Expires, 6, false), (Surname, 8, false), composite])
            }
            Some(National::DutchLicence) => Slot::in_a_row([
                code,
                state,
                (Optional, 1, false),
                (Number, 10, false),
                (Optional2, 13, false),
                composite,
            ]),
            Some(National::SwissLicence) => Slot::in_a_row([
                (Number, 9, false),
                code,
                state,
                (Optional, 14, false),
                (Born, 6, false),
                (Optional2, 5, false),
                (Surname, 30, false),
            ]),
            _ => self.format.slots(),
        }
    }

    /// Whether the fields stand where Doc 9303 puts them.
    pub(super) fn has_standard_fields(self) -> bool {
        self.format().is_some() && self.national != Some(National::FrenchCard)
    }

    pub(super) fn has_one_name_field(self) -> bool {
        !matches!(self.national, Some(National::FrenchCard | National::FrenchLicence))
    }

    /// The characters that the check digit after `slot` covers.
    pub(super) fn covered(self, slot: &Slot, zone: &[u8]) -> Vec<u8> {
        match slot.field {
            Field::Composite if self.has_standard_fields() => self.format.composite_characters(zone),
            Field::Composite => zone[..slot.span.end].to_vec(),
            Field::Number if self.national == Some(National::FrenchLicence) => zone[..slot.span.end].to_vec(),
            _ => zone[slot.span.clone()].to_vec(),
        }
    }

    pub(super) fn is_letter_of_a_name(self, character: u8) -> bool {
        let cyrillic = self.national == Some(National::RussianInternalPassport) && b"2346789".contains(&character);
        character.is_ascii_uppercase() || cyrillic
    }

    /// What the zone was taken for.
    pub(super) fn name(self) -> Message {
        let format = self.format.name();
        match self.national {
            None => msg!("mrz-kind", format = format),
            Some(National::OwnCode | National::FillerInNumber) => msg!("mrz-kind-national", format = format),
            Some(National::FrenchCard) => msg!("mrz-kind-french-card"),
            Some(National::RussianInternalPassport) => msg!("mrz-kind-russian-internal"),
            Some(National::FrenchLicence) => msg!("mrz-kind-french-licence"),
            Some(National::DutchLicence) => msg!("mrz-kind-dutch-licence"),
            Some(National::SwissLicence) => msg!("mrz-kind-swiss-licence"),
        }
    }

    /// How it departs from Doc 9303, and so what was checked.
    pub(super) fn note(self, zone: &[u8]) -> Option<Message> {
        Some(match self.national? {
            National::OwnCode => msg!("mrz-note-own-code", code = &*String::from_utf8_lossy(&zone[..2])),
            National::FillerInNumber => msg!("mrz-note-filler-in-number"),
            National::FrenchCard => msg!("mrz-note-french-card"),
            National::RussianInternalPassport => msg!("mrz-note-russian-internal"),
            National::FrenchLicence | National::DutchLicence => msg!("mrz-note-licence"),
            National::SwissLicence => msg!("mrz-note-no-check-digit"),
        })
    }
}
