//! Listing and deleting recorded runs.

use jiff::Timestamp;

use super::inspection::Inspection;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::report::RunFacts;
use crate::store::{Home, RunId, RunRecord, RunState, Store, Summary};

const SECONDS_IN_A_DAY: i64 = 86_400;

/// Newest first. Creates nothing.
pub fn recorded_runs(home: &Home) -> Result<Vec<RunRecord>, Failure> {
    Store::open_existing(home)?.map_or(Ok(Vec::new()), |store| store.runs())
}

/// Like [`recorded_runs`], and works out each summary that is not stored, as after a kill or a failed reprint.
pub fn summarised_runs(home: &Home, progress: &Progress) -> Result<Vec<RunRecord>, Failure> {
    let mut runs = recorded_runs(home)?;
    for run in runs.iter_mut().filter(|run| run.is_inspected && run.summary.is_none()) {
        // A run that cannot be opened must not hide the others. Its line says that its state is not known.
        run.summary = Inspection::of_run(home, run.id, progress).ok().map(|inspection| inspection.summarise());
        progress.advance(0)?;
    }
    Ok(runs)
}

/// A few lines on when and where it was printed, and how its inspection stands.
pub fn describe_run(run: &RunRecord) -> Vec<Message> {
    let time = RunFacts::local_time(run.created);
    let status = match run.summary {
        Some(Summary { seen, verdict }) => {
            msg!("inspect-run-checked", seen = seen, expected = run.labels, verdict = verdict.message())
        }
        None if run.is_inspected => msg!("inspect-run-unknown"),
        None => msg!("inspect-run-unchecked"),
    };
    let lines = [
        Some(msg!("inspect-run-line", time = time, labels = run.labels, destination = &run.destination)),
        run.reprint_of.map(|original| msg!("inspect-run-reprint", run = original.to_string())),
        (run.state != RunState::Done).then(|| msg!("inspect-run-unfinished")),
        Some(status),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Table;
    use crate::inspect::{Event, Matcher, Scene, Verdict};
    use crate::job::inspect::index;
    use crate::label::fixtures::{code39, design};
    use crate::run::{Plan, Spec};
    use crate::store::{NewRun, Reprinted};

    #[test]
    fn the_list_is_true_after_a_kill_and_after_a_failed_reprint() {
        let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
        let home = Home::at(folder.path());
        let design = design([(code39("A1", 0.5), [10.0, 10.0, 60.0, 20.0])]);
        let plan = Plan::new(Spec { copies: 2, ..Spec::new(&design, &Table::default()) }).unwrap();
        let store = Store::open(&home).unwrap();
        let run = store.record_run(&NewRun { labels: 2, ..NewRun::default() }, plan.spec()).unwrap();
        let listed = || summarised_runs(&home, &progress).unwrap().pop().unwrap().summary;
        let reprint = NewRun { reprinted: vec![Reprinted { run, labels: vec![1] }], ..NewRun::default() };
        let reprint = store.record_run(&reprint, plan.spec()).unwrap();
        assert_eq!(listed(), None, "a reprint is no inspection");

        // The scan is saved, and the kill comes before its summary is.
        let matcher = Matcher::new(index(&plan, &progress).unwrap().into());
        store.add_scan(run, "1", &Event::Seen(matcher.scan("1", &Scene::of_page(&plan, 0).unwrap()))).unwrap();
        let one_of_two = Some(Summary { seen: 1, verdict: Verdict::Incomplete });
        assert_eq!((listed(), store.run(run).unwrap().summary), (one_of_two, one_of_two));
        store.set_run_state(reprint, RunState::Failed).unwrap();
        assert_eq!(listed(), one_of_two);
    }
}
