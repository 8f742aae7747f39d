//! Listing and deleting recorded runs.

use jiff::Timestamp;

use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::report::RunFacts;
use crate::store::{Home, RunId, RunRecord, RunState, Store};

const SECONDS_IN_A_DAY: i64 = 86_400;

/// Newest first. Creates nothing.
pub fn recorded_runs(home: &Home) -> Result<Vec<RunRecord>, Failure> {
    Store::open_existing(home)?.map_or(Ok(Vec::new()), |store| store.runs())
}

/// A few lines on when and where it was printed, and how its check stands.
pub fn describe_run(run: &RunRecord) -> Vec<Message> {
    let time = RunFacts::local_time(run.created);
    let check = run.check.map_or(msg!("proof-run-unchecked"), |check| {
        msg!("proof-run-checked", seen = check.seen, expected = run.labels, verdict = check.verdict.message())
    });
    let lines = [
        Some(msg!("proof-run-line", time = time, labels = run.labels, destination = &run.destination)),
        run.reprint_of.map(|original| msg!("proof-run-reprint", run = original.to_string())),
        (run.state != RunState::Done).then(|| msg!("proof-run-unfinished")),
        Some(check),
    ];
    lines.into_iter().flatten().collect()
}

pub fn runs_older_than(runs: &[RunRecord], days: u32) -> Vec<RunId> {
    let limit = Timestamp::now().as_second() - i64::from(days) * SECONDS_IN_A_DAY;
    runs.iter().filter(|run| run.created.as_second() <= limit).map(|run| run.id).collect()
}

/// With their results, all or none. Their serial numbers stay used up.
pub fn delete_runs(home: &Home, runs: &[RunId]) -> Result<(), Failure> {
    runs.first().map_or(Ok(()), |&first| Store::open_for(home, first)?.delete_runs(runs))
}
