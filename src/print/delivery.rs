//! How a job ended: delivered, or what went wrong and whether labels may have come out all the same.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use crate::failure::Failure;
use crate::i18n::{Message, msg};

/// As much as is known of a job that went well.
#[derive(Clone, Debug, PartialEq)]
pub enum Delivery {
    Completed {
        job: i32,
    },
    /// Taken with no fault reported, but not seen to end.
    Accepted {
        job: i32,
    },
    /// The printer says nothing about its jobs.
    Sent,
    InViewer(PathBuf),
}

impl Delivery {
    pub fn message(&self, printer: &str) -> Message {
        match self {
            Self::Completed { job } => msg!("printer-completed", printer = printer, job = *job),
            Self::Accepted { job } => msg!("printer-accepted", printer = printer, job = *job),
            Self::Sent => msg!("printer-sent", printer = printer),
            Self::InViewer(path) => msg!("printer-in-viewer", path = path),
        }
    }
}

#[derive(Debug)]
pub enum PrinterError {
    /// No byte of the request went out.
    Unreachable(String),
    Stalled,
    Broken(String),
    Untrusted(String),
    /// A raw port was handed the whole job, and never showed that it had read it.
    Unconfirmed,
    Login(LoginProblem),
    /// It took nothing, and asks us to come back.
    Busy,
    NotFound,
    /// A clear no, with the printer's reason.
    Refused(String),
    Cancelled,
}

#[derive(Debug, PartialEq, Eq)]
pub enum LoginProblem {
    Missing,
    Rejected,
    /// The printer takes only this kind of login, such as Digest.
    Scheme(String),
}

/// A job that did not end well. It is never sent again without the user asking.
#[derive(Debug)]
pub struct Undelivered {
    pub failure: Failure,
    pub may_have_printed: bool,
}

/// An error on a connection that was open.
impl From<io::Error> for PrinterError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock => Self::Stalled,
            _ => Self::Broken(error.to_string()),
        }
    }
}

impl PrinterError {
    /// For an error before any of the document was on its way.
    pub fn before_sending(self, printer: &str, timeout: Duration) -> Failure {
        Failure::system(match self {
            Self::Unreachable(detail) => msg!("printer-unreachable", printer = printer, detail = detail),
            Self::Stalled | Self::Unconfirmed => msg!("printer-silent", printer = printer, seconds = timeout.as_secs()),
            Self::Broken(detail) => msg!("printer-not-understood", printer = printer, detail = detail),
            Self::Untrusted(detail) => msg!("printer-untrusted", printer = printer, detail = detail),
            Self::Login(LoginProblem::Missing) => msg!("printer-needs-login", printer = printer),
            Self::Login(LoginProblem::Rejected) => msg!("printer-login-rejected", printer = printer),
            Self::Login(LoginProblem::Scheme(scheme)) => {
                msg!("printer-login-scheme", printer = printer, scheme = scheme)
            }
            Self::Busy => msg!("printer-stayed-busy", printer = printer, seconds = timeout.as_secs()),
            Self::Refused(detail) => msg!("printer-refused", printer = printer, detail = detail),
            Self::NotFound => return Failure::input(msg!("printer-not-found", printer = printer)),
            Self::Cancelled => return Failure::cancelled(msg!("job-cancelled")),
        })
    }

    pub fn while_sending(self, printer: &str, timeout: Duration) -> Undelivered {
        let failure = match self {
            Self::Stalled => Failure::system(msg!("printer-stalled", printer = printer, seconds = timeout.as_secs())),
            Self::Unconfirmed => {
                Failure::system(msg!("printer-unconfirmed", printer = printer, seconds = timeout.as_secs()))
            }
            Self::Broken(detail) => Failure::system(msg!("printer-broke-off", printer = printer, detail = detail)),
            Self::Cancelled => Failure::cancelled(msg!("printer-cancelled-midway", printer = printer)),
            certain => return certain.before_sending(printer, timeout).into(),
        };
        Undelivered { failure, may_have_printed: true }
    }
}

impl From<Failure> for Undelivered {
    fn from(failure: Failure) -> Self {
        Self { failure, may_have_printed: false }
    }
}
