//! Groups of bytes and of digits to base 900, and back (ISO/IEC 15438:2015, Annexes C and D).

pub const GROUP_BYTES: usize = 6;
pub const BYTE_GROUP_CODEWORDS: usize = 5;
pub const GROUP_DIGITS: usize = 44;
pub const DIGIT_GROUP_CODEWORDS: usize = 15;

pub const fn codewords_for_digits(digits: usize) -> usize {
    digits / 3 + 1
}

pub fn pack_bytes(group: impl Iterator<Item = u8>) -> [u16; BYTE_GROUP_CODEWORDS] {
    let value = group.fold(0, |value, byte| value << 8 | u64::from(byte));
    [4, 3, 2, 1, 0].map(|place| (value / 900u64.pow(place) % 900) as u16)
}

/// `None` if five codewords come to more than six bytes hold.
pub fn unpack_bytes(group: &[u16]) -> Option<[u8; GROUP_BYTES]> {
    let value = group.iter().fold(0, |value, &codeword| value * 900 + u64::from(codeword));
    let [0, 0, bytes @ ..] = value.to_be_bytes() else { return None };
    Some(bytes)
}

/// Rewrites a number, most significant place first, in another base.
fn rebase(places: impl Iterator<Item = u16>, from: u32, to: u32) -> Vec<u16> {
    let mut lowest_first: Vec<u16> = Vec::new();
    for place in places {
        let mut carry = u32::from(place);
        for held in &mut lowest_first {
            carry += u32::from(*held) * from;
            (*held, carry) = ((carry % to) as u16, carry / to);
        }
        while carry > 0 {
            lowest_first.push((carry % to) as u16);
            carry /= to;
        }
    }
    lowest_first.reverse();
    lowest_first
}

/// One group of ASCII digits. A 1 goes in front, so that leading zeros are kept.
pub fn pack_digits(digits: impl Iterator<Item = u8>) -> Vec<u16> {
    rebase([1].into_iter().chain(digits.map(|digit| u16::from(digit - b'0'))), 10, 900)
}

/// `None` if the number does not start with that 1 (5.4.4.3).
pub fn unpack_digits(group: &[u16]) -> Option<Vec<u8>> {
    let digits = rebase(group.iter().copied(), 900, 10);
    Some(digits.strip_prefix(&[1])?.iter().map(|&digit| b'0' + digit as u8).collect())
}
