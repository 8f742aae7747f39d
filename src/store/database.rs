//! The SQLite file. Each change is one transaction, synced to the disk before it is reported as done.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, Transaction, TransactionBehavior};

use super::{Home, documents};
use crate::failure::Failure;
use crate::i18n::msg;

const FILE_NAME: &str = "runs.sqlite";
const SCHEMA_VERSION: i64 = 1;
/// How long to wait for another running copy to finish its change.
const PATIENCE: Duration = Duration::from_secs(30);

/// Runs, their results and the counter values issued. Open one for each thread that needs it.
pub struct Store {
    connection: Connection,
    path: PathBuf,
}

/// What can stop a transaction, which is then rolled back.
pub(super) enum Stop {
    Database(rusqlite::Error),
    Refused(Failure),
}

impl From<rusqlite::Error> for Stop {
    fn from(error: rusqlite::Error) -> Self {
        Self::Database(error)
    }
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Refused(failure)
    }
}

impl Store {
    /// Creates the database if there is none. One of a newer schema is refused and left as it is.
    pub fn open(home: &Home) -> Result<Self, Failure> {
        let path = home.folder("")?.join(FILE_NAME);
        Self::prepared(Connection::open(&path), path)
    }

    /// Like [`Self::open`], but creates nothing: for looking at counters and listing runs.
    pub fn open_existing(home: &Home) -> Result<Option<Self>, Failure> {
        home.path().join(FILE_NAME).exists().then(|| Self::open(home)).transpose()
    }

    /// For a check that is not to be kept.
    pub fn in_memory() -> Result<Self, Failure> {
        let path = PathBuf::from(":memory:");
        Self::prepared(Connection::open_in_memory(), path)
    }

    fn prepared(connection: rusqlite::Result<Connection>, path: PathBuf) -> Result<Self, Failure> {
        let store = Self { connection: connection.map_err(|error| explain(&path, error.into()))?, path };
        store.prepare().map_err(|stop| explain(&store.path, stop))?;
        Ok(store)
    }

    fn prepare(&self) -> Result<(), Stop> {
        self.connection.busy_timeout(PATIENCE)?;
        let is_new = self.version()? == 0;
        self.connection.execute_batch("PRAGMA foreign_keys = ON; PRAGMA synchronous = EXTRA")?;
        if is_new {
            self.connection.execute_batch("PRAGMA auto_vacuum = FULL")?;
            self.write(|database| {
                // Another copy may have made the tables while this one waited.
                if self.version()? == 0 {
                    database.execute_batch(include_str!("schema.sql"))?;
                    database.pragma_update(None, "user_version", SCHEMA_VERSION)?;
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn version(&self) -> Result<i64, Stop> {
        let version = self.connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
        if version > SCHEMA_VERSION { Err(documents::newer(&self.path, version).into()) } else { Ok(version) }
    }

    pub(super) fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T, Stop>) -> Result<T, Failure> {
        self.transact(TransactionBehavior::Deferred, work)
    }

    /// Takes the write lock first, so that what `work` reads still holds when it writes.
    pub(super) fn write<T>(&self, work: impl FnOnce(&Connection) -> Result<T, Stop>) -> Result<T, Failure> {
        self.transact(TransactionBehavior::Immediate, work)
    }

    fn transact<T>(
        &self,
        behaviour: TransactionBehavior,
        work: impl FnOnce(&Connection) -> Result<T, Stop>,
    ) -> Result<T, Failure> {
        let attempt = || {
            let transaction = Transaction::new_unchecked(&self.connection, behaviour)?;
            // A newer copy may have upgraded the file since it was opened.
            self.version()?;
            let value = work(&transaction)?;
            transaction.commit()?;
            Ok(value)
        };
        attempt().map_err(|stop| explain(&self.path, stop))
    }

    /// Makes the file as good as full.
    #[cfg(test)]
    pub(super) fn forbid_growth(&self) {
        self.connection.pragma_update(None, "max_page_count", 1).unwrap();
    }

    pub(super) fn damaged(&self, detail: impl ToString) -> Failure {
        damaged(&self.path, &detail.to_string())
    }
}

fn damaged(path: &Path, detail: &str) -> Failure {
    Failure::system(msg!("store-damaged", path = path, detail = detail))
}

fn explain(path: &Path, stop: Stop) -> Failure {
    let error = match stop {
        Stop::Refused(failure) => return failure,
        Stop::Database(error) => error,
    };
    Failure::system(match error.sqlite_error_code() {
        Some(ErrorCode::DiskFull) => msg!("file-disk-full", path = path),
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied | ErrorCode::CannotOpen) => {
            msg!("store-read-only", path = path)
        }
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => msg!("store-busy", path = path),
        Some(ErrorCode::SystemIoFailure) => msg!("store-disk-failed", path = path),
        _ => return damaged(path, &error.to_string()),
    })
}
