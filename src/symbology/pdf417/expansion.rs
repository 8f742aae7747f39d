//! Data codewords back to bytes: the inverse of compaction (ISO/IEC 15438:2015, 5.4 and 5.5.3).

use std::ops::Range;

use serde::Serialize;

use super::function::*;
use super::radix::{BYTE_GROUP_CODEWORDS, DIGIT_GROUP_CODEWORDS, unpack_bytes, unpack_digits};
use super::submode::{Meaning, Submode};
use super::{Linkage, Protocol};
use crate::i18n::msg;
use crate::symbology::{DecodeError, EciChange, Mode};

/// A reserved codeword, with those after it that cannot be interpreted (5.4.6). They stand before the byte `at`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Reserved {
    pub at: usize,
    pub codewords: Vec<u16>,
}

/// A run of codewords in one mode, or an ECI or a flag if it has none, and the bytes that it stands for.
pub struct Span {
    pub mode: Option<Mode>,
    pub codewords: Range<usize>,
    pub bytes: Range<usize>,
}

#[derive(Default)]
pub struct Expansion {
    pub bytes: Vec<u8>,
    pub ecis: Vec<EciChange>,
    pub reserved: Vec<Reserved>,
    pub linkage: Option<Linkage>,
    pub spans: Vec<Span>,
}

/// Expands `codewords[start..]`, which begin in Text compaction. Only the protocols that can pass reserved codewords
/// on accept them.
pub fn expand(codewords: &[u16], start: usize, protocol: Protocol) -> Result<Expansion, DecodeError> {
    let mut reader =
        Reader { codewords, at: start, latch: TEXT, submode: Submode::Alpha, shift: None, out: Expansion::default() };
    while let Some(&codeword) = codewords.get(reader.at) {
        reader.step(codeword, protocol)?;
    }
    Ok(reader.out)
}

/// Names the codeword at `index` as the one that breaks the rules.
pub fn malformed(codewords: &[u16], index: usize) -> DecodeError {
    let index = index.min(codewords.len().saturating_sub(1));
    DecodeError(msg!("symbol-malformed", position = index + 1, value = codewords.get(index).copied().unwrap_or(0)))
}

struct Reader<'a> {
    codewords: &'a [u16],
    at: usize,
    /// The latch of the mode in force.
    latch: u16,
    submode: Submode,
    shift: Option<Submode>,
    out: Expansion,
}

impl Reader<'_> {
    fn step(&mut self, codeword: u16, protocol: Protocol) -> Result<(), DecodeError> {
        match codeword {
            ..900 => match self.latch {
                TEXT => self.text(codeword),
                NUMERIC => self.digits()?,
                _ => self.bytes()?,
            },
            TEXT | BYTES | NUMERIC | BYTE_GROUPS => {
                self.enter(codeword);
                self.take(1, Some(self.mode()), &[]);
            }
            BYTE_SHIFT if self.latch == TEXT => {
                self.shift = None;
                self.take(1, Some(Mode::Byte), &[]);
                self.ecis()?;
                self.single_byte()?;
            }
            ECI_USER | ECI_GENERAL | ECI_CHARSET => self.ecis()?,
            LINKAGE_GS1 | LINKAGE_OTHER => {
                self.out.linkage = Some(if codeword == LINKAGE_GS1 { Linkage::Gs1 } else { Linkage::Other });
                self.take(1, None, &[]);
            }
            903..=912 | 914..=917 | 919 => self.reserved(codeword, protocol)?,
            _ => return Err(self.fault()),
        }
        Ok(())
    }

    fn fault(&self) -> DecodeError {
        malformed(self.codewords, self.at)
    }

    fn mode(&self) -> Mode {
        match self.latch {
            TEXT => Mode::Text,
            NUMERIC => Mode::Numeric,
            _ => Mode::Byte,
        }
    }

    fn enter(&mut self, latch: u16) {
        (self.latch, self.submode, self.shift) = (latch, Submode::Alpha, None);
    }

    /// Moves past `count` codewords that stand for `bytes`.
    fn take(&mut self, count: usize, mode: Option<Mode>, bytes: &[u8]) {
        let (first_codeword, first_byte) = (self.at, self.out.bytes.len());
        self.at += count;
        self.out.bytes.extend_from_slice(bytes);
        let (codewords, bytes) = (first_codeword..self.at, first_byte..self.out.bytes.len());
        match self.out.spans.last_mut() {
            Some(span) if mode.is_some() && span.mode == mode => {
                (span.codewords.end, span.bytes.end) = (codewords.end, bytes.end);
            }
            _ => self.out.spans.push(Span { mode, codewords, bytes }),
        }
    }

    fn ecis(&mut self) -> Result<(), DecodeError> {
        while self.codewords.get(self.at).is_some_and(|&codeword| is_eci(codeword)) {
            let (eci, length) = read_eci(&self.codewords[self.at..]).ok_or_else(|| self.fault())?;
            self.out.ecis.push(EciChange { at: self.out.bytes.len(), eci });
            self.take(length, None, &[]);
        }
        Ok(())
    }

    fn text(&mut self, codeword: u16) {
        let (mut characters, mut count) = ([0; 2], 0);
        for value in [codeword / 30, codeword % 30] {
            let shifted = self.shift.take();
            match shifted.unwrap_or(self.submode).meaning(value as u8) {
                Meaning::Character(byte) => (characters[count], count) = (byte, count + 1),
                // The standard forbids a latch after a shift. Encoders that pad with 29 twice mean upper case by it.
                Meaning::Latch(Submode::Alpha) if shifted.is_some() => self.submode = Submode::Alpha,
                _ if shifted.is_some() => {}
                Meaning::Latch(submode) => self.submode = submode,
                Meaning::Shift(submode) => self.shift = Some(submode),
            }
        }
        self.take(1, Some(Mode::Text), &characters[..count]);
    }

    fn data_ahead(&self) -> usize {
        self.codewords[self.at..].iter().take_while(|&&codeword| is_data(codeword)).count()
    }

    /// A group that an ECI cuts short is taken as ended: readers in use accept that, and it has one meaning only.
    fn digits(&mut self) -> Result<(), DecodeError> {
        for group in self.codewords[self.at..self.at + self.data_ahead()].chunks(DIGIT_GROUP_CODEWORDS) {
            let digits = unpack_digits(group).ok_or_else(|| self.fault())?;
            self.take(group.len(), Some(Mode::Numeric), &digits);
        }
        Ok(())
    }

    /// The whole run, ECIs included: after 901, where it ends decides which codewords are single bytes (5.5.3.2).
    fn bytes(&mut self) -> Result<(), DecodeError> {
        let (mut count, mut rest) = (0, &self.codewords[self.at..]);
        while let Some(length) =
            rest.first().filter(|&&next| is_data(next)).map(|_| 1).or(read_eci(rest).map(|eci| eci.1))
        {
            count += usize::from(length == 1);
            rest = &rest[length..];
        }
        let singles = if self.latch == BYTES { (count - 1) % BYTE_GROUP_CODEWORDS + 1 } else { 0 };
        for _ in 0..(count - singles).div_ceil(BYTE_GROUP_CODEWORDS) {
            self.ecis()?;
            let group = self.codewords.get(self.at..self.at + BYTE_GROUP_CODEWORDS);
            let group = group.filter(|group| group.iter().all(|&codeword| is_data(codeword)));
            let bytes = group.and_then(unpack_bytes).ok_or_else(|| self.fault())?;
            self.take(BYTE_GROUP_CODEWORDS, Some(Mode::Byte), &bytes);
        }
        (0..singles).try_for_each(|_| self.ecis().and_then(|()| self.single_byte()))
    }

    fn single_byte(&mut self) -> Result<(), DecodeError> {
        let byte = self.codewords.get(self.at).and_then(|&codeword| u8::try_from(codeword).ok());
        self.take(1, Some(Mode::Byte), &[byte.ok_or_else(|| self.fault())?]);
        Ok(())
    }

    fn reserved(&mut self, codeword: u16, protocol: Protocol) -> Result<(), DecodeError> {
        let rest = &self.codewords[self.at..];
        let count = match protocol {
            // 5.17.4: nothing is interpreted up to the next latch.
            Protocol::Extended => rest.iter().take_while(|&&codeword| !is_latch(codeword)).count(),
            // M.5: it acts as a latch to the mode in force.
            Protocol::FirstEdition => 1,
            Protocol::Automatic | Protocol::Basic => {
                return Err(DecodeError(msg!("symbol-reserved", value = codeword)));
            }
        };
        if let Some(shift) = rest[..count].iter().position(|&codeword| codeword == BYTE_SHIFT) {
            return Err(malformed(self.codewords, self.at + shift));
        }
        self.out.reserved.push(Reserved { at: self.out.bytes.len(), codewords: rest[..count].to_vec() });
        self.enter(self.latch);
        self.take(count, None, &[]);
        Ok(())
    }
}
