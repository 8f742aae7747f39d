//! The marking codes that a new run uses up, and those that it must not print.

#[cfg(test)]
mod tests;

use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::label::ObjectId;
use crate::layout::{Fault, Finding};
use crate::run::{Plan, PlannedCode};
use crate::store::{Home, Store};

/// Each code once, without its tail, in rising order.
#[derive(Default)]
pub struct Codes {
    items: Vec<Box<str>>,
    /// For each item, where it is first printed.
    places: Vec<Place>,
    /// The labels that repeat a code, each after the place of the first.
    repeats: Vec<(Place, Place)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    label: u32,
    object: ObjectId,
}

impl Codes {
    /// A template's samples are left out, so that they can be printed any number of times.
    pub fn of(plan: &Plan) -> Self {
        let entry =
            |PlannedCode { label, object, code }| (Box::from(code.item()), Place { label: label as u32, object });
        let mut all: Vec<_> = plan.marking_codes().filter(|planned| !planned.code.is_sample()).map(entry).collect();
        all.sort_unstable();
        let mut codes = Self::default();
        for (item, place) in all {
            match codes.places.last().filter(|_| codes.items.last() == Some(&item)) {
                Some(&first) => codes.repeats.push((first, place)),
                None => {
                    codes.items.push(item);
                    codes.places.push(place);
                }
            }
        }
        codes
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn into_items(self) -> Vec<Box<str>> {
        self.items
    }

    /// Hands over a finding for each code that is printed twice in the run, or that an earlier run printed.
    pub fn check(&self, home: &Home, plan: &Plan, mut found: impl FnMut(Finding)) -> Result<(), Failure> {
        let row = |place: Place| plan.entry(place.label as usize).row;
        let at = |place: Place, finding: Finding| Finding { row: Some(row(place)), ..finding.on(place.object) };
        // No sample can stand in for a code that a formula puts together.
        let in_test = self.places.iter().filter(|_| plan.spec().is_test);
        in_test.for_each(|&place| found(at(place, Finding::error(Fault::CodeUsed, msg!("marking-in-test")))));
        let mut repeats = self.repeats.clone();
        repeats.sort_unstable_by_key(|(_, again)| *again);
        repeats.into_iter().for_each(|(first, again)| found(at(again, repeated(row(first), row(again)))));
        let Some(store) = (if self.is_empty() { None } else { Store::open_existing(home)? }) else { return Ok(()) };
        let unless_reused = |problem: Message, remedy: Message| match plan.spec().reuses_codes {
            true => Finding::warning(Fault::CodeUsed, problem),
            false => Finding::error(Fault::CodeUsed, problem).with_remedy(remedy),
        };
        store.loss_of_codes()?.into_iter().for_each(|loss| found(unless_reused(loss, msg!("marking-remedy-lost"))));
        let runs = store.runs_of_codes(&self.items)?;
        let mut used: Vec<_> = self.places.iter().zip(runs).filter_map(|(&place, run)| Some((place, run?))).collect();
        used.sort_unstable();
        for (place, run) in used {
            let (problem, remedy) = (msg!("marking-used", run = run.to_string()), msg!("marking-remedy-used"));
            found(at(place, unless_reused(problem, remedy)));
        }
        Ok(())
    }
}

fn repeated(first_row: usize, row: usize) -> Finding {
    let problem = if row == first_row { msg!("marking-copies") } else { msg!("marking-repeated", row = first_row + 1) };
    Finding::error(Fault::CodeRepeated, problem)
}
