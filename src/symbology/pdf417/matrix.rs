//! The codewords of a finished symbol, and its rows of bars.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Cluster, START, STOP, Shape, Side, widths};
use crate::symbology::{Details, Stacked, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    pub shape: Shape,
    /// Without the right row indicator, and with one bar for a stop pattern (Annex G).
    pub compact: bool,
    /// In modules.
    pub row_height: f64,
    /// Row by row, all but the row indicators.
    pub codewords: Vec<u16>,
}

impl Matrix {
    pub fn of(symbol: &Symbol) -> Option<&Self> {
        if let Details::Pdf417(matrix) = symbol.details() { Some(matrix) } else { None }
    }

    /// Height to width, with the quiet zones.
    pub fn aspect(&self) -> f64 {
        let size = self.shape.size(self.compact, self.row_height);
        size.height / size.width
    }

    pub(super) fn geometry(&self) -> Stacked {
        let mut runs = Vec::with_capacity(self.shape.rows() * (8 * self.shape.columns() + 33));
        for (row, data) in self.codewords.chunks(self.shape.columns()).enumerate() {
            let cluster = Cluster::of_row(row);
            runs.extend(START);
            runs.extend(widths(cluster, self.shape.indicator(row, Side::Left)));
            data.iter().for_each(|&codeword| runs.extend(widths(cluster, codeword)));
            if self.compact {
                runs.push(1);
            } else {
                runs.extend(widths(cluster, self.shape.indicator(row, Side::Right)));
                runs.extend(STOP);
            }
        }
        Stacked { runs, rows: self.shape.rows(), row_height: self.row_height }
    }
}

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("rows", &self.shape.rows())?;
        fields.serialize_entry("columns", &self.shape.columns())?;
        fields.serialize_entry("level", &self.shape.level())?;
        fields.serialize_entry("codewords", &self.codewords)?;
        fields.end()
    }
}
