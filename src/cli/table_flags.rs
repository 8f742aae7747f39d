//! The flags that overrule guesses about a table's file, for every command that reads one.

use clap::Args;

use crate::data::{HeaderRow, Region, Separator, TableOptions, TextEncoding};

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Reading the table (each is guessed unless given)")]
pub struct TableFlags {
    /// Sheet of a workbook, by name or number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Encoding of a text file, such as utf-8, utf-16le or windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
    /// What stands between cells: one sign, tab, space or none
    #[arg(long, value_name = "SIGN")]
    separator: Option<Separator>,
    /// Line or row that names the columns; 0 if none does, and they are called A, B, C...
    #[arg(long, value_name = "N")]
    header_row: Option<usize>,
    /// How an XLSX file's numbers and short dates are shown: iso, us, uk, de or ru
    #[arg(long, value_name = "NAME")]
    region: Option<Region>,
}

impl TableFlags {
    pub fn options(&self) -> TableOptions {
        TableOptions {
            sheet: self.sheet.clone(),
            encoding: self.encoding,
            separator: self.separator,
            header: self.header_row.map(HeaderRow),
            region: self.region,
        }
    }
}
