//! Opening the run history of a home.

use std::fs;
use std::path::PathBuf;

use super::database::Store;
use super::home::Home;
use super::issued::Ledger;
use super::postgres::Postgres;
use super::records::RunId;
use super::site::Site;
use super::sqlite::Sqlite;
use crate::failure::Failure;
use crate::server::ServerAddress;

pub(super) const FILE_NAME: &str = "runs.sqlite";

impl Home {
    /// The file of this computer's own history, if there is one.
    pub fn own_history(&self) -> Option<PathBuf> {
        Some(self.path().join(FILE_NAME)).filter(|path| path.exists())
    }
}

impl Store {
    /// The site's history if a server is named, and else this computer's own.
    ///
    /// Creates the database if there is none. One of a newer schema is refused and left as it is.
    pub fn open(home: &Home) -> Result<Self, Failure> {
        match Site::of(home)? {
            Some(site) => Self::on_server(home, &site.address),
            None => Self::in_file(home),
        }
    }

    /// A home has one ledger, whichever database it uses. So a counter stops where it would repeat numbers because
    /// the computer has joined or left a site.
    pub fn on_server(home: &Home, address: &ServerAddress) -> Result<Self, Failure> {
        Ok(Self { database: Box::new(Postgres::open(address, home.connections())?), ledger: Some(Ledger::of(home)) })
    }

    fn in_file(home: &Home) -> Result<Self, Failure> {
        let (path, ledger) = (home.folder("")?.join(FILE_NAME), Ledger::of(home));
        let size = fs::metadata(&path).ok().map(|file| file.len());
        // The ledger is made before the database, so an empty file without one is not being made: it was emptied.
        if size.is_none_or(|size| size == 0) {
            ledger.begin(size.is_some())?;
        }
        let store = Self { database: Box::new(Sqlite::open(&path)?), ledger: Some(ledger) };
        // A folder that cannot be written can still be read. Issuing numbers insists on the ledger.
        store.update_ledger().ok();
        Ok(store)
    }

    /// Takes in what was issued without it: by version 0.1.0, or into a copy of the database that has been put back.
    fn update_ledger(&self) -> Result<(), Failure> {
        let Some(ledger) = &self.ledger else { return Ok(()) };
        let issued = self.read(|tables| tables.issued())?;
        ledger.change(|entries| {
            let is_put_back = entries.issued.is_empty() && !issued.is_empty();
            entries.began_after_loss &= !is_put_back;
            entries.add(&issued);
        })
    }

    /// Like [`Self::open`], but creates no file: for looking at counters and listing runs. `None` if there has
    /// never been one. One that was deleted is taken as empty.
    pub fn open_existing(home: &Home) -> Result<Option<Self>, Failure> {
        if let Some(site) = Site::of(home)? {
            return Self::on_server(home, &site.address).map(Some);
        }
        let ledger = Ledger::of(home);
        let has_ledger = ledger.exists();
        if home.own_history().is_some() {
            return Self::in_file(home).map(Some);
        }
        let database = || Sqlite::in_memory(&home.path().join(FILE_NAME));
        has_ledger.then(|| Ok(Self { database: Box::new(database()?), ledger: Some(ledger) })).transpose()
    }

    /// Does not create a database only to say that it lacks the run.
    pub fn open_for(home: &Home, run: RunId) -> Result<Self, Failure> {
        Self::open_existing(home)?.ok_or_else(|| run.unknown())
    }

    /// For an inspection that is not to be kept.
    pub fn in_memory() -> Result<Self, Failure> {
        Ok(Self { database: Box::new(Sqlite::in_memory(":memory:".as_ref())?), ledger: None })
    }
}
