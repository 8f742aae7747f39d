//! The flag that answers when the run history has lost numbers that a counter issued.

use clap::{Args, ValueEnum};

use crate::failure::Failure;
use crate::job::counters::{printed_counters, recover};
use crate::label::Design;
use crate::store::{Home, Recovery};

#[derive(Args)]
pub struct LostHistoryFlag {
    /// What the design's counters do if the run history has lost numbers that they issued
    #[arg(long, value_name = "ANSWER")]
    lost_history: Option<Choice>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    /// The lost numbers stay used up
    CarryOn,
    /// The lost numbers are issued again
    StartAgain,
}

impl LostHistoryFlag {
    pub fn answer(&self, home: &Home, design: &Design) -> Result<(), Failure> {
        let recovery = match self.lost_history {
            None => return Ok(()),
            Some(Choice::CarryOn) => Recovery::CarryOn,
            Some(Choice::StartAgain) => Recovery::StartAgain,
        };
        recover(home, &printed_counters(design), recovery)
    }
}
