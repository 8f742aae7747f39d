//! Listing, reprinting and deleting recorded runs.

use jiff::Timestamp;

use crate::check::matching::Event;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::job::output::{self, Destination, Outcome};
use crate::report::RunFacts;
use crate::run::Selection;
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
    runs.first().map_or(Ok(()), |&first| store_with(home, first)?.delete_runs(runs))
}

/// Prints labels of a run again, so that its check takes them for intended copies.
pub fn reprint(
    home: &Home,
    run: RunId,
    labels: Option<&Selection>,
    start_slot: Option<usize>,
    to: Option<Destination>,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let store = store_with(home, run)?;
    let record = store.run(run)?;
    let to = to.map_or_else(|| output::first_destination(home, &record), Ok)?;
    let mut outcome = output::reprint(home, &store, &record, labels, start_slot, &to, progress)?;
    // A reprint is booked to the original run. If this run is itself one, its own check must know too.
    if let (Outcome::Done(receipt), Some(_)) = (&mut outcome, record.reprint_of) {
        let again = (0..record.labels).filter(|&label| labels.is_none_or(|labels| labels.contains(label)));
        let booked = store.add_event(run, &Event::Reprinted(again.map(|label| label as u32).collect()));
        receipt.notes.extend(booked.err().map(|failure| failure.message));
    }
    Ok(outcome)
}

/// Does not create a database only to say that it lacks the run.
pub(super) fn store_with(home: &Home, run: RunId) -> Result<Store, Failure> {
    Store::open_existing(home)?.ok_or_else(|| Failure::input(msg!("store-run-unknown", id = run.to_string())))
}
