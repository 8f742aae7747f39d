//! The inspections of runs: a list of events for each, to which any running copy may add.

use jiff::Timestamp;
use serde::Serialize;

use super::database::{EventRow, Events, InspectionRow, NewEvent, Store, Tables};
use super::records::{EventId, Reprinted, RunId, Summary};
use crate::failure::Failure;
use crate::inspect::{Event, Rules};

/// How far a reader has come in a run's events. The default is before the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bookmark {
    revision: i64,
    last: EventId,
}

pub struct Recorded {
    pub id: EventId,
    pub time: Timestamp,
    pub event: Event,
}

impl Store {
    pub fn add_event(&self, run: RunId, event: &Event) -> Result<(), Failure> {
        self.write(|tables| insert(tables, run, None, event))
    }

    /// A picture counts once however often it is given. Returns whether the run had it already.
    pub fn add_scan(&self, run: RunId, fingerprint: &str, event: &Event) -> Result<bool, Failure> {
        self.write(|tables| {
            let earlier = tables.events(run, Events::OfPicture(fingerprint))?.pop();
            if let Some(earlier) = &earlier {
                // Other settings may have graded it differently, or one of its labels was to be inspected afresh.
                if earlier.json == json(event) && tables.events(run, Events::ForgettingAfter(earlier.id))?.is_empty() {
                    return Ok(true);
                }
                remove(tables, run, Events::One(earlier.id))?;
            }
            insert(tables, run, Some(fingerprint), event).map(|()| earlier.is_some())
        })
    }

    pub fn remove_event(&self, run: RunId, event: EventId) -> Result<(), Failure> {
        self.write(|tables| remove(tables, run, Events::One(event)))
    }

    /// Drops all that was seen. What was reprinted still was.
    pub fn clear_inspection(&self, run: RunId) -> Result<(), Failure> {
        self.write(|tables| remove(tables, run, Events::AllButReprints))
    }

    /// The events after the bookmark, which is moved on. If some were removed meanwhile: `true`, and all of them.
    pub fn events_since(&self, run: RunId, bookmark: &mut Bookmark) -> Result<(bool, Vec<Recorded>), Failure> {
        let (from, rows) = self.read(|tables| {
            let revision = inspection(tables, run)?.revision;
            let from = if revision == bookmark.revision { *bookmark } else { Bookmark { revision, last: EventId(0) } };
            Ok((from, tables.events(run, Events::After(from.last))?))
        })?;
        let recorded = |row: EventRow| Ok(Recorded { id: row.id, time: row.time, event: self.event(&row)? });
        let events = rows.into_iter().map(recorded).collect::<Result<Vec<_>, Failure>>()?;
        let afresh = from.revision != bookmark.revision;
        *bookmark = Bookmark { last: events.last().map_or(from.last, |recorded| recorded.id), ..from };
        Ok((afresh, events))
    }

    /// Those with which the run was last inspected.
    pub fn rules(&self, run: RunId) -> Result<Option<Rules>, Failure> {
        self.rules_in(&self.read(|tables| inspection(tables, run))?)
    }

    /// Keeps the rules, and what came of them at the bookmark unless another copy has recorded more since.
    pub fn save_inspection(&self, run: RunId, rules: Rules, summary: Summary, at: Bookmark) -> Result<(), Failure> {
        self.write(|tables| {
            let row = inspection(tables, run)?;
            let summary = is_latest(tables, run, &row, at)?.then_some(summary);
            tables.set_inspection(run, &InspectionRow { rules: Some(json(&rules)), summary, ..row })
        })
    }

    /// Like [`Self::save_inspection`], for one who only looks: if the rules have changed meanwhile, nothing is saved.
    pub fn save_summary(&self, run: RunId, rules: Rules, summary: Summary, at: Bookmark) -> Result<(), Failure> {
        self.write(|tables| {
            let row = inspection(tables, run)?;
            if self.rules_in(&row)?.unwrap_or_default() == rules && is_latest(tables, run, &row, at)? {
                tables.set_inspection(run, &InspectionRow { summary: Some(summary), ..row })?;
            }
            Ok(())
        })
    }

    pub(super) fn event(&self, row: &EventRow) -> Result<Event, Failure> {
        serde_json::from_str(&row.json).map_err(|error| self.damaged(error))
    }

    fn rules_in(&self, row: &InspectionRow) -> Result<Option<Rules>, Failure> {
        row.rules.as_deref().map(serde_json::from_str).transpose().map_err(|error| self.damaged(error))
    }
}

/// Passes over runs that have been deleted. A reprint changes no label's state, so their summaries still hold.
pub(super) fn note_reprint(tables: &mut dyn Tables, reprint: RunId, reprinted: &[Reprinted]) -> Result<(), Failure> {
    for Reprinted { run, labels } in reprinted {
        if tables.inspection(*run)?.is_some() {
            let json = &json(&Event::Reprinted(labels.iter().map(|&label| label as u32).collect()));
            tables.insert_event(
                *run,
                &NewEvent { time: Timestamp::now(), picture: None, reprint: Some(reprint), json },
            )?;
        }
    }
    Ok(())
}

/// A reprint that failed must not excuse a duplicate.
pub(super) fn withdraw_reprint(tables: &mut dyn Tables, reprint: RunId) -> Result<(), Failure> {
    tables.runs_expecting(reprint)?.into_iter().try_for_each(|run| remove(tables, run, Events::OfReprint(reprint)))
}

/// Fails if the run has been deleted.
fn inspection(tables: &mut dyn Tables, run: RunId) -> Result<InspectionRow, Failure> {
    tables.inspection(run)?.ok_or_else(|| run.unknown())
}

/// Whether the run has events, and the bookmark is past them all.
fn is_latest(tables: &mut dyn Tables, run: RunId, row: &InspectionRow, at: Bookmark) -> Result<bool, Failure> {
    Ok(at.last != EventId(0) && row.revision == at.revision && tables.events(run, Events::After(at.last))?.is_empty())
}

fn insert(tables: &mut dyn Tables, run: RunId, picture: Option<&str>, event: &Event) -> Result<(), Failure> {
    let row = inspection(tables, run)?;
    tables.insert_event(run, &NewEvent { time: Timestamp::now(), picture, reprint: None, json: &json(event) })?;
    tables.set_inspection(run, &InspectionRow { summary: None, ..row })
}

fn remove(tables: &mut dyn Tables, run: RunId, which: Events) -> Result<(), Failure> {
    let row = inspection(tables, run)?;
    tables.delete_events(run, which)?;
    tables.set_inspection(run, &InspectionRow { revision: row.revision + 1, summary: None, ..row })
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain structs have a JSON form")
}
