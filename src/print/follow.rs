//! Following a job that a printer or its queue has taken.

use std::time::{Duration, Instant};

use super::delivery::{Delivery, PrinterError};
use super::waiting::{Watcher, pause};
use crate::failure::Failure;
use crate::i18n::msg;

const FIRST_WAIT: Duration = Duration::from_millis(50);
const LONGEST_WAIT: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    /// It has not begun.
    Pending,
    Printing,
    /// Held or stopped, or the printer does not say.
    Other,
    Completed,
    /// With the printer's own words.
    Failed(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Status {
    pub stage: Stage,
    pub pages: i32,
    /// The printer's own words, whose change shows that it is at work.
    pub detail: String,
    /// Why the printer cannot go on, if it cannot.
    pub hindrance: Option<String>,
}

pub trait TakenJob {
    /// [`PrinterError::NotFound`] once there is no more to learn.
    fn status(&mut self, watcher: &dyn Watcher) -> Result<Status, PrinterError>;
    /// Whether the printer agreed.
    fn cancel(&self) -> bool;
}

/// Waits until the job ends, or until nothing has changed for as long as `timeout`.
pub fn follow(
    mut taken: impl TakenJob,
    (printer, job): (&str, i32),
    timeout: Duration,
    watcher: &dyn Watcher,
) -> Result<Delivery, Failure> {
    let (mut last, mut changed, mut wait) = (None, Instant::now(), FIRST_WAIT);
    loop {
        match taken.status(watcher) {
            Ok(status) if last.as_ref() == Some(&status) => {}
            Ok(status) => {
                watcher.report(match (&status.stage, &status.hindrance) {
                    (Stage::Completed, _) => return Ok(Delivery::Completed { job }),
                    (Stage::Failed(detail), _) => {
                        let message = msg!("printer-gave-up", printer = printer, job = job, detail = detail);
                        return Err(Failure::system(message));
                    }
                    (_, Some(detail)) => msg!("printer-waits", printer = printer, detail = detail),
                    (Stage::Printing, None) => msg!("printer-printing", printer = printer, job = job),
                    (_, None) => msg!("printer-queued", printer = printer, job = job),
                });
                (last, changed) = (Some(status), Instant::now());
            }
            Err(PrinterError::Cancelled) => {
                return Err(Failure::cancelled(match taken.cancel() {
                    true => msg!("printer-job-cancelled", printer = printer, job = job),
                    false => msg!("printer-cancelled-midway", printer = printer),
                }));
            }
            // Some printers forget a job when it ends, and some tell nobody about their jobs.
            Err(PrinterError::NotFound | PrinterError::Refused(_) | PrinterError::Login(_)) => {
                return Ok(Delivery::Accepted { job });
            }
            // A busy printer may miss a question.
            Err(_) if changed.elapsed() < timeout => {}
            Err(_) => return Err(Failure::system(msg!("printer-lost", printer = printer, job = job))),
        }
        if changed.elapsed() >= timeout {
            // A job that has not begun has reached no paper, even if nothing is said to be wrong.
            let waiting = |status: &Status| (status.stage == Stage::Pending).then(|| "pending".to_owned());
            match last.as_ref().and_then(|status| status.hindrance.clone().or(waiting(status))) {
                Some(_) if watcher.is_patient() => {}
                Some(detail) => {
                    return Err(Failure::system(msg!("printer-holds", printer = printer, job = job, detail = detail)));
                }
                None => return Ok(Delivery::Accepted { job }),
            }
        }
        pause(watcher, wait);
        wait = LONGEST_WAIT.min(wait * 2);
    }
}
