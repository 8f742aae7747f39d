//! Tells labels with the same symbols apart by their neighbours on the sheet.

use super::expected::Expected;
use super::matcher::Located;
use super::pose;
use crate::geometry::Point;
use crate::page::Turn;
use crate::run::Spec;
use crate::units::Size;

/// Each candidate is tried in turn, and among more than these the neighbours are mostly alike too.
const MOST_CANDIDATES: usize = 256;
/// How far a neighbour may lie from its slot, in pitches.
const MOST_OFFSET: f32 = 0.35;

/// How a run's labels lie on its pages.
pub(super) struct Sheet {
    columns: i64,
    rows: i64,
    start_slot: i64,
    pitch: Point,
    turn: Turn,
}

impl Sheet {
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
    fn step(&self, from: &Located, to: &Located, middle: Point) -> Option<(i64, i64)> {
        let offset = from.pose.label_from_picture(to.pose.picture_from_label(middle)) - middle;
        let offset = pose::turned(offset, self.turn);
        let whole = |pitches: f32| {
            (pitches.abs() < 1.5 && (pitches - pitches.round()).abs() < MOST_OFFSET).then_some(pitches.round() as i64)
        };
        let step = (whole(offset.x / self.pitch.x)?, whole(offset.y / self.pitch.y)?);
        (step != (0, 0) && from.pose.resembles(&to.pose)).then_some(step)
    }

    /// The label that lies a step from this one on the same page.
    fn neighbour(&self, label: u32, (right, down): (i64, i64)) -> Option<usize> {
        let slot = (self.start_slot + i64::from(label)) % (self.columns * self.rows);
        let on_page = (0..self.columns).contains(&(slot % self.columns + right))
            && (0..self.rows).contains(&(slot / self.columns + down));
        usize::try_from(i64::from(label) + right + down * self.columns).ok().filter(|_| on_page)
    }
}

/// Which of its kind's labels this one is, if it fits among its neighbours better than any other.
pub(super) fn place(expected: &Expected, label: &Located, all: &[Located]) -> Option<u32> {
    let (candidates, sheet) = (&expected.kind(label.kind).labels, &expected.sheet);
    if !(2..=MOST_CANDIDATES).contains(&candidates.len()) {
        return None;
    }
    let middle = expected.label_size * 0.5;
    let neighbours: Vec<_> =
        all.iter().filter_map(|other| Some((sheet.step(label, other, middle)?, other.kind))).collect();
    let fit = |candidate: u32| {
        let kind_at = |step| expected.kind_of(sheet.neighbour(candidate, step)?);
        neighbours.iter().filter(|&&(step, kind)| kind_at(step) == Some(kind)).count()
    };
    let fits: Vec<_> = candidates.iter().map(|&candidate| (fit(candidate), candidate)).collect();
    let &(best, candidate) = fits.iter().max()?;
    (fits.iter().filter(|(fit, _)| *fit == best).count() == 1).then_some(candidate)
}
