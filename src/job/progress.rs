//! Progress and cancelling, shared between a job and whoever waits for it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::print::Watcher;

/// Clones see the same job.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<State>);

#[derive(Debug, Default)]
struct State {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
    patient: AtomicBool,
    stage: Mutex<Option<Message>>,
    listener: Option<fn(&str)>,
}

impl Progress {
    /// `listener` is told each warning at once.
    pub fn with_listener(listener: fn(&str)) -> Self {
        Self(Arc::new(State { listener: Some(listener), ..State::default() }))
    }

    /// Says what the user must know before the job goes on.
    pub fn warn(&self, text: &str) {
        self.0.listener.iter().for_each(|listener| listener(text));
    }

    /// Begins a stage of `total` steps.
    pub fn start(&self, total: usize) {
        self.0.done.store(0, Relaxed);
        self.0.total.store(total, Relaxed);
    }

    /// Like [`Self::start`], and says what is being done.
    pub fn start_stage(&self, doing: Message, total: usize) {
        self.start(total);
        *self.0.stage.lock().unwrap_or_else(PoisonError::into_inner) = Some(doing);
    }

    pub fn stage(&self) -> Option<Message> {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Counts finished steps, and fails once the job has been cancelled.
    pub fn advance(&self, steps: usize) -> Result<(), Failure> {
        self.0.done.fetch_add(steps, Relaxed);
        if self.is_cancelled() { Err(Failure::cancelled(msg!("job-cancelled"))) } else { Ok(()) }
    }

    /// Steps done, and steps in all.
    pub fn steps(&self) -> (usize, usize) {
        (self.0.done.load(Relaxed), self.0.total.load(Relaxed))
    }

    /// See [`Watcher::is_patient`].
    pub fn set_patient(&self, is_patient: bool) {
        self.0.patient.store(is_patient, Relaxed);
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }
}

impl Watcher for Progress {
    fn is_cancelled(&self) -> bool {
        Progress::is_cancelled(self)
    }

    fn is_patient(&self) -> bool {
        self.0.patient.load(Relaxed)
    }

    fn report(&self, state: Message) {
        self.start_stage(state, 0);
    }
}
