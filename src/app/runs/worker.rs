//! Keeps a check's disk work off the window's thread, in the order it was asked for.

use std::sync::Arc;

use eframe::egui::Context;

use crate::app::notices::Notices;
use crate::app::widgets::{Task, Tone};
use crate::failure::Failure;
use crate::i18n::Message;
use crate::inspect::Standing;
use crate::job::inspect::{Inspection, Scan, Subject};
use crate::report::Reprint;

type Remark = (Tone, Message);
type Outcome = Result<Option<Remark>, Failure>;
type Step = Box<dyn FnOnce(&mut Inspection) -> Outcome + Send>;

pub struct Worker {
    pub subject: Arc<Subject>,
    pub standing: Arc<Standing>,
    pub scans: Vec<Scan>,
    pub reprints: Vec<Reprint>,
    /// What the last step had to say.
    pub remark: Option<Remark>,
    /// `None` while a task has it.
    proof: Option<Inspection>,
    waiting: Vec<Step>,
    task: Option<Task<(Inspection, Vec<Outcome>)>>,
}

impl Worker {
    pub fn new(proof: Inspection) -> Self {
        Self {
            subject: proof.subject().clone(),
            standing: proof.standing().clone(),
            scans: proof.scans().to_vec(),
            reprints: proof.reprints().to_vec(),
            remark: None,
            proof: Some(proof),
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
        self.ask(ctx, |proof| step(proof).map(|()| None));
    }

    pub fn is_idle(&self) -> bool {
        self.task.is_none()
    }

    /// Whether a failed task took the check with it, so that the run must be opened again.
    pub fn is_lost(&self) -> bool {
        self.is_idle() && self.proof.is_none()
    }

    /// Call it on every frame.
    pub fn catch_up(&mut self, ctx: &Context, notices: &mut Notices) {
        let Some((proof, outcomes)) = Task::finished(&mut self.task).and_then(|done| notices.report(done)) else {
            return;
        };
        (self.standing, self.scans) = (proof.standing().clone(), proof.scans().to_vec());
        self.reprints = proof.reprints().to_vec();
        for outcome in outcomes {
            // A full disk fails every frame, so failures replace each other here and do not pile up as notices.
            let remark = outcome.unwrap_or_else(|failure| Some((Tone::Bad, failure.message)));
            self.remark = remark.or(self.remark.take());
        }
        self.proof = Some(proof);
        self.start(ctx);
    }

    fn start(&mut self, ctx: &Context) {
        let Some(mut proof) = self.proof.take_if(|_| !self.waiting.is_empty()) else { return };
        let steps = std::mem::take(&mut self.waiting);
        self.task = Some(Task::spawn(ctx, move |_| {
            let outcomes = steps.into_iter().map(|step| step(&mut proof)).collect();
            Ok((proof, outcomes))
        }));
    }
}
