//! Sending finished jobs to printers.

mod address;
mod cups;
mod fault;
mod ipp;
mod printer;
mod profile;
mod socket;
mod viewer;
mod watch;

pub use self::ipp::Queue;
pub use address::{Address, VIEWER, without_login};
pub use cups::CupsServer;
pub use fault::Undelivered;
pub use printer::{Delivery, Network, Printer, Setup};
pub use profile::Profile;
pub use watch::Watcher;
