//! From a run's spec to files or a printer: preflight, counters, the record of the run, and delivery.
//!
//! Everything that can fail without a label coming out is done first, and every warning is given. Only then are
//! counter values and marking codes used up and the run recorded, and only after that does anything appear in a folder or go to a printer.

mod choice;
mod codes;
mod destination;
mod gate;
mod options;
mod outlet;
mod passwords;
mod preflight;
mod profiles;
mod reprint;
mod results;
mod send;

pub use choice::Choice;
pub use destination::{Destination, Place};
pub use gate::Gate;
pub use options::{RunOptions, parse_answer, question_named};
pub use outlet::{Delivered, Outlet};
pub use passwords::{forgetting_password, holds_password, keep_password, move_password};
pub use preflight::{Group, Report, SymbolSize, preflight, preflight_new_run};
pub use profiles::{change_profile, load_profile, profiles, save_profile_as};
pub use reprint::{ReprintPreview, first_printer, preview_reprint, reprint};
pub use send::{Job, Outcome, Receipt, plan};
