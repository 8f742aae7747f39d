//! Typing a symbol's data and choosing its options, through to the exported file.

use eframe::egui::{Key, Modifiers};

use super::design::{blank_label, draw};
use super::print::{export_pdf, read_pdf};
use crate::label::{Content, Kind};

#[cfg(target_os = "linux")]
#[test]
fn typed_data_and_chosen_options_reach_the_exported_pdf() {
    let mut window = blank_label();
    draw(&mut window, "PDF417", (3.0, 3.0), (52.0, 27.0));
    window.fill("Data", "Шайба ø8");
    let automatic = window.app().design.preview().label.page.clone();
    window.fill("Error correction", "4");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.app().design.preview().label.page != automatic);
    assert!(matches!(window.design().objects[0].kind, Kind::Symbol(_)));
    let pdf = export_pdf(&mut window, "a.pdf");
    assert_eq!(read_pdf(&pdf), ["Шайба ø8"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_character_that_code_39_lacks_is_named_with_its_remedy() {
    let mut window = blank_label();
    draw(&mut window, "Code 39", (3.0, 3.0), (52.0, 20.0));
    window.fill("Data", "KIT*42");
    assert!(
        window.texts().iter().any(|text| text.contains('*') && text.contains("position 4")),
        "{:?}",
        window.texts()
    );
    window.click("Turn on Full ASCII");
    assert_eq!(read_pdf(&export_pdf(&mut window, "a.pdf")), ["KIT/J42"]);
}

#[test]
fn a_new_symbol_s_sample_follows_its_kind_and_a_wrong_check_digit_is_named() {
    let mut window = blank_label();
    draw(&mut window, "EAN-8", (3.0, 3.0), (52.0, 27.0));
    window.click("Kind");
    window.click("EAN-13");
    let Kind::Symbol(symbol) = &window.design().objects[0].kind else { panic!("no symbol") };
    assert_eq!(symbol.content, Content::Text("9521234567899".into()));
    window.fill("Data", "5012345678901");
    assert!(window.texts().iter().any(|text| text.contains("should end in 0")), "{:?}", window.texts());
}
