//! The history of runs.

use std::collections::BTreeMap;

use jiff::Timestamp;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::database::{Events, Runs, Store, Tables};
use super::records::{NewRun, Reprinted, RunId, RunRecord, RunState};
use super::{inspections, spec};
use crate::failure::Failure;
use crate::inspect::Event;
use crate::report::Reprint;
use crate::run::{Selection, SerialRange, Spec};

/// The part of a spec that says which labels a reprint has.
#[derive(Deserialize)]
struct Chosen {
    labels: Option<Selection>,
}

impl Store {
    /// Records a run as [`RunState::Started`], and uses up its marking codes. Call it before anything is sent.
    pub fn record_run(&self, run: &NewRun, spec: &impl Serialize) -> Result<RunId, Failure> {
        let packed = spec::pack(spec).map_err(|error| self.damaged(error))?;
        let record = |tables: &mut dyn Tables| {
            let id = tables.insert_run(run, Timestamp::now(), &packed)?;
            inspections::note_reprint(tables, id, &run.reprinted).map(|()| id)
        };
        if run.codes.is_empty() { self.write(record) } else { self.record_with_codes(run, record) }
    }

    pub fn set_run_state(&self, id: RunId, state: RunState) -> Result<(), Failure> {
        self.write(|tables| {
            tables.set_state(id, state)?;
            if state == RunState::Failed { inspections::withdraw_reprint(tables, id) } else { Ok(()) }
        })
    }

    /// Newest first.
    pub fn runs(&self) -> Result<Vec<RunRecord>, Failure> {
        self.read(|tables| tables.runs(Runs::All))
    }

    pub fn run(&self, id: RunId) -> Result<RunRecord, Failure> {
        self.read(|tables| tables.runs(Runs::One(id)))?.pop().ok_or_else(|| id.unknown())
    }

    pub fn run_spec<T: DeserializeOwned>(&self, id: RunId) -> Result<T, Failure> {
        let packed = self.read(|tables| tables.spec(id))?.ok_or_else(|| id.unknown())?;
        serde_json::from_reader(spec::unpacked(&packed)).map_err(|error| self.damaged(error))
    }

    /// `None` if the run is gone or its spec cannot be understood. A failure is the database's own.
    pub fn sound_spec(&self, id: RunId) -> Result<Option<Spec>, Failure> {
        let packed = self.read(|tables| tables.spec(id))?;
        Ok(packed.and_then(|packed| serde_json::from_reader(spec::unpacked(&packed)).ok()))
    }

    /// Of the runs for which they have been kept.
    pub fn serial_ranges(&self) -> Result<BTreeMap<RunId, Vec<SerialRange>>, Failure> {
        let stored = self.read(|tables| tables.serial_ranges())?;
        Ok(stored.into_iter().filter_map(|(run, json)| Some((run, serde_json::from_str(&json).ok()?))).collect())
    }

    /// So that listing these runs again need not read their specs.
    pub fn keep_serial_ranges(&self, of_runs: &[(RunId, Vec<SerialRange>)]) -> Result<(), Failure> {
        /// Other stations wait for each transaction.
        const RUNS_AT_A_TIME: usize = 500;
        of_runs.chunks(RUNS_AT_A_TIME).try_for_each(|batch| {
            self.write(|tables| {
                batch.iter().try_for_each(|(run, ranges)| {
                    tables.set_serial_ranges(*run, &serde_json::to_string(ranges).map_err(|error| self.damaged(error))?)
                })
            })
        })
    }

    /// Oldest first. Those that broke off are among them, as some of their labels may have come out.
    pub fn reprints(&self, run: RunId) -> Result<Vec<Reprint>, Failure> {
        let mut reprints = BTreeMap::new();
        let broken_off = self.read(|tables| {
            for row in tables.events(run, Events::Reprints)? {
                let (Some(id), Event::Reprinted(labels)) = (row.reprint, self.event(&row)?) else { continue };
                let record = tables.runs(Runs::One(id))?.pop();
                let labels = labels.into_iter().map(|label| label as usize).collect();
                let deleted = Reprint { run: id.0, printed: row.time, destination: None, labels, finished: true };
                reprints.insert(id, record.map_or(deleted.clone(), |record| reprint(record, deleted.labels)));
            }
            tables.runs(Runs::ReprintsOf(run))
        })?;
        for record in broken_off.into_iter().filter(|record| record.state == RunState::Failed) {
            let (held, chosen) = (self.run_spec::<Chosen>(run)?.labels, self.run_spec::<Chosen>(record.id)?.labels);
            let labels = Reprinted::in_run(run, held.as_ref(), chosen.as_ref(), record.labels).labels;
            reprints.insert(record.id, reprint(record, labels.into_iter().collect()));
        }
        Ok(reprints.into_values().collect())
    }

    /// Deletes the runs with their results, all or none. Their counter values and marking codes stay used.
    pub fn delete_runs(&self, ids: &[RunId]) -> Result<(), Failure> {
        self.write(|tables| {
            ids.iter().try_for_each(|&id| tables.delete_run(id)?.then_some(()).ok_or_else(|| id.unknown()))
        })
    }
}

fn reprint(record: RunRecord, labels: Selection) -> Reprint {
    let finished = record.state == RunState::Done;
    Reprint { run: record.id.0, printed: record.created, destination: Some(record.destination), labels, finished }
}
