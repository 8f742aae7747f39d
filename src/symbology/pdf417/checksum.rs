//! The Macro checksum: a CRC with the polynomial x¹⁶ + x¹² + x⁵ + 1 (ISO/IEC 15438:2015, H.2.3).
//!
//! The standard gives no initial value or bit order, so encoders differ.

pub struct Variant {
    /// As the catalogues of CRCs know it.
    pub name: &'static str,
    initial: u16,
    reflected: bool,
    inverted: bool,
}

/// The first is the one that we write.
pub static VARIANTS: [Variant; 8] = [
    Variant { name: "CRC-16/CCITT-FALSE", initial: 0xffff, reflected: false, inverted: false },
    Variant { name: "CRC-16/XMODEM", initial: 0, reflected: false, inverted: false },
    Variant { name: "CRC-16/AUG-CCITT", initial: 0x1d0f, reflected: false, inverted: false },
    Variant { name: "CRC-16/GENIBUS", initial: 0xffff, reflected: false, inverted: true },
    Variant { name: "CRC-16/GSM", initial: 0, reflected: false, inverted: true },
    Variant { name: "CRC-16/KERMIT", initial: 0, reflected: true, inverted: false },
    Variant { name: "CRC-16/MCRF4XX", initial: 0xffff, reflected: true, inverted: false },
    Variant { name: "CRC-16/X-25", initial: 0xffff, reflected: true, inverted: true },
];

impl Variant {
    pub fn of(&self, bytes: &[u8]) -> u16 {
        let register = bytes.iter().fold(self.initial, |register, &byte| {
            let top = register >> 8 ^ u16::from(if self.reflected { byte.reverse_bits() } else { byte });
            // Eight steps of the division at once: the x¹² term feeds back into the same byte.
            let quotient = top ^ top >> 4;
            register << 8 ^ quotient << 12 ^ quotient << 5 ^ quotient
        });
        let register = if self.reflected { register.reverse_bits() } else { register };
        if self.inverted { !register } else { register }
    }
}
