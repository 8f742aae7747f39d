//! Marking codes, from the operator's file to the list of those that passed.

use std::fs;

use image::imageops;
use rxing::BarcodeFormat;
use serde_json::json;

use crate::designs::template;
use crate::pictures::{blank, read_by_rxing, render, scanned, turned};
use crate::runs::summary;
use crate::support::Sandbox;

fn codes() -> [String; 3] {
    let signature = "dGVz/+".repeat(7) + "A=";
    ["5\"a,b;c(21)%'", "5\"\"<GS>91=93_", "5abcdefghijkl"]
        .map(|serial| format!("010460123456789321{serial}\x1d91EE10\x1d92{signature}"))
}

/// With the codes exported as run 1.
fn printed() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("item.label", template("marked-item"));
    sandbox.write("codes.csv", format!("\u{feff}{}\r\n", codes().join("\r\n")));
    sandbox.run(&["export", "item.label", "--data", "codes.csv", "--dpi", "300", "-o", "run.pdf"]).with_status(0);
    sandbox
}

#[cfg(target_os = "linux")]
#[test]
fn codes_are_printed_as_issued_and_only_once() {
    let sandbox = printed();
    for (page, code) in render(&sandbox, "run.pdf", 300).iter().zip(codes()) {
        let symbol = imageops::crop_imm(page, 24, 24, 306, 306).to_image();
        assert_eq!(read_by_rxing(&symbol, BarcodeFormat::DATA_MATRIX).unwrap().trim_start_matches('\x1d'), code);
    }
    sandbox.write("again.txt", &codes()[1]);
    let again = sandbox.run(&["check", "item.label", "--data", "again.txt", "--json"]).with_status(1);
    assert_eq!(again.json_lines()[0]["findings"][0]["fault"], "code_used");
    sandbox.run(&["export", "item.label", "--data", "again.txt", "-o", "again.pdf"]).with_status(1);
    sandbox.run(&["runs", "reprint", "1", "--labels", "2", "-o", "again.pdf"]).with_status(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_check_lists_the_codes_that_it_has_seen_once_on_paper() {
    let sandbox = printed();
    let pages = render(&sandbox, "run.pdf", 600);
    for (name, labels, degrees) in [("first.pgm", [0, 2], 93.0), ("second.pgm", [2, 2], -4.0)] {
        let mut sheet = blank(pages[0].width(), 2 * pages[0].height());
        for (label, slot) in labels.into_iter().zip(0..) {
            imageops::replace(&mut sheet, &pages[label], 0, slot * i64::from(pages[0].height()));
        }
        scanned(&turned(&sheet, degrees, (2100, 2100)), 1).save(sandbox.path(name)).unwrap();
    }
    let listed = || fs::read_to_string(sandbox.path("passed.txt")).unwrap();
    let run =
        summary(&sandbox.run(&["verify", "first.pgm", "--run", "1", "--codes", "passed.txt", "--json"]).with_status(1));
    assert_eq!([&run["missing"], &run["marking_codes"]], [&json!([2]), &json!({"expected": 3, "passed": 2})]);
    assert_eq!(listed(), format!("{}\n{}\n", codes()[0], codes()[2]));

    sandbox.run(&["verify", "second.pgm", "--run", "1"]).with_status(1);
    sandbox.run(&["runs", "report", "1", "--codes", "passed.txt"]).with_status(1);
    assert_eq!(listed(), format!("{}\n", codes()[0]), "a code on several labels is not fit to report");
}
