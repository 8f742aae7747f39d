//! The checks of runs: a list of events for each, to which any running copy may add.

use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension};
use serde::{Deserialize, Serialize};

use super::database::Stop;
use super::runs::unknown;
use super::{Reprinted, RunId, Store};
use crate::failure::Failure;
use crate::inspect::{Event, Rules, Verdict};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EventId(i64);

/// How far a reader has come in a run's events. The default is before the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bookmark {
    revision: i64,
    last: i64,
}

pub struct Recorded {
    pub id: EventId,
    pub time: Timestamp,
    pub event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub seen: usize,
    pub verdict: Verdict,
}

impl Store {
    pub fn add_event(&self, run: RunId, event: &Event) -> Result<(), Failure> {
        self.write(|database| {
            revision(database, run)?;
            insert(database, run, None, None, event)
        })
    }

    /// A picture counts once however often it is given. Returns whether the run had it already.
    pub fn add_scan(&self, run: RunId, fingerprint: &str, event: &Event) -> Result<bool, Failure> {
        self.write(|database| {
            revision(database, run)?;
            let query = "SELECT id, event FROM events WHERE run = ? AND picture = ?";
            let earlier = database.query_row(query, (run.0, fingerprint), |row| Ok((row.get(0)?, row.get(1)?)));
            let earlier: Option<(i64, String)> = earlier.optional()?;
            if let Some((id, stored)) = &earlier {
                // Other settings may have graded it differently, or one of its labels was to be checked afresh.
                let query = "SELECT 1 FROM events WHERE run = ? AND id > ? AND event ->> 'forgotten' IS NOT NULL";
                if *stored == json(event) && !database.prepare(query)?.exists((run.0, id))? {
                    return Ok(true);
                }
                remove(database, run, "id = ?2", *id)?;
            }
            insert(database, run, Some(fingerprint), None, event)?;
            Ok(earlier.is_some())
        })
    }

    pub fn remove_event(&self, run: RunId, event: EventId) -> Result<(), Failure> {
        self.write(|database| remove(database, run, "id = ?2", event.0))
    }

    /// Drops all that was seen. What was reprinted still was.
    pub fn clear_check(&self, run: RunId) -> Result<(), Failure> {
        self.write(|database| remove(database, run, "id > ?2 AND event ->> 'reprinted' IS NULL", 0))
    }

    /// The events after the bookmark, which is moved on. If some were removed meanwhile: `true`, and all of them.
    pub fn events_since(&self, run: RunId, bookmark: &mut Bookmark) -> Result<(bool, Vec<Recorded>), Failure> {
        let (revision, after, events) = self.read(|database| {
            let revision = revision(database, run)?;
            let after = if revision == bookmark.revision { bookmark.last } else { 0 };
            let mut query =
                database.prepare_cached("SELECT id, time, event FROM events WHERE run = ? AND id > ? ORDER BY id")?;
            let (mut rows, mut events) = (query.query((run.0, after))?, Vec::new());
            while let Some(row) = rows.next()? {
                let event = serde_json::from_str(&row.get::<_, String>(2)?).map_err(|error| self.damaged(error))?;
                let time = Timestamp::from_second(row.get(1)?).unwrap_or_default();
                events.push(Recorded { id: EventId(row.get(0)?), time, event });
            }
            Ok((revision, after, events))
        })?;
        let afresh = revision != bookmark.revision;
        *bookmark = Bookmark { revision, last: events.last().map_or(after, |recorded| recorded.id.0) };
        Ok((afresh, events))
    }

    /// Those with which the run was last checked.
    pub fn rules(&self, run: RunId) -> Result<Option<Rules>, Failure> {
        let query = "SELECT rules FROM checks WHERE run = ?";
        let rules = self.read(|database| Ok(database.query_row(query, [run.0], |row| row.get(0)).optional()?))?;
        let rules: Option<String> = rules.ok_or_else(|| unknown(run))?;
        rules.map(|rules| serde_json::from_str(&rules).map_err(|error| self.damaged(error))).transpose()
    }

    /// Keeps the rules, and what came of them at the bookmark unless another copy has recorded more since.
    pub fn save_check(&self, run: RunId, rules: Rules, summary: Summary, at: Bookmark) -> Result<(), Failure> {
        self.write(|database| {
            let later = database.prepare("SELECT 1 FROM events WHERE run = ? AND id > ?")?.exists((run.0, at.last))?;
            let summary = (!later && revision(database, run)? == at.revision && at.last > 0).then(|| json(&summary));
            database
                .execute("UPDATE checks SET rules = ?, summary = ? WHERE run = ?", (json(&rules), summary, run.0))?;
            Ok(())
        })
    }
}

/// Passes over runs that have been deleted.
pub(super) fn note_reprint(database: &Connection, reprint: RunId, reprinted: &[Reprinted]) -> Result<(), Stop> {
    for Reprinted { run, labels } in reprinted {
        if database.prepare("SELECT 1 FROM runs WHERE id = ?")?.exists([run.0])? {
            let event = Event::Reprinted(labels.iter().map(|&label| label as u32).collect());
            insert(database, *run, None, Some(reprint), &event)?;
        }
    }
    Ok(())
}

/// A reprint that failed must not excuse a duplicate.
pub(super) fn withdraw_reprint(database: &Connection, reprint: RunId) -> Result<(), Stop> {
    let mut query = database.prepare("SELECT run FROM events WHERE reprint = ?")?;
    let runs: Vec<i64> = query.query_map([reprint.0], |row| row.get(0))?.collect::<Result<_, _>>()?;
    runs.into_iter().try_for_each(|run| remove(database, RunId(run), "reprint = ?2", reprint.0))
}

/// Fails if the run has been deleted.
fn revision(database: &Connection, run: RunId) -> Result<i64, Stop> {
    let mut query = database.prepare_cached("SELECT revision FROM checks WHERE run = ?")?;
    Ok(query.query_row([run.0], |row| row.get(0)).optional()?.ok_or_else(|| unknown(run))?)
}

fn insert(
    database: &Connection,
    run: RunId,
    picture: Option<&str>,
    reprint: Option<RunId>,
    event: &Event,
) -> Result<(), Stop> {
    let values = (run.0, Timestamp::now().as_second(), picture, reprint.map(|id| id.0), json(event));
    database.execute("INSERT INTO events (run, time, picture, reprint, event) VALUES (?, ?, ?, ?, ?)", values)?;
    // A reprint changes no label's state.
    if reprint.is_none() {
        database.execute("UPDATE checks SET summary = NULL WHERE run = ?", [run.0])?;
    }
    Ok(())
}

fn remove(database: &Connection, run: RunId, condition: &'static str, value: i64) -> Result<(), Stop> {
    database.execute(&format!("DELETE FROM events WHERE run = ?1 AND {condition}"), (run.0, value))?;
    database.execute("UPDATE checks SET revision = revision + 1, summary = NULL WHERE run = ?", [run.0])?;
    Ok(())
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain structs have a JSON form")
}
