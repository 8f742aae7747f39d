//! Files as people save them, and files that no one should.

mod codes;
mod formats;
mod limits;
mod text;
mod workbooks;

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::data::Region;

fn region(name: &str) -> Region {
    name.parse().unwrap()
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)).unwrap()
}

pub fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

/// Texts made of the pieces that stand between bars.
fn pieces(list: &'static str) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(Vec::from_iter(list.split('|'))), 0..12)
        .prop_map(|pieces| pieces.concat())
}

fn read_with(bytes: impl AsRef<[u8]>, options: &TableOptions, wanted: &str) -> Result<ReadTable, Failure> {
    let wanted: Vec<_> = wanted.split_whitespace().map(str::to_owned).collect();
    read_table_bytes(
        bytes.as_ref(),
        &options.or(&TableOptions { region: Some(Region::ISO), ..Default::default() }),
        &wanted,
    )
}

fn read(bytes: impl AsRef<[u8]>, wanted: &str) -> Result<ReadTable, Failure> {
    read_with(bytes, &TableOptions::default(), wanted)
}

fn rows(read: &ReadTable) -> Vec<Vec<&str>> {
    (0..read.table.row_count()).map(|row| read.table.row(row).collect()).collect()
}

fn notes(read: &ReadTable) -> Vec<&str> {
    read.notes.iter().map(Message::key).collect()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>, wanted: &str) -> Message {
    read(bytes, wanted).unwrap_err().message
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// One sheet whose style `n` has the `n`-th of `codes`, counting from 1.
fn xlsx(rows: &str, codes: &[&str]) -> Vec<u8> {
    xlsx_calculated("", rows, codes)
}

fn xlsx_calculated(calculation: &str, rows: &str, codes: &[&str]) -> Vec<u8> {
    let escape = |code: &str| code.replace('"', "&quot;").replace('<', "&lt;");
    let formats =
        codes.iter().zip(164..).map(|(code, id)| format!(r#"<numFmt numFmtId="{id}" formatCode="{}"/>"#, escape(code)));
    let styles = (164..164 + codes.len()).map(|id| format!(r#"<xf numFmtId="{id}"/>"#));
    let (formats, styles): (String, String) = (formats.collect(), styles.collect());
    zipped(&[
        (
            "xl/workbook.xml",
            &format!(r#"<workbook><sheets><sheet name="Parts" r:id="a"/></sheets><calcPr {calculation}/></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            r#"<Relationships><Relationship Id="a" Type="x/worksheet" Target="sheet.xml"/>
               <Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/></Relationships>"#,
        ),
        (
            "xl/styles.xml",
            &format!("<styleSheet><numFmts>{formats}</numFmts><cellXfs><xf/>{styles}</cellXfs></styleSheet>"),
        ),
        ("xl/sheet.xml", &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

const XLSX_HEADER: &str = r#"<row><c t="inlineStr"><is><t>part</t></is></c></row>"#;

fn ods(rows: &str) -> Vec<u8> {
    let header = "<t:table-row><t:table-cell><x:p>part</x:p></t:table-cell></t:table-row>";
    zipped(&[(
        "content.xml",
        &format!(r#"<o:spreadsheet><t:table t:name="Parts">{header}{rows}</t:table></o:spreadsheet>"#),
    )])
}
