//! Counter values that have been issued, so that none is issued again.

use rusqlite::Connection;

use super::Store;
use super::database::Stop;
use crate::data::{Counter, name_key};
use crate::failure::Failure;

impl Store {
    /// Where a run of `count` values would begin now. Uses nothing up: for preview and preflight.
    pub fn next_value(&self, counter: &Counter, count: usize) -> Result<u64, Failure> {
        self.read(|database| first_free(database, counter, count))
    }

    /// Uses up `count` values of each counter, all or none, and returns where each begins.
    ///
    /// If another running copy came between, that differs from what [`Self::next_value`] said.
    pub fn reserve<'a>(&self, needs: impl IntoIterator<Item = (&'a Counter, usize)>) -> Result<Vec<u64>, Failure> {
        self.write(|database| needs.into_iter().map(|(counter, count)| take(database, counter, count)).collect())
    }
}

fn first_free(database: &Connection, counter: &Counter, count: usize) -> Result<u64, Stop> {
    let mut issued = Vec::new();
    if counter.carry_on {
        let mut query = database.prepare_cached("SELECT lowest, highest FROM issued WHERE counter = ?")?;
        let range = |row: &rusqlite::Row| Ok(row.get::<_, i64>(0)? as u64..=row.get::<_, i64>(1)? as u64);
        issued = query.query_map([name_key(&counter.name)], range)?.collect::<Result<_, _>>()?;
    }
    Ok(counter.first_free(count, issued)?)
}

fn take(database: &Connection, counter: &Counter, count: usize) -> Result<u64, Stop> {
    let first = first_free(database, counter, count)?;
    if counter.carry_on && count > 0 {
        let (span, key) = (counter.span(first, count)?, name_key(&counter.name));
        let values = (&key, *span.start() as i64, *span.end() as i64);
        // A run that follows straight on from another only lengthens its range.
        if database.execute("UPDATE issued SET highest = ?3 WHERE counter = ?1 AND highest = ?2 - 1", values)? == 0 {
            database.execute("INSERT INTO issued VALUES (?, ?, ?)", values)?;
        }
    }
    Ok(first)
}
