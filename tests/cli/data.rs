//! Tables, from the file to the printed label.

use crate::designs::{roll, template, text, with_parts};
use crate::pictures::{parts_label, pdf_text, read_independently, render};
use crate::support::{Outcome, Sandbox, repository};

fn first_record(table: &[u8]) -> Option<String> {
    let sandbox = with_parts(0);
    sandbox.write("table.csv", table);
    sandbox.run(&["export", "parts.label", "--data", "table.csv", "-o", "a.pdf"]).with_status(0);
    read_independently(&parts_label(&render(&sandbox, "a.pdf", 300)[0], 0, 300))[0].clone()
}

#[cfg(target_os = "linux")]
#[test]
fn a_byte_order_mark_does_not_hide_the_first_column() {
    assert_eq!(first_record(b"\xEF\xBB\xBFpart,name,lot\nPN-1,Bolt,L1\n").unwrap(), "PN-1;Bolt;L1");
}

#[cfg(target_os = "linux")]
#[test]
fn windows_1251_with_semicolons_prints_in_cyrillic() {
    assert_eq!(first_record(b"part;name;lot\r\nPN-1;\xD8\xE0\xE9\xE1\xE0;L1\r\n").unwrap(), "PN-1;Шайба;L1");
}

#[cfg(target_os = "linux")]
#[test]
fn quoted_cells_and_backslashes_print_as_they_are() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(80.0, 30.0, &[([2.0, 2.0, 76.0, 26.0], &text("{a}\n{b}"))]));
    sandbox.write("a.csv", "a,b\n\"Pipe, steel\n3/4\"\"\",C:\\new\n");
    sandbox.run(&["export", "a.label", "--data", "a.csv", "-o", "a.pdf"]).with_status(0);
    assert_eq!(pdf_text(&sandbox, "a.pdf").trim(), "Pipe, steel\n3/4\"\nC:\\new");
}

#[test]
fn a_missing_column_is_named_and_nothing_is_written() {
    let sandbox = with_parts(0);
    sandbox.write("parts.csv", "part,name\nPN-1,Bolt\n");
    let Outcome { status, stdout, stderr } = sandbox.run(&["export", "parts.label", "-o", "a.pdf"]);
    assert!(status != 0 && (stdout + &stderr).contains("lot") && !sandbox.path("a.pdf").exists());
}

#[cfg(target_os = "linux")]
#[test]
fn a_counter_never_gives_a_number_twice_even_to_copies_running_at_once() {
    let sandbox = Sandbox::new();
    sandbox.write("tag.label", template("asset-tag"));
    let names = ["a.pdf", "b.pdf", "c.pdf"];
    std::thread::scope(|scope| {
        for name in names {
            let sandbox = &sandbox;
            scope.spawn(move || sandbox.run(&["export", "tag.label", "--rows", "3", "-o", name]).with_status(0));
        }
    });
    let texts = names.map(|name| pdf_text(&sandbox, name));
    for serial in ["00001", "00002", "00003"] {
        assert_eq!(texts.iter().filter(|text| text.contains(serial)).count(), 1, "{serial} in {texts:?}");
    }
}

/// Exports a label of `object` for each row, with the system set to `locale`.
fn export(object: &str, table: &[u8], locale: &str) -> (Sandbox, Outcome) {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(80.0, 30.0, &[([2.0, 2.0, 76.0, 26.0], object)]));
    sandbox.write("table", table);
    let mut command = sandbox.labelproof();
    command.env("LC_ALL", locale).env_remove("LANGUAGE");
    let outcome =
        Outcome::of(command.args(["--language", "en", "export", "a.label", "--data", "table", "-o", "a.pdf"]));
    (sandbox, outcome.with_status(0))
}

fn case(name: &str) -> Vec<u8> {
    std::fs::read(repository(&format!("tests/fixtures/cases/{name}"))).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn a_workbooks_numbers_take_the_marks_of_the_systems_region() {
    for (locale, expected) in
        [("uk_UA.UTF-8", "[1,299][1 299]"), ("fr_FR@euro", "[1,299][1 299]"), ("it_IT", "[1,299][1.299]")]
    {
        let (sandbox, _) = export(&text("[{name}]"), &case("region.xlsx"), locale);
        let printed = pdf_text(&sandbox, "a.pdf").replace(['\n', '\x0c'], "");
        assert!(printed.starts_with(expected), "{locale}: {printed}");
    }
}

#[test]
fn a_guessed_encoding_is_shown_beside_the_others() {
    let (_, outcome) = export(&text("{name}"), &case("polish-1250.csv"), "C");
    assert!(outcome.stderr.contains("Nakrętka") && outcome.stderr.contains("Nakrêtka"), "{}", outcome.stderr);
}

#[test]
fn an_unseen_character_in_a_symbol_is_named() {
    let symbol = "[object.symbol]\ncontent = \"{part}\"\n[object.symbol.options]\nsymbology = \"pdf417\"";
    let (_, Outcome { stdout, stderr, .. }) = export(symbol, &case("invisible.csv"), "C");
    assert!(format!("{stdout}{stderr}").contains("U+200B"), "{stdout}{stderr}");
}
