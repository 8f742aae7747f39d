//! Typed text with control characters, bytes and ECIs in it.

use crate::i18n::visible;
use crate::symbology::notation::{escape, hex, hex_digits, token_ranges};
use crate::symbology::{EncodeError, Payload};

#[test]
fn tokens_stand_for_what_cannot_be_typed() {
    for (why, typed, bytes) in [
        ("an ISO/IEC 15434 message", "[)><RS>06<GS>P1<RS><EOT>", &b"[)>\x1e06\x1dP1\x1e\x04"[..]),
        ("raw bytes, spaced or not", "<hex:00 ffE9>", b"\0\xff\xe9"),
        ("a code point", "<U+00A0>", b"\xa0"),
        ("other brackets are themselves", "a<b> <<GS> <gs>", b"a<b> <\x1d <gs>"),
        ("a bracket before a name", "<LT>GS>", b"<GS>"),
    ] {
        assert_eq!(Payload::from_notation(typed).unwrap().plain_bytes().unwrap(), bytes, "{why}");
    }
}

#[test]
fn a_slip_in_a_token_is_refused_with_its_position() {
    for typed in ["AB<hex:1>", "AB<hex:GG>", "AB<eci:811800>", "AB<eci:>", "AB<U+D800>"] {
        let error = Payload::from_notation(typed).unwrap_err();
        assert!(matches!(error, EncodeError::Notation { position: 3, .. }), "{typed}: {error:?}");
    }
    for (digits, named) in [("1D 1G", "“G” (position 5)"), ("1D 1 1E", "position 4"), ("1D1", "position 3")] {
        assert!(hex(digits).unwrap_err().to_string().contains(named), "{digits}");
    }
}

#[test]
fn any_text_survives_escaping_and_being_shown() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["<", ">", "GS", "LT", "hex:", "1D", "eci:", "7", "U+", "Ш", "\x1d", "\u{202e}"];
    for _ in 0..3000 {
        let text: String = (0..random.usize(0..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        assert_eq!(Payload::from_notation(&escape(&text)), Ok(Payload::from_text(&text)), "{text:?}");
        assert_eq!(Payload::from_notation(&visible(&escape(&text))), Ok(Payload::from_text(&text)), "{text:?}");
    }
}

#[test]
fn an_editor_can_find_the_tokens() {
    assert_eq!(token_ranges("Ш<GS><b><hex:1>").collect::<Vec<_>>(), [2..6, 9..16]);
    assert_eq!(hex_digits("<hex:1D 1E>"), Some("1D 1E"));
    assert_eq!(hex_digits("<hex:1D>A<hex:1E>"), None);
}
