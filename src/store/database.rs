//! The seam between the rules of the run history and the database that holds it.
//!
//! A database gives transactions and plain rows. What they mean is decided above it, in [`Store`].

use std::collections::BTreeMap;

use jiff::Timestamp;

use super::issued::{Issued, Ledger, NumberSet};
use super::records::{EventId, NewRun, RunId, RunRecord, RunState, Summary};
use crate::failure::Failure;
use crate::i18n::msg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    /// Sees one state throughout.
    Read,
    /// Waits for every other writer first, so that what it reads still holds when it writes.
    Write,
}

pub(super) type Work<'a> = dyn FnMut(&mut dyn Tables) -> Result<(), Failure> + 'a;

pub(super) trait Database: Send {
    /// What messages call it.
    fn name(&self) -> String;

    fn is_on_server(&self) -> bool;

    /// Calls `work` once. On success its changes are safely stored, and if it fails none are. If a server's last
    /// answer is lost, that is a failure too, though all of them may have been stored.
    fn transact(&self, access: Access, work: &mut Work) -> Result<(), Failure>;
}

/// What can be done within a transaction.
pub(super) trait Tables {
    /// As [`RunState::Started`], with an empty inspection, under a number that no run of this database has had.
    fn insert_run(&mut self, run: &NewRun, created: Timestamp, spec: &[u8]) -> Result<RunId, Failure>;
    fn set_state(&mut self, run: RunId, state: RunState) -> Result<(), Failure>;
    /// With its spec, inspection and events; its reprints stay. Returns whether there was such a run.
    fn delete_run(&mut self, run: RunId) -> Result<bool, Failure>;
    /// Newest first.
    fn runs(&mut self, which: Runs) -> Result<Vec<RunRecord>, Failure>;
    fn spec(&mut self, run: RunId) -> Result<Option<Vec<u8>>, Failure>;
    /// JSON, of the runs for which it has been worked out.
    fn serial_ranges(&mut self) -> Result<BTreeMap<RunId, String>, Failure>;
    /// Does nothing for a run that has been deleted.
    fn set_serial_ranges(&mut self, run: RunId, json: &str) -> Result<(), Failure>;

    fn inspection(&mut self, run: RunId) -> Result<Option<InspectionRow>, Failure>;
    fn set_inspection(&mut self, run: RunId, row: &InspectionRow) -> Result<(), Failure>;
    fn insert_event(&mut self, run: RunId, event: &NewEvent) -> Result<(), Failure>;
    /// Oldest first.
    fn events(&mut self, run: RunId, which: Events) -> Result<Vec<EventRow>, Failure>;
    fn delete_events(&mut self, run: RunId, which: Events) -> Result<(), Failure>;
    /// The runs that have an event of this reprint.
    fn runs_expecting(&mut self, reprint: RunId) -> Result<Vec<RunId>, Failure>;

    fn issued(&mut self) -> Result<Issued, Failure>;
    fn set_issued(&mut self, counter: &str, numbers: &NumberSet) -> Result<(), Failure>;

    /// For each marking code, without its tail, the run that printed it.
    fn runs_of_codes(&mut self, items: &[Box<str>]) -> Result<Vec<Option<RunId>>, Failure>;
    fn set_run_of_codes(&mut self, items: &[Box<str>], run: RunId) -> Result<(), Failure>;
}

#[derive(Clone, Copy)]
pub(super) enum Runs {
    All,
    One(RunId),
    ReprintsOf(RunId),
}

#[derive(Clone, Copy)]
pub(super) enum Events<'a> {
    One(EventId),
    After(EventId),
    /// Of the later ones, those that forget a label.
    ForgettingAfter(EventId),
    OfPicture(&'a str),
    OfReprint(RunId),
    Reprints,
    AllButReprints,
}

pub(super) struct InspectionRow {
    /// JSON. `None` until the run is first inspected.
    pub rules: Option<String>,
    /// Goes up when events are removed.
    pub revision: i64,
    pub summary: Option<Summary>,
}

pub(super) struct NewEvent<'a> {
    pub time: Timestamp,
    /// A scan's fingerprint.
    pub picture: Option<&'a str>,
    pub reprint: Option<RunId>,
    pub json: &'a str,
}

pub(super) struct EventRow {
    pub id: EventId,
    pub time: Timestamp,
    pub picture: Option<String>,
    pub reprint: Option<RunId>,
    pub json: String,
}

/// Runs, their inspections and the counter values and marking codes used. Open one for each thread that needs it.
pub struct Store {
    pub(super) database: Box<dyn Database>,
    /// `None` for a history that nobody keeps.
    pub(super) ledger: Option<Ledger>,
}

impl Store {
    /// Fails where recording a run would, and changes nothing.
    pub fn try_writing(&self) -> Result<(), Failure> {
        // No run has this number.
        self.write(|tables| tables.set_state(RunId(0), RunState::Started))
    }

    pub(super) fn read<T>(&self, work: impl FnOnce(&mut dyn Tables) -> Result<T, Failure>) -> Result<T, Failure> {
        self.transact(Access::Read, work)
    }

    pub(super) fn write<T>(&self, work: impl FnOnce(&mut dyn Tables) -> Result<T, Failure>) -> Result<T, Failure> {
        self.transact(Access::Write, work)
    }

    fn transact<T>(
        &self,
        access: Access,
        work: impl FnOnce(&mut dyn Tables) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let (mut work, mut value) = (Some(work), None);
        self.database.transact(access, &mut |tables| {
            value = work.take().map(|work| work(tables)).transpose()?;
            Ok(())
        })?;
        Ok(value.expect("a transaction that succeeds has done its work"))
    }

    pub(super) fn damaged(&self, detail: impl ToString) -> Failure {
        damaged(&self.database.name(), detail)
    }
}

pub(super) fn damaged(name: &str, detail: impl ToString) -> Failure {
    Failure::system(msg!("store-damaged", path = name, detail = detail.to_string()))
}
