//! What checking a zone found.

use serde::Serialize;

use super::{Field, Zone, error};
use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// As it was given: a repair is never applied.
    pub zone: Zone,
    /// The zone follows the 2004 proposal.
    pub proposal: bool,
    pub fields: Vec<FieldReport>,
    /// What is unusual in the zone, and no fault.
    pub notes: Vec<Message>,
    /// The one change that the checks point to.
    pub repair: Option<Repair>,
    /// Changes that would satisfy every check, where the checks cannot choose among them.
    pub guesses: Vec<Repair>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FieldReport {
    pub field: Field,
    /// Without fillers; a date is `YY-MM-DD`, as the zone has no century.
    pub value: String,
    /// A check digit or check characters cover this field.
    pub checked: bool,
    pub fault: Option<Message>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    pub zone: Zone,
    pub changes: Vec<Change>,
}

/// Line and position count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Change {
    pub line: usize,
    pub position: usize,
    pub from: char,
    pub to: char,
}

impl Report {
    pub fn is_valid(&self) -> bool {
        self.fields.iter().all(|field| field.fault.is_none())
    }

    /// Each fault, with its field's name.
    pub fn faults(&self) -> impl Iterator<Item = (Field, Message)> {
        self.fields.iter().filter_map(|found| Some((found.field, found.fault_message()?)))
    }

    pub fn summary(&self) -> Message {
        let kind = if self.proposal { msg!("mrz-kind-proposal") } else { self.zone.layout.name() };
        if self.is_valid() { msg!("mrz-valid", kind = kind) } else { msg!("mrz-invalid", kind = kind) }
    }

    /// The repair or the guesses, under the words that say how far to trust them.
    pub fn offers(&self) -> Option<(Message, &[Repair])> {
        match &self.repair {
            Some(repair) => Some((msg!("mrz-repair-offer"), std::slice::from_ref(repair))),
            None => (!self.guesses.is_empty()).then(|| (msg!("mrz-guess-offer"), &self.guesses[..])),
        }
    }
}

impl FieldReport {
    /// The fault, with the field's name.
    pub fn fault_message(&self) -> Option<Message> {
        Some(error::about(self.field, self.fault.clone()?))
    }
}

impl Repair {
    pub(super) fn between(given: &Zone, characters: Vec<u8>) -> Self {
        let change = |(index, (&from, &to)): (usize, (&u8, &u8))| {
            let (line, position) = given.layout.place(index);
            (from != to).then_some(Change { line, position, from: from.into(), to: to.into() })
        };
        let changes = given.characters.iter().zip(&characters).enumerate().filter_map(change).collect();
        Self { zone: Zone { layout: given.layout, characters }, changes }
    }

    /// Whether the character at this line and position, counted from 1, was changed.
    pub fn changed(&self, line: usize, position: usize) -> bool {
        self.changes.iter().any(|change| (change.line, change.position) == (line, position))
    }
}

impl Change {
    pub fn message(self) -> Message {
        msg!("mrz-change", line = self.line, position = self.position, from = self.from, to = self.to)
    }
}
