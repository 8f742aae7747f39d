//! Moving a computer's own history to the site's server, in one transaction.
//!
//! A history has no name of its own, so its runs are known again by their fingerprints. One that was moved before, or
//! a copy of it, adds only what is new.

use std::collections::BTreeMap;
use std::path::Path;

use flate2::Crc;
use serde::{Deserialize, Serialize};

use super::database::{Access, Database, Events, InspectionRow, Runs, Tables, damaged};
use super::home::Home;
use super::issued::{Issued, NumberSet};
use super::postgres::{MovedRun, Postgres, Rows};
use super::records::{EventId, RunId, RunRecord, RunState};
use super::sqlite::Snapshot;
use super::{codes, inspections, spec};
use crate::data::name_key;
use crate::failure::Failure;
use crate::run::Plan;
use crate::server::ServerAddress;

/// What came of a move.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moved {
    /// Each run's number in the file, and on the server.
    pub runs: Vec<(RunId, RunId)>,
    /// Of those, how many the server did not have yet.
    pub new_runs: usize,
    pub new_codes: usize,
    pub twice: IssuedTwice,
}

/// What both the file and the server had used up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct IssuedTwice {
    /// By counter: the two ends of each range.
    pub numbers: BTreeMap<String, Vec<[u64; 2]>>,
    pub codes: Vec<Box<str>>,
}

/// `advance` is told how many runs are done of how many, and may cancel the move.
pub fn move_history(
    home: &Home,
    file: &Path,
    to: &ServerAddress,
    advance: impl Fn(usize, usize) -> Result<(), Failure>,
) -> Result<Moved, Failure> {
    let history = History::read(file)?;
    let server = Postgres::open(to, home.connections())?;
    server.within(Access::Write, |rows| {
        let earlier = rows.moved_history(&history.fingerprint)?;
        let mut arrival = Arrival::new(&history, rows, earlier.is_some())?;
        for index in 0..history.runs.len() {
            advance(index, history.runs.len())?;
            arrival.add_run(index)?;
        }
        arrival.add_codes()?;
        arrival.add_numbers()?;
        let (mut moved, unfit) = (arrival.moved, |error: serde_json::Error| damaged(&server.name(), error));
        match earlier {
            Some(json) => moved.twice = serde_json::from_str(&json).map_err(unfit)?,
            None => {
                rows.set_moved_history(&history.fingerprint, &serde_json::to_string(&moved.twice).map_err(unfit)?)?
            }
        }
        Ok(moved)
    })
}

/// All that can be read before other stations are kept waiting.
struct History {
    file: Snapshot,
    /// Oldest first.
    runs: Vec<RunRecord>,
    fingerprints: Vec<String>,
    deleted_runs: Vec<RunId>,
    codes: BTreeMap<RunId, Vec<Box<str>>>,
    issued: Issued,
    /// Of its runs and numbers together.
    fingerprint: String,
}

impl History {
    fn read(path: &Path) -> Result<Self, Failure> {
        let file = Snapshot::of(path)?;
        let (mut runs, issued) = (file.rows().runs(Runs::All)?, file.rows().issued()?);
        runs.reverse();
        let fingerprint_of = |run: &RunRecord| {
            // A spec holds the moment of printing, to a fraction of a second.
            let spec = file.rows().spec(run.id)?.unwrap_or_default();
            let sum = checksum([&spec, run.design.as_bytes(), run.destination.as_bytes()]);
            Ok(format!("{}:{}:{sum}", run.id, run.created.as_second()))
        };
        let fingerprints = runs.iter().map(fingerprint_of).collect::<Result<Vec<_>, Failure>>()?;
        let numbers = serde_json::to_string(&issued).unwrap_or_default();
        let fingerprint = checksum(fingerprints.iter().chain([&numbers]).map(String::as_bytes));
        let (deleted_runs, codes) = (file.deleted_runs()?, file.codes()?);
        Ok(Self { file, runs, fingerprints, deleted_runs, codes, issued, fingerprint })
    }
}

fn checksum<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let mut sum = Crc::new();
    parts.into_iter().for_each(|part| sum.update(part));
    format!("{}:{:08x}", sum.amount(), sum.sum())
}

struct Arrival<'a, 'c> {
    history: &'a History,
    server: &'a mut Rows<'c>,
    /// For each run, what an earlier move brought of it.
    known: Vec<Option<MovedRun>>,
    /// The server's number for each of the file's.
    ids: BTreeMap<RunId, RunId>,
    /// Set for a history that was moved before: the numbers on the runs that it has printed since.
    numbers_since: Option<Issued>,
    moved: Moved,
}

impl<'a, 'c> Arrival<'a, 'c> {
    fn new(history: &'a History, server: &'a mut Rows<'c>, is_unchanged: bool) -> Result<Self, Failure> {
        let known = server.moved_runs(&history.fingerprints)?;
        let pairs = history.runs.iter().zip(&known).filter_map(|(run, known)| Some((run.id, known.as_ref()?.id)));
        let mut ids: BTreeMap<_, _> = pairs.collect();
        let newest_known = ids.keys().next_back().copied();
        // A deleted run needs a number too, lest its old one be taken for another station's run.
        let deleted = history.deleted_runs.iter().copied().filter(|&id| !is_unchanged && Some(id) > newest_known);
        let mut unnumbered: Vec<_> =
            history.runs.iter().map(|run| run.id).filter(|id| !ids.contains_key(id)).chain(deleted).collect();
        unnumbered.sort_unstable();
        ids.extend(unnumbered.iter().copied().zip(server.take_run_ids(&unnumbered)?));
        let numbers_since = newest_known.map(|_| Issued::new());
        Ok(Self { history, server, known, ids, numbers_since, moved: Moved::default() })
    }

    /// Only a run that was deleted before an earlier move has none, and all that names it is on the server.
    fn id(&self, in_file: RunId) -> RunId {
        self.ids.get(&in_file).copied().unwrap_or(RunId(0))
    }

    fn add_run(&mut self, index: usize) -> Result<(), Failure> {
        let history = self.history;
        let (run, known, mut file) = (&history.runs[index], self.known[index], history.file.rows());
        let (id, last_event) = (self.id(run.id), known.map(|known| known.last_event).unwrap_or_default());
        self.moved.runs.push((run.id, id));
        match known {
            None => self.insert(run)?,
            Some(known) if known.is_started && run.state != RunState::Started => {
                self.server.set_state(id, run.state)?;
                if run.state == RunState::Failed {
                    inspections::withdraw_reprint(self.server, id)?;
                }
            }
            Some(_) => {}
        }
        let mut events = file.events(run.id, Events::After(last_event))?;
        if known.is_some() && events.is_empty() {
            return Ok(());
        }
        let last_event = events.last().map_or(EventId::default(), |event| event.id);
        self.server.set_moved_run(&history.fingerprints[index], id, last_event)?;
        let Some(mut inspection) = file.inspection(run.id)? else { return Ok(()) };
        if known.is_some() {
            // The run may have been checked further at the site, or deleted there.
            let Some(at_site) = self.server.inspection(id)? else { return Ok(()) };
            inspection = InspectionRow { rules: at_site.rules.or(inspection.rules), summary: None, ..at_site };
        }
        events.iter_mut().for_each(|event| event.reprint = event.reprint.map(|reprint| self.id(reprint)));
        self.server.append_events(id, &events)?;
        let is_blank = inspection.rules.is_none() && events.is_empty();
        if is_blank { Ok(()) } else { self.server.set_inspection(id, &inspection) }
    }

    fn insert(&mut self, run: &RunRecord) -> Result<(), Failure> {
        let packed = self.history.file.rows().spec(run.id)?.unwrap_or_default();
        let reprint_of = run.reprint_of.map(|original| self.id(original));
        self.server.insert_run_as(&RunRecord { id: self.id(run.id), reprint_of, ..run.clone() }, &packed)?;
        self.moved.new_runs += 1;
        let Some(numbers) = self.numbers_since.as_mut().filter(|_| reprint_of.is_none()) else { return Ok(()) };
        // One damaged run must not hold back the others.
        let plan = serde_json::from_reader(spec::unpacked(&packed)).ok().and_then(|spec| Plan::new(spec).ok());
        let Some(plan) = plan else { return Ok(()) };
        for (counter, count) in plan.counter_needs().filter(|(counter, count)| counter.carry_on && *count > 0) {
            let span = counter.span(plan.spec().variables.first_value(counter), count)?;
            numbers.entry(name_key(&counter.name)).or_default().add(&[span]);
        }
        Ok(())
    }

    /// A code that the server has stays with the run that it has there.
    fn add_codes(&mut self) -> Result<(), Failure> {
        for (in_file, items) in &self.history.codes {
            let (id, mut new) = (self.id(*in_file), Vec::new());
            let may_be_its_own =
                self.numbers_since.is_some() && self.history.deleted_runs.binary_search(in_file).is_ok();
            for (item, run) in items.iter().zip(self.server.runs_of_codes(items)?) {
                match run {
                    None => new.push(item.clone()),
                    Some(run) if run == id || may_be_its_own => {}
                    Some(_) => self.moved.twice.codes.push(item.clone()),
                }
            }
            self.server.set_run_of_codes(&new, id)?;
            self.moved.new_codes += new.len();
        }
        Ok(())
    }

    fn add_numbers(&mut self) -> Result<(), Failure> {
        let (mut at_site, in_file, none) = (self.server.issued()?, &self.history.issued, NumberSet::default());
        let count = codes::count(in_file).max(codes::count(&at_site) + self.moved.new_codes as u64);
        for (counter, numbers) in in_file.iter().filter(|(counter, _)| *counter != codes::COUNTER) {
            let all = at_site.entry(counter.clone()).or_default();
            let arriving = self.numbers_since.as_ref().map_or(numbers, |since| since.get(counter).unwrap_or(&none));
            let twice = arriving.shared_with(all);
            if twice != none {
                self.moved.twice.numbers.insert(counter.clone(), twice.into());
            }
            all.add(numbers.ranges());
            self.server.set_issued(counter, all)?;
        }
        if count == 0 { Ok(()) } else { self.server.set_issued(codes::COUNTER, &vec![[1, count]].into()) }
    }
}
