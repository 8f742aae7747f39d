//! Why a job could not be done, in words for the user.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::i18n::{Message, msg};

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub cause: Cause,
    /// What went wrong and what to do about it.
    pub message: Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// An argument, a file or a value that the user can correct.
    Input,
    /// A device or the system.
    System,
    Cancelled,
}

impl Failure {
    pub fn input(message: Message) -> Self {
        Self { cause: Cause::Input, message }
    }

    pub fn system(message: Message) -> Self {
        Self { cause: Cause::System, message }
    }

    pub fn cancelled(message: Message) -> Self {
        Self { cause: Cause::Cancelled, message }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.message.fmt(out)
    }
}

impl std::error::Error for Failure {}

/// Runs `work`, and turns a panic in it into a failure that can be shown.
pub fn contain_panic<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_panic(work).unwrap_or_else(|detail| Err(Failure::system(msg!("internal-fault", detail = detail))))
}

/// Gives the words of a panic in `work`.
pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let detail = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
        detail.unwrap_or("?").to_owned()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_message() {
        let failure = contain_panic::<()>(|| panic!("row {}", 7)).unwrap_err();
        assert_eq!(failure.cause, Cause::System);
        assert!(failure.to_string().contains("row 7"), "{failure}");
    }
}
