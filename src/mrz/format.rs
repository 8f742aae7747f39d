//! The five formats, and where each keeps its fields (Doc 9303, parts 4 to 7).

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Field;
use crate::units::Length;

/// Ten characters to the inch, in every format.
pub const CHARACTER_PITCH: Length = Length::mm(2.54);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[value(rename_all = "lower")]
pub enum Format {
    Td1,
    Td2,
    #[default]
    Td3,
    MrvA,
    MrvB,
}

/// A field's characters, counted from 0 through all the lines.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub field: Field,
    pub span: Range<usize>,
    /// A check digit follows the span.
    pub checked: bool,
}

impl Slot {
    /// Fields one after another, each with its width and whether a check digit follows it.
    pub fn in_a_row(fields: impl IntoIterator<Item = (Field, usize, bool)>) -> Vec<Self> {
        let mut next = 0;
        let place = |(field, width, checked): (Field, usize, bool)| {
            let span = next..next + width;
            next = span.end + usize::from(checked);
            Self { field, span, checked }
        };
        fields.into_iter().map(place).collect()
    }
}

impl Format {
    pub const ALL: [Self; 5] = [Self::Td1, Self::Td2, Self::Td3, Self::MrvA, Self::MrvB];

    pub fn name(self) -> &'static str {
        match self {
            Self::Td1 => "TD1",
            Self::Td2 => "TD2",
            Self::Td3 => "TD3",
            Self::MrvA => "MRV-A",
            Self::MrvB => "MRV-B",
        }
    }

    pub fn lines(self) -> usize {
        if self == Self::Td1 { 3 } else { 2 }
    }

    pub fn columns(self) -> usize {
        match self {
            Self::Td1 => 30,
            Self::Td2 | Self::MrvB => 36,
            Self::Td3 | Self::MrvA => 44,
        }
    }

    /// From one line's centre to the next: six lines to the inch on TD1, four on the others.
    pub fn line_pitch(self) -> Length {
        Length::inches(if self == Self::Td1 { 1.0 / 6.0 } else { 0.25 })
    }

    pub(super) fn characters(self) -> usize {
        self.lines() * self.columns()
    }

    /// The letters that a document code may start with; the first is the default.
    pub(super) fn code_letters(self) -> &'static str {
        match self {
            Self::Td1 | Self::Td2 => "IAC",
            Self::Td3 => "P",
            Self::MrvA | Self::MrvB => "V",
        }
    }

    /// Whether a number of more than nine characters may run on into the optional data.
    pub(super) fn takes_long_numbers(self) -> bool {
        matches!(self, Self::Td1 | Self::Td2)
    }

    /// In order. `Surname` stands for the whole name field.
    pub(super) fn slots(self) -> Vec<Slot> {
        use Field::*;
        let (code, state, sex, nationality) = ((Code, 2), (State, 3), (Sex, 1), (Nationality, 3));
        let (number, born, expires) = ((Number, 9), (Born, 6), (Expires, 6));
        let two_lines = |optional| {
            vec![
                code,
                state,
                (Surname, self.columns() - 5),
                number,
                nationality,
                born,
                sex,
                expires,
                (Optional, optional),
            ]
        };
        let mut widths = match self {
            Self::Td1 => vec![code, state, number, (Optional, 15), born, sex, expires, nationality, (Optional2, 11)],
            Self::Td2 => two_lines(7),
            Self::Td3 => two_lines(14),
            Self::MrvA => two_lines(16),
            Self::MrvB => two_lines(8),
        };
        widths.extend((!self.composite_spans().is_empty()).then_some((Composite, 0)));
        widths.extend((self == Self::Td1).then_some((Surname, 30)));
        let is_checked =
            |field| matches!(field, Number | Born | Expires | Composite) || (self, field) == (Self::Td3, Optional);
        Slot::in_a_row(widths.into_iter().map(|(field, width)| (field, width, is_checked(field))))
    }

    /// Empty for a field that the format lacks.
    pub(super) fn span(self, field: Field) -> Range<usize> {
        self.slots().into_iter().find(|slot| slot.field == field).map_or(0..0, |slot| slot.span)
    }

    /// The characters that the last check digit of a zone covers.
    pub(super) fn composite_characters(self, zone: &[u8]) -> Vec<u8> {
        self.composite_spans().iter().flat_map(|span| &zone[span.clone()]).copied().collect()
    }

    fn composite_spans(self) -> &'static [Range<usize>] {
        match self {
            Self::Td1 => &[5..30, 30..37, 38..45, 48..59],
            Self::Td2 => &[36..46, 49..56, 57..71],
            Self::Td3 => &[44..54, 57..64, 65..87],
            Self::MrvA | Self::MrvB => &[],
        }
    }
}
