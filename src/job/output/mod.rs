//! From a run's spec to files or a printer: preflight, counters, the record of the run, and delivery.
//!
//! Everything that can fail without a label coming out is done first. Only then are counter values used up and the
//! run recorded, and only after that does anything appear in a folder or go to a printer.

mod destination;
mod outlet;
mod preflight;
mod profiles;
mod reprint;
mod send;

pub use destination::{Destination, Place};
pub use outlet::{Delivered, Outlet};
pub use preflight::{Group, Report, SymbolSize, preflight};
pub use profiles::{load_profile, profiles, save_profile, save_profile_as};
pub use reprint::reprint;
pub use send::{Job, Outcome, Receipt, plan};
