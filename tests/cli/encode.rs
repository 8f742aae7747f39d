//! `labelproof encode`, and `decode --join` on what it writes.

use std::fs::{self, File};

use rxing::BarcodeFormat::{CODE_39, PDF_417};
use serde_json::{Value, json};

use crate::pictures::{open, read_by_rxing};
use crate::support::{Outcome, Sandbox, python};

/// The first symbol of the JSON.
#[track_caller]
fn encoded(sandbox: &Sandbox, arguments: &[&str]) -> Value {
    sandbox.run(&[&["encode"], arguments, &["--json"]].concat()).with_status(0).json_lines()[0]["symbols"][0].clone()
}

#[test]
fn json_gives_the_examples_of_the_standards() {
    let sandbox = Sandbox::new();
    let symbol = encoded(&sandbox, &["pdf417", "PDF417", "--columns", "3", "--level", "1"]);
    assert_eq!((&symbol["rows"], &symbol["columns"], &symbol["level"]), (&json!(3), &json!(3), &json!(1)));
    assert_eq!(symbol["codewords"], json!([5, 453, 178, 121, 239, 452, 327, 657, 619]));
    assert_eq!(encoded(&sandbox, &["code39", "CODE 39", "--check"])["characters"], "CODE 39R");
    assert_eq!(encoded(&sandbox, &["code39ru", "АИЛ"])["characters"], "--AIL");
}

#[test]
fn pictures_are_read_by_rxing_and_by_decode() {
    let sandbox = Sandbox::new();
    for (arguments, format, theirs, ours) in [
        (&["pdf417", "Шайба ø8 č"][..], PDF_417, "Шайба ø8 č", "Шайба ø8 č"),
        (&["pdf417", "Шайба", "--eci", "windows-1251", "--compact", "--rows", "9"], PDF_417, "Шайба", "Шайба"),
        (&["pdf417", "--escapes", "06<GS>P1<EOT>"], PDF_417, "06\x1dP1\x04", "06\x1dP1\x04"),
        (&["pdf417", "{a}}<GS>", "--box", "50x12"], PDF_417, "{a}}<GS>", "{a}}<GS>"),
        (&["code39", "PN-004217", "--ratio", "2,5"], CODE_39, "PN-004217", "PN-004217"),
        (&["code39", "KIT*42", "--full-ascii"], CODE_39, "KIT/J42", "KIT/J42"),
        (&["code39ru", "болт m4", "--upper-case"], CODE_39, "--BOLT.. M4", "БОЛТ M4"),
    ] {
        encoded(&sandbox, &[arguments, &["--dpi", "300", "-o", "a.png"]].concat());
        assert_eq!(read_by_rxing(&open(&sandbox, "a.png"), format).unwrap(), theirs);
        let decoded = sandbox.run(&["decode", "--json", "a.png"]).with_status(0);
        assert_eq!(decoded.json_lines()[0]["symbols"][0]["text"], ours);
    }
}

/// ISO/IEC 15438:2015, Annex S: at 24 dots/mm, a module of 0.27 mm less 0.06 mm.
#[test]
fn modules_are_whole_dots_and_bars_are_reduced_by_whole_dots() {
    let sandbox = Sandbox::new();
    encoded(&sandbox, &["pdf417", "A", "--dpi", "610", "--module", "0.27", "--bar-reduction", "0.06", "-o", "a.png"]);
    let image = open(&sandbox, "a.png");
    let line: Vec<bool> = (0..image.width()).map(|x| image.get_pixel(x, image.height() / 2).0[0] < 128).collect();
    let start_pattern: Vec<usize> = line.chunk_by(|a, b| a == b).map(<[bool]>::len).skip(1).take(8).collect();
    assert_eq!(start_pattern, [46, 8, 4, 8, 4, 8, 4, 20], "8 1 1 1 1 1 1 3 at 6 dots, with bars 2 dots narrower");
}

#[test]
fn a_file_comes_back_whole_from_seven_shuffled_pictures_and_not_from_six() {
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(4567));
    let file: Vec<u8> = (0..4567).map(|_| random.u8(..)).collect();
    sandbox.write("file.bin", &file);
    let flags = "encode pdf417 --input file.bin --segments 7 --file-name stated.bin --dpi 203 -o s.png";
    let made = sandbox.run(&flags.split(' ').collect::<Vec<_>>()).with_status(0);
    let mut pictures: Vec<&str> = made.stdout.lines().collect();
    assert_eq!(pictures, (1..=7).map(|number| format!("s-{number}.png")).collect::<Vec<_>>());
    random.shuffle(&mut pictures);
    let join = |pictures: &[&str], out| sandbox.run(&[&["decode", "--join", "--json", "-o", out], pictures].concat());

    let whole = join(&pictures, "whole.bin").with_status(0);
    assert_eq!(fs::read(sandbox.path("whole.bin")).unwrap(), file);
    assert!(whole.stderr.contains("The size and the checksum"), "{whole:?}");
    assert!(!sandbox.path("stated.bin").exists(), "a name inside a symbol is only shown");

    pictures.retain(|&name| name != "s-5.png");
    let short = join(&pictures, "short.bin").with_status(1);
    assert!(short.stderr.contains("Segment 5 of 7 is missing"), "{short:?}");
    assert_eq!(short.json_lines().last().unwrap()["missing"], json!([5]));
    assert!(!sandbox.path("short.bin").exists());
}

#[test]
fn one_of_several_sets_is_chosen_by_its_id() {
    let sandbox = Sandbox::new();
    for (id, text) in [("1", "FIRST FILE"), ("2", "SECOND FILE")] {
        let out = format!("{id}.png");
        encoded(&sandbox, &["pdf417", text, "--segments", "2", "--file-id", id, "--dpi", "203", "-o", &out]);
    }
    let join = ["decode", "--join", "-o", "out.txt", "1-1.png", "2-2.png", "2-1.png", "1-2.png"];
    assert!(sandbox.run(&join).with_status(1).stderr.contains("--file-id"));
    sandbox.run(&[&join[..], &["--file-id", "2"]].concat()).with_status(0);
    assert_eq!(fs::read_to_string(sandbox.path("out.txt")).unwrap(), "SECOND FILE");
}

#[test]
fn concatenated_code_39_is_joined_in_the_order_given() {
    let sandbox = Sandbox::new();
    encoded(&sandbox, &["code39ru", "АИЛ2001RU", "--split", "8", "--dpi", "203", "-o", "c.png"]);
    let joined = sandbox.run(&["decode", "--join", "--concatenate", "c-1.png", "c-2.png"]).with_status(0);
    assert!(joined.stdout.trim_end().ends_with("АИЛ2001RU"), "{joined:?}");
    let unfinished = sandbox.run(&["decode", "--join", "--concatenate", "c-1.png"]).with_status(1);
    assert!(unfinished.stderr.contains("lacks its last symbol"), "{unfinished:?}");
}

#[test]
fn standard_input_is_taken_byte_for_byte() {
    let sandbox = Sandbox::new();
    let input = File::open(sandbox.write("data", b"\xef\xbb\xbfA\r\n\0")).unwrap();
    Outcome::of(sandbox.labelproof().args(["encode", "pdf417", "--input", "-", "-o", "a.png"]).stdin(input))
        .with_status(0);
    assert_eq!(read_by_rxing(&open(&sandbox, "a.png"), PDF_417).unwrap(), "ï»¿A\r\n\0");
}

#[test]
fn bad_input_is_explained_and_nothing_is_written() {
    let (sandbox, full) = (Sandbox::new(), "A".repeat(1850));
    for (arguments, expected) in [
        (&["code39", "KIT*42"][..], "“*” (position 4)"),
        (&["code39", "pn-1"], "upper case"),
        (&["code39", "A", "--ratio", "3.5"], "from 2 to 3"),
        (&["code39ru", "А--Б"], "position 2"),
        (&["pdf417", ""], "no data"),
        (&["pdf417", &full, "--level", "0", "--columns", "6"], "16 is the fewest that fit"),
        (&["pdf417", &format!("{full}A"), "--level", "0"], "first 1850 of its 1851"),
        (&["pdf417", "A", "--rows", "2"], "from 3 to 90"),
        (&["pdf417", "č", "--eci", "7"], "position 1"),
        (&["pdf417", "A", "--file-id", "900"], "from 0 to 899"),
        (&["pdf417", &full, "--box", "20x10"], "mm"),
        (&["pdf417", "--input", "absent.bin"], "absent.bin"),
    ] {
        let refused = sandbox.run(&[&["encode"], arguments, &["-o", "a.png"]].concat()).with_status(2);
        assert!(refused.stderr.contains(expected) && refused.stdout.is_empty(), "{refused:?}");
        assert!(!sandbox.path("a.png").exists());
    }
}

/// Payloads that make an encoder change mode often, and that end near the groups of byte and numeric compaction.
/// Each fits a symbol of one column.
fn awkward_payloads() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(3);
    let sets: [&[u8]; 5] = [b"AKZ ", b"akz ", b"0189", b";<@[~\r\n,.-$/", b"\0\x1d\x1e\x80\xe9\xff"];
    let mut payloads = vec![b"[)>\x1e06\x1dP4217\x1dQ35\x1d1TL2612-07\x1e\x04".to_vec(), "Шайба М4, 200 шт.".into()];
    for longest_stretch in [1, 2, 3, 4, 6, 9, 14, 20] {
        let mut payload = Vec::new();
        while payload.len() < 36 {
            let set = sets[random.usize(..sets.len())];
            payload.extend((0..random.usize(1..=longest_stretch)).map(|_| set[random.usize(..set.len())]));
        }
        payloads.push(payload);
    }
    payloads.extend([13, 43, 44, 45, 89].map(|digits| (0..digits).map(|_| random.u8(b'0'..=b'9')).collect()));
    payloads.extend([5, 6, 7, 60].map(|bytes| (0..bytes).map(|_| random.u8(..)).collect()));
    payloads
}

#[cfg(target_os = "linux")]
#[test]
fn zxing_cpp_reads_ours_we_read_zint_s_and_ours_are_no_longer() {
    let (sandbox, payloads) = (Sandbox::new(), awkward_payloads());
    let names = |maker: &str| (0..payloads.len()).map(|number| format!("{maker}-{number}.png")).collect::<Vec<_>>();
    let (ours, theirs) = (names("ours"), names("zint"));
    let zint = |flags: &[&str]| {
        Outcome::of(sandbox.command("zint").args(["-b", "PDF417", "--binary", "-i", "data"]).args(flags)).with_status(0)
    };
    for ((payload, ours), theirs) in payloads.iter().zip(&ours).zip(&theirs) {
        sandbox.write("data", payload);
        encoded(&sandbox, &["pdf417", "--input", "data", "--dpi", "300", "-o", ours]);
        zint(&["--quietzones", "--scale=1.5", "-o", theirs]);
        // In one column, every codeword is a row.
        let our_rows =
            encoded(&sandbox, &["pdf417", "--input", "data", "--columns", "1", "--level", "0"])["rows"].clone();
        let their_rows = zint(&["--cols=1", "--secure=0", "--dump"]).stdout.lines().count();
        assert!(our_rows.as_u64().unwrap() <= their_rows as u64, "{our_rows} against {their_rows}: {payload:?}");
    }
    let hex = |payload: &Vec<u8>| payload.iter().map(|byte| format!("{byte:02x}")).collect::<String>();
    let expected: Vec<_> = payloads.iter().map(hex).collect();

    let script = "import sys, zxingcpp, PIL.Image
for name in sys.argv[1:]:
    print(*(symbol.bytes.hex() for symbol in zxingcpp.read_barcodes(PIL.Image.open(name).convert('L'))))";
    let read = Outcome::of(sandbox.command(python()).args(["-c", script]).args(&ours)).with_status(0);
    assert_eq!(read.stdout.lines().collect::<Vec<_>>(), expected);

    let read = Outcome::of(sandbox.labelproof().args(["decode", "--json"]).args(&theirs)).with_status(0).json_lines();
    assert_eq!(read.iter().map(|line| line["symbols"][0]["bytes_hex"].as_str().unwrap()).collect::<Vec<_>>(), expected);
}
