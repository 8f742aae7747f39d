//! Rows and cells that would make a wrong or blank label if nothing were said.

use std::collections::HashSet;

use super::header::Wanted;
use super::sheet::{DoubtKind, Sheet};
use crate::data::grid::Grid;
use crate::failure::Failure;
use crate::i18n::{Message, msg};

pub const MAX_NOTES_OF_A_KIND: usize = 5;
/// A spreadsheet keeps this many digits of a number, and turns the rest into zeros.
pub const KEPT_DIGITS: usize = 15;

/// What a spreadsheet leaves in a text file where a formula failed or a long number was shortened.
pub fn in_text(cell: &str) -> Option<DoubtKind> {
    const ERRORS: &str = "N/A REF! VALUE! DIV/0! NAME? NUM! NULL! SPILL! Н/Д ССЫЛКА! ЗНАЧ! ДЕЛ/0! ИМЯ? ЧИСЛО! ПУСТО!";
    if cell.strip_prefix('#').is_some_and(|name| ERRORS.split(' ').any(|error| error == name)) {
        return Some(DoubtKind::FormulaError);
    }
    is_shortened_number(cell).then_some(DoubtKind::DigitsLost)
}

/// Such as `4.60123E+12`. Spreadsheets write numbers so from twelve digits on.
pub fn is_shortened_number(cell: &str) -> bool {
    let [b'1'..=b'9', b'.' | b',', decimals @ .., b'E', b'+', tens @ b'1'..=b'3', units @ b'0'..=b'9'] =
        cell.as_bytes()
    else {
        return false;
    };
    decimals.iter().all(u8::is_ascii_digit) && [*tens, *units] != *b"10"
}

/// In a text file, a bare separator inside a value moves every later cell into the wrong column.
pub fn check_row_widths(grid: &Grid, header: usize, rows: &[usize], notes: &mut Vec<Message>) -> Result<(), Failure> {
    let (named, written) = (grid.spans(header).len(), grid.written(header));
    if let Some(&row) = rows.iter().find(|&&row| grid.written(row) > written && grid.spans(row).len() > named) {
        let cells = grid.spans(row).len();
        return Err(Failure::input(msg!(
            "data-line-too-wide",
            line = grid.number(row),
            cells = cells,
            columns = named
        )));
    }
    let mut short = rows.iter().filter(|&&row| grid.written(row) < named);
    if let Some(&row) = short.next() {
        notes.push(msg!("data-lines-short", line = grid.number(row), count = short.count() + 1));
    }
    // Every row ending in a separator is a habit; a few doing so may have been shifted.
    let long: Vec<_> = rows.iter().filter(|&&row| grid.written(row) > written).collect();
    if let (Some(&&row), true) = (long.first(), long.len() < rows.len()) {
        notes.push(msg!("data-lines-long", line = grid.number(row), count = long.len()));
    }
    Ok(())
}

/// A doubtful cell is an error in a wanted column, and a note in any other.
pub fn check_cells(
    sheet: &Sheet,
    rows: &[usize],
    columns: &[(usize, String)],
    wanted: &Wanted,
    notes: &mut Vec<Message>,
) -> Result<(), Failure> {
    let (grid, mut told) = (&sheet.grid, HashSet::new());
    for doubt in sheet.doubts.iter().filter(|doubt| rows.binary_search(&(doubt.row as usize)).is_ok()) {
        let place = usize::from(doubt.column);
        if !told.insert((place, doubt.kind)) {
            continue;
        }
        let Some((_, column)) = columns.iter().find(|(other, _)| *other == place) else { continue };
        let (row, text) = (grid.number(doubt.row as usize), grid.cell(doubt.row as usize, place));
        let message = match doubt.kind {
            DoubtKind::FormulaError => msg!("data-cell-error", row = row, column = column, text = text),
            DoubtKind::NeverCalculated => msg!("data-cell-uncalculated", row = row, column = column),
            DoubtKind::DigitsLost => msg!("data-cell-digits-lost", row = row, column = column, text = text),
            DoubtKind::FormatUnknown => msg!("data-cell-format-unknown", row = row, column = column, text = text),
        };
        if wanted.has(column) {
            return Err(Failure::input(message));
        }
        notes.extend((told.len() <= MAX_NOTES_OF_A_KIND).then_some(message));
    }
    let mut hidden =
        rows.iter().map(|&row| grid.number(row)).filter(|row| sheet.hidden_rows.binary_search(row).is_ok());
    if let Some(row) = hidden.next() {
        notes.push(msg!("data-rows-hidden", row = row, count = hidden.count() + 1));
    }
    if let Some(&last) = rows.last().filter(|&&last| is_total(grid, last)) {
        notes.push(msg!("data-row-total", row = grid.number(last)));
    }
    Ok(())
}

fn is_total(grid: &Grid, row: usize) -> bool {
    let first = grid.cells(row).find(|cell| !cell.is_empty()).unwrap_or_default().to_lowercase();
    ["total", "grand total", "sum", "итог", "итого", "всего"].contains(&first.split(':').next().unwrap_or_default())
}
