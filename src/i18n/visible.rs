//! Untrusted text, made safe to show.

use std::borrow::Cow;

const C0_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI", "DLE",
    "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US",
];

/// The first `most` characters, with an ellipsis if there are more.
pub fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// As much of a refused value as a message needs to show.
pub fn excerpt(text: &str) -> String {
    shortened(text, 40)
}

/// Spells out, as `<GS>` or `<U+202E>`, each character that could steer a terminal, reorder text or hide in it.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let spell = |character: char| match C0_NAMES.get(character as usize) {
        Some(name) => format!("<{name}>"),
        None if character == '\x7f' => "<DEL>".to_owned(),
        None if is_hidden(character) => format!("<U+{:04X}>", u32::from(character)),
        None => character.to_string(),
    };
    Cow::Owned(text.chars().map(spell).collect())
}

fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_is_marked_and_falls_between_characters() {
        assert_eq!([shortened("Шайба", 5), shortened("Шайба", 4)], ["Шайба", "Шайб…"]);
    }

    #[test]
    fn hidden_characters_are_spelt_out() {
        for (why, text, expected) in [
            ("plain text is untouched", "Шайба <8>", "Шайба <8>"),
            ("record separators", "[)>\x1e06\x1dP1\x04", "[)><RS>06<GS>P1<EOT>"),
            ("a terminal escape", "\x1b[2J\x7f", "<ESC>[2J<DEL>"),
            ("the one-byte form of that escape", "\u{9b}2J", "<U+009B>2J"),
            ("a change of direction", "a\u{202e}b", "a<U+202E>b"),
        ] {
            assert_eq!(visible(text), expected, "{why}");
        }
    }
}
