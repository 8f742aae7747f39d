//! Sending finished jobs to printers.

mod address;
mod cups;
mod delivery;
mod driver;
mod ipp;
mod paper;
mod printer;
mod profile;
mod setup;
mod socket;
mod viewer;
mod waiting;

pub use self::ipp::Queue;
pub use address::{Address, VIEWER, without_login};
pub use cups::CupsServer;
pub use delivery::{Delivery, Undelivered};
pub use printer::{Network, OpenPrinter, Printer};
pub use profile::Profile;
pub use setup::Setup;
pub use waiting::Watcher;
