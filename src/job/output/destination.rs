//! Where labels go: a file, or a printer with its profile.

use std::fmt;
use std::path::{self, PathBuf};

use super::load_profile;
use crate::export::Format;
use crate::failure::Failure;
use crate::print::{Address, Network, Profile, Setup, without_login};
use crate::store::Home;

#[derive(Clone, Debug, PartialEq)]
pub struct Destination {
    pub place: Place,
    pub profile: Profile,
    pub network: Network,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// Its extension names the format.
    File(PathBuf),
    /// A profile's name, a CUPS queue, an address, or `viewer`.
    Printer(String),
}

impl Destination {
    pub fn new(place: Place, profile: Profile) -> Self {
        Self { place, profile, network: Network::of_system() }
    }

    /// With no corrections.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::new(Place::File(path.into()), Profile::default())
    }

    /// With the profile of that name, if there is one.
    pub fn printer(home: &Home, name: &str) -> Result<Self, Failure> {
        Ok(Self::new(Place::Printer(name.trim().to_owned()), load_profile(home, name)?.unwrap_or_default()))
    }

    /// As far as it is known without asking a printer.
    pub fn assumed(&self) -> Setup {
        let format = match &self.place {
            Place::File(path) => return Setup::for_file(&self.profile, Format::of_path(path).unwrap_or(Format::Pdf)),
            Place::Printer(name) => match self.address_of(name) {
                Ok(Address::Viewer) => Format::Pdf,
                Ok(Address::Socket(_)) => self.profile.format.unwrap_or(Format::Zpl),
                _ => self.profile.format.unwrap_or(Format::Pdf),
            },
        };
        Setup::unasked(&self.profile, format)
    }

    pub(super) fn address_of(&self, printer: &str) -> Result<Address, Failure> {
        self.profile.address.as_deref().unwrap_or(printer).parse()
    }
}

/// As the history of runs keeps it: a whole path, or a printer's name with no password.
impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File(file) => path::absolute(file).as_ref().unwrap_or(file).display().fmt(out),
            Self::Printer(name) => without_login(name).fmt(out),
        }
    }
}
