//! Scans as PDF and as TIFF, of one page or many, through each command that takes pictures.

use std::fs;
use std::process::Stdio;

use image::imageops;
use serde_json::{Value, json};
use wait4::Wait4;

use crate::designs::{code39, roll};
use crate::pictures::{blank, pdf_text, zint};
use crate::runs::summary;
use crate::support::{Outcome, Sandbox, repository, texts_read};

fn with_fixtures(paths: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for path in paths {
        let source = repository("tests/fixtures").join(path);
        sandbox.write(source.file_name().unwrap().to_str().unwrap(), fs::read(&source).unwrap());
    }
    sandbox
}

fn column(lines: &[Value], field: &str) -> Value {
    lines.iter().map(|line| line[field].clone()).collect()
}

#[test]
fn files_as_scanners_and_cameras_save_them_are_read() {
    let label = ["PN-001", "PN-001;Hex bolt M4x10;L2612-07"];
    for (name, expected) in [
        ("tiff-group3.tif", &label[..]),
        ("tiff-group4-lsb.tif", &label),
        ("tiff-jpeg-colour.tif", &label),
        ("scan.pdf", &label),
        ("ten-bit.png", &["BIN-0417"]),
        ("white-on-clear.png", &["BIN-0417"]),
    ] {
        let lines =
            with_fixtures(&[&format!("cases/{name}")]).run(&["decode", name, "--json"]).with_status(0).json_lines();
        let mut texts = texts_read(&lines[0]);
        texts.sort();
        assert_eq!(texts, expected, "{name}");
        assert!(lines.len() == 1 && lines[0].get("page").is_none(), "{name}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn screen_captures_of_one_pixel_to_a_module_are_read() {
    let sandbox = with_fixtures(&["cases/pdf417-one-pixel.png"]);
    let read = sandbox.run(&["decode", "pdf417-one-pixel.png"]).with_status(0);
    assert_eq!((read.stdout.trim_end(), read.stderr.as_str()), ("4217".repeat(35).as_str(), ""));
    for (kind, flags) in [("PDF417", &["--rotate=90"][..]), ("PDF417COMP", &[]), ("PDF417", &["--reverse"])] {
        let (symbol, mut screen) = (zint(&sandbox, kind, "PN-17;Hex bolt", 1, flags), blank(800, 600));
        imageops::replace(&mut screen, &symbol, 301, 200);
        screen.save(sandbox.path("screen.png")).unwrap();
        let line = sandbox.run(&["decode", "screen.png", "--json"]).with_status(0).json_lines().remove(0);
        assert_eq!(texts_read(&line), ["PN-17;Hex bolt"], "{kind} {flags:?}");
        assert_eq!(line["symbols"][0]["compact"], kind == "PDF417COMP");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_pdf_scan_is_graded_exactly_as_the_picture_that_poppler_takes_out_of_it() {
    let sandbox = with_fixtures(&["cases/scan.pdf"]);
    Outcome::of(sandbox.command("pdfimages").args(["-j", "scan.pdf", "image"])).with_status(0);
    let of_pdf = sandbox.run(&["verify", "scan.pdf", "--json"]).json_lines().remove(0);
    let of_jpeg = sandbox.run(&["verify", "image-000.jpg", "--dpi", "600", "--json"]).json_lines().remove(0);
    assert_eq!(of_pdf["settings"]["dpi"], 600.0);
    assert_eq!((texts_read(&of_pdf).len(), &of_pdf["symbols"]), (2, &of_jpeg["symbols"]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_bad_second_page_fails_the_file_and_is_named_everywhere() {
    let sandbox = with_fixtures(&["cases/three-pages.tif"]);
    let lines = sandbox.run(&["verify", "three-pages.tif", "--json", "--report", "r.json"]).with_status(1).json_lines();
    let report: Value = serde_json::from_slice(&fs::read(sandbox.path("r.json")).unwrap()).unwrap();
    for lines in [&lines, report["pictures"].as_array().unwrap()] {
        assert_eq!([column(lines, "page"), column(lines, "passed")], [json!([1, 2, 3]), json!([true, false, true])]);
    }
    let in_words = sandbox.run(&["verify", "three-pages.tif", "--report", "r.pdf"]).with_status(1).stdout;
    assert!([in_words, pdf_text(&sandbox, "r.pdf")].iter().all(|text| text.contains("three-pages.tif, page 2")));
}

#[test]
fn lost_pages_show_in_the_status_of_each_command_and_spare_the_others() {
    let sandbox = with_fixtures(&["cases/three-pages.tif"]);
    sandbox.write("cut.tif", &fs::read(sandbox.path("three-pages.tif")).unwrap()[..100_000]);
    for command in ["decode", "verify"] {
        let outcome = sandbox.run(&[command, "cut.tif", "--json"]).with_status(2);
        let lines = outcome.json_lines();
        assert_eq!(column(&lines, "page"), json!([1, 2, 3]));
        assert!(!texts_read(&lines[0]).is_empty() && lines[2]["error"].is_string(), "{outcome:?}");
    }
    let tuned = sandbox.run(&["tune", "measure", "cut.tif", "--save", "Office"]).with_status(2);
    assert!(tuned.stderr.contains("no page 3") && sandbox.run(&["profile", "list"]).stdout.is_empty(), "{tuned:?}");
}

#[test]
fn our_own_pdf_is_graded_on_the_printers_dots_like_our_own_png() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(50.0, 20.0, &[([2.0, 3.0, 46.0, 14.0], &code39("PN-17", 0.25))]));
    for dpi in ["203", "300"] {
        let [of_pdf, of_png] = ["a.pdf", "a.png"].map(|name| {
            sandbox.run(&["export", "a.label", "--dpi", dpi, "-o", name]).with_status(0);
            let line = sandbox.run(&["verify", name, "--json"]).with_status(0).json_lines().remove(0);
            ["text", "grade", "corners", "basis"].map(|field| line["symbols"][0][field].clone())
        });
        assert_eq!(of_pdf, of_png, "{dpi}");
    }
}

#[test]
fn in_a_run_check_each_page_is_a_scan_of_its_own_even_if_they_are_drawn_alike() {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", roll(50.0, 20.0, &[([2.0, 3.0, 46.0, 14.0], &code39("PN-17", 0.25))]));
    sandbox.run(&["export", "a.label", "--copies", "3", "--dpi", "300", "--record", "-o", "a.pdf"]).with_status(0);
    for why in ["the first time", "the same file counts once"] {
        let run = summary(&sandbox.run(&["verify", "a.pdf", "--run", "1", "--content-only", "--json"]).with_status(0));
        assert_eq!(json!([run["expected"], run["seen"], run["duplicated"]]), json!([3, 3, []]), "{why}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_json_report_of_many_files_needs_no_more_memory_than_one_of_few() {
    let sandbox = Sandbox::new();
    zint(&sandbox, "CODE39", "PN-004217", 2, &[]);
    let peak = |files: usize| {
        let mut verify = sandbox.labelproof();
        verify.args(["verify", "--report", "r.json"]).args(vec!["zint.png"; files]).stdout(Stdio::null());
        let used = verify.spawn().and_then(|mut child| child.wait4()).unwrap();
        let report: Value = serde_json::from_slice(&fs::read(sandbox.path("r.json")).unwrap()).unwrap();
        assert_eq!(report["pictures"].as_array().unwrap().len(), files);
        used.rusage.maxrss
    };
    let (few, many) = (peak(10), peak(70));
    assert!(many < few + 20_000_000, "{few} bytes, then {many}");
}
