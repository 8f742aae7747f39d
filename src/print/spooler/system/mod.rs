//! Printing through Windows' spooler.
//!
//! Any call may block for long, and a handle belongs to one thread. So each step opens the printer on a worker.

mod canvas;
mod driver;
mod handle;

use std::fs::File;
use std::io::{BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

use self::canvas::Canvas;
use self::driver::InstalledDriver;
use self::handle::{Handle, explain};
use super::dib::Dib;
use super::offer::{Choice, Drawing, Job, Offer};
use super::states::Sightings;
use crate::export::PwgPages;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::delivery::{Delivery, PrinterError, Undelivered};
use crate::print::follow::{Status, TakenJob, follow};
use crate::print::profile::Profile;
use crate::print::queue::Queue;
use crate::print::setup::Setup;
use crate::print::waiting::{Guarded, Watcher, unless_cancelled};
use crate::units::Size;

fn cancelled() -> Failure {
    Failure::cancelled(msg!("job-cancelled"))
}

pub fn queues(watcher: &dyn Watcher) -> Result<Vec<Queue>, Failure> {
    let listed = unless_cancelled(watcher, |_| handle::installed()).ok_or_else(cancelled)?;
    listed.map_err(|error| Failure::system(msg!("spooler-stopped", detail = handle::words(&error))))
}

#[derive(Clone)]
pub struct Ticket {
    printer: String,
    job: Job,
    timeout: Duration,
}

impl Ticket {
    /// Prints nothing.
    pub fn agree(
        printer: &str,
        profile: &Profile,
        page: Size,
        timeout: Duration,
        watcher: &dyn Watcher,
    ) -> Result<(Self, Setup), Failure> {
        let (printer, profile) = (printer.to_owned(), profile.clone());
        let ask = move |_| {
            let handle = Handle::open(&printer, None).map_err(|error| explain(&error, &printer))?;
            let facts = handle.facts().map_err(|error| explain(&error, &printer))?;
            let offer = Offer {
                driver: InstalledDriver::new(handle, &printer, &facts.port),
                printer,
                driver_name: facts.driver,
                state: facts.state,
                has_separator_page: facts.has_separator_page,
            };
            let (job, setup) = offer.agree(&profile, page)?;
            Ok((Self { printer: offer.printer, job, timeout }, setup))
        };
        unless_cancelled(watcher, ask).ok_or_else(cancelled)?
    }

    pub fn print(&self, title: &str, document: File, watcher: &dyn Watcher) -> Result<Delivery, Undelivered> {
        let (printer, begun) = (&self.printer, Arc::new(AtomicBool::new(false)));
        let (ticket, title, flag) = (self.clone(), title.to_owned(), Arc::clone(&begun));
        let spooled = unless_cancelled(watcher, move |abandoned| {
            ticket.spool(&title, Guarded { source: document, abandoned }, &|| flag.store(true, SeqCst))
        });
        let id = match spooled {
            Some(Ok(id)) => id,
            // The spooler starts to print a job while it still takes the rest.
            Some(Err(failure)) => return Err(Undelivered { failure, may_have_printed: begun.load(SeqCst) }),
            None => return Err(PrinterError::Cancelled.while_sending(printer, self.timeout)),
        };
        let job = SpooledJob { printer, id, sightings: Sightings::default() };
        follow(job, (printer, id as i32), self.timeout, watcher)
            .map_err(|failure| Undelivered { failure, may_have_printed: true })
    }

    /// Returns the job's number. `begin` is called before the first byte goes out. A job that breaks off is deleted.
    fn spool(&self, title: &str, document: impl Read, begin: &dyn Fn()) -> Result<u32, Failure> {
        let printer = &self.printer;
        let refused = |error| explain(&error, printer);
        let driver = InstalledDriver::new(Handle::open(printer, None).map_err(refused)?, printer, "");
        let broke_off = |detail: String| Failure::system(msg!("printer-broke-off", printer = printer, detail = detail));
        let Job::Pages(drawing @ Drawing { choice, surface, .. }) = self.job else {
            // The spooler repeats even a raw job as often as the user's preferences say.
            let handle = Handle::open(printer, driver.settings(Choice::default()).ok().as_mut()).map_err(refused)?;
            let job = handle.start_raw(title).map_err(refused)?;
            begin();
            return job.write(document).map_err(|error| broke_off(error.to_string()));
        };
        let canvas = Canvas::new(printer, &driver.settings(choice).map_err(refused)?).map_err(refused)?;
        if canvas.surface() != surface {
            return Err(Failure::system(msg!("spooler-settings-changed", printer = printer)));
        }
        let job = canvas.start(title).map_err(refused)?;
        for page in PwgPages::new(BufReader::new(document)) {
            let page = page.map_err(|error| broke_off(error.to_string()))?;
            begin();
            job.page(Dib::of(&page, &drawing).as_ref()).map_err(|error| broke_off(handle::words(&error)))?;
        }
        job.end().map_err(|error| broke_off(handle::words(&error)))
    }
}

struct SpooledJob<'a> {
    printer: &'a str,
    id: u32,
    sightings: Sightings,
}

impl TakenJob for SpooledJob<'_> {
    fn status(&mut self, watcher: &dyn Watcher) -> Result<Status, PrinterError> {
        let (printer, id) = (self.printer.to_owned(), self.id);
        let ask = move |_| Handle::open(&printer, None).and_then(|handle| Ok((handle.job(id)?, handle.facts()?.state)));
        let answer = unless_cancelled(watcher, ask).ok_or(PrinterError::Cancelled)?;
        let (job, printer) = answer.map_err(|error| match handle::is_denied(&error) {
            true => PrinterError::Refused(handle::words(&error)),
            false => PrinterError::Broken(handle::words(&error)),
        })?;
        self.sightings.add(job, printer)
    }

    fn cancel(&self) -> bool {
        Handle::open(self.printer, None).and_then(|handle| handle.delete_job(self.id)).is_ok()
    }
}
