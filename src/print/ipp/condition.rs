//! Whether a printer can print now (RFC 8011, 5.4.11 and 5.4.12).

use ipp::prelude::{IppValue, PrinterState};

use super::request::Attributes;

pub const ATTRIBUTES: [&str; 3] = ["printer-state", "printer-state-reasons", "printer-is-accepting-jobs"];

/// CUPS gives these mildly, and goes on calling a job "processing", while the device is off or unplugged.
const OFFLINE: [&str; 2] = ["offline", "connecting-to-device"];

pub struct Condition {
    pub stopped: bool,
    /// The printer's own keywords for what keeps it from printing.
    pub hindrance: Option<String>,
}

impl Condition {
    pub fn of(printer: &Attributes) -> Self {
        let stopped = printer.number("printer-state") == Some(PrinterState::Stopped as i32);
        let closed = printer.values("printer-is-accepting-jobs") == [IppValue::Boolean(false)];
        let grave = |reason: &String| {
            (stopped && reason != "none")
                || reason.ends_with("-error")
                || OFFLINE.iter().any(|word| reason.starts_with(word))
        };
        let mut reasons: Vec<_> = printer.texts("printer-state-reasons").filter(grave).collect();
        reasons.extend(closed.then(|| "not-accepting-jobs".to_owned()));
        reasons.extend((stopped && reasons.is_empty()).then(|| "stopped".to_owned()));
        Self { stopped: stopped || closed, hindrance: (!reasons.is_empty()).then(|| reasons.join(", ")) }
    }
}
