//! Histories of several computers, moved to one server.

use std::fs;

use tempfile::TempDir;

use super::reserve;
use super::rules::events;
use super::server::station;
use crate::data::{Counter, Table};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::inspect::Event;
use crate::label::Design;
use crate::label::fixtures::{code39, design};
use crate::run::Spec;
use crate::server::private::PrivateServer;
use crate::store::{Home, Moved, NewRun, Reprinted, RunId, RunRecord, RunState, Site, Store, move_history};

struct Computer {
    folder: TempDir,
    at_site: Home,
}

impl Computer {
    fn new(address: &str) -> Self {
        let (folder, at_site) = station(address);
        Self { folder, at_site }
    }

    fn own(&self) -> Store {
        Store::open(&Home::at(self.folder.path())).unwrap()
    }

    fn site(&self) -> Store {
        Store::open(&self.at_site).unwrap()
    }

    /// Into its own history.
    fn print(&self, labels: usize, codes: &[&str]) -> RunId {
        let (store, counter) = (self.own(), Counter::new("serial"));
        let first = store.reserve([(&counter, labels)], &Default::default()).unwrap()[0];
        let design = Design { counters: vec![counter], ..design([(code39("{serial}", 0.5), [5.0, 5.0, 60.0, 20.0])]) };
        let mut spec = Spec { copies: labels as u32, ..Spec::new(&design, &Table::default()) };
        spec.variables.counter_starts.insert("serial".to_owned(), first);
        let codes = codes.iter().map(|&code| code.into()).collect();
        store.record_run(&NewRun { labels, codes, ..NewRun::default() }, &spec).unwrap()
    }

    fn reprint(&self, run: RunId) -> RunId {
        let reprinted = vec![Reprinted { run, labels: vec![1] }];
        self.own().record_run(&NewRun { reprint_of: Some(run), reprinted, ..NewRun::default() }, &()).unwrap()
    }

    fn try_to_move(&self, advance: impl Fn(usize, usize) -> Result<(), Failure>) -> Result<Moved, Failure> {
        let address = Site::of(&self.at_site).unwrap().unwrap().address;
        move_history(&self.at_site, &self.at_site.own_history().unwrap(), &address, advance)
    }

    fn move_in(&self) -> Moved {
        self.try_to_move(|_, _| Ok(())).unwrap()
    }
}

fn numbers_twice(moved: &Moved) -> &[[u64; 2]] {
    moved.twice.numbers.get("serial").map_or(&[], Vec::as_slice)
}

#[test]
fn the_released_history_moves_whole_and_its_file_is_untouched() {
    let computer = Computer::new(&PrivateServer::shared().new_database());
    let (file, frozen) =
        (computer.folder.path().join("runs.sqlite"), include_bytes!("../../../tests/fixtures/v1/home/runs.sqlite"));
    fs::write(&file, frozen).unwrap();
    assert_eq!(computer.move_in(), Moved { runs: vec![(RunId(1), RunId(1))], new_runs: 1, ..Moved::default() });
    assert!(fs::read(&file).unwrap() == frozen);
    let all = |store: Store| {
        let rows = store.read(|tables| {
            let events = tables.events(RunId(1), crate::store::database::Events::AllButReprints)?;
            let events: Vec<_> = events.into_iter().map(|event| (event.time, event.picture, event.json)).collect();
            assert_eq!(events.len(), 2);
            Ok((events, tables.spec(RunId(1))?, tables.issued()?))
        });
        (rows.unwrap(), store.runs().unwrap(), store.rules(RunId(1)).unwrap())
    };
    assert_eq!(all(computer.site()), all(computer.own()));
}

#[test]
fn clashing_histories_are_renumbered_and_say_what_both_issued() {
    let address = PrivateServer::shared().new_database();
    let (first, second) = (Computer::new(&address), Computer::new(&address));
    first.print(10, &["a", "both"]);
    first.print(20, &[]);
    let (deleted, original) = (second.print(5, &["b"]), second.print(45, &["c", "both"]));
    let reprints = [second.reprint(original), second.reprint(original)];
    second.own().delete_runs(&[deleted, reprints[1]]).unwrap();

    assert_eq!(first.move_in().twice, Default::default());
    let (moved, site) = (second.move_in(), second.site());
    assert_eq!(moved.runs, [(RunId(2), RunId(4)), (RunId(3), RunId(5))]);
    assert_eq!((numbers_twice(&moved), &*moved.twice.codes), (&[[1, 30]][..], &["both".into()][..]));
    assert_eq!(site.run(RunId(5)).unwrap().reprint_of, Some(RunId(4)));
    assert_eq!(site.reprints(RunId(4)).unwrap().iter().map(|reprint| reprint.run).collect::<Vec<_>>(), [5, 6]);
    let runs_of_codes = site.runs_of_codes(&["a", "both", "b", "c"].map(Into::into)).unwrap();
    assert_eq!(runs_of_codes, [1, 1, 3, 4].map(|id| Some(RunId(id))));
    assert_eq!([first.site().loss_of_codes(), site.loss_of_codes()], [Ok(None), Ok(None)]);
    assert_eq!(reserve(&first.at_site, "serial", 1), Ok(51));

    let before = site.runs().unwrap();
    assert_eq!(second.move_in(), Moved { new_runs: 0, new_codes: 0, ..moved });
    assert_eq!((site.runs().unwrap(), events(&site, RunId(4)).len()), (before, 2));
    assert_eq!(site.record_run(&NewRun::default(), &()), Ok(RunId(7)));
}

#[test]
fn a_history_that_was_used_after_its_move_adds_only_what_is_new() {
    let address = PrivateServer::shared().new_database();
    let (computer, other) = (Computer::new(&address), Computer::new(&address));
    let (kept, dropped) = (computer.print(5, &["a"]), computer.print(5, &[]));
    computer.own().add_event(kept, &Event::Forgotten(1)).unwrap();
    computer.move_in();
    computer.site().delete_runs(&[dropped]).unwrap();
    computer.site().add_event(kept, &Event::Forgotten(2)).unwrap();
    assert_eq!(reserve(&other.at_site, "serial", 3), Ok(11));

    computer.print(10, &["b"]);
    computer.own().set_run_state(kept, RunState::Done).unwrap();
    [kept, dropped].iter().for_each(|&run| computer.own().add_event(run, &Event::Forgotten(3)).unwrap());
    let (moved, site) = (computer.move_in(), computer.site());
    assert_eq!((moved.new_runs, moved.new_codes, moved.twice.codes.len()), (1, 1, 0));
    assert_eq!(numbers_twice(&moved), [[11, 13]]);
    let states = site.runs().unwrap().into_iter().map(|RunRecord { id, state, .. }| (id.number(), state));
    assert_eq!(states.collect::<Vec<_>>(), [(3, RunState::Started), (1, RunState::Done)]);
    assert_eq!(events(&site, kept), [1, 2, 3].map(Event::Forgotten));
    assert_eq!(reserve(&other.at_site, "serial", 1), Ok(21));
}

#[test]
fn a_move_that_is_broken_off_leaves_nothing() {
    let computer = Computer::new(&PrivateServer::shared().new_database());
    let runs = [(); 3].map(|()| computer.print(5, &[]));
    let cancel = |done, _| if done == 2 { Err(Failure::cancelled(msg!("job-cancelled"))) } else { Ok(()) };
    computer.try_to_move(cancel).unwrap_err();
    assert_eq!(computer.site().runs(), Ok(Vec::new()));
    assert_eq!(computer.move_in().runs, runs.map(|run| (run, run)));
}

#[test]
fn a_file_that_is_no_history_is_refused() {
    let computer = Computer::new(&PrivateServer::shared().new_database());
    for content in ["", "item,count\nbolts,12\n"] {
        fs::write(computer.folder.path().join("runs.sqlite"), content).unwrap();
        assert_eq!(computer.try_to_move(|_, _| Ok(())).unwrap_err().message.key(), "site-no-history");
    }
}
