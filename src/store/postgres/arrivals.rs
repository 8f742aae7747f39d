//! The queries by which a computer's own history is moved in, and known again.

use super::rows::{Rows, escaped};
use super::tables::BATCH;
use crate::failure::Failure;
use crate::store::database::EventRow;
use crate::store::records::{EventId, RunId};

/// What the server has of a run from another history.
#[derive(Clone, Copy)]
pub struct MovedRun {
    pub id: RunId,
    /// As that history numbers them.
    pub last_event: EventId,
    /// It had not ended when it was moved.
    pub is_started: bool,
}

impl Rows<'_> {
    pub fn moved_runs(&mut self, fingerprints: &[String]) -> Result<Vec<Option<MovedRun>>, Failure> {
        let query = "SELECT run, last_event, EXISTS (SELECT FROM runs WHERE id = run AND state = 'started')
            FROM unnest($1) WITH ORDINALITY AS given (wanted, place) LEFT JOIN moved_runs ON fingerprint = wanted
            ORDER BY place";
        let mut runs = Vec::new();
        for batch in fingerprints.chunks(BATCH) {
            runs.extend(self.all(query, &[&batch.to_vec()], |row| {
                let Some(id) = row.try_get::<_, Option<i64>>(0)? else { return Ok(None) };
                Ok(Some(MovedRun { id: RunId(id), last_event: EventId(row.try_get(1)?), is_started: row.try_get(2)? }))
            })?);
        }
        Ok(runs)
    }

    pub fn set_moved_run(&mut self, fingerprint: &str, run: RunId, last_event: EventId) -> Result<(), Failure> {
        self.execute(
            "INSERT INTO moved_runs VALUES ($1, $2, $3) ON CONFLICT (fingerprint) DO UPDATE SET last_event = $3",
            &[&fingerprint, &run.0, &last_event.0],
        )
    }

    /// In their order, under new numbers. A scan that the run has already is passed over.
    pub fn append_events(&mut self, run: RunId, events: &[EventRow]) -> Result<(), Failure> {
        let insert = "INSERT INTO events (run, time, picture, reprint, event) SELECT $1, time, picture, reprint, event
            FROM unnest($2, $3, $4, $5) WITH ORDINALITY AS given (time, picture, reprint, event, place) ORDER BY place
            ON CONFLICT DO NOTHING";
        events.chunks(BATCH).try_for_each(|batch| {
            let times: Vec<_> = batch.iter().map(|event| event.time.as_second()).collect();
            let pictures: Vec<_> = batch.iter().map(|event| event.picture.as_deref().map(escaped)).collect();
            let reprints: Vec<_> = batch.iter().map(|event| event.reprint.map(RunId::number)).collect();
            let texts: Vec<_> = batch.iter().map(|event| event.json.as_str()).collect();
            self.execute(insert, &[&run.0, &times, &pictures, &reprints, &texts])
        })
    }

    /// What was found issued twice when this very history was moved, as JSON.
    pub fn moved_history(&mut self, fingerprint: &str) -> Result<Option<String>, Failure> {
        let query = "SELECT issued_twice FROM moved_histories WHERE fingerprint = $1";
        Ok(self.all(query, &[&fingerprint], |row| row.try_get(0))?.pop())
    }

    pub fn set_moved_history(&mut self, fingerprint: &str, issued_twice: &str) -> Result<(), Failure> {
        self.execute("INSERT INTO moved_histories VALUES ($1, $2)", &[&fingerprint, &issued_twice])
    }
}
