//! The result file that `watch` puts beside each job.

use jiff::Timestamp;
use serde::Serialize;

use super::printing::{Preflight, WentTo};

#[derive(Serialize)]
pub struct JobResult {
    /// The name that its file came with.
    pub job: String,
    pub state: JobState,
    pub time: Timestamp,
    pub run: Option<i64>,
    pub message: String,
    pub notes: Vec<String>,
    #[serde(flatten)]
    pub preflight: Option<Preflight>,
    #[serde(flatten)]
    pub went_to: Option<WentTo>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum JobState {
    Printed,
    /// Surely nothing printed.
    Failed,
    /// Some or all of it may have printed.
    Unknown,
}
