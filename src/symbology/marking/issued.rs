//! The form of a code whose separators are all in place.

use super::flaw::Flaw;

pub const SEPARATOR: char = '\x1d';
/// Each kind of goods has one of these.
pub const SERIAL_LENGTHS: [usize; 5] = [6, 7, 8, 13, 20];
const LONGEST_SERIAL: usize = 20;

pub const KEY: &str = "91";
pub const SIGNATURE: &str = "92";
pub const SHORT_CHECK: &str = "93";
/// Of a carton of cigarettes, before its check.
const PRICE: &str = "8005";
const TAIL_LENGTHS: [(&str, &[usize]); 3] = [(KEY, &[4]), (SIGNATURE, &[44, 88]), (SHORT_CHECK, &[4])];

/// Checks a code from its serial on. `None` if other GS1 data follows the serial, such as a medicine's lot and date.
pub fn check(rest: &str) -> Option<Result<(), Flaw>> {
    let (serial, tail) = rest.split_once(SEPARATOR).unwrap_or((rest, ""));
    let (serial, elements) = (serial.chars().count(), || tail.split(SEPARATOR));
    let has = |identifier| elements().any(|element| element.starts_with(identifier));
    if tail.is_empty() {
        return Some(Err(if serial > LONGEST_SERIAL { Flaw::NoSeparator } else { Flaw::NoTail }));
    }
    let is_cut_in_identifier = [KEY, PRICE].iter().any(|identifier| identifier.starts_with(tail));
    if !is_cut_in_identifier && ![KEY, SIGNATURE, SHORT_CHECK, PRICE].into_iter().any(has) {
        return None;
    }
    Some(match elements().find_map(wrong_length) {
        Some(flaw) => Err(flaw),
        None if !(has(SHORT_CHECK) || has(KEY) && has(SIGNATURE)) => Err(Flaw::TailCut),
        None if !SERIAL_LENGTHS.contains(&serial) => Err(Flaw::SerialLength(serial)),
        None => Ok(()),
    })
}

fn wrong_length(element: &str) -> Option<Flaw> {
    TAIL_LENGTHS.into_iter().find_map(|(identifier, lengths)| {
        let length = element.strip_prefix(identifier)?.chars().count();
        (!lengths.contains(&length)).then_some(Flaw::TailLength { identifier, length })
    })
}
