//! The history as an SQLite file. Each change is one transaction, synced to the disk before it is reported as done.

mod snapshot;
mod tables;
mod upgrade;

use std::path::{Path, PathBuf};
use std::time::Duration;

use rusqlite::{Connection, Transaction, TransactionBehavior};

pub(super) use self::snapshot::Snapshot;
use self::tables::{Rows, explain};
use super::database::{Access, Database, Work};
use super::documents;
use crate::failure::Failure;

const SCHEMA_VERSION: i64 = 1;
/// How long to wait for another running copy to finish its change.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

pub(super) struct Sqlite {
    connection: Connection,
    path: PathBuf,
}

impl Sqlite {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        Self::prepared(Connection::open(path), path)
    }

    /// Messages call it `path`.
    pub fn in_memory(path: &Path) -> Result<Self, Failure> {
        Self::prepared(Connection::open_in_memory(), path)
    }

    fn prepared(connection: rusqlite::Result<Connection>, path: &Path) -> Result<Self, Failure> {
        let database = Self { connection: connection.map_err(|error| explain(path, &error))?, path: path.to_owned() };
        let mut rows = database.rows();
        rows.sql(|connection| connection.busy_timeout(LONGEST_WAIT))?;
        let is_new = database.version()? == 0;
        rows.sql(|connection| connection.execute_batch("PRAGMA foreign_keys = ON; PRAGMA synchronous = EXTRA"))?;
        if is_new {
            rows.sql(|connection| connection.execute_batch("PRAGMA auto_vacuum = FULL"))?;
            database.transact(Access::Write, &mut |_| Ok(()))?;
        } else if upgrade::is_due(&mut rows)? {
            // A file that cannot be written can still be read. Every change tries again, and insists.
            database.transact(Access::Write, &mut |_| Ok(())).ok();
        }
        Ok(database)
    }

    fn rows(&self) -> Rows<'_> {
        Rows { connection: &self.connection, path: &self.path }
    }

    fn version(&self) -> Result<i64, Failure> {
        let version =
            self.rows().sql(|connection| connection.pragma_query_value(None, "user_version", |row| row.get(0)))?;
        if version > SCHEMA_VERSION { Err(documents::newer(&self.path, version)) } else { Ok(version) }
    }

    /// Makes the file as good as full.
    #[cfg(test)]
    pub fn forbid_growth(&self) {
        self.connection.pragma_update(None, "max_page_count", 1).unwrap();
    }
}

impl Database for Sqlite {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn is_on_server(&self) -> bool {
        false
    }

    fn transact(&self, access: Access, work: &mut Work) -> Result<(), Failure> {
        let behaviour = match access {
            Access::Read => TransactionBehavior::Deferred,
            Access::Write => TransactionBehavior::Immediate,
        };
        let (mut rows, failed) = (self.rows(), |error| explain(&self.path, &error));
        let transaction = Transaction::new_unchecked(&self.connection, behaviour).map_err(failed)?;
        // Since the file was opened, another copy may have made the tables, or a newer one upgraded them.
        let version = self.version()?;
        if access == Access::Write {
            if version == 0 {
                rows.sql(|connection| connection.execute_batch(include_str!("schema.sql")))?;
                rows.sql(|connection| connection.pragma_update(None, "user_version", SCHEMA_VERSION))?;
            }
            if upgrade::is_due(&mut rows)? {
                upgrade::apply(&mut rows)?;
            }
        }
        work(&mut rows)?;
        transaction.commit().map_err(failed)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// What a deleted run's foreign key, and a withdrawn reprint, look up.
    #[test]
    fn a_history_of_format_1_finds_reprints_without_reading_every_row() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("runs.sqlite");
        fs::write(&path, include_bytes!("../../../tests/fixtures/v1/home/runs.sqlite")).unwrap();
        let database = Sqlite::open(&path).unwrap();
        for query in ["DELETE FROM runs WHERE id = 1", "SELECT run FROM events WHERE reprint = 1"] {
            let explained = format!("EXPLAIN QUERY PLAN {query}");
            let steps: Vec<String> = database.rows().all(&explained, [], |row| row.get(3)).unwrap();
            assert!(!steps.is_empty() && steps.iter().all(|step| step.starts_with("SEARCH")), "{steps:?}");
        }
    }
}
