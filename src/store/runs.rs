//! The history of runs.

use std::fmt;
use std::io::{BufReader, BufWriter, Read};
use std::num::ParseIntError;
use std::str::FromStr;

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use jiff::Timestamp;
use rusqlite::{OptionalExtension, Row};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Home, Store, Summary, inspections};
use crate::failure::Failure;
use crate::i18n::msg;

/// Above the largest table with the largest design.
const MAX_SPEC_BYTES: u64 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct RunId(pub(super) i64);

impl RunId {
    pub fn number(self) -> i64 {
        self.0
    }
}

impl FromStr for RunId {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        text.parse().map(Self)
    }
}

impl fmt::Display for RunId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// What the list of runs says about one that is about to go out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NewRun {
    /// The design's name, as the user knows it.
    pub design: String,
    /// The printer or the file.
    pub destination: String,
    pub labels: usize,
    pub reprint_of: Option<RunId>,
    /// For each run whose check is to expect the copies: the original, and the reprint that this one repeats.
    pub reprinted: Vec<Reprinted>,
}

/// Labels of an earlier run that are printed again.
#[derive(Clone, Debug, PartialEq)]
pub struct Reprinted {
    pub run: RunId,
    /// As that run counts them, from 0.
    pub labels: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RunState {
    /// Recorded before anything is sent. A run stays so if the program is killed.
    Started,
    Done,
    /// Refused, cancelled or broken off. Some labels may have been printed.
    Failed,
}

impl RunState {
    fn stored(self) -> &'static str {
        match self {
            Self::Started => "started",
            Self::Done => "done",
            Self::Failed => "failed",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RunRecord {
    pub id: RunId,
    pub created: Timestamp,
    pub design: String,
    pub destination: String,
    pub labels: usize,
    pub state: RunState,
    pub reprint_of: Option<RunId>,
    /// How its check stood when it was last worked out, unless something has been recorded since.
    pub check: Option<Summary>,
}

impl RunRecord {
    pub fn went_to_file(&self) -> bool {
        std::path::Path::new(&self.destination).is_absolute()
    }
}

const SELECT_RUNS: &str = "SELECT id, created, design, destination, labels, state, reprint_of, summary
    FROM runs LEFT JOIN checks ON checks.run = runs.id";

fn record_from(row: &Row) -> rusqlite::Result<RunRecord> {
    let state: String = row.get(5)?;
    let state = [RunState::Done, RunState::Failed].into_iter().find(|known| known.stored() == state);
    Ok(RunRecord {
        id: RunId(row.get(0)?),
        created: Timestamp::from_second(row.get(1)?).unwrap_or_default(),
        design: row.get(2)?,
        destination: row.get(3)?,
        labels: row.get::<_, u32>(4)? as usize,
        state: state.unwrap_or(RunState::Started),
        reprint_of: row.get::<_, Option<i64>>(6)?.map(RunId),
        check: row.get::<_, Option<String>>(7)?.and_then(|summary| serde_json::from_str(&summary).ok()),
    })
}

pub(super) fn unknown(id: RunId) -> Failure {
    Failure::input(msg!("store-run-unknown", id = id.to_string()))
}

impl Store {
    /// Does not create a database only to say that it lacks the run.
    pub fn open_for(home: &Home, run: RunId) -> Result<Self, Failure> {
        Self::open_existing(home)?.ok_or_else(|| unknown(run))
    }

    /// Records a run as [`RunState::Started`]. Call it before anything is sent.
    pub fn record_run(&self, run: &NewRun, spec: &impl Serialize) -> Result<RunId, Failure> {
        let packed = pack(spec).map_err(|error| self.damaged(error))?;
        self.write(|database| {
            database.execute(
                "INSERT INTO runs (created, design, destination, labels, state, reprint_of)
                 VALUES (?, ?, ?, ?, ?, (SELECT id FROM runs WHERE id = ?))",
                (
                    Timestamp::now().as_second(),
                    &run.design,
                    &run.destination,
                    run.labels as i64,
                    RunState::Started.stored(),
                    run.reprint_of.map(|id| id.0),
                ),
            )?;
            let id = database.last_insert_rowid();
            database.execute("INSERT INTO specs VALUES (?, ?)", (id, &packed))?;
            database.execute("INSERT INTO checks (run) VALUES (?)", [id])?;
            inspections::note_reprint(database, RunId(id), &run.reprinted)?;
            Ok(RunId(id))
        })
    }

    pub fn set_run_state(&self, id: RunId, state: RunState) -> Result<(), Failure> {
        self.write(|database| {
            database.execute("UPDATE runs SET state = ? WHERE id = ?", (state.stored(), id.0))?;
            if state == RunState::Failed { inspections::withdraw_reprint(database, id) } else { Ok(()) }
        })
    }

    /// Newest first.
    pub fn runs(&self) -> Result<Vec<RunRecord>, Failure> {
        self.read(|database| {
            let mut query = database.prepare(&format!("{SELECT_RUNS} ORDER BY id DESC"))?;
            Ok(query.query_map([], record_from)?.collect::<Result<_, _>>()?)
        })
    }

    pub fn run(&self, id: RunId) -> Result<RunRecord, Failure> {
        let query = format!("{SELECT_RUNS} WHERE id = ?");
        self.read(|database| Ok(database.query_row(&query, [id.0], record_from).optional()?))?
            .ok_or_else(|| unknown(id))
    }

    pub fn run_spec<Spec: DeserializeOwned>(&self, id: RunId) -> Result<Spec, Failure> {
        let query = "SELECT spec FROM specs WHERE run = ?";
        let packed = self.read(|database| Ok(database.query_row(query, [id.0], |row| row.get(0)).optional()?))?;
        let packed: Vec<u8> = packed.ok_or_else(|| unknown(id))?;
        let json = BufReader::new(ZlibDecoder::new(&packed[..]).take(MAX_SPEC_BYTES));
        serde_json::from_reader(json).map_err(|error| self.damaged(error))
    }

    /// Deletes the runs with their results, all or none. Their counter values stay issued.
    pub fn delete_runs(&self, ids: &[RunId]) -> Result<(), Failure> {
        self.write(|database| {
            for &id in ids {
                if database.execute("DELETE FROM runs WHERE id = ?", [id.0])? == 0 {
                    return Err(unknown(id).into());
                }
            }
            Ok(())
        })
    }
}

fn pack(spec: &impl Serialize) -> std::io::Result<Vec<u8>> {
    let mut out = BufWriter::new(ZlibEncoder::new(Vec::new(), Compression::fast()));
    serde_json::to_writer(&mut out, spec)?;
    out.into_inner()?.finish()
}
