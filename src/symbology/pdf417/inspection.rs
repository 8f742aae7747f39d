//! A finished symbol's codewords, grouped by what they are for.

use super::decoding::take_apart;
use super::function::{PAD, read_eci};
use super::matrix::Matrix;
use super::{Protocol, Segment};
use crate::symbology::charset::text_of;
use crate::symbology::{Eci, EciChange, Group, Role};

/// What its Macro control block says.
pub fn segment(matrix: &Matrix) -> Option<Segment> {
    take_apart(&matrix.codewords, Protocol::Extended).ok()?.segment
}

/// Every codeword, in order. Found by decoding them, so it shows what a reader will see.
pub fn groups(matrix: &Matrix) -> Vec<Group<'_>> {
    let all = &matrix.codewords[..];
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
    let (data, check) = all.split_at(matrix.shape.data_codewords());
    groups.push(plain(Role::Padding, &data[padding..parts.block_start]));
    groups.extend([plain(Role::MacroBlock, &data[parts.block_start..]), plain(Role::Check, check)]);
    groups.retain(|group| !group.codewords.is_empty());
    groups
}
