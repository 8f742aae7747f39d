//! What the spooler's status bits say, in the keywords that IPP has for the same things (RFC 8011, 5.4.12).
//!
//! The numbers are those of `winspool.h`.

use crate::print::delivery::PrinterError;
use crate::print::follow::{Stage, Status};

const PRINTER_WORKS_OFFLINE: u32 = 0x400;
/// With each, whether a job would wait unseen in the queue and come out at some later time.
const PRINTER_HINDRANCES: [(u32, &str, bool); 13] = [
    (0x1, "paused", true),
    (0x4, "being-deleted", true),
    (0x80, "offline", true),
    (0x200_0000, "server-offline", true),
    (0x1000, "not-available", true),
    (0x2, "error", false),
    (0x8, "media-jam", false),
    (0x10, "media-empty", false),
    (0x40, "media-needed", false),
    (0x800, "output-area-full", false),
    (0x4_0000, "marker-supply-empty", false),
    (0x10_0000, "needs-attention", false),
    (0x40_0000, "door-open", false),
];

const JOB_PRINTING: u32 = 0x10;
const JOB_PRINTED: u32 = 0x80;
/// Sent to the printer, which may not have printed it yet.
const JOB_COMPLETE: u32 = 0x1000;
const JOB_DELETING_OR_DELETED: u32 = 0x4 | 0x100;
const JOB_HINDRANCES: [(u32, &str); 6] = [
    (0x1, "paused"),
    (0x2, "error"),
    (0x20, "offline"),
    (0x40, "media-empty"),
    (0x200, "blocked-by-driver"),
    (0x400, "needs-attention"),
];

/// From `PRINTER_INFO_2`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PrinterState {
    pub status: u32,
    pub attributes: u32,
}

impl PrinterState {
    fn hindrances(self) -> impl Iterator<Item = (&'static str, bool)> {
        // Windows marks an unplugged USB printer this way, and not in its status.
        let status = self.status | if self.attributes & PRINTER_WORKS_OFFLINE == 0 { 0 } else { 0x80 };
        PRINTER_HINDRANCES.into_iter().filter(move |(bit, ..)| status & bit != 0).map(|(_, word, stops)| (word, stops))
    }

    pub fn hindrance(self) -> Option<String> {
        listed(self.hindrances().map(|(word, _)| word))
    }

    pub fn is_stopped(self) -> bool {
        self.hindrances().any(|(_, stops)| stops)
    }
}

/// From `JOB_INFO_1`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct JobState {
    pub status: u32,
    pub pages: u32,
    /// The port's or the driver's own words.
    pub words: String,
}

/// Windows forgets a job at its end, whether it was printed or deleted, so what was last seen of it must tell.
#[derive(Default)]
pub struct Sightings {
    last_hindrance: Option<String>,
}

impl Sightings {
    /// `job` is `None` once it has left the queue.
    pub fn add(&mut self, job: Option<JobState>, printer: PrinterState) -> Result<Status, PrinterError> {
        let failed = |why| Status { stage: Stage::Failed(why), pages: 0, detail: String::new(), hindrance: None };
        let Some(JobState { status, pages, words }) = job else {
            return self.last_hindrance.take().map(failed).ok_or(PrinterError::NotFound);
        };
        let has = |bits: u32| status & bits != 0;
        let own = JOB_HINDRANCES.into_iter().filter(|(bit, _)| has(*bit)).map(|(_, word)| word);
        let is_sound = own.clone().next().is_none();
        let hindrance = listed(own.chain(printer.hindrances().map(|(word, _)| word)));
        // A job that has printed is deleted too, so that comes first.
        let stage = match () {
            () if has(JOB_PRINTED) && is_sound => Stage::Completed,
            () if has(JOB_COMPLETE) && hindrance.is_none() => return Err(PrinterError::NotFound),
            () if has(JOB_DELETING_OR_DELETED) => Stage::Failed(hindrance.clone().unwrap_or("deleted".to_owned())),
            () if has(JOB_PRINTING | JOB_COMPLETE) => Stage::Printing,
            () => Stage::Pending,
        };
        self.last_hindrance.clone_from(&hindrance);
        Ok(Status { stage, pages: pages.try_into().unwrap_or(i32::MAX), detail: words, hindrance })
    }
}

fn listed(words: impl Iterator<Item = &'static str>) -> Option<String> {
    let mut once = Vec::new();
    for word in words {
        once.extend((!once.contains(&word)).then_some(word));
    }
    (!once.is_empty()).then(|| once.join(", "))
}
