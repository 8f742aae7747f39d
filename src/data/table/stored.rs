//! A table in a design or a stored run, written and read without a string for each cell.

use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Table;
use crate::data::raw_rows::RawRows;
use crate::i18n::msg;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<Columns, Rows> {
    #[serde(default)]
    columns: Columns,
    #[serde(default)]
    rows: Rows,
}

struct RowsOf<'a>(&'a Table);

impl Serialize for RowsOf<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq((0..self.0.row_count).map(|row| self.0.row(row).collect::<Vec<_>>()))
    }
}

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        Stored { columns: &self.columns, rows: RowsOf(self) }.serialize(out)
    }
}

#[derive(Default)]
struct ReadRows(RawRows);

impl<'de> Visitor<'de> for ReadRows {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list of rows, each a list of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> Result<Self, A::Error> {
        while let Some(row) = rows.next_element::<Vec<String>>()? {
            self.0.start_row(self.0.row_count() + 1).map_err(Error::custom)?;
            row.iter().enumerate().try_for_each(|(column, cell)| self.0.put(column, cell)).map_err(Error::custom)?;
        }
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for ReadRows {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_seq(Self::default())
    }
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let Stored { columns, rows: ReadRows(grid) } = Stored::<Vec<String>, _>::deserialize(source)?;
        let rows: Vec<_> = (0..grid.row_count()).collect();
        if let Some(&row) = rows.iter().find(|&&row| grid.spans(row).len() > columns.len()) {
            let cells = grid.spans(row).len();
            return Err(Error::custom(msg!(
                "data-row-too-wide",
                row = row + 1,
                cells = cells,
                columns = columns.len()
            )));
        }
        Self::from_grid(grid, &rows, columns.into_iter().enumerate().collect()).map_err(Error::custom)
    }
}
