//! Changing a table. A change that fails leaves it as it was.

use std::ops::Range;
use std::sync::Arc;

use super::{Table, name_key};
use crate::data::limits;
use crate::data::raw_rows::Span;
use crate::failure::Failure;
use crate::i18n::msg;

impl Table {
    /// A short row is filled with empty cells.
    pub fn push_row(&mut self, row: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Failure> {
        let (number, width) = (self.row_count + 1, self.columns.len());
        limits::check_shape(number, width)?;
        let cells = Arc::make_mut(&mut self.cells);
        let spans = row.into_iter().map(|cell| Span::append(&mut cells.text, cell.as_ref(), number));
        let mut spans = spans.collect::<Result<Vec<_>, _>>()?;
        if spans.len() > width {
            return Err(Failure::input(msg!("data-row-too-wide", row = number, cells = spans.len(), columns = width)));
        }
        spans.resize(width, Span::default());
        cells.spans.append(&mut spans);
        self.row_count = number;
        Ok(())
    }

    /// Does nothing outside the table.
    pub fn set_cell(&mut self, row: usize, column: usize, text: &str) -> Result<(), Failure> {
        if row < self.row_count && column < self.columns.len() && self.cell(row, column) != text {
            let cells = Arc::make_mut(&mut self.cells);
            cells.spans[row * self.columns.len() + column] = Span::append(&mut cells.text, text, row + 1)?;
        }
        Ok(())
    }

    /// Like [`Self::set_cell`], but the row just past the end is a new one.
    pub fn type_cell(&mut self, row: usize, column: usize, text: &str) -> Result<(), Failure> {
        if row == self.row_count && column < self.columns.len() {
            return self.push_row(std::iter::repeat_n("", column).chain([text]));
        }
        self.set_cell(row, column, text)
    }

    /// Gives the column's cells in `rows` the text that it has in row `from`.
    pub(in crate::data) fn copy_down(&mut self, from: usize, rows: Range<usize>, column: usize) {
        let (width, spans) = (self.columns.len(), &mut Arc::make_mut(&mut self.cells).spans);
        rows.for_each(|row| spans[row * width + column] = spans[from * width + column]);
    }

    pub fn retain_rows(&mut self, keep: impl Fn(usize) -> bool) {
        self.retain_cells(|row, _| keep(row));
        self.row_count = (0..self.row_count).filter(|&row| keep(row)).count();
    }

    pub fn add_column(&mut self, name: &str) -> Result<(), Failure> {
        let (name, width) = (self.free_name(name, None)?, self.columns.len());
        limits::check_shape(self.row_count, width + 1)?;
        let spans = &mut Arc::make_mut(&mut self.cells).spans;
        let widened = |row: usize| spans[row * width..][..width].iter().copied().chain([Span::default()]);
        *spans = (0..self.row_count).flat_map(widened).collect();
        self.columns.push(name);
        Ok(())
    }

    pub fn rename_column(&mut self, column: usize, name: &str) -> Result<(), Failure> {
        let name = self.free_name(name, Some(column))?;
        if let Some(old) = self.columns.get_mut(column) {
            *old = name;
        }
        Ok(())
    }

    pub fn remove_column(&mut self, column: usize) {
        if column < self.columns.len() {
            self.retain_cells(|_, other| other != column);
            self.columns.remove(column);
        }
    }

    fn retain_cells(&mut self, keep: impl Fn(usize, usize) -> bool) {
        let (width, mut at) = (self.columns.len(), 0);
        Arc::make_mut(&mut self.cells).spans.retain(|_| {
            at += 1;
            keep((at - 1) / width, (at - 1) % width)
        });
    }

    fn free_name(&self, name: &str, renamed: Option<usize>) -> Result<String, Failure> {
        if name_key(name).is_empty() {
            return Err(Failure::input(msg!("data-name-empty")));
        }
        if self.column(name).is_some_and(|column| Some(column) != renamed) {
            return Err(Failure::input(msg!("data-name-taken", name = name)));
        }
        Ok(name.trim().to_owned())
    }
}
