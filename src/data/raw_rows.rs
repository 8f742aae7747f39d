//! Cells as a file holds them, before a header is chosen: rows of any length, with their text in one buffer.

use super::limits;
use crate::failure::Failure;

/// Where a cell's text lies in a shared buffer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Adds a cell of `row` (from 1) to the buffer.
    pub fn append(buffer: &mut String, cell: &str, row: usize) -> Result<Self, Failure> {
        limits::check_cell(cell, row)?;
        limits::check_text_size(buffer.len() + cell.len())?;
        let start = buffer.len() as u32;
        buffer.push_str(cell);
        Ok(Self { start, end: buffer.len() as u32 })
    }

    pub fn of(self, buffer: &str) -> &str {
        &buffer[self.start as usize..self.end as usize]
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Debug, Default)]
pub struct RawRows {
    pub text: String,
    spans: Vec<Span>,
    rows: Vec<Row>,
}

#[derive(Clone, Copy, Debug)]
struct Row {
    /// As the file's owner would count it, from 1.
    number: usize,
    first_span: usize,
    /// Cells that were written, empty ones included.
    written: usize,
}

impl RawRows {
    pub fn start_row(&mut self, number: usize) -> Result<(), Failure> {
        self.rows.push(Row { number, first_span: self.spans.len(), written: 0 });
        limits::check_shape(self.rows.len(), 0)
    }

    /// Adds a row like the last.
    pub fn repeat_row(&mut self, number: usize) -> Result<(), Failure> {
        let last = self.rows.last().map_or(0, |row| row.first_span)..self.spans.len();
        limits::check_cell_count(self.spans.len() + last.len())?;
        self.start_row(number)?;
        self.spans.extend_from_within(last);
        Ok(())
    }

    /// Forgets the last row if it holds no text, and tells whether it did.
    pub fn drop_row_if_empty(&mut self) -> bool {
        self.rows.pop_if(|row| row.first_span == self.spans.len()).is_some()
    }

    /// Sets a cell of the last row. Empty cells at the end of a row take no room.
    pub fn put(&mut self, column: usize, cell: &str) -> Result<(), Failure> {
        let Some(row) = self.rows.last_mut() else { return Ok(()) };
        row.written = row.written.max(column.saturating_add(1));
        if cell.is_empty() {
            return Ok(());
        }
        limits::check_shape(0, column.saturating_add(1))?;
        let at = row.first_span + column;
        limits::check_cell_count(at + 1)?;
        if at >= self.spans.len() {
            self.spans.resize(at + 1, Span::default());
        }
        self.spans[at] = Span::append(&mut self.text, cell, row.number)?;
        Ok(())
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn number(&self, row: usize) -> usize {
        self.rows[row].number
    }

    pub fn row_numbered(&self, number: usize) -> Option<usize> {
        self.rows.binary_search_by_key(&number, |row| row.number).ok()
    }

    /// How many cells the file gave for the row, empty ones included.
    pub fn written(&self, row: usize) -> usize {
        self.rows[row].written
    }

    /// Up to the row's last cell with text.
    pub fn spans(&self, row: usize) -> &[Span] {
        let end = self.rows.get(row + 1).map_or(self.spans.len(), |next| next.first_span);
        &self.spans[self.rows[row].first_span..end]
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.spans(row).iter().map(|span| span.of(&self.text))
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.spans(row).get(column).map_or("", |span| span.of(&self.text))
    }

    /// How many of the row's cells hold text.
    pub fn filled(&self, row: usize) -> usize {
        self.spans(row).iter().filter(|span| !span.is_empty()).count()
    }
}
