//! Extended Channel Interpretations: marks in a message that say how to understand the bytes after them.

use serde::Serialize;

use super::bounded::whole_number;
use crate::i18n::msg;

whole_number! {
    /// An ECI assignment number (ISO/IEC 15438:2015, 5.5.1).
    Eci, 0..=811_799, msg!("symbol-name-eci")
}

impl Eci {
    pub(super) const CP437: Self = Self(2);
    pub(super) const LATIN_1: Self = Self(3);
    pub const UTF_8: Self = Self(26);

    pub(super) const fn known(number: u32) -> Self {
        Self(number)
    }

    /// Numbers from 900 up describe the data in other ways, and leave the character set as it was.
    pub(super) fn names_a_charset(self) -> bool {
        self.0 < 900
    }
}

/// An ECI that takes effect before the byte at offset `at`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct EciChange {
    pub at: usize,
    pub eci: Eci,
}
