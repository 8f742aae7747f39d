//! From fields to a zone.

use super::*;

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
fn dates_and_numbers_are_taken_as_tables_hold_them() {
    for born in ["1974/08/12", "1974-8-12", "12.8.1974", "1974-08-12 00:00:00", "12.08.1974 0:00", " 1974-08-12 "] {
        assert_eq!(made(&Fields { born: born.into(), ..eriksson() }), SPECIMEN, "{born}");
    }
    for number in ["12 34", "12#34", "12№34", "12–34", "12_34"] {
        assert!(made(&Fields { number: number.into(), ..eriksson() }).contains("\n12<34<<<<"), "{number}");
    }
    let card = Fields { format: Format::Td1, code: "IV".into(), ..eriksson() };
    assert_eq!(make(&card), Err(ZoneError::CodeWithV));
}

/// Doc 9303, part 3, 6.A and 6.B.
#[test]
fn every_letter_of_the_tables_has_its_spelling() {
    let russian = "А Б В Г Д Е Ё Ж З И Й К Л М Н О П Р С Т У Ф Х Ц Ч Ш Щ Ъ Ы Э Ю Я";
    for (language, letters, expected) in [
        (Cyrillic::Russian, russian, "A B V G D E E ZH Z I I K L M N O P R S T U F KH TS CH SH SHCH IE Y E IU IA"),
        (Cyrillic::Russian, "Ђ Є Ѕ І Ї Ј Љ Њ Ќ Ў Џ Ѫ Ѵ Ґ Ғ Һ", "D IE DZ I I J LJ NJ K U DZ U Y G G C"),
        (Cyrillic::Belarusian, "Ё Г", "IO H"),
        (Cyrillic::Bulgarian, "Щ", "SHT"),
        (Cyrillic::Macedonian, "Ѓ Ќ Џ Х Ц", "GJ KJ DJ H C"),
        (Cyrillic::Serbian, "Ж Х Ц Ч Ш", "Z H C C S"),
        (Cyrillic::Ukrainian, "Г И ЄЄ ЇЇ ЙЙ ЮЮ ЯЯ", "H Y YEIE YII YI YUIU YAIA"),
        (
            Cyrillic::Russian,
            "ÀÁÂÃÄÅÆ Ç ÈÉÊË ÌÍÎÏ Ð Ñ ÒÓÔÕÖØ ÙÚÛÜ Ý Þ",
            "AAAAAEAAAE C EEEE IIII D N OOOOOEOE UUUUE Y TH",
        ),
        (Cyrillic::Russian, "ĀĂĄ ĆĈĊČ ĎĐ ĒĔĖĘĚ ĜĞĠĢ ĤĦ ĨĪĬĮİı Ĳ Ĵ Ķ", "AAA CCCC DD EEEEE GGGG HH IIIIII IJ J K"),
        (Cyrillic::Russian, "ĹĻĽĿŁ ŃŅŇŊ ŌŎŐ Œ ŔŖŘ ŚŜŞŠ ŢŤŦ", "LLLLL NNNN OOO OE RRR SSSS TTT"),
        (Cyrillic::Russian, "ŨŪŬŮŰŲ Ŵ ŶŸ ŹŻŽ ẞ", "UUUUUU W YY ZZZ SS"),
    ] {
        for name in [letters.to_owned(), letters.to_lowercase()] {
            assert_eq!(spelling::spell(&name, language), Ok(expected.replace(' ', "<")), "{name}");
        }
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
        (Field::Number, "??123"),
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
