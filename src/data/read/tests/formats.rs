//! Cell formats, against what LibreOffice shows.

use proptest::prelude::*;

use super::workbooks::shown;
use super::*;

/// The second column of LibreOffice's export, by the first. Its no-break space between thousands is a plain one here.
fn differences(workbook: &str, export: &str) -> Vec<String> {
    let options = TableOptions { region: Some(region("us")), ..Default::default() };
    let ours = read_with(fixture(workbook), &options, "").unwrap().table;
    let export = String::from_utf8(fixture(export)).unwrap();
    let plain = |text: &str| text.replace(['\u{a0}', '\u{202f}'], " ").trim().to_owned();
    let unquoted = |cell: &str| {
        let inside = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inside.map_or_else(|| cell.to_owned(), |inside| inside.replace("\"\"", "\""))
    };
    let theirs: Vec<_> =
        export.lines().skip(1).map(|line| plain(&unquoted(line.split_once('\t').unwrap().1))).collect();
    assert!(ours.row_count() == theirs.len() && !theirs.is_empty());
    let wrong = theirs.iter().enumerate().filter(|(row, expected)| plain(ours.cell(*row, 1)) != **expected);
    wrong.map(|(row, expected)| format!("{} {:?}, not {expected:?}", ours.cell(row, 0), ours.cell(row, 1))).collect()
}

#[test]
fn every_cell_reads_as_libreoffice_shows_it() {
    let books = ["formats", "formats-1904"].into_iter().flat_map(|name| ["xlsx", "ods"].map(|kind| (name, kind)));
    let wrong: Vec<_> = books
        .flat_map(|(name, kind)| differences(&format!("tables/{name}.{kind}"), &format!("tables/{name}.csv")))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn what_libreoffice_drops_or_does_not_know_is_shown_as_the_code_says() {
    // Day 46,085 is Wednesday 4 March 2026.
    for (value, code, expected) in [
        ("-5", r#"[>=1000]0.0,"k";0"#, "-5"),
        ("-5", r#"[=0]"";0.0"#, "-5.0"),
        ("-5", "[>100]0.0", "-5"),
        ("4955550123", r"\+7\ \(000\)\ 000\-00\-00", "+7 (495) 555-01-23"),
        ("1234.567", "0,.0", "1.2"),
        ("0.00113310185185", "[ss].00", "97.90"),
        ("46085", r"[$-de-DE]d\.\ mmmm\ yyyy", "4. März 2026"),
        ("46085", r"[$-ru-RU-x-genlower]dd\ mmmm\ yyyy", "04 марта 2026"),
        ("46085", r"[$-FC22]d\ mmmm\ yyyy", "4 березня 2026"),
        ("46085", r"[$-x-sysdate]dddd\,\ mmmm\ dd\,\ yyyy", "Wednesday, March 4, 2026"),
        ("46085", "d/m/bbbb", "4/3/2569"),
        ("46085", "[$-404]e/m/d", "115/3/4"),
    ] {
        assert_eq!(shown(value, code, region("us")).as_deref(), Ok(expected), "{value} as {code}");
    }
}

#[test]
fn a_format_that_is_not_understood_is_refused_and_not_guessed_at() {
    for code in ["[$-1060401]d/m/yyyy", "[DBNum1][$-804]yyyy", "[$-45A]mmmm", "WW", "0 kg", "\"open", "0;0;0;0;0"] {
        assert_eq!(shown("46085", code, region("us")).unwrap_err().message.key(), "data-cell-format-unknown", "{code}");
    }
}

#[test]
fn a_region_gives_its_marks_its_dates_and_its_money() {
    for (name, expected) in [
        ("us", ["1.299", "1,299", "3/4/2026", "($1,234.50)"]),
        ("uk", ["1.299", "1,299", "04/03/2026", "-£1,234.50"]),
        ("uk-UA", ["1,299", "1 299", "04.03.2026", "-1 234,50 ₴"]),
        ("fr-FR", ["1,299", "1 299", "04/03/2026", "-1 234,50 €"]),
        ("it-IT", ["1,299", "1.299", "04/03/2026", "-1.234,50 €"]),
        ("de-CH", ["1.299", "1'299", "04.03.2026", "-CHF 1'234.50"]),
        ("sv-SE", ["1,299", "1 299", "2026-03-04", "-1 234,50 kr"]),
    ] {
        let mut formats = cell_format::CellFormats::new(region(name), false);
        [0, 3, 14, 7].into_iter().for_each(|id| formats.add_style(id));
        let cells = [(0, "1.299"), (1, "1299"), (2, "46085"), (3, "-1234.5")]
            .map(|(style, value)| formats.number(style, value).0);
        assert_eq!(cells, expected, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_code_and_value_cause_a_panic(
        code in pieces(r#"0|00000000000|#|?|???????|.|,|%|/|E+|;|@|"|\|_|*|[|]|[h]|[s]|[>5]|[$-419]|[$-|y|m|mmmmm|d|h|s|e|g|AM/PM|я|9|General| "#),
        value in prop_oneof![any::<f64>(), -3e6..3e6, -2.0..2.0],
    ) {
        let mut formats = cell_format::CellFormats::new(region("ja-JP"), false);
        formats.define(164, code);
        formats.add_style(164);
        prop_assert!(formats.number(0, &value.to_string()).0.len() < 5000);
    }

    #[test]
    fn literals_between_digits_neither_lose_nor_change_a_digit(
        number in 0..1_000_000_000_000_u64,
        code in pieces(r#"0|0|#|\/|"/"|-|\.| |"x""#),
    ) {
        let text = shown(&number.to_string(), &format!("{code}0"), region("us")).unwrap();
        prop_assert_eq!(text.replace(|sign: char| !sign.is_ascii_digit(), "").parse(), Ok(number), "{}", text);
    }

    #[test]
    fn a_fraction_is_the_nearest_that_its_places_hold(value in 0.0..1.0_f64) {
        let text = shown(&value.to_string(), "##/##", region("us")).unwrap();
        let (top, bottom) = text.split_once('/').unwrap();
        let error = (value - top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap()).abs();
        let least = (1..100).map(f64::from).map(|bottom| (value - (value * bottom).round() / bottom).abs()).fold(1.0, f64::min);
        prop_assert!(error <= least + 1e-12, "{}", text);
    }
}
