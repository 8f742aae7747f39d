//! What is kept on disk: runs, counters, printer profiles and camera calibrations.

mod counters;
mod database;
mod documents;
mod home;
mod inspections;
mod runs;
#[cfg(test)]
mod tests;

pub use database::Store;
pub use documents::Documents;
pub use home::Home;
pub use inspections::{Bookmark, EventId, Summary};
pub use runs::{NewRun, Reprinted, RunId, RunRecord, RunState};
