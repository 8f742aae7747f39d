//! What is kept on disk or on a server: runs, their inspections, counters, marking codes, printer profiles, camera calibrations and settings.
//!
//! [`Store`] holds the rules of the run history. It reaches its database only through the traits in `database`.

mod codes;
mod counters;
mod database;
mod documents;
mod home;
mod inspections;
mod issued;
mod moving;
mod open;
mod postgres;
mod records;
mod runs;
mod site;
mod spec;
mod sqlite;
#[cfg(test)]
pub mod tests;

pub use counters::{Chosen, Loss, Recovery};
pub use database::Store;
pub use documents::Documents;
pub use home::Home;
pub use inspections::Bookmark;
pub use moving::{Moved, move_history};
pub use records::{EventId, NewRun, Reprinted, RunId, RunRecord, RunState, Summary};
pub use site::Site;
