//! Parts of the picture that have been dealt with.

use std::collections::BTreeMap;

use super::character::Span;
use super::lattice::Lattice;
use super::outline::Mesh;
use crate::geometry::{Point, Quad};

/// A spot this many rows above or below a symbol still sees mostly that symbol.
const ROWS_BEYOND: f32 = 0.6;
/// In characters: the quiet zone of two modules and a little more, and at the end also the closing bar.
const CHARACTERS_BEFORE: f32 = 0.15;
const CHARACTERS_AFTER: f32 = 0.2;

/// One outline for each column, so that a curved symbol is followed.
pub struct Area {
    columns: Vec<Quad>,
    low: Point,
    high: Point,
}

impl Area {
    fn new(columns: Vec<Quad>) -> Self {
        let (mut low, mut high) = (Point::new(f32::MAX, f32::MAX), Point::new(f32::MIN, f32::MIN));
        for corner in columns.iter().flat_map(Quad::corners) {
            low = Point::new(low.x.min(corner.x), low.y.min(corner.y));
            high = Point::new(high.x.max(corner.x), high.y.max(corner.y));
        }
        Self { columns, low, high }
    }

    /// A whole symbol and its quiet zone.
    pub fn of_symbol(mesh: &Mesh, characters: usize, rows: usize) -> Self {
        let (top, bottom) = (-ROWS_BEYOND, rows as f32 + ROWS_BEYOND);
        let border = |index: usize| index as f32 + if index == 0 { -CHARACTERS_BEFORE } else { CHARACTERS_AFTER };
        let column = |index: usize| Quad {
            top_left: mesh.at(border(index), top),
            top_right: mesh.at(border(index + 1), top),
            bottom_right: mesh.at(border(index + 1), bottom),
            bottom_left: mesh.at(border(index), bottom),
        };
        Self::new((0..characters).map(column).collect())
    }

    /// In each column, from the first good character to the last.
    pub fn of_lattice(lattice: &Lattice) -> Self {
        let mut ends: BTreeMap<i32, [(i32, Span); 2]> = BTreeMap::new();
        for cell in lattice.cells.iter().filter(|cell| cell.is_good()) {
            let this = (cell.place.row, cell.character.span);
            let [first, last] = ends.entry(cell.place.column).or_insert([this; 2]);
            if this.0 < first.0 {
                *first = this;
            } else if this.0 > last.0 {
                *last = this;
            }
        }
        let column = |[(_, first), (_, last)]: [(i32, Span); 2]| {
            let (top, bottom) = (first.moved(first.down * -0.5), last.moved(last.down * 0.5));
            Quad { top_left: top.left, top_right: top.right, bottom_right: bottom.right, bottom_left: bottom.left }
        };
        Self::new(ends.into_values().map(column).collect())
    }

    pub fn contains(&self, point: Point) -> bool {
        (self.low.x..=self.high.x).contains(&point.x)
            && (self.low.y..=self.high.y).contains(&point.y)
            && self.columns.iter().any(|column| column.contains(point))
    }

    /// The upright rectangle round it.
    pub fn bounds(&self) -> Quad {
        let (top_right, bottom_left) = (Point::new(self.high.x, self.low.y), Point::new(self.low.x, self.high.y));
        Quad { top_left: self.low, top_right, bottom_right: self.high, bottom_left }
    }
}
