//! `labelproof mrz`.

use std::fs::File;

use serde_json::json;

use crate::support::{Outcome, Sandbox, python, repository};

const SEALED: [&str; 2] =
    ["P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<O516D", "L898902C36UTO7408122F1204159ZE184226B<<<<<10"];

fn make(sandbox: &Sandbox, format: &str, (surname, given): (&str, &str), more: &[&str]) -> Outcome {
    let fixed = "mrz make --state UTO --nationality UTO --number L898902C3 --sex F --expires 2012-04-15";
    let born = if more.contains(&"--born") { &[][..] } else { &["--born", "1974-08-12"] };
    let fields = ["--format", format, "--surname", surname, "--given", given];
    sandbox.run(&[&fixed.split(' ').collect::<Vec<_>>()[..], &fields, born, more].concat())
}

#[test]
fn a_zone_is_made_checked_and_offered_a_repair() {
    let sandbox = Sandbox::new();
    let made = make(&sandbox, "td3", ("Eriksson", "Anna Maria"), &["--optional", "ZE184226B", "--proposal-2004"])
        .with_status(0);
    assert_eq!(made.stdout.lines().collect::<Vec<_>>(), SEALED);
    assert!(made.stderr.contains("never adopted"), "{made:?}");

    let from_input = |text: &str, flags: &[&str]| {
        let input = File::open(sandbox.write("zone.txt", text)).unwrap();
        Outcome::of(sandbox.labelproof().args(["mrz", "check"]).args(flags).stdin(input))
    };
    let sound = &from_input(&made.stdout, &["--json"]).with_status(0).json_lines()[0];
    assert_eq!(
        (&sound["valid"], &sound["repaired"], &sound["fields"]["given"]),
        (&json!(true), &json!(null), &json!("ANNA MARIA"))
    );
    let misread = made.stdout.replace("ANNA", "AMNA");
    let faulty = &from_input(&misread, &["--json"]).with_status(1).json_lines()[0];
    assert_eq!((&faulty["valid"], &faulty["repaired"]), (&json!(false), &json!(SEALED)));
    let marked = format!("{}\n{}^\n", SEALED[0], " ".repeat(16));
    assert!(from_input(&misread, &[]).with_status(1).stdout.contains(&marked));
}

#[test]
fn a_national_layout_and_a_missing_surname_are_valid_with_a_note() {
    let sandbox = Sandbox::new();
    for (name, format, national) in [
        ("french", "td2", json!("french_card")),
        ("permit", "td1", json!("own_code")),
        ("no-surname", "td3", json!(null)),
    ] {
        let file = repository(&format!("tests/fixtures/cases/mrz-{name}.txt"));
        let check = |flags: &[&str]| Outcome::of(sandbox.labelproof().args(["mrz", "check"]).arg(&file).args(flags));
        let report = &check(&["--json"]).with_status(0).json_lines()[0];
        assert_eq!((&report["format"], &report["national_layout"]), (&json!(format), &national), "{name}");
        assert!(check(&[]).stdout.contains(report["notes"][0].as_str().unwrap()), "{name}");
    }
}

#[test]
fn a_zone_saved_as_utf_16_is_read() {
    let sandbox = Sandbox::new();
    let text = format!("\u{feff}{}\r\n", SEALED.join("\r\n"));
    sandbox.write("zone.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    sandbox.run(&["mrz", "check", "zone.txt"]).with_status(0);
}

#[test]
fn a_bad_field_is_named_and_a_cut_name_is_reported() {
    let sandbox = Sandbox::new();
    let refused = make(&sandbox, "td1", ("Testova", ""), &["--born", "1974-02-30"]).with_status(2);
    assert!(refused.stderr.contains("date of birth") && refused.stdout.is_empty(), "{refused:?}");
    let cut = make(&sandbox, "td1", ("Nilavadhanananda", "Chayapa Dejthamrong"), &[]).with_status(0);
    assert!(cut.stderr.contains("cut to NILAVADHANANANDA<<CHAYAPA<DEJT"), "{cut:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn the_python_mrz_package_accepts_all_five_formats() {
    let sandbox = Sandbox::new();
    let script = "import importlib, sys
for name, zone in zip(sys.argv[1::2], sys.argv[2::2]):
    checker = getattr(importlib.import_module('mrz.checker.' + name), name.upper() + 'CodeChecker')(zone)
    assert checker, (zone, checker.report.falses, checker.report.errors)";
    let mut command = sandbox.command(python());
    command.args(["-c", script]);
    for format in ["td1", "td2", "td3", "mrva", "mrvb"] {
        for (name, optional) in
            [(("Щёлкина", "Юлия"), "AB-12"), (("Müller-O'Neil", "Anna Maria Nilavadhanananda Chayapa"), "")]
        {
            command.args([
                format,
                make(&sandbox, format, name, &["--optional", optional]).with_status(0).stdout.trim_end(),
            ]);
        }
    }
    Outcome::of(&mut command).with_status(0);
}
