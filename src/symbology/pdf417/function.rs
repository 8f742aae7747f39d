//! The function codewords (ISO/IEC 15438:2015, Table 2), and how ECIs are written with them (5.5.1).

use crate::symbology::Eci;

pub const TEXT: u16 = 900;
pub const PAD: u16 = TEXT;
pub const BYTES: u16 = 901;
pub const NUMERIC: u16 = 902;
pub const BYTE_SHIFT: u16 = 913;
pub const LINKAGE_OTHER: u16 = 918;
pub const LINKAGE_GS1: u16 = 920;
pub const READER_INIT: u16 = 921;
pub const MACRO_END: u16 = 922;
pub const MACRO_FIELD: u16 = 923;
pub const BYTE_GROUPS: u16 = 924;
pub const ECI_USER: u16 = 925;
pub const ECI_GENERAL: u16 = 926;
pub const ECI_CHARSET: u16 = 927;
pub const MACRO_START: u16 = 928;

pub const FIRST_USER_ECI: usize = 810_900;

pub fn is_data(codeword: u16) -> bool {
    codeword < 900
}

pub fn is_latch(codeword: u16) -> bool {
    matches!(codeword, TEXT | BYTES | NUMERIC | BYTE_GROUPS)
}

pub fn is_eci(codeword: u16) -> bool {
    matches!(codeword, ECI_USER | ECI_GENERAL | ECI_CHARSET)
}

pub fn eci_codewords(eci: Eci) -> Vec<u16> {
    match eci.get() {
        number @ ..900 => vec![ECI_CHARSET, number as u16],
        number @ ..FIRST_USER_ECI => vec![ECI_GENERAL, (number / 900 - 1) as u16, (number % 900) as u16],
        number => vec![ECI_USER, (number - FIRST_USER_ECI) as u16],
    }
}

/// The ECI at the start of `codewords`, and how many of them it takes.
pub fn read_eci(codewords: &[u16]) -> Option<(Eci, usize)> {
    let (number, length) = match *codewords {
        [ECI_CHARSET, low @ ..900, ..] => (low.into(), 2),
        [ECI_GENERAL, high @ ..900, low @ ..900, ..] => (usize::from(high + 1) * 900 + usize::from(low), 3),
        [ECI_USER, low @ ..900, ..] => (FIRST_USER_ECI + usize::from(low), 2),
        _ => return None,
    };
    Some((Eci::new(number).ok()?, length))
}
