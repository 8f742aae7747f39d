//! What the history holds of a run.

use std::fmt;
use std::num::ParseIntError;
use std::str::FromStr;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::inspect::{Quality, Verdict};
use crate::run::Selection;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct RunId(pub(super) i64);

impl RunId {
    pub fn number(self) -> i64 {
        self.0
    }

    pub(super) fn unknown(self) -> Failure {
        Failure::input(msg!("store-run-unknown", id = self.to_string()))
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
    /// For each run whose inspection is to expect the copies: the original, and the reprint that this one repeats.
    pub reprinted: Vec<Reprinted>,
    /// The marking codes that it uses up, without their tails. In rising order they are stored quickest.
    pub codes: Vec<Box<str>>,
    /// Whether earlier runs may have printed some of them.
    pub reuses_codes: bool,
}

/// Labels of an earlier run that are printed again.
#[derive(Clone, Debug, PartialEq)]
pub struct Reprinted {
    pub run: RunId,
    /// As that run counts them, from 0.
    pub labels: Vec<usize>,
}

impl Reprinted {
    /// Finds the `count` labels of a reprint in an earlier run. `chosen` and `held` are the `labels` of their specs:
    /// a run holds only some of the labels if it is itself a reprint.
    pub fn in_run(run: RunId, held: Option<&Selection>, chosen: Option<&Selection>, count: usize) -> Self {
        let labels = match (held, chosen) {
            (_, None) => (0..count).collect(),
            (None, Some(chosen)) => chosen.iter().collect(),
            (Some(held), Some(chosen)) => {
                held.iter().enumerate().filter(|(_, label)| chosen.contains(*label)).map(|(at, _)| at).collect()
            }
        };
        Self { run, labels }
    }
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
    /// As the databases store it.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Started => "started",
            Self::Done => "done",
            Self::Failed => "failed",
        }
    }

    pub(super) fn named(name: &str) -> Self {
        [Self::Done, Self::Failed].into_iter().find(|state| state.name() == name).unwrap_or(Self::Started)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunRecord {
    pub id: RunId,
    pub created: Timestamp,
    pub design: String,
    pub destination: String,
    pub labels: usize,
    pub state: RunState,
    pub reprint_of: Option<RunId>,
    /// How its inspection stood when it was last worked out, unless something has been recorded since.
    pub summary: Option<Summary>,
    /// Labels have been shown to its inspection, whether or not `summary` was worked out since.
    pub is_inspected: bool,
}

impl RunRecord {
    /// Whether its destination is a whole path, on Unix or on Windows: another station may have recorded it.
    pub fn went_to_file(&self) -> bool {
        matches!(self.destination.as_bytes(), [b'/', ..] | [b'\\', b'\\', ..] | [_, b':', b'\\' | b'/', ..])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub seen: usize,
    pub verdict: Verdict,
    /// Version 0.1.0 stored none.
    pub quality: Option<Quality>,
}

impl Summary {
    pub(super) fn stored(self) -> Option<String> {
        serde_json::to_string(&self).ok()
    }

    /// One that cannot be understood is worked out again.
    pub(super) fn from_stored(json: Option<&str>) -> Option<Self> {
        serde_json::from_str(json?).ok()
    }
}

/// Later events have higher numbers. The default is below them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EventId(pub(super) i64);
