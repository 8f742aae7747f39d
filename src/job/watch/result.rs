//! What the result file of a job says.

use jiff::Timestamp;

use super::name::JobName;
use crate::i18n::{Message, msg};
use crate::job::output::{Receipt, Report};
use crate::json::{JobResult, JobState};

fn new(name: &JobName, state: JobState, run: Option<i64>, message: String) -> JobResult {
    let (job, time) = (name.with_tag(None).to_string(), Timestamp::now());
    JobResult { job, state, time, run, message, notes: Vec::new(), preflight: None, went_to: None }
}

pub fn printed(name: &JobName, receipt: &Receipt) -> JobResult {
    let words = |messages: &[Message]| messages.iter().map(Message::to_string).collect::<Vec<_>>();
    let output = receipt.json();
    JobResult {
        notes: words(&receipt.notes),
        preflight: Some(output.preflight),
        went_to: Some(output.went_to),
        ..new(name, JobState::Printed, output.run, words(&receipt.messages()).join(" "))
    }
}

pub fn refused(name: &JobName, report: &Report) -> JobResult {
    let verdict = msg!("output-refused", verdict = report.verdict());
    let first = report.groups.first().map(|group| group.line()).unwrap_or_default();
    JobResult { preflight: Some(report.json()), ..new(name, JobState::Failed, None, format!("{verdict} {first}")) }
}

pub fn failed(name: &JobName, run: Option<i64>, why: &Message) -> JobResult {
    new(name, JobState::Failed, run, why.to_string())
}

pub fn unknown(name: &JobName, run: Option<i64>, why: Message) -> JobResult {
    new(name, JobState::Unknown, run, msg!("watch-unknown", why = why).to_string())
}

/// Messages have made users' text safe already.
pub fn log(result: &JobResult) {
    // The name is quoted and escaped as a field.
    let (job, run, message) = (result.job.as_str(), result.run, &result.message);
    result.notes.iter().for_each(|note| tracing::warn!(job, "{note}"));
    match result.state {
        JobState::Printed => tracing::info!(job, state = "printed", run, "{message}"),
        JobState::Failed => tracing::error!(job, state = "failed", run, "{message}"),
        JobState::Unknown => tracing::error!(job, state = "unknown", run, "{message}"),
    }
}
