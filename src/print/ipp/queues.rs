//! The list of a CUPS server's queues.

use ipp::prelude::{DelimiterTag, Operation};

use super::condition::{self, Condition};
use super::request::{Attributes, Request};
use super::transport::Endpoint;
use crate::print::delivery::PrinterError;
use crate::print::queue::Queue;
use crate::print::waiting::Watcher;

/// The bit of `printer-type` that marks the server's default queue.
const DEFAULT_QUEUE: i32 = 0x2_0000;

pub fn queues(server: &Endpoint, watcher: &dyn Watcher) -> Result<Vec<Queue>, PrinterError> {
    let wanted = [["printer-name", "printer-info", "printer-type"], condition::ATTRIBUTES].concat();
    let response = Request::new(Operation::CupsGetPrinters, server).asking_for(&wanted).send(watcher)?;
    let queue = |printer: Attributes| {
        Some(Queue {
            name: printer.text("printer-name")?,
            description: printer.text("printer-info").unwrap_or_default(),
            default: printer.number("printer-type").is_some_and(|bits| bits & DEFAULT_QUEUE != 0),
            hindrance: Condition::of(&printer).hindrance,
        })
    };
    Ok(response.groups(DelimiterTag::PrinterAttributes).filter_map(queue).collect())
}
