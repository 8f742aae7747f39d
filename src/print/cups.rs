//! The system's CUPS server and its queues.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::address::IppAddress;
use super::fault::Fault;
use super::ipp::{self, Endpoint, Queue};
use super::watch::Watcher;
use crate::failure::Failure;
use crate::i18n::msg;

/// Linux and macOS.
const USUAL_SOCKETS: [&str; 2] = ["/run/cups/cups.sock", "/private/var/run/cupsd"];
const LIST_PATIENCE: Duration = Duration::from_secs(10);

/// `host`, `host:port` or the path of a socket, as in the `CUPS_SERVER` variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CupsServer(String);

impl CupsServer {
    pub fn new(place: &str) -> Self {
        // CUPS allows a protocol version after the place.
        Self(place.split("/version=").next().unwrap_or(place).to_owned())
    }

    /// Contacts nothing.
    pub fn of_system() -> Self {
        // A test must never find the real printers of whoever runs it.
        if cfg!(test) {
            return Self::new("/nonexistent/cups.sock");
        }
        let named = std::env::var("CUPS_SERVER").ok().filter(|place| !place.is_empty());
        let socket = || USUAL_SOCKETS.into_iter().find(|path| Path::new(path).exists());
        Self::new(named.as_deref().or_else(socket).unwrap_or("localhost"))
    }

    pub fn queues(&self, watcher: &dyn Watcher) -> Result<Vec<Queue>, Failure> {
        match ipp::queues(&self.endpoint(LIST_PATIENCE)?, watcher) {
            // How CUPS says that it has no queues.
            Err(Fault::NotFound) => Ok(Vec::new()),
            outcome => outcome.map_err(|fault| self.explain(fault, &self.0, LIST_PATIENCE)),
        }
    }

    pub(super) fn endpoint(&self, patience: Duration) -> Result<Endpoint, Failure> {
        let socket_file = self.0.starts_with('/').then(|| PathBuf::from(&self.0));
        let address = IppAddress::of_server(if socket_file.is_some() { "localhost" } else { &self.0 });
        let address = address.ok_or_else(|| Failure::input(msg!("printer-cups-invalid", server = &self.0)))?;
        Ok(Endpoint { address, socket_file, any_certificate: false, patience })
    }

    pub(super) fn explain(&self, fault: Fault, queue: &str, patience: Duration) -> Failure {
        match fault {
            Fault::Unreachable(detail) => Failure::system(msg!("printer-no-cups", server = &self.0, detail = detail)),
            other => other.before_sending(queue, patience),
        }
    }
}
