//! The Internet Printing Protocol, to a printer, a print server or CUPS.

mod condition;
mod job;
mod media;
mod offer;
mod queues;
mod request;
mod ticket;
mod transport;

pub use offer::Offer;
pub use queues::queues;
pub use ticket::Ticket;
pub use transport::Endpoint;
