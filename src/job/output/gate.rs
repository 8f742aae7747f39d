//! The steps of a run that cannot be taken back, for a caller that keeps its own record of them.

use crate::failure::Failure;
use crate::store::RunId;

/// A failure from it stops the run.
pub trait Gate {
    /// The labels are drawn and the printer has answered. No number is used up yet.
    fn before_using_up(&mut self) -> Result<(), Failure> {
        Ok(())
    }

    /// The run is recorded, and its first byte is about to go out.
    fn before_sending(&mut self, _run: Option<RunId>) -> Result<(), Failure> {
        Ok(())
    }

    /// Sending has failed, and surely no label came out.
    fn nothing_printed(&mut self) {}
}

/// Lets every run pass.
pub(super) struct OpenGate;

impl Gate for OpenGate {}
