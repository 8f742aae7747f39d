//! One run, from preflight to delivery.

use std::path::PathBuf;

use super::codes::Codes;
use super::gate::{Gate, OpenGate};
use super::outlet::Made;
use super::{Delivered, Destination, Outlet, Place, Report, preflight_new_run};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::layout::Fault;
use crate::run::{Plan, Selection, Spec, font_sums};
use crate::store::{Chosen, Home, NewRun, RunId, RunState, Store};

/// Of the rows that were left out.
const RANGES_SHOWN: usize = 20;

pub struct Job {
    /// The design's name, for the history and the printer's queue.
    pub title: String,
    /// Its target and its counters' starts are settled here.
    pub spec: Spec,
    pub destination: Destination,
    /// Files that an export must not replace.
    pub inputs: Vec<PathBuf>,
    /// Leaves out the rows that have errors, where that mends the run.
    pub skip_faulty: bool,
    /// Records even an export that uses no counter and no marking code.
    pub always_record: bool,
    /// The findings that the user has seen, if they were shown beforehand. Any other stops the job.
    pub shown: Option<Report>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// Preflight found errors, or something that the user was not shown. Nothing went out.
    Refused(Report),
    Done(Box<Receipt>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Receipt {
    pub run: Option<RunId>,
    pub is_test: bool,
    /// Of the labels that went out.
    pub report: Report,
    /// The errors of the rows that were left out.
    pub skipped: Report,
    /// What went wrong after the labels were out.
    pub notes: Vec<Message>,
    pub delivered: Delivered,
}

/// The run as it would print now, with its counters carried on. Uses nothing up.
pub fn plan(home: &Home, spec: Spec) -> Result<Plan, Failure> {
    let plan = Plan::new(spec)?;
    let carries_on = plan.counter_needs().any(|(counter, _)| counter.carry_on);
    let store = if carries_on { Store::open_existing(home)? } else { None };
    let starts = plan.counter_needs().map(|(counter, need)| {
        let free = store.as_ref().map_or(Ok(counter.start), |store| store.next_value(counter, need))?;
        Ok::<_, Failure>(plan.spec().next_numbers.get(&counter.name).copied().unwrap_or(free))
    });
    let starts = starts.collect::<Result<Vec<_>, _>>()?;
    Ok(restarted(&plan, &starts)?.unwrap_or(plan))
}

/// The same run from other first numbers, one for each of its counters. `None` if they are those it has.
fn restarted(plan: &Plan, starts: &[u64]) -> Result<Option<Plan>, Failure> {
    let (variables, counters) = (&plan.spec().variables, || plan.counter_needs().map(|(counter, _)| counter));
    if counters().zip(starts).all(|(counter, start)| variables.first_value(counter) == *start) {
        return Ok(None);
    }
    let mut spec = plan.spec().clone();
    spec.variables.counter_starts = counters().map(|counter| counter.name.clone()).zip(starts.to_vec()).collect();
    Plan::new(spec).map(Some)
}

impl Job {
    pub fn new(title: impl Into<String>, spec: Spec, destination: Destination) -> Self {
        Self {
            title: title.into(),
            spec,
            destination,
            inputs: Vec::new(),
            skip_faulty: false,
            always_record: false,
            shown: None,
        }
    }

    pub fn run(self, home: &Home, progress: &Progress) -> Result<Outcome, Failure> {
        self.run_through(home, progress, &mut OpenGate)
    }

    pub fn run_through(self, home: &Home, progress: &Progress, gate: &mut dyn Gate) -> Result<Outcome, Failure> {
        let mut outlet = Outlet::open(home, &self.destination, self.spec.design.stock.page, progress)?;
        outlet.protect(&self.inputs)?;
        let fonts = font_sums(&self.spec.design);
        let (mut spec, mut skipped) = (Spec { target: outlet.target(), fonts, ..self.spec }, Report::default());
        // Without the faulty rows the others have other serial numbers and slots, so they are checked again.
        let (plan, report) = loop {
            let plan = plan(home, spec)?;
            let mut report = preflight_new_run(home, &plan, progress)?.with_destination(outlet.setup(), &plan);
            if report.passes() {
                break (plan, report);
            }
            if !(self.skip_faulty && report.can_skip) {
                report.groups.splice(..0, skipped.groups);
                return Ok(Outcome::Refused(report));
            }
            let sound: Selection = plan.rows().filter(|row| !report.faulty_rows.contains(*row)).collect();
            spec = plan.spec().clone();
            spec.rows = Some(sound);
            skipped.faulty_rows = skipped.faulty_rows.iter().chain(report.faulty_rows.iter()).collect();
            skipped.groups.extend(report.groups.into_iter().filter(|group| group.finding.is_error()));
        };
        if self.shown.is_some_and(|shown| report.adds_to(&shown)) {
            return Ok(Outcome::Refused(report));
        }
        skipped.groups.iter().for_each(|group| progress.warn(&group.line()));
        let (codes, reuses_codes) = (Codes::of(&plan), plan.spec().reuses_codes);
        let is_recorded = self.always_record
            || !codes.is_empty()
            || matches!(self.destination.place, Place::Printer(_))
            || plan.counter_needs().next().is_some();
        let store = (is_recorded && !plan.spec().is_test).then(|| Store::open(home)).transpose()?;
        let mut ready = Ready::make(outlet, self.title, plan, report, progress)?;
        gate.before_using_up()?;
        if let Some(store) = &store {
            let may_repeat = ready.report.groups.iter().any(|group| group.finding.fault == Fault::NumberRepeated);
            let chosen = Chosen { next_numbers: ready.plan.spec().next_numbers.clone(), may_repeat };
            let starts = store.reserve(ready.plan.counter_needs(), &chosen)?;
            // Another copy of the program has taken the numbers meanwhile.
            if let Some(plan) = restarted(&ready.plan, &starts)? {
                let report = preflight_new_run(home, &plan, progress)?.with_destination(ready.outlet.setup(), &plan);
                if !report.passes() {
                    return Ok(Outcome::Refused(report));
                }
                drop(ready.made);
                ready = Ready::make(ready.outlet, ready.title, plan, report, progress)?;
            }
        }
        let record = NewRun {
            destination: self.destination.place.to_string(),
            codes: codes.into_items(),
            reuses_codes,
            ..NewRun::default()
        };
        let receipt = ready.deliver(store.as_ref(), record, gate, progress)?;
        Ok(Outcome::Done(Box::new(Receipt { skipped, ..receipt })))
    }
}

/// A run that has passed preflight and been drawn.
pub(super) struct Ready {
    outlet: Outlet,
    title: String,
    plan: Plan,
    report: Report,
    made: Made,
}

impl Ready {
    /// Gives the report's warnings first, while nothing is used up.
    pub fn make(
        mut outlet: Outlet,
        title: String,
        plan: Plan,
        report: Report,
        progress: &Progress,
    ) -> Result<Self, Failure> {
        report.groups.iter().for_each(|group| progress.warn(&group.line()));
        let made = outlet.make_run(&title, &plan, progress)?;
        Ok(Self { outlet, title, plan, report, made })
    }

    /// Records the run, if there is a store, before anything goes out.
    pub fn deliver(
        self,
        store: Option<&Store>,
        record: NewRun,
        gate: &mut dyn Gate,
        progress: &Progress,
    ) -> Result<Receipt, Failure> {
        let Self { outlet, title, plan, report, made } = self;
        let mut notes = Vec::new();
        let record = NewRun { design: title.clone(), labels: plan.len(), ..record };
        let run = store.map(|store| store.record_run(&record, plan.spec())).transpose()?;
        let released =
            gate.before_sending(run).map_err(Into::into).and_then(|()| outlet.release(&title, made, progress));
        if released.as_ref().is_err_and(|undelivered| !undelivered.may_have_printed) {
            gate.nothing_printed();
        }
        if let Some((store, run)) = store.zip(run) {
            // The labels are out, so this must not read as a job to be sent again.
            let state = if released.is_ok() { RunState::Done } else { RunState::Failed };
            notes.extend(store.set_run_state(run, state).err().map(|failure| failure.message));
        }
        match (released, run) {
            (Ok(delivered), _) => {
                Ok(Receipt { run, is_test: plan.spec().is_test, report, skipped: Report::default(), notes, delivered })
            }
            (Err(undelivered), Some(run)) if undelivered.may_have_printed => {
                let Failure { cause, message } = undelivered.failure;
                Err(Failure { cause, message: msg!("output-broken-run", problem = message, run = run.to_string()) })
            }
            (Err(undelivered), Some(run)) if plan.counter_needs().next().is_some() => {
                let Failure { cause, message } = undelivered.failure;
                Err(Failure { cause, message: msg!("output-unsent-run", problem = message, run = run.to_string()) })
            }
            (Err(undelivered), Some(run)) if !record.codes.is_empty() => {
                let Failure { cause, message } = undelivered.failure;
                Err(Failure { cause, message: msg!("marking-unsent-run", problem = message, run = run.to_string()) })
            }
            (Err(undelivered), _) => Err(undelivered.failure),
        }
    }
}

impl Receipt {
    /// What went out, where to, and under which run's number.
    pub fn messages(&self) -> Vec<Message> {
        let extent = self.report.extent();
        let summary = match self.run {
            Some(run) => msg!("output-done-run", extent = extent, run = run.to_string()),
            None if self.is_test => msg!("output-done-test", extent = extent),
            None => msg!("output-done", extent = extent),
        };
        let rows = &self.skipped.faulty_rows;
        let skipped =
            (!rows.is_empty()).then(|| msg!("output-skipped", count = rows.len(), rows = rows.abridged(RANGES_SHOWN)));
        self.delivered.messages().into_iter().chain([summary]).chain(skipped).collect()
    }
}
