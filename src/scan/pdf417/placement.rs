//! Works out which part of a lattice is the symbol, and its shape, from the row indicators and whatever else is left.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::lattice::{Cell, Lattice, Place};
use super::templates::{START, STOP};
use crate::symbology::pdf417::{Fact, Indicator, Level, Shape, Side};

/// Every guess is a chance of a wrong read, so only the best few are tried.
const MOST_PLACEMENTS: usize = 3;
/// Even a doubtful character is seldom the very indicator that is looked for, so it has this much of a vote...
const DOUBTFUL_VOTE: f32 = 0.4;
/// ...and a sure one this much more.
const SURE_VOTE: f32 = 0.6;
/// A row or column with less of the fullest one's weight is a stray match beside the symbol.
const FAIR_SHARE: f32 = 0.25;
/// Where the top row may be: the seed lies in the symbol, of 90 rows at most, in row 0 or just below.
const TOP_ROWS: RangeInclusive<i32> = -90..=6;
/// One start or stop pattern may match by chance, so they must outnumber a column's other characters by two.
const GUARD_LEAD: f32 = 2.0;
/// In row indicators: the worth of a start or stop column in its place, and of a length descriptor that fits.
const GUARD_SUPPORT: f32 = 2.0;
const LENGTH_SUPPORT: f32 = 2.0;
/// Damage often hides the first or last row, so that these only break ties. The last also tells the height.
const TOP_SUPPORT: f32 = 0.3;
const BOTTOM_SUPPORT: f32 = 0.6;
/// The weight of one sure row indicator, which alone may be chance.
const ONE_INDICATOR: f32 = 1.0;
/// A guess this far behind the best is not worth its risk of a wrong read.
const SUPPORT_BEHIND: f32 = 3.0;
/// Of each fact that the indicators state, the runner-up is tried too.
const RIVAL_VALUES: usize = 2;
/// From the left indicator to the right, for 1 to 30 data columns.
const INDICATOR_SPACING: RangeInclusive<i32> = 2..=31;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub shape: Shape,
    /// The place of the first data codeword.
    pub origin: Place,
    /// Roughly, how many characters speak for it.
    pub support: f32,
}

impl Placement {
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

fn vote(cell: &Cell) -> f32 {
    DOUBTFUL_VOTE + SURE_VOTE * cell.weight()
}

/// Weights by value.
#[derive(Default)]
struct Histogram(BTreeMap<i32, f32>);

impl Histogram {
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
        let enough = FAIR_SHARE * self.leaders(1).first()?.1;
        let mut values = self.0.iter().filter(|(_, weight)| **weight >= enough).map(|(value, _)| *value);
        let first = values.next()?;
        Some((first, values.next_back().unwrap_or(first)))
    }
}

/// What some columns say if they are row indicators.
#[derive(Default)]
struct IndicatorVotes {
    top: Option<i32>,
    weight: f32,
    groups: Histogram,
    /// Three times the level, plus the remainder of the rows.
    levels: Histogram,
    columns: Histogram,
}

impl IndicatorVotes {
    fn of(lattice: &Lattice, columns: &[(i32, Side)]) -> Self {
        let said = |cell: &Cell| {
            let &(_, side) = columns.iter().find(|(column, _)| *column == cell.place.column && cell.quality > 0.0)?;
            let indicator = Indicator::read(cell.character.best.value, cell.place.cluster(), side)?;
            let top = cell.place.row - indicator.row as i32;
            TOP_ROWS.contains(&top).then_some((top, indicator.fact, vote(cell)))
        };
        let statements: Vec<_> = lattice.cells.iter().filter_map(said).collect();
        let mut tops = Histogram::default();
        statements.iter().for_each(|&(top, _, weight)| tops.add(top, weight));
        let mut votes = Self::default();
        if let Some(&(top, weight)) = tops.leaders(1).first() {
            (votes.top, votes.weight) = (Some(top), weight);
        }
        for &(_, fact, weight) in statements.iter().filter(|(top, ..)| Some(*top) == votes.top) {
            match fact {
                Fact::RowGroups(groups) => votes.groups.add(groups as i32, weight),
                Fact::LevelAndRemainder { level, remainder } => {
                    votes.levels.add((3 * level.get() + remainder) as i32, weight)
                }
                Fact::Columns(columns) => votes.columns.add(columns as i32, weight),
            }
        }
        votes
    }
}

/// The column nearest to the seed that is mostly this pattern.
pub fn guard_column(lattice: &Lattice, guard: u16) -> Option<i32> {
    let mut histogram = Histogram::default();
    for cell in lattice.cells.iter().filter(|cell| cell.is_good()) {
        histogram.add(cell.place.column, if cell.character.best.value == guard { 1.0 } else { -1.0 });
    }
    let is_beyond = |column: i32| if guard == START { column < 0 } else { column > 0 };
    histogram
        .0
        .into_iter()
        .filter(|&(column, lead)| lead >= GUARD_LEAD && is_beyond(column))
        .map(|(column, _)| column)
        .min_by_key(|column| column.abs())
}

/// The likeliest first.
pub fn guesses(lattice: &Lattice) -> Vec<Placement> {
    let (mut columns, mut rows) = (Histogram::default(), Histogram::default());
    for cell in lattice.codewords() {
        columns.add(cell.place.column, cell.weight());
        rows.add(cell.place.row, cell.weight());
    }
    let (Some(columns), Some(rows)) = (columns.extent(), rows.extent()) else { return Vec::new() };
    let (start, stop) = (guard_column(lattice, START), guard_column(lattice, STOP));
    let mut placements = Vec::new();
    for (left, right) in indicator_pairs(lattice, columns, start, stop) {
        let guards = usize::from(start == Some(left - 1)) + usize::from(stop == Some(right + 1));
        for mut placement in placements_between(lattice, left, right, rows) {
            placement.support = support(lattice, &placement, rows) + GUARD_SUPPORT * guards as f32;
            placements.push(placement);
        }
    }
    placements.sort_by(|a, b| b.support.total_cmp(&a.support));
    let best = placements.first().map_or(0.0, |placement| placement.support);
    placements.retain(|placement| placement.support > (best - SUPPORT_BEHIND).max(ONE_INDICATOR));
    placements.truncate(MOST_PLACEMENTS);
    placements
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
            IndicatorVotes::of(lattice, &[(left, Side::Left)])
                .columns
                .values(RIVAL_VALUES)
                .map(|count| (left, left + count + 1)),
        );
    }
    for &right in &rights {
        pairs.extend(
            IndicatorVotes::of(lattice, &[(right, Side::Right)])
                .columns
                .values(RIVAL_VALUES)
                .map(|count| (right - count - 1, right)),
        );
    }
    pairs.retain(|&(left, right)| left <= 0 && right >= 0 && INDICATOR_SPACING.contains(&(right - left)));
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

fn placements_between(lattice: &Lattice, left: i32, right: i32, (first_row, last_row): (i32, i32)) -> Vec<Placement> {
    let votes = IndicatorVotes::of(lattice, &[(left, Side::Left), (right, Side::Right)]);
    let top = votes.top.filter(|_| votes.weight > ONE_INDICATOR).unwrap_or(first_row - first_row.rem_euclid(3));
    let (origin, columns) = (Place { column: left + 1, row: top }, (right - left - 1) as usize);
    let length = lattice.get(origin).map(|cell| usize::from(cell.character.best.value));
    let seen = last_row - top;
    let mut placements: Vec<Placement> = Vec::new();
    for groups in votes.groups.values(RIVAL_VALUES).chain([seen / 3]) {
        let stated = votes.levels.values(RIVAL_VALUES).map(|value| (value % 3, Level::all().nth(value as usize / 3)));
        for (remainder, level) in stated.chain([(seen.rem_euclid(3), None)]) {
            let Ok(rows) = usize::try_from(3 * groups + remainder + 1) else { continue };
            let implied = Level::all()
                .find(|level| length.map(|length| length + level.check_codewords()) == Some(rows * columns));
            let shape = level.or(implied).and_then(|level| Shape::new(rows, columns, level));
            if let Some(shape) = shape.filter(|shape| placements.iter().all(|placement| placement.shape != *shape)) {
                placements.push(Placement { shape, origin, support: 0.0 });
            }
        }
    }
    placements
}

fn support(lattice: &Lattice, placement: &Placement, (first_row, last_row): (i32, i32)) -> f32 {
    let length = lattice.get(placement.origin).map(|cell| usize::from(cell.character.best.value));
    let fitting = [
        (length == Some(placement.shape.data_codewords()), LENGTH_SUPPORT),
        (first_row == placement.origin.row, TOP_SUPPORT),
        (last_row + 1 == placement.origin.row + placement.shape.rows() as i32, BOTTOM_SUPPORT),
    ];
    let indicators = placement.confirmation(lattice, Side::Left) + placement.confirmation(lattice, Side::Right);
    indicators + fitting.iter().filter(|(fits, _)| *fits).map(|(_, worth)| worth).sum::<f32>()
}
