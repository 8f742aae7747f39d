//! A recorded run, or some of its labels, once more with the same data, serial numbers and dates.

use std::path::Path;

use super::gate::OpenGate;
use super::send::Ready;
use super::{Destination, Outcome, Outlet, Place, Report, preflight};
use crate::export::Format;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::Progress;
use crate::layout::Target;
use crate::print::Profile;
use crate::run::{Plan, Selection, Spec};
use crate::store::{Home, NewRun, Reprinted, RunId, RunRecord, Store};

/// The printer that a run went to. A run that went to a file has none.
pub fn first_printer(home: &Home, run: RunId) -> Result<String, Failure> {
    let run = Store::open_for(home, run)?.run(run)?;
    if run.went_to_file() {
        return Err(Failure::input(msg!("output-went-to-file", run = run.id.to_string(), path = &run.destination)));
    }
    Ok(run.destination)
}

/// A reprint as it would come out now.
pub struct ReprintPreview {
    pub plan: Plan,
    pub report: Report,
}

/// Asks the printer and runs preflight, but sends and records nothing. With no `to`, for a plain PDF.
pub fn preview_reprint(
    home: &Home,
    run: RunId,
    labels: &Selection,
    start_slot: usize,
    to: Option<&Destination>,
    progress: &Progress,
) -> Result<ReprintPreview, Failure> {
    let store = Store::open_for(home, run)?;
    let (run, first) = (store.run(run)?, Plan::new(store.run_spec(run)?)?);
    let spec = Spec { start_slot, ..first.only(labels)? };
    match to {
        Some(to) => prepare(home, &run, spec, to, progress).map(|(preview, _)| preview),
        None => Plan::new(spec).and_then(|plan| Ok(ReprintPreview { report: preflight(&plan, progress)?, plan })),
    }
}

fn prepare(
    home: &Home,
    run: &RunRecord,
    spec: Spec,
    to: &Destination,
    progress: &Progress,
) -> Result<(ReprintPreview, Outlet), Failure> {
    let outlet = Outlet::open(home, to, spec.design.stock.page, progress)?;
    let plan = Plan::new(Spec { target: target(spec.target, run, to, &outlet), ..spec })?;
    let report = preflight(&plan, progress)?.with_destination(outlet.setup(), &plan);
    Ok((ReprintPreview { plan, report }, outlet))
}

/// Recorded as a run of its own. With no `start_slot`, a whole run starts where it did and a part at the first slot.
pub fn reprint(
    home: &Home,
    run: RunId,
    labels: Option<&Selection>,
    start_slot: Option<usize>,
    to: Destination,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let store = Store::open_for(home, run)?;
    let run = store.run(run)?;
    let first = Plan::new(store.run_spec(run.id)?)?;
    let mut spec = labels.map_or_else(|| Ok(first.spec().clone()), |labels| first.only(labels))?;
    spec.start_slot = start_slot.unwrap_or(spec.start_slot);
    let (ReprintPreview { plan, report }, outlet) = prepare(home, &run, spec, &to, progress)?;
    if !report.passes() {
        return Ok(Outcome::Refused(report));
    }
    let in_run =
        |run, spec: &Spec| Reprinted::in_run(run, spec.labels.as_ref(), plan.spec().labels.as_ref(), plan.len());
    let mut reprinted = vec![in_run(run.id, first.spec())];
    if let Some(original) = run.reprint_of {
        reprinted.push(in_run(original, &store.run_spec(original)?));
    }
    let reprint_of = run.reprint_of.or(Some(run.id));
    let record = NewRun { destination: to.place.to_string(), reprint_of, reprinted, ..NewRun::default() };
    let receipt = Ready::make(outlet, run.design, plan, report, progress)?.deliver(
        Some(&store),
        record,
        &mut OpenGate,
        progress,
    )?;
    Ok(Outcome::Done(Box::new(receipt)))
}

/// A printer may have been tuned since, and has its own dots. A plain file repeats the first run dot for dot,
/// unless it is in the language of a thermal printer that the first was not made for.
fn target(first: Target, run: &RunRecord, to: &Destination, outlet: &Outlet) -> Target {
    let format = outlet.format();
    let suits = !format.is_thermal() || Format::of_path(Path::new(&run.destination)).is_ok_and(Format::is_thermal);
    if matches!(to.place, Place::File(_)) && to.profile == Profile::default() && suits {
        Target { monochrome: first.monochrome || format.is_bitmap(), ..first }
    } else {
        outlet.target()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Table;
    use crate::inspect::Event;
    use crate::job::output::Job;
    use crate::label::fixtures::{code39, design};
    use crate::store::tests::on_each_database;
    use crate::store::{Bookmark, RunState};

    #[test]
    fn the_reprint_of_a_reprint_is_expected_by_both_checks_unless_it_fails() {
        on_each_database(reprint_a_reprint);
    }

    fn reprint_a_reprint(home: &Home) {
        let (folder, progress) = (tempfile::tempdir().unwrap(), Progress::default());
        let file = || Destination::file(folder.path().join("labels.pdf"));
        let recorded = |outcome: Result<Outcome, Failure>| match outcome.unwrap() {
            Outcome::Done(receipt) => receipt.run.unwrap(),
            Outcome::Refused(report) => panic!("{report:?}"),
        };
        let again =
            |run, labels: &str| recorded(reprint(home, run, Some(&labels.parse().unwrap()), None, file(), &progress));
        let design = design([(code39("A1", 0.5), [10.0, 10.0, 60.0, 20.0])]);
        let spec = Spec { copies: 5, ..Spec::new(&design, &Table::default()) };
        let first = recorded(Job { always_record: true, ..Job::new("", spec, file()) }.run(home, &progress));
        let second = again(first, "3,5");
        let third = again(second, "2");

        let store = Store::open(home).unwrap();
        let events = |run| {
            let (_, events) = store.events_since(run, &mut Bookmark::default()).unwrap();
            events.into_iter().map(|recorded| recorded.event).collect::<Vec<_>>()
        };
        assert_eq!(store.run(third).unwrap().reprint_of, Some(first));
        assert_eq!(events(first), [Event::Reprinted(vec![2, 4]), Event::Reprinted(vec![4])]);
        assert_eq!(events(second), [Event::Reprinted(vec![1])]);
        store.set_run_state(third, RunState::Failed).unwrap();
        assert_eq!((events(first), events(second)), (vec![Event::Reprinted(vec![2, 4])], vec![]));

        store.delete_runs(&[second]).unwrap();
        let listed = store.reprints(first).unwrap().into_iter();
        let listed = listed.map(|one| (one.run, one.labels.to_string(), one.destination.is_some(), one.finished));
        assert_eq!(listed.collect::<Vec<_>>(), [(2, "3,5".into(), false, true), (3, "5".into(), true, false)]);
    }
}
