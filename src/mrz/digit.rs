//! The 7-3-1 check digit (Doc 9303, part 3, 4.9).

use super::Format;

pub fn of(characters: &[u8]) -> u8 {
    let value = |&character: &u8| char::from(character).to_digit(36).unwrap_or(0);
    let sum: u32 =
        characters.iter().map(value).zip([7, 3, 1].into_iter().cycle()).map(|(value, weight)| value * weight).sum();
    b'0' + (sum % 10) as u8
}

/// The characters that the last check digit of a zone covers.
pub fn composite_characters(format: Format, zone: &[u8]) -> Vec<u8> {
    format.composite_spans().iter().flat_map(|span| &zone[span.clone()]).copied().collect()
}
