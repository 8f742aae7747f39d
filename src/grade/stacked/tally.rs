//! From the lines of a sweep to the matrix, the codeword yield and the codewords' print quality (ISO/IEC 15415, 6).

use super::character::Quality;
use super::stack::Stack;
use super::sweep::{Line, Read};
use crate::grade::grades::UNUSED_ERROR_CORRECTION;
use crate::grade::statistics::{line_through, mean};
use crate::grade::{CodewordState, ErrorBudget};
use crate::symbology::pdf417::{Cluster, Fact, Indicator, Side};

/// With fewer correct codewords than this for each row crossed, the lines are too tilted to measure the yield.
const CODEWORDS_PER_CROSSING: usize = 10;

pub struct Tally<'a> {
    stack: Stack,
    /// The error-corrected matrix.
    truth: &'a [u16],
    pub lines: Vec<Line>,
    /// For each data and check codeword, the value that most lines read.
    matrix: Vec<Option<u16>>,
    /// The best quality of the correct reads in each row and slot, row indicators included.
    best: Vec<Quality>,
    correct: usize,
    qualified: usize,
    crossings: usize,
    scanned_enough: bool,
}

impl<'a> Tally<'a> {
    pub fn of(lines: Vec<Line>, stack: Stack, truth: &'a [u16]) -> Self {
        let best = vec![[0; 3]; stack.shape.rows() * stack.slots()];
        let mut tally = Self {
            stack,
            truth,
            lines: Vec::new(),
            matrix: Vec::new(),
            best,
            correct: 0,
            qualified: 0,
            crossings: 0,
            scanned_enough: false,
        };
        let mut times_read = vec![0u32; truth.len()];
        let mut scans_of_row = vec![0; stack.shape.rows()];
        let mut facts = Vec::new();
        for line in &lines {
            let (qualifies, mut last_row) = (line.qualifies(stack), None);
            for read in line.reads.iter().filter(|read| stack.due(truth, read.row, read.slot) == Some(read.value)) {
                let best = &mut tally.best[read.row * stack.slots() + read.slot];
                *best = std::array::from_fn(|index| best[index].max(read.quality[index]));
                let Some(cell) = stack.cell(read.row, read.slot) else {
                    facts.extend(fact_number(read).filter(|fact| !facts.contains(fact)));
                    continue;
                };
                times_read[cell] += 1;
                if qualifies {
                    tally.correct += 1;
                    tally.crossings += usize::from(last_row.replace(read.row).is_some_and(|last| last != read.row));
                }
            }
            tally.qualified += usize::from(qualifies);
            last_row.into_iter().for_each(|row| scans_of_row[row] += 1);
        }
        // J.2: without its rows, columns and level from the indicators, no matrix can be set up.
        tally.matrix = if facts.len() == 3 { voted(&lines, stack) } else { vec![None; truth.len()] };
        let decodable_rows: Vec<_> = scans_of_row.into_iter().filter(|&scans| scans > 0).collect();
        tally.scanned_enough = tally.possible() >= 10 * truth.len()
            && [decodable_rows.first(), decodable_rows.last()]
                .iter()
                .all(|scans| scans.is_some_and(|&scans| scans >= 3))
            && 10 * times_read.iter().filter(|&&times| times >= 2).count() >= 9 * stack.shape.data_codewords();
        tally.lines = lines;
        tally
    }

    pub fn scanned_enough(&self) -> bool {
        self.scanned_enough
    }

    pub fn codeword_yield(&self) -> f32 {
        (self.correct as f32 / self.possible().max(1) as f32).min(1.0)
    }

    /// If the lines cross too many rows: how far, in rows, the rows lie below them at the first slot, and per slot.
    pub fn misalignment(&self) -> Option<(f32, f32)> {
        if self.correct >= CODEWORDS_PER_CROSSING * self.crossings {
            return None;
        }
        let points: Vec<_> = self.correct_reads().map(|(line, read)| (read.slot as f32, line.offset(read))).collect();
        line_through(&points)
    }

    pub fn print_growth(&self) -> Option<f32> {
        mean(self.correct_reads().map(|(_, read)| read.growth))
    }

    pub fn budget(&self) -> ErrorBudget {
        let count = |state| (0..self.truth.len()).filter(|&cell| self.fault(cell) == Some(state)).count();
        ErrorBudget::new(self.stack.check_codewords(), count(CodewordState::Erased), count(CodewordState::Wrong))
    }

    pub fn fault(&self, cell: usize) -> Option<CodewordState> {
        match self.matrix[cell] {
            None => Some(CodewordState::Erased),
            Some(value) => (value != self.truth[cell]).then_some(CodewordState::Wrong),
        }
    }

    /// A codeword's best grades, capped by the row indicators near it. `None` unless it was read right.
    pub fn quality(&self, cell: usize) -> Option<Quality> {
        let (columns, slots) = (self.stack.shape.columns(), self.stack.slots());
        let (row, slot) = (cell / columns, cell % columns + 1);
        let rows_near = row.saturating_sub(1)..(row + 2).min(self.stack.shape.rows());
        let indicators =
            rows_near.flat_map(|row| [0].into_iter().chain(columns + 1..slots).map(move |slot| row * slots + slot));
        let cap = |index: usize| indicators.clone().map(|indicator| self.best[indicator][index]).max().unwrap_or(0);
        self.fault(cell)
            .is_none()
            .then(|| std::array::from_fn(|index| self.best[row * slots + slot][index].min(cap(index))))
    }

    fn possible(&self) -> usize {
        (self.stack.shape.columns() * self.qualified).saturating_sub(self.crossings)
    }

    fn correct_reads(&self) -> impl Iterator<Item = (&Line, &Read)> {
        let all = self.lines.iter().flat_map(|line| line.reads.iter().map(move |read| (line, read)));
        all.filter(|(_, read)| self.stack.due(self.truth, read.row, read.slot) == Some(read.value))
    }
}

/// Which third of the shape a correct row indicator gives.
fn fact_number(read: &Read) -> Option<std::mem::Discriminant<Fact>> {
    let side = if read.slot == 0 { Side::Left } else { Side::Right };
    Some(std::mem::discriminant(&Indicator::read(read.value, Cluster::of_row(read.row), side)?.fact))
}

/// Fills the matrix (J.4). A line along the border of two rows reads stray codewords, so one read alone is no vote.
fn voted(lines: &[Line], stack: Stack) -> Vec<Option<u16>> {
    let mut votes = vec![Vec::new(); stack.shape.rows() * stack.shape.columns()];
    let has_indicator = |line: &&Line| line.reads.iter().any(|read| stack.cell(read.row, read.slot).is_none());
    for line in lines.iter().filter(has_indicator) {
        for read in line.reads.iter().filter(|read| line.offset(read).abs() < 1.0) {
            stack.cell(read.row, read.slot).into_iter().for_each(|cell| votes[cell].push(read.value));
        }
    }
    let needed = (lines.len() / stack.shape.rows() / 5).max(2);
    let winner = |mut votes: Vec<u16>| {
        votes.sort_unstable();
        let mut counts: Vec<_> = votes.chunk_by(|a, b| a == b).map(|same| (same.len(), same[0])).collect();
        counts.sort_unstable();
        let (count, value) = counts.pop()?;
        (count >= needed && counts.last().is_none_or(|second| second.0 < count)).then_some(value)
    };
    votes.into_iter().map(winner).collect()
}

/// One parameter's grade, eased by error correction: the best level at which the codewords below it could be erased.
pub fn eased(levels: &[Option<u8>], check_codewords: usize) -> u8 {
    let score = |level: u8| {
        let erasures = levels.iter().filter(|own| own.is_none_or(|own| own < level)).count();
        level.min(UNUSED_ERROR_CORRECTION.level(ErrorBudget::new(check_codewords, erasures, 0).unused()))
    };
    (0..=4).map(score).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unused_error_correction_gives_the_worked_figures() {
        for (why, check_codewords, erasures, errors, unused, level) in [
            ("level 3, five erasures", 16, 5, 0, 8.0 / 13.0, 3),
            ("level 3, four errors", 16, 0, 4, 6.0 / 14.0, 2),
            ("level 1 bears no erasure", 4, 1, 0, 0.0, 0),
            ("level 0, whole", 2, 0, 0, 1.0, 4),
            ("level 0, damaged", 2, 1, 0, 0.0, 0),
            ("past repair", 16, 14, 0, 0.0, 0),
        ] {
            let found = ErrorBudget::new(check_codewords, erasures, errors).unused();
            assert!((found - unused).abs() < 1e-6, "{why}: {found}");
            assert_eq!(UNUSED_ERROR_CORRECTION.level(found), level, "{why}");
        }
        let capacities: Vec<_> = (0..=8).map(|level| ErrorBudget::new(2 << level, 0, 0).capacity).collect();
        assert_eq!(capacities, [0, 1, 5, 13, 29, 61, 125, 253, 509]);
    }

    #[test]
    fn error_correction_eases_the_worked_example_to_grade_1() {
        let counts = [(40, Some(4)), (20, Some(3)), (10, Some(2)), (10, Some(1)), (7, Some(0)), (13, None)];
        let levels: Vec<_> = counts.into_iter().flat_map(|(count, level)| vec![level; count]).collect();
        assert_eq!(eased(&levels, 32), 1);
    }

    #[test]
    fn at_level_0_the_worst_codeword_decides() {
        assert_eq!(eased(&[Some(4), Some(2), Some(4)], 2), 2);
    }
}
