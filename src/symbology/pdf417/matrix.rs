//! The codewords of a finished symbol, and its rows of bars.

use super::{Cluster, START, STOP, Shape, Side, widths};
use crate::symbology::QuietZone;

/// ISO/IEC 15438:2015, 5.8.3.
pub const QUIET_ZONE: QuietZone = QuietZone { horizontal: 2.0, vertical: 2.0 };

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
    /// Height to width, with the quiet zones.
    pub fn aspect(&self) -> f64 {
        let size = self.shape.size(self.compact, self.row_height);
        size.height / size.width
    }

    /// Element widths in modules. Empty for a row that the symbol does not have.
    pub(in crate::symbology) fn row(&self, row: usize) -> Vec<f64> {
        let Some(data) = self.codewords.chunks(self.shape.columns()).nth(row) else { return Vec::new() };
        let mut elements = Vec::with_capacity(8 * data.len() + 33);
        let mut append = |widths: &[u8]| elements.extend(widths.iter().map(|&width| f64::from(width)));
        let cluster = Cluster::of_row(row);
        append(&START);
        append(&widths(cluster, self.shape.indicator(row, Side::Left)));
        data.iter().for_each(|&codeword| append(&widths(cluster, codeword)));
        if self.compact {
            append(&[1]);
        } else {
            append(&widths(cluster, self.shape.indicator(row, Side::Right)));
            append(&STOP);
        }
        elements
    }
}
