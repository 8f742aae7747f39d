use super::proposal::ALPHABET;
use super::*;

/// The specimen of Doc 9303, part 4.
const SPECIMEN: &str = "P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10";
/// The same under the 2004 proposal, as computed apart from this code.
const SEALED: &str = "P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<O516D\nL898902C36UTO7408122F1204159ZE184226B<<<<<10";

fn eriksson() -> Fields {
    Fields {
        state: "UTO".into(),
        surname: "Eriksson".into(),
        given: "Anna Maria".into(),
        number: "L898902C3".into(),
        nationality: "UTO".into(),
        born: "1974-08-12".into(),
        sex: "F".into(),
        expires: "2012-04-15".into(),
        optional: "ZE184226B".into(),
        ..Fields::default()
    }
}

fn named(surname: &str, given: &str) -> Fields {
    Fields { surname: surname.into(), given: given.into(), ..eriksson() }
}

fn made(fields: &Fields) -> String {
    make(fields).unwrap().zone.to_string()
}

fn value(report: &Report, field: Field) -> &str {
    &report.fields.iter().find(|found| found.field == field).unwrap().value
}

fn faulty_fields(text: &str) -> Vec<Field> {
    check(text).unwrap().faults().map(|(field, _)| field).collect()
}

fn altered(zone: &str, changes: &[(usize, u8)]) -> String {
    let mut characters = zone.replace('\n', "").into_bytes();
    for &(at, character) in changes {
        characters[at] = character;
    }
    String::from_utf8(characters).unwrap()
}

fn repaired(text: &str) -> Option<String> {
    check(text).unwrap().repair.map(|repair| repair.zone.to_string())
}

#[test]
fn the_specimens_of_doc_9303_are_made_and_pass() {
    let card = |format| Fields { format, number: "D23145890".into(), optional: String::new(), ..eriksson() };
    let visa = |format, optional: &str| Fields {
        format,
        number: "L8988901C".into(),
        nationality: "XXX".into(),
        born: "1940-09-07".into(),
        expires: "1996-12-10".into(),
        optional: optional.into(),
        ..eriksson()
    };
    let long = |format| Fields {
        surname: "Stevenson".into(),
        given: "Peter John".into(),
        number: "D23145890734".into(),
        born: "1934-07-12".into(),
        sex: "m".into(),
        expires: "1995-07-12".into(),
        ..card(format)
    };
    for (fields, expected) in [
        (eriksson(), SPECIMEN),
        (Fields { scheme: Scheme::Proposal2004, ..eriksson() }, SEALED),
        (
            card(Format::Td1),
            "I<UTOD231458907<<<<<<<<<<<<<<<\n7408122F1204159UTO<<<<<<<<<<<6\nERIKSSON<<ANNA<MARIA<<<<<<<<<<",
        ),
        (card(Format::Td2), "I<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nD231458907UTO7408122F1204159<<<<<<<6"),
        (
            visa(Format::MrvA, "6ZE184226B"),
            "V<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL8988901C4XXX4009078F96121096ZE184226B<<<<<<",
        ),
        (visa(Format::MrvB, ""), "V<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nL8988901C4XXX4009078F9612109<<<<<<<<"),
        (
            long(Format::Td1),
            "I<UTOD23145890<7349<<<<<<<<<<<\n3407127M9507122UTO<<<<<<<<<<<2\nSTEVENSON<<PETER<JOHN<<<<<<<<<",
        ),
        (long(Format::Td2), "I<UTOSTEVENSON<<PETER<JOHN<<<<<<<<<<\nD23145890<UTO3407127M95071227349<<<8"),
    ] {
        assert_eq!(made(&fields), expected);
        let report = check(expected).unwrap();
        assert!(report.is_valid() && report.repair.is_none(), "{report:#?}");
        assert_eq!((report.zone.format(), report.proposal), (fields.format, fields.scheme != Scheme::Doc9303));
        assert_eq!(
            (value(&report, Field::Number), value(&report, Field::Optional)),
            (&*fields.number, &*fields.optional)
        );
        assert_eq!(value(&report, Field::Given), fields.given.to_uppercase());
    }
}

#[test]
fn names_are_spelt_and_cut_as_doc_9303_says() {
    for (why, surname, given, expected, cut) in [
        ("a single name", "TESTOVA", "", "TESTOVA", false),
        ("a single name typed as given", "", "Arkfreith", "ARKFREITH", false),
        ("hyphens and commas separate", "Smith-Jones", "Anna, Maria", "SMITH<JONES<<ANNA<MARIA", false),
        ("other punctuation vanishes", "D’Artagnan", "J.R. - O'Neil", "DARTAGNAN<<JR<ONEIL", false),
        ("Cyrillic", "Щёлкина-Хъюз", "Юлья Цэжйч", "SHCHELKINA<KHIEIUZ<<IULIA<TSEZHICH", false),
        ("accents", "Gößmüller", "Térèsa Åøłþ Ñș", "GOESSMUELLER<<TERESA<AAOELTH<NS", false),
        ("accents typed apart", "Mu\u{308}ller", "И\u{306}а\u{301}", "MUELLER<<IA", false),
        ("an exact fit", "Papandropoulous", "Jonathon Warren Trevor", "PAPANDROPOULOUS<<JONATHON<WARREN<TREVOR", false),
        (
            "cut to an initial",
            "Nilavadhanananda",
            "Chayapa Dejthamrong Krasuang",
            "NILAVADHANANANDA<<CHAYAPA<DEJTHAMRONG<K",
            true,
        ),
        (
            "cut in a word",
            "Nilavadhanananda",
            "Arnpol Petch Charonguang",
            "NILAVADHANANANDA<<ARNPOL<PETCH<CHARONGU",
            true,
        ),
        (
            "never cut at a filler",
            "Nilavadhanananda",
            "Chayapa Dejthamronga Kra",
            "NILAVADHANANANDA<<CHAYAPA<DEJTHAMRONG<K",
            true,
        ),
        (
            "a given name always shows",
            "Bennelong Wooloomooloo Warrandyte Warnambool",
            "Dingo",
            "BENNELONG<WOOLOOMOOLOO<WARRANDYTE<WA<<D",
            true,
        ),
    ] {
        let result = make(&named(surname, given)).unwrap();
        assert_eq!(result.zone.lines()[0], format!("P<UTO{expected:<<39}"), "{why}");
        assert_eq!(result.name_cut.is_some(), cut, "{why}");
        assert!(check(&result.zone.to_string()).unwrap().is_valid(), "{why}");
    }
    let single = check(&made(&named("TESTOVA", ""))).unwrap();
    assert_eq!((value(&single, Field::Surname), value(&single, Field::Given)), ("TESTOVA", ""));
    let ukrainian = made(&Fields { cyrillic: Cyrillic::Ukrainian, ..named("Григорʼєва", "Юлія") });
    assert!(ukrainian.starts_with("P<UTOHRYHORIEVA<<YULIIA<"), "{ukrainian}");
}

#[test]
fn any_cut_name_ends_in_a_letter_and_passes() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = || (0..random.usize(1..25)).map(|_| "K".repeat(random.usize(1..4))).collect::<Vec<_>>().join(" ");
    let schemes = [(Scheme::Doc9303, 44), (Scheme::Proposal2004, 39), (Scheme::Proposal2004Separated, 36)];
    for (scheme, end) in schemes.into_iter().cycle().take(600) {
        let result = make(&Fields { scheme, ..named(&words(), &words()) }).unwrap();
        let line = &result.zone.lines()[0];
        assert!(result.name_cut.is_none() || line[..end].ends_with('K'), "{line}");
        assert!(line[5..end].contains("<<K") && (end != 36 || &line[36..39] == "<<<"), "{line}");
        assert!(check(&result.zone.to_string()).unwrap().is_valid(), "{line}");
    }
}

#[test]
fn unknown_parts_of_a_birth_date_are_fillers() {
    for (born, expected) in
        [("1974-XX-XX", "74<<<<1"), ("1974-08-??", "7408<<7"), ("unknown", "<<<<<<0"), ("12.08.1974", "7408122")]
    {
        let zone = made(&Fields { born: born.into(), ..eriksson() });
        assert_eq!(&zone[58..65], expected, "{born}");
        assert!(check(&zone).unwrap().is_valid(), "{born}");
    }
}

#[test]
fn a_bad_value_names_its_field() {
    for (field, text) in [
        (Field::Born, "1974-02-30"),
        (Field::Born, "1900-02-29"),
        (Field::Born, "08/12/1974"),
        (Field::Born, ""),
        (Field::Expires, "2012-XX-XX"),
        (Field::Surname, "R2D2"),
        (Field::Given, "李"),
        (Field::Given, "????"),
        (Field::Number, "1234567890"),
        (Field::Number, "АВ123"),
        (Field::Number, " "),
        (Field::State, "UT"),
        (Field::Nationality, "UTOPIA"),
        (Field::Sex, "Q"),
        (Field::Code, "V"),
        (Field::Optional, "123456789012345"),
        (Field::Optional2, "1"),
    ] {
        let mut fields = eriksson();
        *fields.texts_mut().into_iter().find(|(other, _)| *other == field).unwrap().1 = text.to_owned();
        let error = make(&fields).unwrap_err();
        assert_eq!(error.field(), Some(field), "{text}");
        assert!(error.message().to_string().starts_with(&field.name().to_string()), "{text}");
    }
    let visa = Fields { format: Format::MrvA, scheme: Scheme::Proposal2004, ..eriksson() };
    assert_eq!(make(&visa), Err(ZoneError::ProposalNeedsTd3));
}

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

#[test]
fn the_proposal_corrects_every_single_error() {
    let full_name =
        made(&Fields { scheme: Scheme::Proposal2004, ..named("Nilavadhanananda", "Arnpol Petch Charonguang") });
    for zone in [SEALED, &full_name] {
        for (at, character) in (0..88).flat_map(|at| ALPHABET.map(|character| (at, character))) {
            let report = check(&altered(zone, &[(at, character)])).unwrap();
            if report.zone.to_string() != zone {
                assert!(!report.is_valid());
                let repair = report.repair.unwrap();
                assert_eq!((repair.zone.to_string().as_str(), repair.changes.len()), (zone, 1));
                assert!(repair.changed(at / 44 + 1, at % 44 + 1));
            }
        }
    }
}

#[test]
fn the_proposal_fills_every_gap_and_every_pair_of_gaps() {
    for (first, second) in (0..88).flat_map(|first| (first..88).map(move |second| (first, second))) {
        assert_eq!(
            repaired(&altered(SEALED, &[(first, GAP), (second, GAP)])).as_deref(),
            Some(SEALED),
            "{first} {second}"
        );
    }
    assert_eq!(repaired(&altered(SEALED, &[(6, GAP), (7, GAP), (8, GAP)])), None);
}

#[test]
fn two_and_three_errors_are_detected_outside_the_blind_triples() {
    let (mut random, sound, blind) =
        (fastrand::Rng::with_seed(2), SEALED.replace('\n', "").into_bytes(), blind_triples());
    for count in [2, 3].into_iter().cycle().take(4000) {
        let places = random.choose_multiple(0..88, count);
        let mut other_than =
            |at: usize| *random.choice(ALPHABET.iter().filter(|&&c| c != sound[at]).collect::<Vec<_>>()).unwrap();
        let text = altered(SEALED, &places.iter().map(|&at| (at, other_than(at))).collect::<Vec<_>>());
        let report = check(&text).unwrap();
        let hidden = blind.iter().any(|triple| places.iter().all(|at| triple.contains(at)));
        assert!(!report.is_valid() || (count == 3 && hidden), "{text}");
        assert!(report.repair.is_none() || count == 3 || hidden, "two errors taken for one: {text}");
    }
}

#[test]
fn only_36_triples_of_places_can_hide_three_errors() {
    let blind = blind_triples();
    assert_eq!(blind.len(), 36);
    assert!(blind.iter().all(|places| places.contains(&40)), "each holds CC2");
}

/// Errors can cancel only where the weights of their places are linearly dependent modulo 37.
fn blind_triples() -> Vec<[usize; 3]> {
    let weights: Vec<_> = (0..88).map(proposal::weights).collect();
    let minor = |[a, b, c]: [[i64; 3]; 3]| {
        a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    };
    let dependent = |places: &[usize; 3]| {
        let minors = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]];
        minors.iter().all(|checks| minor(places.map(|at| checks.map(|check| weights[at][check] as i64))) % 37 == 0)
    };
    let triples = (0..88).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
    triples.filter(dependent).collect()
}
