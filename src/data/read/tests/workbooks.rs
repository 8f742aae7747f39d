use super::*;

pub fn shown(value: &str, code: &str, region: Region) -> Result<String, Failure> {
    let bytes = xlsx(&format!(r#"{XLSX_HEADER}<row><c s="1"><v>{value}</v></c></row>"#), &[code]);
    let options = TableOptions { region: Some(region), ..Default::default() };
    read_with(bytes, &options, "part").map(|read| read.table.cell(0, 0).to_owned())
}

#[test]
fn numbers_and_dates_are_shown_in_their_format() {
    let mut wrong = Vec::new();
    // Day 47,916 is Sunday 9 March 2031.
    for (value, code, region, expected) in [
        ("4217", "000000", region("us"), "004217"),
        ("4217", r#""PN-"000000"#, region("us"), "PN-004217"),
        ("4217", r"000\-000", region("us"), "004-217"),
        ("1234567", "00-00", region("us"), "12345-67"),
        ("4601234567893", "General", region("us"), "4601234567893"),
        ("4.601234567893E+12", "0", region("us"), "4601234567893"),
        ("601234567893", "0000000000000", region("us"), "0601234567893"),
        ("12345678901234567891", "General", region("us"), "12345678901234567891"),
        ("0.30000000000000004", "General", region("ru"), "0,3"),
        ("2.5", "0", region("us"), "3"),
        ("1.005", "0.00", region("us"), "1.01"),
        ("9.999", "0.00", region("us"), "10.00"),
        ("1234.5", "#,##0.00", region("us"), "1,234.50"),
        ("1234.5", "#,##0.00", region("de"), "1.234,50"),
        ("1234.5", r#"#,##0.00\ "₽""#, region("ru"), "1 234,50 ₽"),
        ("1234.5", r"#,##0.00\ [$€-407]", region("de"), "1.234,50 €"),
        ("1234.5", r#"_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)"#, region("us"), "$1,234.50"),
        ("-5", "0.0;[Red](0.0)", region("us"), "(5.0)"),
        ("12.5", r#"0.0" кг""#, region("ru"), "12,5 кг"),
        ("12.5", r#"General" mm""#, region("us"), "12.5 mm"),
        ("0.125", "0.0%", region("us"), "12.5%"),
        ("0.75", "# ?/?", region("us"), "3/4"),
        ("12345", "0.00E+00", region("us"), "1.23E+04"),
        ("4955550123", r"[<=9999999]###\-####;\(###\)\ ###\-####", region("us"), "(495) 555-0123"),
        ("47916", "yyyy-mm-dd", region("ru"), "2031-03-09"),
        ("47916", "dd.mm.yyyy", region("us"), "09.03.2031"),
        ("47916", "DD.MM.YY", region("ru"), "09.03.31"),
        ("47916", "dd/mm/yy;@", region("uk"), "09/03/31"),
        ("47916", "dd/mm/yy;@", region("ru"), "09.03.31"),
        ("47916", "[$-409]d-mmm-yy;@", region("ru"), "9-Mar-31"),
        ("47916", r#"[$-FC19]dd\ mmmm\ yyyy\ \г\.;@"#, region("us"), "09 марта 2031 г."),
        ("47916", r"[$-F800]dddd\,\ mmmm\ dd\,\ yyyy", region("us"), "Sunday, March 9, 2031"),
        ("47916.604166666664", "yyyy-mm-dd h:mm:ss", region("us"), "2031-03-09 14:30:00"),
        ("0.604166666666667", "h:mm AM/PM", region("us"), "2:30 PM"),
        ("1.5", "[h]:mm", region("us"), "36:00"),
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
        assert_eq!(shown(value, code, region("us")).unwrap_err().message.key(), key, "{value} as {code}");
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
        let mut formats = cell_format::CellFormats::new(region("ru"), random.bool());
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

#[test]
fn workbooks_of_other_programs_give_what_their_cells_show() {
    for (name, column, expected) in [
        ("date.ods", 1, &["2026-03-04"][..]),
        ("format-slash.xlsx", 0, &["2026/001", "4217/26", "12.345.678/0001-95", "12/26"]),
        ("format-other.xlsx", 0, &["Ø12 mm", "3/4\"", "1 1/2 kg", "2k", "", "", "0.00"]),
        ("format-midnight.xlsx", 0, &["05.03.2026 00:00:00", "05.03.2026"]),
        ("format-months.xlsx", 0, &["4. März 2026", "4 mars 2026", "4 березня 2026"]),
        ("zip-case.xlsx", 0, &["PN-1"]),
    ] {
        let read = read(fixture(&format!("cases/{name}")), "part name").unwrap();
        assert_eq!(Vec::from_iter(rows(&read).iter().map(|row| row[column])), expected, "{name}");
    }
}

#[test]
fn a_stand_in_for_a_formulas_result_is_refused_and_a_true_zero_is_not() {
    assert_eq!(refusal(fixture("cases/formula-zero.xlsx"), "part").key(), "data-cell-uncalculated");
    assert_eq!(refusal(fixture("cases/formula-zero-copies.xlsx"), "copies").key(), "data-cell-uncalculated");
    let (zero, pending) = ("<c><f>B1</f><v>0</v></c>", r#"fullCalcOnLoad="1""#);
    let (refused, accepted) = (Err("data-cell-uncalculated"), Ok(""));
    for (why, calculation, cells, expected) in [
        ("Excel", r#"calcId="191029""#, &[zero][..], accepted),
        ("Excel, empty text", "", &[r#"<c t="str"><f>""</f><v></v></c>"#], accepted),
        ("a typed zero", pending, &["<c><v>0</v></c>"], accepted),
        ("results were stored", pending, &[zero, "<c><f>B1</f><v>4</v></c>"], Ok("data-cell-perhaps-uncalculated")),
        ("XlsxWriter", pending, &[zero], refused),
        ("XlsxWriter, by hand", r#"calcMode="manual" calcOnSave="0""#, &[zero], refused),
        ("XlsxWriter, empty text", pending, &[r#"<c t="str"><f>B1</f><v></v></c>"#], refused),
        ("a format that hides zero", pending, &[r#"<c s="1"><f>B1</f><v>0</v></c>"#], refused),
        ("openpyxl", pending, &["<c><f>B1</f><v/></c>"], refused),
        ("no result at all", "", &[r#"<c t="str"><f>B1</f></c>"#], refused),
    ] {
        let rows: String = cells.iter().map(|cell| format!("<row>{cell}</row>")).collect();
        let outcome = read(xlsx_calculated(calculation, &format!("{XLSX_HEADER}{rows}"), &["0;-0;;@"]), "part");
        let outcome = outcome.map(|read| notes(&read).concat()).map_err(|failure| failure.message.key());
        assert_eq!(outcome, expected.map(str::to_owned), "{why}");
    }
    let array = r#"<row><c t="str"><v>no</v></c><c t="str"><v>part</v></c></row>
        <row><c><f t="array" ref="A2:B2">C1:D1</f><v>0</v></c><c><v>0</v></c></row>"#;
    assert_eq!(refusal(xlsx_calculated(pending, array, &[]), "part").key(), "data-cell-uncalculated");
}

#[test]
fn a_total_is_known_by_its_table_or_its_formula_in_any_language() {
    assert_eq!(notes(&read(fixture("cases/total-row.xlsx"), "part").unwrap()), ["data-row-total"]);
    for (formula, is_total) in [("SUM(A2:A2)", true), ("SUBTOTAL(9,$A$2:$A$2)", true), ("SUM(B3:D3)", false)] {
        let rows = format!("{XLSX_HEADER}<row><c><v>4</v></c></row><row><c><f>{formula}</f><v>4</v></c></row>");
        assert_eq!(notes(&read(xlsx(&rows, &[]), "part").unwrap()) == ["data-row-total"], is_total, "{formula}");
    }
    let sum = r#"<t:table-row><t:table-cell t:formula="of:=SUM([.A1:.A1])" o:value="4"><x:p>4</x:p></t:table-cell></t:table-row>"#;
    assert_eq!(notes(&read(ods(sum), "part").unwrap()), ["data-row-total"]);
}

#[test]
fn parts_are_found_however_their_names_are_spelt() {
    let bytes = zipped(&[
        (r"XL\Workbook.xml", r#"<workbook><sheet name="Parts" r:id="a"/></workbook>"#),
        (r"XL\_rels\Workbook.xml.rels", r#"<Relationship Id="a" Type="x/worksheet" Target="../My%20Sheet.xml"/>"#),
        ("my sheet.XML", &format!("<worksheet>{XLSX_HEADER}<row><c><v>7</v></c></row></worksheet>")),
    ]);
    assert_eq!(rows(&read(bytes, "part").unwrap()), [["7"]]);
}

#[test]
fn an_odd_ods_cell_gives_its_value_or_the_true_cause() {
    for (attributes, inside, expected) in [
        (r#"o:value="4217""#, "<x:p>###</x:p>", Err("data-cell-too-narrow")),
        (r#"o:value-type="string""#, "<x:p>###</x:p>", Ok("###")),
        (r#"o:value="1.23456789012346E+018""#, "<x:p>1234567890123460000</x:p>", Err("data-cell-digits-lost")),
        (r#"o:value="1234567890123456789""#, "<x:p>1.23456789012346E+18</x:p>", Ok("1234567890123456789")),
        ("", "<x:h>PN-1</x:h>", Ok("PN-1")),
        ("", "<d:g><d:rect><x:p>a drawing</x:p></d:rect></d:g><x:p>PN-1</x:p>", Ok("PN-1")),
        (r#"o:time-value="PT14H30M00S""#, "", Ok("14:30:00")),
        (r#"o:date-value="2026-03-04T00:00:00""#, "", Ok("2026-03-04")),
        (r#"o:value-type="percentage" o:value="0.07""#, "", Ok("7%")),
        (r#"t:formula="of:=[.B1]" o:value="0""#, "", Err("data-cell-uncalculated")),
        (r#"t:formula="of:=[.B1]" o:value="0""#, "<x:p>0</x:p>", Ok("0")),
        (
            r#"t:formula="of:=1/0" o:value-type="string" c:value-type="error""#,
            "<x:p>エラー:532</x:p>",
            Err("data-cell-error"),
        ),
    ] {
        let outcome = read(
            ods(&format!("<t:table-row><t:table-cell {attributes}>{inside}</t:table-cell></t:table-row>")),
            "part",
        );
        let outcome = outcome.as_ref().map(|read| read.table.cell(0, 0)).map_err(|failure| failure.message.key());
        assert_eq!(outcome, expected, "{attributes} {inside}");
    }
    let locked = [
        ("content.xml", "\u{1}<noise"),
        ("META-INF/manifest.xml", "<m:file-entry><m:encryption-data/></m:file-entry>"),
    ];
    assert_eq!(refusal(zipped(&locked), "").key(), "data-workbook-password");
    assert_eq!(refusal(zipped(&[("content.xml", "<o:body><o:text/></o:body>")]), "").key(), "data-not-a-table");
}
