//! A read is right or absent, and what is absent is said.

use image::{GrayImage, Luma, imageops};
use serde_json::Value;

use crate::pictures::{open, pdf_text, scanned, zint};
use crate::support::{Sandbox, repository, texts_read};

fn case(name: &str) -> String {
    repository("tests/fixtures/cases").join(name).display().to_string()
}

fn decoded(sandbox: &Sandbox, file: &str, status: i32) -> Value {
    sandbox.run(&["decode", file, "--json"]).with_status(status).json_lines().remove(0)
}

fn causes(line: &Value) -> Vec<&str> {
    line["unread"].as_array().unwrap().iter().map(|unread| unread["cause"].as_str().unwrap()).collect()
}

#[test]
fn sharpened_scaled_and_stacked_symbols_read() {
    let sandbox = Sandbox::new();
    for (file, expected) in [
        ("sharpened-LMUYA.jpg", &["LMUYA"][..]),
        ("code39-scaled.png", &["REQ0000001"]),
        ("stacked-gap2.png", &["A09481", "A38398"]),
    ] {
        let mut texts = texts_read(&decoded(&sandbox, &case(file), 0));
        texts.sort();
        assert_eq!(texts, expected, "{file}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn artwork_enlarged_without_smoothing_reads_at_any_size() {
    let sandbox = Sandbox::new();
    let symbol = zint(&sandbox, "CODE39", "REQ-0$7/W%1", 1, &[]);
    for percent in (150..400).step_by(17) {
        let (width, height) = (symbol.width() * percent / 100, symbol.height() * percent / 100);
        imageops::resize(&symbol, width, height, imageops::Nearest).save(sandbox.path("large.png")).unwrap();
        assert_eq!(texts_read(&decoded(&sandbox, "large.png", 0)), ["REQ-0$7/W%1"], "{percent} %");
    }
}

#[test]
fn the_longest_symbols_read() {
    let (sandbox, text) = (Sandbox::new(), std::fs::read_to_string(case("code39-210.txt")).unwrap());
    for text in [text.clone(), format!("{text}{}", &text[..43])] {
        sandbox.run(&["encode", "code39", &text, "--dpi", "300", "-o", "long.png"]).with_status(0);
        assert_eq!(texts_read(&decoded(&sandbox, "long.png", 0)), [text]);
    }
}

/// Zint draws wide elements of two modules, and of three for LOGMARS.
#[cfg(target_os = "linux")]
#[test]
fn no_symbol_with_one_module_flipped_is_misread() {
    let (sandbox, mut expected, mut files) = (Sandbox::new(), Vec::new(), Vec::new());
    for (kind, text, pixels, blur) in [
        ("LOGMARS", "A00017", 3, 0.0),
        ("LOGMARS", "7P-K", 4, 1.5),
        ("CODE39", "S0907", 2, 0.0),
        ("CODE39", "Q$H5", 3, 1.2),
    ] {
        let symbol = zint(&sandbox, kind, text, pixels, &["--height=16"]);
        for module in 10..symbol.width() / pixels - 10 {
            let mut flipped = GrayImage::from_fn(symbol.width(), symbol.height(), |x, y| {
                Luma([symbol[(x, y)][0] ^ if x / pixels == module { 255 } else { 0 }])
            });
            if blur > 0.0 {
                flipped = imageops::blur(&flipped, blur);
            }
            files.push(format!("{}.png", files.len()));
            flipped.save(sandbox.path(&files[files.len() - 1])).unwrap();
            expected.push(text);
        }
    }
    let arguments: Vec<_> =
        ["decode", "--json", "--only", "code39"].into_iter().chain(files.iter().map(String::as_str)).collect();
    let lines = sandbox.run(&arguments).with_status(1).json_lines();
    assert_eq!(lines.len(), expected.len());
    for (line, text) in lines.iter().zip(expected) {
        let read = texts_read(line);
        assert!(read == [text] || (read.is_empty() && !causes(line).is_empty()), "{text}: {line}");
    }
    let streak = decoded(&sandbox, &case("streak-A00017.png"), 1);
    assert_eq!((texts_read(&streak).len(), causes(&streak)), (0, vec!["damaged"]));
}

#[test]
fn every_symbol_of_a_full_sheet_is_read() {
    let sandbox = Sandbox::new();
    let small = std::fs::read_to_string(case("sheet-675.label")).unwrap();
    let stacked = small.replace("\"code39\"", "\"pdf417\"").replace("hide_text = true\n", "");
    sandbox.write("stacked.label", stacked);
    for (design, copies, dpi) in [
        (case("sheet-84.label"), 84, "300"),
        (case("sheet-675.label"), 675, "300"),
        ("stacked.label".to_owned(), 450, "300"),
    ] {
        let count = copies.to_string();
        sandbox.run(&["export", &design, "--copies", &count, "--dpi", dpi, "-o", "sheet.png"]).with_status(0);
        let mut texts = texts_read(&decoded(&sandbox, "sheet.png", 0));
        texts.sort();
        assert_eq!(texts, (1..=copies).map(|number| format!("{number:03}")).collect::<Vec<_>>(), "{design}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_destroyed_symbol_beside_a_good_one_is_outlined_and_fails_the_picture() {
    let (sandbox, file) = (Sandbox::new(), case("one-blotted.jpg"));
    let line = decoded(&sandbox, &file, 1);
    assert_eq!((texts_read(&line).len(), causes(&line)), (1, vec!["damaged"]));
    assert_eq!(line["unread"][0]["symbology"], "code39");
    for (corner, expected) in [(0, [108.0, 430.0]), (2, [889.0, 539.0])] {
        let place = |axis: usize| line["unread"][0]["corners"][corner][axis].as_f64().unwrap();
        assert!((place(0) - expected[0]).hypot(place(1) - expected[1]) < 8.0, "{line}");
    }
    let verified = sandbox.run(&["verify", &file, "--min-grade", "0", "--report", "report.pdf"]).with_status(1);
    assert!(verified.stdout.contains("NOT ALL READ") && verified.stderr.contains("Not read: Code 39"));
    assert!(pdf_text(&sandbox, "report.pdf").contains("NOT ALL READ"));
    let line = sandbox.run(&["verify", &file, "--json"]).with_status(1).json_lines().remove(0);
    assert_eq!((&line["passed"], &line["unread"][0]["fault"]), (&false.into(), &true.into()));
    // Code 39 is not sought.
    sandbox.run(&["decode", &file, "--only", "pdf417"]).with_status(0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_barcode_of_another_kind_is_a_note_and_no_fault() {
    let sandbox = Sandbox::new();
    let micro = sandbox.run(&["decode", &case("micropdf417.png")]).with_status(1);
    assert!(micro.stderr.contains("another kind") && !micro.stderr.contains("damaged"), "{}", micro.stderr);
    zint(&sandbox, "CODE39", "PN-004217", 3, &[]);
    let good = open(&sandbox, "zint.png");
    for (kind, data) in [
        ("CODE128", "LOT 2612-07"),
        ("EANX", "400638133393"),
        ("C25INTER", "11111111224477"),
        ("CODABAR", "A15182881B"),
        ("CODE93", "PN-004217"),
        ("MICROPDF417", "PN-004217;Hex bolt M4x10;L2612-07"),
    ] {
        let mut label = GrayImage::from_pixel(700, 520, Luma([255]));
        imageops::overlay(&mut label, &good, 30, 30);
        imageops::overlay(&mut label, &zint(&sandbox, kind, data, 3, &[]), 30, 260);
        scanned(&label, 1).save(sandbox.path("label.png")).unwrap();
        // A kind that labelproof reads is another kind only while it is not sought.
        let is_known = ["CODE128", "EANX", "C25INTER"].contains(&kind);
        let only: &[&str] = if is_known { &["--only", "code39", "--only", "pdf417"] } else { &[] };
        let line =
            sandbox.run(&[&["decode", "label.png", "--json"], only].concat()).with_status(0).json_lines().remove(0);
        assert_eq!((texts_read(&line), causes(&line)), (vec!["PN-004217".to_owned()], vec!["other_kind"]), "{kind}");
    }
}
