//! Zones that states issue and Doc 9303 does not describe.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::mrz::layout::National;

const FRENCH_CARD: &str = include_str!("../../../tests/fixtures/cases/mrz-french.txt");
const PERMIT: &str = include_str!("../../../tests/fixtures/cases/mrz-permit.txt");
const NO_SURNAME: &str = include_str!("../../../tests/fixtures/cases/mrz-no-surname.txt");
const NO_EXPIRY: &str = include_str!("../../../tests/fixtures/cases/mrz-no-expiry.txt");
// The check digits of these are from the Python `mrz` package.
const FRENCH_LICENCE: &str = "D1FRA21AB345679360517TESTOVA<1";
const DUTCH_LICENCE: &str = "D1NLD15012345678ABCD1234EFGH58";
const SWISS_LICENCE: &str = "ABC123D<<\nFACHE123456789001<<800101<<<<<\nTESTOVA<<ANNA<<<<<<<<<<<<<<<<<";
const RUSSIAN: &str = "PNRUSPROBU4KINA<<7LI8<<<<<<<<<<<<<<<<<<<<<<<\n4511234569RUS8001014F<<<<<<<2150317770001<60";
const BELGIAN: &str = "IDBEL592123456<7815<<<<<<<<<<<\n8001014F3001019BEL<<<<<<<<<<<2\nTESTOVA<<ANNA<<<<<<<<<<<<<<<<<";
const ALL: [&str; 9] =
    [FRENCH_CARD, PERMIT, NO_SURNAME, NO_EXPIRY, FRENCH_LICENCE, DUTCH_LICENCE, SWISS_LICENCE, RUSSIAN, BELGIAN];

fn notes(report: &Report) -> Vec<&'static str> {
    report.notes.iter().map(|note| note.key()).collect()
}

#[test]
fn a_national_layout_is_named_and_its_fields_are_found() {
    use Field::*;
    let travel_document = SPECIMEN.replacen("P<", "TR", 1);
    for (text, national, fields) in [
        (FRENCH_CARD, National::FrenchCard, [(Number, "130575000123"), (Given, "ANNA MARIE"), (Born, "80-01-01")]),
        (PERMIT, National::OwnCode, [(Code, "RP"), (Number, "BD0012345"), (Surname, "TESTOVA")]),
        (&travel_document, National::OwnCode, [(Code, "TR"), (Number, "L898902C3"), (Sex, "F")]),
        (FRENCH_LICENCE, National::FrenchLicence, [(Number, "21AB34567"), (Expires, "36-05-17"), (Surname, "TESTOVA")]),
        (DUTCH_LICENCE, National::DutchLicence, [(Code, "D1"), (State, "NLD"), (Number, "5012345678")]),
        (SWISS_LICENCE, National::SwissLicence, [(Number, "ABC123D"), (Born, "80-01-01"), (Given, "ANNA")]),
        (RUSSIAN, National::RussianInternalPassport, [(Surname, "PROBU4KINA"), (Given, "7LI8"), (Number, "451123456")]),
        (BELGIAN, National::FillerInNumber, [(Number, "592123456781"), (Optional, ""), (Nationality, "BEL")]),
    ] {
        let report = check(text).unwrap();
        assert_eq!((report.zone.layout().national(), faulty_fields(text)), (Some(national), vec![]), "{text}");
        assert_eq!(fields.map(|(field, _)| (field, value(&report, field))), fields, "{text}");
        assert!(report.summary().to_string().contains("national layout") && !notes(&report).is_empty(), "{text}");
        assert_eq!(report.zone.to_string(), text.trim_end());
    }
}

#[test]
fn the_checks_of_a_national_layout_still_find_damage() {
    use Field::*;
    for (text, from, to, expected) in [
        (FRENCH_CARD, "1305750001233", "1305750001243", &[Number, Composite][..]),
        (FRENCH_CARD, "8001014", "8001024", &[Born, Composite]),
        (FRENCH_CARD, "TESTOVA", "TESTOVE", &[Composite]),
        (PERMIT, "BD0012345", "BD0012346", &[Number, Composite]),
        (FRENCH_LICENCE, "21AB", "22AB", &[Number, Composite]),
        (DUTCH_LICENCE, "5012", "5013", &[Composite]),
        (SWISS_LICENCE, "800101", "801301", &[Born]),
        (RUSSIAN, "PROBU", "PR0BU", &[Surname]),
    ] {
        let damaged = text.replace(from, to);
        assert_eq!(faulty_fields(&damaged), expected, "{to}");
        assert_eq!(check(&damaged).unwrap().zone.layout(), check(text).unwrap().zone.layout(), "{to}");
    }
    assert_eq!(repaired(&FRENCH_CARD.replace("8001", "8OO1")).as_deref(), Some(FRENCH_CARD.trim_end()));
    assert_eq!(repaired(&RUSSIAN.replace("PROBU", "PR0BU")).as_deref(), Some(RUSSIAN), "its 8 is a letter");
}

#[test]
fn a_zone_of_doc_9303_is_not_taken_for_a_national_one() {
    for (format, state, number) in [(Format::Td2, "FRA", "L898902C3"), (Format::Td1, "BEL", "592123456781")] {
        let (state, number) = (state.into(), number.into());
        let fields = Fields { format, code: "ID".into(), state, number, optional: String::new(), ..eriksson() };
        let report = check(&made(&fields)).unwrap();
        assert_eq!((report.zone.layout(), report.is_valid(), notes(&report)), (format.into(), true, vec![]));
    }
    for misread in ["1D", "LD", "R<"] {
        assert_eq!(faulty_fields(&PERMIT.replacen("RP", misread, 1)), [Field::Code], "{misread}");
    }
}

#[test]
fn a_name_with_no_surname_is_valid_with_a_note_and_no_name_is_a_fault() {
    let report = check(NO_SURNAME).unwrap();
    assert!(report.is_valid());
    assert_eq!((value(&report, Field::Given), notes(&report)), ("TESTA PROBA", vec!["mrz-note-no-surname"]));
    assert_eq!(faulty_fields(&NO_SURNAME.replace("TESTA<PROBA", "<<<<<<<<<<<")), [Field::Surname]);
}

#[test]
fn a_document_that_never_expires_is_made_and_checked() {
    let fields = Fields {
        format: Format::Td1,
        number: "B31177042".into(),
        born: "1949-06-12".into(),
        sex: "M".into(),
        expires: "unknown".into(),
        optional: String::new(),
        ..named("Probu", "Ion")
    };
    assert_eq!(made(&fields), NO_EXPIRY.trim_end());
    for text in [NO_EXPIRY.to_owned(), NO_EXPIRY.replace("<0UTO", "<<UTO")] {
        let report = check(&text).unwrap();
        assert_eq!((report.is_valid(), notes(&report)), (true, vec!["mrz-note-no-expiry"]), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn whatever_is_offered_for_a_damaged_zone_is_valid(
        text in prop::sample::select(ALL.to_vec()),
        at in any::<prop::sample::Index>(),
        character in prop::sample::select(b"0O1I8B<?AV".to_vec()),
    ) {
        let damaged = altered(text, &[(at.index(text.replace('\n', "").len()), character)]);
        if let Ok(report) = check(&damaged) {
            for offer in report.repair.iter().chain(&report.guesses) {
                prop_assert!(check(&offer.zone.to_string()).unwrap().is_valid(), "{}", offer.zone);
            }
        }
    }

    #[test]
    fn a_zone_that_is_made_reads_back(
        format in prop::sample::select(Format::ALL.to_vec()),
        state in prop::sample::select(vec!["FRA", "BEL", "RUS", "UTO"]),
        (surname, number) in (prop::collection::vec(b'A'..=b'Z', 1..12), 1..1_000_000_000_u32),
        expires in prop::sample::select(vec!["unknown", "2031-02-28"]),
    ) {
        let (surname, number) = (String::from_utf8(surname).unwrap(), number.to_string());
        let (state, expires, optional) = (state.into(), expires.into(), String::new());
        let fields = Fields { format, state, number: number.clone(), expires, optional, ..named(&surname, "Anna") };
        let report = check(&made(&fields)).unwrap();
        prop_assert!(report.is_valid() && report.zone.layout() == format.into());
        prop_assert_eq!((value(&report, Field::Surname), value(&report, Field::Number)), (&*surname, &*number));
    }
}
