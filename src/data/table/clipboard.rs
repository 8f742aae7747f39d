//! Cells to and from the clipboard, where spreadsheets put tabs between them.

use std::borrow::Cow;

use super::{Table, name_key};
use crate::data::read::{column_letters, read_pasted_cells};
use crate::data::{HeaderRow, TableOptions, read_table_bytes};
use crate::failure::Failure;

impl Table {
    /// Writes pasted cells into `rows` from `column` on, and adds whatever rows and columns they need.
    ///
    /// Text that begins with names, the table's own or those in `wanted`, goes into the columns so named. Pasted at
    /// the very top it replaces the table, so that no old rows stay behind under it.
    pub fn paste(&mut self, text: &str, rows: &[usize], column: usize, wanted: &[String]) -> Result<(), Failure> {
        let known = [&self.columns, wanted].concat();
        let headed = read_table_bytes(text.as_bytes(), &TableOptions::default(), &known).ok().filter(|read| {
            let named =
                read.table.columns.iter().filter(|name| known.iter().any(|own| name_key(own) == name_key(name)));
            let is_header = known.is_empty() || named.count() >= known.len().min(read.table.columns.len()).min(2);
            is_header && read.used.header == Some(HeaderRow(1)) && !read.table.is_empty()
        });
        let mut pasted = self.clone();
        let (block, columns) = match headed {
            Some(read) if self.is_empty() || rows.len() == self.row_count => {
                *self = read.table;
                return Ok(());
            }
            Some(read) => {
                let columns = read.table.columns.iter().map(|name| pasted.column_or_new(name));
                (read.table.clone(), columns.collect::<Result<Vec<_>, _>>()?)
            }
            None => {
                let block = read_pasted_cells(text)?;
                let columns = column..column + block.columns.len();
                while pasted.columns.len() < columns.end {
                    let missing = wanted.iter().find(|name| pasted.column(name).is_none()).cloned();
                    pasted.add_column(&missing.unwrap_or_else(|| pasted.unused_letters()))?;
                }
                (block, columns.collect())
            }
        };
        for (from, to) in (0..block.row_count).zip(rows.iter().copied().chain(self.row_count..)) {
            block.row(from).zip(&columns).try_for_each(|(cell, &column)| pasted.type_cell(to, column, cell))?;
        }
        *self = pasted;
        Ok(())
    }

    /// The rows under their header.
    pub fn copied_rows(&self, rows: &[usize]) -> String {
        let header: Vec<_> = self.columns.iter().map(|name| quoted(name)).collect();
        let lines = rows.iter().map(|&row| self.row(row).map(quoted).collect());
        [header].into_iter().chain(lines).map(|cells| cells.join("\t") + "\n").collect()
    }

    pub fn copied_cell(&self, row: usize, column: usize) -> String {
        quoted(self.cell(row, column)).into_owned()
    }

    fn column_or_new(&mut self, name: &str) -> Result<usize, Failure> {
        match self.column(name) {
            Some(column) => Ok(column),
            None => self.add_column(name).map(|()| self.columns.len() - 1),
        }
    }

    fn unused_letters(&self) -> String {
        let mut names = (self.columns.len()..).map(column_letters);
        names.find(|name| self.column(name).is_none()).unwrap_or_default()
    }
}

fn quoted(cell: &str) -> Cow<'_, str> {
    let needs_quotes = cell.contains(['\t', '\n', '\r']) || cell.starts_with('"') || cell.trim() != cell;
    if needs_quotes { format!("\"{}\"", cell.replace('"', "\"\"")).into() } else { cell.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parts() -> Table {
        Table::from_rows(["part", "name"], [["P1", "Bolt"], ["P2", "Nut"]]).unwrap()
    }

    #[test]
    fn pasted_cells_go_where_a_spreadsheet_user_expects() {
        for (why, text, rows, column, expected) in [
            ("one cell keeps its comma", "M4, zinc\r\n", &[1][..], 1, "part\tname\nP1\tBolt\nP2\tM4, zinc\n"),
            ("the table grows", "Pin\t7\nCap\t8", &[1], 1, "part\tname\tlot\nP1\tBolt\t\nP2\tPin\t7\n\tCap\t8\n"),
            ("a header at the top replaces", "Name,Part\nPin,P9\n", &[0, 1], 0, "Name\tPart\nPin\tP9\n"),
            ("a header below maps", "Name\tPart\nPin\tP9\n", &[], 0, "part\tname\nP1\tBolt\nP2\tNut\nP9\tPin\n"),
            ("a value like a name", "P8\tPart\nP9\tPin\n", &[0, 1], 0, "part\tname\nP8\tPart\nP9\tPin\n"),
        ] {
            let mut table = parts();
            table.paste(text, rows, column, &["lot".to_owned()]).unwrap();
            assert_eq!(table.copied_rows(&Vec::from_iter(0..table.row_count())), expected, "{why}");
        }
    }

    #[test]
    fn awkward_cells_survive_copying_and_pasting() {
        let table = Table::from_rows(["a", "b"], [["two\nlines", "\"Big\" 3/4\""], [" 007", "x\ty"]]).unwrap();
        let mut pasted = Table::default();
        pasted.paste(&table.copied_rows(&[0, 1]), &[], 0, &[]).unwrap();
        assert_eq!(pasted, table);
    }

    #[test]
    fn a_paste_that_fails_changes_nothing() {
        let mut table = parts();
        assert!(table.paste(&format!("ok\n{}", "x".repeat(40_000)), &[0, 1], 0, &[]).is_err());
        assert_eq!(table, parts());
    }
}
