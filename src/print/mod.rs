//! Sending finished jobs to printers.

mod address;
mod cups;
mod delivery;
mod driver;
mod follow;
mod ipp;
mod login;
mod paper;
mod printer;
mod profile;
mod queue;
mod setup;
mod socket;
#[cfg(any(windows, test))]
mod spooler;
mod viewer;
mod waiting;

pub use address::{Address, VIEWER, without_login};
pub use delivery::{Delivery, Undelivered};
pub use login::Login;
pub use printer::{Network, OpenPrinter, Printer};
pub use profile::Profile;
pub use queue::Queue;
pub use setup::Setup;
pub use waiting::Watcher;
