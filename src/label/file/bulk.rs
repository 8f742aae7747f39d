//! How much a design's text would cost to parse. Opening and saving both check it.

use crate::i18n::{Message, msg};
use crate::label::limits::{MAX_FILE_ENTRIES, MAX_NESTING};

/// Counts entries and depth before the parser spends memory and stack on them.
pub fn check_bulk(text: &str) -> Result<(), Message> {
    let (mut entries, mut depth, mut dots) = (0, 0_usize, 0);
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        match byte {
            b'[' | b'{' => (depth, entries) = (depth + 1, entries + 1),
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'.' => dots += 1,
            b',' | b'=' | b'\n' => (entries, dots) = (entries + 1, 0),
            _ => {}
        }
        if depth.max(dots) > MAX_NESTING {
            return Err(msg!("label-file-too-deep", limit = MAX_NESTING));
        }
        rest = match byte {
            b'#' => &after[after.iter().position(|byte| *byte == b'\n').unwrap_or(after.len())..],
            b'"' | b'\'' => after_string(rest, *byte),
            _ => after,
        };
        // Each word is a token to the parser, and each part of a dotted key a table.
        entries += usize::from(
            matches!(byte, b'"' | b'\'' | b'.' | b' ' | b'\t' | b']' | b'}') && rest.first() != Some(&b' '),
        );
        if entries > MAX_FILE_ENTRIES {
            return Err(msg!("label-file-too-many-entries", limit = MAX_FILE_ENTRIES));
        }
    }
    Ok(())
}

/// What follows the string that `text` begins with.
fn after_string(text: &[u8], quote: u8) -> &[u8] {
    let fence = [quote; 3];
    let fence = if text.starts_with(&fence) { &fence[..] } else { &fence[..1] };
    let mut rest = &text[fence.len()..];
    loop {
        rest = match rest {
            [] => return rest,
            [b'\n', ..] if fence.len() == 1 => return rest,
            [b'\\', _, after @ ..] if quote == b'"' => after,
            // A long string may end in one or two quotation marks of its own.
            _ if rest.starts_with(fence) && (fence.len() == 1 || rest.get(3) != Some(&quote)) => {
                return &rest[fence.len()..];
            }
            [_, after @ ..] => after,
        };
    }
}
