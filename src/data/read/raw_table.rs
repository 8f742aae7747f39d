//! What each format's reader fills in: the cells, and what it noticed about them.

use std::ops::RangeInclusive;

use crate::data::Table;
use crate::data::limits::{self, MAX_COLUMNS};
use crate::data::raw_rows::RawRows;
use crate::failure::Failure;

/// Rows with text among which the header is sought.
pub const PREVIEW_ROWS: usize = 100;
/// Enough of a cell to tell a name from a value.
const PREVIEW_CELL_BYTES: usize = 256;

#[derive(Default)]
pub struct RawTable {
    pub grid: RawRows,
    /// In the order of rows.
    pub doubts: Vec<Doubt>,
    /// Cells that reach over several rows, as a column and row numbers.
    pub merged: Vec<(usize, RangeInclusive<usize>)>,
    /// Row numbers, in order.
    pub hidden_rows: Vec<usize>,
    /// Row numbers that a workbook marks as totals, or whose formulas add up a column.
    pub total_rows: Vec<usize>,
    pub quote_doubts: Vec<QuoteDoubt>,
    pub keeps_empty_rows: bool,
    is_preview: bool,
}

/// A cell whose text is probably not what its author meant.
#[derive(Clone, Copy, Debug)]
pub struct Doubt {
    /// The row's number. The row itself is gone if all its cells show nothing.
    pub row: usize,
    pub column: u16,
    pub kind: DoubtKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DoubtKind {
    FormulaError,
    NeverCalculated,
    DigitsLost,
    FormatUnknown,
    /// `###` in place of the value.
    TooNarrow,
    // The rest may be right, so they are told and never refused.
    PerhapsError,
    PerhapsUncalculated,
    Unformatted,
}

/// Quotes in a text file that are well formed or can be read, but may not be meant so. Lines count from 1.
#[derive(Clone, Copy, Debug)]
pub enum QuoteDoubt {
    /// A cell in quotes has a single quote inside, so all were taken as text.
    Kept(usize),
    /// A quoted cell holds lines that look like rows.
    Swallows { first: usize, last: usize, is_sure: bool },
}

impl RawTable {
    pub fn whole() -> Self {
        Self::default()
    }

    /// Takes only the first rows: enough to judge a sheet or a separator.
    pub fn preview() -> Self {
        Self { is_preview: true, ..Self::default() }
    }

    pub fn is_full(&self) -> bool {
        self.is_preview && self.grid.row_count() >= PREVIEW_ROWS
    }

    /// Tells whether the row is kept.
    pub fn end_row(&mut self) -> bool {
        self.keeps_empty_rows || !self.grid.drop_row_if_empty()
    }

    pub fn put(&mut self, column: usize, text: &str) -> Result<(), Failure> {
        if self.is_preview {
            let text = &text[..text.floor_char_boundary(PREVIEW_CELL_BYTES)];
            return if column < MAX_COLUMNS { self.grid.put(column, text) } else { Ok(()) };
        }
        self.grid.put(column, text)
    }

    /// For a cell of the last row.
    pub fn doubt(&mut self, column: usize, kind: DoubtKind) {
        if let (Some(row), Ok(column)) = (self.grid.row_count().checked_sub(1), column.try_into()) {
            self.doubts.push(Doubt { row: self.grid.number(row), column, kind });
        }
    }

    /// Gives every row that a merged cell covers that cell's text, as its reader would.
    pub fn into_table(self, rows: &[usize], columns: Vec<(usize, String)>) -> Result<Table, Failure> {
        let numbers: Vec<_> = rows.iter().map(|&row| self.grid.number(row)).collect();
        let places: Vec<_> = columns.iter().map(|(place, _)| *place).collect();
        let mut table = Table::from_grid(self.grid, rows, columns)?;
        let mut covered = 0;
        for (place, range) in self.merged {
            let (Ok(column), Ok(top)) = (places.binary_search(&place), numbers.binary_search(range.start())) else {
                continue;
            };
            let below = top + 1..numbers.partition_point(|number| number <= range.end());
            covered += below.len();
            limits::check_cell_count(covered)?;
            table.copy_down(top, below, column);
        }
        limits::check_text_size(table.text_bytes())?;
        Ok(table)
    }
}
