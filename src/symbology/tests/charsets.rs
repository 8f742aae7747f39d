//! The character sets that ECIs name.

use crate::symbology::{Charset, Eci};

/// The bytes are from the sets' published code charts.
#[test]
fn each_set_writes_and_reads_its_own_bytes() {
    for (eci, character, expected) in [
        (0, 'Ç', &[0x80][..]),
        (1, 'Ç', &[0xc7]),
        (2, 'é', &[0x82]),
        (2, '■', &[0xfe]),
        (3, 'é', &[0xe9]),
        (4, 'č', &[0xe8]),
        (7, 'Ш', &[0xc8]),
        (9, 'Ω', &[0xd9]),
        (11, 'ğ', &[0xf0]),
        (17, '€', &[0xa4]),
        (20, 'あ', &[0x82, 0xa0]),
        (20, 'ｱ', &[0xb1]),
        (22, 'Ш', &[0xd8]),
        (23, '€', &[0x80]),
        (25, 'Ш', &[0x04, 0x28]),
        (26, 'Ш', &[0xd0, 0xa8]),
        (28, '中', &[0xa4, 0xa4]),
        (29, '中', &[0xd6, 0xd0]),
        (30, '한', &[0xc7, 0xd1]),
        (31, '國', &[0x87, 0xf8]),
        (33, 'A', &[0x41, 0]),
        (34, 'Ш', &[0, 0, 0x04, 0x28]),
    ] {
        let charset = Eci::new(eci).unwrap().charset().unwrap();
        let (mut bytes, mut text) = (Vec::new(), String::new());
        charset.encode(character, &mut bytes).unwrap();
        charset.decode(expected, &mut text);
        assert_eq!((&bytes[..], text), (expected, character.to_string()), "{}", charset.name);
    }
}

#[test]
fn a_set_never_writes_a_look_alike_for_what_it_lacks() {
    for (name, character) in [("Shift_JIS", '¥'), ("ISO-8859-9", '€'), ("US-ASCII", 'é'), ("Windows-1251", 'č')] {
        assert_eq!(Charset::named(name).unwrap().encode(character, &mut Vec::new()), None, "{name}");
    }
}

/// Zint refuses each of these too.
#[test]
fn a_vendor_s_additions_to_a_set_are_not_written() {
    for (why, name, character) in [
        ("NEC's row 13", "Shift_JIS", '①'),
        ("one of IBM's kanji", "Shift_JIS", '髙'),
        ("one of ETEN's", "Big5", '碁'),
        ("Windows' euro sign", "Big5", '€'),
        ("only in GBK", "GB2312", '國'),
        ("GBK's, in a gap of the set", "GB2312", 'ⅰ'),
        ("only in Unified Hangul Code", "EUC-KR", '똠'),
        ("Windows' euro sign", "GBK", '€'),
    ] {
        assert_eq!(Charset::named(name).unwrap().encode(character, &mut Vec::new()), None, "{name}: {why}");
    }
}

#[test]
fn a_set_is_found_by_its_name_or_its_number() {
    for text in ["22", "windows-1251", "Windows_1251", "WINDOWS 1251"] {
        assert_eq!(Eci::of_charset(text).map(Eci::get), Ok(22), "{text}");
    }
    assert!(Eci::of_charset("KOI8-R").unwrap_err().to_string().contains("26 (UTF-8)"));
    assert_eq!(Eci::of_name_or_number("13579").map(Eci::get), Ok(13579));
}
