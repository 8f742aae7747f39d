//! The limits on a design's text. Opening and saving both check them.
//!
//! toml has no limit on entries, and would take gigabytes for a file of nothing but commas, so its tokens are counted
//! before it keeps any.

use toml_parser::Source;
use toml_parser::lexer::TokenKind::*;

use crate::i18n::{Message, msg};
use crate::label::limits::{MAX_FILE_ENTRIES, MAX_NESTING};

pub fn check_size(text: &str) -> Result<(), Message> {
    let (mut depth, mut dots) = (0_usize, 0);
    let tokens = Source::new(text).lex().map(|token| token.kind());
    for (count, kind) in tokens.filter(|kind| *kind != Whitespace).enumerate() {
        match kind {
            LeftSquareBracket | LeftCurlyBracket => depth += 1,
            RightSquareBracket | RightCurlyBracket => depth = depth.saturating_sub(1),
            Dot => dots += 1,
            Comma | Equals | Newline => dots = 0,
            _ => {}
        }
        if depth.max(dots) > MAX_NESTING {
            return Err(msg!("label-file-too-deep", limit = MAX_NESTING));
        }
        if count > MAX_FILE_ENTRIES {
            return Err(msg!("label-file-too-many-entries", limit = MAX_FILE_ENTRIES));
        }
    }
    Ok(())
}
