//! Tables from files as people save them.

use std::io;
use std::path::Path;

use serde::Serialize;

use super::limits::MAX_FILE_BYTES;
use super::{Table, TableOptions};
use crate::failure::Failure;
use crate::files;
use crate::i18n::Message;

/// A table, and how it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadTable {
    pub table: Table,
    pub format: TableFormat,
    /// The options in force, whether given or guessed. Those that do not bear on this file are unset.
    pub used: TableOptions,
    /// All the sheets of a workbook.
    pub sheets: Vec<String>,
    /// Doubts that the user must be shown. A clean file has none.
    pub notes: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TableFormat {
    Text,
    Xlsx,
    Ods,
}

/// Reads a file, or standard input for `-`.
///
/// `wanted` names the columns that the design uses. They help to find the sheet, the separator and the header, and
/// a doubtful cell in one of them is an error where elsewhere it is a note. A wanted column may still be missing.
pub fn read_table(path: &Path, options: &TableOptions, wanted: &[String]) -> Result<ReadTable, Failure> {
    let bytes = if path == Path::new("-") {
        files::read_from(io::stdin().lock(), path, MAX_FILE_BYTES)?
    } else {
        files::read(path, MAX_FILE_BYTES)?
    };
    read_table_bytes(&bytes, options, wanted)
}

/// Like [`read_table`], for pasted text or a file's content.
pub fn read_table_bytes(_bytes: &[u8], _options: &TableOptions, _wanted: &[String]) -> Result<ReadTable, Failure> {
    todo!()
}
