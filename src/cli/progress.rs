//! Progress on the terminal, and Ctrl-C as a cancel that leaves no partial file.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;
use std::{process, thread};

use indicatif::{ProgressBar, ProgressStyle};

use super::output;
use crate::i18n::msg;
use crate::job::Progress;

const TICK: Duration = Duration::from_millis(250);
const COUNTED: &str = "{msg} {wide_bar} {pos}/{len}";
const UNCOUNTED: &str = "{spinner} {wide_msg}";
/// As a shell reports a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

fn running() -> MutexGuard<'static, Option<(Progress, ProgressBar)>> {
    static RUNNING: Mutex<Option<(Progress, ProgressBar)>> = Mutex::new(None);
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The job's warnings go to standard error as they come. A second Ctrl-C ends the program at once.
pub fn with_progress<T>(work: impl FnOnce(&Progress) -> T) -> T {
    static HANDLER: Once = Once::new();
    let (progress, bar) = (Progress::with_listener(warn), ProgressBar::new_spinner());
    *running() = Some((progress.clone(), bar.clone()));
    HANDLER.call_once(|| {
        let interrupt = || match running().as_ref().filter(|(job, _)| !job.is_cancelled()) {
            Some((job, _)) => job.cancel(),
            None => process::exit(INTERRUPTED),
        };
        // Without the handler Ctrl-C still stops the job, and leaves only a hidden draft.
        ctrlc::set_handler(interrupt).ok();
    });
    let outcome = thread::scope(|scope| {
        let (_working, ended) = mpsc::channel();
        scope.spawn(|| show(&progress, &bar, ended));
        work(&progress)
    });
    *running() = None;
    outcome
}

fn warn(text: &str) {
    let bar = running().as_ref().map(|(_, bar)| bar.clone());
    bar.unwrap_or_else(ProgressBar::hidden).suspend(|| output::note(text));
}

fn show(progress: &Progress, bar: &ProgressBar, ended: Receiver<()>) {
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        let stage = if progress.is_cancelled() { Some(msg!("output-cancelling")) } else { progress.stage() };
        let (Some(stage), (done, total)) = (stage, progress.steps()) else { continue };
        if let Ok(style) = ProgressStyle::with_template(if total == 0 { UNCOUNTED } else { COUNTED }) {
            bar.set_style(style);
        }
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        bar.set_message(stage.to_string());
    }
    bar.finish_and_clear();
}
