//! Listing and deleting recorded runs.

use jiff::Timestamp;

use super::inspection::Inspection;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::report::RunFacts;
use crate::run::{Plan, Selection, SerialRange};
use crate::store::{Home, RunId, RunRecord, RunState, Store, Summary};

const SECONDS_IN_A_DAY: i64 = 86_400;
/// Of the labels that a search has found.
const RANGES_SHOWN: usize = 8;

/// Newest first. Creates nothing.
pub fn recorded_runs(home: &Home) -> Result<Vec<RunRecord>, Failure> {
    Store::open_existing(home)?.map_or(Ok(Vec::new()), |store| store.runs())
}

/// A run as the history lists it.
#[derive(Clone, Debug, PartialEq)]
pub struct ListedRun {
    pub record: RunRecord,
    pub serials: Vec<SerialRange>,
    /// The labels that print what was searched for.
    pub found: Option<Selection>,
}

/// Newest first: all runs, or those that print `wanted`.
/// Works out each summary that is not stored, as after a kill or a failed reprint.
pub fn listed_runs(home: &Home, wanted: &str, progress: &Progress) -> Result<Vec<ListedRun>, Failure> {
    let Some(store) = Store::open_existing(home)? else { return Ok(Vec::new()) };
    let (mut kept, is_search) = (store.serial_ranges()?, !wanted.trim().is_empty());
    let (mut listed, mut fresh) = (Vec::new(), Vec::new());
    for mut record in store.runs()? {
        progress.advance(0)?;
        let known = kept.remove(&record.id);
        let plan = if is_search || known.is_none() { plan_of(&store, record.id)? } else { None };
        let serials = known.or_else(|| {
            let serials = plan.as_ref()?.serial_ranges();
            fresh.push((record.id, serials.clone()));
            Some(serials)
        });
        let found = plan.filter(|_| is_search).map(|plan| plan.labels_printing(wanted));
        if found.as_ref().is_some_and(Selection::is_empty) {
            continue;
        }
        if record.is_inspected && record.summary.is_none() {
            record.summary =
                Inspection::of_run(home, record.id, progress).ok().map(|inspection| inspection.summarise());
        }
        listed.push(ListedRun { record, serials: serials.unwrap_or_default(), found });
    }
    // A history that cannot be written can still be listed.
    store.keep_serial_ranges(&fresh).ok();
    Ok(listed)
}

/// A run that cannot be opened must not hide the others. It is listed, as it may be the one that is wanted.
fn plan_of(store: &Store, run: RunId) -> Result<Option<Plan>, Failure> {
    Ok(store.sound_spec(run)?.and_then(|spec| Plan::new(spec).ok()))
}

/// A few lines on when and where it was printed, and how its inspection stands.
pub fn describe_run(ListedRun { record: run, serials, found }: &ListedRun) -> Vec<Message> {
    let time = RunFacts::local_time(run.created);
    let status = match run.summary {
        Some(Summary { seen, verdict, .. }) => {
            msg!("inspect-run-checked", seen = seen, expected = run.labels, verdict = verdict.message())
        }
        None if run.is_inspected => msg!("inspect-run-unknown"),
        None => msg!("inspect-run-unchecked"),
    };
    let lines = [
        Some(msg!("inspect-run-line", time = time, labels = run.labels, destination = &run.destination)),
        run.reprint_of.map(|original| msg!("inspect-run-reprint", run = original.to_string())),
        (run.state != RunState::Done).then(|| msg!("inspect-run-unfinished")),
        found.as_ref().map(|labels| msg!("inspect-run-found", labels = labels.abridged(RANGES_SHOWN))),
    ];
    let serials =
        serials.iter().map(|range| msg!("inspect-run-serials", name = &range.counter, numbers = range.numbers()));
    lines.into_iter().flatten().chain(serials).chain([status]).collect()
}

pub fn runs_older_than<'a>(runs: impl IntoIterator<Item = &'a RunRecord>, days: u32) -> Vec<RunId> {
    let limit = Timestamp::now().as_second() - i64::from(days) * SECONDS_IN_A_DAY;
    runs.into_iter().filter(|run| run.created.as_second() <= limit).map(|run| run.id).collect()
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
    use crate::run::Spec;
    use crate::store::tests::on_each_database;
    use crate::store::{NewRun, Reprinted};

    #[test]
    fn the_list_is_true_after_a_kill_and_after_a_failed_reprint() {
        on_each_database(list_after_a_kill_and_after_a_failed_reprint);
    }

    fn list_after_a_kill_and_after_a_failed_reprint(home: &Home) {
        let progress = Progress::default();
        let design = design([(code39("A1", 0.5), [10.0, 10.0, 60.0, 20.0])]);
        let plan = Plan::new(Spec { copies: 2, ..Spec::new(&design, &Table::default()) }).unwrap();
        let store = Store::open(home).unwrap();
        let run = store.record_run(&NewRun { labels: 2, ..NewRun::default() }, plan.spec()).unwrap();
        let listed = || listed_runs(home, "", &progress).unwrap().pop().unwrap().record.summary;
        let reprint = NewRun { reprinted: vec![Reprinted { run, labels: vec![1] }], ..NewRun::default() };
        let reprint = store.record_run(&reprint, plan.spec()).unwrap();
        assert_eq!(listed(), None, "a reprint is no inspection");

        // The scan is saved, and the kill comes before its summary is.
        let matcher = Matcher::new(index(&plan, &progress).unwrap().into());
        store.add_scan(run, "1", &Event::Seen(matcher.scan("1", &Scene::of_page(&plan, 0).unwrap()))).unwrap();
        let standing = |summary: Option<Summary>| summary.map(|summary| (summary.seen, summary.verdict));
        let one_of_two = Some((1, Verdict::Incomplete));
        assert_eq!((standing(listed()), standing(store.run(run).unwrap().summary)), (one_of_two, one_of_two));
        store.set_run_state(reprint, RunState::Failed).unwrap();
        assert_eq!(standing(listed()), one_of_two);
    }
}
