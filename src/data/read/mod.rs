//! Tables from files as people save them, and from databases.
//!
//! XLSX and ODS are read here and not by calamine, which gives a cell's value. A label needs the text that the cell shows:
//! `004217` where the value is 4217.

mod archive;
mod cell_format;
mod codes;
mod database;
mod delimited;
mod doubts;
mod encoding;
mod error_values;
mod header;
mod json;
mod ods;
mod raw_table;
mod separator;
mod sheet_chooser;
mod steady;
#[cfg(test)]
mod tests;
mod totals;
mod workbook;
mod xlsx;

use std::borrow::Cow;
use std::path::Path;

use serde::Serialize;

pub(super) use self::cell_format::{CellFormat, USUAL_EPOCH};
pub use self::database::read_query;
use self::header::Wanted;
pub use self::header::column_letters;
pub use self::json::JsonMembers;
use self::raw_table::RawTable;
#[cfg(test)]
pub(super) use self::tests::seeded;
use super::{HeaderRow, RowOrder, Separator, Table, TableOptions, TextEncoding};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

/// A table, and how it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadTable {
    pub table: Table,
    pub format: TableFormat,
    /// The options in force, whether given or guessed. Those that do not bear on this file are unset.
    pub used: TableOptions,
    /// All the sheets of a workbook.
    pub sheets: Vec<String>,
    /// For a text file that is not in Unicode: some of its words in each encoding that can read them, the one in force first.
    pub previews: Vec<(TextEncoding, String)>,
    /// Doubts that the user must be shown. A clean file has none.
    pub notes: Vec<Message>,
}

impl ReadTable {
    fn empty(format: TableFormat) -> Self {
        let (table, used, sheets, previews, notes) = Default::default();
        Self { table, format, used, sheets, previews, notes }
    }

    fn sort(&mut self, order: Option<&RowOrder>) {
        if let Some(order) = order.filter(|order| !self.table.sort(order, self.used.region)) {
            self.notes.push(msg!("data-sort-column-missing", name = &order.column));
        }
    }

    /// If the encoding was guessed, each other text that the file could hold, after the name of its encoding.
    pub fn other_previews(&self) -> Option<String> {
        let is_guessed = self.notes.iter().any(|note| note.key() == "data-encoding-guessed");
        let is_new = |&(at, (_, text)): &(usize, &(_, String))| {
            at > 0 && self.previews[..at].iter().all(|(_, earlier)| earlier != text)
        };
        let others: Vec<_> = self
            .previews
            .iter()
            .enumerate()
            .filter(is_new)
            .map(|(_, (encoding, text))| format!("{encoding}: {text}"))
            .collect();
        (is_guessed && !others.is_empty()).then(|| others.join(" | "))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TableFormat {
    Text,
    Xlsx,
    Ods,
    Json,
    Query,
}

/// Reads a file, or standard input for `-`.
///
/// `wanted` names the columns that the design uses. They help to find the sheet, the separator and the header, and
/// a doubtful cell in one of them is an error where elsewhere it is a note. A wanted column may still be missing.
pub fn read_table(path: &Path, options: &TableOptions, wanted: &[String]) -> Result<ReadTable, Failure> {
    let bytes = steady::read(path)?;
    let mut read = read_table_bytes(&bytes, options, wanted).map_err(|failure| Failure {
        message: msg!("data-in-file", path = path, problem = failure.message),
        ..failure
    })?;
    read.sort(options.sort.as_ref());
    Ok(read)
}

/// Like [`read_table`], for pasted text or a file's content. The content decides the format, not the file's name.
pub fn read_table_bytes(bytes: &[u8], options: &TableOptions, wanted: &[String]) -> Result<ReadTable, Failure> {
    let wanted = Wanted::new(wanted);
    let mut read = ReadTable::empty(TableFormat::Text);
    let sheet = match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::read(bytes, options, &wanted, &mut read)?,
        // A compound file: an Excel 97 workbook, or a later one under a password.
        [0xD0, 0xCF, 0x11, 0xE0, ..] => return Err(Failure::input(msg!("data-old-workbook"))),
        _ => {
            let text = encoding::decode(bytes, options, &mut read)?;
            if options.separator.is_none() && options.header.is_none() && json::is_json(&text) {
                (read.format, read.table) = (TableFormat::Json, json::read(&text, &wanted, &mut read.notes)?);
                return Ok(read);
            }
            read_text(&text, options, &wanted, &mut read)?
        }
    };
    let first_code = codes::in_first_row(&sheet.grid, &wanted).filter(|_| options.header.is_none());
    let header =
        header::choose(&sheet.grid, options.header.or(first_code.map(|_| HeaderRow::NONE)), &wanted, &mut read.notes)?;
    read.used.header = Some(header.map_or(HeaderRow::NONE, |row| HeaderRow(sheet.grid.number(row))));
    let rows = header::rows_below(&sheet.grid, header, &mut read.notes);
    if let (Some(header), TableFormat::Text) = (header, read.format) {
        doubts::check_row_widths(&sheet.grid, header, &rows, &mut read.notes)?;
    }
    let mut columns = header::name_columns(&sheet.grid, header, &rows, &wanted, &mut read.notes)?;
    first_code.into_iter().for_each(|place| codes::name_column(&mut columns, place, &wanted));
    doubts::check_cells(&sheet, header, &columns, &wanted, &mut read.notes)?;
    doubts::check_rows(&sheet, &rows, &mut read.notes);
    read.table = sheet.into_table(&rows, columns)?;
    Ok(read)
}

/// A file's text, as a table's is decoded, and whether its encoding had to be guessed.
pub fn decode_text(bytes: &[u8], encoding: Option<TextEncoding>) -> Result<(Cow<'_, str>, bool), Failure> {
    let mut read = ReadTable::empty(TableFormat::Text);
    let text = encoding::decode(bytes, &TableOptions { encoding, ..TableOptions::default() }, &mut read)?;
    Ok((text, encoding.is_none() && !read.notes.is_empty()))
}

fn read_text(text: &str, options: &TableOptions, wanted: &Wanted, read: &mut ReadTable) -> Result<RawTable, Failure> {
    let (declared, body) = separator::declaration(text);
    let first_line = 1 + usize::from(declared.is_some());
    let separator = match options.separator.or(declared).or_else(|| codes::separator(body, options.header)) {
        Some(separator) => separator,
        None => separator::guess(body, options.header, wanted, &mut read.notes)?,
    };
    read.used.separator = Some(separator);
    let mut sheet = RawTable::whole();
    delimited::parse(body, first_line, separator, &mut sheet)?;
    doubts::check_quotes(&sheet.quote_doubts, &mut read.notes)?;
    Ok(sheet)
}

/// Rows copied from a spreadsheet, which puts tabs between cells. The columns are called A, B, C and so on.
pub fn read_pasted_cells(text: &str) -> Result<Table, Failure> {
    let mut sheet = RawTable::whole();
    sheet.keeps_empty_rows = true;
    delimited::parse(text, 1, Separator::TAB, &mut sheet)?;
    let rows: Vec<_> = (0..sheet.grid.row_count()).collect();
    let width = rows.iter().map(|&row| sheet.grid.written(row)).max().unwrap_or(0);
    super::limits::check_shape(rows.len(), width)?;
    sheet.into_table(&rows, (0..width).map(|column| (column, column_letters(column))).collect())
}
