//! Progress on the terminal, and Ctrl-C as a cancel that leaves no partial file.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, Once, PoisonError};
use std::time::Duration;
use std::{process, thread};

use crate::i18n::msg;
use crate::job::Progress;

const TICK: Duration = Duration::from_millis(250);
/// A line that wraps could not be written over.
const LONGEST_LINE: usize = 79;
/// As a shell reports a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static RUNNING: Mutex<Option<Progress>> = Mutex::new(None);

/// A second Ctrl-C ends the program at once.
pub fn watched<T>(work: impl FnOnce(&Progress) -> T) -> T {
    static HANDLER: Once = Once::new();
    let (progress, running) = (Progress::default(), || RUNNING.lock().unwrap_or_else(PoisonError::into_inner));
    *running() = Some(progress.clone());
    HANDLER.call_once(|| {
        let interrupt = move || match running().as_ref().filter(|job| !job.is_cancelled()) {
            Some(job) => job.cancel(),
            None => process::exit(INTERRUPTED),
        };
        // Without the handler Ctrl-C still stops the job, and leaves only a hidden draft.
        ctrlc::set_handler(interrupt).ok();
    });
    let outcome = thread::scope(|scope| {
        let (_working, ended) = mpsc::channel();
        if io::stderr().is_terminal() {
            scope.spawn(|| show(&progress, ended));
        }
        work(&progress)
    });
    *running() = None;
    outcome
}

fn show(progress: &Progress, ended: Receiver<()>) {
    let mut width = 0;
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        let stage = if progress.is_cancelled() { Some(msg!("output-cancelling")) } else { progress.stage() };
        let line = match (stage, progress.steps()) {
            (None, _) => continue,
            (Some(stage), (_, 0)) => stage.to_string(),
            (Some(stage), (done, total)) => format!("{stage} {done}/{total}"),
        };
        write!(io::stderr(), "\r{line:width$.LONGEST_LINE$}").ok();
        width = line.chars().count().min(LONGEST_LINE);
    }
    if width > 0 {
        write!(io::stderr(), "\r{:width$}\r", "").ok();
    }
}
