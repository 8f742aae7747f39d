//! A private copy of a history's file, to be moved to a server. The file itself is left as it is.

use std::collections::BTreeMap;
use std::path::Path;

use rusqlite::{Connection, OpenFlags};
use tempfile::TempPath;

use super::tables::{Rows, explain};
use super::{LONGEST_WAIT, Sqlite};
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;
use crate::store::records::RunId;

pub struct Snapshot {
    database: Sqlite,
    _file: TempPath,
}

impl Snapshot {
    /// The copy is brought up to date like any history that is opened.
    pub fn of(path: &Path) -> Result<Self, Failure> {
        std::fs::File::open(path).map_err(|error| files::read_failure(path, &error))?;
        let file =
            tempfile::NamedTempFile::new().map_err(|error| files::write_failure(&std::env::temp_dir(), &error))?;
        let (file, failed) = (file.into_temp_path(), |error| explain(path, &error));
        // Writing is asked for only so that a change that was broken off can be rolled back.
        let original = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_WRITE).map_err(failed)?;
        original.busy_timeout(LONGEST_WAIT).map_err(failed)?;
        let rows = Rows { connection: &original, path };
        match rows.has_table("specs") {
            Ok(true) => {}
            Err(failure) if failure.message.key() != "store-damaged" => return Err(failure),
            _ => return Err(Failure::input(msg!("site-no-history", path = path))),
        }
        original.execute("VACUUM INTO ?", [file.to_string_lossy()]).map_err(failed)?;
        Ok(Self { database: Sqlite::prepared(Connection::open(&file), path)?, _file: file })
    }

    pub fn rows(&self) -> Rows<'_> {
        self.database.rows()
    }

    /// By the run that printed them, which may have been deleted.
    pub fn codes(&self) -> Result<BTreeMap<RunId, Vec<Box<str>>>, Failure> {
        let mut codes = BTreeMap::<_, Vec<_>>::new();
        let read = |row: &rusqlite::Row| Ok((RunId(row.get(0)?), row.get(1)?));
        for (run, item) in self.rows().all("SELECT run, item FROM marking_codes", [], read)? {
            codes.entry(run).or_default().push(item);
        }
        Ok(codes)
    }

    /// Runs that are gone, though an event or a marking code still names them. In rising order.
    pub fn deleted_runs(&self) -> Result<Vec<RunId>, Failure> {
        let query = "SELECT reprint FROM events WHERE reprint IS NOT NULL UNION SELECT run FROM marking_codes
            EXCEPT SELECT id FROM runs ORDER BY 1";
        self.rows().all(query, [], |row| row.get(0).map(RunId))
    }
}
