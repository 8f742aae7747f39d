use super::*;

fn shown(value: &str, code: &str, region: Region) -> Result<String, Failure> {
    let bytes = xlsx(&format!(r#"{XLSX_HEADER}<row><c s="1"><v>{value}</v></c></row>"#), &[code]);
    let options = TableOptions { region: Some(region), ..Default::default() };
    read_with(bytes, &options, "part").map(|read| read.table.cell(0, 0).to_owned())
}

#[test]
fn numbers_and_dates_are_shown_in_their_format() {
    let mut wrong = Vec::new();
    // Day 47,916 is Sunday 9 March 2031.
    for (value, code, region, expected) in [
        ("4217", "000000", Region::Us, "004217"),
        ("4217", r#""PN-"000000"#, Region::Us, "PN-004217"),
        ("4217", r"000\-000", Region::Us, "004-217"),
        ("1234567", "00-00", Region::Us, "12345-67"),
        ("4601234567893", "General", Region::Us, "4601234567893"),
        ("4.601234567893E+12", "0", Region::Us, "4601234567893"),
        ("601234567893", "0000000000000", Region::Us, "0601234567893"),
        ("12345678901234567891", "General", Region::Us, "12345678901234567891"),
        ("0.30000000000000004", "General", Region::Ru, "0,3"),
        ("2.5", "0", Region::Us, "3"),
        ("1.005", "0.00", Region::Us, "1.01"),
        ("9.999", "0.00", Region::Us, "10.00"),
        ("1234.5", "#,##0.00", Region::Us, "1,234.50"),
        ("1234.5", "#,##0.00", Region::De, "1.234,50"),
        ("1234.5", r#"#,##0.00\ "₽""#, Region::Ru, "1 234,50 ₽"),
        ("1234.5", r"#,##0.00\ [$€-407]", Region::De, "1.234,50 €"),
        ("1234.5", r#"_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)"#, Region::Us, "$1,234.50"),
        ("-5", "0.0;[Red](0.0)", Region::Us, "(5.0)"),
        ("12.5", r#"0.0" кг""#, Region::Ru, "12,5 кг"),
        ("12.5", r#"General" mm""#, Region::Us, "12.5 mm"),
        ("0.125", "0.0%", Region::Us, "12.5%"),
        ("0.75", "# ?/?", Region::Us, "3/4"),
        ("12345", "0.00E+00", Region::Us, "1.23E+04"),
        ("4955550123", r"[<=9999999]###\-####;\(###\)\ ###\-####", Region::Us, "(495) 555-0123"),
        ("47916", "yyyy-mm-dd", Region::Ru, "2031-03-09"),
        ("47916", "dd.mm.yyyy", Region::Us, "09.03.2031"),
        ("47916", "DD.MM.YY", Region::Ru, "09.03.31"),
        ("47916", "dd/mm/yy;@", Region::Uk, "09/03/31"),
        ("47916", "dd/mm/yy;@", Region::Ru, "09.03.31"),
        ("47916", "[$-409]d-mmm-yy;@", Region::Ru, "9-Mar-31"),
        ("47916", r#"[$-FC19]dd\ mmmm\ yyyy\ \г\.;@"#, Region::Us, "09 марта 2031 г."),
        ("47916", r"[$-F800]dddd\,\ mmmm\ dd\,\ yyyy", Region::Us, "Sunday, March 9, 2031"),
        ("47916.604166666664", "yyyy-mm-dd h:mm:ss", Region::Us, "2031-03-09 14:30:00"),
        ("0.604166666666667", "h:mm AM/PM", Region::Us, "2:30 PM"),
        ("1.5", "[h]:mm", Region::Us, "36:00"),
    ] {
        let shown = shown(value, code, region);
        if shown.as_deref() != Ok(expected) {
            wrong.push(format!("{value} as {code}: {shown:?}, not {expected}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_value_that_cannot_be_shown_truly_is_refused() {
    for (value, code, key) in [
        ("1.2345678901234501E+19", "0", "data-cell-digits-lost"),
        ("1234567890123450000", "General", "data-cell-digits-lost"),
        ("-3", "yyyy-mm-dd", "data-cell-format-unknown"),
        ("1E+300", "yyyy-mm-dd", "data-cell-format-unknown"),
        ("NaN", "0", "data-cell-error"),
        ("1", &"0".repeat(300), "data-cell-format-unknown"),
    ] {
        assert_eq!(shown(value, code, Region::Us).unwrap_err().message.key(), key, "{value} as {code}");
    }
}

#[test]
fn a_truth_value_is_read_in_each_spelling_of_xml_schema() {
    let cells = ["0", "false", "1", "true"].map(|value| format!(r#"<row><c t="b"><v>{value}</v></c></row>"#)).concat();
    let read = read(xlsx(&format!("{XLSX_HEADER}{cells}"), &[]), "part").unwrap();
    assert_eq!(rows(&read), [["FALSE"], ["FALSE"], ["TRUE"], ["TRUE"]]);
}

#[test]
fn no_format_code_causes_a_panic() {
    let pieces: Vec<_> =
        r#"0 00000000000 # ? ??????????? . , % / E+ ; @ " \ _ * [ ] [h] [>5] [$-419] y m d h s AM/PM я 9 B2 General"#
            .split(' ')
            .collect();
    let values = ["0", "-1", "0.5", "1E-300", "999999999999999", "2958465.9999999", "60", "-123456.789"];
    let mut random = fastrand::Rng::with_seed(8);
    for _ in 0..5000 {
        let code: String = (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let mut formats = cell_format::CellFormats::new(Region::Ru, random.bool());
        formats.define(164, code.clone());
        formats.add_style(164);
        assert!(formats.number(0, values[random.usize(..values.len())]).0.len() < 1000, "{code}");
    }
}

#[test]
fn an_ods_cell_gives_the_text_that_was_shown() {
    let cells = [
        r#"<t:table-cell o:value="4217"><o:annotation><x:p>check</x:p></o:annotation><x:p>004217</x:p></t:table-cell>"#,
        r#"<t:table-cell><x:p>a<x:s x:c="2"/><x:span>b &amp; c</x:span></x:p><x:p>d</x:p></t:table-cell>"#,
        r#"<t:table-cell o:value="4601234567893"><x:p>4.60123E+12</x:p></t:table-cell>"#,
        r#"<t:table-cell o:value="17"/>"#,
    ];
    let rows_of = cells.map(|cell| format!("<t:table-row>{cell}</t:table-row>")).concat();
    let twice = r#"<t:table-row t:number-rows-repeated="2"><t:table-cell><x:p>z</x:p></t:table-cell></t:table-row>"#;
    let read = read(ods(&(rows_of + twice)), "part").unwrap();
    assert_eq!(rows(&read), [["004217"], ["a  b & c\nd"], ["4601234567893"], ["17"], ["z"], ["z"]]);
}
