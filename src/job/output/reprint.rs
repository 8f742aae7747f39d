//! A recorded run, or some of its labels, once more with the same data, serial numbers and dates.

use std::path::Path;

use super::send::Ready;
use super::{Destination, Outcome, Outlet, Place, preflight};
use crate::export::Format;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::Progress;
use crate::layout::Target;
use crate::print::Profile;
use crate::run::{Plan, Selection, Spec};
use crate::store::{Home, NewRun, RunRecord, Store};

/// The printer that a run went to, with the profile that it has now. A run that went to a file has none.
pub fn first_destination(home: &Home, run: &RunRecord) -> Result<Destination, Failure> {
    if run.went_to_file() {
        return Err(Failure::input(msg!("output-went-to-file", run = run.id.to_string(), path = &run.destination)));
    }
    Destination::printer(home, &run.destination)
}

/// Recorded as a run of its own. With no `start_slot`, a whole run starts where it did and a part at the first slot.
pub fn reprint(
    home: &Home,
    store: &Store,
    run: &RunRecord,
    labels: Option<&Selection>,
    start_slot: Option<usize>,
    to: &Destination,
    progress: &Progress,
) -> Result<Outcome, Failure> {
    let first = Plan::new(store.run_spec(run.id)?)?;
    let mut spec = labels.map_or_else(|| Ok(first.spec().clone()), |labels| first.only(labels))?;
    let outlet = Outlet::open(home, to, spec.design.stock.page, progress)?;
    spec.start_slot = start_slot.unwrap_or(spec.start_slot);
    spec.target = target(spec.target, run, to, &outlet);
    let plan = Plan::new(spec)?;
    let report = preflight(&plan, progress)?;
    if !report.passes() {
        return Ok(Outcome::Refused(report));
    }
    let original = run.reprint_of.unwrap_or(run.id);
    let held = if original == run.id { first.spec().labels.clone() } else { store.run_spec::<Spec>(original)?.labels };
    let record = NewRun {
        destination: to.place.to_string(),
        reprint_of: Some(original),
        reprinted: places_in(held, &plan),
        ..NewRun::default()
    };
    let receipt =
        Ready::make(outlet, run.design.clone(), plan, report, progress)?.deliver(Some(store), record, progress)?;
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

/// Each label's index in the original run. That `held` only some labels if it was itself the reprint of a run that
/// has been deleted.
fn places_in(held: Option<Selection>, reprint: &Plan) -> Vec<usize> {
    let Some(labels) = &reprint.spec().labels else { return (0..reprint.len()).collect() };
    match held {
        Some(held) => held.iter().enumerate().filter(|(_, label)| labels.contains(*label)).map(|(at, _)| at).collect(),
        None => labels.iter().collect(),
    }
}
