//! Keeps an inspection's disk work off the window's thread, in the order it was asked for.

use std::sync::Arc;

use eframe::egui::Context;

use crate::app::actions::Actions;
use crate::app::widgets::{Task, Tone};
use crate::failure::Failure;
use crate::i18n::Message;
use crate::inspect::RunStatus;
use crate::job::inspect::{Inspection, Scan, Subject};
use crate::report::Reprint;

type Remark = (Tone, Message);
type Outcome = Result<Option<Remark>, Failure>;
type Step = Box<dyn FnOnce(&mut Inspection) -> Outcome + Send>;

pub struct Worker {
    pub subject: Arc<Subject>,
    pub status: Arc<RunStatus>,
    pub scans: Vec<Scan>,
    pub reprints: Vec<Reprint>,
    /// What the last step had to say.
    pub remark: Option<Remark>,
    /// `None` while a task has it.
    inspection: Option<Inspection>,
    waiting: Vec<Step>,
    task: Option<Task<(Inspection, Vec<Outcome>)>>,
}

impl Worker {
    pub fn new(inspection: Inspection) -> Self {
        Self {
            subject: inspection.subject().clone(),
            status: inspection.status().clone(),
            scans: inspection.scans().to_vec(),
            reprints: inspection.reprints().to_vec(),
            remark: None,
            inspection: Some(inspection),
            waiting: Vec::new(),
            task: None,
        }
    }

    pub fn ask(&mut self, ctx: &Context, step: impl FnOnce(&mut Inspection) -> Outcome + Send + 'static) {
        self.waiting.push(Box::new(step));
        self.start(ctx);
    }

    /// For a step that has nothing to say unless it fails.
    pub fn change(
        &mut self,
        ctx: &Context,
        step: impl FnOnce(&mut Inspection) -> Result<(), Failure> + Send + 'static,
    ) {
        self.remark = None;
        self.ask(ctx, |inspection| step(inspection).map(|()| None));
    }

    pub fn is_idle(&self) -> bool {
        self.task.is_none()
    }

    /// Whether a failed task took the inspection with it, so that the run must be opened again.
    pub fn is_lost(&self) -> bool {
        self.is_idle() && self.inspection.is_none()
    }

    /// Call it on every frame.
    pub fn catch_up(&mut self, ctx: &Context, actions: &mut Actions) {
        let Some((inspection, outcomes)) = Task::finished(&mut self.task).and_then(|done| actions.report(done)) else {
            return;
        };
        (self.status, self.scans) = (inspection.status().clone(), inspection.scans().to_vec());
        self.reprints = inspection.reprints().to_vec();
        for outcome in outcomes {
            // A full disk fails every frame, so failures replace each other here and do not pile up as notices.
            let remark = outcome.unwrap_or_else(|failure| Some((Tone::Bad, failure.message)));
            self.remark = remark.or(self.remark.take());
        }
        self.inspection = Some(inspection);
        self.start(ctx);
    }

    fn start(&mut self, ctx: &Context) {
        let Some(mut inspection) = self.inspection.take_if(|_| !self.waiting.is_empty()) else { return };
        let steps = std::mem::take(&mut self.waiting);
        self.task = Some(Task::spawn(ctx, move |_| {
            let outcomes = steps.into_iter().map(|step| step(&mut inspection)).collect();
            Ok((inspection, outcomes))
        }));
    }
}
