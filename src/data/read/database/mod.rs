//! Running a query, which may only read, and taking its values as text.

mod postgresql;
mod sqlite;
#[cfg(test)]
mod tests;

use std::time::Duration;

use super::header::{self, Wanted};
use super::raw_table::RawTable;
use super::{ReadTable, TableFormat};
use crate::data::limits::check_shape;
use crate::data::{Database, Query};
use crate::failure::Failure;
use crate::i18n::{excerpt, msg, shortened};

/// docs/limits.md lists this.
const TIME_LIMIT: Duration = Duration::from_secs(60);
const MAX_DETAIL_CHARACTERS: usize = 400;

/// `answers` has one for each of the statement's questions. `wanted` is as for [`super::read_table`].
pub fn read_query(query: &Query, answers: &[&str], wanted: &[String]) -> Result<ReadTable, Failure> {
    read_within(TIME_LIMIT, query, answers, wanted)
}

fn read_within(limit: Duration, query: &Query, answers: &[&str], wanted: &[String]) -> Result<ReadTable, Failure> {
    let mut result = ResultSet { sheet: RawTable::whole(), wanted: Wanted::new(wanted), names: Vec::new() };
    let statement = query.statement();
    if statement.with_parameters('$').is_empty() {
        return Err(not_a_select());
    }
    match &query.database {
        Database::Sqlite(path) => sqlite::read(path, &statement, answers, limit, &mut result)?,
        Database::Postgresql(address) => postgresql::read(address, &statement, answers, limit, &mut result)?,
    }
    let mut read = result.into_table()?;
    read.sort(query.sort.as_ref());
    Ok(read)
}

struct ResultSet {
    sheet: RawTable,
    wanted: Wanted,
    names: Vec<String>,
}

impl ResultSet {
    fn name_columns(&mut self, names: Vec<String>) -> Result<(), Failure> {
        if names.is_empty() {
            return Err(not_a_select());
        }
        self.names = names;
        check_shape(0, self.names.len())
    }

    fn start_row(&mut self) -> Result<(), Failure> {
        self.sheet.grid.start_row(self.sheet.grid.row_count() + 1)
    }

    /// Bytes that are not text, such as a photograph, do no harm in a column that the label leaves alone.
    fn put(&mut self, column: usize, value: &[u8]) -> Result<(), Failure> {
        match str::from_utf8(value).ok().filter(|text| !text.contains('\0')) {
            Some(text) => self.sheet.put(column, text),
            None if self.wanted.has(&self.names[column]) => {
                let (name, row) = (excerpt(&self.names[column]), self.sheet.grid.row_count());
                Err(Failure::input(msg!("query-not-text", column = name, row = row)))
            }
            None => Ok(()),
        }
    }

    fn into_table(mut self) -> Result<ReadTable, Failure> {
        let (mut read, rows) = (ReadTable::empty(TableFormat::Query), Vec::from_iter(0..self.sheet.grid.row_count()));
        read.notes.extend(rows.is_empty().then(|| msg!("query-no-rows")));
        self.start_row()?;
        self.names.iter().enumerate().try_for_each(|(column, name)| self.sheet.put(column, name))?;
        let columns = header::name_columns(&self.sheet.grid, Some(rows.len()), &rows, &self.wanted, &mut read.notes)?;
        read.table = self.sheet.into_table(&rows, columns)?;
        Ok(read)
    }
}

fn refused(detail: &str) -> Failure {
    Failure::input(msg!("query-refused", detail = shortened(detail, MAX_DETAIL_CHARACTERS)))
}

fn not_a_select() -> Failure {
    Failure::input(msg!("query-not-a-select"))
}

fn too_slow(limit: Duration) -> Failure {
    Failure::input(msg!("query-too-slow", seconds = limit.as_secs() as usize))
}
