//! Rows and cells that would make a wrong or blank label if nothing were said.

use std::collections::HashSet;

use super::header::Wanted;
use super::raw_table::{DoubtKind, PREVIEW_ROWS, QuoteDoubt, RawTable};
use super::{error_values, totals};
use crate::data::limits::MAX_NOTES_OF_A_KIND;
use crate::data::raw_rows::RawRows;
use crate::failure::Failure;
use crate::i18n::{Message, msg};

/// A spreadsheet keeps this many digits of a number, and turns the rest into zeros.
pub const KEPT_DIGITS: usize = 15;

/// What a spreadsheet leaves as text where a formula failed or a long number was shortened.
pub fn in_text(cell: &str) -> Option<DoubtKind> {
    error_values::in_text(cell).or_else(|| is_shortened_number(cell).then_some(DoubtKind::DigitsLost))
}

/// A text file does not tell typed text from what a spreadsheet showed for a number.
pub fn in_text_file(cell: &str) -> Option<DoubtKind> {
    if is_overflow(cell) { Some(DoubtKind::TooNarrow) } else { in_text(cell) }
}

/// What a spreadsheet shows for a number that does not fit its column.
pub fn is_overflow(cell: &str) -> bool {
    cell.len() >= 3 && cell.bytes().all(|byte| byte == b'#')
}

/// Such as `4.60123E+12`. Spreadsheets write numbers so from twelve digits on.
pub fn is_shortened_number(cell: &str) -> bool {
    let (mantissa, tens, units) = match cell.as_bytes() {
        [mantissa @ .., b'E' | b'e', b'+', tens, units] | [mantissa @ .., b'E' | b'e', b'+', b'0', tens, units] => {
            (mantissa, *tens, *units)
        }
        _ => return false,
    };
    let is_number = match mantissa {
        [b'1'..=b'9'] => true,
        [b'1'..=b'9', b'.' | b',', decimals @ ..] => decimals.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    is_number && matches!((tens, units), (b'1', b'1'..=b'9') | (b'2' | b'3', b'0'..=b'9'))
}

/// Some programs store more digits than a spreadsheet would keep, and those are exact.
pub fn is_exact_long_number(stored: &str) -> bool {
    stored.bytes().all(|byte| byte.is_ascii_digit()) && stored.bytes().skip(KEPT_DIGITS).any(|digit| digit != b'0')
}

pub fn check_quotes(doubts: &[QuoteDoubt], notes: &mut Vec<Message>) -> Result<(), Failure> {
    for (index, doubt) in doubts.iter().enumerate() {
        let note = match *doubt {
            QuoteDoubt::Swallows { first, last, is_sure: true } => {
                return Err(Failure::input(msg!("data-quote-stray", line = first, last = last)));
            }
            QuoteDoubt::Swallows { first, last, .. } => msg!("data-quote-joins", line = first, last = last),
            QuoteDoubt::Kept(line) => msg!("data-quote-kept", line = line),
        };
        notes.extend((index < MAX_NOTES_OF_A_KIND).then_some(note));
    }
    Ok(())
}

/// In a text file, a bare separator inside a value moves every later cell into the wrong column.
pub fn check_row_widths(
    grid: &RawRows,
    header: usize,
    rows: &[usize],
    notes: &mut Vec<Message>,
) -> Result<(), Failure> {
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
    table: &RawTable,
    header: Option<usize>,
    columns: &[(usize, String)],
    wanted: &Wanted,
    notes: &mut Vec<Message>,
) -> Result<(), Failure> {
    let (grid, mut told) = (&table.grid, HashSet::new());
    for doubt in table.doubts.iter().filter(|doubt| header.is_none_or(|header| doubt.row > grid.number(header))) {
        let (row, place) = (doubt.row, usize::from(doubt.column));
        if !told.insert((place, doubt.kind)) {
            continue;
        }
        let Some((_, column)) = columns.iter().find(|(other, _)| *other == place) else { continue };
        let text = grid.row_numbered(row).map_or("", |row| grid.cell(row, place));
        let (message, is_certain) = match doubt.kind {
            DoubtKind::FormulaError => (msg!("data-cell-error", row = row, column = column, text = text), true),
            DoubtKind::NeverCalculated => (msg!("data-cell-uncalculated", row = row, column = column), true),
            DoubtKind::DigitsLost => (msg!("data-cell-digits-lost", row = row, column = column, text = text), true),
            DoubtKind::FormatUnknown => {
                (msg!("data-cell-format-unknown", row = row, column = column, text = text), true)
            }
            DoubtKind::TooNarrow => (msg!("data-cell-too-narrow", row = row, column = column, text = text), true),
            DoubtKind::PerhapsError => {
                (msg!("data-cell-perhaps-error", row = row, column = column, text = text), false)
            }
            DoubtKind::PerhapsUncalculated => {
                (msg!("data-cell-perhaps-uncalculated", row = row, column = column), false)
            }
            DoubtKind::Unformatted => (msg!("data-cell-unformatted", row = row, column = column, text = text), false),
        };
        if is_certain && wanted.has(column) {
            return Err(Failure::input(message));
        }
        notes.extend((told.len() <= MAX_NOTES_OF_A_KIND || wanted.has(column)).then_some(message));
    }
    Ok(())
}

/// Rows that print, though they may not be meant to.
pub fn check_rows(table: &RawTable, rows: &[usize], notes: &mut Vec<Message>) {
    let (grid, total_rows) = (&table.grid, HashSet::<_>::from_iter(table.total_rows.iter().copied()));
    let mut hidden =
        rows.iter().map(|&row| grid.number(row)).filter(|row| table.hidden_rows.binary_search(row).is_ok());
    if let Some(row) = hidden.next() {
        notes.push(msg!("data-rows-hidden", row = row, count = hidden.count() + 1));
    }
    if let Some((&first, below)) = rows.split_first()
        && gives_units(grid, first, &below[..below.len().min(PREVIEW_ROWS)])
    {
        notes.push(msg!("data-row-units", row = grid.number(first)));
    }
    let has_caption = |row: usize| grid.cells(row).find(|cell| !cell.is_empty()).is_some_and(totals::is_caption);
    let is_total =
        |&&row: &&usize| total_rows.contains(&grid.number(row)) || Some(&row) == rows.last() && has_caption(row);
    let found = rows.iter().filter(is_total).take(MAX_NOTES_OF_A_KIND);
    notes.extend(found.map(|&row| msg!("data-row-total", row = grid.number(row))));
}

/// Such as `kg` and `€` under the header: a row with no digits, and with text only above numbers.
fn gives_units(grid: &RawRows, row: usize, below: &[usize]) -> bool {
    let has_digit = |cell: &str| cell.contains(|sign: char| sign.is_ascii_digit());
    let is_number = |cell: &str| has_digit(cell) && !cell.contains(char::is_alphabetic);
    let is_unit = |(column, cell): (usize, &str)| {
        let mut values = below.iter().map(|&row| grid.cell(row, column)).filter(|value| !value.is_empty()).peekable();
        cell.is_empty() || !has_digit(cell) && values.peek().is_some() && values.all(is_number)
    };
    grid.cells(row).enumerate().all(is_unit)
}
