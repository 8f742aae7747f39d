//! Checking a run and tuning a printer, in the Verify pane.

use eframe::egui::{Key, Modifiers};

use super::Window;
use super::print::{export_pdf, read_pdf, rendered, with_template};
use super::window::key_event;
use crate::app::Pane;
use crate::i18n::{msg, tr};
use crate::job::inspect::recorded_runs;
use crate::job::output::load_profile;
use crate::label::Stock;
use crate::units::Size;

#[test]
fn a_run_is_checked_from_a_scan_taken_up_again_reprinted_and_deleted() {
    let mut window = with_template("parts-a4");
    let scan = rendered(&export_pdf(&mut window, "run.pdf"), "300");
    let mut sheet = image::open(&scan).unwrap().into_luma8();
    sheet.enumerate_pixels_mut().filter(|(x, y, _)| *x < 826 && *y < 440).for_each(|(_, _, grey)| grey.0 = [255]);
    sheet.save(&scan).unwrap();
    window.click("Check this run");
    window.click("Content only");
    window.drop_file(&scan);
    assert!(window.shows("23 of 24"), "{:?}", window.texts());

    let mut window = window.another(None);
    window.show(Pane::Verify);
    window.click("Check a run");
    window.click("Check run 1");
    assert!(window.shows("23 of 24"), "{:?}", window.texts());
    window.click("Reprint failed and missing (1)");
    let again = window.path("again.pdf");
    window.choose_file(&again);
    assert!(read_pdf(&again).contains(&"PN-004217;Hex bolt M4x10;L2612-07".to_owned()));

    for line in ["PN-004217;Hex bolt M4x10;L2612-07", "PN-004217"] {
        window.fill("Handheld scanner", line);
        window.press(Modifiers::NONE, Key::Enter);
    }
    assert!(window.shows("24 of 24. The run is complete"), "{:?}", window.texts());
    window.choose("Report", "CSV");
    let report = window.path("report.csv");
    window.choose_file(&report);
    assert_eq!(std::fs::read_to_string(report).unwrap().lines().count(), 25);

    window.click("Back to the list of runs");
    window.click("Delete run 2");
    window.click("Delete");
    assert_eq!(recorded_runs(&window.shared().home).unwrap().len(), 1);
}

#[test]
fn the_tune_up_saves_what_the_test_page_shows() {
    let mut window = Window::new();
    window.show(Pane::Verify);
    window.click("Tune-up");
    window.choose("Paper", "A4");
    window.click("Save it as PDF…");
    let page = window.path("page.pdf");
    window.choose_file(&page);
    let mut scan = image::imageops::blur(&image::open(rendered(&page, "600")).unwrap().into_luma8(), 0.7);
    scan.iter_mut().for_each(|grey| *grey = 40 + *grey / 4 * 3 + fastrand::u8(..3));
    scan.save(window.path("scan.pgm")).unwrap();
    window.drop_file(&window.path("scan.pgm"));
    assert!(window.shows("bars grow by"), "{:?}", window.texts());
    window.shared().printer = Some("Office".to_owned());
    window.settle();
    window.click("Save in the printer's profile");
    assert!(load_profile(&window.shared().home, "Office").unwrap().unwrap().smallest_module.is_some());
}

#[test]
fn a_test_page_holds_the_window_open_and_is_finished_whichever_pane_shows() {
    let mut window = Window::new();
    window.show(Pane::Verify);
    window.click("Tune-up");
    window.choose("Paper", "A4");
    window.click("Save it as PDF…");
    window.show(Pane::Design);
    let page = window.path("page.pdf");
    window.fill(&tr!("widget-file-path"), page.to_str().unwrap());
    window.harness.input_mut().events.push(key_event(Key::Enter, true));
    window.harness.step();
    assert!(window.app().documents.printing);
    window.settle();
    assert!(page.exists() && window.shows("page.pdf") && !window.app().documents.printing, "{:?}", window.texts());
}

#[test]
fn what_the_ruler_measured_is_dropped_when_the_design_takes_another_stock() {
    let mut window = with_template("parts-a4");
    window.shared().printer = Some("Office".to_owned());
    window.show(Pane::Verify);
    window.click("Tune-up");
    window.click("Measured");
    assert!(window.shows("Save in the printer's profile"));
    window.shared().editor.edit(msg!("edit-stock"), |design| design.stock = Stock::roll(Size::mm(100.0, 150.0)));
    window.settle();
    assert!(!window.shows("Save in the printer's profile"));
}
