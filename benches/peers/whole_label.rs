//! The check of the whole label: its time against that of the symbols alone, and what it finds.

use std::fs;

use crate::measure::{best_of, labelproof, program, trial};
use crate::parts;

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, ours) = (folder.path(), labelproof());
    fs::write(folder.join("parts.csv"), parts::csv(24)).unwrap();
    program(folder, &ours, &["export", parts::TEMPLATE, "--data", "parts.csv", "-o", "sheet.pdf"]);
    program(folder, "pdftoppm", &["-r", "400", "-gray", "-png", "-singlefile", "sheet.pdf", "sheet"]);
    let symbols = ["verify", "sheet.png", "--against", parts::TEMPLATE, "--data", "parts.csv", "--content-only"];
    let time = |arguments: &[&str]| best_of(3, || program(folder, &ours, arguments).cpu_seconds);
    let (plain, whole) = (time(&symbols), time(&[&symbols[..], &["--whole-label"]].concat()));
    println!("A sheet of 24 at 400 dpi: {whole:.2} s, its symbols alone {plain:.2} s; ratio {:.2}", whole / plain);
    trial("whole_label.py", &[concat!(env!("CARGO_MANIFEST_DIR"), "/assets/templates")]);
}
