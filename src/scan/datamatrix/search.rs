//! Goes from each patch to a symbol's border, by its lattice or by its outline.

use super::budget::{BLOB, Budget, CHARTED_MODULES, PROBE, TIMING};
use super::chart::{Chart, Mark, Samples};
use super::finder::{Border, Sums};
use super::lattice::{FURTHEST, Lattice};
use super::outline::Ruling;
use super::probe::{Steps, probe};
use super::reading::Lead;
use super::sides::Sides;
use super::{artwork, blob};
use crate::geometry::{Point, Quad};
use crate::scan::hint::Hint;
use crate::scan::locate::{Extent, Patch};
use crate::scan::pyramid::Pyramid;
use crate::scan::reader::Findings;
use crate::scan::sampler::LayerSampler;
use crate::scan::trace::{Pen, Stage};
use crate::symbology::{Family, ReadOptions, Symbology};

/// A bold symbol that is seen squarely has more promise than the first and less coherence than the second.
const PLAIN_PROMISE: f32 = 7.0;
const PLAIN_COHERENCE: f32 = 0.25;
/// Further windows for a patch, in pixels of its layer.
const ASIDE: [(f32, f32); 4] = [(-5.0, -2.0), (5.0, 2.0), (2.0, -5.0), (-2.0, 5.0)];
/// Symbols in one picture tend to look alike. Once one is read, patches with this share of the best promise are
/// retried...
const LIKENESS: f32 = 0.4;
/// ...and those with this share are not passed over in silence when the budget ends.
const CLOSE_LIKENESS: f32 = 0.8;
/// Lattices are followed in the smallest layer whose modules have this many pixels.
const LATTICE_PIXELS: f32 = 3.0;
/// A lattice is searched for a border when it has grown this many cells each way, so that a sheet of symbols on one
/// lattice is not followed to its end for each of them.
const REACHES: [i32; 3] = [8, 16, FURTHEST];
/// An outline gives a hint if it keeps time this much better than chance, and its blurred border is this significant.
const FIRM_LEAD: f32 = 0.3;
const FIRM_SIGNIFICANCE: f32 = 0.3;
/// Tried on one chart.
const MOST_BORDERS: usize = 2;
/// From these on, every way of fitting a grid is tried.
const LIKELY_SIGNIFICANCE: f32 = 2.1;
const LIKELY_LEAD: f32 = 0.05;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Seen {
    Nothing,
    Border,
    Symbol,
}

pub struct Search<'a> {
    pyramid: Pyramid<'a>,
    options: &'a ReadOptions,
    findings: &'a mut Findings,
    budget: Budget,
    /// To be visited before the locator's next patch.
    waiting: Vec<Patch>,
}

impl<'a> Search<'a> {
    pub fn new(pyramid: Pyramid<'a>, options: &'a ReadOptions, findings: &'a mut Findings) -> Self {
        Self {
            pyramid,
            options,
            findings,
            waiting: Vec::new(),
            budget: Budget::for_megapixels(pyramid.image.pixels().len() as f32 / 1e6),
        }
    }

    /// Reads artwork, and the most promising patch if it is unlike any other kind of symbol.
    pub fn glance(&mut self, patches: &[Patch]) {
        self.as_artwork();
        if let Some(best) = patches.first().filter(|best| is_plain(best)) {
            self.visit_with_neighbours(*best, best);
        }
    }

    fn visit_with_neighbours(&mut self, patch: Patch, best: &Patch) {
        self.waiting.push(patch);
        while let Some(patch) = self.waiting.pop() {
            if !self.is_read(patch.centre) && self.budget.lasts_for(&patch, best, self.pyramid.layer(patch.scale)) {
                self.visit(&patch, true);
            }
        }
    }

    fn symbols(&self) -> usize {
        self.findings.found.iter().filter(|symbol| symbol.decoded.symbology.family() == Family::DataMatrix).count()
    }

    /// Goes on from the glance. The patches come with the most promising first.
    pub fn run(&mut self, patches: &[Patch]) {
        (0..self.symbols()).for_each(|_| self.budget.reward(0));
        let Some(best) = patches.first() else { return };
        patches[usize::from(is_plain(best))..].iter().for_each(|&patch| self.visit_with_neighbours(patch, best));
        let has_read = self.symbols() > 0;
        let worth_retrying = if has_read { patches.len() } else { usize::from(best.extent == Extent::Broad) };
        let is_like_best = |patch: &&Patch| patch.promise >= LIKENESS * best.promise;
        patches.iter().take(worth_retrying).take_while(is_like_best).for_each(|patch| self.retry(patch, best));
        if has_read && self.budget.is_spent() {
            let likely = patches.iter().take_while(|patch| patch.promise >= CLOSE_LIKENESS * best.promise);
            let left: Vec<Point> = likely.map(|patch| patch.centre).filter(|&place| !self.is_read(place)).collect();
            self.findings.unsearched.extend(left);
        }
    }

    /// A window is small, and chance may hide the lattice in one.
    fn retry(&mut self, patch: &Patch, best: &Patch) {
        for (x, y) in ASIDE {
            let beside = Patch { centre: patch.centre + Point::new(x, y) * patch.scale, ..*patch };
            let is_new = !self.is_read(patch.centre) && !self.is_read(beside.centre);
            if is_new && self.budget.lasts_for(patch, best, self.pyramid.layer(patch.scale)) {
                self.visit(&beside, false);
            }
        }
    }

    fn visit(&mut self, patch: &Patch, tries_outline: bool) {
        let (spent, found) = (self.budget.spent(), self.findings.found.len());
        // A symbol is densest in the layer where its modules are almost too fine to follow.
        let spacings = if patch.scale > 1.0 { [patch.scale / 2.0, patch.scale] } else { [1.0, 0.5] };
        let _ = spacings.into_iter().any(|spacing| self.by_lattice(patch, spacing))
            || tries_outline && [false, true].into_iter().any(|inverted| self.by_outline(patch, inverted).is_some());
        if self.findings.found.len() > found {
            self.budget.reward(self.budget.spent() - spent);
        }
    }

    fn is_read(&self, place: Point) -> bool {
        self.findings.found.iter().any(|symbol| symbol.outline.contains(place))
    }

    fn by_lattice(&mut self, patch: &Patch, spacing: f32) -> bool {
        let sampler = LayerSampler::new(self.pyramid.layer(spacing));
        self.budget.spend(PROBE);
        let all = probe(&sampler, patch.centre, spacing);
        all.into_iter().any(|steps| self.grow(sampler, patch.centre, steps, patch.scale) == Some(true))
    }

    /// Whether a symbol was read. `None` if there is no such lattice. `scale` is the patch's.
    fn grow(&mut self, sampler: LayerSampler, start: Point, steps: Steps, scale: f32) -> Option<bool> {
        let mut lattice = Lattice::new(sampler, start, steps);
        let is_read = lattice.is_borne_out().then(|| self.follow(&mut lattice, scale));
        self.budget.spend(lattice.cells_measured);
        is_read
    }

    fn follow(&mut self, lattice: &mut Lattice, scale: f32) -> bool {
        for reach in REACHES {
            let goes_on = lattice.grow(reach) && reach < FURTHEST && !lattice.may_be_a_screen();
            if self.findings.trace.is_recording() {
                lattice.cell_outlines().for_each(|cell| self.findings.trace.outline(Stage::Probes, Pen::Neutral, cell));
            }
            if !lattice.is_compact() {
                break;
            }
            let known = self.findings.found.len();
            match self.on_lattice(lattice, goes_on) {
                Seen::Symbol => {
                    let new = self.findings.found[known..].iter().filter(|_| goes_on);
                    self.waiting.extend(
                        new.flat_map(|symbol| neighbours(symbol.outline, scale))
                            .filter(|patch| lattice.sampler.contains(patch.centre)),
                    );
                    return true;
                }
                // A large symbol is made of regions, each with its border.
                seen if goes_on && (seen == Seen::Border || lattice.is_a_strip()) => {}
                _ => {
                    self.budget.note_failure(lattice.outline(), scale);
                    break;
                }
            }
        }
        false
    }

    fn on_lattice(&mut self, lattice: &Lattice, goes_on: bool) -> Seen {
        let mut seen = Seen::Nothing;
        for shift in lattice.shifts() {
            let picture_from_lattice = &|module: Point| lattice.at(module + shift);
            let samples = Samples::new(&lattice.sampler, &lattice.cells, picture_from_lattice);
            if lattice.may_be_a_screen() && samples.are_all_alike() {
                break;
            }
            for &mark in lattice.marks() {
                let chart = samples.chart(mark);
                self.budget.spend(chart.darkness.len() / CHARTED_MODULES);
                if samples.show_data(&chart) {
                    seen = seen.max(self.on_chart(&chart, picture_from_lattice, goes_on));
                }
                if seen == Seen::Symbol {
                    return seen;
                }
            }
        }
        seen
    }

    /// While the lattice goes on, only a whole border is tried, and none gives a hint.
    fn on_chart(&mut self, chart: &Chart, picture_from_lattice: &dyn Fn(Point) -> Point, goes_on: bool) -> Seen {
        let borders = Sums::new(chart).search();
        let is_read = |&border: &Border| {
            let (darkness, is_likely) =
                (border.darkness(chart), border.significance() >= LIKELY_SIGNIFICANCE && !goes_on);
            let lead = Lead { border, darkness, picture_from_lattice, is_outline: false, is_likely };
            self.read(&lead, border.is_whole() && is_likely)
        };
        match borders.iter().filter(|border| !goes_on || border.is_whole()).take(MOST_BORDERS).any(is_read) {
            true => Seen::Symbol,
            false if borders.is_empty() => Seen::Nothing,
            false => Seen::Border,
        }
    }

    fn as_artwork(&mut self) {
        let Some((outline, (width, height))) = artwork::symbol(self.pyramid.image) else { return };
        let picture_from_lattice = &|module: Point| outline.at(module.x / width as f32, module.y / height as f32);
        let samples =
            Samples::of_rectangle(&LayerSampler::new(self.pyramid.layer(1.0)), (width, height), picture_from_lattice);
        self.on_chart(&samples.chart(Mark::Shade), picture_from_lattice, false);
    }

    fn by_outline(&mut self, patch: &Patch, inverted: bool) -> Option<()> {
        self.budget.spend(BLOB);
        let rough = blob::outline(self.pyramid.layer(patch.scale), patch.centre, inverted)?;
        self.budget.spend(TIMING);
        let sampler = LayerSampler::new(self.pyramid.layer(patch.scale / 2.0));
        let sides = Sides::of(&sampler, rough, patch.scale / 2.0, inverted)?;
        self.findings.trace.outline(Stage::Probes, Pen::Doubtful, sides.outline);
        let ruling = Ruling::of(&sampler, sides.outline)?;
        let (border, chart) = ruling.border(&sampler, &sides, inverted)?;
        let (middle, steps) = ruling.middle();
        let layer = self.pyramid.layer(steps.right.length().min(steps.down.length()) / LATTICE_PIXELS);
        let by_lattice = self.grow(LayerSampler::new(layer), middle, steps, patch.scale);
        if by_lattice == Some(true) {
            return Some(());
        }
        let picture_from_lattice = &|module| ruling.at(module);
        let (darkness, is_likely) =
            (border.darkness(&chart), ruling.lead >= LIKELY_LEAD || border.significance() >= FIRM_SIGNIFICANCE);
        let lead = Lead { border, darkness, picture_from_lattice, is_outline: true, is_likely };
        // Where the lattice is plain to see, its own border has had its say.
        let is_firm = by_lattice.is_none() && ruling.lead >= FIRM_LEAD && border.significance() >= FIRM_SIGNIFICANCE;
        let is_read = self.read(&lead, is_firm);
        if !is_read {
            self.budget.note_failure(sides.outline, patch.scale);
        }
        is_read.then_some(())
    }

    /// Says whether the symbol is read, now or earlier. If not, one that `is_firm` gives a hint.
    fn read(&mut self, lead: &Lead, is_firm: bool) -> bool {
        let outline = lead.outline();
        if self.is_read(outline.centre()) {
            return true;
        }
        let result = lead.read(self.pyramid, &mut self.budget, self.options);
        self.findings.trace.outline(Stage::Characters, if result.is_ok() { Pen::Good } else { Pen::Bad }, outline);
        match result {
            Ok(found) => self.findings.found.push(found),
            Err(trouble) => {
                self.findings.hints.extend(is_firm.then_some(Hint {
                    outline,
                    family: Some(Symbology::DataMatrix),
                    trouble,
                }));
                return false;
            }
        }
        true
    }
}

fn is_plain(patch: &Patch) -> bool {
    patch.extent == Extent::Broad && patch.promise > PLAIN_PROMISE && patch.coherence < PLAIN_COHERENCE
}

/// Symbols that stand close on one lattice make one dense area, in which the locator may miss some.
fn neighbours(outline: Quad, scale: f32) -> [Patch; 4] {
    /// From the middle of one to that of the next, in sides.
    const APART: f32 = 1.15;
    [(APART, 0.0), (-APART, 0.0), (0.0, APART), (0.0, -APART)].map(|(x, y)| Patch {
        centre: outline.at(0.5 + x, 0.5 + y),
        scale,
        promise: 0.0,
        extent: Extent::Broad,
        coherence: 0.0,
    })
}
