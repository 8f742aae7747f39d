//! How large a table may be. docs/limits.md lists these.

use crate::failure::Failure;
use crate::i18n::msg;

pub const MAX_FILE_BYTES: u64 = 200_000_000;
/// All that is read from one XLSX or ODS file, once unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 400_000_000;
pub const MAX_SHEETS: usize = 500;
pub const MAX_XML_DEPTH: usize = 100;
/// A full spreadsheet.
pub const MAX_ROWS: usize = 1_048_576;
pub const MAX_COLUMNS: usize = 1_000;
pub const MAX_CELLS: usize = 20_000_000;
/// As in Excel.
pub const MAX_CELL_CHARACTERS: usize = 32_767;
/// No cell within that limit is longer in UTF-8.
pub const MAX_CELL_BYTES: usize = MAX_CELL_CHARACTERS * char::MAX_LEN_UTF8;
/// The text of all cells together. A workbook can repeat one long string in every cell.
pub const MAX_TEXT_BYTES: usize = 400_000_000;

pub fn check_shape(rows: usize, columns: usize) -> Result<(), Failure> {
    if rows > MAX_ROWS {
        Err(Failure::input(msg!("data-too-many-rows", limit = MAX_ROWS)))
    } else if columns > MAX_COLUMNS {
        Err(Failure::input(msg!("data-too-many-columns", limit = MAX_COLUMNS)))
    } else {
        check_cell_count(rows * columns)
    }
}

pub fn check_cell_count(cells: usize) -> Result<(), Failure> {
    if cells > MAX_CELLS { Err(Failure::input(msg!("data-too-many-cells", limit = MAX_CELLS))) } else { Ok(()) }
}

/// `row` counts from 1.
pub fn check_cell(text: &str, row: usize) -> Result<(), Failure> {
    if text.len() > MAX_CELL_CHARACTERS && text.chars().nth(MAX_CELL_CHARACTERS).is_some() {
        return Err(Failure::input(msg!("data-cell-too-long", row = row, limit = MAX_CELL_CHARACTERS)));
    }
    Ok(())
}

pub fn check_text_size(bytes: usize) -> Result<(), Failure> {
    if bytes > MAX_TEXT_BYTES {
        return Err(Failure::input(msg!("data-too-much-text", megabytes = MAX_TEXT_BYTES / 1_000_000)));
    }
    Ok(())
}
/// More would bury the other notes.
pub const MAX_NOTES_OF_A_KIND: usize = 5;
