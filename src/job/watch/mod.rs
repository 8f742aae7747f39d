//! Printing the job files that other systems put into a folder, each at most once. docs/watch.md has the rules.
//!
//! All that watchers know of each other, and all that outlives a kill, is in the names of files below that folder.
//! Every step of a job is one rename, which only one watcher can make.

mod attempt;
mod claim;
mod desk;
mod dispatch;
mod inbox;
mod job_file;
mod name;
mod others;
mod prepare;
mod result;
mod settings;
mod turn;

pub use dispatch::watch;
pub use settings::Settings;
