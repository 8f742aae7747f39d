//! The queries on the tables of `schema.sql`.

use std::collections::BTreeMap;

use jiff::Timestamp;
use postgres::{Error, Row};

use super::rows::{Rows, Value, escaped, unescaped};
use crate::failure::Failure;
use crate::store::database::{EventRow, Events, InspectionRow, NewEvent, Runs, Tables};
use crate::store::issued::{Issued, NumberSet};
use crate::store::records::{EventId, NewRun, RunId, RunRecord, RunState, Summary};

const SELECT_RUNS: &str = "SELECT id, created, design, destination, labels, state, reprint_of, summary,
    EXISTS (SELECT FROM events WHERE events.run = runs.id AND reprint IS NULL)
    FROM runs LEFT JOIN checks ON checks.run = runs.id";
/// Of the values in one array.
pub(super) const BATCH: usize = 10_000;

impl Rows<'_> {
    /// For each of these in turn, the lowest number that is not below it and is above those of all runs so far.
    pub fn take_run_ids(&mut self, least: &[RunId]) -> Result<Vec<RunId>, Failure> {
        let mut last: i64 = self.all("SELECT last_run FROM site", &[], |row| row.try_get(0))?.pop().unwrap_or(0);
        let next = |least: &RunId| {
            last = last.saturating_add(1).max(least.0);
            RunId(last)
        };
        let ids = least.iter().map(next).collect();
        self.execute("UPDATE site SET last_run = $1", &[&last]).map(|()| ids)
    }

    pub fn insert_run_as(&mut self, run: &RunRecord, spec: &[u8]) -> Result<(), Failure> {
        self.execute(
            "WITH run AS (INSERT INTO runs VALUES ($1, $2, $3, $4, $5, $6, (SELECT id FROM runs WHERE id = $7))),
                 spec AS (INSERT INTO specs VALUES ($1, $8))
             INSERT INTO checks (run) VALUES ($1)",
            &[
                &run.id.0,
                &run.created.as_second(),
                &escaped(&run.design),
                &escaped(&run.destination),
                &(run.labels as i64),
                &run.state.name(),
                &run.reprint_of.map(RunId::number),
                &spec,
            ],
        )
    }

    fn on_events<T>(
        &mut self,
        (before, after): (&str, &str),
        run: RunId,
        which: Events,
        read: impl FnMut(&Row) -> Result<T, Error>,
    ) -> Result<Vec<T>, Failure> {
        let (condition, value): (_, Option<Box<dyn Value>>) = match which {
            Events::One(event) => ("id = $2", Some(Box::new(event.0))),
            Events::After(event) => ("id > $2", Some(Box::new(event.0))),
            Events::ForgettingAfter(event) => (r#"id > $2 AND event LIKE '{"forgotten":%'"#, Some(Box::new(event.0))),
            Events::OfPicture(fingerprint) => ("picture = $2", Some(Box::new(escaped(fingerprint)))),
            Events::OfReprint(reprint) => ("reprint = $2", Some(Box::new(reprint.0))),
            Events::Reprints => ("reprint IS NOT NULL", None),
            Events::AllButReprints => ("reprint IS NULL", None),
        };
        let values: Vec<_> = [&run.0 as &dyn Value].into_iter().chain(value.as_deref()).collect();
        self.all(&format!("{before} FROM events WHERE run = $1 AND {condition} {after}"), &values, read)
    }
}

impl Tables for Rows<'_> {
    fn insert_run(&mut self, run: &NewRun, created: Timestamp, spec: &[u8]) -> Result<RunId, Failure> {
        let record = RunRecord {
            id: self.take_run_ids(&[RunId(1)])?[0],
            created,
            design: run.design.clone(),
            destination: run.destination.clone(),
            labels: run.labels,
            state: RunState::Started,
            reprint_of: run.reprint_of,
            summary: None,
            is_inspected: false,
        };
        self.insert_run_as(&record, spec).map(|()| record.id)
    }

    fn set_state(&mut self, run: RunId, state: RunState) -> Result<(), Failure> {
        self.execute("UPDATE runs SET state = $1 WHERE id = $2", &[&state.name(), &run.0])
    }

    fn delete_run(&mut self, run: RunId) -> Result<bool, Failure> {
        Ok(!self.all("DELETE FROM runs WHERE id = $1 RETURNING id", &[&run.0], |_| Ok(()))?.is_empty())
    }

    fn runs(&mut self, which: Runs) -> Result<Vec<RunRecord>, Failure> {
        let (condition, values): (_, &[&dyn Value]) = match &which {
            Runs::All => ("TRUE", &[]),
            Runs::One(run) => ("id = $1", &[&run.0]),
            Runs::ReprintsOf(run) => ("reprint_of = $1", &[&run.0]),
        };
        self.all(&format!("{SELECT_RUNS} WHERE {condition} ORDER BY id DESC"), values, run_record)
    }

    fn spec(&mut self, run: RunId) -> Result<Option<Vec<u8>>, Failure> {
        Ok(self.all("SELECT spec FROM specs WHERE run = $1", &[&run.0], |row| row.try_get(0))?.pop())
    }

    fn serial_ranges(&mut self) -> Result<BTreeMap<RunId, String>, Failure> {
        let read = |row: &Row| Ok((RunId(row.try_get(0)?), row.try_get(1)?));
        Ok(self.all("SELECT run, ranges FROM serial_ranges", &[], read)?.into_iter().collect())
    }

    fn set_serial_ranges(&mut self, run: RunId, json: &str) -> Result<(), Failure> {
        self.execute(
            "INSERT INTO serial_ranges SELECT id, $1 FROM runs WHERE id = $2 ON CONFLICT (run) DO UPDATE SET ranges = $1",
            &[&json, &run.0],
        )
    }

    fn inspection(&mut self, run: RunId) -> Result<Option<InspectionRow>, Failure> {
        let read = |row: &Row| {
            let summary = Summary::from_stored(row.try_get(2)?);
            Ok(InspectionRow { rules: row.try_get(0)?, revision: row.try_get(1)?, summary })
        };
        Ok(self.all("SELECT rules, revision, summary FROM checks WHERE run = $1", &[&run.0], read)?.pop())
    }

    fn set_inspection(&mut self, run: RunId, row: &InspectionRow) -> Result<(), Failure> {
        self.execute(
            "UPDATE checks SET rules = $1, revision = $2, summary = $3 WHERE run = $4",
            &[&row.rules, &row.revision, &row.summary.and_then(Summary::stored), &run.0],
        )
    }

    fn insert_event(&mut self, run: RunId, event: &NewEvent) -> Result<(), Failure> {
        let (picture, reprint) = (event.picture.map(escaped), event.reprint.map(RunId::number));
        self.execute(
            "INSERT INTO events (run, time, picture, reprint, event) VALUES ($1, $2, $3, $4, $5)",
            &[&run.0, &event.time.as_second(), &picture, &reprint, &event.json],
        )
    }

    fn events(&mut self, run: RunId, which: Events) -> Result<Vec<EventRow>, Failure> {
        self.on_events(("SELECT id, time, picture, reprint, event", "ORDER BY id"), run, which, |row| {
            Ok(EventRow {
                id: EventId(row.try_get(0)?),
                time: time(row, 1)?,
                picture: row.try_get::<_, Option<&str>>(2)?.map(unescaped),
                reprint: run_id(row, 3)?,
                json: row.try_get(4)?,
            })
        })
    }

    fn delete_events(&mut self, run: RunId, which: Events) -> Result<(), Failure> {
        self.on_events(("DELETE", ""), run, which, |_| Ok(())).map(drop)
    }

    fn runs_expecting(&mut self, reprint: RunId) -> Result<Vec<RunId>, Failure> {
        self.all("SELECT run FROM events WHERE reprint = $1", &[&reprint.0], |row| row.try_get(0).map(RunId))
    }

    fn issued(&mut self) -> Result<Issued, Failure> {
        let read = |row: &Row| {
            let (lowest, highest): (Vec<i64>, Vec<i64>) = (row.try_get(1)?, row.try_get(2)?);
            let ends = lowest.into_iter().zip(highest).map(|(lowest, highest)| [lowest as u64, highest as u64]);
            Ok((unescaped(row.try_get(0)?), ends.collect::<Vec<_>>().into()))
        };
        Ok(self.all("SELECT counter, lowest, highest FROM issued", &[], read)?.into_iter().collect())
    }

    fn set_issued(&mut self, counter: &str, numbers: &NumberSet) -> Result<(), Failure> {
        let (lowest, highest): (Vec<_>, Vec<_>) =
            numbers.ranges().iter().map(|range| (*range.start() as i64, *range.end() as i64)).unzip();
        self.execute(
            "INSERT INTO issued VALUES ($1, $2, $3) ON CONFLICT (counter) DO UPDATE SET lowest = $2, highest = $3",
            &[&escaped(counter), &lowest, &highest],
        )
    }

    fn runs_of_codes(&mut self, items: &[Box<str>]) -> Result<Vec<Option<RunId>>, Failure> {
        let query = "SELECT (SELECT run FROM marking_codes WHERE item = wanted)
            FROM unnest($1) WITH ORDINALITY AS given (wanted, place) ORDER BY place";
        let mut runs = Vec::with_capacity(items.len());
        for batch in batches(items) {
            runs.extend(self.all(query, &[&batch], |row| run_id(row, 0))?);
        }
        Ok(runs)
    }

    fn set_run_of_codes(&mut self, items: &[Box<str>], run: RunId) -> Result<(), Failure> {
        let insert =
            "INSERT INTO marking_codes SELECT DISTINCT unnest($1), $2 ON CONFLICT (item) DO UPDATE SET run = $2";
        batches(items).try_for_each(|batch| self.execute(insert, &[&batch, &run.0]))
    }
}

fn batches(items: &[Box<str>]) -> impl Iterator<Item = Vec<String>> {
    items.chunks(BATCH).map(|batch| batch.iter().map(|item| escaped(item)).collect())
}

fn run_record(row: &Row) -> Result<RunRecord, Error> {
    Ok(RunRecord {
        id: RunId(row.try_get(0)?),
        created: time(row, 1)?,
        design: unescaped(row.try_get(2)?),
        destination: unescaped(row.try_get(3)?),
        labels: row.try_get::<_, i64>(4)?.try_into().unwrap_or_default(),
        state: RunState::named(row.try_get(5)?),
        reprint_of: run_id(row, 6)?,
        summary: Summary::from_stored(row.try_get(7)?),
        is_inspected: row.try_get(8)?,
    })
}

fn run_id(row: &Row, column: usize) -> Result<Option<RunId>, Error> {
    Ok(row.try_get::<_, Option<i64>>(column)?.map(RunId))
}

fn time(row: &Row, column: usize) -> Result<Timestamp, Error> {
    Ok(Timestamp::from_second(row.try_get(column)?).unwrap_or_default())
}
