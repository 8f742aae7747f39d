//! One printer, made ready for pages of one size.

use std::fs::File;
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::address::Host;
use super::fault::Undelivered;
use super::ipp::{Endpoint, Offer, Ticket};
use super::{Address, CupsServer, Profile, Watcher, socket, viewer};
use crate::export::{Format, PwgColour, Settings};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::layout::{Margins, Target};
use crate::page::Turn;
use crate::units::{Resolution, Size};

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub cups: CupsServer,
    /// How long a printer may stay silent, or a job stand still.
    pub patience: Duration,
}

impl Network {
    /// A sleeping laser printer needs about half of this to warm up.
    pub const USUAL_PATIENCE: Duration = Duration::from_secs(60);

    pub fn of_system() -> Self {
        Self { cups: CupsServer::of_system(), patience: Self::USUAL_PATIENCE }
    }
}

/// How pages must be made for a printer or a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub format: Format,
    /// Across the head and along the feed.
    pub(super) resolution: Resolution,
    pub(super) turn: Turn,
    pub(super) pwg_colour: PwgColour,
    /// As the printer tells them.
    pub(super) margins: Option<Margins>,
    pub(super) for_rasteriser: bool,
    /// What the user should know before the labels come out.
    pub notes: Vec<Message>,
}

impl Setup {
    /// From the profile alone, with no printer to ask.
    pub fn unasked(profile: &Profile, format: Format) -> Self {
        let resolution = profile.dpi.unwrap_or(format.usual_resolution());
        let turn = profile.turn.unwrap_or_default();
        let pwg_colour = PwgColour::default();
        Self { format, resolution, turn, pwg_colour, margins: None, for_rasteriser: false, notes: Vec::new() }
    }

    /// What layout must know. A margin in the profile overrules the printer's word.
    pub fn target(&self, profile: &Profile) -> Target {
        let target = profile.target(self.turn.resolution(self.resolution));
        let margins = self.margins.filter(|_| profile.margin.is_none()).unwrap_or(target.margins);
        Target { margins, monochrome: self.format.is_bitmap(), ..target }
    }

    pub fn settings(&self, profile: &Profile, title: &str) -> Settings {
        let mut settings = Settings::new(self.format, title);
        (settings.turn, settings.pwg_colour, settings.thermal) = (self.turn, self.pwg_colour, profile.thermal());
        settings.for_rasteriser = self.for_rasteriser;
        settings
    }
}

pub struct Printer {
    name: String,
    route: Route,
    pub setup: Setup,
}

enum Route {
    Ipp(Ticket),
    Socket { host: Host, patience: Duration, connection: Option<TcpStream> },
    Viewer(PathBuf),
}

/// As much as is known of a job that went well.
#[derive(Clone, Debug, PartialEq)]
pub enum Delivery {
    Completed {
        job: i32,
    },
    /// Taken with no fault reported, but not seen to end.
    Accepted {
        job: i32,
    },
    /// The printer says nothing about its jobs.
    Sent,
    InViewer(PathBuf),
}

impl Printer {
    /// Asks an IPP printer what it can do, and fails if it is out of reach or would refuse the job. Prints nothing.
    pub fn open(
        address: &Address,
        profile: &Profile,
        page: Size,
        network: &Network,
        viewer_folder: &Path,
        watcher: &dyn Watcher,
    ) -> Result<Self, Failure> {
        let (name, patience) = (address.to_string(), network.patience);
        let ready = |route, setup| Self { name: address.to_string(), route, setup };
        watcher.report(msg!("printer-asking", printer = &name));
        let offer = match address {
            Address::Viewer => {
                return Ok(ready(Route::Viewer(viewer_folder.to_owned()), Setup::unasked(profile, Format::Pdf)));
            }
            Address::Socket(host) => {
                let setup = Setup::unasked(profile, profile.format.unwrap_or(Format::Zpl));
                return Ok(ready(Route::Socket { host: host.clone(), patience, connection: None }, setup));
            }
            Address::Queue(queue) => {
                let mut endpoint = network.cups.endpoint(patience)?;
                endpoint.address = endpoint.address.of_queue(queue);
                Offer::ask(endpoint, watcher).map_err(|fault| network.cups.explain(fault, &name, patience))?
            }
            Address::Ipp(address) => {
                let any_certificate = profile.any_certificate;
                let endpoint = Endpoint { address: address.clone(), socket_file: None, any_certificate, patience };
                Offer::ask(endpoint, watcher).map_err(|fault| fault.before_sending(&name, patience))?
            }
        };
        let (ticket, setup) = offer.agree(&name, profile, page, watcher)?;
        Ok(ready(Route::Ipp(ticket), setup))
    }

    /// Finds out whether a raw port is there, which only connecting can tell. Call it just before sending.
    pub fn connect(&mut self, watcher: &dyn Watcher) -> Result<(), Failure> {
        if let Route::Socket { host, patience, connection: connection @ None } = &mut self.route {
            watcher.report(msg!("printer-asking", printer = &self.name));
            let connected = socket::connect(host, *patience, watcher);
            *connection = Some(connected.map_err(|fault| fault.before_sending(&self.name, *patience))?);
        }
        Ok(())
    }

    /// Sends one document, read from the file's start, exactly once, and follows it as far as the printer allows.
    pub fn send(&mut self, title: &str, document: File, watcher: &dyn Watcher) -> Result<Delivery, Undelivered> {
        if watcher.is_cancelled() {
            return Err(Failure::cancelled(msg!("job-cancelled")).into());
        }
        watcher.report(msg!("printer-sending", printer = &self.name));
        match &mut self.route {
            Route::Ipp(ticket) => ticket.print(title, document, watcher),
            Route::Socket { host, patience, connection } => {
                let stream = connection.take().map_or_else(|| socket::connect(host, *patience, watcher), Ok);
                let sent = stream.and_then(|stream| socket::send(stream, document, *patience, watcher));
                sent.map(|()| Delivery::Sent).map_err(|fault| fault.while_sending(&self.name, *patience))
            }
            Route::Viewer(folder) => Ok(Delivery::InViewer(viewer::show(document, folder)?)),
        }
    }
}

impl Delivery {
    pub fn message(&self, printer: &str) -> Message {
        match self {
            Self::Completed { job } => msg!("printer-completed", printer = printer, job = *job),
            Self::Accepted { job } => msg!("printer-accepted", printer = printer, job = *job),
            Self::Sent => msg!("printer-sent", printer = printer),
            Self::InViewer(path) => msg!("printer-in-viewer", path = path),
        }
    }
}
