//! Which labels of a run lie next to each other on a sheet.

use super::pose::{self, Pose};
use crate::geometry::Point;
use crate::page::Turn;
use crate::run::Spec;
use crate::units::Size;

/// How far a neighbour may lie from its slot, in pitches.
const MOST_OFFSET: f32 = 0.35;

/// How a run's labels lie on its pages.
pub(super) struct Imposition {
    columns: i64,
    rows: i64,
    start_slot: i64,
    pitch: Point,
    turn: Turn,
}

impl Imposition {
    pub fn of(spec: &Spec) -> Self {
        let stock = &spec.design.stock;
        let (width, height) = (stock.pitch_across.max(stock.label.width), stock.pitch_down.max(stock.label.height));
        Self {
            columns: stock.columns.max(1).into(),
            rows: stock.rows.max(1).into(),
            start_slot: spec.start_slot as i64,
            pitch: pose::point(Size { width, height }),
            turn: spec.design.turn,
        }
    }

    /// Columns and rows from one label to another, if that lies in one of the slots round it.
    pub fn step(&self, from: &Pose, to: &Pose, middle: Point) -> Option<(i64, i64)> {
        let offset = from.label_from_picture(to.picture_from_label(middle)) - middle;
        let offset = pose::turned(offset, self.turn);
        let whole = |pitches: f32| {
            (pitches.abs() < 1.5 && (pitches - pitches.round()).abs() < MOST_OFFSET).then_some(pitches.round() as i64)
        };
        let step = (whole(offset.x / self.pitch.x)?, whole(offset.y / self.pitch.y)?);
        (step != (0, 0) && from.resembles(to)).then_some(step)
    }

    /// The label that lies a step from this one on the same page.
    pub fn neighbour(&self, label: u32, (right, down): (i64, i64)) -> Option<usize> {
        let slot = (self.start_slot + i64::from(label)) % (self.columns * self.rows);
        let on_page = (0..self.columns).contains(&(slot % self.columns + right))
            && (0..self.rows).contains(&(slot / self.columns + down));
        usize::try_from(i64::from(label) + right + down * self.columns).ok().filter(|_| on_page)
    }
}
