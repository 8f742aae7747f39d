//! Characters that nobody sees in a cell, but that a scanner reports, so that the code matches no record.

use unicode_normalization::char::compose;

use crate::i18n::{Message, excerpt, msg};

/// Cyrillic and Greek letters, then dashes, each above the plain character that it is taken for.
const TWINS: [(&str, &str); 3] = [
    ("АВЕКМНОРСТУХІЈЅаеорсухіјѕ", "ABEKMHOPCTYXIJSaeopcyxijs"),
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
    ("\u{2010}\u{2011}\u{2012}\u{2013}\u{2212}", "-----"),
];

/// The first such character in a field's value. `is_first` and `is_last` say whether it begins and ends the symbol.
pub fn in_value(value: &str, is_first: bool, is_last: bool) -> Option<Message> {
    if let Some((sign, kind)) = value.chars().find_map(|sign| Some((sign, invisible_kind(sign)?))) {
        let spelt = value.replace(sign, &format!("<{}>", code(sign)));
        return Some(msg!("data-invisible", value = excerpt(&spelt), code = code(sign), kind = kind));
    }
    if is_first && value.starts_with(' ') || is_last && value.ends_with(' ') {
        return Some(msg!("data-outer-space", value = excerpt(value)));
    }
    if value.is_ascii() {
        return None;
    }
    if let Some((letter, accent)) =
        value.chars().zip(value.chars().skip(1)).find(|&(one, next)| compose(one, next).is_some())
    {
        return Some(msg!("data-loose-accent", value = excerpt(value), letter = letter, code = code(accent)));
    }
    let (sign, twin) = value.split_whitespace().find_map(lookalike)?;
    Some(msg!(
        "data-lookalike",
        value = excerpt(value),
        sign = sign,
        code = code(sign),
        twin = twin,
        twin_code = code(twin)
    ))
}

fn code(sign: char) -> String {
    format!("U+{:04X}", u32::from(sign))
}

fn invisible_kind(sign: char) -> Option<&'static str> {
    Some(match sign {
        // Line breaks, tabs and the separators of ISO/IEC 15434 are put into symbols on purpose.
        ' '..='~' | '\t' | '\n' | '\r' | '\x04' | '\x1c'..='\x1f' => return None,
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "no-break",
        '\u{ad}' => "soft-hyphen",
        '\u{200b}' | '\u{2060}' | '\u{feff}' => "zero-width",
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => "direction",
        // The rest of Unicode's default ignorable code points that text is likely to hold.
        '\u{34f}'
        | '\u{115f}'
        | '\u{1160}'
        | '\u{180b}'..='\u{180f}'
        | '\u{200c}'
        | '\u{200d}'
        | '\u{2061}'..='\u{206f}'
        | '\u{3164}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{ffa0}'
        | '\u{e0000}'..='\u{e0fff}' => "other",
        _ if sign.is_control() => "other",
        _ if sign.is_whitespace() => "space",
        _ => return None,
    })
}

/// The stranger in a word that seems to be in one alphabet, and the character that it passes for.
fn lookalike(word: &str) -> Option<(char, char)> {
    let twins = || TWINS.iter().flat_map(|(foreign, plain)| foreign.chars().zip(plain.chars()));
    let plain_twin = |sign: char| twins().find(|(foreign, _)| *foreign == sign);
    let mut foreign = word.chars().filter(|sign| !sign.is_ascii());
    if word.contains(|sign: char| sign.is_ascii_alphabetic()) && foreign.clone().all(|sign| plain_twin(sign).is_some())
    {
        return plain_twin(foreign.next()?);
    }
    // A Latin letter inside a Cyrillic word. A hyphen may join the two alphabets, as in «USB-кабель».
    let is_cyrillic = |sign: char| matches!(sign, '\u{400}'..='\u{4ff}');
    word.split(|sign: char| !sign.is_alphabetic()).filter(|letters| letters.contains(is_cyrillic)).find_map(|letters| {
        let cyrillic_twin = |sign: char| twins().find(|&(foreign, plain)| plain == sign && is_cyrillic(foreign));
        let latin: Option<Vec<_>> = letters.chars().filter(char::is_ascii).map(cyrillic_twin).collect();
        latin?.first().map(|&(foreign, plain)| (plain, foreign))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_that_cannot_be_seen_is_named() {
        for (value, expected) in [
            ("\u{200b}PN-1", "U+200B, a zero-width space"),
            ("\u{202a}PN-2\u{202c}", "U+202A, a mark of writing direction"),
            ("PN\u{ad}-3", "U+00AD, a soft hyphen"),
            ("PN-4\u{a0}", "U+00A0, a no-break space"),
            ("PN\u{2009}5", "U+2009"),
            ("PN-6\x7f", "U+007F"),
            ("PN-7 ", "space"),
            ("\u{420}N-1", "U+0420"),
            ("12\u{391}B", "U+0391"),
            ("PN\u{2011}8", "U+2011"),
            ("Шaйба", "U+0061"),
            ("Гаи\u{306}ка", "U+0306"),
        ] {
            let message = in_value(value, true, true).map(|message| message.to_string());
            assert!(message.as_ref().is_some_and(|message| message.contains(expected)), "{value:?}: {message:?}");
        }
    }

    #[test]
    fn ordinary_text_in_any_alphabet_passes() {
        for value in
            ["PN-1", "Болт M4x10", "USB-кабель", "АВС-100", "10kΩ", "Größe 5–7", "X\r\nY", "[)>\x1e06\x1dP1\x1e\x04"]
        {
            assert_eq!(in_value(value, true, true), None, "{value:?}");
        }
        assert_eq!(in_value(" padded ", false, false), None);
    }
}
