use encoding_rs::{IBM866, KOI8_R, WINDOWS_1251, WINDOWS_1252};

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
        ("empty rows", with("\n", "\n\n , ,\n")),
        ("empty columns", format!(",{}", CLEAN.replace(',', ",,").replace('\n', ",\n,")).into_bytes()),
        ("case and spaces in the header", with("part,name,lot", " Part ,NAME,\u{a0}L ot")),
        ("quotes after a space", with(",Шайба,", ", \"Шайба\" ,")),
        ("zeros guarded by a formula", with("004217", "=\"004217\"")),
        ("a decomposed letter", with("й", "и\u{306}")),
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
    assert_eq!(rows(&read), [["Pipe, steel\n3/4\"", "C:\\new"], ["\"Big\" bolt 1/2\"", " a "]]);
}

#[test]
fn a_legacy_encoding_is_guessed_from_one_short_word_and_the_guess_is_told() {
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
        let read = read(encoding.encode(&format!("part;name;lot\nPN-1;{word};L1")).0, PARTS).unwrap();
        assert_eq!((rows(&read), notes(&read)), (vec![vec!["PN-1", word, "L1"]], vec!["data-encoding-guessed"]));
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
