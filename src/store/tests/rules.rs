//! What holds for a history in a file and on a server alike.

use std::collections::HashSet;
use std::num::NonZeroI32;
use std::{fs, thread};

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::{on_each_database, recover, reserve, seeded};
use crate::data::Counter;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::inspect::{Event, Rules, Verdict};
use crate::run::SerialRange;
use crate::store::{Bookmark, Home, NewRun, Recovery, RunId, RunState, Site, Store, Summary};

pub(super) fn events(store: &Store, run: RunId) -> Vec<Event> {
    store.events_since(run, &mut Bookmark::default()).unwrap().1.into_iter().map(|recorded| recorded.event).collect()
}

fn lose_history(home: &Home) {
    match Site::of(home).unwrap() {
        Some(Site { address, .. }) => {
            crate::server::connect(&address).unwrap().batch_execute("DROP SCHEMA labelproof CASCADE").unwrap();
        }
        None => fs::remove_file(home.own_history().unwrap()).unwrap(),
    }
}

#[test]
fn copies_that_start_at_once_record_every_run() {
    on_each_database(|home| {
        let record = |_| drop(Store::open(home).unwrap().record_run(&NewRun::default(), &()));
        thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(|| (0..5).for_each(record)))));
        let ids: Vec<_> = Store::open(home).unwrap().runs().unwrap().iter().map(|run| run.id.number()).collect();
        assert_eq!(ids, (1..=40).rev().collect::<Vec<_>>());
    });
}

#[test]
fn copies_that_start_at_once_share_no_number_and_see_no_loss() {
    on_each_database(|home| {
        let mut starts: Vec<_> = thread::scope(|scope| {
            let copies = [(); 6].map(|()| scope.spawn(|| [(); 3].map(|()| reserve(home, "serial", 10).unwrap())));
            copies.into_iter().flat_map(|copy| copy.join().unwrap()).collect()
        });
        starts.sort();
        assert_eq!(starts, (0..18).map(|run| 1 + 10 * run).collect::<Vec<_>>());
    });
}

#[test]
fn each_counter_that_lost_numbers_waits_for_its_own_answer() {
    on_each_database(|home| {
        ["box", "pallet"].iter().for_each(|name| assert_eq!(reserve(home, name, 10), Ok(1)));
        lose_history(home);
        assert_eq!(reserve(home, "never used", 1), Ok(1));
        recover(home, "box", Recovery::StartAgain).unwrap();
        assert_eq!(reserve(home, "box", 1), Ok(1));
        assert!(reserve(home, "pallet", 1).unwrap_err().to_string().contains("1–10"));
        recover(home, "pallet", Recovery::CarryOn).unwrap();
        assert_eq!(reserve(home, "pallet", 1), Ok(11));
    });
}

#[test]
fn any_text_stays_that_text() {
    on_each_database(|home| {
        let (store, text) = (Store::open(home).unwrap(), "a\0b\x010'); DROP TABLE runs; --\\Я😀");
        let codes: Vec<Box<str>> = vec![text.into(), "a".into()];
        let run =
            NewRun { design: text.into(), destination: text.into(), codes: vec![text.into()], ..NewRun::default() };
        let id = store.record_run(&run, &text).unwrap();
        let record = store.run(id).unwrap();
        assert_eq!([record.design, record.destination, store.run_spec(id).unwrap()], [text; 3]);
        assert_eq!(store.runs_of_codes(&codes), Ok(vec![Some(id), None]));
        assert_eq!([text, text, "a"].map(|name| reserve(home, name, 5).unwrap()), [1, 6, 1]);

        let seen = serde_json::json!({ "seen": { "origin": { "scan": text } } });
        let seen: Event = serde_json::from_value(seen).unwrap();
        assert_eq!([(); 2].map(|()| store.add_scan(id, text, &seen).unwrap()), [false, true]);
        assert_eq!(events(&store, id), [seen]);
        let serials = vec![SerialRange { counter: text.into(), first: text.into(), last: text.into() }];
        (0..2).for_each(|_| store.keep_serial_ranges(&[(id, serials.clone())]).unwrap());
        assert_eq!(store.serial_ranges(), Ok([(id, serials)].into()));
    });
}

#[test]
fn one_copy_follows_the_inspection_that_another_makes() {
    on_each_database(|home| {
        let (writer, reader) = (Store::open(home).unwrap(), Store::open(home).unwrap());
        let (run, mut bookmark) = (writer.record_run(&NewRun::default(), &()).unwrap(), Bookmark::default());
        let (scan, forgotten) = (Event::SetAside(Vec::new()), Event::Forgotten(3));
        let mut news = || {
            let (afresh, events) = reader.events_since(run, &mut bookmark).unwrap();
            (afresh, events.into_iter().map(|recorded| recorded.event).collect::<Vec<_>>())
        };
        writer.add_scan(run, "1", &scan).unwrap();
        assert_eq!(news(), (false, vec![scan.clone()]));
        writer.add_event(run, &forgotten).unwrap();
        assert_eq!(news(), (false, vec![forgotten.clone()]));
        writer.add_scan(run, "1", &scan).unwrap();
        assert_eq!(news(), (true, vec![forgotten, scan]), "a scan counts afresh after a label was forgotten");

        let summary = Summary { seen: 1, verdict: Verdict::Incomplete, quality: None };
        reader.save_inspection(run, Rules::default(), summary, bookmark).unwrap();
        let state = || writer.run(run).map(|run| (run.is_inspected, run.summary)).unwrap();
        assert_eq!((state(), writer.rules(run)), ((true, Some(summary)), Ok(Some(Rules::default()))));
        writer.clear_inspection(run).unwrap();
        assert_eq!(state(), (false, None));
    });
}

#[test]
fn a_change_that_fails_leaves_nothing_and_a_deleted_run_keeps_its_number() {
    on_each_database(|home| {
        let store = Store::open(home).unwrap();
        let first = store.record_run(&NewRun::default(), &()).unwrap();
        let failed = store.write(|tables| {
            tables.set_state(first, RunState::Done)?;
            Err::<(), _>(Failure::cancelled(msg!("job-cancelled")))
        });
        assert!(failed.is_err() && store.delete_runs(&[first, RunId(7)]).is_err());
        assert_eq!(store.run(first).unwrap().state, RunState::Started);
        store.delete_runs(&[first]).unwrap();
        assert_eq!(store.record_run(&NewRun::default(), &()), Ok(RunId(2)));
    });
}

#[test]
fn a_counter_that_carries_on_repeats_no_number_whatever_came_before() {
    let run = (500..540_u64, prop::sample::select(vec![-3, -1, 1, 2, 5]), 1..8_usize, any::<bool>());
    on_each_database(|home| {
        let store = match Site::of(home).unwrap() {
            Some(_) => Store { ledger: None, ..Store::open(home).unwrap() },
            None => Store::in_memory().unwrap(),
        };
        let outcome = TestRunner::new(seeded()).run(&prop::collection::vec(run.clone(), 1..12), |runs| {
            store.write(|tables| tables.set_issued("serial", &Default::default())).unwrap();
            let mut printed = HashSet::new();
            for (start, step, count, carry_on) in runs {
                let step = NonZeroI32::new(step).unwrap();
                let counter = Counter { start, step, carry_on, ..Counter::new("serial") };
                let first = store.reserve([(&counter, count)], &Default::default()).unwrap()[0];
                prop_assert!(carry_on || first == start);
                for label in 0..count {
                    let is_new = printed.insert(counter.value(first, label).unwrap());
                    prop_assert!(is_new || !carry_on);
                }
            }
            Ok(())
        });
        outcome.unwrap();
    });
}
