//! Checking an ordinary zone.

use super::*;
use crate::mrz::report::Change;

#[test]
fn pasted_text_may_be_untidy() {
    let spaced: String = SPECIMEN.chars().flat_map(|character| [character, ' ']).collect();
    for text in [
        SPECIMEN.to_lowercase(),
        SPECIMEN.replace('\n', ""),
        format!("\u{feff}\r\n{}\r\n", SPECIMEN.replace('\n', "\r\n\r\n")),
        spaced,
    ] {
        assert_eq!(check(&text).unwrap().zone.to_string(), SPECIMEN, "{text:?}");
    }
}

#[test]
fn text_that_is_no_zone_is_refused_with_the_place() {
    for (text, expected) in [
        (String::new(), ZoneError::TextLength { length: 0 }),
        (SPECIMEN.replacen("<<<", "<<", 1), ZoneError::LineLength { line: 1, length: 43, expected: 44 }),
        (format!("{SPECIMEN}<<"), ZoneError::LineLength { line: 2, length: 46, expected: 44 }),
        (
            SPECIMEN.replace("ANNA", "АNNA"),
            ZoneError::TextCharacter { field: Field::Given, found: 'А', line: 1, position: 16 },
        ),
        (
            SPECIMEN.replace("7408", "74-8"),
            ZoneError::TextCharacter { field: Field::Born, found: '-', line: 2, position: 16 },
        ),
    ] {
        assert_eq!(check(&text), Err(expected));
    }
    assert!(recognise(SPECIMEN).is_some());
    assert!(recognise(&"PN004217".repeat(11)).is_none());
}

#[test]
fn a_failing_check_digit_names_its_field() {
    for (from, to, expected) in [
        ("902C3", "902C4", &[Field::Number, Field::Composite][..]),
        ("740812", "740813", &[Field::Born, Field::Composite]),
        ("120415", "120416", &[Field::Expires, Field::Composite]),
        ("ZE18", "ZE19", &[Field::Optional, Field::Composite]),
        ("<10", "<11", &[Field::Composite]),
    ] {
        assert_eq!(faulty_fields(&SPECIMEN.replace(from, to)), expected, "{to}");
    }
}

#[test]
fn look_alikes_and_gaps_in_an_ordinary_zone_get_a_suggestion() {
    for (from, to) in
        [("7408122", "74OBI22"), ("UTOERIKSSON", "UT0ER1KSS0N"), ("8902", "89O2"), ("226B", "2268"), ("7408", "7?08")]
    {
        let report = check(&SPECIMEN.replace(from, to)).unwrap();
        let (_, offers) = report.offers().unwrap_or_else(|| panic!("{to}"));
        assert!(!report.is_valid() && offers.iter().any(|offer| offer.zone.to_string() == SPECIMEN), "{to}");
        assert!(offers.iter().all(|offer| check(&offer.zone.to_string()).unwrap().is_valid()), "{to}");
    }
    let change = check(&SPECIMEN.replace("7408", "74O8")).unwrap().repair.unwrap().changes;
    assert_eq!(change, [Change { line: 2, position: 16, from: 'O', to: '0' }]);
    assert_eq!(check(&SPECIMEN.replace("ANNA", "AN?A")).unwrap().offers(), None, "nothing checks a name");
}
