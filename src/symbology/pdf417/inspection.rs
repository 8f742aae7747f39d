//! A finished symbol's codewords, grouped by what they are for.

use super::decoding::take_apart;
use super::function::{PAD, read_eci};
use super::{Matrix, Mode, Segment};
use crate::i18n::{Message, msg};
use crate::symbology::eci::text_of;
use crate::symbology::{Eci, EciChange, Protocol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Length,
    /// Reader initialisation or linkage.
    Flag,
    Eci(Eci),
    /// With the latch or shift that starts the mode.
    Data(Mode),
    Padding,
    MacroBlock,
    Check,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group<'a> {
    pub role: Role,
    pub codewords: &'a [u16],
    /// What data codewords say.
    pub text: String,
}

impl Group<'_> {
    /// The codewords, with spaces between.
    pub fn values(&self) -> String {
        self.codewords.iter().map(u16::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl Matrix {
    /// What its Macro control block says.
    pub fn segment(&self) -> Option<Segment> {
        take_apart(&self.codewords, Protocol::Extended).ok()?.segment
    }

    /// Every codeword, in order. Found by decoding them, so it shows what a reader will see.
    pub fn inspect(&self) -> Vec<Group<'_>> {
        let all = &self.codewords[..];
        let Ok(parts) = take_apart(all, Protocol::Extended) else { return Vec::new() };
        let padding = all[..parts.block_start].iter().rposition(|&codeword| codeword != PAD).unwrap_or(0) + 1;
        let plain = |role, codewords| Group { role, codewords, text: String::new() };
        let mut groups = vec![plain(Role::Length, &all[..1]), plain(Role::Flag, &all[1..][..parts.reader_init.into()])];
        let mut in_force = Vec::new();
        for span in &parts.data.spans {
            let codewords = &all[span.codewords.start.min(padding)..span.codewords.end.min(padding)];
            groups.push(match (span.mode, read_eci(codewords)) {
                (Some(mode), _) => {
                    let text = text_of(&parts.data.bytes[span.bytes.clone()], &in_force, Eci::LATIN_1);
                    Group { role: Role::Data(mode), codewords, text }
                }
                (None, Some((eci, _))) => {
                    in_force.push(EciChange { at: 0, eci });
                    plain(Role::Eci(eci), codewords)
                }
                (None, None) => plain(Role::Flag, codewords),
            });
        }
        let (data, check) = all.split_at(self.shape.data_codewords());
        groups.push(plain(Role::Padding, &data[padding..parts.block_start]));
        groups.extend([plain(Role::MacroBlock, &data[parts.block_start..]), plain(Role::Check, check)]);
        groups.retain(|group| !group.codewords.is_empty());
        groups
    }
}

impl Role {
    pub fn name(self) -> Message {
        match self {
            Self::Length => msg!("symbol-role-length"),
            Self::Flag => msg!("symbol-role-flag"),
            Self::Eci(eci) => msg!("symbol-role-eci", eci = eci.describe()),
            Self::Data(Mode::Text) => msg!("symbol-role-text"),
            Self::Data(Mode::Byte) => msg!("symbol-role-byte"),
            Self::Data(Mode::Numeric) => msg!("symbol-role-numeric"),
            Self::Padding => msg!("symbol-role-padding"),
            Self::MacroBlock => msg!("symbol-role-macro"),
            Self::Check => msg!("symbol-role-check"),
        }
    }
}
