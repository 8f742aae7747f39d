//! The four sub-modes of Text compaction (ISO/IEC 15438:2015, Table 5). Their values are half codewords.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Submode {
    Alpha,
    Lower,
    Mixed,
    Punctuation,
}

use Submode::{Alpha, Lower, Mixed, Punctuation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Character(u8),
    Latch(Submode),
    Shift(Submode),
}

pub const SHIFT_TO_ALPHA: u8 = 27;
/// Also the pad. In the punctuation sub-mode it latches to upper case instead.
pub const SHIFT_TO_PUNCTUATION: u8 = 29;

/// By value. The NUL holds the place of a latch.
const CHARACTERS: [&[u8]; 4] = [
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZ ",
    b"abcdefghijklmnopqrstuvwxyz ",
    b"0123456789&\r\t,:#-.$/+%*=^\0 ",
    b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'",
];

/// By byte, then by sub-mode.
static VALUES: [[Option<u8>; 4]; 256] = {
    let mut values = [[None; 4]; 256];
    let mut entry = 0;
    while entry < 4 * 30 {
        let (submode, value) = (entry / 30, entry % 30);
        if let Meaning::Character(byte) = Submode::ALL[submode].meaning(value as u8) {
            values[byte as usize][submode] = Some(value as u8);
        }
        entry += 1;
    }
    values
};

impl Submode {
    pub const ALL: [Self; 4] = [Alpha, Lower, Mixed, Punctuation];

    /// Of a value below 30.
    pub const fn meaning(self, value: u8) -> Meaning {
        match (self, value) {
            (Mixed, 28) | (Punctuation, 29) => Meaning::Latch(Alpha),
            (Alpha | Mixed, 27) => Meaning::Latch(Lower),
            (Alpha | Lower, 28) => Meaning::Latch(Mixed),
            (Mixed, 25) => Meaning::Latch(Punctuation),
            (Lower, SHIFT_TO_ALPHA) => Meaning::Shift(Alpha),
            (_, SHIFT_TO_PUNCTUATION) => Meaning::Shift(Punctuation),
            _ => Meaning::Character(CHARACTERS[self as usize][value as usize]),
        }
    }

    pub fn value(self, byte: u8) -> Option<u8> {
        VALUES[usize::from(byte)][self as usize]
    }

    /// The fewest latches that lead to `target` and are odd or even in number, as asked.
    ///
    /// The longer of the two is sometimes the better: it can line punctuation up with a byte shift, which would
    /// otherwise need a pad that leaves the sub-mode.
    pub const fn latches(self, target: Self, odd: bool) -> &'static [u8] {
        const LL: u8 = 27;
        const ML: u8 = 28;
        const AL: u8 = 28;
        const PL: u8 = 25;
        const AL_FROM_PUNCTUATION: u8 = 29;
        let [even_path, odd_path]: [&[u8]; 2] = match (self, target) {
            (Alpha, Alpha) => [&[], &[LL, ML, AL]],
            (Alpha, Lower) => [&[ML, LL], &[LL]],
            (Alpha, Mixed) => [&[LL, ML], &[ML]],
            (Alpha, Punctuation) => [&[ML, PL], &[LL, ML, PL]],
            (Lower, Alpha) => [&[ML, AL], &[ML, PL, AL_FROM_PUNCTUATION]],
            (Lower, Lower) => [&[], &[ML, AL, LL]],
            (Lower, Mixed) => [&[ML, AL, LL, ML], &[ML]],
            (Lower, Punctuation) => [&[ML, PL], &[ML, AL, LL, ML, PL]],
            (Mixed, Alpha) => [&[PL, AL_FROM_PUNCTUATION], &[AL]],
            (Mixed, Lower) => [&[AL, LL], &[LL]],
            (Mixed, Mixed) => [&[], &[AL, LL, ML]],
            (Mixed, Punctuation) => [&[AL, LL, ML, PL], &[PL]],
            (Punctuation, Alpha) => [&[AL_FROM_PUNCTUATION, LL, ML, AL], &[AL_FROM_PUNCTUATION]],
            (Punctuation, Lower) => [&[AL_FROM_PUNCTUATION, LL], &[AL_FROM_PUNCTUATION, ML, LL]],
            (Punctuation, Mixed) => [&[AL_FROM_PUNCTUATION, ML], &[AL_FROM_PUNCTUATION, LL, ML]],
            (Punctuation, Punctuation) => [&[], &[AL_FROM_PUNCTUATION, ML, PL]],
        };
        if odd { odd_path } else { even_path }
    }
}
