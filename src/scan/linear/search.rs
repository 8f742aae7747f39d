//! Goes through the regions of one picture, the likeliest first.

use super::add_on;
use super::ballot::Vote;
use super::matching::TemplateBank;
use super::parts::{self, Doubt};
use super::ribbon::Ribbon;
use super::scan_path::{Band, ScanPath};
use super::scans::Scans;
use super::unread::Unread;
use crate::geometry::{Point, Quad};
use crate::scan::found::{Found, Structure};
use crate::scan::hint::{Hint, Trouble};
use crate::scan::locate::{Region, Regions};
use crate::scan::pyramid::Pyramid;
use crate::scan::reader::Findings;
use crate::scan::trace::{Pen, Stage};
use crate::symbology::ReadOptions;

/// Where to look in a region, in shares of its half length and half height. It may hold several symbols.
const SEEDS: [(f32, f32); 7] =
    [(0.0, 0.0), (0.0, -0.6), (0.0, 0.6), (-0.5, 0.3), (0.5, -0.3), (-0.5, -0.3), (0.5, 0.3)];
/// In pixels of the region's layer, across and along its bars. A seed nearer to the middle would only find the same.
const SEEDS_APART: (f32, f32) = (24.0, 6.0);
/// Bounds the work on an image full of stripes: ribbons that may come to nothing, for each megapixel.
const FAILURES_PER_MEGAPIXEL: usize = 24;
/// So many of those may be matched by grey levels on the chance that they are blurred bars, and one more for each
/// barcode that is met. A weave is full of such chances.
const GUESSES_PER_MEGAPIXEL: usize = 2;
/// A small picture holds as much clutter as a large one, so each counts as this much larger.
const SPARE_MEGAPIXELS: usize = 2;
/// So many regions are searched in any picture. Each barcode that is met earns more of them, and more failures, as it
/// shows at several scales and has a caption: a sheet of labels is searched to its end.
const REGIONS: usize = 1000;
const REGIONS_A_BARCODE: usize = 20;
const FAILURES_A_BARCODE: usize = 2;
/// In a region that holds several symbols, seeds lie this share of a symbol's length and height apart.
const SEED_SPACING: f32 = 0.7;
/// So many of them reach the next label of a column, even where the symbol takes up a tenth of its height.
const COLUMN_SEEDS: usize = 14;
/// But they lie no closer than half a tile, in pixels of the region's layer.
const CLOSEST_SEEDS: f32 = 4.0;
/// A region may hold more symbols than the first seeds meet if half of it is this many times as long or high as one.
const ROOM_FOR_MORE: f32 = 1.2;

pub fn read(
    pyramid: Pyramid,
    codes: &[&TemplateBank],
    regions: &Regions,
    options: &ReadOptions,
    findings: &mut Findings,
) {
    let earlier = findings.found.len();
    let mut search = RibbonSearch {
        pyramid,
        codes,
        options,
        findings,
        traced: Vec::new(),
        unread: Vec::new(),
        add_ons: Vec::new(),
        doubts: Vec::new(),
        failures: 0,
        guesses: 0,
        earlier,
    };
    for (rank, region) in regions.distinct() {
        if rank >= REGIONS + REGIONS_A_BARCODE * search.barcodes() || !search.visit(region) {
            let left = regions.all()[rank..].iter().filter(|region| region.is_like_a_symbol());
            let left: Vec<_> =
                left.filter(|region| !search.knows(region.centre, region)).map(|region| region.centre).collect();
            search.findings.unsearched.extend(left);
            break;
        }
    }
    search.visit_columns();
    parts::drop_parts(search.findings, &search.doubts);
    parts::drop_slivers(&mut search.findings.found, earlier);
    for unread in search.unread {
        let mut read = search.findings.found.iter().map(|found| &found.outline).chain(&search.add_ons);
        if !read.any(|outline| unread.runs_into(outline)) {
            search.findings.hints.push(unread.hint(pyramid.image));
        }
    }
}

struct RibbonSearch<'a> {
    pyramid: Pyramid<'a>,
    codes: &'a [&'a TemplateBank],
    options: &'a ReadOptions,
    findings: &'a mut Findings,
    traced: Vec<Ribbon<'a>>,
    unread: Vec<Unread>,
    add_ons: Vec<Quad>,
    doubts: Vec<Doubt>,
    failures: usize,
    guesses: usize,
    /// How many symbols other readers had found.
    earlier: usize,
}

impl<'a> RibbonSearch<'a> {
    fn barcodes(&self) -> usize {
        self.findings.found.len() + self.unread.len()
    }

    fn is_read(&self, place: Point) -> bool {
        let symbols = self.findings.found.iter().rev().map(|found| &found.outline);
        symbols.chain(&self.add_ons).any(|outline| outline.contains(place))
    }

    fn has_read_several(&self, holds: impl Fn(Point) -> bool) -> bool {
        self.findings.found[self.earlier..].iter().filter(|found| holds(found.outline.centre())).count() > 1
    }

    fn knows(&self, seed: Point, region: &Region) -> bool {
        self.is_read(seed) || self.traced.iter().rev().any(|ribbon| ribbon.holds(self.pyramid, region, seed))
    }

    /// Says whether the region was searched to its end.
    fn visit(&mut self, region: &Region) -> bool {
        let is_apart = |&(right, down): &(f32, f32)| {
            let [right, down] =
                [right * region.half_length, down * region.half_height].map(|pixels| pixels.abs() / region.scale);
            right + down == 0.0 || right > SEEDS_APART.0 || down > SEEDS_APART.1
        };
        if !SEEDS.into_iter().filter(is_apart).all(|shares| self.try_seed(region, shares)) {
            return false;
        }
        // Symbols that stand close together make one region.
        let read = self.findings.found[self.earlier..].iter().map(|found| found.outline);
        let bounds = region.outline();
        let within = read
            .chain(self.unread.iter().map(|unread| unread.outline))
            .filter(|outline| bounds.contains(outline.centre()));
        let size = |outline: Quad| {
            (outline.top_left.distance(outline.top_right), outline.top_left.distance(outline.bottom_left))
        };
        let Some((length, height)) = within.map(size).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))) else { return true };
        let places = |half: f32, symbol: f32| {
            let count = (2.0 * half / (SEED_SPACING * symbol).max(CLOSEST_SEEDS * region.scale)).ceil() as usize;
            (0..count).map(move |index| (2 * index + 1) as f32 / count as f32 - 1.0)
        };
        let is_larger = region.half_length > ROOM_FOR_MORE * length || region.half_height > ROOM_FOR_MORE * height;
        let mut seeds = places(region.half_height, height)
            .flat_map(|down| places(region.half_length, length).map(move |right| (right, down)));
        !is_larger || seeds.all(|shares| self.try_seed(region, shares))
    }

    /// Whether the locator sees a low symbol depends on how it lies in the tiles, so a row of a sheet can be missed.
    /// Where there are several symbols, each is searched above and below, as far as the next.
    fn visit_columns(&mut self) {
        let mut next = self.earlier;
        while self.findings.found.len() > self.earlier + 1
            && let Some(&Found { outline, module_pixels, .. }) = self.findings.found.get(next)
        {
            next += 1;
            let (along, down) = (outline.top_right - outline.top_left, outline.bottom_left - outline.top_left);
            let (half_length, half_height) = (along.length() / 2.0, down.length() / 2.0);
            let (across, scale) = (along * (0.5 / half_length), (module_pixels / 2.0).max(1.0));
            for way in [-1.0, 1.0] {
                for step in 0..COLUMN_SEEDS {
                    let centre = outline.centre() + down * (way * (1.0 + step as f32 * SEED_SPACING));
                    let region = Region { centre, across, half_length, half_height, scale, coherence: 0.0 };
                    if self.is_read(centre)
                        || !self.pyramid.image.contains(centre)
                        || !self.try_seed(&region, (0.0, 0.0))
                    {
                        break;
                    }
                }
            }
        }
    }

    /// Says whether the budget of failures allowed it.
    fn try_seed(&mut self, region: &Region, (right, down): (f32, f32)) -> bool {
        let megapixels = self.pyramid.image.pixels().len() / 1_000_000;
        if self.failures
            >= FAILURES_PER_MEGAPIXEL * (SPARE_MEGAPIXELS + megapixels) + FAILURES_A_BARCODE * self.barcodes()
        {
            return false;
        }
        let seed =
            region.centre + region.across * (right * region.half_length) + region.along() * (down * region.half_height);
        if !self.knows(seed, region)
            && let Some(ribbon) = Ribbon::trace(self.pyramid, region, seed, |place| self.is_read(place))
        {
            self.failures += usize::from(!self.read_tiers(&ribbon));
            self.traced.push(ribbon);
        }
        true
    }

    fn scan(&mut self, path: &ScanPath) -> Scans<'a> {
        let megapixels = self.pyramid.image.pixels().len() / 1_000_000;
        let allowed = GUESSES_PER_MEGAPIXEL * (SPARE_MEGAPIXELS + megapixels) + self.barcodes();
        let scans = Scans::of(path, self.codes, self.guesses < allowed);
        self.guesses += usize::from(scans.has_guessed && scans.winners.is_empty());
        scans
    }

    /// Symbols one above another are read apart. Tiers that read alike are one symbol with a line through it.
    fn read_tiers(&mut self, ribbon: &Ribbon<'a>) -> bool {
        let path = ribbon.path();
        let scanned = self.scan(&path);
        let gaps = if scanned.is_one_row { Vec::new() } else { path.gaps() };
        if gaps.is_empty() {
            return self.conclude(ribbon, &path, scanned);
        }
        let borders: Vec<_> = [-1.0].into_iter().chain(gaps).chain([1.0]).collect();
        let mut texts = |band: Band| {
            let tier = ribbon.tier(band);
            let mut texts: Vec<_> = self.scan(&tier.path()).winners.into_iter().map(|vote| vote.values).collect();
            texts.sort();
            texts
        };
        let tiers: Vec<_> = borders.windows(2).map(|pair| ((pair[0], pair[1]), texts((pair[0], pair[1])))).collect();
        let mut any_read = false;
        for alike in tiers.chunk_by(|a, b| a.1 == b.1) {
            any_read |= self.read(&ribbon.tier((alike[0].0.0, alike[alike.len() - 1].0.1)));
        }
        any_read
    }

    /// For a ribbon that runs down a whole column of symbols, too unevenly for its gaps to be found.
    fn read_stack(&mut self, ribbon: &Ribbon<'a>) -> bool {
        let (mut any_read, mut last) = (false, None::<Ribbon>);
        for seed in ribbon.places_down() {
            if !last.as_ref().is_some_and(|last| last.contains(seed)) && !self.is_read(seed) {
                last = ribbon.up_to_gaps(seed);
                any_read |= last.as_ref().is_some_and(|tier| self.read(tier));
            }
        }
        any_read
    }

    fn read(&mut self, ribbon: &Ribbon<'a>) -> bool {
        let path = ribbon.path();
        let scans = self.scan(&path);
        self.conclude(ribbon, &path, scans)
    }

    /// Says whether anything was read.
    fn conclude(&mut self, ribbon: &Ribbon<'a>, path: &ScanPath, scans: Scans) -> bool {
        let pen = if scans.winners.is_empty() { Pen::Bad } else { Pen::Good };
        ribbon.station_bars().for_each(|(top, bottom)| self.findings.trace.line(Stage::Probes, pen, top, bottom));
        if scans.winners.is_empty() {
            let is_a_stack = scans.is_disputed || self.has_read_several(|place| ribbon.contains(place));
            let any_read = is_a_stack && self.read_stack(ribbon);
            for unread in scans.unread(ribbon, path) {
                // What is unread in a stack has been noted tier by tier.
                if !self.has_read_several(|place| unread.outline.contains(place))
                    && !self.unread.iter_mut().any(|earlier| earlier.absorb(&unread))
                {
                    self.unread.push(unread);
                }
            }
            return any_read;
        }
        let taken: Vec<_> = scans.winners.iter().map(|vote| self.record(ribbon, path, vote)).collect();
        let rests = ribbon.outside(&taken);
        // A stretch that gave these symbols again would never end.
        for rest in rests.iter().filter(|rest| rest.ends() != ribbon.ends()) {
            self.read(rest);
        }
        true
    }

    /// Gives the stretch of the ribbon that the symbol takes up.
    fn record(&mut self, ribbon: &Ribbon, path: &ScanPath, vote: &Vote) -> (f32, f32) {
        let (start, end) = (path.place(vote.start), path.place(vote.end));
        let Some(bank) = self.codes.iter().find(|bank| bank.code.family() == vote.family) else { return (start, end) };
        let outline = ribbon.outline(start, end, bank.code.anatomy().long_ends * vote.module / path.pixel());
        let add_on = add_on::read(ribbon, path, vote, bank);
        let taken = (start, add_on.as_ref().map_or(end, |add_on| add_on.end));
        let findings = &mut *self.findings;
        if findings.found.iter().any(|found| found.outline.shares_place_with(&outline)) {
            return taken;
        }
        match bank.code.decode(&vote.values, add_on.as_ref().map(|add_on| &add_on.values[..]), self.options) {
            Ok(decoded) => {
                let index = findings.found.len();
                match add_on {
                    Some(add_on) => self.add_ons.push(ribbon.outline(add_on.start, add_on.end, 0.0)),
                    None => {
                        self.doubts.extend(parts::further_bars(ribbon, path, vote).map(|bars| Doubt { index, bars }))
                    }
                }
                let stretch = outline.top_left.distance(outline.top_right) / (vote.end - vote.start).abs();
                let module_pixels = vote.module * stretch;
                findings.found.push(Found {
                    decoded,
                    outline,
                    module_pixels,
                    inverted: vote.inverted,
                    mirrored: false,
                    structure: Structure::Linear,
                });
            }
            Err(error) => {
                let trouble = Trouble::Refused(error.message());
                findings.hints.insert(0, Hint { outline, family: Some(vote.family), trouble });
            }
        }
        taken
    }
}
