//! Reads each field of a zone and tests it against the rules of its layout.

use super::format::Slot;
use super::layout::{Layout, National};
use super::{FILLER, Field, FieldReport, GAP, date, digit, error, name, proposal};
use crate::i18n::{Message, msg};

/// A check digit, and the characters that it covers.
struct Check {
    found: u8,
    covered: Vec<u8>,
}

pub fn read_fields(layout: Layout, zone: &[u8], with_proposal: bool) -> Vec<FieldReport> {
    let overflow = overflow(layout, zone);
    let mut fields = Vec::new();
    for slot in layout.slots() {
        let Slot { field, ref span, checked } = slot;
        let content = &zone[span.clone()];
        let check = checked.then(|| Check { found: zone[span.end], covered: layout.covered(&slot, zone) });
        match (field, overflow) {
            (Field::Surname, _) if layout.has_one_name_field() => {
                let length = content.len() - if with_proposal { proposal::SPAN.len() } else { 0 };
                let (surname, given) = name::split(&content[..length]);
                fields.extend([examine(layout, field, surname, None), examine(layout, Field::Given, given, None)]);
            }
            (Field::Number, Some([rest @ .., found])) => {
                let between = if layout.national == Some(National::FillerInNumber) { &[FILLER][..] } else { &[] };
                let check = Check { found: *found, covered: [content, between, rest].concat() };
                fields.push(examine(layout, field, &[content, rest].concat(), Some(check)));
            }
            (Field::Optional, Some(overflow)) => fields.push(examine(layout, field, &content[overflow.len()..], check)),
            (Field::Composite, _) => fields.push(examine(layout, field, &zone[span.end..=span.end], check)),
            _ => fields.push(examine(layout, field, content, check)),
        }
    }
    // Some states put a person's only name in the place of the given names.
    let is_name = |found: &FieldReport| matches!(found.field, Field::Surname | Field::Given);
    if fields.iter().all(|found| !is_name(found) || found.value.is_empty())
        && let Some(surname) = fields.iter_mut().find(|found| found.field == Field::Surname)
    {
        surname.fault = Some(msg!("mrz-fault-empty"));
    }
    if with_proposal {
        let fault = (!proposal::is_sound(zone)).then(|| msg!("mrz-fault-proposal"));
        fields.push(FieldReport { field: Field::Proposal, value: text(&zone[proposal::SPAN]), checked: true, fault });
    }
    fields
}

pub fn count_faults(layout: Layout, zone: &[u8], with_proposal: bool) -> usize {
    read_fields(layout, zone, with_proposal).iter().filter(|field| field.fault.is_some()).count()
}

/// What is unusual in the fields, and no fault.
pub fn notes(fields: &[FieldReport]) -> impl Iterator<Item = Message> {
    fields.iter().filter(|found| found.fault.is_none()).filter_map(|found| match found.field {
        Field::Surname if found.value.is_empty() => Some(msg!("mrz-note-no-surname")),
        Field::Expires if !found.value.contains(|c: char| c.is_ascii_digit()) => Some(msg!("mrz-note-no-expiry")),
        _ => None,
    })
}

/// The rest of a long document number and its check digit, at the start of the optional data.
fn overflow(layout: Layout, zone: &[u8]) -> Option<&[u8]> {
    let format = layout.format;
    let flagged =
        layout.has_standard_fields() && format.takes_long_numbers() && zone[format.span(Field::Number).end] == FILLER;
    let optional = flagged.then(|| &zone[format.span(Field::Optional)])?;
    optional.split(|&character| character == FILLER).next().filter(|run| run.len() >= 2)
}

fn examine(layout: Layout, field: Field, content: &[u8], check: Option<Check>) -> FieldReport {
    let has_gap = |check: &Check| check.found == GAP || check.covered.contains(&GAP);
    let fault = if content.contains(&GAP) || check.as_ref().is_some_and(has_gap) {
        Some(msg!("mrz-fault-gap"))
    } else {
        // A field that may be left out may then have a filler for its check digit.
        let unused = matches!(field, Field::Optional | Field::Born | Field::Expires) && trimmed(content).is_empty();
        let due = check.as_ref().filter(|check| !(unused && check.found == FILLER));
        form_fault(layout, field, content).or_else(|| digit_fault(due?))
    };
    let value = match field {
        Field::Born | Field::Expires => content.chunks(2).map(text).collect::<Vec<_>>().join("-").replace('<', "X"),
        Field::Sex if content == [FILLER] => "X".to_owned(),
        Field::Composite => text(content),
        // The French card parts given names with two fillers.
        Field::Given if !layout.has_one_name_field() => spaced(text(content).replace("<<", "<")),
        _ => spaced(text(content)),
    };
    FieldReport { field, value, checked: check.is_some(), fault }
}

fn digit_fault(check: &Check) -> Option<Message> {
    let (found, expected) = (char::from(check.found), char::from(digit::of(&check.covered)));
    (found != expected).then(|| msg!("mrz-fault-digit", found = found, expected = expected))
}

fn form_fault(layout: Layout, field: Field, content: &[u8]) -> Option<Message> {
    let used = trimmed(content);
    let is_name = matches!(field, Field::Surname | Field::Given);
    let is_stray = |&character: &u8| character != FILLER && !layout.is_letter_of_a_name(character);
    match field {
        Field::Code if !is_code(layout, content[0]) => Some(error::code_rule(layout.format)),
        Field::State | Field::Nationality if used.is_empty() || !used.iter().all(u8::is_ascii_uppercase) => {
            Some(msg!("mrz-state"))
        }
        Field::Number if used.is_empty() => Some(msg!("mrz-fault-empty")),
        _ if is_name && used.iter().any(is_stray) => Some(msg!("mrz-fault-name-digit")),
        _ if is_name && used.windows(3).any(|run| run == [FILLER; 3]) => Some(msg!("mrz-fault-name-after-end")),
        Field::Born | Field::Expires if !date::is_possible(content) => Some(msg!("mrz-fault-date")),
        // Doc 9303 writes an unspecified sex as a filler, but some states print the X of the page.
        Field::Sex if !b"FMX<".contains(&content[0]) => Some(msg!("mrz-fault-sex")),
        _ => None,
    }
}

fn is_code(layout: Layout, first: u8) -> bool {
    match layout.national {
        None | Some(National::FillerInNumber) => layout.format.code_letters().as_bytes().contains(&first),
        Some(_) => first.is_ascii_uppercase(),
    }
}

fn trimmed(content: &[u8]) -> &[u8] {
    &content[..content.iter().rposition(|&character| character != FILLER).map_or(0, |last| last + 1)]
}

fn spaced(text: String) -> String {
    text.replace('<', " ").trim().to_owned()
}

fn text(characters: &[u8]) -> String {
    String::from_utf8_lossy(characters).into_owned()
}
