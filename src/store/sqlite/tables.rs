//! The queries on the tables of `schema.sql`.

use std::collections::BTreeMap;
use std::path::Path;

use jiff::Timestamp;
use rusqlite::types::Value;
use rusqlite::{Connection, ErrorCode, OptionalExtension, Params, Row, params_from_iter};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::store::database::{EventRow, Events, InspectionRow, NewEvent, Runs, Tables, damaged};
use crate::store::issued::{Issued, NumberSet};
use crate::store::records::{EventId, NewRun, RunId, RunRecord, RunState, Summary};

const SELECT_RUNS: &str = "SELECT id, created, design, destination, labels, state, reprint_of, summary,
    EXISTS (SELECT 1 FROM events WHERE events.run = runs.id AND reprint IS NULL)
    FROM runs LEFT JOIN checks ON checks.run = runs.id";

pub struct Rows<'a> {
    pub connection: &'a Connection,
    pub path: &'a Path,
}

impl Rows<'_> {
    pub fn sql<T>(&self, work: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T, Failure> {
        work(self.connection).map_err(|error| explain(self.path, &error))
    }

    /// Returns how many rows it changed.
    pub fn execute(&self, statement: &str, values: impl Params) -> Result<usize, Failure> {
        self.sql(|connection| connection.prepare_cached(statement)?.execute(values))
    }

    pub fn has_table(&self, name: &str) -> Result<bool, Failure> {
        self.sql(|connection| connection.prepare_cached("SELECT 1 FROM sqlite_schema WHERE name = ?")?.exists([name]))
    }

    pub fn all<T>(
        &self,
        query: &str,
        values: impl Params,
        read: impl FnMut(&Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, Failure> {
        self.sql(|connection| connection.prepare_cached(query)?.query_map(values, read)?.collect())
    }
}

impl Tables for Rows<'_> {
    fn insert_run(&mut self, run: &NewRun, created: Timestamp, spec: &[u8]) -> Result<RunId, Failure> {
        let (state, original) = (RunState::Started.name(), run.reprint_of.map(|id| id.0));
        self.execute(
            "INSERT INTO runs (created, design, destination, labels, state, reprint_of)
             VALUES (?, ?, ?, ?, ?, (SELECT id FROM runs WHERE id = ?))",
            (created.as_second(), &run.design, &run.destination, run.labels as i64, state, original),
        )?;
        let id = self.connection.last_insert_rowid();
        self.execute("INSERT INTO specs VALUES (?, ?)", (id, spec))?;
        self.execute("INSERT INTO checks (run) VALUES (?)", [id])?;
        self.execute("UPDATE accounted SET last_run = ?", [id])?;
        Ok(RunId(id))
    }

    fn set_state(&mut self, run: RunId, state: RunState) -> Result<(), Failure> {
        self.execute("UPDATE runs SET state = ? WHERE id = ?", (state.name(), run.0)).map(drop)
    }

    fn delete_run(&mut self, run: RunId) -> Result<bool, Failure> {
        Ok(self.execute("DELETE FROM runs WHERE id = ?", [run.0])? > 0)
    }

    fn runs(&mut self, which: Runs) -> Result<Vec<RunRecord>, Failure> {
        let (condition, value) = match which {
            Runs::All => ("TRUE", None),
            Runs::One(run) => ("id = ?", Some(run.0)),
            Runs::ReprintsOf(run) => ("reprint_of = ?", Some(run.0)),
        };
        self.all(&format!("{SELECT_RUNS} WHERE {condition} ORDER BY id DESC"), params_from_iter(value), run_record)
    }

    fn spec(&mut self, run: RunId) -> Result<Option<Vec<u8>>, Failure> {
        Ok(self.all("SELECT spec FROM specs WHERE run = ?", [run.0], |row| row.get(0))?.pop())
    }

    fn serial_ranges(&mut self) -> Result<BTreeMap<RunId, String>, Failure> {
        if !self.has_table("serial_ranges")? {
            return Ok(BTreeMap::new());
        }
        let rows =
            self.all("SELECT run, ranges FROM serial_ranges", [], |row| Ok((RunId(row.get(0)?), row.get(1)?)))?;
        Ok(rows.into_iter().collect())
    }

    fn set_serial_ranges(&mut self, run: RunId, json: &str) -> Result<(), Failure> {
        self.execute("INSERT OR REPLACE INTO serial_ranges SELECT id, ? FROM runs WHERE id = ?", (json, run.0))
            .map(drop)
    }

    fn inspection(&mut self, run: RunId) -> Result<Option<InspectionRow>, Failure> {
        let read =
            |row: &Row| Ok(InspectionRow { rules: row.get(0)?, revision: row.get(1)?, summary: summary(row, 2)? });
        Ok(self.all("SELECT rules, revision, summary FROM checks WHERE run = ?", [run.0], read)?.pop())
    }

    fn set_inspection(&mut self, run: RunId, row: &InspectionRow) -> Result<(), Failure> {
        let values = (&row.rules, row.revision, row.summary.and_then(Summary::stored), run.0);
        self.execute("UPDATE checks SET rules = ?, revision = ?, summary = ? WHERE run = ?", values).map(drop)
    }

    fn insert_event(&mut self, run: RunId, event: &NewEvent) -> Result<(), Failure> {
        let values = (run.0, event.time.as_second(), event.picture, event.reprint.map(|id| id.0), event.json);
        self.execute("INSERT INTO events (run, time, picture, reprint, event) VALUES (?, ?, ?, ?, ?)", values).map(drop)
    }

    fn events(&mut self, run: RunId, which: Events) -> Result<Vec<EventRow>, Failure> {
        let (condition, values) = events_where(run, which);
        let read = |row: &Row| {
            let reprint = row.get::<_, Option<i64>>(2)?.map(RunId);
            Ok(EventRow {
                id: EventId(row.get(0)?),
                time: time(row, 1)?,
                picture: row.get(4)?,
                reprint,
                json: row.get(3)?,
            })
        };
        self.all(
            &format!("SELECT id, time, reprint, event, picture FROM events WHERE {condition} ORDER BY id"),
            values,
            read,
        )
    }

    fn delete_events(&mut self, run: RunId, which: Events) -> Result<(), Failure> {
        let (condition, values) = events_where(run, which);
        self.execute(&format!("DELETE FROM events WHERE {condition}"), values).map(drop)
    }

    fn runs_expecting(&mut self, reprint: RunId) -> Result<Vec<RunId>, Failure> {
        self.all("SELECT run FROM events WHERE reprint = ?", [reprint.0], |row| row.get(0).map(RunId))
    }

    fn issued(&mut self) -> Result<Issued, Failure> {
        let read = |row: &Row| Ok((row.get(0)?, [row.get::<_, i64>(1)? as u64, row.get::<_, i64>(2)? as u64]));
        let mut ranges = BTreeMap::<String, Vec<_>>::new();
        for (counter, ends) in self.all("SELECT counter, lowest, highest FROM issued", [], read)? {
            ranges.entry(counter).or_default().push(ends);
        }
        Ok(ranges.into_iter().map(|(counter, ends)| (counter, ends.into())).collect())
    }

    fn set_issued(&mut self, counter: &str, numbers: &NumberSet) -> Result<(), Failure> {
        self.execute("DELETE FROM issued WHERE counter = ?", [counter])?;
        for range in numbers.ranges() {
            self.execute("INSERT INTO issued VALUES (?, ?, ?)", (counter, *range.start() as i64, *range.end() as i64))?;
        }
        Ok(())
    }

    fn runs_of_codes(&mut self, items: &[Box<str>]) -> Result<Vec<Option<RunId>>, Failure> {
        // A file of version 0.1.0 that cannot be written stays without the table.
        if !self.has_table("marking_codes")? {
            return Ok(vec![None; items.len()]);
        }
        self.sql(|connection| {
            let mut query = connection.prepare("SELECT run FROM marking_codes WHERE item = ?")?;
            items.iter().map(|item| query.query_row([item], |row| row.get(0).map(RunId)).optional()).collect()
        })
    }

    fn set_run_of_codes(&mut self, items: &[Box<str>], run: RunId) -> Result<(), Failure> {
        self.sql(|connection| {
            let mut insert = connection.prepare("INSERT OR REPLACE INTO marking_codes VALUES (?, ?)")?;
            items.iter().try_for_each(|item| insert.execute((item, run.0)).map(drop))
        })
    }
}

fn events_where(run: RunId, which: Events) -> (String, impl Params + use<>) {
    let (condition, value): (_, Option<Value>) = match which {
        Events::One(event) => ("id = ?", Some(event.0.into())),
        Events::After(event) => ("id > ?", Some(event.0.into())),
        Events::ForgettingAfter(event) => ("id > ? AND event ->> 'forgotten' IS NOT NULL", Some(event.0.into())),
        Events::OfPicture(fingerprint) => ("picture = ?", Some(fingerprint.to_owned().into())),
        Events::OfReprint(reprint) => ("reprint = ?", Some(reprint.0.into())),
        Events::Reprints => ("reprint IS NOT NULL", None),
        Events::AllButReprints => ("reprint IS NULL", None),
    };
    (format!("run = ? AND {condition}"), params_from_iter([Value::from(run.0)].into_iter().chain(value)))
}

fn run_record(row: &Row) -> rusqlite::Result<RunRecord> {
    Ok(RunRecord {
        id: RunId(row.get(0)?),
        created: time(row, 1)?,
        design: row.get(2)?,
        destination: row.get(3)?,
        labels: row.get::<_, u32>(4)? as usize,
        state: RunState::named(&row.get::<_, String>(5)?),
        reprint_of: row.get::<_, Option<i64>>(6)?.map(RunId),
        summary: summary(row, 7)?,
        is_inspected: row.get(8)?,
    })
}

fn time(row: &Row, column: usize) -> rusqlite::Result<Timestamp> {
    Ok(Timestamp::from_second(row.get(column)?).unwrap_or_default())
}

fn summary(row: &Row, column: usize) -> rusqlite::Result<Option<Summary>> {
    Ok(Summary::from_stored(row.get::<_, Option<String>>(column)?.as_deref()))
}

pub fn explain(path: &Path, error: &rusqlite::Error) -> Failure {
    Failure::system(match error.sqlite_error_code() {
        Some(ErrorCode::DiskFull) => msg!("file-disk-full", path = path),
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied | ErrorCode::CannotOpen) => {
            msg!("store-read-only", path = path)
        }
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => msg!("store-busy", path = path),
        Some(ErrorCode::SystemIoFailure) => msg!("store-disk-failed", path = path),
        _ => return damaged(&path.display().to_string(), error),
    })
}
