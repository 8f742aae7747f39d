//! Chooses the level, rows and columns for a number of data codewords (ISO/IEC 15438:2015, Annexes E and O).

use std::ops::RangeInclusive;

use super::{Aspect, Columns, Level, MAX_CODEWORDS, Options, QUIET_ZONE, RowHeight, Rows, Shape};
use crate::symbology::{EncodeError, Fit};

/// What the settings allow.
#[derive(Clone, Debug)]
pub(super) struct Bounds {
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
    level: Option<Level>,
    aspect: Option<f64>,
    pub row_height: f64,
    pub compact: bool,
}

impl Bounds {
    pub fn of(options: &Options) -> Self {
        let set = options.macro_set.as_ref();
        let most_rows = set.and_then(|set| set.max_rows).unwrap_or(Rows::MAX).get();
        let most_columns = set.and_then(|set| set.max_columns).unwrap_or(Columns::MAX).get();
        let range = |fixed: Option<usize>, least, most: usize| fixed.unwrap_or(least)..=most.min(fixed.unwrap_or(most));
        Self {
            rows: range(options.rows.map(Rows::get), Rows::MIN.get(), most_rows),
            columns: range(options.columns.map(Columns::get), Columns::MIN.get(), most_columns),
            level: options.level,
            aspect: options.aspect.map(f64::from),
            row_height: options.row_height.unwrap_or(RowHeight::USUAL).get(),
            compact: options.compact,
        }
    }

    /// The fixed level, or the recommended one, or the highest below that which leaves room for the data.
    pub fn level(&self, data: usize) -> Level {
        let fits =
            |level: &Level| *level <= Level::recommended(data) && 1 + data + level.check_codewords() <= MAX_CODEWORDS;
        self.level.or(Level::all().rfind(fits)).unwrap_or(Level::MIN)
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
        let cells = self.most_cells();
        if self.level.is_none() && cells == MAX_CODEWORDS {
            return MAX_CODEWORDS - 1 - Level::MIN.check_codewords();
        }
        let below = self.comfortable_limit();
        // Past 863 the automatic level falls, so a grid a little short of the largest may again hold more.
        let falling = (Level::MOST_WITH_RECOMMENDATION + 1..cells)
            .rev()
            .find(|&data| 1 + data + self.level(data).check_codewords() <= cells);
        falling.unwrap_or(below).max(below)
    }

    /// The same, without letting an automatic level fall below the recommended one.
    pub fn comfortable_limit(&self) -> usize {
        let cells = self.most_cells();
        let room = |level: Level| cells.saturating_sub(1 + level.check_codewords());
        match self.level {
            Some(level) => room(level),
            None => Level::RECOMMENDED.iter().map(|&(most, level)| room(level).min(most)).max().unwrap_or(0),
        }
    }

    fn most_cells(&self) -> usize {
        let cells = |columns: usize| {
            let rows = (MAX_CODEWORDS / columns).min(*self.rows.end());
            self.rows.contains(&rows).then_some(rows * columns)
        };
        self.columns.clone().filter_map(cells).max().unwrap_or(0)
    }

    fn size(&self, shape: Shape) -> Fit {
        Fit {
            width: shape.width(self.compact) as f64 + 2.0 * QUIET_ZONE.horizontal,
            height: shape.rows() as f64 * self.row_height + 2.0 * QUIET_ZONE.vertical,
        }
    }

    /// Of the shapes within `fit`, the nearest to the aspect ratio, which is the box's own unless one was set.
    pub fn choose(&self, data: usize, fit: Option<Fit>) -> Result<Shape, EncodeError> {
        let within = |shape: &Shape| fit.is_none_or(|fit| fit.holds(self.size(*shape)));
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
            let sizes = self.shapes(data).map(|shape| self.size(shape));
            let needed = sizes.min_by(|a, b| excess(a).total_cmp(&excess(b)));
            EncodeError::DoesNotFit { needed: needed.unwrap_or(Fit { width: 0.0, height: 0.0 }) }
        })
    }

    /// The positive root of the quadratic in Annex O.
    fn ideal_columns(&self, data: usize, aspect: f64) -> f64 {
        let codewords = (1 + data + self.level(data).check_codewords()) as f64;
        let frame = if self.compact { 39.0 } else { 73.0 };
        let (a, b) = (17.0 * aspect, frame * aspect - 4.0);
        ((b * b + 4.0 * a * codewords * self.row_height).sqrt() - b) / (2.0 * a)
    }
}
