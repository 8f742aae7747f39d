//! Reads each field of a zone and tests it against Doc 9303.

use super::format::Slot;
use super::{FILLER, Field, FieldReport, Format, GAP, date, digit, error, name, proposal};
use crate::i18n::{Message, msg};

pub fn read_fields(format: Format, zone: &[u8], with_proposal: bool) -> Vec<FieldReport> {
    let overflow = overflow(format, zone);
    let mut fields = Vec::new();
    for Slot { field, span, checked } in format.slots() {
        let (content, check) = (&zone[span.clone()], checked.then(|| zone[span.end]));
        match (field, overflow) {
            (Field::Surname, _) => {
                let length = content.len() - if with_proposal { proposal::SPAN.len() } else { 0 };
                let (surname, given) = name::split(&content[..length]);
                fields.extend([examine(format, field, surname, None), examine(format, Field::Given, given, None)]);
            }
            (Field::Number, Some([rest @ .., check])) => {
                fields.push(examine(format, field, &[content, rest].concat(), Some(*check)));
            }
            (Field::Optional, Some(overflow)) => fields.push(examine(format, field, &content[overflow.len()..], check)),
            (Field::Composite, _) => fields.push(composite(format, zone, zone[span.end])),
            _ => fields.push(examine(format, field, content, check)),
        }
    }
    if with_proposal {
        let fault = (!proposal::is_sound(zone)).then(|| msg!("mrz-fault-proposal"));
        fields.push(FieldReport { field: Field::Proposal, value: text(&zone[proposal::SPAN]), checked: true, fault });
    }
    fields
}

pub fn all_hold(format: Format, zone: &[u8], with_proposal: bool) -> bool {
    read_fields(format, zone, with_proposal).iter().all(|field| field.fault.is_none())
}

/// The rest of a long document number and its check digit, at the start of the optional data.
fn overflow(format: Format, zone: &[u8]) -> Option<&[u8]> {
    let flagged = format.takes_long_numbers() && zone[format.span(Field::Number).end] == FILLER;
    zone[format.span(Field::Optional)]
        .split(|&character| character == FILLER)
        .next()
        .filter(|run| flagged && run.len() >= 2)
}

fn examine(format: Format, field: Field, content: &[u8], check: Option<u8>) -> FieldReport {
    let fault = if content.contains(&GAP) || check == Some(GAP) {
        Some(msg!("mrz-fault-gap"))
    } else {
        // An unused optional field may have a filler for its check digit.
        let excused = |&found: &u8| field == Field::Optional && found == FILLER && trimmed(content).is_empty();
        form_fault(format, field, content).or_else(|| digit_fault(content, check.filter(|found| !excused(found))?))
    };
    let value = match field {
        Field::Born | Field::Expires => content.chunks(2).map(text).collect::<Vec<_>>().join("-").replace('<', "X"),
        Field::Sex if content == [FILLER] => "X".to_owned(),
        _ => text(content).replace('<', " ").trim().to_owned(),
    };
    FieldReport { field, value, checked: check.is_some(), fault }
}

fn composite(format: Format, zone: &[u8], check: u8) -> FieldReport {
    let covered = digit::composite_characters(format, zone);
    let fault =
        if check == GAP || covered.contains(&GAP) { Some(msg!("mrz-fault-gap")) } else { digit_fault(&covered, check) };
    FieldReport { field: Field::Composite, value: text(&[check]), checked: true, fault }
}

fn digit_fault(content: &[u8], found: u8) -> Option<Message> {
    let expected = digit::of(content);
    (found != expected).then(|| msg!("mrz-fault-digit", found = char::from(found), expected = char::from(expected)))
}

fn form_fault(format: Format, field: Field, content: &[u8]) -> Option<Message> {
    let used = trimmed(content);
    let is_name = matches!(field, Field::Surname | Field::Given);
    match field {
        Field::Code if !format.code_letters().as_bytes().contains(&content[0]) => Some(error::code_rule(format)),
        Field::State | Field::Nationality if used.is_empty() || !used.iter().all(u8::is_ascii_uppercase) => {
            Some(msg!("mrz-state"))
        }
        Field::Surname | Field::Number if used.is_empty() => Some(msg!("mrz-fault-empty")),
        _ if is_name && used.iter().any(u8::is_ascii_digit) => Some(msg!("mrz-fault-name-digit")),
        _ if is_name && used.windows(3).any(|run| run == [FILLER; 3]) => Some(msg!("mrz-fault-name-after-end")),
        Field::Born | Field::Expires if !date::is_possible(content) => Some(msg!("mrz-fault-date")),
        // Doc 9303 writes an unspecified sex as a filler, but some states print the X of the page.
        Field::Sex if !b"FMX<".contains(&content[0]) => Some(msg!("mrz-fault-sex")),
        _ => None,
    }
}

fn trimmed(content: &[u8]) -> &[u8] {
    &content[..content.iter().rposition(|&character| character != FILLER).map_or(0, |last| last + 1)]
}

fn text(characters: &[u8]) -> String {
    String::from_utf8_lossy(characters).into_owned()
}
