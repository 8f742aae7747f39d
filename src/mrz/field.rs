//! The fields of a zone, and the characters that stand for nothing in them.

use serde::Serialize;

use crate::i18n::{Message, msg};

pub const FILLER: u8 = b'<';
/// Stands for a character that could not be read.
pub const GAP: u8 = b'?';

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Field {
    Code,
    State,
    Surname,
    Given,
    Number,
    Nationality,
    Born,
    Sex,
    Expires,
    Optional,
    /// The second optional field, on line 2 of a TD1 zone.
    Optional2,
    /// The last check digit, which covers several fields.
    Composite,
    /// The version and the four check characters of the 2004 proposal.
    Proposal,
}

impl Field {
    /// For a form. [`Self::name`] is for messages, where the dates also go by the names of their flags and keys.
    pub fn caption(self) -> Message {
        match self {
            Self::Born => msg!("mrz-caption-born"),
            Self::Expires => msg!("mrz-caption-expires"),
            _ => self.name(),
        }
    }

    pub fn name(self) -> Message {
        match self {
            Self::Code => msg!("mrz-field-code"),
            Self::State => msg!("mrz-field-state"),
            Self::Surname => msg!("mrz-field-surname"),
            Self::Given => msg!("mrz-field-given"),
            Self::Number => msg!("mrz-field-number"),
            Self::Nationality => msg!("mrz-field-nationality"),
            Self::Born => msg!("mrz-field-born"),
            Self::Sex => msg!("mrz-field-sex"),
            Self::Expires => msg!("mrz-field-expires"),
            Self::Optional => msg!("mrz-field-optional"),
            Self::Optional2 => msg!("mrz-field-optional2"),
            Self::Composite => msg!("mrz-field-composite"),
            Self::Proposal => msg!("mrz-field-proposal"),
        }
    }
}
