//! What is kept in the home and beside an export: after a lost file, a kill, and copies that run at once.

use std::fs;
use std::process::Stdio;

use serde_json::json;

use crate::designs::{code39, roll, text};
use crate::pictures::pdf_text;
use crate::support::{Outcome, Sandbox, repository, wait_until};

/// As `serial.label`: S000001 and so on, as text and as a symbol.
pub fn write_serial_design(sandbox: &Sandbox, carry_on: bool) {
    let objects = [([2.0, 2.0, 54.0, 20.0], &*code39("S{n}", 0.254)), ([4.0, 26.0, 50.0, 8.0], &*text("S{n}"))];
    let counter = format!("[[counter]]\nname = \"n\"\nwidth = 6\ncarry_on = {carry_on}\n[end]");
    sandbox.write("serial.label", roll(58.0, 40.0, &objects).replace("[end]", &counter));
}

fn export(sandbox: &Sandbox, flags: &[&str]) -> Outcome {
    sandbox.run(&[&["export", "serial.label", "--copies", "3", "-o", "a.pdf"], flags].concat())
}

/// The first serial number of an export of three labels.
#[track_caller]
fn exported(sandbox: &Sandbox, flags: &[&str]) -> String {
    export(sandbox, flags).with_status(0);
    pdf_text(sandbox, "a.pdf").split_whitespace().next().unwrap().to_owned()
}

/// Version 0.1.0 exported five labels of `serial.label` into it, with "carry on" off.
fn with_released_history() -> Sandbox {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("home")).unwrap();
    sandbox.write("home/runs.sqlite", fs::read(repository("tests/fixtures/history/afresh-0.1.0.sqlite")).unwrap());
    write_serial_design(&sandbox, true);
    sandbox
}

#[cfg(target_os = "linux")]
#[test]
fn a_history_that_has_lost_numbers_stops_the_counter_until_it_is_answered() {
    for (loss, lost, answer, next) in [
        ("deleted", "000001–000006", "carry-on", "S000007"),
        ("emptied", "000001–000006", "start-again", "S000001"),
        ("older", "000004–000006", "carry-on", "S000007"),
        ("older", "000004–000006", "start-again", "S000004"),
    ] {
        let (sandbox, file) = (Sandbox::new(), "home/runs.sqlite");
        write_serial_design(&sandbox, true);
        assert_eq!(exported(&sandbox, &[]), "S000001");
        let older = fs::read(sandbox.path(file)).unwrap();
        assert_eq!(exported(&sandbox, &[]), "S000004");
        match loss {
            "deleted" => fs::remove_file(sandbox.path(file)).unwrap(),
            "emptied" => drop(sandbox.write(file, "")),
            _ => drop(sandbox.write(file, older)),
        }
        fs::remove_file(sandbox.path("a.pdf")).unwrap();
        sandbox.run(&["runs", "list"]).with_status(0);
        for stopped in [sandbox.run(&["check", "serial.label"]), export(&sandbox, &[]), export(&sandbox, &[])] {
            let said = stopped.with_status(3).stderr;
            assert!(said.contains(lost) && said.contains("--lost-history"), "{loss}: {said}");
        }
        assert!(!sandbox.path("a.pdf").exists());
        assert_eq!(exported(&sandbox, &["--lost-history", answer]), next, "{loss}");
        export(&sandbox, &[]).with_status(0);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_counter_that_is_told_to_carry_on_passes_the_numbers_that_it_gave_before() {
    let sandbox = Sandbox::new();
    write_serial_design(&sandbox, false);
    assert_eq!([exported(&sandbox, &[]), exported(&sandbox, &[])], ["S000001"; 2]);
    write_serial_design(&sandbox, true);
    assert_eq!(exported(&sandbox, &[]), "S000004");
}

#[cfg(target_os = "linux")]
#[test]
fn numbers_that_the_release_issued_are_never_issued_again() {
    assert_eq!(exported(&with_released_history(), &[]), "S000006");

    let sandbox = with_released_history();
    sandbox.run(&["runs", "delete", "1"]).with_status(0);
    fs::remove_file(sandbox.path("home/runs.sqlite")).unwrap();
    assert!(export(&sandbox, &[]).with_status(3).stderr.contains("000001–000005"));

    let sandbox = with_released_history();
    sandbox.write("home/runs.sqlite", "");
    export(&sandbox, &[]).with_status(3);
    export(&sandbox, &["--lost-history", "carry-on"]).with_status(3);
    assert_eq!(exported(&sandbox, &["--lost-history", "start-again"]), "S000001");
}

#[test]
fn the_drafts_of_a_killed_export_are_cleared_by_the_next_and_those_of_a_running_one_are_not() {
    let sandbox = Sandbox::new();
    write_serial_design(&sandbox, true);
    fs::create_dir(sandbox.path("out")).unwrap();
    let entries = || sandbox.path("out").read_dir().unwrap().flatten().map(|entry| entry.path());
    let drafts = || entries().filter_map(|path| path.read_dir().ok()).flatten().count();
    let mut command = sandbox.labelproof();
    command.args(["export", "serial.label", "--copies", "3000", "-o", "out/a.png"]).stderr(Stdio::null());
    let mut long = command.stdout(Stdio::null()).spawn().unwrap();
    wait_until(|| drafts() > 5);
    let write_beside_it = || sandbox.run(&["encode", "code39", "A", "-o", "out/b.png"]).with_status(0);
    write_beside_it();
    let kept = drafts();
    long.kill().and_then(|()| long.wait()).unwrap();
    assert!(kept > 5);
    write_beside_it();
    assert_eq!(entries().collect::<Vec<_>>(), [sandbox.path("out/b.png")]);
}

#[test]
fn eight_changes_to_a_profile_at_once_are_all_kept() {
    let sandbox = Sandbox::new();
    let settings = [
        ("offset-x", 1.5),
        ("offset-y", 2.5),
        ("scale-x", 100.5),
        ("scale-y", 99.5),
        ("margin", 3.0),
        ("smallest-module", 0.25),
        ("bar-reduction-x", 0.0625),
        ("gap", 2.0),
    ];
    let copies = settings.map(|(name, value)| {
        let flag = format!("--{name}={value}");
        sandbox.labelproof().args(["profile", "set", "zebra", &flag]).stderr(Stdio::null()).spawn().unwrap()
    });
    assert_eq!(copies.map(|mut copy| copy.wait().unwrap().code()), [Some(0); 8]);
    let profile = sandbox.run(&["profile", "show", "zebra", "--json"]).with_status(0).json_lines().remove(0);
    for (name, value) in settings {
        assert_eq!(profile[name], json!(value), "{name}");
    }
}
