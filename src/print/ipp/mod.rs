//! The Internet Printing Protocol, to a printer, a print server or CUPS.

mod condition;
mod follow;
mod media;
mod queues;
mod request;
mod ticket;
mod transport;

pub use queues::{Queue, queues};
pub use ticket::{Offer, Ticket};
pub use transport::Endpoint;
