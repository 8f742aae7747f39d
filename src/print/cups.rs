//! The system's CUPS server and its queues.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::address::IppAddress;
use super::delivery::PrinterError;
use super::ipp::{self, Endpoint};
use super::queue::Queue;
use super::waiting::Watcher;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;

/// Linux and macOS.
const USUAL_SOCKETS: [&str; 2] = ["/run/cups/cups.sock", "/private/var/run/cupsd"];
const MAX_CONFIGURATION_BYTES: u64 = 1 << 20;
const LIST_TIMEOUT: Duration = Duration::from_secs(10);

/// As the `CUPS_SERVER` variable or a `client.conf` file names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CupsServer {
    /// `host`, `host:port` or the path of a socket.
    place: String,
    needs_encryption: bool,
}

impl CupsServer {
    /// Contacts nothing.
    pub fn of_system() -> Self {
        // A test must never find the real printers of whoever runs it.
        if cfg!(test) {
            return Self::configured(&[], |name| (name == "CUPS_SERVER").then(|| "/nonexistent/cups.sock".to_owned()));
        }
        let variable = |name: &str| env::var(name).ok().filter(|value| !value.is_empty());
        let system = PathBuf::from(variable("CUPS_SERVERROOT").as_deref().unwrap_or("/etc/cups"));
        let user =
            directories::BaseDirs::new().map(|user| [user.config_dir().join("cups"), user.home_dir().join(".cups")]);
        let read = |folder: PathBuf| files::read(&folder.join("client.conf"), MAX_CONFIGURATION_BYTES).ok();
        let files = [system].into_iter().chain(user.into_iter().flatten()).filter_map(read);
        Self::configured(&files.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).collect::<Vec<_>>(), variable)
    }

    /// As in CUPS, a later file overrules an earlier one, and a variable overrules both.
    fn configured(files: &[String], variable: impl Fn(&str) -> Option<String>) -> Self {
        let directive = |name: &str| {
            let mut lines = files.iter().flat_map(|file| file.lines()).rev();
            lines.find_map(|line| {
                let mut words = line.split('#').next()?.split_whitespace();
                words.next().filter(|word| word.eq_ignore_ascii_case(name)).and(words.next()).map(str::to_owned)
            })
        };
        let named = variable("CUPS_SERVER").or_else(|| directive("ServerName"));
        let socket = || USUAL_SOCKETS.into_iter().find(|path| Path::new(path).exists());
        let place = named.as_deref().or_else(socket).unwrap_or("localhost");
        let encryption = variable("CUPS_ENCRYPTION").or_else(|| directive("Encryption")).unwrap_or_default();
        Self {
            // CUPS allows a protocol version after the place.
            place: place.split("/version=").next().unwrap_or(place).to_owned(),
            needs_encryption: ["always", "required"].contains(&encryption.to_lowercase().as_str()),
        }
    }

    pub fn queues(&self, watcher: &dyn Watcher) -> Result<Vec<Queue>, Failure> {
        match ipp::queues(&self.endpoint(LIST_TIMEOUT)?, watcher) {
            // How CUPS says that it has no queues.
            Err(PrinterError::NotFound) => Ok(Vec::new()),
            outcome => outcome.map_err(|error| self.explain(error, &self.place, LIST_TIMEOUT)),
        }
    }

    pub(super) fn endpoint(&self, timeout: Duration) -> Result<Endpoint, Failure> {
        let socket_file = self.place.starts_with('/').then(|| PathBuf::from(&self.place));
        let address = IppAddress::of_server(if socket_file.is_some() { "localhost" } else { &self.place });
        let mut address = address.ok_or_else(|| Failure::input(msg!("printer-cups-invalid", server = &self.place)))?;
        address.secure = self.needs_encryption && socket_file.is_none();
        Ok(Endpoint { address, socket_file, any_certificate: false, timeout })
    }

    pub(super) fn explain(&self, error: PrinterError, queue: &str, timeout: Duration) -> Failure {
        match error {
            PrinterError::Unreachable(detail) => {
                Failure::system(msg!("printer-no-cups", server = &self.place, detail = detail))
            }
            other => other.before_sending(queue, timeout),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_server_is_found_as_cups_finds_it() {
        let system = "# ServerName old\nServerName main:632/version=1.1 # the office\nEncryption Required\n".to_owned();
        let user = "  servername\t/tmp/own.sock\r\nEncryption IfRequested\r\n".to_owned();
        for (why, files, named, place, needs_encryption) in [
            ("the system's file", vec![system.clone()], None, "main:632", true),
            ("the user's file comes last", vec![system.clone(), user.clone()], None, "/tmp/own.sock", false),
            ("the variable overrules both", vec![system, user], Some("other"), "other", false),
        ] {
            let server =
                CupsServer::configured(&files, |name| named.filter(|_| name == "CUPS_SERVER").map(str::to_owned));
            assert_eq!(server, CupsServer { place: place.to_owned(), needs_encryption }, "{why}");
        }
    }
}
