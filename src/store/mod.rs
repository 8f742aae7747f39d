//! What is kept on disk: runs, counters, printer profiles and camera calibrations.

mod checks;
mod counters;
mod database;
mod documents;
mod home;
mod runs;
#[cfg(test)]
mod tests;

pub use checks::{Bookmark, EventId, Summary};
pub use database::Store;
pub use documents::Documents;
pub use home::Home;
pub use runs::{NewRun, Reprinted, RunId, RunRecord, RunState};
