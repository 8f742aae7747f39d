//! Checking a run and tuning a printer, in the Verify pane.

use std::io::Read;
use std::net::TcpListener;

use eframe::egui::{Key, Modifiers};

use super::Window;
use super::print::{export_pdf, read_pdf, rendered, with_template};
use super::window::key_event;
use crate::app::Pane;
use crate::app::actions::Update;
use crate::data::{Counter, Table};
use crate::i18n::{msg, tr};
use crate::job::Progress;
use crate::job::inspect::recorded_runs;
use crate::job::output::{Destination, Job, load_profile};
use crate::label::Stock;
use crate::label::fixtures::{code39, design};
use crate::run::Spec;
use crate::units::Size;

#[cfg(target_os = "linux")]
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
    window.click("Reprint failed and missing (1)…");
    window.click("Save as PDF…");
    let again = window.path("again.pdf");
    window.choose_file(&again);
    assert!(read_pdf(&again).contains(&"PN-004217;Hex bolt M4x10;L2612-07".to_owned()));
    assert!(
        window.shows("yet to be checked: 1") && !window.shows("Reprint failed and missing"),
        "{:?}",
        window.texts()
    );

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
    assert_eq!(recorded_runs(window.workspace().home()).unwrap().len(), 1);
}

#[test]
fn nothing_is_reprinted_before_a_preview_and_a_question() {
    let printer = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("socket://{}", printer.local_addr().unwrap());
    let (sender, jobs) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        for mut connection in printer.incoming().flatten() {
            let mut job = String::new();
            connection.read_to_string(&mut job).unwrap();
            if !job.is_empty() {
                sender.send(job.matches("^PQ").count()).unwrap();
            }
        }
    });
    let mut window = Window::new();
    let home = window.workspace().home().clone();
    let mut design = design([(code39("S{n}", 0.5), [10.0, 10.0, 70.0, 20.0])]);
    design.counters.push(Counter { width: 4, ..Counter::new("n") });
    let spec = Spec { copies: 20, ..Spec::new(&design, &Table::default()) };
    Job::new("serial", spec, Destination::printer(&home, &address).unwrap()).run(&home, &Progress::default()).unwrap();
    assert_eq!(jobs.recv(), Ok(20));

    window.show(Pane::Verify);
    window.click("Check a run");
    window.click("Check run 1");
    window.click("Reprint labels…");
    let shown = ["Preview of the reprint", "0001 – 0020", "printed before", "Print 20 labels again", &address];
    assert!(shown.iter().all(|part| window.shows(part)), "{:?}", window.texts());
    window.press(Modifiers::NONE, Key::Enter);
    window.click("Cancel");
    assert_eq!(recorded_runs(&home).unwrap().len(), 1);

    window.click("Reprint labels…");
    window.fill("Labels", "7, 21");
    assert!(window.shows("Print again") && !window.shows("Preview of the reprint"), "{:?}", window.texts());
    window.fill("Labels", "7, 9");
    window.click("Print 2 labels again");
    assert_eq!(jobs.recv(), Ok(2));
    assert!(window.shows("Reprinted as run 2") && window.shows("labels (2): 7, 9"), "{:?}", window.texts());
}

#[cfg(target_os = "linux")]
#[test]
fn a_reprint_begins_at_the_chosen_place_on_a_part_used_sheet() {
    let mut window = with_template("parts-a4");
    export_pdf(&mut window, "run.pdf");
    window.click("Check this run");
    window.click("Reprint labels…");
    window.fill("Labels", "3, 5");
    window.fill("Start at label", "24");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("2 labels on 2 pages"), "{:?}", window.texts());
    window.click("Save as PDF…");
    window.choose_file(&window.path("again.pdf"));
    let pages = std::process::Command::new("pdftotext").arg(window.path("again.pdf")).arg("-").output().unwrap().stdout;
    let labels = String::from_utf8(pages)
        .unwrap()
        .split_terminator('\u{c}')
        .map(|page| page.matches("PN-").count())
        .collect::<Vec<_>>();
    assert_eq!(labels, [1, 1], "the sheet's 24th place is its last");
}

#[test]
fn the_window_asks_before_the_numbers_of_a_lost_history_start_again() {
    for (answer, next) in [("Carry on after them", "00005"), ("Start again", "00001")] {
        let mut window = with_template("asset-tag");
        let home = window.workspace().home().clone();
        crate::store::Store::open(&home).unwrap().reserve([(&Counter::new("asset"), 4)], &Default::default()).unwrap();
        std::fs::remove_file(home.path().join("runs.sqlite")).unwrap();
        window.show(Pane::Print);
        window.click("Cancel");
        assert!(window.shows("00001–00004") && !window.shows(answer), "{:?}", window.texts());
        window.show(Pane::Design);
        window.show(Pane::Print);
        window.click(answer);
        assert!(window.shows(&format!("{next} – ")) && !window.shows("00001–00004"), "{:?}", window.texts());
    }
}

#[cfg(target_os = "linux")]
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
    window.apply(Update::Printer(Some("Office".to_owned())));
    window.settle();
    window.click("Save in the printer's profile");
    assert!(load_profile(window.workspace().home(), "Office").unwrap().unwrap().smallest_module.is_some());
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
    window.apply(Update::Printer(Some("Office".to_owned())));
    window.show(Pane::Verify);
    window.click("Tune-up");
    window.click("Measured");
    assert!(window.shows("Save in the printer's profile"));
    window.editor().edit(msg!("edit-stock"), |design| design.stock = Stock::roll(Size::mm(100.0, 150.0)));
    window.settle();
    assert!(!window.shows("Save in the printer's profile"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_tick_checks_the_whole_label_and_offers_to_reprint_a_blotted_one() {
    let mut window = with_template("stock-ru");
    let scan = rendered(&export_pdf(&mut window, "run.pdf"), "400");
    let mut label = image::open(&scan).unwrap().into_luma8();
    let right = label.width() - 20;
    label
        .enumerate_pixels_mut()
        .filter(|(x, y, _)| (right - 12..right).contains(x) && (20..32).contains(y))
        .for_each(|(_, _, grey)| grey.0 = [0]);
    label.save(&scan).unwrap();
    window.click("Check this run");
    window.click("Check the whole label");
    window.drop_file(&scan);
    assert!(window.shows("Misprinted: 1") && window.shows("Reprint failed and missing"), "{:?}", window.texts());
}

#[test]
fn the_list_of_runs_plots_a_printers_grades() {
    let mut window = Window::new();
    let store = crate::store::Store::open(window.workspace().home()).unwrap();
    let spec = Spec::new(&design([(code39("A1", 0.5), [10.0, 10.0, 70.0, 20.0])]), &Table::default());
    let run = crate::store::NewRun { labels: 1, destination: "zebra".into(), ..Default::default() };
    let seen = r#"{"seen":{"origin":"camera","labels":[{"label":0,"symbols":[{"grade":3.1}]}]}}"#;
    store.add_event(store.record_run(&run, &spec).unwrap(), &serde_json::from_str(seen).unwrap()).unwrap();
    window.show(Pane::Verify);
    window.click("Check a run");
    window.click("Printers’ grades over time");
    assert!(window.shows("Grades of zebra over time") && window.shows("Too few checks"), "{:?}", window.texts());
}
