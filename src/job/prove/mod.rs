//! Checking printed labels against their run, and looking after the history of runs.

mod history;
mod picture;
mod proof;

pub use history::{delete_runs, describe_run, recorded_runs, runs_older_than};
pub use picture::{Shown, Source};
#[cfg(any(test, feature = "internals"))]
pub use proof::index;
pub use proof::{Proof, Scan, Subject};

pub use super::output::reprint;
