//! Code 39 (ISO/IEC 16388).

use super::*;
use crate::units::Length;

#[track_caller]
fn symbol(text: &str, options: Options) -> Symbol {
    symbols(text, Symbology::Code39, options).unwrap().remove(0)
}

fn plain() -> Options {
    Options::default()
}

fn full_ascii() -> ReadOptions {
    ReadOptions::from(Modes { full_ascii: true, ..Modes::default() })
}

#[test]
fn rxing_reads_every_character_at_either_end_of_the_ratio_and_the_gap() {
    let all = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
    for (ratio, gap) in [(Ratio::MAX, Gap::MIN), (Ratio::MIN, Gap::MIN), (Ratio::new(2.5).unwrap(), Gap::MAX)] {
        let symbol = symbol(all, Options { ratio, gap, ..plain() });
        assert_eq!(read_by_rxing(&symbol).getText(), all);
        let width = 45.0 * (3.0 * ratio.get() + 6.0) + 44.0 * gap.get();
        assert!(
            (symbol.geometry().width() - width).abs()
                + (symbol.geometry().runs().remove(0).iter().sum::<f64>() - width).abs()
                < 1e-6,
            "4.4"
        );
    }
}

#[test]
fn plain_data_scans_as_typed() {
    for text in ["PN-004217", "%K12/A4", "BIN7+"] {
        let symbol = symbol(text, Options::default());
        assert_eq!(read_by_rxing(&symbol).getText(), text);
        assert_eq!(decode(characters(&symbol), &ReadOptions::default()).unwrap().text, text);
    }
    assert_eq!(decode("%K12/A4", &full_ascii()).unwrap().text, "[12!4");
}

#[test]
fn the_check_character_is_the_sum_modulo_43() {
    for (why, text, expected) in [
        ("the example of A.1.1", "CODE 39", "CODE 39R"),
        ("a part number", "PN-004217", "PN-004217C"),
        ("the highest value", "%", "%%"),
        ("43 wraps to zero", "%1", "%10"),
    ] {
        let symbol = symbol(text, Options { check: true, ..plain() });
        assert_eq!((read_by_rxing(&symbol).getText(), printed_text(&symbol)), (expected, Some(expected)), "{why}");
    }
    let verifying = ReadOptions::from(Modes { check: CheckCharacter::Drop, ..Modes::default() });
    assert!(decode("CODE 39S", &verifying).unwrap_err().message().to_string().contains("would be “R”"));
    assert!(decode("0", &verifying).is_err(), "a check character alone is no data");
}

#[test]
fn the_printed_text_is_the_data_and_may_show_the_asterisks() {
    assert_eq!(printed_text(&symbol("PN-1", Options { asterisks: true, ..plain() })), Some("*PN-1*"));
    assert_eq!(printed_text(&symbol("PN-1", Options { hide_text: true, ..plain() })), None);
    assert_eq!(printed_text(&symbol("a\x1db", Options { full_ascii: true, ..plain() })), Some("a<GS>b"));
}

#[test]
fn all_of_ascii_is_read_back_by_us_and_by_rxing() {
    use rxing::oned::{Code39Reader, OneDReader};
    for bytes in Vec::from_iter(0..128).chunks(32) {
        let text = str::from_utf8(bytes).unwrap();
        let symbol = symbol(text, Options { full_ascii: true, ..plain() });
        assert_eq!(decode(characters(&symbol), &full_ascii()).unwrap().text, text);
        let elements = [20.0].into_iter().chain(symbol.geometry().runs().remove(0)).chain([20.0]).enumerate();
        let dark: Vec<bool> = elements.flat_map(|(index, width)| vec![index % 2 == 1; width as usize]).collect();
        let mut row = rxing::common::BitArray::with_size(dark.len());
        (0..dark.len()).filter(|&x| dark[x]).for_each(|x| row.set(x));
        let theirs = Code39Reader::with_all_config(false, true).decode_row(0, &row, &Default::default()).unwrap();
        assert_eq!(theirs.getText(), text);
    }
    assert_eq!(decode("%T%X%Y%Z", &full_ascii()).unwrap().text, "\x7f".repeat(4), "Table A.2");
}

#[test]
fn a_pair_that_stands_for_nothing_is_invalid_full_ascii() {
    for (characters, named) in [("BIN7+", "“+” at position 5"), ("A/1", "“/1” at position 2"), ("$$", "“$$”")]
    {
        let message = decode(characters, &full_ascii()).unwrap_err().message().to_string();
        assert!(message.contains("invalid Full ASCII") && message.contains(named), "{message}");
    }
}

#[test]
fn a_character_that_plain_code_39_lacks_is_named_with_the_ways_out() {
    let message = symbols("KIT*42", Symbology::Code39, plain()).unwrap_err().message().to_string();
    assert!(message.contains("“*” (position 4)"), "{message}");
    assert_eq!(read_by_rxing(&symbol("KIT*42", Options { full_ascii: true, ..plain() })).getText(), "KIT/J42");
    for (text, expected) in [
        ("KIT*42", &["Turn on Full ASCII"][..]),
        ("pn-1", &["Change to upper case", "Turn on Full ASCII"]),
        ("kit*42", &["Turn on Full ASCII"]),
        ("Болт m4", &["Use Code 39RU", "Use PDF417"]),
        ("Ø8", &["Use PDF417"]),
        (&"A".repeat(256), &["Use PDF417"]),
    ] {
        assert_eq!(offers(text, &symbology::Options::Code39(plain())), expected, "{text}");
    }
    assert_eq!(characters(&symbol("pn-1", Options { upper_case: true, ..plain() })), "PN-1");
}

#[test]
fn the_identifier_tells_the_reader_s_modes() {
    for (check, full_ascii, expected) in [
        (CheckCharacter::Off, false, "]A0+A8"),
        (CheckCharacter::Keep, false, "]A1+A8"),
        (CheckCharacter::Drop, false, "]A3+A"),
        (CheckCharacter::Off, true, "]A4a8"),
        (CheckCharacter::Keep, true, "]A5a8"),
        (CheckCharacter::Drop, true, "]A7a"),
    ] {
        let options = ReadOptions::from(Modes { check, full_ascii, ..Modes::default() });
        let symbol = decode("+A8", &options).unwrap();
        assert_eq!((&*symbol.transmission(&options).shown(), &*symbol.bytes), (expected, &b"+A8"[..]), "Table C.1");
    }
}

#[test]
fn control_functions_are_set_apart_only_when_asked_for() {
    let options = ReadOptions::from(Modes { control_functions: true, ..Modes::default() });
    let symbol = decode("$%PN-1/.", &options).unwrap();
    let symbology::Extras::Code39(extras) = &symbol.extras else { panic!("{symbol:?}") };
    assert_eq!((&*symbol.text, &extras.control_functions), ("PN-1", &vec!["$%".to_owned(), "/.".to_owned()]));
    assert_eq!(symbol.transmission(&options).shown(), "PN-1", "A.3.3: no identifier");
    assert_eq!(decode("$%PN-1/.", &ReadOptions::default()).unwrap().text, "$%PN-1/.");
}

#[test]
fn seeded_messages_come_back_from_concatenated_symbols() {
    let mut random = fastrand::Rng::with_seed(39);
    for _ in 0..500 {
        let text: String =
            (0..random.usize(1..60)).map(|_| b"AZ09 -$a\x1d"[random.usize(..9)] as char).chain(['Z']).collect();
        let (length, check) = (random.usize(6..20), random.bool());
        let options = Options { full_ascii: true, check, split: SymbolLength::new(length).ok(), ..plain() };
        let chain = symbols(&text, Symbology::Code39, options).unwrap();
        assert!(chain.iter().all(|symbol| characters(symbol).len() <= length));
        let check = if check { CheckCharacter::Drop } else { CheckCharacter::Off };
        assert_eq!(
            scanned(chain.iter().map(characters), ReadOptions::from(Modes { check, ..full_ascii().code39 })),
            text
        );
    }
    assert_eq!(decode(" AB", &ReadOptions::default()).unwrap().text, " AB", "off unless asked for");
}

#[test]
fn a_symbol_that_stays_before_the_camera_joins_once() {
    let options = ReadOptions::from(Modes { concatenation: true, ..Modes::default() });
    let (mut collector, [first, last]) =
        (Collector::default(), [" AB", "CD"].map(|one| decode(one, &options).unwrap()));
    for frame in [&[&first][..], &[], &[&first], &[&first, &last], &[&last]] {
        for symbol in collector.new_in_frame(frame.iter().copied()) {
            collector.add(symbol, &options).unwrap();
        }
    }
    assert_eq!(Vec::from_iter(collector.messages().iter().map(|joined| joined.content())), [b"ABCD"]);
}

#[test]
fn low_bars_and_wide_gaps_are_pointed_out() {
    let keys = |options, module, height| {
        let faults = symbol("PN-004217", options).check_size(Length::mm(module), Length::mm(height));
        faults.iter().map(|fault| fault.key()).collect::<Vec<_>>()
    };
    let wide_gap = Options { gap: Gap::MAX, ..plain() };
    // The symbol is 175 modules long, and 15 % of that is 6.56 mm at 0.25 mm.
    assert_eq!((keys(plain(), 0.25, 6.6), keys(plain(), 0.25, 6.4)), (vec![], vec!["symbol-too-low"]));
    assert_eq!((keys(plain(), 0.15, 5.0), keys(plain(), 0.15, 4.8)), (vec![], vec!["symbol-too-low"]));
    assert_eq!((keys(wide_gap, 0.28, 20.0), keys(wide_gap, 0.29, 20.0)), (vec![], vec!["symbol-gap-too-wide"]));
}

#[test]
fn any_characters_are_decoded_or_refused_in_any_mode() {
    let mut random = fastrand::Rng::with_seed(43);
    let pieces = ["-", ".", "$", "%", "+", "/", " ", "A", "J", "E", "1", "*", "ш"];
    let mut decoded = 0;
    for _ in 0..20_000 {
        let characters: String = (0..random.usize(0..6)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let options = ReadOptions::from(Modes {
            check: [CheckCharacter::Off, CheckCharacter::Off, CheckCharacter::Keep, CheckCharacter::Drop]
                [random.usize(..4)],
            russian: [Russian::Automatic, Russian::Always][random.usize(..2)],
            full_ascii: random.bool(),
            concatenation: random.bool(),
            control_functions: random.bool(),
            strict: random.bool(),
        });
        if let Ok(symbol) = decode(&characters, &options) {
            assert_eq!(symbol.bytes, characters.as_bytes(), "the bytes are as printed, whatever the modes");
            decoded += 1;
        }
    }
    assert!(decoded > 4000, "{decoded}");
}
