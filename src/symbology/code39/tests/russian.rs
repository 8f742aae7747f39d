//! Code 39RU (GOST 30742-2001, Annex E).

use super::*;

#[track_caller]
fn symbol(text: &str, options: Options) -> Symbol {
    symbols(text, Symbology::Code39Ru, options).unwrap().remove(0)
}

fn strict() -> Options {
    Options { strict: true, ..Options::default() }
}

#[test]
fn the_figures_of_annex_e_are_written_and_read() {
    let first = symbol("АИЛ", Options::default());
    assert_eq!((read_by_rxing(&first).getText(), printed_text(&first)), ("--AIL", Some("АИЛ")), "Figure E.1");
    let decoded = decode("--AIL", &ReadOptions::default()).unwrap();
    assert_eq!((decoded.symbology, &*decoded.text), (Symbology::Code39Ru, "АИЛ"));
    let split = Options { split: SymbolLength::new(8).ok(), ..Options::default() };
    let second = symbols("АИЛ2001RU", Symbology::Code39Ru, split).unwrap();
    assert_eq!(Vec::from_iter(second.iter().map(characters)), [" --AIL", "..2001RU"], "Figure E.2");
    assert_eq!(scanned([" --AIL", "..2001RU"], ReadOptions::default()), "АИЛ2001RU");
    assert_eq!(scanned([" --AI", "L"], ReadOptions::default()), "АИЛ", "the alphabet carries over");
}

#[test]
fn each_letter_has_the_character_of_table_e_1() {
    let (letters, expected) = ("АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЭЮЯ", "--ABVGDEHZIKLMNOPRSTUFXC/W$JY+Q%");
    assert_eq!(characters(&symbol(letters, Options::default())), expected);
    assert_eq!(decode(expected, &ReadOptions::default()).unwrap().text, letters);
}

#[test]
fn three_letters_merge_with_a_warning_unless_the_mode_is_strict() {
    let merged = symbol("ЁЙЬ", Options::default());
    assert_eq!((characters(&merged), printed_text(&merged), merged.warnings().len()), ("--EIJ", Some("ЕИЪ"), 3));
    let apart = symbol("ЁЙЬЪ", strict());
    assert_eq!((characters(&apart), apart.warnings().len()), ("--EJIJJJJ", 0), "Table E.3");
    assert_eq!(
        decode("--EJIJJJJ", &ReadOptions::from(Modes { strict: true, ..Modes::default() })).unwrap().text,
        "ЁЙЬЪ"
    );
}

#[test]
fn the_check_character_covers_the_switches() {
    // 36 + 36 + 10 + 18 + 21 = 121, which leaves 35.
    let checked = symbol("АИЛ", Options { check: true, ..Options::default() });
    assert_eq!((characters(&checked), printed_text(&checked)), ("--AILZ", Some("АИЛЗ")), "E.7");
}

#[test]
fn text_that_would_not_read_back_equal_is_refused() {
    for (text, options, position) in
        [("А--Б", Options::default(), 2), ("АБ..", Options::default(), 3), ("ЕЪ", strict(), 1), ("БИЬ", strict(), 2)]
    {
        let error = symbols(text, Symbology::Code39Ru, options).unwrap_err();
        assert!(matches!(error, EncodeError::Character { position: found, .. } if found == position), "{error:?}");
    }
    assert_eq!(offers("Болт", &symbology::Options::new(Symbology::Code39Ru)), ["Change to upper case", "Use PDF417"]);
}

#[test]
fn every_short_mixture_of_the_alphabets_is_refused_or_reads_back_equal() {
    let kinds = ['Е', 'Ё', 'Ъ', 'Ь', 'E', 'J', '-', '.', '1'];
    let mut written = 0;
    for (length, number) in (1..=4).flat_map(|length| (0..kinds.len().pow(length)).map(move |number| (length, number)))
    {
        let text: String = (0..length).map(|place| kinds[number / kinds.len().pow(place) % kinds.len()]).collect();
        for split in [None, Some(SymbolLength::MIN)] {
            let Ok(chain) = symbols(&text, Symbology::Code39Ru, Options { split, ..strict() }) else { continue };
            let options = ReadOptions::from(Modes { strict: true, ..Modes::default() });
            assert_eq!(scanned(chain.iter().map(characters), options), text);
            written += 1;
        }
    }
    assert!(written > 10_000, "{written}");
}

#[test]
fn a_reader_can_be_told_when_to_switch() {
    let text = |characters, russian| {
        decode(characters, &ReadOptions::from(Modes { russian, ..Modes::default() })).unwrap().text
    };
    assert_eq!(text("PN--AIL", Russian::Automatic), "PN--AIL");
    assert_eq!(text("PN--AIL", Russian::Always), "PNАИЛ");
    assert_eq!(text("--AIL", Russian::Never), "--AIL");
    let lookalike = &symbols("--AIL", Symbology::Code39, Options::default()).unwrap()[0];
    assert_eq!(lookalike.warnings()[0].key(), "symbol-looks-like-39ru");
    let options = ReadOptions::default();
    assert_eq!(decode("--A", &options).unwrap().transmission(&options).bytes(), Some(&b"]A0\xb0"[..]), "Table E.2");
}
