//! Works out which part of a lattice is the symbol, and its shape, from the row indicators and whatever else is left.

use std::collections::BTreeMap;

use super::codebook::{START, STOP};
use super::lattice::{Cell, Lattice, Place};
use crate::symbology::pdf417::{Fact, Indicator, Level, Shape, Side};

/// Every guess is a chance of a wrong read, so only the best few are tried.
const MOST_FRAMES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub shape: Shape,
    /// The place of the first data codeword.
    pub origin: Place,
    /// Roughly, how many characters speak for it.
    pub support: f32,
}

impl Frame {
    /// Of the data and check codewords, in order.
    pub fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let (origin, columns) = (self.origin, self.shape.columns() as i32);
        (0..self.shape.codewords() as i32).map(move |index| origin.moved(index % columns, index / columns))
    }

    pub fn indicator_column(&self, side: Side) -> i32 {
        self.origin.column + if side == Side::Left { -1 } else { self.shape.columns() as i32 }
    }

    /// Start and stop patterns included.
    pub fn holds(&self, place: Place) -> bool {
        (0..self.shape.rows() as i32).contains(&(place.row - self.origin.row))
            && (-2..self.shape.columns() as i32 + 2).contains(&(place.column - self.origin.column))
    }

    /// The weight of the row indicators on one side that say just this.
    pub fn confirmation(&self, lattice: &Lattice, side: Side) -> f32 {
        let agreeing = |row: usize| {
            let cell = lattice.get(Place { column: self.indicator_column(side), row: self.origin.row + row as i32 })?;
            (cell.character.best.value == self.shape.indicator(row, side)).then(|| vote(cell))
        };
        (0..self.shape.rows()).filter_map(agreeing).sum()
    }
}

/// Even a doubtful reading is seldom the very indicator that is looked for.
fn vote(cell: &Cell) -> f32 {
    0.4 + 0.6 * cell.weight()
}

/// Weights by value.
#[derive(Default)]
struct Poll(BTreeMap<i32, f32>);

impl Poll {
    fn add(&mut self, value: i32, weight: f32) {
        *self.0.entry(value).or_default() += weight;
    }

    fn leaders(&self, count: usize) -> Vec<(i32, f32)> {
        let mut entries: Vec<_> = self.0.iter().map(|(&value, &weight)| (value, weight)).collect();
        entries.sort_by(|a, b| b.1.total_cmp(&a.1));
        entries.truncate(count);
        entries
    }

    fn values(&self, count: usize) -> impl Iterator<Item = i32> + use<> {
        self.leaders(count).into_iter().map(|(value, _)| value)
    }

    /// The first and last value that have a fair share of the leader's weight.
    fn extent(&self) -> Option<(i32, i32)> {
        let enough = 0.25 * self.leaders(1).first()?.1;
        let mut values = self.0.iter().filter(|(_, weight)| **weight >= enough).map(|(value, _)| *value);
        let first = values.next()?;
        Some((first, values.next_back().unwrap_or(first)))
    }
}

/// What some columns say if they are row indicators.
#[derive(Default)]
struct Testimony {
    top: Option<i32>,
    weight: f32,
    groups: Poll,
    /// Three times the level, plus the remainder of the rows.
    levels: Poll,
    columns: Poll,
}

impl Testimony {
    fn of(lattice: &Lattice, witnesses: &[(i32, Side)]) -> Self {
        let said = |cell: &Cell| {
            let &(_, side) = witnesses.iter().find(|(column, _)| *column == cell.place.column && cell.quality > 0.0)?;
            let indicator = Indicator::read(cell.character.best.value, cell.place.cluster(), side)?;
            // The seed lies in the symbol, in row 0 or just below.
            let top = cell.place.row - indicator.row as i32;
            (-90..=6).contains(&top).then_some((top, indicator.fact, vote(cell)))
        };
        let statements: Vec<_> = lattice.cells.iter().filter_map(said).collect();
        let mut tops = Poll::default();
        statements.iter().for_each(|&(top, _, weight)| tops.add(top, weight));
        let mut testimony = Self::default();
        if let Some(&(top, weight)) = tops.leaders(1).first() {
            (testimony.top, testimony.weight) = (Some(top), weight);
        }
        for &(_, fact, weight) in statements.iter().filter(|(top, ..)| Some(*top) == testimony.top) {
            match fact {
                Fact::RowGroups(groups) => testimony.groups.add(groups as i32, weight),
                Fact::LevelAndRemainder { level, remainder } => {
                    testimony.levels.add((3 * level.get() + remainder) as i32, weight)
                }
                Fact::Columns(columns) => testimony.columns.add(columns as i32, weight),
            }
        }
        testimony
    }
}

/// The column nearest to the seed that is mostly this pattern.
pub fn guard_column(lattice: &Lattice, guard: u16) -> Option<i32> {
    let mut poll = Poll::default();
    for cell in lattice.cells.iter().filter(|cell| cell.is_good()) {
        poll.add(cell.place.column, if cell.character.best.value == guard { 1.0 } else { -1.0 });
    }
    let is_beyond = |column: i32| if guard == START { column < 0 } else { column > 0 };
    poll.0
        .into_iter()
        .filter(|&(column, lead)| lead >= 2.0 && is_beyond(column))
        .map(|(column, _)| column)
        .min_by_key(|column| column.abs())
}

/// The likeliest first.
pub fn guesses(lattice: &Lattice) -> Vec<Frame> {
    let (mut columns, mut rows) = (Poll::default(), Poll::default());
    for cell in lattice.codewords() {
        columns.add(cell.place.column, cell.weight());
        rows.add(cell.place.row, cell.weight());
    }
    let (Some(columns), Some(rows)) = (columns.extent(), rows.extent()) else { return Vec::new() };
    let (start, stop) = (guard_column(lattice, START), guard_column(lattice, STOP));
    let mut frames = Vec::new();
    for (left, right) in indicator_pairs(lattice, columns, start, stop) {
        let guards = usize::from(start == Some(left - 1)) + usize::from(stop == Some(right + 1));
        for mut frame in frames_between(lattice, left, right, rows) {
            frame.support = support(lattice, &frame, rows) + 2.0 * guards as f32;
            frames.push(frame);
        }
    }
    frames.sort_by(|a, b| b.support.total_cmp(&a.support));
    let best = frames.first().map_or(0.0, |frame| frame.support);
    frames.retain(|frame| frame.support > (best - 3.0).max(1.0));
    frames.truncate(MOST_FRAMES);
    frames
}

/// Columns that may hold the left and right row indicators, read or not.
fn indicator_pairs(
    lattice: &Lattice,
    (first, last): (i32, i32),
    start: Option<i32>,
    stop: Option<i32>,
) -> Vec<(i32, i32)> {
    let lefts = start.map_or(vec![first - 1, first, first + 1], |start| vec![start + 1]);
    let rights = stop.map_or(vec![last + 1, last, last - 1], |stop| vec![stop - 1]);
    let mut pairs: Vec<_> = lefts.iter().flat_map(|&left| rights.iter().map(move |&right| (left, right))).collect();
    for &left in &lefts {
        pairs.extend(
            Testimony::of(lattice, &[(left, Side::Left)]).columns.values(2).map(|count| (left, left + count + 1)),
        );
    }
    for &right in &rights {
        pairs.extend(
            Testimony::of(lattice, &[(right, Side::Right)]).columns.values(2).map(|count| (right - count - 1, right)),
        );
    }
    pairs.retain(|&(left, right)| left <= 0 && right >= 0 && (2..=31).contains(&(right - left)));
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn frames_between(lattice: &Lattice, left: i32, right: i32, (first_row, last_row): (i32, i32)) -> Vec<Frame> {
    let testimony = Testimony::of(lattice, &[(left, Side::Left), (right, Side::Right)]);
    let top = testimony.top.filter(|_| testimony.weight > 1.0).unwrap_or(first_row - first_row.rem_euclid(3));
    let (origin, columns) = (Place { column: left + 1, row: top }, (right - left - 1) as usize);
    let length = lattice.get(origin).map(|cell| usize::from(cell.character.best.value));
    let seen = last_row - top;
    let mut frames: Vec<Frame> = Vec::new();
    for groups in testimony.groups.values(2).chain([seen / 3]) {
        let stated = testimony.levels.values(2).map(|value| (value % 3, Level::all().nth(value as usize / 3)));
        for (remainder, level) in stated.chain([(seen.rem_euclid(3), None)]) {
            let Ok(rows) = usize::try_from(3 * groups + remainder + 1) else { continue };
            let implied = Level::all()
                .find(|level| length.map(|length| length + level.check_codewords()) == Some(rows * columns));
            let shape = level.or(implied).and_then(|level| Shape::new(rows, columns, level));
            if let Some(shape) = shape.filter(|shape| frames.iter().all(|frame| frame.shape != *shape)) {
                frames.push(Frame { shape, origin, support: 0.0 });
            }
        }
    }
    frames
}

fn support(lattice: &Lattice, frame: &Frame, (first_row, last_row): (i32, i32)) -> f32 {
    let length = lattice.get(frame.origin).map(|cell| usize::from(cell.character.best.value));
    let fitting = [
        (length == Some(frame.shape.data_codewords()), 2.0),
        (first_row == frame.origin.row, 0.3),
        (last_row + 1 == frame.origin.row + frame.shape.rows() as i32, 0.6),
    ];
    let indicators = frame.confirmation(lattice, Side::Left) + frame.confirmation(lattice, Side::Right);
    indicators + fitting.iter().filter(|(fits, _)| *fits).map(|(_, worth)| worth).sum::<f32>()
}
