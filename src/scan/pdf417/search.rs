//! Goes through the spots of one picture, the likeliest first.

use super::area::Area;
use super::attempt::{Attempt, Outcome};
use super::budget::Budget;
use super::columns::Borders;
use super::lattice::Lattice;
use super::patch::{Patch, Texture};
use super::pool::Pool;
use super::seed::{self, Effort, Seed};
use super::templates::TemplateCache;
use crate::geometry::{Point, Quad};
use crate::scan::locate::{Region, Regions, Spot};
use crate::scan::pyramid::Pyramid;
use crate::scan::reader::Findings;
use crate::scan::trace::{Pen, Stage};
use crate::symbology::ReadOptions;

/// Examining a patch takes as long as comparing this many characters.
const PATCH_WORK: usize = 30;
/// So many of the most promising patches are examined even if their levels look like a grain, as those of a symbol
/// that is both faint and blurred do.
const PATCHES_OF_ANY_TONES: usize = 4;
/// Weak spots are for pictures that would otherwise give nothing. Once any symbol is read, so many fewer are examined.
const PATCHES_OF_A_FIND: usize = 9;
/// Another seed may fare better in a symbol that was not read, but not many more.
const MOST_FAILURES: usize = 3;
/// Where rows seem this many times as tall as usual, or none are seen, too few fit into a patch...
const TOO_TALL: f32 = 1.4;
/// ...so it is stretched by this much.
const TALL: f32 = 4.0;
/// Borders weaker than this come about by chance.
const WEAKEST_BORDERS: f32 = 0.9;
/// A taller patch can show more only if the spot's texture may go on, or is this many times as high as the usual one.
const BEYOND_THE_PATCH: f32 = 1.1;
/// Stage pictures draw a character of less quality as bad.
const DOUBTFUL: f32 = 0.3;
/// A linear symbol has more coherence than this. PDF417 has it only in its start and stop, or with tall rows.
const PLAIN_BARS: f32 = 0.85;

/// What a patch has shown.
#[derive(PartialEq)]
enum Seen {
    /// It was tall enough to show rows, if there are any.
    Enough,
    TallRows,
    Stripes,
}

/// What is kept from frame to frame.
#[derive(Default)]
pub struct Reader {
    cache: TemplateCache,
    lattice: Lattice,
    pub pool: Pool,
    /// Where symbols were in the last frame.
    pub tracked: Vec<Spot>,
}

pub struct Search<'a> {
    reader: &'a mut Reader,
    pyramid: Pyramid<'a>,
    /// Empty unless another reader has asked for them.
    regions: &'a Regions,
    /// Those of them in which a patch has shown bars and no rows, each with the scale of that patch's spot.
    plain_bars: Vec<(Quad, f32)>,
    options: &'a ReadOptions,
    findings: &'a mut Findings,
    patches: Vec<Patch>,
    /// Spots that were passed over because a patch lay there already.
    repeats: Vec<Spot>,
    done: Vec<Area>,
    failed: Vec<Area>,
    /// Borders that were passed over or only glanced at.
    doubts: Vec<(Spot, Borders)>,
    budget: Budget,
    /// How many symbols other readers had found.
    earlier: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        reader: &'a mut Reader,
        pyramid: Pyramid<'a>,
        regions: &'a Regions,
        options: &'a ReadOptions,
        findings: &'a mut Findings,
    ) -> Self {
        Self {
            reader,
            pyramid,
            regions,
            plain_bars: Vec::new(),
            options,
            earlier: findings.found.len(),
            findings,
            patches: Vec::new(),
            repeats: Vec::new(),
            done: Vec::new(),
            failed: Vec::new(),
            doubts: Vec::new(),
            budget: Budget::for_pixels(pyramid.image.pixels().len()),
        }
    }

    pub fn visit(&mut self, spot: &Spot) {
        if self.budget.misses(spot) && !self.patches.iter().any(|earlier| earlier.stands_for(spot)) {
            return self.findings.unsearched.push(spot.centre);
        }
        if !self.budget.lasts_for(spot, self.patches_used()) || self.is_needless(spot) {
            return;
        }
        if self.patches.iter().any(|earlier| earlier.stands_for(spot)) {
            return self.repeats.push(*spot);
        }
        self.budget.spend(1);
        match Patch::at(self.pyramid, spot) {
            Some(patch) if self.patches.iter().any(|earlier| earlier.repeats(&patch)) => self.repeats.push(*spot),
            Some(patch) if self.deserves_a_look(&patch) => self.probe(spot, patch),
            Some(patch) => self.patches.push(patch),
            None => {}
        }
    }

    /// Tries these spots too if a plain picture gave nothing, and goes back to the best of what was passed over.
    pub fn retry(&mut self, spots: &[Spot]) {
        let (repeats, spare) = (std::mem::take(&mut self.repeats), self.budget.spare_patches(self.patches_used()));
        let spread = repeats.iter().step_by(repeats.len() / spare.max(1) + 1).take(spare);
        for spot in spots.iter().take(spare).chain(spread) {
            if self.done.is_empty()
                && !self.is_needless(spot)
                && let Some(patch) = Patch::at(self.pyramid, spot)
            {
                self.probe(spot, patch);
            }
        }
        let mut doubts = std::mem::take(&mut self.doubts);
        doubts.sort_by(|a, b| b.1.promise().total_cmp(&a.1.promise()));
        let anyway = if self.done.is_empty() { self.budget.retries() + spare } else { 0 };
        for (rank, (spot, borders)) in doubts.iter().enumerate() {
            if rank < anyway || self.budget.expects(borders) {
                self.try_borders(spot, borders, Effort::Thorough);
            }
        }
    }

    fn patches_used(&self) -> usize {
        self.patches.len() + if self.findings.found.is_empty() { 0 } else { PATCHES_OF_A_FIND }
    }

    /// A symbol that is both faint and blurred may have company.
    fn deserves_a_look(&self, patch: &Patch) -> bool {
        patch.is_two_toned || self.patches.len() < PATCHES_OF_ANY_TONES || !self.done.is_empty()
    }

    /// Rows may show at a finer scale than that of the bars.
    fn is_needless(&self, spot: &Spot) -> bool {
        let holds = |(bars, scale): &(Quad, f32)| *scale <= spot.scale && bars.contains(spot.centre);
        self.is_settled(spot.centre) || self.plain_bars.iter().any(holds)
    }

    fn is_settled(&self, point: Point) -> bool {
        self.done.iter().any(|area| area.contains(point))
            || self.findings.found[..self.earlier].iter().any(|symbol| symbol.outline.contains(point))
            || self.failed.iter().filter(|area| area.contains(point)).count() >= MOST_FAILURES
    }

    fn probe(&mut self, spot: &Spot, patch: Patch) {
        self.patches.push(patch);
        let goes_beyond = spot.may_go_on() || spot.half_height > BEYOND_THE_PATCH * patch.half_height();
        let seen = self.examine(spot, &patch);
        if seen != Seen::Enough && goes_beyond {
            self.examine(spot, &patch.with_tall_rows(TALL));
        }
        if seen == Seen::Stripes {
            let holds = |region: &&Region| region.coherence > PLAIN_BARS && region.outline().contains(spot.centre);
            self.plain_bars.extend(self.regions.all().iter().find(holds).map(|region| (region.outline(), spot.scale)));
        }
    }

    fn examine(&mut self, spot: &Spot, patch: &Patch) -> Seen {
        self.budget.spend(PATCH_WORK);
        self.findings.trace.outline(Stage::Probes, Pen::Neutral, patch.outline());
        let Texture::Columns(choices) = patch.texture(self.pyramid) else { return Seen::Stripes };
        let is_tall_enough = choices.iter().all(|borders| borders.tallness < TOO_TALL);
        for borders in choices.into_iter().filter(|borders| borders.strength > WEAKEST_BORDERS) {
            if borders.are_distinct() && self.try_borders(spot, &borders, Effort::Quick) {
                return Seen::Enough;
            }
            self.doubts.push((*spot, borders));
        }
        if is_tall_enough { Seen::Enough } else { Seen::TallRows }
    }

    /// Says whether there is no more to be done with them.
    fn try_borders(&mut self, spot: &Spot, borders: &Borders, effort: Effort) -> bool {
        if (self.budget.is_spent() && matches!(effort, Effort::Thorough)) || self.is_settled(borders.middle()) {
            return true;
        }
        let (seed, work) = seed::between(self.pyramid, borders, effort, &mut self.reader.cache);
        self.budget.spend(work);
        self.trace_borders(borders, seed.is_some());
        let settled = self.done.len();
        let in_symbol = seed.is_some_and(|seed| self.grow(spot, &seed));
        if self.done.len() > settled {
            self.budget.expect_more_like(spot, borders);
        }
        in_symbol
    }

    /// Says whether the seed lay in a symbol.
    fn grow(&mut self, spot: &Spot, seed: &Seed) -> bool {
        let middle = seed.span.centre() + seed.span.down * (seed.rows / 2) as f32;
        if self.is_settled(middle) {
            return true;
        }
        let Reader { cache, lattice, pool, .. } = self.reader;
        let (outcome, work) =
            Attempt { image: self.pyramid.image, options: self.options, lattice, cache, pool }.run(seed);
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
                self.budget.spend(work);
                let is_new = |centre: Point| !self.findings.hints.iter().any(|hint| hint.outline.contains(centre));
                if let Some(hint) = hint.filter(|hint| is_new(hint.outline.centre())) {
                    self.reader.tracked.push(Spot { centre: middle, ..*spot });
                    self.findings.hints.push(hint);
                }
                self.failed.push(area);
            }
            Outcome::NoSymbol => {
                self.budget.spend(work);
                return false;
            }
        }
        true
    }

    fn trace_borders(&mut self, borders: &Borders, seeded: bool) {
        let tone = if seeded { Pen::Good } else { Pen::Bad };
        for border in &borders.each {
            let reach = border.along * (borders.module() * borders.height / 2.0);
            self.findings.trace.line(Stage::Probes, tone, border.point - reach, border.point + reach);
        }
    }

    fn trace_lattice(&mut self) {
        for cell in &self.reader.lattice.cells {
            let tone = match cell.quality {
                _ if cell.is_good() => Pen::Good,
                DOUBTFUL.. => Pen::Doubtful,
                _ => Pen::Bad,
            };
            let span = cell.character.span;
            self.findings.trace.line(Stage::Characters, tone, span.left + span.module(), span.right - span.module());
        }
    }
}
