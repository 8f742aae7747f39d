//! The table that a design prints from.

mod codes;
mod query;
#[cfg(test)]
mod tests;
mod watch;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use query::{adopt_query, allow_query, awaits_consent};
pub use watch::Watch;

use crate::data::{Query, ReadTable, Table, TableOptions, read_table};
use crate::failure::Failure;
use crate::files::is_same_file;
use crate::i18n::{Message, msg};
use crate::label::Design;
use crate::store::Home;

/// What the user asked for, over what the design says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TableChoice {
    /// `-` is standard input.
    pub file: Option<PathBuf>,
    pub options: TableOptions,
    /// For a query, under each question's name as the design spells it.
    pub answers: BTreeMap<String, String>,
    /// It says which queries are allowed. `None` for this user's.
    pub home: Option<Home>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DesignTable {
    /// The design's own rows. With no columns, the design prints as it stands.
    Sample(Table),
    /// A file, and how it was read.
    File(PathBuf, ReadTable),
    Query(ReadTable),
}

impl DesignTable {
    /// The chosen file, or else the linked one or the query's rows, or else the sample rows. A file or a database that
    /// cannot be read is a failure: sample rows never print in its place.
    pub fn load(design: &Design, choice: &TableChoice) -> Result<Self, Failure> {
        if let (Some(query), None) = (&design.query, &choice.file) {
            return Self::of_query(design, query, choice);
        }
        let link = design.table.as_ref();
        let Some(path) = choice.file.as_ref().or(link.map(|link| &link.path)) else {
            if !choice.options.is_default() {
                return Err(Failure::input(msg!("data-options-without-file")));
            }
            return Ok(Self::Sample(design.sample.clone()));
        };
        // What was settled about the linked file says nothing of another.
        let settled = link.filter(|link| is_same_file(&link.path, path)).map(|link| &link.options);
        let options = settled.map_or_else(|| choice.options.clone(), |settled| choice.options.or(settled));
        if choice.file.is_none() && !path.exists() {
            return Err(Failure::input(msg!("data-link-broken", path = path)));
        }
        let mut read = read_table(path, &options, &design.columns())?;
        codes::name_column(design, &mut read).map(|()| Self::File(path.clone(), read))
    }

    fn of_query(design: &Design, query: &Query, choice: &TableChoice) -> Result<Self, Failure> {
        if !(TableOptions { sort: None, ..choice.options.clone() }).is_default() {
            return Err(Failure::input(msg!("query-options")));
        }
        let query = Query { sort: choice.options.sort.clone().or(query.sort.clone()), ..query.clone() };
        let home = choice.home.clone().map_or_else(Home::of_user, Ok)?;
        let mut read = query::read(&home, design, &query, &choice.answers)?;
        codes::name_column(design, &mut read).map(|()| Self::Query(read))
    }

    pub fn table(&self) -> &Table {
        match self {
            Self::Sample(table) | Self::File(_, ReadTable { table, .. }) | Self::Query(ReadTable { table, .. }) => {
                table
            }
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path, _) = self { Some(path) } else { None }
    }

    /// The reader's doubts, which the user must be shown.
    pub fn notes(&self) -> &[Message] {
        match self {
            Self::Sample(_) => &[],
            Self::File(_, read) | Self::Query(read) => &read.notes,
        }
    }
}
