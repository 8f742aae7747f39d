//! Dates as typed, and as the zone's six characters.

use std::ops::RangeInclusive;

use jiff::civil::Date;

use super::FILLER;

/// `YYMMDD` from `YYYY-MM-DD`, `YYYY/MM/DD` or `DD.MM.YYYY`, the forms that have one meaning everywhere.
/// A part written as `XX`, `??` or `<<` is unknown and becomes fillers.
pub fn from_typed(text: &str) -> Option<Vec<u8>> {
    // Spreadsheets and databases export a date with the midnight that starts it.
    let text = text.trim();
    let text =
        [" 00:00:00", "T00:00:00", " 00:00", " 0:00"].iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text);
    let parts = |marks: &[char]| text.split(marks).collect::<Vec<_>>();
    let [year, month, day] = match (&parts(&['-', '/'])[..], &parts(&['.'])[..]) {
        (&[year, month, day], _) | (_, &[day, month, year]) => {
            [part(year, 4..=4)?, part(month, 1..=2)?, part(day, 1..=2)?]
        }
        _ if text.eq_ignore_ascii_case("unknown") => [None; 3],
        _ => return None,
    };
    let two_digits = |part: Option<i16>| part.map_or("<<".to_owned(), |value| format!("{:02}", value % 100));
    exists(year, month, day).then(|| [year, month, day].map(two_digits).concat().into_bytes())
}

/// Whether six characters of a zone can be a date.
pub fn is_possible(characters: &[u8]) -> bool {
    let pair = |at: usize| match characters.get(at..at + 2)? {
        [FILLER, FILLER] => Some(None),
        &[tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => Some(Some(i16::from((tens - b'0') * 10 + (ones - b'0')))),
        _ => None,
    };
    // The century is not written; in this one every fourth year is a leap year.
    matches!((pair(0), pair(2), pair(4)), (Some(year), Some(month), Some(day)) if exists(year.map(|year| 2000 + year), month, day))
}

/// The inner `None` is an unknown part.
fn part(text: &str, digits: RangeInclusive<usize>) -> Option<Option<i16>> {
    if !digits.contains(&text.len()) {
        None
    } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
        text.parse().ok().map(Some)
    } else {
        text.bytes().all(|byte| b"xX?<".contains(&byte)).then_some(None)
    }
}

fn exists(year: Option<i16>, month: Option<i16>, day: Option<i16>) -> bool {
    // Unknown parts take the values that allow the most: a leap year, a long month.
    Date::new(year.unwrap_or(2000), month.unwrap_or(1) as i8, day.unwrap_or(1) as i8).is_ok()
}
