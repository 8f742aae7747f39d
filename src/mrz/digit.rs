//! The 7-3-1 check digit (Doc 9303, part 3, 4.9).

pub fn of(characters: &[u8]) -> u8 {
    let value = |&character: &u8| char::from(character).to_digit(36).unwrap_or(0);
    let sum: u32 =
        characters.iter().map(value).zip([7, 3, 1].into_iter().cycle()).map(|(value, weight)| value * weight).sum();
    b'0' + (sum % 10) as u8
}
