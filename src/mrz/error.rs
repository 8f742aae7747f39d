//! Why a zone cannot be made, or a text is not a zone.

use super::{Field, Format};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ZoneError {
    Empty(Field),
    Character { field: Field, found: char, position: usize },
    TooLong { field: Field, length: usize, limit: usize },
    Code { format: Format },
    CodeWithV,
    State(Field),
    Date { field: Field, text: String },
    Sex,
    NoSuchField { field: Field, format: Format },
    ProposalNeedsTd3,
    TextTooLong { limit: usize },
    TextLength { length: usize },
    LineLength { line: usize, length: usize, expected: usize },
    TextCharacter { field: Field, found: char, line: usize, position: usize },
}

impl ZoneError {
    /// The field beside which a form shows the error.
    pub fn field(&self) -> Option<Field> {
        match *self {
            Self::Empty(field)
            | Self::State(field)
            | Self::Character { field, .. }
            | Self::TooLong { field, .. }
            | Self::Date { field, .. }
            | Self::NoSuchField { field, .. }
            | Self::TextCharacter { field, .. } => Some(field),
            Self::Code { .. } | Self::CodeWithV => Some(Field::Code),
            Self::Sex => Some(Field::Sex),
            Self::ProposalNeedsTd3 => Some(Field::Proposal),
            Self::TextTooLong { .. } | Self::TextLength { .. } | Self::LineLength { .. } => None,
        }
    }

    pub fn message(&self) -> Message {
        let problem = match *self {
            Self::Empty(_) => msg!("mrz-empty"),
            Self::Character { field: Field::Surname | Field::Given, found, position } => {
                msg!("mrz-name-character", found = found, position = position)
            }
            Self::Character { found, position, .. } => msg!("mrz-character", found = found, position = position),
            Self::TooLong { length, limit, .. } => msg!("mrz-too-long", length = length, limit = limit),
            Self::Code { format } => code_rule(format),
            Self::CodeWithV => msg!("mrz-code-with-v"),
            Self::State(_) => msg!("mrz-state"),
            Self::Date { field: Field::Born, ref text } => msg!("mrz-birth-date", text = text),
            Self::Date { ref text, .. } => msg!("mrz-date", text = text),
            Self::Sex => msg!("mrz-sex"),
            Self::NoSuchField { format, .. } => msg!("mrz-no-such-field", format = format.name()),
            Self::ProposalNeedsTd3 => msg!("mrz-proposal-needs-td3"),
            Self::TextTooLong { limit } => msg!("mrz-text-too-long", limit = limit),
            Self::TextLength { length } => msg!("mrz-text-length", length = length),
            Self::LineLength { line, length, expected } => {
                msg!("mrz-line-length", line = line, length = length, expected = expected)
            }
            Self::TextCharacter { found, line, position, .. } => {
                msg!("mrz-text-character", found = found, line = line, position = position)
            }
        };
        match self.field() {
            Some(field) => about(field, problem),
            None => problem,
        }
    }
}

impl From<ZoneError> for Failure {
    fn from(error: ZoneError) -> Self {
        Self::input(error.message())
    }
}

pub fn about(field: Field, problem: Message) -> Message {
    msg!("mrz-about-field", field = field.name(), problem = problem)
}

pub fn code_rule(format: Format) -> Message {
    let letters: Vec<_> = format.code_letters().chars().map(String::from).collect();
    msg!("mrz-code", format = format.name(), letters = letters.join(", "))
}
