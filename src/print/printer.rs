//! One printer, made ready for pages of one size.

use std::fs::File;
use std::net::TcpStream;
use std::path::PathBuf;
use std::time::Duration;

use super::address::{Address, RawPort};
use super::cups::CupsServer;
use super::delivery::{Delivery, Undelivered};
use super::ipp::{Endpoint, Offer, Ticket};
use super::profile::Profile;
use super::queue::Queue;
use super::setup::Setup;
#[cfg(windows)]
use super::spooler;
use super::waiting::Watcher;
use super::{socket, viewer};
use crate::export::Format;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::units::Size;

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub cups: CupsServer,
    /// How long a printer may stay silent or busy, or a job stand still.
    pub timeout: Duration,
}

impl Network {
    /// A sleeping laser printer needs about half of this to warm up.
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(60);

    pub fn of_system() -> Self {
        Self { cups: CupsServer::of_system(), timeout: Self::USUAL_TIMEOUT }
    }

    /// The printers that are installed in Windows, or else the queues of CUPS.
    pub fn queues(&self, watcher: &dyn Watcher) -> Result<Vec<Queue>, Failure> {
        // A test must never find the real printers of whoever runs it.
        #[cfg(windows)]
        if !cfg!(test) {
            return spooler::queues(watcher);
        }
        self.cups.queues(watcher)
    }
}

/// Where a printer is, and the way to it.
pub struct Printer {
    pub address: Address,
    pub network: Network,
    /// Where files are left for the PDF viewer.
    pub viewer_folder: PathBuf,
}

pub struct OpenPrinter {
    name: String,
    route: Route,
    timeout: Duration,
}

enum Route {
    Ipp(Box<Ticket>),
    Socket {
        port: RawPort,
        connection: Option<TcpStream>,
    },
    #[cfg(windows)]
    Spooler(spooler::Ticket),
    Viewer(PathBuf),
}

impl Printer {
    /// Asks an IPP printer what it can do, and fails if it is out of reach or would refuse the job. Prints nothing.
    pub fn open(self, profile: &Profile, page: Size, watcher: &dyn Watcher) -> Result<(OpenPrinter, Setup), Failure> {
        let (name, Network { cups, timeout }) = (self.address.to_string(), self.network);
        let open = |route| OpenPrinter { name: name.clone(), route, timeout };
        let any_certificate = profile.any_certificate;
        watcher.report(msg!("printer-asking", printer = &name));
        let offer = match self.address {
            Address::Viewer => {
                let mut setup = Setup::unasked(profile, Format::Pdf);
                setup.refuse_thermal_settings(&name);
                return Ok((open(Route::Viewer(self.viewer_folder)), setup));
            }
            Address::Socket(port) => {
                let mut setup = Setup::unasked(profile, profile.format.unwrap_or(Format::Zpl));
                if !setup.format.is_thermal() {
                    setup.refuse_thermal_settings(&name);
                }
                return Ok((open(Route::Socket { port, connection: None }), setup));
            }
            #[cfg(windows)]
            Address::Queue(queue) if !cfg!(test) => {
                let (ticket, setup) = spooler::Ticket::agree(&queue, profile, page, timeout, watcher)?;
                return Ok((open(Route::Spooler(ticket)), setup));
            }
            Address::Queue(queue) => {
                let server = cups.endpoint(timeout)?;
                let endpoint = Endpoint { address: server.address.of_queue(&queue), any_certificate, ..server };
                Offer::ask(endpoint, &name, watcher).map_err(|error| cups.explain(error, &name, timeout))?
            }
            Address::Ipp(address) => {
                let endpoint = Endpoint { address, socket_file: None, any_certificate, timeout };
                Offer::ask(endpoint, &name, watcher).map_err(|error| error.before_sending(&name, timeout))?
            }
        };
        let (ticket, setup) = offer.agree(profile, page, watcher)?;
        Ok((open(Route::Ipp(Box::new(ticket))), setup))
    }
}

impl OpenPrinter {
    /// Finds out whether a raw port is there, which only connecting can tell. Call it just before sending.
    pub fn connect(&mut self, watcher: &dyn Watcher) -> Result<(), Failure> {
        if let Route::Socket { port, connection: connection @ None } = &mut self.route {
            watcher.report(msg!("printer-asking", printer = &self.name));
            let connected = socket::connect(port, self.timeout, watcher);
            *connection = Some(connected.map_err(|error| error.before_sending(&self.name, self.timeout))?);
        }
        Ok(())
    }

    /// Delivers one document, read from the file's start, at most once, and follows it as far as the printer allows.
    pub fn send(&mut self, title: &str, document: File, watcher: &dyn Watcher) -> Result<Delivery, Undelivered> {
        if watcher.is_cancelled() {
            return Err(Failure::cancelled(msg!("job-cancelled")).into());
        }
        watcher.report(msg!("printer-sending", printer = &self.name));
        let timeout = self.timeout;
        match &mut self.route {
            Route::Ipp(ticket) => ticket.print(title, &document, watcher),
            Route::Socket { port, connection } => {
                let stream = connection.take().map_or_else(|| socket::connect(port, timeout, watcher), Ok);
                let sent = stream.and_then(|stream| socket::send(stream, port, document, timeout, watcher));
                sent.map(|()| Delivery::Sent).map_err(|error| error.while_sending(&self.name, timeout))
            }
            #[cfg(windows)]
            Route::Spooler(ticket) => ticket.print(title, document, watcher),
            Route::Viewer(folder) => Ok(Delivery::InViewer(viewer::show(document, folder)?)),
        }
    }
}
