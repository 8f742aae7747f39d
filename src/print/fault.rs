//! What can go wrong on the way to a printer, and whether labels may have come out all the same.

use std::io;
use std::time::Duration;

use crate::failure::Failure;
use crate::i18n::msg;

#[derive(Debug)]
pub enum Fault {
    Unreachable(String),
    Stalled,
    Broken(String),
    Untrusted(String),
    NeedsLogin,
    NotFound,
    /// A clear no, with the printer's reason.
    Refused(String),
    Cancelled,
}

/// A job that did not end well. It is never sent again without the user asking.
#[derive(Debug)]
pub struct Undelivered {
    pub failure: Failure,
    pub may_have_printed: bool,
}

impl Fault {
    /// An error on a connection that was open.
    pub fn of_transfer(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => Self::Stalled,
            _ => Self::Broken(error.to_string()),
        }
    }

    /// For a fault before any of the document was on its way.
    pub fn before_sending(self, printer: &str, patience: Duration) -> Failure {
        Failure::system(match self {
            Self::Unreachable(detail) => msg!("printer-unreachable", printer = printer, detail = detail),
            Self::Stalled => msg!("printer-silent", printer = printer, seconds = patience.as_secs()),
            Self::Broken(detail) => msg!("printer-not-understood", printer = printer, detail = detail),
            Self::Untrusted(detail) => msg!("printer-untrusted", printer = printer, detail = detail),
            Self::NeedsLogin => msg!("printer-needs-login", printer = printer),
            Self::Refused(detail) => msg!("printer-refused", printer = printer, detail = detail),
            Self::NotFound => return Failure::input(msg!("printer-not-found", printer = printer)),
            Self::Cancelled => return Failure::cancelled(msg!("job-cancelled")),
        })
    }

    pub fn while_sending(self, printer: &str, patience: Duration) -> Undelivered {
        let failure = match self {
            Self::Stalled => Failure::system(msg!("printer-stalled", printer = printer, seconds = patience.as_secs())),
            Self::Broken(detail) => Failure::system(msg!("printer-broke-off", printer = printer, detail = detail)),
            Self::Cancelled => Failure::cancelled(msg!("printer-cancelled-midway", printer = printer)),
            certain => return certain.before_sending(printer, patience).into(),
        };
        Undelivered { failure, may_have_printed: true }
    }
}

impl From<Failure> for Undelivered {
    fn from(failure: Failure) -> Self {
        Self { failure, may_have_printed: false }
    }
}
