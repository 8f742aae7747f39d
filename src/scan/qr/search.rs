//! From the finders in a picture to its symbols.

use super::candidate::Candidate;
use super::corners::Corners;
use super::finder::Finder;
use super::modules::{Codewords, mend, transpose};
use crate::geometry::Quad;
use crate::scan::found::{Found, Structure};
use crate::scan::hint::{Hint, Trouble};
use crate::scan::matrix::{self, Effort, Grid, Reading, Sighting, Unread};
use crate::scan::pyramid::Pyramid;
use crate::scan::reader::Findings;
use crate::scan::trace::{Pen, Stage};
use crate::symbology::qr::{Placement, decode};
use crate::symbology::{ReadOptions, Symbology};

/// Work that leads nowhere is counted in modules sampled. A picture may waste this much on candidates that are surely
/// symbols, about ten of a usual size...
const WORK: usize = 600_000;
/// ...and a share of it on the others.
const WORK_ON_GUESSES: usize = WORK / 12;
/// Each symbol that is read earns this much more.
const WORK_A_SYMBOL: usize = 30_000;
/// The sets of corners that may be looked at in a picture, and how many more for each symbol that is read.
const MOST_GLANCES: usize = 400;
const GLANCES_A_SYMBOL: usize = 40;
/// Or, if that is more, a firm candidate may be sampled this many times over, as a large one needs.
const PASSES: usize = 100;
/// Against promise, in choosing which candidates get further effort.
const A_MISFIT: f32 = 4.0;

pub struct Search<'a> {
    pyramid: Pyramid<'a>,
    finders: &'a [Finder],
    /// For each finder, that it is no part of a symbol that was read.
    free: Vec<bool>,
    /// Candidates that the first effort did not read, each with what came of that.
    unread: Vec<(Candidate, Unread)>,
    wasted: usize,
    glances: usize,
    symbols: usize,
    options: &'a ReadOptions,
    findings: &'a mut Findings,
}

impl<'a> Search<'a> {
    pub fn new(
        pyramid: Pyramid<'a>,
        finders: &'a [Finder],
        options: &'a ReadOptions,
        findings: &'a mut Findings,
    ) -> Self {
        let (free, unread) = (vec![true; finders.len()], Vec::new());
        Self { pyramid, finders, free, unread, wasted: 0, glances: 0, symbols: 0, options, findings }
    }

    pub fn run(mut self) {
        for gather in [Corners::of_three, Corners::of_two, Corners::of_one] {
            let mut waiting = Vec::new();
            for first in 0..self.finders.len() {
                if self.free[first] && self.glances < MOST_GLANCES + GLANCES_A_SYMBOL * self.symbols {
                    let corners = gather(self.finders, first, &self.free);
                    corners.iter().for_each(|corners| self.consider(corners, &mut waiting));
                }
            }
            waiting.sort_by(|a, b| b.promise.total_cmp(&a.promise));
            let first_new = self.unread.len();
            waiting.into_iter().for_each(|candidate| self.try_first(candidate));
            self.try_further(first_new);
        }
        self.give_hints();
    }

    /// A plain symbol is read at once, which takes its finders out of all other candidates.
    fn consider(&mut self, corners: &Corners, waiting: &mut Vec<Candidate>) {
        if self.is_free(corners) && Candidate::may_come_of(self.finders, corners) {
            self.glances += 1;
            for candidate in Candidate::each(self.pyramid, self.finders, corners) {
                if candidate.is_plain() { self.try_first(candidate) } else { waiting.push(candidate) }
            }
        }
    }

    fn is_free(&self, corners: &Corners) -> bool {
        corners.finders.iter().flatten().all(|&finder| self.free[finder])
    }

    fn try_first(&mut self, candidate: Candidate) {
        if let Some(unread) = self.attempt(&candidate, Effort::First) {
            self.unread.push((candidate, unread));
        }
    }

    fn try_further(&mut self, first_new: usize) {
        let mut unread = self.unread[first_new..].to_vec();
        unread.retain(|(candidate, unread)| unread.is_hopeful || candidate.is_beyond_doubt());
        let hope = |(candidate, unread): &(Candidate, Unread)| candidate.promise - A_MISFIT * unread.misfit;
        unread.sort_by(|a, b| hope(b).total_cmp(&hope(a)));
        for (candidate, _) in &unread {
            self.attempt(candidate, Effort::Further);
        }
    }

    /// `None` unless the candidate is still unread. It has taken no work if there was none left for it.
    fn attempt(&mut self, candidate: &Candidate, effort: Effort) -> Option<Unread> {
        self.is_free(&candidate.corners).then_some(())?;
        let work = WORK.max(PASSES * candidate.version.side().pow(2)) + WORK_A_SYMBOL * self.symbols;
        let allowed = if candidate.is_firm() { work } else { WORK_ON_GUESSES };
        if self.wasted >= allowed {
            return Some(Unread::UNTRIED);
        }
        let Candidate { version, ref pins, ref grid, inverted, .. } = *candidate;
        let sighting = Sighting { grid: grid.clone(), pins, fixed: &Placement::of(version).fixed, inverted };
        match matrix::read(self.pyramid, &sighting, effort, |darkness| mend(version, darkness)) {
            Ok(reading) => self.accept(&reading, inverted),
            Err(unread) => {
                self.findings.trace.outline(Stage::Characters, Pen::Doubtful, grid.outline());
                self.wasted += unread.work;
                return Some(unread);
            }
        }
        None
    }

    fn accept(&mut self, reading: &Reading<Codewords>, inverted: bool) {
        let (grid, Codewords { plan, data, transposed }) = (&reading.grid, &reading.mended.value);
        let (mut outline, mut structure) = (grid.outline(), reading.structure());
        if *transposed {
            outline = Quad { top_right: outline.bottom_left, bottom_left: outline.top_right, ..outline };
            structure.modules.dark = transpose(&structure.modules.dark, grid.columns);
            structure.centres = transpose(&structure.centres, grid.columns);
        }
        grid.draw(&mut self.findings.trace);
        self.free.iter_mut().zip(self.finders).for_each(|(free, finder)| *free &= !outline.contains(finder.centre));
        self.symbols += 1;
        match decode(*plan, data, self.options) {
            Ok(decoded) => self.findings.found.push(Found {
                decoded,
                outline,
                module_pixels: grid.module_pixels(),
                inverted,
                mirrored: grid.is_mirrored() != *transposed,
                structure: Structure::Matrix(structure),
            }),
            Err(error) => self.hint(outline, Trouble::Refused(error.message())),
        }
    }

    fn give_hints(&mut self) {
        let mut unread = std::mem::take(&mut self.unread);
        unread.sort_by(|a, b| b.0.promise.total_cmp(&a.0.promise));
        for (candidate, Unread { work, .. }) in unread {
            if !candidate.is_beyond_doubt() || !self.is_free(&candidate.corners) {
                continue;
            }
            candidate.corners.finders.iter().flatten().for_each(|&finder| self.free[finder] = false);
            match work > 0 {
                true => self.hint(candidate.grid.outline(), self.trouble(&candidate.grid, &candidate.corners)),
                false => self.findings.unsearched.push(candidate.grid.outline().centre()),
            }
        }
    }

    fn trouble(&self, grid: &Grid, corners: &Corners) -> Trouble {
        /// In pixels, and as sigma in modules.
        const SMALL: f32 = 2.0;
        const BLURRED: f32 = 0.6;
        let mut blurs = corners.finders.iter().flatten().map(|&finder| self.finders[finder].blur);
        if !grid.outline().corners().iter().all(|&corner| self.pyramid.image.contains(corner)) {
            Trouble::CutOff
        } else if grid.module_pixels() < SMALL {
            Trouble::TooSmall { module_pixels: grid.module_pixels() }
        } else if blurs.any(|blur| blur.x.max(blur.y) > BLURRED) {
            Trouble::Blurred
        } else {
            Trouble::Damaged
        }
    }

    fn hint(&mut self, outline: Quad, trouble: Trouble) {
        self.findings.hints.push(Hint { outline, family: Some(Symbology::Qr), trouble });
    }
}
