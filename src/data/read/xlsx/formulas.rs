//! Telling a formula's result from what a program stores in its place.
//!
//! XlsxWriter and its like calculate nothing. They store 0 or no text, and ask for the workbook to be calculated when it
//! is opened. A spreadsheet that has calculated it takes that request out.

use std::collections::HashSet;

use crate::data::limits::MAX_COLUMNS;
use crate::data::read::raw_table::{Doubt, DoubtKind};

/// A column from 0 and a row's number.
pub type Place = (usize, usize);

#[derive(Default)]
pub struct Formulas {
    /// The corners of array formulas, which only their first cell spells out.
    arrays: Vec<(Place, Place)>,
    /// Columns in which some formula has a true result.
    calculated: HashSet<usize>,
}

impl Formulas {
    pub fn add_array(&mut self, corners: (Place, Place)) {
        self.arrays.retain(|(_, last)| last.1 >= corners.0.1);
        self.arrays.extend((self.arrays.len() < MAX_COLUMNS).then_some(corners));
    }

    pub fn is_in_array(&self, (column, row): Place) -> bool {
        self.arrays
            .iter()
            .any(|(first, last)| (first.0..=last.0).contains(&column) && (first.1..=last.1).contains(&row))
    }

    /// For a formula's cell in a workbook that awaits calculation.
    pub fn doubt(&mut self, column: usize, stored: &str) -> Option<DoubtKind> {
        if stored.is_empty() || stored.parse() == Ok(0.0) {
            return Some(DoubtKind::PerhapsUncalculated);
        }
        self.calculated.insert(column);
        None
    }

    /// A zero may be true where the program stored results for the column's other formulas, and is not elsewhere.
    pub fn settle(&self, doubts: &mut [Doubt]) {
        for doubt in doubts {
            if doubt.kind == DoubtKind::PerhapsUncalculated && !self.calculated.contains(&doubt.column.into()) {
                doubt.kind = DoubtKind::NeverCalculated;
            }
        }
    }
}
