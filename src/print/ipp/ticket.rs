//! The job that is asked of an IPP printer.

use std::fs::File;

use ipp::prelude::{DelimiterTag, IppValue, Operation};

use super::job::Job;
use super::request::{Request, Response, media_type, name};
use super::transport::Endpoint;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::layout::{Fault, Finding};
use crate::print::delivery::{Delivery, Undelivered};
use crate::print::follow::follow;
use crate::print::setup::Setup;
use crate::print::waiting::Watcher;

const PAPER: [&str; 2] = ["media", "media-col"];
/// Without these the labels come out twice, or with a banner page. They are asked for only where that could happen.
const ONCE_ONLY: [&str; 2] = ["copies", "job-sheets"];

pub struct Ticket {
    endpoint: Endpoint,
    printer: String,
    document_format: &'static str,
    job: Vec<(String, IppValue)>,
    /// The attributes that the printer has said it will ignore.
    known_ignored: Vec<String>,
}

impl Ticket {
    pub(super) fn new(
        endpoint: Endpoint,
        printer: String,
        document_format: &'static str,
        job: Vec<(String, IppValue)>,
    ) -> Self {
        Self { endpoint, printer, document_format, job, known_ignored: Vec::new() }
    }

    fn request(&self, operation: Operation, title: &str) -> Request {
        let request = Request::new(operation, &self.endpoint)
            .with("job-name", name(title))
            .with("document-format", media_type(self.document_format));
        self.job.iter().fold(request, |request, (attribute, value)| request.for_job(attribute, value.clone()))
    }

    /// Fails if the printer would refuse the job, and adds a finding for what it would ignore.
    pub(super) fn validate(&mut self, setup: &mut Setup, watcher: &dyn Watcher) -> Result<(), Failure> {
        let printer = &self.printer;
        let response = self.request(Operation::ValidateJob, "labelproof").send_when_free(None, watcher);
        let response = response.map_err(|error| error.before_sending(printer, self.endpoint.timeout))?;
        self.known_ignored = ignored(&response);
        let (paper, others): (Vec<_>, Vec<_>) =
            self.known_ignored.iter().map(String::as_str).partition(|name| PAPER.contains(name));
        if !paper.is_empty() {
            setup.findings.push(setup.wrong_paper(msg!("printer-ignores-paper", printer = printer), true));
        }
        if others.iter().any(|name| ONCE_ONLY.contains(name)) {
            setup.findings.push(Finding::error(Fault::SettingDropped, msg!("printer-repeats", printer = printer)));
        } else if !others.is_empty() {
            let problem = msg!("printer-ignores", printer = printer, names = others.join(", "));
            setup.findings.push(Finding::warning(Fault::SettingDropped, problem));
        }
        Ok(())
    }

    pub fn print(&self, title: &str, document: &File, watcher: &dyn Watcher) -> Result<Delivery, Undelivered> {
        let sent = self.request(Operation::PrintJob, title).send_when_free(Some(document), watcher);
        let response = sent.map_err(|error| error.while_sending(&self.printer, self.endpoint.timeout))?;
        let printed = |failure| Undelivered { failure, may_have_printed: true };
        let delivery = match response.group(DelimiterTag::JobAttributes).number("job-id") {
            Some(id) => {
                let job = Job { endpoint: &self.endpoint, id };
                follow(job, (&self.printer, id), self.endpoint.timeout, watcher).map_err(printed)?
            }
            None => Delivery::Sent,
        };
        let mut dropped = ignored(&response);
        dropped.retain(|name| {
            !self.known_ignored.contains(name) && [PAPER, ONCE_ONLY].as_flattened().contains(&name.as_str())
        });
        if dropped.is_empty() {
            return Ok(delivery);
        }
        Err(printed(Failure::system(msg!("printer-ignored", printer = &self.printer, names = dropped.join(", ")))))
    }
}

fn ignored(response: &Response) -> Vec<String> {
    response.group(DelimiterTag::UnsupportedAttributes).names().map(str::to_owned).collect()
}
