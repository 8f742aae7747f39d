//! The state of a job that an IPP printer has taken (RFC 8011, 5.3.7).

use std::time::Duration;

use ipp::prelude::*;

use super::condition::{self, Condition};
use super::request::Request;
use super::transport::Endpoint;
use crate::print::delivery::PrinterError;
use crate::print::follow::{Stage, Status, TakenJob};
use crate::print::waiting::{Unwatched, Watcher};

const CANCEL_TIMEOUT: Duration = Duration::from_secs(3);

pub struct Job<'a> {
    pub endpoint: &'a Endpoint,
    pub id: i32,
}

impl TakenJob for Job<'_> {
    fn status(&mut self, watcher: &dyn Watcher) -> Result<Status, PrinterError> {
        let wanted = ["job-state", "job-state-reasons", "job-state-message", "job-impressions-completed"];
        let request =
            Request::new(Operation::GetJobAttributes, self.endpoint).with("job-id", IppValue::Integer(self.id));
        let job = request.asking_for(&wanted).send(watcher)?.group(DelimiterTag::JobAttributes);
        let state = job.number("job-state").and_then(JobState::from_i32);
        let reasons = job.texts("job-state-reasons").collect::<Vec<_>>().join(", ");
        let detail = job.text("job-state-message").unwrap_or(reasons).trim_end_matches('.').to_owned();
        let stage = match state {
            Some(JobState::Completed) if !job.offers("job-state-reasons", "job-completed-with-errors") => {
                Stage::Completed
            }
            Some(JobState::Completed | JobState::Canceled | JobState::Aborted) => Stage::Failed(detail.clone()),
            Some(JobState::Pending) => Stage::Pending,
            Some(JobState::Processing) => Stage::Printing,
            _ => Stage::Other,
        };
        let hindrance = match stage {
            Stage::Completed | Stage::Failed(_) => None,
            _ => {
                let request = Request::new(Operation::GetPrinterAttributes, self.endpoint);
                let printer = request.asking_for(&condition::ATTRIBUTES).send(watcher)?;
                let held = matches!(state, Some(JobState::PendingHeld | JobState::ProcessingStopped));
                let condition = Condition::of(&printer.group(DelimiterTag::PrinterAttributes));
                condition.hindrance.or_else(|| held.then(|| detail.clone()))
            }
        };
        Ok(Status { stage, pages: job.number("job-impressions-completed").unwrap_or(0), detail, hindrance })
    }

    fn cancel(&self) -> bool {
        let endpoint = Endpoint { timeout: CANCEL_TIMEOUT, ..self.endpoint.clone() };
        Request::new(Operation::CancelJob, &endpoint)
            .with("job-id", IppValue::Integer(self.id))
            .send(&Unwatched)
            .is_ok()
    }
}
