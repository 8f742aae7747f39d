//! Chooses the level, rows and columns for a number of data codewords (ISO/IEC 15438:2015, Annexes E and O).

use std::ops::RangeInclusive;

use super::{Aspect, Columns, Level, MAX_CODEWORDS, Options, RowHeight, Rows, Shape};
use crate::symbology::{EncodeError, Fit};

/// What the settings allow.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
    /// The codewords of the largest grid.
    cells: usize,
    level: Option<Level>,
    aspect: Option<f64>,
    pub row_height: f64,
    pub compact: bool,
}

fn most_cells(rows: &RangeInclusive<usize>, columns: RangeInclusive<usize>) -> usize {
    let cells = |columns: usize| {
        let most_rows = (MAX_CODEWORDS / columns).min(*rows.end());
        rows.contains(&most_rows).then_some(most_rows * columns)
    };
    columns.filter_map(cells).max().unwrap_or(0)
}

impl Bounds {
    pub fn of(options: &Options) -> Self {
        let set = options.macro_set.as_ref();
        let most_rows = set.and_then(|set| set.max_rows).unwrap_or(Rows::MAX).get();
        let most_columns = set.and_then(|set| set.max_columns).unwrap_or(Columns::MAX).get();
        let range = |fixed: Option<usize>, least, most: usize| fixed.unwrap_or(least)..=most.min(fixed.unwrap_or(most));
        let rows = range(options.rows.map(Rows::get), Rows::MIN.get(), most_rows);
        let columns = range(options.columns.map(Columns::get), Columns::MIN.get(), most_columns);
        Self {
            cells: most_cells(&rows, columns.clone()),
            rows,
            columns,
            level: options.level,
            aspect: options.aspect.map(f64::from),
            row_height: options.row_height.unwrap_or(RowHeight::USUAL).get(),
            compact: options.compact,
        }
    }

    /// The fixed level, or else the recommended one for as long as the largest grid has room for it.
    pub fn level(&self, data: usize) -> Level {
        let recommended = Level::recommended(data);
        let fits = |level: &Level| *level <= recommended && data <= self.room(*level);
        match self.level {
            Some(fixed) => fixed,
            None if self.level_may_fall() => Level::all().rfind(fits).unwrap_or(Level::MIN),
            None => recommended,
        }
    }

    /// Only in a grid that can hold more than any level is recommended for. A smaller one is refused when it is full,
    /// as a larger grid would keep the error correction.
    fn level_may_fall(&self) -> bool {
        self.level.is_none() && self.room(Level::MIN) > Level::MOST_WITH_RECOMMENDATION
    }

    fn room(&self, level: Level) -> usize {
        self.cells.saturating_sub(1 + level.check_codewords())
    }

    /// For each number of columns that can hold the data, the shape with the fewest rows.
    pub fn shapes(&self, data: usize) -> impl Iterator<Item = Shape> + Clone {
        let (level, rows) = (self.level(data), self.rows.clone());
        self.columns.clone().filter_map(move |columns| {
            let needed = (1 + data + level.check_codewords()).div_ceil(columns).max(*rows.start());
            rows.contains(&needed).then(|| Shape::new(needed, columns, level))?
        })
    }

    pub fn holds(&self, data: usize) -> bool {
        self.shapes(data).next().is_some()
    }

    /// The most data codewords that any allowed symbol holds.
    pub fn limit(&self) -> usize {
        if self.level_may_fall() { self.room(Level::MIN) } else { self.comfortable_limit() }
    }

    /// The same, without letting an automatic level fall below the recommended one.
    pub fn comfortable_limit(&self) -> usize {
        match self.level {
            Some(level) => self.room(level),
            None => Level::RECOMMENDED.iter().map(|&(most, level)| self.room(level).min(most)).max().unwrap_or(0),
        }
    }

    /// Of the shapes within `fit`, the nearest to the aspect ratio, which is the box's own unless one was set.
    pub fn choose(&self, data: usize, fit: Option<Fit>) -> Result<Shape, EncodeError> {
        let size = |shape: Shape| shape.size(self.compact, self.row_height);
        let within = |shape: &Shape| fit.is_none_or(|fit| fit.holds(size(*shape)));
        let of_box = fit.map(|fit| fit.height / fit.width).filter(|aspect| aspect.is_normal());
        let ideal = if self.rows.start() == self.rows.end() {
            0.0
        } else {
            self.ideal_columns(data, self.aspect.or(of_box).unwrap_or(Aspect::USUAL.get()))
        };
        let distance = |shape: &Shape| (shape.columns() as f64 - ideal).abs();
        let nearest = self.shapes(data).filter(within).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.ok_or_else(|| {
            let excess = |size: &Fit| fit.map_or(0.0, |fit| (size.width / fit.width).max(size.height / fit.height));
            let needed = self.shapes(data).map(size).min_by(|a, b| excess(a).total_cmp(&excess(b)));
            EncodeError::DoesNotFit { needed: needed.unwrap_or(Fit { width: 0.0, height: 0.0 }) }
        })
    }

    /// The positive root of the quadratic in Annex O.
    fn ideal_columns(&self, data: usize, aspect: f64) -> f64 {
        let codewords = (1 + data + self.level(data).check_codewords()) as f64;
        // The modules of a row that are not data, quiet zones included.
        let frame = if self.compact { 39.0 } else { 73.0 };
        let (a, b) = (17.0 * aspect, frame * aspect - 4.0);
        ((b * b + 4.0 * a * codewords * self.row_height).sqrt() - b) / (2.0 * a)
    }
}
