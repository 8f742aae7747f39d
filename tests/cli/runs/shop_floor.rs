//! A printer's trend, and what a station refuses before its window opens.

use std::io::Read;
use std::net::TcpListener;
use std::{fs, thread};

use serde_json::json;

use super::history::write_serial_design;
use crate::support::{Outcome, Sandbox};

#[test]
fn checked_runs_give_a_printers_trend_and_a_fall_ends_with_status_1() {
    let (sandbox, port) = (Sandbox::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    let printer = format!("socket://{}", port.local_addr().unwrap());
    thread::spawn(move || port.incoming().flatten().for_each(|mut job| drop(job.read_to_end(&mut Vec::new()))));
    let trend = |status| sandbox.run(&["runs", "trend", "--json"]).with_status(status).json_lines().remove(0);
    assert_eq!(trend(0), json!({"printers": [], "pending": 0}));
    write_serial_design(&sandbox, true);
    for _ in 0..8 {
        sandbox.run(&["print", "serial.label", "--printer", &printer]).with_status(0);
    }
    let history = rusqlite::Connection::open(sandbox.path("home/runs.sqlite")).unwrap();
    history.execute("UPDATE runs SET created = created - (8 - id) * 86400", []).unwrap();
    let check = |run: u32, grade: f64| {
        let event = json!({"seen": {"origin": "camera", "labels": [{"label": 0, "symbols": [{"grade": grade}]}]}});
        history.execute("INSERT INTO events (run, time, event) VALUES (?, 0, ?)", (run, event.to_string())).unwrap();
    };
    (1..).zip([3.5, 3.6, 3.5, 3.4, 3.5, 2.4, 2.3]).for_each(|(run, grade)| check(run, grade));
    assert_eq!(trend(0)["printers"][0]["verdict"], "too_few_checks");
    check(8, 2.2);
    let worn = &trend(1)["printers"][0];
    assert_eq!([&worn["printer"], &worn["verdict"]], [&json!(printer), &json!("warning")]);
    assert_eq!([&worn["series"][0]["fall"], &worn["series"][0]["days"][1]["grade"]], [&json!([3.5, 2.3]), &json!(3.6)]);
    assert!(sandbox.run(&["runs", "trend"]).with_status(1).stdout.contains("has fallen from 3.5 to 2.3"));
    sandbox.run(&["runs", "trend", "--printer", "other"]).with_status(2);
}

#[test]
fn a_station_without_a_design_says_so_before_it_needs_a_display() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("labels")).unwrap();
    sandbox.write("labels/._a.label", "");
    for (path, problem) in [("labels", "has no .label file"), ("lost.label", "lost.label")] {
        let mut command = sandbox.labelproof();
        let outcome = Outcome::of(command.args(["station", path]).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY"));
        assert!(outcome.with_status(2).stderr.contains(problem), "{path}");
    }
}
