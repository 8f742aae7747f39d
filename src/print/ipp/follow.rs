//! Following a job that the printer has taken (RFC 8011, 5.3.7).

use std::time::{Duration, Instant};

use ipp::prelude::*;

use super::condition::{self, Condition};
use super::request::Request;
use super::transport::Endpoint;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::delivery::{Delivery, PrinterError};
use crate::print::waiting::{Unwatched, Watcher, pause};

const FIRST_WAIT: Duration = Duration::from_millis(50);
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const CANCEL_TIMEOUT: Duration = Duration::from_secs(3);

pub struct TakenJob<'a> {
    pub endpoint: &'a Endpoint,
    pub printer: &'a str,
    pub id: i32,
}

#[derive(PartialEq)]
struct Status {
    state: Option<JobState>,
    pages: i32,
    /// The printer's own words.
    detail: String,
    /// Why the printer cannot go on, if it cannot.
    hindrance: Option<String>,
}

impl TakenJob<'_> {
    /// Waits until the job ends, or until nothing has changed for as long as the endpoint's timeout.
    pub fn follow(&self, watcher: &dyn Watcher) -> Result<Delivery, Failure> {
        let (printer, job) = (self.printer, self.id);
        let (mut last, mut changed, mut wait) = (None, Instant::now(), FIRST_WAIT);
        loop {
            match self.status(watcher) {
                Ok(status) if last.as_ref() == Some(&status) => {}
                Ok(status) => {
                    if let Some(end) = self.end(&status) {
                        return end;
                    }
                    watcher.report(match (&status.hindrance, status.state) {
                        (Some(detail), _) => msg!("printer-waits", printer = printer, detail = detail),
                        (None, Some(JobState::Processing)) => msg!("printer-printing", printer = printer, job = job),
                        (None, _) => msg!("printer-queued", printer = printer, job = job),
                    });
                    (last, changed) = (Some(status), Instant::now());
                }
                Err(PrinterError::Cancelled) => return Err(self.cancel()),
                // Some printers forget a job when it ends, and some tell nobody about their jobs.
                Err(PrinterError::NotFound | PrinterError::Refused(_) | PrinterError::Login(_)) => {
                    return Ok(Delivery::Accepted { job });
                }
                // A busy printer may miss a question.
                Err(_) if changed.elapsed() < self.endpoint.timeout => {}
                Err(_) => return Err(Failure::system(msg!("printer-lost", printer = printer, job = job))),
            }
            if changed.elapsed() >= self.endpoint.timeout {
                // A job that has not begun has reached no paper, even if nothing is said to be wrong.
                let waiting = |status: &Status| (status.state == Some(JobState::Pending)).then(|| "pending".to_owned());
                return match last.and_then(|status| status.hindrance.clone().or(waiting(&status))) {
                    Some(detail) => {
                        Err(Failure::system(msg!("printer-holds", printer = printer, job = job, detail = detail)))
                    }
                    None => Ok(Delivery::Accepted { job }),
                };
            }
            pause(watcher, wait);
            wait = LONGEST_WAIT.min(wait * 2);
        }
    }

    fn status(&self, watcher: &dyn Watcher) -> Result<Status, PrinterError> {
        let wanted = ["job-state", "job-state-reasons", "job-state-message", "job-impressions-completed"];
        let request =
            Request::new(Operation::GetJobAttributes, self.endpoint).with("job-id", IppValue::Integer(self.id));
        let job = request.asking_for(&wanted).send(watcher)?.group(DelimiterTag::JobAttributes);
        let state = job.number("job-state").and_then(JobState::from_i32);
        let reasons = job.texts("job-state-reasons").collect::<Vec<_>>().join(", ");
        let detail = job.text("job-state-message").unwrap_or(reasons).trim_end_matches('.').to_owned();
        let hindrance = match state {
            Some(JobState::Completed) => {
                job.offers("job-state-reasons", "job-completed-with-errors").then(|| detail.clone())
            }
            Some(JobState::Canceled | JobState::Aborted) => None,
            _ => {
                let request = Request::new(Operation::GetPrinterAttributes, self.endpoint);
                let printer = request.asking_for(&condition::ATTRIBUTES).send(watcher)?;
                let held = matches!(state, Some(JobState::PendingHeld | JobState::ProcessingStopped));
                let condition = Condition::of(&printer.group(DelimiterTag::PrinterAttributes));
                condition.hindrance.or_else(|| held.then(|| detail.clone()))
            }
        };
        Ok(Status { state, pages: job.number("job-impressions-completed").unwrap_or(0), detail, hindrance })
    }

    fn end(&self, status: &Status) -> Option<Result<Delivery, Failure>> {
        let (printer, job, detail) = (self.printer, self.id, &status.detail);
        match status.state? {
            JobState::Completed if status.hindrance.is_none() => Some(Ok(Delivery::Completed { job })),
            JobState::Completed | JobState::Aborted | JobState::Canceled => {
                Some(Err(Failure::system(msg!("printer-gave-up", printer = printer, job = job, detail = detail))))
            }
            _ => None,
        }
    }

    fn cancel(&self) -> Failure {
        let endpoint = Endpoint { timeout: CANCEL_TIMEOUT, ..self.endpoint.clone() };
        let request = Request::new(Operation::CancelJob, &endpoint).with("job-id", IppValue::Integer(self.id));
        Failure::cancelled(match request.send(&Unwatched) {
            Ok(_) => msg!("printer-job-cancelled", printer = self.printer, job = self.id),
            Err(_) => msg!("printer-cancelled-midway", printer = self.printer),
        })
    }
}
