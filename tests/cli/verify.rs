//! Grading pictures of symbols that Zint drew.

use crate::pictures::{blank, pdf_text, turned, zint};
use crate::support::Sandbox;

/// A Code 39 whose paper and ink have these reflectances, of 255.
fn printed(paper: u32, ink: u32) -> Sandbox {
    let sandbox = Sandbox::new();
    let mut picture = turned(&zint(&sandbox, "CODE39", "A1", 8, &[]), 1.0, (900, 600));
    picture.iter_mut().for_each(|value| *value = (ink + u32::from(*value) * (paper - ink) / 255) as u8);
    picture.save(sandbox.path("a.png")).unwrap();
    sandbox
}

#[cfg(target_os = "linux")]
#[test]
fn low_contrast_is_measured_and_fails_a_higher_minimum() {
    let sandbox = printed(153, 36);
    let verified = sandbox.run(&["verify", "a.png", "--linear", "--json"]).with_status(0);
    let symbol = &verified.json_lines()[0]["symbols"][0];
    let contrast = symbol["parameters"]["symbol_contrast"]["value"].as_f64().unwrap();
    assert!((contrast - 0.46).abs() < 0.01, "{symbol}");
    assert!((symbol["grade"].as_f64().unwrap() - 2.4).abs() < 0.11, "{symbol}");
    sandbox.run(&["verify", "a.png", "--linear", "--min-grade", "3"]).with_status(1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_report_that_opens_on_a_pass_says_that_others_failed() {
    let sandbox = printed(220, 15);
    sandbox.run(&["verify", "a.png", "absent.png", "--linear", "--report", "a.pdf"]).with_status(2);
    let report = pdf_text(&sandbox, "a.pdf");
    assert!(report.split('\x0c').next().unwrap().contains("Passed: 1 of 2"), "{report}");
}

#[cfg(target_os = "linux")]
#[test]
fn the_report_holds_the_data_and_the_operator_as_text() {
    let sandbox = printed(220, 15);
    sandbox.run(&["verify", "a.png", "--linear", "--report", "a.pdf", "--operator", "Смена (2)"]).with_status(0);
    let report = pdf_text(&sandbox, "a.pdf");
    assert!(["A1", "Смена (2)", "Decodability"].iter().all(|part| report.contains(part)), "{report}");
}

#[test]
fn a_picture_with_no_symbol_fails() {
    let sandbox = Sandbox::new();
    blank(300, 200).save(sandbox.path("a.png")).unwrap();
    assert!(!sandbox.run(&["verify", "a.png", "--min-grade", "0"]).with_status(1).stderr.is_empty());
}
