//! When a printer's history warns, and when it must not.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::series::Day;
use super::{Course, PrinterTrend, Series, Trends};
use crate::data::Table;
use crate::grade::Grade;
use crate::inspect::{DeadLine, Event, Level, Quality, Rules, Verdict};
use crate::job::Progress;
use crate::job::inspect::Inspection;
use crate::label::fixtures::{code39, design};
use crate::run::Spec;
use crate::store::{Bookmark, Home, NewRun, RunRecord, RunState, Store, Summary};
use crate::units::Length;

fn run(day: usize, design: &str, quality: Quality) -> RunRecord {
    RunRecord {
        id: "1".parse().unwrap(),
        created: Timestamp::from_second(day as i64 * 86_400).unwrap(),
        design: design.to_owned(),
        destination: "zebra".to_owned(),
        labels: 1,
        state: RunState::Done,
        reprint_of: None,
        summary: Some(Summary { seen: 1, verdict: Verdict::Passed, quality: Some(quality) }),
        is_inspected: true,
    }
}

fn graded(grade: f64, at_best: f64) -> Quality {
    Quality {
        level: Some(Level { grade: Grade::nearest(grade), at_best: Grade::nearest(at_best) }),
        ..Quality::default()
    }
}

/// One run a day, from the day `first`.
fn daily(first: usize, design: &str, grades: &[f64]) -> Vec<RunRecord> {
    (first..).zip(grades).map(|(day, &grade)| run(day, design, graded(grade, grade + 0.2))).collect()
}

fn trend(mut runs: Vec<RunRecord>) -> PrinterTrend {
    runs.reverse();
    Trends::of(&runs, &TimeZone::UTC).printers.remove(0)
}

const WEARING: [f64; 12] = [3.6, 3.5, 3.6, 3.5, 3.4, 3.4, 3.2, 3.1, 3.0, 2.8, 2.7, 2.6];

#[test]
fn only_a_lasting_fall_of_one_design_warns() {
    let one = |grades: &[f64]| daily(0, "a", grades);
    let after_good_days = |later: &dyn Fn(usize) -> RunRecord| [one(&[3.5; 8]), (8..16).map(later).collect()].concat();
    let setting = serde_json::from_str("7").unwrap();
    for (why, runs, warns) in [
        ("a slow fall", one(&WEARING), true),
        ("a sudden one that lasts", one(&[3.5, 3.5, 3.4, 3.5, 3.6, 2.4, 2.5, 2.4]), true),
        ("too few days", one(&[3.5, 3.5, 3.5, 3.5, 2.0, 2.0, 2.0]), false),
        ("two bad days", one(&[3.5, 3.5, 3.4, 3.5, 3.6, 3.5, 3.5, 3.4, 3.5, 1.0, 1.0]), false),
        ("a fall within a camera's error", one(&[3.5, 3.5, 3.5, 3.5, 3.5, 3.3, 3.2, 3.1, 3.1, 3.1]), false),
        ("a symbol between two whole grades", one(&[4.0, 3.0, 4.0, 4.0, 3.0, 4.0, 3.0, 4.0, 3.0, 3.0, 3.0]), false),
        ("many bad runs on one day", after_good_days(&|_| run(8, "a", graded(2.0, 2.0))), false),
        ("another design", after_good_days(&|day| run(day, "b", graded(2.0, 2.0))), false),
        ("another symbol", after_good_days(&|day| run(day, "a", Quality { setting, ..graded(2.0, 2.0) })), false),
        ("a camera", after_good_days(&|day| run(day, "a", Quality { by_camera: true, ..graded(2.0, 2.0) })), false),
        ("worse pictures", after_good_days(&|day| run(day, "a", graded(2.5, 3.7))), false),
        ("no verdicts", after_good_days(&|day| run(day, "a", Quality::default())), false),
        ("the head was cleaned", one(&[&WEARING[..], &[3.5]].concat()), false),
        ("a new head wears too", one(&[&[2.0; 20][..], &WEARING].concat()), true),
        ("a design long out of use", [one(&WEARING), daily(50, "b", &[3.0])].concat(), false),
        ("one still in use", [one(&WEARING), daily(20, "b", &[3.0])].concat(), true),
        ("another shows the new head", [one(&WEARING), daily(9, "b", &[2.0, 2.0, 2.0, 3.5, 3.5, 3.5])].concat(), false),
    ] {
        assert_eq!(trend(runs).warns(), warns, "{why}");
    }
    let [from, to] = [3.5, 2.7].map(Grade::nearest);
    assert_eq!(trend(one(&WEARING)).series[0].course, Course::Falling { from, to });
}

/// Of 200 printers that are checked and looked at on each of 100 days, those that ever warn.
fn warned(seed: u64, scatter: f64, fall: f64) -> usize {
    let mut random = fastrand::Rng::with_seed(seed);
    let ever_warns = |_: &usize| {
        let mut noise = || (0..12).map(|_| random.f64()).sum::<f64>() - 6.0;
        let grades: Vec<_> = (0..100).map(|day| 3.2 - fall * f64::from(day) / 100.0 + scatter * noise()).collect();
        let days = trend(daily(0, "a", &grades)).series.remove(0).days;
        let series = |days: &[Day]| Series::of_days("a", days.to_vec(), days[days.len() - 1].date);
        (1..=days.len()).any(|count| PrinterTrend::of("zebra", [series(&days[..count])].into_iter()).warns())
    };
    (0..200).filter(ever_warns).count()
}

#[test]
fn scatter_hardly_ever_warns_and_wear_within_it_does() {
    let counts = [warned(1, 0.15, 0.0), warned(2, 0.3, 0.0), warned(3, 0.15, 1.0), warned(4, 0.3, 1.5)];
    assert!(counts[0] <= 2 && counts[1] <= 4 && counts[2] >= 198 && counts[3] >= 196, "{counts:?}");
}

#[test]
fn a_white_line_warns_when_it_keeps_its_place() {
    for (why, places, warns) in [
        ("three times", &[Some(20.0), None, Some(20.4), Some(19.8)][..], true),
        ("twice", &[None, Some(20.0), Some(20.0)], false),
        ("creases", &[Some(12.0), Some(20.0), Some(31.0), Some(5.0)], false),
        ("dirt that is gone", &[Some(20.0), Some(20.0), Some(20.0), None, None], false),
    ] {
        let line = |at| DeadLine { upright: true, at: Length::mm(at) };
        let runs = places.iter().map(|at| Quality { compared: true, dead_line: at.map(line), ..Quality::default() });
        assert_eq!(trend(runs.map(|quality| run(0, "a", quality)).collect()).warns(), warns, "{why}");
    }
}

#[test]
fn a_run_counts_as_it_first_came_out_and_an_old_summary_is_completed() {
    let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
    let home = Home::at(folder.path());
    let mut design = design([(code39("A{#copy}", 0.5), [10.0, 10.0, 60.0, 20.0])]);
    let store = Store::open(&home).unwrap();
    let record = |design: &_, destination: &str| {
        let run = NewRun { labels: 3, destination: destination.to_owned(), ..NewRun::default() };
        store.record_run(&run, &Spec { copies: 3, ..Spec::new(design, &Table::default()) }).unwrap()
    };
    let seen = |label: u32, grade: f64, [low, high]: [f64; 2]| -> Event {
        let line = serde_json::json!({"kind": "dead_line", "place": {"x": 20, "y": 5, "width": 0.5, "height": 9}});
        let sighting = serde_json::json!({
            "label": label, "symbols": [{"grade": grade, "range": [low, high]}], "comparison": {"misprints": [line]},
        });
        serde_json::from_value(serde_json::json!({"seen": {"origin": "camera", "labels": [sighting]}})).unwrap()
    };
    let run = record(&design, "zebra");
    let without_verdict = [seen(1, 1.6, [1.0, 2.0]), seen(2, 1.6, [1.0, 2.0])];
    let events = [seen(0, 0.8, [0.6, 1.0]), Event::Reprinted(vec![0]), seen(0, 3.8, [3.6, 4.0])];
    events.iter().chain(&without_verdict).for_each(|event| store.add_event(run, event).unwrap());
    let (mut bookmark, old) = (Bookmark::default(), r#"{"seen":3,"verdict":"ungraded"}"#);
    store.events_since(run, &mut bookmark).unwrap();
    store.save_summary(run, Rules::default(), serde_json::from_str(old).unwrap(), bookmark).unwrap();
    let exported = record(&design, folder.path().join("a.pdf").to_str().unwrap());
    store.add_event(exported, &events[0]).unwrap();

    let printers = Trends::read(&home, &progress).unwrap().printers;
    let quality = store.run(run).unwrap().summary.unwrap().quality.unwrap();
    assert_eq!((printers.len(), printers[0].series[0].days[0].level), (1, graded(0.8, 1.0).level.unwrap()));
    assert_eq!(quality.dead_line, Some(DeadLine { upright: true, at: Length::mm(20.25) }));

    let mut setting_with = |content, module| {
        design.objects[0].kind = code39(content, module);
        let summary = Inspection::of_run(&home, record(&design, "zebra"), &progress).unwrap().summarise();
        summary.quality.unwrap().setting
    };
    assert_eq!(setting_with("B{#copy}", 0.5), quality.setting);
    assert_ne!(setting_with("A{#copy}", 0.25), quality.setting);
}
