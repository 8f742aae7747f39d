//! A shop's price label, from a blank label and a workbook to five printed ones.

use std::path::Path;
use std::process::Command;

use eframe::egui::{Key, Modifiers};

use super::Window;
use super::design::{blank_label, draw};
use super::print::{export_pdf, read_pdf};
use crate::app::Pane;
use crate::job::inspect::recorded_runs;

fn add_formula(window: &mut Window, name: &str, expression: &str) {
    window.click("New formula");
    assert!(window.control("Formula of result").is_focused());
    window.fill("Formula of result", expression);
    window.click("Rename “result”");
    window.fill("Name", name);
    window.press(Modifiers::NONE, Key::Enter);
}

fn add_text(window: &mut Window, content: &str, from: (f64, f64), to: (f64, f64)) {
    draw(window, "Text", from, to);
    window.fill("Content", content);
}

#[cfg(target_os = "linux")]
#[test]
fn five_labels_of_one_product_are_printed_and_its_workbook_is_left_alone() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut window = blank_label();
    let products = std::fs::read(repository.join("tests/fixtures/tables/products.xlsx")).unwrap();
    let workbook = window.write("products.xlsx", &products);
    window.drop_file(&workbook);
    assert!(window.shows("30 rows"), "{:?}", window.texts());
    add_formula(&mut window, "Unit price", r#"TEXT({Price} / {Grams} * 1000, "0.00")"#);
    assert!(window.shows("33.33"), "the present row's value");
    add_formula(&mut window, "Best before", r#"TEXT(TODAY() + {Shelf days}, "YYYY-MM-DD")"#);

    window.show(Pane::Design);
    window.drop_file(&repository.join("assets/icon.png"));
    for (field, millimetres) in [("Width", "8"), ("Height", "8"), ("From the left", "48"), ("From the top", "2")] {
        window.fill(field, millimetres);
    }
    add_text(&mut window, "{Name}", (2.0, 2.0), (46.0, 7.0));
    add_text(&mut window, "${Price}", (38.0, 24.0), (57.0, 32.0));
    window.choose("Format of Price", "12.500");
    window.fill("Format of Price", "0.00");
    window.click("Raise the cents");
    add_text(&mut window, "{Unit price} a kg\nBy {Best before}", (2.0, 7.5), (46.0, 16.5));
    draw(&mut window, "EAN-13", (2.0, 17.0), (36.0, 38.0));
    window.fill("Data", "{EAN}");

    window.show(Pane::Data);
    window.choose("Column Price", "Sort from Z to A");
    window.click("Row 1");
    window.fill("Labels of row 1", "5");
    window.click("Print ticked rows…");
    window.fill("Date", "2027-12-20");
    let pdf = export_pdf(&mut window, "prices.pdf");

    let text = Command::new("pdftotext").arg(&pdf).arg("-").output().unwrap().stdout;
    let pages: Vec<String> = String::from_utf8(text)
        .unwrap()
        .split_terminator('\x0c')
        .map(|page| page.split_whitespace().collect())
        .collect();
    assert_eq!(pages.len(), 5);
    // 24.9 for 700 g, which keep 45 days.
    for part in ["Heatherhoney", "$2490", "35.57akg", "By2028-02-03"] {
        assert!(pages.iter().all(|page| page.contains(part)), "{part} in {pages:?}");
    }
    assert_eq!(read_pdf(&pdf), ["2000000000176"]);
    assert_eq!(recorded_runs(window.workspace().home()).unwrap()[0].labels, 5);
    assert_eq!(std::fs::read(workbook).unwrap(), products);
}
