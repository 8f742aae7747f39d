//! `labelproof watch`, with mock printers on loopback.

mod files;
pub mod floor;
mod trial;

use std::fs;
use std::sync::atomic::Ordering::SeqCst;

use serde_json::{Value, json};

use self::floor::{Floor, Printer, job, wait_for};
use self::trial::Trial;
use crate::support::wait_until;

const PROGRAM: &str = env!("CARGO_BIN_EXE_labelproof");

/// With the printer `zebra`.
fn floor() -> (Floor, Printer) {
    let (floor, printer) = (Floor::new(PROGRAM), Printer::new());
    floor.add_profile(0, "zebra", &printer.address());
    (floor, printer)
}

#[track_caller]
fn once(floor: &Floor, status: i32) {
    floor.run(0, &["watch", "jobs", "--once"], status);
}

/// Adds `n.label`, which has the counter `n` in place of the column, and returns a job for it.
fn numbered_job(floor: &Floor, printer: &str) -> String {
    let counter =
        "[[counter]]\nname = \"n\"\nstart = 1\nstep = 1\nwidth = 1\ncarry_on = true\nper = \"label\"\n[[object]]";
    let design = fs::read_to_string(floor.path("a.label")).unwrap();
    floor.write("n.label", design.replace("{id}", "{n}").replace("[[object]]", counter));
    json!({ "design": "n.label", "printer": printer }).to_string()
}

#[test]
fn killed_watchers_print_no_job_twice_and_lose_none() {
    let outcome = Trial { jobs: 24, printers: 2, computers: 1, labels_between_kills: 3, seed: 1 }.run(PROGRAM);
    assert!(outcome.came_out <= outcome.failed && outcome.kills > 2, "{outcome:?}");
}

#[test]
fn a_job_name_that_is_used_again_keeps_both_results() {
    let (floor, printer) = floor();
    for id in ["first", "second"] {
        floor.write("a.json", job("zebra", id));
        once(&floor, 0);
    }
    assert_eq!(printer.labels(), floor.labels(["first", "second"]));
    let runs = floor.jobs_in("done").into_iter().map(|name| floor.result(&format!("done/{name}")));
    let runs: Vec<_> = runs.map(|result| json!([result["job"], result["run"], result["labels"]])).collect();
    assert_eq!(runs, [json!(["a.json", 1, 1]), json!(["a.json", 2, 1])]);
    assert_eq!(fs::read_dir(floor.path(".watchers")).unwrap().count(), 0);
}

#[test]
fn a_printer_that_is_off_delays_only_its_own_jobs_and_uses_up_no_number() {
    let ((floor, other), off) = (floor(), Printer::switched_off());
    floor.add_profile(0, "off", &off.address());
    let waiting = ["9.json", "10.json", "11.json"];
    waiting.iter().for_each(|name| floor.write(name, numbered_job(&floor, "off")));
    floor.write("later.json", job("zebra", "x"));
    once(&floor, 3);
    assert_eq!((floor.jobs_in("").len(), other.labels().len()), (3, 1));

    let _watchers = [floor.watch(0, &[]), floor.watch(0, &[])];
    wait_until(|| floor.log().matches("9.json waits").count() == 3);
    off.switch_on();
    assert_eq!(waiting.map(|name| floor.result(&format!("done/{name}"))["run"].clone()), [2, 3, 4].map(Value::from));
    assert_eq!(off.labels(), floor.labels(1..=3));
}

#[test]
fn a_history_that_cannot_be_reached_delays_jobs() {
    let ((floor, printer), server) = (floor(), Printer::switched_off());
    floor.write("a.json", numbered_job(&floor, "zebra"));
    let address = format!("{}/site", server.address().replace("socket://", "postgresql://shop:sesame@"));
    let status = floor.labelproof(0, &["watch", "jobs", "--once"]).env("LABELPROOF_DATABASE", address).status();
    assert_eq!((status.unwrap().code(), floor.jobs_in(""), printer.labels()), (Some(3), vec!["a.json".into()], vec![]));
    assert!(floor.log().contains("a.json waits") && !floor.log().contains("sesame"), "{}", floor.log());
}

#[test]
fn a_job_stays_with_its_watcher_until_that_is_killed_and_then_is_the_only_one_to_fail() {
    let ((floor, first), second) = (floor(), Printer::new());
    floor.add_profile(0, "second", &second.address());
    first.is_holding.store(true, SeqCst);
    floor.write("1.json", job("zebra", 1));
    let watcher = floor.watch(0, &[]);
    first.wait_for(1);
    once(&floor, 0);
    assert_eq!(floor.jobs_in("failed"), [""; 0]);

    // Nor does a printer that holds a job hold up another for long.
    floor.write("2.json", job("zebra", 2));
    floor.write("3.json", job("second", 3));
    floor.result("done/3.json");
    drop(watcher);
    first.is_holding.store(false, SeqCst);
    once(&floor, 1);
    let result = floor.result("failed/1.json");
    assert_eq!((&result["state"], &result["run"]), (&"unknown".into(), &1.into()));
    assert!(result["message"].as_str().unwrap().starts_with("It is unknown whether"));
    assert_eq!((floor.jobs_in("done"), first.labels()), (vec!["2.json".into(), "3.json".into()], floor.labels([1, 2])));
}

#[test]
fn a_printer_that_never_confirms_a_job_is_not_sent_it_again() {
    let (floor, printer) = floor();
    printer.is_holding.store(true, SeqCst);
    floor.write("a.json", job("zebra", 1));
    floor.run(0, &["watch", "jobs", "--once", "--timeout", "1"], 1);
    printer.is_holding.store(false, SeqCst);
    assert_eq!((&floor.result("failed/a.json")["state"], printer.labels().len()), (&"unknown".into(), 1));
}

#[cfg(unix)]
#[test]
fn a_signal_lets_the_job_on_its_way_finish_and_leaves_the_next() {
    let (floor, printer) = floor();
    printer.is_holding.store(true, SeqCst);
    [1, 2].into_iter().for_each(|id| floor.write(&format!("{id}.json"), job("zebra", id)));
    let mut watcher = floor.watch(0, &[]);
    printer.wait_for(1);
    std::process::Command::new("sh").args(["-c", &format!("kill -TERM {}", watcher.0.id())]).status().unwrap();
    wait_until(|| floor.log().contains("Stopping"));
    printer.is_holding.store(false, SeqCst);
    assert_eq!(wait_for(|| watcher.0.try_wait().unwrap()).code(), Some(0));
    assert_eq!([floor.jobs_in("done"), floor.jobs_in("")], [["1.json"], ["2.json"]]);
}
