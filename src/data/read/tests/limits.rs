use super::*;
use crate::data::limits::*;

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let text_cell = |reference: &str, text: &str| format!(r#"<c r="{reference}" t="str"><v>{text}</v></c>"#);
    let filled = |attributes: &str, text: &str| format!("<t:table-cell {attributes}><x:p>{text}</x:p></t:table-cell>");
    let repeated =
        |rows: usize, cells: &str| format!(r#"<t:table-row t:number-rows-repeated="{rows}">{cells}</t:table-row>"#);
    let long = "x".repeat(MAX_CELL_CHARACTERS);
    for (why, bytes, key, limit) in [
        (
            "a 50 MB cell",
            format!("part\n{}", "x".repeat(50_000_000)).into_bytes(),
            "data-cell-too-long",
            MAX_CELL_CHARACTERS,
        ),
        ("columns", "a,".repeat(MAX_COLUMNS + 1).into_bytes(), "data-too-many-columns", MAX_COLUMNS),
        (
            "a far column",
            xlsx(&format!("<row>{}</row>", text_cell("XFD1", "a")), &[]),
            "data-too-many-columns",
            MAX_COLUMNS,
        ),
        (
            "a long cell",
            xlsx(&format!("<row>{}</row>", text_cell("A1", &long.repeat(9))), &[]),
            "data-cell-too-long",
            MAX_CELL_CHARACTERS,
        ),
        ("nesting", xlsx(&"<a>".repeat(5000), &[]), "data-workbook-too-deep", MAX_XML_DEPTH),
        ("endless rows", ods(&repeated(usize::MAX, &filled("", "a"))), "data-too-many-rows", MAX_ROWS),
        (
            "endless cells",
            ods(&repeated(900_000, &filled(r#"t:number-columns-repeated="900""#, "a"))),
            "data-too-many-cells",
            MAX_CELLS,
        ),
        ("endless text", ods(&repeated(20_000, &filled("", &long))), "data-too-much-text", MAX_TEXT_BYTES / 1_000_000),
        ("sheets", ods(&"</t:table><t:table>".repeat(MAX_SHEETS)), "data-too-many-sheets", MAX_SHEETS),
    ] {
        let message = refusal(bytes, "");
        assert!(message.key() == key && message.to_string().contains(&limit.to_string()), "{why}: {message}");
    }
    assert_eq!(rows(&read(format!("part\n{long}"), "").unwrap()), [[long]]);
}

#[test]
fn cells_far_apart_cost_nothing() {
    let far = r#"<row r="1048576"><c r="ALL1048576"><v>7</v></c><c r="XFD1048576" s="0"/></row>"#;
    assert_eq!(rows(&read(xlsx(&format!("{XLSX_HEADER}{far}"), &[]), "part").unwrap()), [["", "7"]]);
    let blank = r#"<t:table-row t:number-rows-repeated="999999999999"><t:table-cell t:number-columns-repeated="99999999999"/></t:table-row>"#;
    let last = "<t:table-row><t:table-cell><x:p>7</x:p></t:table-cell></t:table-row>";
    assert_eq!(rows(&read(ods(&format!("{blank}{last}{blank}")), "part").unwrap()), [["7"]]);
}

/// A `content.xml` of 420 MB of comments, made of one deflated megabyte over and over, that claims `size`.
fn zip_bomb(size: u32) -> Vec<u8> {
    let mut packer = flate2::write::DeflateEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(format!("<!--{}-->", " ".repeat(1_000_000)).as_bytes()).unwrap();
    packer.flush().unwrap();
    let packed = [packer.get_ref().repeat(420), vec![1, 0, 0, 0xFF, 0xFF]].concat();
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("content.xml", stored).unwrap();
    zip.write_all(&packed).unwrap();
    let mut bytes = zip.finish().unwrap().into_inner();
    let directory = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for method in [8, directory + 10] {
        bytes[method] = 8;
        bytes[method + 14..method + 18].copy_from_slice(&size.to_le_bytes());
    }
    bytes
}

#[test]
fn a_zip_bomb_is_refused_whatever_size_it_claims() {
    assert_eq!(refusal(zip_bomb(420_002_940), "").key(), "data-workbook-too-large");
    assert!(refusal(zip_bomb(1000), "").key().starts_with("data-workbook-"));
}

#[test]
fn a_cut_workbook_is_refused_and_not_read_in_part() {
    let whole = xlsx(XLSX_HEADER, &[]);
    assert_eq!(refusal(&whole[..whole.len() - 40], "").key(), "data-workbook-damaged");
    assert_eq!(refusal(zipped(&[("content.xml", "<a><t:table><t:table-row>")]), "").key(), "data-workbook-damaged");
    assert_eq!(refusal(zipped(&[("notes.txt", "hello")]), "").key(), "data-not-a-table");
}
