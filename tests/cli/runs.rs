//! Checking a printed run, and its history.

mod history;
mod shop_floor;

use std::fs;
use std::io::Read;
use std::net::TcpListener;

use image::{GrayImage, imageops};
use serde_json::{Value, json};

use self::history::write_serial_design;
use crate::designs::{part, parts_table, template, with_parts};
use crate::pictures::{blank, parts_slot, pdf_text, render, scanned, turned};
use crate::support::{Outcome, Sandbox, wait_until};

pub const DPI: u32 = 300;
const STRANGER: usize = 900;

/// Exports the parts as run 1, and returns its sheets.
pub fn printed_sheets(sandbox: &Sandbox) -> Vec<GrayImage> {
    sandbox.run(&["export", "parts.label", "--dpi", "300", "--record", "-o", "run.pdf"]).with_status(0);
    render(sandbox, "run.pdf", DPI)
}

/// 48 labels and a third sheet. Label 17 is blank, and the third sheet has label 5 again and one of another run.
pub fn spoiled_sheets(sandbox: &Sandbox) -> Vec<GrayImage> {
    let mut sheets = printed_sheets(sandbox);
    let [x, y, width, height] = parts_slot(16, DPI);
    imageops::replace(&mut sheets[0], &blank(width, height), x.into(), y.into());
    sandbox.write("other.csv", parts_table([4, STRANGER].into_iter()));
    sandbox.run(&["export", "parts.label", "--data", "other.csv", "--dpi", "300", "-o", "other.pdf"]).with_status(0);
    sheets.extend(render(sandbox, "other.pdf", DPI));
    sheets
}

fn scan(sandbox: &Sandbox, sheets: &[GrayImage]) -> Vec<String> {
    let save = |(sheet, index): (&GrayImage, u64)| {
        let (name, size) = (format!("scan-{index}.pgm"), (sheet.width() + 200, sheet.height() + 200));
        scanned(&turned(sheet, [1.5, -2.0, 0.7][index as usize], size), index).save(sandbox.path(&name)).unwrap();
        name
    };
    sheets.iter().zip(0..).map(save).collect()
}

fn verify(sandbox: &Sandbox, scans: &[String], flags: &[&str]) -> Outcome {
    Outcome::of(sandbox.labelproof().arg("verify").args(scans).args(flags).args(["--json", "--content-only"]))
}

pub fn summary(outcome: &Outcome) -> Value {
    outcome.json_lines().last().unwrap()["run"].clone()
}

#[track_caller]
pub fn assert_names_the_spoiled(run: &Value) {
    let found = json!([run["expected"], run["seen"], run["missing"], run["duplicated"]]);
    assert_eq!(found, json!([48, 47, [17], [5]]), "{run}");
    let foreign = run["foreign"].as_array().unwrap();
    assert!(foreign.len() == 1 && foreign[0].to_string().contains(&part(STRANGER)[0]), "{run}");
}

#[cfg(target_os = "linux")]
#[test]
fn scans_name_exactly_the_blank_the_duplicate_and_the_foreign_label() {
    let sandbox = with_parts(48);
    let scans = scan(&sandbox, &spoiled_sheets(&sandbox));
    let against = verify(&sandbox, &scans, &["--against", "parts.label", "--data", "parts.csv"]).with_status(1);
    assert_names_the_spoiled(&summary(&against));
    assert_names_the_spoiled(&summary(&verify(&sandbox, &scans, &["--run", "1"]).with_status(1)));

    sandbox.run(&["runs", "report", "1", "-o", "report.pdf", "--operator", "Оператор"]).with_status(1);
    let report = pdf_text(&sandbox, "report.pdf");
    assert!(["47 of 48", "Оператор", &part(STRANGER)[0]].iter().all(|part| report.contains(part)), "{report}");
    sandbox.run(&["runs", "reprint", "1", "--failed", "-o", "again.pdf"]).with_status(0);
    let again = pdf_text(&sandbox, "again.pdf");
    assert!(again.contains(&part(16)[0]) && again.matches("PN-").count() == 1, "{again}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_whole_run_passes_with_its_grades_and_a_scan_given_twice_counts_once() {
    let sandbox = with_parts(6);
    sandbox.run(&["export", "parts.label", "--copies", "2", "--record", "-o", "run.pdf"]).with_status(0);
    let sheet = imageops::crop_imm(&render(&sandbox, "run.pdf", 600)[0], 0, 0, 4960, 3600).to_image();
    scanned(&sheet, 1).save(sandbox.path("scan.pgm")).unwrap();
    let checked = sandbox.run(&["verify", "scan.pgm", "scan.pgm", "--run", "1", "--json"]).with_status(0);
    assert_eq!(json!([summary(&checked)["seen"], summary(&checked)["duplicated"]]), json!([12, []]));
    assert!(checked.stderr.contains("counts once"));
    for flags in [&["--min-grade", "3.5"][..], &[]] {
        let checked = sandbox.run(&[&["verify", "scan.pgm", "--run", "1", "--json"], flags].concat());
        assert_eq!(summary(&checked)["minimum"], 3.5, "a stricter minimum is not silently dropped");
    }
    assert!(sandbox.run(&["verify", "scan.pgm", "--sheet", "2"]).with_status(2).stderr.contains("--against"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_check_that_is_killed_goes_on_with_nothing_lost() {
    let sandbox = with_parts(48);
    let scans = scan(&sandbox, &printed_sheets(&sandbox));
    // The first scan is followed by enough work that the kill finds the process busy.
    let mut command = sandbox.labelproof();
    command.arg("verify").args([&scans[0]; 200]).args(["--run", "1", "--content-only", "--json"]);
    let mut check = command.stdout(fs::File::create(sandbox.path("out")).unwrap()).spawn().unwrap();
    wait_until(|| sandbox.path("out").metadata().unwrap().len() > 0);
    check.kill().unwrap();
    assert_eq!(check.wait().unwrap().code(), None);
    assert!(sandbox.run(&["runs", "list"]).with_status(0).stdout.contains("24 of 48"));
    assert_eq!(summary(&sandbox.run(&["runs", "report", "1", "--json"]).with_status(1))["seen"], 24);
    assert_eq!(summary(&verify(&sandbox, &scans[1..], &["--run", "1"]).with_status(0))["seen"], 48);
}

#[test]
fn scanned_text_is_no_formula_in_the_csv_report() {
    let sandbox = with_parts(1);
    sandbox.run(&["encode", "pdf417", "=1+1", "-o", "foreign.png"]).with_status(0);
    verify(&sandbox, &["foreign.png".into()], &["--against", "parts.label", "--report", "a.csv"]).with_status(1);
    let report = fs::read_to_string(sandbox.path("a.csv")).unwrap();
    assert!(report.contains("=1+1") && !report.contains(",=1") && !report.contains("\"=1"), "{report}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_reprint_has_the_original_serial_numbers_and_deleting_frees_none() {
    let sandbox = Sandbox::new();
    sandbox.write("tag.label", template("asset-tag"));
    let export = |name| sandbox.run(&["export", "tag.label", "--rows", "2", "-o", name]).with_status(0);
    export("first.pdf");
    fs::remove_file(sandbox.path("tag.label")).unwrap();
    sandbox.run(&["runs", "reprint", "1", "-o", "again.pdf"]).with_status(0);
    assert!(render(&sandbox, "again.pdf", 200) == render(&sandbox, "first.pdf", 200));

    sandbox.run(&["runs", "delete", "--older-than", "0"]).with_status(0);
    assert_eq!(sandbox.run(&["runs", "list", "--json"]).json_lines(), [json!({"runs": []})]);
    sandbox.run(&["runs", "report", "1"]).with_status(2);
    sandbox.write("tag.label", template("asset-tag"));
    export("second.pdf");
    let second = pdf_text(&sandbox, "second.pdf");
    assert!(second.contains("00004") && !second.contains("00003"), "{second}");
}

#[cfg(target_os = "linux")]
#[test]
fn every_report_lists_the_reprints() {
    let sandbox = Sandbox::new();
    write_serial_design(&sandbox, true);
    sandbox.run(&["export", "serial.label", "--copies", "6", "-o", "run.pdf"]).with_status(0);
    sandbox.run(&["runs", "reprint", "1", "--labels", "2,4-5", "-o", "again.pdf"]).with_status(0);
    let all = sandbox.run(&["runs", "reprint", "1", "--failed", "-o", "all.pdf"]).with_status(0);
    assert!(all.stderr.contains("No label of this run has been checked"), "{all:?}");

    let said = sandbox.run(&["runs", "report", "1", "-o", "report.pdf"]).with_status(1).stdout;
    for report in [said, pdf_text(&sandbox, "report.pdf")] {
        assert!(["as run 2", "again.pdf", "4-5", "as run 3"].iter().all(|part| report.contains(part)), "{report}");
    }
    sandbox.run(&["runs", "report", "1", "-o", "report.json"]).with_status(1);
    let report: Value = serde_json::from_slice(&fs::read(sandbox.path("report.json")).unwrap()).unwrap();
    let listed = report["run"]["reprints"].as_array().unwrap().iter();
    let listed: Value = listed.map(|one| json!([one["id"], one["labels"], one["finished"]])).collect();
    assert_eq!(listed, json!([[2, [2, 4, 5], true], [3, [1, 2, 3, 4, 5, 6], true]]));
}

#[test]
fn a_reprint_on_the_first_printer_obeys_the_settings_that_it_is_given() {
    let (sandbox, printer) = (Sandbox::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    write_serial_design(&sandbox, true);
    let address = format!("socket://{}", printer.local_addr().unwrap());
    let jobs = std::thread::spawn(move || {
        let job = |connection: std::io::Result<std::net::TcpStream>| {
            let mut job = String::new();
            connection.unwrap().read_to_string(&mut job).unwrap();
            job
        };
        printer.incoming().map(job).filter(|job| !job.is_empty()).take(2).collect::<Vec<_>>()
    });
    sandbox.run(&["print", "serial.label", "--printer", &address]).with_status(0);
    sandbox.run(&["runs", "reprint", "1", "--darkness", "25"]).with_status(0);
    assert_eq!(jobs.join().unwrap().iter().map(|job| job.contains("~SD25")).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_second_check_says_which_rules_have_changed() {
    let sandbox = Sandbox::new();
    write_serial_design(&sandbox, true);
    sandbox.run(&["export", "serial.label", "--dpi", "203", "-o", "a.png"]).with_status(0);
    for (flags, content_only, said) in [
        (&["--content-only", "--min-grade", "2.5"][..], true, None),
        (&["--content-only"], true, None),
        (&[], false, Some("must reach grade 2.5")),
        (&["--min-grade", "1"], false, Some("from 2.5 to 1.0")),
        (&["--content-only"], true, Some("only its content")),
    ] {
        let checked = sandbox.run(&[&["verify", "a.png", "--run", "1", "--json"], flags].concat());
        assert_eq!(summary(&checked)["content_only"], content_only, "{flags:?}");
        let notes: Vec<_> = checked.stderr.lines().filter(|line| line.contains("seen earlier")).collect();
        assert!(said.map_or(notes.is_empty(), |said| notes.len() == 1 && notes[0].contains(said)), "{checked:?}");
    }
}
