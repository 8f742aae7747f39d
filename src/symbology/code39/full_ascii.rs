//! All of ASCII as single characters and pairs (ISO/IEC 16388, Table A.2).

/// The symbol characters of an ASCII character.
pub fn spell(character: char) -> Option<Vec<u8>> {
    let byte = u8::try_from(character).ok()?;
    let pair = |shift: u8, first_byte: u8, first_letter: u8| vec![shift, first_letter + (byte - first_byte)];
    Some(match byte {
        b' ' | b'-' | b'.' | b'0'..=b'9' | b'A'..=b'Z' => vec![byte],
        0 => b"%U".to_vec(),
        1..=26 => pair(b'$', 1, b'A'),
        27..=31 => pair(b'%', 27, b'A'),
        b'!'..=b':' => pair(b'/', b'!', b'A'),
        b';'..=b'?' => pair(b'%', b';', b'F'),
        b'@' => b"%V".to_vec(),
        b'['..=b'_' => pair(b'%', b'[', b'K'),
        b'`' => b"%W".to_vec(),
        b'a'..=b'z' => pair(b'+', b'a', b'A'),
        b'{'..=127 => pair(b'%', b'{', b'P'),
        _ => return None,
    })
}

pub fn is_shift(character: u8) -> bool {
    matches!(character, b'$' | b'%' | b'/' | b'+')
}

/// What a pair stands for. Some characters have more pairs than the one that [`spell`] gives.
pub fn read_pair(shift: u8, letter: u8) -> Option<char> {
    let offset = |first_letter: u8, first_byte: u8| first_byte + (letter - first_letter);
    Some(char::from(match (shift, letter) {
        (b'$', b'A'..=b'Z') => offset(b'A', 1),
        (b'+', b'A'..=b'Z') => offset(b'A', b'a'),
        (b'/', b'A'..=b'O' | b'Z') => offset(b'A', b'!'),
        (b'%', b'A'..=b'E') => offset(b'A', 27),
        (b'%', b'F'..=b'J') => offset(b'F', b';'),
        (b'%', b'K'..=b'O') => offset(b'K', b'['),
        (b'%', b'P'..=b'T') => offset(b'P', b'{'),
        (b'%', b'U') => 0,
        (b'%', b'V') => b'@',
        (b'%', b'W') => b'`',
        (b'%', b'X'..=b'Z') => 127,
        _ => return None,
    }))
}
