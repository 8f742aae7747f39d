//! Waiting for a printer while the user can still cancel.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{io, thread};

use crate::i18n::Message;

const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// Whoever waits for a printer.
pub trait Watcher {
    fn is_cancelled(&self) -> bool;
    /// Whether to wait past the timeout for a printer that has taken nothing, or that holds the job in its queue.
    fn is_patient(&self) -> bool {
        false
    }
    /// What the printer is doing now.
    fn report(&self, state: Message);
}

/// For work that must be finished even after a cancel.
pub struct Unwatched;

impl Watcher for Unwatched {
    fn is_cancelled(&self) -> bool {
        false
    }

    fn report(&self, _: Message) {}
}

/// Tells work on another thread that nobody waits for it any more.
#[derive(Clone, Default)]
pub struct Abandoned(Arc<AtomicBool>);

/// A document that breaks off once it is abandoned, so that a cancelled job is not sent behind the user's back.
pub struct Guarded<R> {
    pub source: R,
    pub abandoned: Abandoned,
}

impl<R: io::Read> io::Read for Guarded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.abandoned.0.load(Relaxed) {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        self.source.read(buffer)
    }
}

/// Runs blocking network calls on their own thread. `None` as soon as the user cancels.
pub fn unless_cancelled<T: Send + 'static>(
    watcher: &dyn Watcher,
    work: impl FnOnce(Abandoned) -> T + Send + 'static,
) -> Option<T> {
    if watcher.is_cancelled() {
        return None;
    }
    let abandoned = Abandoned::default();
    let (sender, receiver) = mpsc::channel();
    let flag = abandoned.clone();
    let worker = thread::spawn(move || drop(sender.send(work(flag))));
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(outcome) => return Some(outcome),
            Err(RecvTimeoutError::Timeout) if watcher.is_cancelled() => {
                abandoned.0.store(true, Relaxed);
                return None;
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => std::panic::resume_unwind(worker.join().err()?),
        }
    }
}

/// Sleeps, but no longer than until a cancel.
pub fn pause(watcher: &dyn Watcher, time: Duration) {
    let start = Instant::now();
    while start.elapsed() < time && !watcher.is_cancelled() {
        thread::sleep(POLL_INTERVAL.min(time));
    }
}
