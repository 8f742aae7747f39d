//! Goes through the spots of one picture, with a bound on the work that leads nowhere.

use super::Reader;
use super::area::Area;
use super::attempt::{Attempt, Outcome};
use super::columns::{Borders, Patch, Texture};
use super::optics::MODULES;
use super::seed::{self, Effort, Seed};
use crate::geometry::Point;
use crate::scan::locate::Spot;
use crate::scan::pyramid::Pyramid;
use crate::scan::scanner::Findings;
use crate::scan::trace::{Stage, Tone};
use crate::symbology::ReadOptions;

/// Work is counted in characters compared with a cluster. This much may be wasted on any picture, and this much more
/// for each megapixel.
const PATIENCE: f32 = 12_000.0;
const PATIENCE_A_MEGAPIXEL: f32 = 8_000.0;
const PATCH_WORK: usize = 40;
/// How many doubtful places get a second look, and for how many more pixels one more does.
const SECOND_LOOKS: usize = 6;
const PIXELS_A_SECOND_LOOK: usize = 250_000;
/// Another seed may fare better in a symbol that was not read, but not many more.
const MOST_FAILURES: usize = 2;
/// How much taller than usual the rows are taken to be where none were seen.
const TALL: f32 = 3.0;
/// Borders weaker than this come about by chance.
const WEAKEST_BORDERS: f32 = 0.9;

pub struct Search<'a> {
    reader: &'a mut Reader,
    pyramid: Pyramid<'a>,
    options: &'a ReadOptions,
    findings: &'a mut Findings,
    patches: Vec<Patch>,
    done: Vec<Area>,
    failed: Vec<Area>,
    /// Borders that were passed over or only glanced at.
    doubts: Vec<(Spot, Borders)>,
    patience: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        reader: &'a mut Reader,
        pyramid: Pyramid<'a>,
        options: &'a ReadOptions,
        findings: &'a mut Findings,
    ) -> Self {
        let patience = (PATIENCE + PATIENCE_A_MEGAPIXEL * pyramid.image.pixels().len() as f32 / 1e6) as usize;
        Self {
            reader,
            pyramid,
            options,
            findings,
            patches: Vec::new(),
            done: Vec::new(),
            failed: Vec::new(),
            doubts: Vec::new(),
            patience,
        }
    }

    pub fn visit(&mut self, spot: &Spot) {
        if self.patience == 0 || self.is_settled(spot.centre) {
            return;
        }
        self.spend(1);
        let Some(patch) = Patch::at(self.pyramid, spot) else { return };
        if self.patches.iter().any(|earlier| earlier.repeats(&patch)) {
            return;
        }
        self.patches.push(patch);
        if !self.examine(spot, &patch) && spot.half_height > 1.2 * patch.half_height() {
            self.examine(spot, &Patch { line_step: patch.line_step * TALL, tallness: TALL, ..patch });
        }
    }

    /// If nothing was read, tries these spots too and goes back to what was passed over.
    pub fn insist(&mut self, spots: &[Spot]) {
        for spot in spots {
            if self.done.is_empty() {
                self.patches.clear();
                self.visit(spot);
            }
        }
        if !self.done.is_empty() {
            return;
        }
        let mut doubts = std::mem::take(&mut self.doubts);
        doubts.sort_by(|a, b| b.1.promise().total_cmp(&a.1.promise()));
        for (spot, borders) in
            doubts.iter().take(SECOND_LOOKS + self.pyramid.image.pixels().len() / PIXELS_A_SECOND_LOOK)
        {
            self.try_borders(spot, borders, Effort::Thorough);
        }
    }

    fn is_settled(&self, point: Point) -> bool {
        self.done.iter().any(|area| area.contains(point))
            || self.failed.iter().filter(|area| area.contains(point)).count() >= MOST_FAILURES
    }

    fn spend(&mut self, work: usize) {
        self.patience = self.patience.saturating_sub(work);
    }

    /// Says whether the patch was tall enough to show rows.
    fn examine(&mut self, spot: &Spot, patch: &Patch) -> bool {
        self.spend(PATCH_WORK);
        self.findings.trace.outline(Stage::Probes, Tone::Neutral, patch.outline());
        let Texture::Columns(choices) = patch.texture(self.pyramid) else { return false };
        for borders in choices.into_iter().filter(|borders| borders.strength > WEAKEST_BORDERS) {
            if borders.are_distinct() && self.try_borders(spot, &borders, Effort::Brisk) {
                break;
            }
            self.doubts.push((*spot, borders));
        }
        true
    }

    /// Says whether there is no more to be done with them.
    fn try_borders(&mut self, spot: &Spot, borders: &Borders, effort: Effort) -> bool {
        if self.patience == 0 || self.is_settled(borders.middle()) {
            return true;
        }
        let (seed, work) = seed::between(self.pyramid, borders, effort, &mut self.reader.library);
        self.spend(work);
        self.trace_borders(borders, seed.is_some());
        seed.is_some_and(|seed| self.grow(spot, &seed))
    }

    /// Says whether the seed lay in a symbol.
    fn grow(&mut self, spot: &Spot, seed: &Seed) -> bool {
        let middle = seed.span.centre() + seed.span.down * (seed.rows / 2) as f32;
        if self.is_settled(middle) {
            return true;
        }
        let Reader { library, lattice, pool, .. } = self.reader;
        let (outcome, work) =
            Attempt { image: self.pyramid.image, options: self.options, lattice, library, pool }.run(seed);
        self.trace_lattice();
        match outcome {
            Outcome::Read(found, area) => {
                self.reader.tracked.push(Spot { centre: found.outline.centre(), ..*spot });
                if !self.findings.found.iter().any(|earlier| earlier.is_same_as(&found)) {
                    self.findings.found.push(*found);
                }
                self.done.push(area);
            }
            Outcome::Refused(hint, area) => {
                self.findings.hints.push(hint);
                self.done.push(area);
            }
            Outcome::Unread(hint, area) => {
                self.spend(work);
                let is_new = |centre: Point| !self.findings.hints.iter().any(|hint| hint.outline.contains(centre));
                if let Some(hint) = hint.filter(|hint| is_new(hint.outline.centre())) {
                    self.reader.tracked.push(Spot { centre: middle, ..*spot });
                    self.findings.hints.push(hint);
                }
                self.failed.push(area);
            }
            Outcome::NoSymbol => {
                self.spend(work);
                return false;
            }
        }
        true
    }

    fn trace_borders(&mut self, borders: &Borders, seeded: bool) {
        let module = borders.points[0].distance(borders.points[1]) / MODULES as f32;
        let (reach, tone) =
            (borders.along * (module * borders.height / 2.0), if seeded { Tone::Good } else { Tone::Bad });
        for &point in &borders.points {
            self.findings.trace.line(Stage::Probes, tone, point - reach, point + reach);
        }
    }

    fn trace_lattice(&mut self) {
        for cell in &self.reader.lattice.cells {
            let tone = match cell.quality {
                _ if cell.is_good() => Tone::Good,
                0.3.. => Tone::Doubtful,
                _ => Tone::Bad,
            };
            let span = cell.character.span;
            self.findings.trace.line(Stage::Characters, tone, span.left + span.module(), span.right - span.module());
        }
    }
}
