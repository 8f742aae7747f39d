//! Where every corner of a symbol's grid lies, from the characters that were read.

use super::lattice::{Cell, Lattice};
use super::optics::MODULES;
use super::placement::Placement;
use crate::geometry::{Point, Quad};
use crate::scan::matrix::{Perspective, Pin};

/// A symbol whose characters stray from a plane by less than this many modules, on average, is taken to be flat.
const FLAT: f32 = 0.2;
/// Start and stop patterns say little of their row, so they count for less than codewords.
const GUARD_TRUST: f32 = 0.3;
/// A mark this many rows away counts for a quarter, which still follows a crease.
const SMOOTHING_ROWS: f32 = 2.0;
/// Of a sure character's end, in rows.
const MARK_DOUBT: f32 = 0.03;

/// A point measured on a border between columns. `grid` counts characters from the start pattern and rows from the top.
struct ControlPoint {
    grid: Point,
    seen: Point,
    weight: f32,
}

/// Maps a symbol's grid into the picture: a plane in perspective, and each border's departures from it.
pub struct Mesh {
    plane: Perspective,
    /// By border: the row, departure and weight of each mark. Empty for a flat symbol.
    departures: Vec<Vec<(f32, Point, f32)>>,
    pub module_pixels: f32,
}

impl Mesh {
    /// Uses the good characters that `is_right` does not rule out.
    pub fn new(lattice: &Lattice, placement: &Placement, is_right: impl Fn(&Cell) -> bool) -> Option<Self> {
        let cells: Vec<&Cell> = lattice
            .cells
            .iter()
            .filter(|cell| cell.is_good() && placement.holds(cell.place) && is_right(cell))
            .collect();
        let (mut marks, mut guards) = (Vec::new(), Vec::new());
        for cell in &cells {
            let (column, row) =
                (cell.place.column - placement.origin.column + 2, cell.place.row - placement.origin.row);
            let (grid, span) = (Point::new(column as f32, row as f32 + 0.5), cell.character.span);
            let (marks, trust) =
                if cell.character.best.is_guard() { (&mut guards, GUARD_TRUST) } else { (&mut marks, 1.0) };
            let weight = cell.weight() * trust;
            marks.push(ControlPoint { grid, seen: span.left, weight });
            marks.push(ControlPoint { grid: grid + Point::new(1.0, 0.0), seen: span.right, weight });
        }
        // Start and stop look the same at every height, so only the codewords can tell where their rows lie.
        if let Some(rows) = plane_through(&marks) {
            guards.iter_mut().for_each(|guard| slide_into_row(&rows, guard));
        }
        marks.extend(guards);
        let plane = plane_through(&marks)?;
        let module_pixels =
            cells.iter().map(|cell| cell.character.span.module().length()).sum::<f32>() / cells.len() as f32;
        let departure = |mark: &ControlPoint| mark.seen - plane.picture_from_module(mark.grid);
        let stray = marks.iter().map(|mark| departure(mark).length()).sum::<f32>() / marks.len() as f32;
        let mut departures = Vec::new();
        if stray > FLAT * module_pixels {
            departures.resize(placement.shape.columns() + 5, Vec::new());
            marks
                .iter()
                .for_each(|mark| departures[mark.grid.x as usize].push((mark.grid.y, departure(mark), mark.weight)));
        }
        Some(Self { plane, departures, module_pixels })
    }

    /// `character` counts from the start pattern's leading edge, and `row` from the top edge.
    pub fn at(&self, character: f32, row: f32) -> Point {
        let known = self.departures.iter().enumerate().filter(|(_, marks)| !marks.is_empty());
        let nearest = known.min_by_key(|(border, _)| border.abs_diff(character as usize));
        let (mut sum, mut total) = (Point::default(), f32::MIN_POSITIVE);
        for &(its_row, departure, weight) in nearest.map_or(&[][..], |(_, marks)| marks) {
            let weight = weight / (1.0 + (its_row - row).powi(2) / SMOOTHING_ROWS.powi(2)).powi(2);
            (sum, total) = (sum + departure * weight, total + weight);
        }
        self.plane.picture_from_module(Point::new(character, row)) + sum * total.recip()
    }

    /// Of a symbol of so many whole characters, which one more bar closes.
    pub fn outline(&self, characters: usize, rows: usize) -> Quad {
        let (right, bottom) = (characters as f32 + 1.0 / MODULES as f32, rows as f32);
        Quad {
            top_left: self.at(0.0, 0.0),
            top_right: self.at(right, 0.0),
            bottom_right: self.at(right, bottom),
            bottom_left: self.at(0.0, bottom),
        }
    }
}

fn plane_through(marks: &[ControlPoint]) -> Option<Perspective> {
    let pin = |mark: &ControlPoint| Pin::new(mark.grid, mark.seen, MARK_DOUBT / mark.weight.sqrt());
    Perspective::through(&marks.iter().map(pin).collect::<Vec<_>>())
}

fn slide_into_row(plane: &Perspective, mark: &mut ControlPoint) {
    let due = plane.picture_from_module(mark.grid);
    let down = plane.picture_from_module(mark.grid + Point::new(0.0, 1.0)) - due;
    mark.seen = mark.seen - down * ((mark.seen - due).dot(down) / down.dot(down).max(1e-6));
}
