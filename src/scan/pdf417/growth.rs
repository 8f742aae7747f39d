//! Spreads from a seed over the whole symbol, the surest characters first, and so round whatever is damaged.

use std::collections::BinaryHeap;

use super::character::{Sampler, Span};
use super::lattice::{COLUMN_REACH, Cell, GOOD, Lattice, Place};
use super::optics::{MISMATCH_FLOOR, Optics};
use super::seed::Seed;
use super::templates::{TemplateCache, modules};
use crate::geometry::Point;

/// A character with less than this share of its neighbour's contrast is blank paper.
const BLANK: f32 = 0.12;
/// Once from above or below and once from the side. More would see the same pixels.
const MOST_TRIES: u8 = 2;
/// Rows read together when entering a new column, since one alone may fit by chance.
const ENTRY_ROWS: [i32; 4] = [0, -1, 1, 2];
/// Characters on which the optics are estimated.
const MOST_TO_FIT: usize = 24;
/// In characters read: what may be spent on any seed, what each sure character earns, and several times what the
/// largest symbol takes. A sure character of a real symbol costs about 7, and a chance one in a woven cloth 300.
const FREE_WORK: usize = 2500;
const WORK_A_CHARACTER: f32 = 60.0;
const MOST_WORK: usize = 30_000;
const COLUMN_SLOTS: usize = 2 * COLUMN_REACH as usize + 1;
/// Below that of any character, so that blank paper is never read again.
const BLANK_QUALITY: f32 = -3.0;
/// Optics and places improve each other, and settle within this many turns.
const SEED_FITS: usize = 3;
/// A seed that matches sharp optics this well needs no others.
const TOLERABLE_MISMATCH: f32 = 0.04;
/// Optics are fitted to characters from this quality up, since poor optics leave few good ones...
const FITTING_QUALITY: f32 = 0.4;
/// ...and to no fewer characters than they have parameters.
const FEWEST_TO_FIT: usize = 3;
/// Fitting takes as long as comparing this many characters.
const FITTING_WORK: usize = 100;
/// Rows over which a border is averaged, for each module of blur...
const SMOOTHING_ROWS_A_SIGMA: f32 = 7.0;
/// ...enough to quiet the noise, and few enough to follow a crease.
const SMOOTHING_ROWS: (f32, f32) = (3.0, 6.0);
/// In modules. From here some wrong pattern always fits a little to one side, and must not be chased.
const HEAVY_BLUR: f32 = 0.6;
/// The first round gives way at small damage, which error correction mostly covers.
const QUICK: Reach = Reach { misses: 2, entries: 2, columns: 1 };
const THOROUGH: Reach = Reach { misses: 6, entries: 3, columns: 3 };
/// Jumping over columns is dear, so only the first tries at a column do it.
const JUMPS: u8 = 2;
/// An entry this near to one that was tried would read the same rows.
const SAME_ENTRY_ROWS: i32 = 3;
/// Steps are ordered by whole numbers, this many to a unit of quality.
const RANKS_A_QUALITY: f32 = 100.0;
/// Above these, a character is as sure as any other to step from, and to enter a column from.
const FULL_STEP_QUALITY: f32 = 2.5;
const FULL_ENTRY_QUALITY: f32 = 3.0;
/// A step sideways is less certain than one along a known border, and a step past a bad character less still.
const SIDEWAYS_RANKS: i32 = 150;
const MISS_RANKS: i32 = 300;
/// Below this mean quality an entry may be misplaced, and shifts are tried.
const SURE_ENTRY: f32 = 1.6;
/// The mean quality that enters the next column. A farther one has had more shifts to match by chance.
const NEXT_COLUMN_ENTRY: f32 = 0.6;
const FAR_COLUMN_ENTRY: f32 = 1.0;
/// No one row may decide an entry.
const ENTRY_QUALITIES: (f32, f32) = (-0.5, 2.5);
/// In modules and rows: a character is still followed from half of this away.
const SHIFT_STEP: Point = Point { x: 0.6, y: 0.5 };
/// Steps tried each way, along and down. The error of a farther column grows with each one skipped.
const NEXT_COLUMN_SHIFTS: (i32, i32) = (5, 1);
const FAR_COLUMN_SHIFTS: (i32, i32) = (4, 2);
/// For each module and row, so that of two like matches the nearer wins.
const SHIFT_COST: Point = Point { x: 0.1, y: 0.4 };
/// A shift whose rows so far cost this much more than the best one's seldom catches up.
const WELL_BEHIND: f32 = 0.9;

/// How much damage a round of growth crosses.
struct Reach {
    /// Bad characters in a row, down a column.
    misses: u8,
    /// Failed tries at entering one column.
    entries: u8,
    /// To the side, in one jump.
    columns: i32,
}

/// A place to try, reached from a good character through `misses` bad ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    priority: i32,
    to: Place,
    from: Place,
    misses: u8,
}

pub struct Growth<'a> {
    pub lattice: &'a mut Lattice,
    cache: &'a mut TemplateCache,
    sampler: Sampler<'a>,
    /// By column, since focus changes across a tilted or curved symbol.
    optics: [Optics; COLUMN_SLOTS],
    steps: BinaryHeap<Step>,
    /// Steps into columns whose far border is not yet known.
    frontier: Vec<Step>,
    /// Characters read or compared so far.
    pub work: usize,
}

fn slot(column: i32) -> usize {
    (column.clamp(-COLUMN_REACH, COLUMN_REACH) + COLUMN_REACH) as usize
}

impl<'a> Growth<'a> {
    /// Reads the seed's column, and suits the optics to it.
    pub fn new(seed: &Seed<'a>, lattice: &'a mut Lattice, cache: &'a mut TemplateCache) -> Self {
        lattice.clear();
        let optics = [seed.optics; COLUMN_SLOTS];
        let (steps, frontier) = (BinaryHeap::new(), Vec::new());
        let mut growth = Self { lattice, cache, sampler: seed.sampler, optics, steps, frontier, work: 0 };
        for row in 0..seed.rows {
            let place = Place { column: 0, row: (seed.cluster.index() + row) as i32 };
            let cell = growth.read(place, seed.span.moved(seed.span.down * row as f32), seed.baseline, 2);
            growth.lattice.put(cell);
        }
        growth.restart();
        growth.follow_columns(1);
        for _ in 0..SEED_FITS {
            if !growth.refit_optics(-COLUMN_REACH..COLUMN_REACH + 1, TOLERABLE_MISMATCH) {
                break;
            }
            growth.reread();
        }
        growth
    }

    pub fn optics(&self, column: i32) -> Optics {
        self.optics[slot(column)]
    }

    pub fn is_hopeless(&self) -> bool {
        self.work > FREE_WORK
            && self.work > MOST_WORK.min(FREE_WORK + (WORK_A_CHARACTER * self.lattice.sure_codewords()) as usize)
    }

    /// In a blurred picture each measurement is poor, so more of them are averaged.
    fn smoothness(&self, column: i32) -> f32 {
        (SMOOTHING_ROWS_A_SIGMA * self.optics(column).softness()).clamp(SMOOTHING_ROWS.0, SMOOTHING_ROWS.1)
    }

    fn read(&mut self, place: Place, span: Span, baseline: f32, steps: usize) -> Cell {
        self.read_unless_blank(place, span, baseline, steps, 0.0)
    }

    fn read_unless_blank(&mut self, place: Place, span: Span, baseline: f32, steps: usize, blank: f32) -> Cell {
        self.work += 2 * steps;
        let templates = self.cache.get(self.optics[slot(place.column)]);
        let cell = Cell::new(place, self.sampler.read(templates, span, place.cluster(), steps, blank), baseline);
        if cell.character.contrast < blank { Cell { quality: BLANK_QUALITY, baseline, ..cell } } else { cell }
    }

    /// Goes as far as it can. With `thorough` it crosses wider gaps, and whole columns that cannot be read.
    pub fn spread(&mut self, thorough: bool) {
        self.restart();
        let reach = if thorough { THOROUGH } else { QUICK };
        let mut failures = [0u8; COLUMN_SLOTS];
        loop {
            self.follow_columns(reach.misses);
            let lattice = &*self.lattice;
            self.frontier.retain(|step| {
                failures[slot(step.to.column)] < reach.entries
                    && lattice.get(step.to).is_none_or(|cell| !cell.is_good())
            });
            let support = |step: &Step| {
                let cells = ENTRY_ROWS.iter().filter_map(|&rows| lattice.get(step.from.moved(0, rows)));
                (cells.map(|cell| cell.quality.min(FULL_ENTRY_QUALITY)).sum::<f32>() * RANKS_A_QUALITY) as i32
            };
            let Some(step) = self.frontier.iter().copied().max_by_key(support) else { return };
            if self.is_hopeless() {
                return;
            }
            let way = step.to.column - step.from.column;
            let farthest = if failures[slot(step.to.column)] < JUMPS { reach.columns } else { 1 };
            if !(1..=farthest).any(|columns| self.enter(step.from, way * columns)) {
                failures[slot(step.to.column)] += 1;
            }
            self.frontier.retain(|other| {
                other.to.column != step.to.column || (other.to.row - step.to.row).abs() > SAME_ENTRY_ROWS
            });
        }
    }

    fn restart(&mut self) {
        self.steps.clear();
        self.frontier.clear();
        for index in 0..self.lattice.cells.len() {
            self.lattice.cells[index].tries = 0;
            let cell = self.lattice.cells[index];
            self.step_from(&cell);
        }
    }

    fn step_from(&mut self, cell: &Cell) {
        if !cell.is_codeword() {
            return;
        }
        for (columns, rows) in [(0, -1), (0, 1), (-1, 0), (1, 0)] {
            let (to, priority) =
                (cell.place.moved(columns, rows), (cell.quality.min(FULL_STEP_QUALITY) * RANKS_A_QUALITY) as i32);
            if to.is_possible() && self.lattice.get(to).is_none_or(|cell| !cell.is_good()) {
                self.steps.push(Step {
                    priority: priority - SIDEWAYS_RANKS * columns.abs(),
                    to,
                    from: cell.place,
                    misses: 0,
                });
            }
        }
    }

    /// Takes every step whose place follows from borders that are already known.
    fn follow_columns(&mut self, most_misses: u8) {
        while let Some(step) = self.steps.pop() {
            let earlier = self.lattice.get(step.to).map(|cell| (cell.quality, cell.tries));
            let (quality, tries) = earlier.unwrap_or((f32::MIN, 0));
            let Some(&from) = self.lattice.get(step.from).filter(|_| quality <= GOOD && tries < MOST_TRIES) else {
                continue;
            };
            let sideways = step.to.column != step.from.column;
            let Some(span) = self.lattice.expected(step.to, from.character.span.down, self.smoothness(step.to.column))
            else {
                self.frontier.extend(sideways.then_some(step));
                continue;
            };
            let steps = if self.optics(step.to.column).softness() > HEAVY_BLUR { 1 } else { 2 };
            let cell = self.read_unless_blank(step.to, span, from.baseline, steps, BLANK * from.character.contrast);
            let best = self.lattice.get(step.to).filter(|_| quality > cell.quality).unwrap_or(&cell);
            self.lattice.put(Cell { tries: tries + 1, ..*best });
            self.step_from(&cell);
            let onwards = step.to.moved(0, (step.to.row - step.from.row).signum());
            if !cell.is_good() && !sideways && step.misses < most_misses && onwards.is_possible() {
                self.steps.push(Step {
                    priority: step.priority - MISS_RANKS,
                    to: onwards,
                    misses: step.misses + 1,
                    ..step
                });
            }
        }
    }

    /// Looks for characters `columns` to the side of a good one, in several rows at once.
    fn enter(&mut self, known: Place, columns: i32) -> bool {
        let Some(&from) = self.lattice.get(known).filter(|_| known.moved(columns, 0).is_possible()) else {
            return false;
        };
        let (down, smoothness) = (from.character.span.down, self.smoothness(known.column));
        let guess = |growth: &Self, row: i32| {
            let beside = Place { row, ..known };
            growth.lattice.get(beside).filter(|cell| cell.quality > 0.0)?;
            Some((beside.moved(columns, 0), growth.lattice.extrapolated(beside, columns, down, smoothness)?))
        };
        let mut guesses: Vec<_> = ENTRY_ROWS.iter().filter_map(|rows| guess(self, known.row + rows)).collect();
        guesses.retain(|(_, span)| self.sampler.profile(span).1 > BLANK * from.character.contrast);
        if guesses.len() < 2 {
            return false;
        }
        let mut offset = Point::default();
        let mut cells = self.read_shifted(&guesses, columns, offset, from.baseline);
        if mean_quality(&cells) < SURE_ENTRY {
            let better = self.best_offset(&guesses, columns);
            let others = self.read_shifted(&guesses, columns, better, from.baseline);
            if mean_quality(&others) > mean_quality(&cells) {
                (offset, cells) = (better, others);
            }
        }
        if mean_quality(&cells) < if columns.abs() == 1 { NEXT_COLUMN_ENTRY } else { FAR_COLUMN_ENTRY } {
            return false;
        }
        if 2 * cells.iter().filter(|cell| cell.character.best.is_guard()).count() > cells.len() {
            // Nothing grows from a start or stop pattern, so the rest of it is read now, for the outline's sake.
            let column = known.column + columns;
            let rows = self.frontier.iter().filter(|step| step.to.column == column && step.to.row % 2 == 0);
            let rest: Vec<_> = rows.filter_map(|step| guess(self, step.to.row)).collect();
            cells.extend(self.read_shifted(&rest, columns, offset, from.baseline));
            self.frontier.retain(|step| step.to.column != column);
        }
        for cell in cells {
            if self.lattice.get(cell.place).is_none_or(|earlier| earlier.quality < cell.quality) {
                self.lattice.put(cell);
                self.step_from(&cell);
            }
        }
        true
    }

    fn read_shifted(&mut self, guesses: &[(Place, Span)], columns: i32, offset: Point, baseline: f32) -> Vec<Cell> {
        guesses.iter().map(|&(place, span)| self.read(place, shifted(span, columns, offset), baseline, 3)).collect()
    }

    /// The shift, in modules and rows, under which the guesses look most like characters.
    fn best_offset(&mut self, guesses: &[(Place, Span)], columns: i32) -> Point {
        let templates = self.cache.get(self.optics[slot(guesses[0].0.column)]);
        let (along, down) = if columns.abs() == 1 {
            NEXT_COLUMN_SHIFTS
        } else {
            (FAR_COLUMN_SHIFTS.0 * columns.abs(), FAR_COLUMN_SHIFTS.1)
        };
        let offsets = (-along..=along)
            .flat_map(|x| (-down..=down).map(move |y| Point::new(SHIFT_STEP.x * x as f32, SHIFT_STEP.y * y as f32)));
        let mut best = (Point::default(), f32::MAX);
        for offset in offsets {
            let mut cost = SHIFT_COST.x * offset.x.abs() / columns.abs() as f32 + SHIFT_COST.y * offset.y.abs();
            for (index, &(place, span)) in guesses.iter().enumerate() {
                self.work += 1;
                let profile = self.sampler.profile(&shifted(span, columns, offset)).0;
                cost += (templates.best(&profile, place.cluster()).mismatch + MISMATCH_FLOOR).ln();
                if cost / (index + 1) as f32 > best.1 / guesses.len() as f32 + WELL_BEHIND / (index + 1) as f32 {
                    cost = f32::MAX;
                    break;
                }
            }
            if cost < best.1 {
                best = (offset, cost);
            }
        }
        best.0
    }

    /// Estimates the optics of some columns afresh, unless their mismatch is `tolerable`. Says whether they changed.
    pub fn refit_optics(&mut self, columns: std::ops::Range<i32>, tolerable: f32) -> bool {
        let cells: Vec<&Cell> = self
            .lattice
            .cells
            .iter()
            .filter(|cell| cell.quality > FITTING_QUALITY && columns.contains(&cell.place.column))
            .collect();
        let mismatch = cells.iter().map(|cell| cell.character.best.mismatch).sum::<f32>() / cells.len() as f32;
        if cells.len() < FEWEST_TO_FIT {
            return false;
        }
        let before = self.optics(cells[0].place.column);
        if mismatch < tolerable && before == Optics::SHARP {
            return false;
        }
        let chosen = cells.iter().step_by(cells.len().div_ceil(MOST_TO_FIT));
        let chosen: Vec<_> = chosen
            .map(|cell| (&cell.character.profile, modules(cell.place.cluster(), cell.character.best.value)))
            .collect();
        let after = before.fitted(&chosen);
        self.optics[slot(columns.start)..=slot(columns.end - 1)].fill(after);
        self.work += FITTING_WORK;
        after != before
    }

    /// Reads every character again where its neighbours now say it lies.
    pub fn reread(&mut self) {
        for index in 0..self.lattice.cells.len() {
            let old = self.lattice.cells[index];
            let (place, down) = (old.place, old.character.span.down);
            let span = self.lattice.expected(place, down, self.smoothness(place.column));
            if let Some(span) = span.filter(|_| old.quality > BLANK_QUALITY) {
                let cell = self.read(place, span, old.baseline, 1);
                self.lattice.put(cell);
            }
        }
    }
}

/// Next to a known column only the far end is in doubt.
fn shifted(span: Span, columns: i32, offset: Point) -> Span {
    let by = span.module() * offset.x + span.down * offset.y;
    match columns {
        1 => Span { right: span.right + by, ..span },
        -1 => Span { left: span.left + by, ..span },
        _ => span.moved(by),
    }
}

fn mean_quality(cells: &[Cell]) -> f32 {
    cells.iter().map(|cell| cell.quality.clamp(ENTRY_QUALITIES.0, ENTRY_QUALITIES.1)).sum::<f32>() / cells.len() as f32
}
