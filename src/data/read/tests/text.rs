use encoding_rs::{IBM866, KOI8_R, WINDOWS_1251, WINDOWS_1252};
use proptest::prelude::*;

use super::*;

const PARTS: &str = "part name lot";
const CLEAN: &str = "part,name,lot\n004217,Шайба,L1\nPN-2,Гайка М4,L2\n";

#[test]
fn files_as_people_save_them_give_the_same_rows_as_a_clean_one() {
    let with = |from: &str, to: &str| CLEAN.replace(from, to).into_bytes();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let clean = read(CLEAN, PARTS).unwrap();
    assert_eq!(rows(&clean), [["004217", "Шайба", "L1"], ["PN-2", "Гайка М4", "L2"]]);
    assert_eq!(clean.notes, []);
    for (why, bytes) in [
        ("a byte order mark", format!("\u{feff}{CLEAN}").into_bytes()),
        ("semicolons in Windows-1251", WINDOWS_1251.encode(&CLEAN.replace(',', ";")).0.into_owned()),
        ("tabs", with(",", "\t")),
        ("bars with spaces", with(",", " | ")),
        ("Windows line ends", with("\n", "\r\n")),
        ("old Mac line ends", with("\n", "\r")),
        ("doubled returns", with("\n", "\r\r\n")),
        ("a sep= line", format!("sep=^\r\n{}", CLEAN.replace(',', "^")).into_bytes()),
        ("Excel's Unicode text", utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes)),
        ("UTF-16 with no mark", utf16(CLEAN, u16::to_be_bytes)),
        ("a title", format!("Stock; March\n\nExported,2031-03-01\n{CLEAN}").into_bytes()),
        ("a title padded by a spreadsheet", format!("Stock,,\n,,\n{CLEAN},,\n").into_bytes()),
        ("a code fence", format!("```csv\n{CLEAN}```\n").into_bytes()),
        ("empty rows", with("\n", "\n\n , ,\n")),
        ("empty columns", format!(",{}", CLEAN.replace(',', ",,").replace('\n', ",\n,")).into_bytes()),
        ("case and spaces in the header", with("part,name,lot", " Part ,NAME,\u{a0}L ot")),
        ("quotes after a space", with(",Шайба,", ", \"Шайба\" ,")),
        ("zeros guarded by a formula", with("004217", "=\"004217\"")),
        ("two files joined", with("L1\n", "L1\n\u{feff}part,name,lot\n")),
        ("Ctrl-Z and no last line end", with("L2\n", "L2\x1a")),
    ] {
        for wanted in [PARTS, ""] {
            let read = read(&bytes, wanted).unwrap_or_else(|failure| panic!("{why}: {failure}"));
            assert_eq!(rows(&read), rows(&clean), "{why}, wanting {wanted:?}");
            assert_eq!(["part", "name", "lot"].map(|name| read.table.column(name)), [0, 1, 2].map(Some), "{why}");
        }
    }
}

#[test]
fn a_quoted_cell_keeps_its_line_break_comma_and_quote() {
    let read = read("name,path\r\n\"Pipe, steel\r\n3/4\"\"\",C:\\new\r\n\"Big\" bolt 1/2\",\" a \"\r\n", "").unwrap();
    assert_eq!(rows(&read), [["Pipe, steel\r\n3/4\"", "C:\\new"], ["\"Big\" bolt 1/2\"", " a "]]);
}

#[test]
fn a_legacy_encoding_is_guessed_from_a_sentence_and_at_least_offered_for_one_short_word() {
    let sentence = "Шайба плоская оцинкованная, гайка шестигранная и винт с потайной головкой для монтажа";
    for (encoding, word) in [
        (WINDOWS_1251, "Шайба"),
        (WINDOWS_1251, "Чай"),
        (WINDOWS_1251, "СЫР"),
        (WINDOWS_1251, "Болт M4x10 №5"),
        (WINDOWS_1252, "Größe"),
        (WINDOWS_1252, "Écrou à œil"),
        (KOI8_R, sentence),
        (IBM866, sentence),
    ] {
        let options = TableOptions { region: (encoding == WINDOWS_1251).then(|| region("ru")), ..Default::default() };
        let read = read_with(encoding.encode(&format!("part;name;lot\nPN-1;{word};L1")).0, &options, PARTS).unwrap();
        assert_eq!(notes(&read), ["data-encoding-guessed"]);
        let is_offered = read.previews.contains(&(TextEncoding(encoding), word.to_owned()));
        assert!(rows(&read) == [["PN-1", word, "L1"]] || word != sentence && is_offered, "{word}");
    }
}

#[test]
fn every_guess_can_be_overruled() {
    let options = TableOptions {
        encoding: "latin1".parse().ok(),
        separator: "space".parse().ok(),
        header: Some(HeaderRow::NONE),
        ..Default::default()
    };
    let read = read_with(b"a,b \xD7\xE0\xE9\nc,d e\n", &options, "").unwrap();
    assert_eq!((rows(&read), notes(&read)), (vec![vec!["a,b", "×àé"], vec!["c,d", "e"]], vec![]));
    assert_eq!((read.table.columns(), &read.used), (&["A".to_owned(), "B".to_owned()][..], &options));
}

#[test]
fn the_designs_columns_settle_what_the_file_leaves_open() {
    let both = "part;size,lot\nPN-1;4,L1\n";
    assert_eq!(notes(&read(both, "").unwrap()), ["data-separator-ambiguous"]);
    assert_eq!(rows(&read(both, "lot").unwrap()), [["PN-1;4", "L1"]]);
    assert_eq!(rows(&read("Owner,Stores\npart,lot\nPN-1,L1\n", "part").unwrap()), [["PN-1", "L1"]]);
    assert_eq!(rows(&read("name\nBolt, hex\nNut, wing\n", "name").unwrap()), [["Bolt, hex"], ["Nut, wing"]]);
}

#[test]
fn what_is_doubtful_is_told() {
    for (why, text, expected) in [
        ("a short row", "part,name,lot\nPN-1,Bolt\n", "data-lines-short"),
        ("perhaps a split value", "part,name,lot\nPN-1,Bolt,L1\nPN-2,Nut, wing,\n", "data-lines-long"),
        ("no header", "PN-1001,Bolt,17\nPN-1002,Nut,18\n", "data-header-doubtful"),
        ("an index column", ",part,lot\n0,PN-1,L1\n1,PN-2,L2\n", "data-column-unnamed"),
        ("an unused name twice", "part,note,Note\nPN-1,a,b\n", "data-column-renamed"),
        ("an error in an unused column", "part,price\nPN-1,#DIV/0!\n", "data-cell-error"),
        ("a total", "part,count\nPN-1,4\nИтого:,4\n", "data-row-total"),
        ("units under the header", "part,weight\n,kg\nPN-1,4.5\n", "data-row-units"),
        ("a script's missing value", "part,lot\nNaN,L1\n", "data-cell-perhaps-error"),
        ("a title", "Stock\npart,lot\nPN-1,L1\n", "data-title-skipped"),
    ] {
        assert_eq!(notes(&read(text, "part").unwrap()), [expected], "{why}");
    }
}

#[test]
fn what_would_make_a_wrong_label_is_refused_with_its_place() {
    for (why, text, key, place) in [
        ("a bare comma", &b"part,name,lot\nPN-1,Bolt,L1\nPN-2,Nut, wing,L2\n"[..], "data-line-too-wide", "Line 3"),
        ("a quote never closed", b"part,name,lot\nPN-1,\"Bolt,L1\nPN-2,Nut,L2\n", "data-quote-unclosed", "line 2"),
        (
            "closed by the next row's",
            b"part,name,lot\nPN-1,\"Bolt,L1\nPN-2,\"Nut\",L2\n",
            "data-quote-unclosed",
            "line 2",
        ),
        ("which is meant?", b"part,name,Part\nPN-1,Bolt,PN-9\n", "data-column-ambiguous", "A and C"),
        ("a shortened number", b"part;name\n4,60123E+12;Bolt\n", "data-cell-digits-lost", "Row 2"),
        ("in a column named with braces", b"{part};name\n#REF!;Bolt\n", "data-cell-error", "Row 2"),
        ("a failed lookup", b"part,name\nPN-1,\"two\nlines\"\nPN-2,#N/A\n", "data-cell-error", "Row 4"),
        (
            "two encodings",
            b"part,name\nPN-1,\xD0\xA7\xD0\xB0\xD0\xB9\nPN-2,\xD7\xE0\xE9\n",
            "data-encoding-broken",
            "Line 3",
        ),
        ("nothing", b"\n,,\n", "data-empty", ""),
        ("a picture", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01", "data-not-a-table", ""),
        ("a web page named .xls", b"<html><table><tr><td>a, b", "data-not-a-table", ""),
        ("Excel 97", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "data-old-workbook", ""),
    ] {
        let message = refusal(text, PARTS);
        assert!(message.key() == key && message.to_string().contains(place), "{why}: {message}");
    }
}

#[test]
fn pasted_cells_keep_their_places() {
    let table = read_pasted_cells("a\t\t\"x\ny\"\r\n\r\n1,5\r\n").unwrap();
    assert_eq!(table, Table::from_rows(["A", "B", "C"], [["a", "", "x\ny"], ["", "", ""], ["1,5", "", ""]]).unwrap());
}

#[test]
fn no_mixture_of_signs_causes_a_panic() {
    let pieces = ["\"", ",", ";", "\t", "\r", "\n", " ", "part", "я", "=\"", "sep=", "\u{feff}", "\0", "1", "#N/A"];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..2000 {
        let text: String = (0..random.usize(..14)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Ok(read) = read(&text.as_bytes()[..random.usize(..=text.len())], "part") {
            let keys: std::collections::HashSet<_> =
                read.table.columns().iter().map(|name| crate::data::name_key(name)).collect();
            assert_eq!(keys.len(), read.table.columns().len(), "{text:?}");
        }
    }
}

#[test]
fn a_guessed_encoding_comes_with_the_text_of_each_other() {
    for (name, encoding, word) in [("koi8", "koi8-r", "Шайба плоская"), ("polish-1250", "windows-1250", "Nakrętka M6")]
    {
        let read = read(fixture(&format!("cases/{name}.csv")), "part name").unwrap();
        let offered = read.previews.iter().find(|(other, _)| other.to_string() == encoding);
        assert!(offered.is_some_and(|(_, text)| text.starts_with(word)), "{:?}", read.previews);
        assert!(read.table.cell(0, 1) == word || read.other_previews().unwrap().contains(word), "{name}");
    }
    assert_eq!(read(CLEAN, PARTS).unwrap().previews, []);
}

#[test]
fn a_cell_keeps_its_own_characters() {
    let cell = "X\r\nY \u{2126}e\u{301}";
    assert_eq!(rows(&read(format!("part\r\n\"{cell}\"\r\n"), "part").unwrap()), [[cell]]);
}

#[test]
fn a_zero_byte_is_named_with_its_line_and_utf16_needs_no_mark() {
    for (bytes, line) in
        [(&fixture("cases/zero-byte.csv")[..], 2), (b"part\nAB\nC\0\nD\0\nE", 3), (b"pa\0rt,name\nA,B\n", 1)]
    {
        let message = refusal(bytes, "part");
        assert!(message.key() == "data-nul" && message.to_string().starts_with(&format!("Line {line} ")), "{message}");
    }
    for text in ["a\n1", "名称\t上海\r\n螺母\t1\r\n", "Артикул;Название\nА1;Шайба\n"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(read(bytes, "").unwrap().table, read(text, "").unwrap().table, "{text}");
        }
    }
}

#[test]
fn a_stray_quote_is_told_from_a_cell_of_several_lines() {
    let message = refusal(fixture("cases/stray-quote.csv"), "part name");
    assert!(message.key() == "data-quote-stray" && message.to_string().contains("line 2"), "{message}");
    for (why, body, expected) in [
        ("closed in another column", "1,\"Big,L1\n2,Nut,1/2\"\n", Err("data-quote-stray")),
        ("in the first column", "\"1,Big,L1\n2,Nut,L2\n3,Pipe,1/2\"\n", Err("data-quote-stray")),
        ("rows with no number", "Bolt,\"big,x\nPipe,1/2\",y\n", Err("data-quote-stray")),
        ("could be either", "PN-1,L1,\"Bolt\nsteel, zinc, M4\"\n", Ok("data-quote-joins")),
        ("an address", "PN-1,\"Stores\n12 High Street, Leeds\",L1\nPN-2,\"a\nb\",L2\n", Ok("")),
        ("two lines", "PN-1,\"Hex\nbolt\",L1\n", Ok("")),
        ("an inner quote not doubled", "PN-1,\"Hose 3/4\" long\",L1\n", Ok("data-quote-kept")),
    ] {
        let outcome = read(format!("part,name,lot\n{body}"), PARTS);
        let outcome = outcome.map(|read| notes(&read).concat()).map_err(|failure| failure.message.key());
        assert_eq!(outcome, expected.map(str::to_owned), "{why}");
    }
}

#[test]
fn a_backslash_escapes_a_quote_only_where_nothing_else_reads_the_file() {
    assert_eq!(rows(&read(fixture("cases/backslash-quote.csv"), "part").unwrap())[0], ["PN-1", "Hose 3/4\" long"]);
    for (body, expected) in [(r#""3/4\"","a\\b""#, ["3/4\"", r"a\b"]), (r#""C:\","a\\b""#, [r"C:\", r"a\\b"])] {
        assert_eq!(rows(&read(format!("part,name\n{body}\n"), "part").unwrap()), [expected], "{body}");
    }
}

#[test]
fn a_formulas_error_is_refused_in_any_language() {
    assert_eq!(refusal(fixture("cases/errors-german.csv"), "name").key(), "data-cell-error");
    let errors = "#WERT!|#¡VALOR!|#¿NOMBRE?|#NOM ?|#N/D|#N/D!|#N/B|#SAKNAS!|#HIÁNYZIK|#YOK|#ЗНАЧЕННЯ!|#Δ/Υ|#CALC!|Err:502|Err :511|Fehler:522";
    for error in errors.split('|') {
        assert_eq!(refusal(format!("part\n{error}\n"), "part").key(), "data-cell-error", "{error}");
    }
    assert_eq!(refusal("part\n########\n", "part").key(), "data-cell-too-narrow");
    assert_eq!(notes(&read("part\n#SALE!\n", "part").unwrap()), ["data-cell-perhaps-error"]);
    assert_eq!(read("part\n#1\n#FF0000\n#REF\n#New!\nLot:502\n", "part").unwrap().notes, []);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn quoted_cells_come_back_as_they_were(
        cells in prop::collection::vec([pieces(SIGNS), pieces(SIGNS)], 1..5),
        separator in prop::sample::select(vec![",", ";", "\t"]),
        ending in prop::sample::select(vec!["\n", "\r\n", "\r"]),
    ) {
        let cells: Vec<_> = cells.iter().map(|row| row.each_ref().map(|cell| format!("x{cell}"))).collect();
        let line = |row: &[String; 2]| row.each_ref().map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).join(separator) + ending;
        let text = format!("part{separator}name{ending}{}", cells.iter().map(line).collect::<String>());
        prop_assert_eq!(read(text, "part name").unwrap().table, Table::from_rows(["part", "name"], cells).unwrap());
    }

    #[test]
    fn any_bytes_give_a_table_or_a_reason(start in pieces(SIGNS), rest in prop::collection::vec(any::<u8>(), 0..12)) {
        let outcome = read([b"part,name\n", start.as_bytes(), &rest].concat(), "part");
        prop_assert!(outcome.map_or_else(|failure| failure.message.key().starts_with("data-"), |read| !read.table.columns().is_empty()));
    }
}

const SIGNS: &str = "\"|\\|,|;|\t|\r|\n| |я|a|=";
