//! The flags that name a table and overrule guesses about its file, for every command that reads one.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;

use super::output;
use crate::data::{HeaderRow, Region, RowOrder, Separator, TableOptions, TextEncoding};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::table::{DesignTable, TableChoice, allow_query};
use crate::label::Design;
use crate::store::Home;

pub const READING: &str = "Reading the table (each is guessed unless given)";

#[derive(Args, Clone, Debug, Default)]
pub struct TableFlags {
    /// CSV, TSV, XLSX, ODS, JSON, JSON Lines or marking codes, or - for standard input [default: the design's own]
    #[arg(long, value_name = "FILE")]
    data: Option<PathBuf>,
    /// Let the design run its database query, now and from now on
    #[arg(long, conflicts_with = "data")]
    allow_query: bool,
    /// Put the rows of a file or a query in the order of this column; --rows then counts in that order
    #[arg(long, value_name = "COLUMN")]
    sort: Option<String>,
    /// Sort from the highest down
    #[arg(long, requires = "sort")]
    descending: bool,
    /// Sheet of a workbook, by name or number
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// Encoding of a text file, such as utf-8, utf-16le or windows-1251
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<TextEncoding>,
    /// What stands between cells: one sign, tab, space or none
    #[arg(long, value_name = "SIGN", help_heading = READING)]
    separator: Option<Separator>,
    /// Line or row that names the columns; 0 if none does, and they are called A, B, C...
    #[arg(long, value_name = "N", help_heading = READING)]
    header_row: Option<usize>,
    /// How an XLSX file's numbers and short dates are shown: iso, us, uk (Britain), or a tag such as fr-FR or de-CH
    #[arg(long, value_name = "NAME", help_heading = READING)]
    region: Option<Region>,
}

impl TableFlags {
    /// The table for the design. The reader's doubts go to standard error.
    pub fn load(&self, design: &Design, answers: &BTreeMap<String, String>) -> Result<DesignTable, Failure> {
        if self.allow_query {
            let query = design.query.as_ref().ok_or_else(|| Failure::input(msg!("query-none-to-allow")))?;
            allow_query(&Home::of_user()?, query)?;
        }
        let (file, options, answers) = (self.data.clone(), self.options(), answers.clone());
        let loaded = DesignTable::load(design, &TableChoice { file, options, answers, home: None })?;
        loaded.notes().iter().for_each(output::note);
        if let DesignTable::File(_, read) = &loaded
            && let Some(others) = read.other_previews()
        {
            output::note(msg!("data-encoding-others", others = others));
        }
        Ok(loaded)
    }

    fn options(&self) -> TableOptions {
        TableOptions {
            sheet: self.sheet.clone(),
            encoding: self.encoding,
            separator: self.separator,
            header: self.header_row.map(HeaderRow),
            region: self.region,
            sort: self.sort.clone().map(|column| RowOrder { column, descending: self.descending }),
        }
    }
}
