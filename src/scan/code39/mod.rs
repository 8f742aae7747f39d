//! Reads Code 39: follows a patch of bars to its ends, scans it at several heights, and believes what scans agree on.

mod ballot;
mod look;
mod matching;
mod profile;
mod quiet;
mod ribbon;
mod station;
#[cfg(test)]
mod tests;
mod track;
mod unread;
mod widths;

use ballot::{Ballot, Reading};
use profile::Profile;
use ribbon::Ribbon;
use track::Track;
use unread::{Fragment, Unread};

use super::locate::{Region, Regions};
use super::pyramid::Pyramid;
use super::scanner::Findings;
use super::trace::{Stage, Tone};
use super::{Found, Hint, Trouble};
use crate::geometry::{Point, Quad};
use crate::symbology::{ReadOptions, Symbology, code39};

/// Where to look in a region, in shares of its half length and half height. It may hold several symbols.
const SEEDS: [(f32, f32); 7] =
    [(0.0, 0.0), (0.0, -0.6), (0.0, 0.6), (-0.5, 0.3), (0.5, -0.3), (-0.5, -0.3), (0.5, 0.3)];
/// Bounds the work on an image full of stripes: ribbons that may come to nothing, for each megapixel.
const FAILURES_PER_MEGAPIXEL: usize = 24;
/// So many regions are searched in any picture. Each barcode that is met earns more of them, and more failures, as it
/// shows at several scales and has a caption: a sheet of labels is searched to its end.
const REGIONS: usize = 1000;
const REGIONS_A_BARCODE: usize = 20;
const FAILURES_A_BARCODE: usize = 2;
/// In a region that holds several symbols, seeds lie this share of a symbol's length and height apart.
const SEED_SPACING: f32 = 0.7;
/// So many of them reach the next label of a column, even where the symbol takes up a tenth of its height.
const COLUMN_SEEDS: usize = 14;

/// A stretch of the bars' height, from -1 at one end to 1 at the other.
type Band = (f32, f32);

/// Thin bands keep clear of spots and creases.
const THIN_BANDS: [Band; 9] = [
    (-0.04, 0.04),
    (-0.48, -0.4),
    (0.4, 0.48),
    (-0.26, -0.18),
    (0.18, 0.26),
    (-0.7, -0.62),
    (0.62, 0.7),
    (-0.88, -0.82),
    (0.82, 0.88),
];
/// Thick bands average noise away, which matching needs. Those of one round do not overlap, so they agree by no
/// shared pixel.
const THICK_BANDS: [&[Band]; 2] =
    [&[(-0.8, -0.03), (0.03, 0.8)], &[(-0.85, -0.55), (-0.5, -0.2), (-0.15, 0.15), (0.2, 0.5), (0.55, 0.85)]];

pub(super) fn read(pyramid: Pyramid, regions: &Regions, options: &ReadOptions, findings: &mut Findings) {
    let earlier = findings.found.len();
    let mut search =
        Search { pyramid, options, findings, traced: Vec::new(), unread: Vec::new(), failures: 0, earlier };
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
    for unread in search.unread {
        if !search.findings.found.iter().any(|found| unread.runs_into(&found.outline)) {
            search.findings.hints.push(unread.hint(pyramid.image));
        }
    }
}

struct Search<'a> {
    pyramid: Pyramid<'a>,
    options: &'a ReadOptions,
    findings: &'a mut Findings,
    traced: Vec<Ribbon<'a>>,
    unread: Vec<Unread>,
    failures: usize,
    /// How many symbols other readers had found.
    earlier: usize,
}

impl<'a> Search<'a> {
    fn barcodes(&self) -> usize {
        self.findings.found.len() + self.unread.len()
    }

    fn is_read(&self, place: Point) -> bool {
        self.findings.found.iter().rev().any(|found| found.outline.contains(place))
    }

    fn knows(&self, seed: Point, region: &Region) -> bool {
        self.is_read(seed) || self.traced.iter().rev().any(|ribbon| ribbon.holds(self.pyramid, region, seed))
    }

    /// Says whether the region was searched to its end.
    fn visit(&mut self, region: &Region) -> bool {
        if !SEEDS.into_iter().all(|shares| self.try_seed(region, shares)) {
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
            let count = (2.0 * half / (SEED_SPACING * symbol).max(4.0 * region.scale)).ceil() as usize;
            (0..count).map(move |index| (2 * index + 1) as f32 / count as f32 - 1.0)
        };
        let is_larger = region.half_length > 1.2 * length || region.half_height > 1.2 * height;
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

    /// Says whether there was patience left for it.
    fn try_seed(&mut self, region: &Region, (right, down): (f32, f32)) -> bool {
        let megapixels = self.pyramid.image.pixels().len() / 1_000_000;
        if self.failures >= FAILURES_PER_MEGAPIXEL * (2 + megapixels) + FAILURES_A_BARCODE * self.barcodes() {
            return false;
        }
        let seed =
            region.centre + region.across * (right * region.half_length) + region.along() * (down * region.half_height);
        if !self.knows(seed, region)
            && let Some(ribbon) = Ribbon::trace(self.pyramid, region, seed)
        {
            self.failures += usize::from(!self.read_lanes(&ribbon));
            self.traced.push(ribbon);
        }
        true
    }

    /// Symbols one above another are read apart. Lanes that read alike are one symbol with a line through it.
    fn read_lanes(&mut self, ribbon: &Ribbon<'a>) -> bool {
        let track = ribbon.track();
        let scanned = Scans::of(&track);
        let gaps = if scanned.is_one_row { Vec::new() } else { track.gaps() };
        if gaps.is_empty() {
            return self.conclude(ribbon, &track, scanned);
        }
        let borders: Vec<_> = [-1.0].into_iter().chain(gaps).chain([1.0]).collect();
        let texts = |band: Band| {
            let lane = ribbon.lane(band);
            let mut texts: Vec<_> =
                Scans::of(&lane.track()).readings.into_iter().map(|reading| reading.characters).collect();
            texts.sort();
            texts
        };
        let lanes: Vec<_> = borders.windows(2).map(|pair| ((pair[0], pair[1]), texts((pair[0], pair[1])))).collect();
        let mut any_read = false;
        for alike in lanes.chunk_by(|a, b| a.1 == b.1) {
            any_read |= self.read(&ribbon.lane((alike[0].0.0, alike[alike.len() - 1].0.1)));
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
        let track = ribbon.track();
        self.conclude(ribbon, &track, Scans::of(&track))
    }

    /// Says whether anything was read.
    fn conclude(&mut self, ribbon: &Ribbon<'a>, track: &Track, scans: Scans) -> bool {
        let tone = if scans.readings.is_empty() { Tone::Bad } else { Tone::Good };
        ribbon.station_bars().for_each(|(top, bottom)| self.findings.trace.line(Stage::Probes, tone, top, bottom));
        if scans.readings.is_empty() {
            let any_read = scans.is_disputed && self.read_stack(ribbon);
            for unread in scans.unread(ribbon, track) {
                if !self.unread.iter_mut().any(|earlier| earlier.absorb(&unread)) {
                    self.unread.push(unread);
                }
            }
            return any_read;
        }
        for reading in &scans.readings {
            record(ribbon, track, reading, self.options, self.findings);
        }
        let rests = rest_of(ribbon, track, &scans.readings);
        // A stretch that gave these readings again would never end.
        for rest in rests.iter().filter(|rest| rest.ends() != ribbon.ends()) {
            self.read(rest);
        }
        true
    }
}

/// The stretches of a ribbon that may hold further symbols.
fn rest_of<'a>(ribbon: &Ribbon<'a>, track: &Track, readings: &[Reading]) -> Vec<Ribbon<'a>> {
    ribbon.outside(
        &readings.iter().map(|reading| (track.place(reading.start), track.place(reading.end))).collect::<Vec<_>>(),
    )
}

/// What the scans across one ribbon gave.
#[derive(Default)]
struct Scans {
    readings: Vec<Reading>,
    may_be_bars: bool,
    /// Scans far apart read the same, so no symbol stands above another.
    is_one_row: bool,
    /// Scans read different symbols in one place.
    is_disputed: bool,
    /// Of the thin bands, in their order.
    levels: Vec<Vec<Option<f32>>>,
    /// Of the thin bands, and then of the thick ones.
    views: Vec<[Profile; 4]>,
    /// For each of those, as far as they have been looked for.
    fragments: Vec<Vec<Fragment>>,
    /// So many of them have been searched for fragments by widths.
    searched: usize,
}

impl Scans {
    fn of(track: &Track) -> Self {
        let mut scans = Self { may_be_bars: true, ..Self::default() };
        scans.readings = scans.vote(track);
        quiet::keep_whole(&mut scans.readings, track, &scans.views);
        scans
    }

    fn vote(&mut self, track: &Track) -> Vec<Reading> {
        let settled = |ballot: &Ballot| {
            ballot.is_unanimous() && track.is_covered_by(ballot.winners().iter().map(Reading::length).sum())
        };
        let mut by_widths = Ballot::default();
        for band in THIN_BANDS {
            let levels = track.levels(band);
            let views = Profile::views(&levels);
            by_widths.add_scan(views.iter().flat_map(widths::read));
            self.levels.push(levels);
            self.views.push(views);
            self.fragments.push(Vec::new());
            if self.levels.len() >= 3 && settled(&by_widths) {
                let winners = by_widths.winners();
                self.is_one_row = self.levels.len() == 3 && by_widths.votes() == 3 * winners.len();
                return winners;
            }
            if self.levels.len() == 3 && !by_widths.has_votes() {
                if !track.may_hold_bars(&self.levels[1], &self.levels[2]) {
                    self.may_be_bars = false;
                    return Vec::new();
                }
                // Further thin bands would only help past a spot in a symbol that is otherwise plain.
                self.find_fragments();
                if !self.fragments.iter().flatten().any(|part| part.guards.contains(&true) || part.characters > 2) {
                    break;
                }
            }
        }
        let mut readings = by_widths.winners();
        for bands in THICK_BANDS {
            let mut ballot = by_widths.against_only();
            for &band in bands {
                let (views, mut fragments) = (Profile::views(&track.levels(band)), Vec::new());
                ballot.add_scan(views.iter().flat_map(|view| read_thoroughly(view, track.pixel(), &mut fragments)));
                self.views.push(views);
                self.fragments.push(fragments);
            }
            let new: Vec<_> =
                ballot.winners().into_iter().filter(|new| !readings.iter().any(|old| old.overlaps(new))).collect();
            readings.extend(new);
            self.is_disputed |= !ballot.is_unanimous() || !by_widths.is_unanimous();
            if settled(&ballot) || !ballot.has_votes() {
                break;
            }
        }
        readings
    }

    fn find_fragments(&mut self) {
        // They read the same both ways, so the forward views are enough.
        for ([_, dark, _, bright], fragments) in self.views.iter().zip(&mut self.fragments).skip(self.searched) {
            fragments.extend([dark, bright].into_iter().flat_map(widths::fragments));
        }
        self.searched = self.views.len();
    }

    fn unread(mut self, ribbon: &Ribbon, track: &Track) -> Vec<Unread> {
        self.find_fragments();
        let lead: isize = self
            .fragments
            .iter()
            .flatten()
            .filter(|part| part.guards.contains(&true))
            .map(|part| part.characters as isize * if part.inverted { 1 } else { -1 })
            .sum();
        let inverted = lead > 0;
        self.fragments.iter_mut().for_each(|fragments| fragments.retain(|part| part.inverted == inverted));
        if !self.may_be_bars && self.fragments.iter().all(Vec::is_empty) {
            return Vec::new();
        }
        let middle = Profile::new(&self.levels[0], inverted).without_ripples();
        let find = |fragments: &[Vec<Fragment>]| {
            unread::find(ribbon, track, &middle, [&self.levels[1], &self.levels[2]], fragments)
        };
        let unread = find(&self.fragments);
        if unread.iter().all(Unread::is_of_a_family) {
            return unread;
        }
        for (views, fragments) in self.views.iter().zip(&mut self.fragments).skip(self.levels.len()) {
            fragments.extend(views.iter().skip(2 * usize::from(inverted)).take(2).flat_map(matching::tails));
        }
        find(&self.fragments)
    }
}

fn read_thoroughly(view: &Profile, pixel: f32, fragments: &mut Vec<Fragment>) -> Vec<Reading> {
    let past_flaws = view.without_flaws().map_or(Vec::new(), |view| widths::read(&view));
    [widths::read(view), widths::read_rounded(view, pixel), past_flaws, matching::read(view, fragments)].concat()
}

fn record(ribbon: &Ribbon, track: &Track, reading: &Reading, options: &ReadOptions, findings: &mut Findings) {
    let outline = ribbon.outline(track.place(reading.start), track.place(reading.end));
    if findings.found.iter().any(|found| found.outline.shares_place_with(&outline)) {
        return;
    }
    match code39::decode(&reading.characters, options) {
        Ok(decoded) => {
            let stretch = outline.top_left.distance(outline.top_right) / (reading.end - reading.start).abs();
            let module_pixels = reading.module * stretch;
            findings.found.push(Found {
                decoded,
                outline,
                module_pixels,
                inverted: reading.inverted,
                mirrored: false,
                grid: None,
            });
        }
        Err(error) => {
            let trouble = Trouble::Refused(error.message());
            findings.hints.insert(0, Hint { outline, family: Some(Symbology::Code39), trouble });
        }
    }
}
