//! A GS1 logistics run, from an empty label to its check.

use std::path::{Path, PathBuf};
use std::process::Command;

use eframe::egui::{Key, Modifiers};

use super::Window;
use super::design::draw;
use super::print::{export_pdf, read_pdf};
use crate::app::Pane;
use crate::data::Table;
use crate::label::{Content, Design, Kind, Stock};
use crate::units::Size;

fn with_rows() -> Window {
    let rows = [["9506000134352", "31.12.2027", "48"], ["9506000164960", "2028-03-15", "12"]];
    let sample = Table::from_rows(["GTIN", "Best before", "Count"], rows).unwrap();
    let mut window = Window::new();
    window.editor().replace(Design { sample, ..Design::new(Stock::roll(Size::mm(130.0, 90.0))) });
    window.settle();
    window
}

fn add_symbol(window: &mut Window, top: f64) {
    draw(window, "Code 128", (3.0, top), (127.0, top + 39.0));
    window.click("GS1-128");
    window.choose("GS1 use", "Logistics");
    window.click("Remove (01)");
}

fn add_identifier(window: &mut Window, query: &str) {
    window.click("Add an identifier");
    window.fill("Search by name or number", query);
    window.press(Modifiers::NONE, Key::Enter);
}

fn contents(window: &Window) -> Vec<&str> {
    let symbols = window.design().objects.iter().filter_map(|object| match &object.kind {
        Kind::Symbol(symbol) => Some(&symbol.content),
        _ => None,
    });
    symbols.filter_map(|content| if let Content::Text(text) = content { Some(text.as_str()) } else { None }).collect()
}

/// Poppler's drawing of each page, as a PNG that states this resolution.
fn scans(pdf: &Path, name: &str) -> [PathBuf; 2] {
    let start = pdf.with_file_name(name);
    assert!(
        Command::new("pdftoppm").args(["-gray", "-png", "-r", "300"]).arg(pdf).arg(start).status().unwrap().success()
    );
    [1, 2].map(|page| pdf.with_file_name(format!("{name}-{page}.png")))
}

#[cfg(target_os = "linux")]
#[test]
fn a_logistics_run_is_designed_printed_scanned_and_checked_as_complete() {
    let mut window = with_rows();
    add_symbol(&mut window, 3.0);
    for (query, ai, column) in
        [("gtin inside", "02", "{GTIN}"), ("best before", "15", "{Best before}"), ("37", "37", "{Count}")]
    {
        add_identifier(&mut window, query);
        window.choose(&format!("Fill ({ai}) from a column, a date or a counter"), column);
    }
    assert!(
        ["(02)09506000134352", "(15)271231", "needs (00)"].iter().all(|part| window.shows(part)),
        "{:?}",
        window.texts()
    );

    add_symbol(&mut window, 47.0);
    add_identifier(&mut window, "sscc");
    window.click("Make it from a counter");
    assert!(window.shows("company prefix is missing"), "{:?}", window.texts());
    window.fill("Company prefix", "0614141");
    assert_eq!(contents(&window), ["(02){GTIN}(15){Best before}(37){Count}", "(00)00614141<pad>{SSCC}<check>"]);

    let pdf = export_pdf(&mut window, "run.pdf");
    let read = read_pdf(&pdf).join(" ");
    assert!(read.contains("00006141410000000012") && read.contains("0209506000134352152712313748"), "{read}");
    window.click("Check this run");
    window.drop_files(&scans(&pdf, "scan"));
    assert!(window.shows("2 of 2. The run is complete"), "{:?}", window.texts());
}

#[cfg(target_os = "linux")]
#[test]
fn the_verify_pane_shows_fields_and_holds_a_symbol_against_the_chosen_use() {
    let mut window = Window::new();
    let picture = window.path("small.png");
    let data = ["-b", "GS1_128", "--quietzones", "--scale=2", "-d", "[01]09506000134352[17]271231", "-o"];
    assert!(Command::new("zint").args(data).arg(&picture).status().unwrap().success());
    window.show(Pane::Verify);
    window.drop_file(&picture);
    window.choose("GS1 use", "Retail till");
    assert!(window.shows("This kind of symbol is not accepted"), "{:?}", window.texts());
    window.choose("GS1 use", "Logistics");
    assert!(window.shows("The size was not checked"), "{:?}", window.texts());
    window.click("Details and settings");
    window.click("Data");
    assert!(window.shows("(17) Expiry date") && window.shows("2027-12-31"), "{:?}", window.texts());
}
