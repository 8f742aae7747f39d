//! What each format's reader fills in: the cells, and what it noticed about them.

use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

use crate::data::Table;
use crate::data::grid::Grid;
use crate::data::limits::{self, MAX_COLUMNS};
use crate::failure::Failure;

/// Rows with text among which the header is sought.
pub const PREVIEW_ROWS: usize = 100;
/// Enough of a cell to tell a name from a value.
const PREVIEW_CELL_BYTES: usize = 256;

#[derive(Default)]
pub struct Sheet {
    pub grid: Grid,
    /// In the order of rows.
    pub doubts: Vec<Doubt>,
    /// Cells that reach over several rows, as a column and row numbers.
    pub merged: Vec<(usize, RangeInclusive<usize>)>,
    /// Row numbers, in order.
    pub hidden_rows: Vec<usize>,
    pub keeps_empty_rows: bool,
    is_preview: bool,
}

/// A cell whose text is probably not what its author meant.
#[derive(Clone, Copy, Debug)]
pub struct Doubt {
    /// In the grid.
    pub row: u32,
    pub column: u16,
    pub kind: DoubtKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DoubtKind {
    FormulaError,
    NeverCalculated,
    DigitsLost,
    FormatUnknown,
}

impl Sheet {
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

    pub fn end_row(&mut self) {
        if !self.keeps_empty_rows {
            self.grid.drop_row_if_empty();
        }
    }

    pub fn put(&mut self, column: usize, text: &str) -> Result<(), Failure> {
        if self.is_preview {
            let text = &text[..text.floor_char_boundary(PREVIEW_CELL_BYTES)];
            return if column < MAX_COLUMNS { self.grid.put(column, text) } else { Ok(()) };
        }
        let needs_tidying = |c: char| matches!(c, '\r' | '\u{300}'..='\u{36f}');
        if text.len() <= limits::MAX_CELL_BYTES && text.contains(needs_tidying) {
            // A Mac may write «й» as «и» and a breve, which no one-byte character set of a symbol holds.
            return self.grid.put(column, &text.replace("\r\n", "\n").replace('\r', "\n").nfc().collect::<String>());
        }
        self.grid.put(column, text)
    }

    /// For a cell with text in the last row.
    pub fn doubt(&mut self, column: usize, kind: DoubtKind) {
        if let (Some(row), Ok(column)) = (self.grid.row_count().checked_sub(1), column.try_into()) {
            self.doubts.push(Doubt { row: row as u32, column, kind });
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
