//! Spreads from a seed over the whole symbol, the surest characters first, and so round whatever is damaged.

use std::collections::BinaryHeap;

use super::character::{Span, Surface};
use super::codebook::{Library, Match, modules};
use super::lattice::{COLUMN_REACH, Cell, GOOD, Lattice, Place};
use super::optics::Optics;
use super::seed::Seed;
use crate::geometry::Point;

/// A character with less than this share of its neighbour's contrast is blank paper.
const BLANK: f32 = 0.12;
const MOST_TRIES: u8 = 2;
/// Rows read together when entering a new column, since one alone may fit by chance.
const ENTRY_ROWS: [i32; 4] = [0, -1, 1, 2];
/// Characters on which the optics are estimated.
const SPECIMENS: usize = 24;
/// In characters read: what may be spent on any seed, what each sure character earns, and several times what the
/// largest symbol takes. A sure character of a real symbol costs about 7, and a chance one in a woven cloth 300.
const FREE_WORK: usize = 2500;
const WORK_A_CHARACTER: f32 = 60.0;
const MOST_WORK: usize = 30_000;
const COLUMN_SLOTS: usize = 2 * COLUMN_REACH as usize + 1;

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
    library: &'a mut Library,
    surface: Surface<'a>,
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
    pub fn new(seed: &Seed<'a>, lattice: &'a mut Lattice, library: &'a mut Library) -> Self {
        lattice.clear();
        let optics = [seed.optics; COLUMN_SLOTS];
        let (steps, frontier) = (BinaryHeap::new(), Vec::new());
        let mut growth = Self { lattice, library, surface: seed.surface, optics, steps, frontier, work: 0 };
        for row in 0..seed.rows {
            let place = Place { column: 0, row: (seed.cluster.index() + row) as i32 };
            let cell = growth.read(place, seed.span.moved(seed.span.down * row as f32), seed.stranger, 2);
            growth.lattice.put(cell);
        }
        growth.restart();
        growth.follow_columns(1);
        for _ in 0..3 {
            if !growth.refocus(-COLUMN_REACH..COLUMN_REACH + 1, 0.04) {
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
            && self.work > MOST_WORK.min(FREE_WORK + (WORK_A_CHARACTER * self.lattice.harvest()) as usize)
    }

    /// In a blurred picture each measurement is poor, so more of them are averaged.
    fn smoothness(&self, column: i32) -> f32 {
        (7.0 * self.optics(column).softness()).clamp(3.0, 6.0)
    }

    fn read(&mut self, place: Place, span: Span, stranger: f32, steps: usize) -> Cell {
        self.work += 2 * steps;
        let book = self.library.book(self.optics[slot(place.column)]);
        Cell::new(place, self.surface.read(book, span, place.cluster(), steps), stranger)
    }

    /// Goes as far as it can. With `thorough` it crosses wider gaps, and whole columns that cannot be read.
    pub fn spread(&mut self, thorough: bool) {
        self.restart();
        let mut failures = [0u8; COLUMN_SLOTS];
        loop {
            self.follow_columns(if thorough { 6 } else { 2 });
            let lattice = &*self.lattice;
            self.frontier.retain(|step| {
                failures[slot(step.to.column)] < if thorough { 3 } else { 2 }
                    && lattice.get(step.to).is_none_or(|cell| !cell.is_good())
            });
            let support = |step: &Step| {
                let cells = ENTRY_ROWS.iter().filter_map(|&rows| lattice.get(step.from.moved(0, rows)));
                (cells.map(|cell| cell.quality.min(3.0)).sum::<f32>() * 100.0) as i32
            };
            let Some(step) = self.frontier.iter().copied().max_by_key(support) else { return };
            if self.is_hopeless() {
                return;
            }
            let way = step.to.column - step.from.column;
            let farthest = if thorough && failures[slot(step.to.column)] < 2 { 3 } else { 1 };
            if !(1..=farthest).any(|columns| self.enter(step.from, way * columns)) {
                failures[slot(step.to.column)] += 1;
            }
            self.frontier.retain(|other| other.to.column != step.to.column || (other.to.row - step.to.row).abs() > 3);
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
            let (to, priority) = (cell.place.moved(columns, rows), (cell.quality.min(2.5) * 100.0) as i32);
            if to.is_possible() && self.lattice.get(to).is_none_or(|cell| !cell.is_good()) {
                self.steps.push(Step { priority: priority - 150 * columns.abs(), to, from: cell.place, misses: 0 });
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
            // Under blur some wrong pattern always fits a little to one side, and must not be chased.
            let steps = if self.optics(step.to.column).softness() > 0.6 { 1 } else { 2 };
            let mut cell = self.read(step.to, span, from.stranger, steps);
            let blank = cell.character.contrast < BLANK * from.character.contrast;
            if blank {
                (cell.quality, cell.character.best) = (-3.0, Match::NONE);
            }
            let best = self.lattice.get(step.to).filter(|_| quality > cell.quality).unwrap_or(&cell);
            self.lattice.put(Cell { tries: tries + 1, ..*best });
            self.step_from(&cell);
            let onwards = step.to.moved(0, (step.to.row - step.from.row).signum());
            if !cell.is_good() && !sideways && step.misses < most_misses && onwards.is_possible() {
                self.steps.push(Step { priority: step.priority - 300, to: onwards, misses: step.misses + 1, ..step });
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
        guesses.retain(|(_, span)| self.surface.profile(span).1 > BLANK * from.character.contrast);
        if guesses.len() < 2 {
            return false;
        }
        let mut offset = Point::default();
        let mut cells = self.read_shifted(&guesses, columns, offset, from.stranger);
        if mean_quality(&cells) < 1.6 {
            let better = self.best_offset(&guesses, columns);
            let others = self.read_shifted(&guesses, columns, better, from.stranger);
            if mean_quality(&others) > mean_quality(&cells) {
                (offset, cells) = (better, others);
            }
        }
        if mean_quality(&cells) < if columns.abs() == 1 { 0.6 } else { 1.0 } {
            return false;
        }
        if 2 * cells.iter().filter(|cell| cell.character.best.is_guard()).count() > cells.len() {
            // Nothing grows from a start or stop pattern, so the rest of it is read now, for the outline's sake.
            let column = known.column + columns;
            let rows = self.frontier.iter().filter(|step| step.to.column == column && step.to.row % 2 == 0);
            let rest: Vec<_> = rows.filter_map(|step| guess(self, step.to.row)).collect();
            cells.extend(self.read_shifted(&rest, columns, offset, from.stranger));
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

    fn read_shifted(&mut self, guesses: &[(Place, Span)], columns: i32, offset: Point, stranger: f32) -> Vec<Cell> {
        guesses.iter().map(|&(place, span)| self.read(place, shifted(span, columns, offset), stranger, 3)).collect()
    }

    /// The shift, in modules and rows, under which the guesses look most like characters.
    fn best_offset(&mut self, guesses: &[(Place, Span)], columns: i32) -> Point {
        let book = self.library.book(self.optics[slot(guesses[0].0.column)]);
        let (along, down) = if columns.abs() == 1 { (5, 1) } else { (4 * columns.abs(), 2) };
        let offsets =
            (-along..=along).flat_map(|x| (-down..=down).map(move |y| Point::new(0.6 * x as f32, 0.5 * y as f32)));
        let mut best = (Point::default(), f32::MAX);
        for offset in offsets {
            let mut cost = 0.1 * offset.x.abs() / columns.abs() as f32 + 0.4 * offset.y.abs();
            for (index, &(place, span)) in guesses.iter().enumerate() {
                self.work += 1;
                let profile = self.surface.profile(&shifted(span, columns, offset)).0;
                cost += (book.best(&profile, place.cluster()).misfit + 0.01).ln();
                // Not worth finishing once it is well behind.
                if cost / (index + 1) as f32 > best.1 / guesses.len() as f32 + 0.9 / (index + 1) as f32 {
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

    /// Estimates the optics of some columns afresh, unless their misfit is `tolerable`. Says whether they changed.
    pub fn refocus(&mut self, columns: std::ops::Range<i32>, tolerable: f32) -> bool {
        let cells: Vec<&Cell> = self
            .lattice
            .cells
            .iter()
            .filter(|cell| cell.quality > 0.4 && columns.contains(&cell.place.column))
            .collect();
        let misfit = cells.iter().map(|cell| cell.character.best.misfit).sum::<f32>() / cells.len() as f32;
        if cells.len() < 3 {
            return false;
        }
        let before = self.optics(cells[0].place.column);
        if misfit < tolerable && before == Optics::SHARP {
            return false;
        }
        let specimens = cells.iter().step_by(cells.len().div_ceil(SPECIMENS));
        let specimens: Vec<_> = specimens
            .map(|cell| (&cell.character.profile, modules(cell.place.cluster(), cell.character.best.value)))
            .collect();
        let after = before.fitted(&specimens);
        self.optics[slot(columns.start)..=slot(columns.end - 1)].fill(after);
        self.work += 100;
        after != before
    }

    /// Reads every character again where its neighbours now say it lies.
    pub fn reread(&mut self) {
        for index in 0..self.lattice.cells.len() {
            let old = self.lattice.cells[index];
            let (place, down) = (old.place, old.character.span.down);
            let span = self.lattice.expected(place, down, self.smoothness(place.column));
            if let Some(span) = span.filter(|_| old.quality > -3.0) {
                self.lattice.cells[index] = self.read(place, span, old.stranger, 1);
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
    cells.iter().map(|cell| cell.quality.clamp(-0.5, 2.5)).sum::<f32>() / cells.len() as f32
}
