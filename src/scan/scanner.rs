//! Finds and reads every symbol in a picture.

use super::locate::{Candidates, Locator, Wanted};
use super::pyramid::Reductions;
use super::trace::{Stage, StagePicture, Tone, Trace};
use super::{Found, Hint, Trouble, code39, pdf417};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::symbology::{ReadOptions, Symbology};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScanOptions {
    /// Code 39 and Code 39RU count as one.
    pub only: Option<Symbology>,
    pub read: ReadOptions,
}

impl ScanOptions {
    fn wants(&self, family: Symbology) -> bool {
        self.only.is_none_or(|only| only.read_as() == family)
    }
}

/// Keep one for each thread: it reuses its memory from picture to picture.
#[derive(Default)]
pub struct Scanner {
    options: ScanOptions,
    reductions: Reductions,
    locator: Locator,
    pdf417: pdf417::Reader,
    hints: Vec<Hint>,
}

/// What the readers have made of a picture so far.
#[derive(Default)]
pub(super) struct Findings {
    pub found: Vec<Found>,
    pub hints: Vec<Hint>,
    /// Likely places that a reader had no patience left for.
    pub unsearched: Vec<Point>,
    pub trace: Trace,
}

impl Findings {
    /// Whether what lies in the outline was read in the end, as one symbol or as several.
    fn covers(&self, outline: Quad) -> bool {
        /// The rest may be the gaps between them.
        const ENOUGH: f32 = 0.65;
        const SHARES: [f32; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
        let is_read = |place: &Point| self.found.iter().any(|symbol| symbol.outline.contains(*place));
        let places = SHARES.map(|down| {
            let (left, right) =
                (outline.top_left.lerp(outline.bottom_left, down), outline.top_right.lerp(outline.bottom_right, down));
            SHARES.map(|share| left.lerp(right, share))
        });
        let places = places.as_flattened();
        is_read(&outline.centre())
            || places.iter().filter(|place| is_read(place)).count() as f32 > ENOUGH * places.len() as f32
    }

    /// One hint for each place where nothing was read, faults first.
    fn take_hints(&mut self) -> Vec<Hint> {
        let mut all = std::mem::take(&mut self.hints);
        all.sort_by_key(|hint| !hint.is_fault());
        let mut hints: Vec<Hint> = Vec::new();
        for hint in all {
            // Seen from afar, a sheet of labels is a barcode of no known kind.
            let is_a_sheet = || {
                hint.family.is_none() && self.found.iter().any(|symbol| hint.outline.contains(symbol.outline.centre()))
            };
            if !self.covers(hint.outline)
                && !is_a_sheet()
                && !hints.iter().any(|earlier| earlier.outline.shares_place_with(&hint.outline))
            {
                hints.push(hint);
            }
        }
        let known = self.found.iter().map(|symbol| &symbol.outline).chain(hints.iter().map(|hint| &hint.outline));
        self.unsearched.retain(|&place| !known.clone().any(|outline| outline.contains(place)));
        if let Some(outline) = bounds(&self.unsearched) {
            hints.insert(0, Hint { outline, family: None, trouble: Trouble::SearchStopped });
        }
        hints
    }
}

/// An upright rectangle round some places.
fn bounds(places: &[Point]) -> Option<Quad> {
    /// In pixels, so that the outline of one place can be seen.
    const MARGIN: f32 = 16.0;
    let corner =
        |pick: fn(f32, f32) -> f32| places.iter().copied().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)));
    let (low, high) = (corner(f32::min)?, corner(f32::max)?);
    let half = (high - low) * 0.5;
    Some(Quad::about(low + half, Point::new(half.x + MARGIN, 0.0), Point::new(0.0, half.y + MARGIN)))
}

impl Scanner {
    pub fn new(options: ScanOptions) -> Self {
        Self { options, ..Self::default() }
    }

    /// Every symbol in a picture, from the top down and from left to right. Earlier pictures play no part.
    pub fn scan(&mut self, image: &GreyImage) -> Vec<Found> {
        self.pdf417.forget();
        let found = self.scan_frame(image);
        self.pdf417.forget();
        found
    }

    /// The same for the next frame of a video. A PDF417 symbol that no one frame shows well enough is put together
    /// from several, and reported only once this frame bears it out.
    pub fn scan_frame(&mut self, image: &GreyImage) -> Vec<Found> {
        self.read(image, Trace::default()).found
    }

    /// Scans a picture, and draws on it what each stage saw.
    pub fn stage_pictures(&mut self, image: &GreyImage) -> image::ImageResult<Vec<StagePicture>> {
        self.pdf417.forget();
        let Findings { found, mut trace, .. } = self.read(image, Trace::recording());
        self.pdf417.forget();
        for symbol in &found {
            trace.outline(Stage::Symbols, Tone::Good, symbol.outline);
            trace.line(Stage::Symbols, Tone::Neutral, symbol.outline.top_left, symbol.outline.centre());
        }
        self.hints.iter().for_each(|hint| trace.outline(Stage::Symbols, Tone::Bad, hint.outline));
        trace.pictures(image)
    }

    fn read(&mut self, image: &GreyImage, trace: Trace) -> Findings {
        let pyramid = self.reductions.of(image);
        let wanted =
            Wanted { linear: self.options.wants(Symbology::Code39), stacked: self.options.wants(Symbology::Pdf417) };
        let candidates = self.locator.locate(pyramid, wanted);
        let mut findings = Findings { trace, ..Findings::default() };
        if findings.trace.is_recording() {
            trace_candidates(&candidates, &mut findings.trace);
        }
        if wanted.stacked {
            self.pdf417.read(pyramid, &candidates.spots, &self.options.read, &mut findings);
        }
        code39::read(pyramid, &candidates.regions, &self.options.read, &mut findings);
        self.hints = findings.take_hints();
        put_in_reading_order(&mut findings.found);
        findings
    }

    /// What the last picture held that was located but not read, faults first.
    pub fn hints(&self) -> &[Hint] {
        &self.hints
    }
}

fn trace_candidates(candidates: &Candidates, trace: &mut Trace) {
    candidates
        .regions
        .distinct()
        .for_each(|(_, region)| trace.outline(Stage::Located, Tone::Neutral, region.outline()));
    for spot in &candidates.spots {
        let reach = spot.across * (6.0 * spot.scale);
        trace.line(Stage::Located, Tone::Doubtful, spot.centre - reach, spot.centre + reach);
    }
}

/// Symbols whose centres lie within the height of the topmost one form a line.
fn put_in_reading_order(found: &mut [Found]) {
    found.sort_by(|a, b| a.outline.centre().y.total_cmp(&b.outline.centre().y));
    let mut rest = found;
    while let Some(first) = rest.first() {
        let bottom = first.outline.corners().iter().fold(f32::MIN, |lowest, corner| lowest.max(corner.y));
        let count = rest.iter().take_while(|symbol| symbol.outline.centre().y <= bottom).count().max(1);
        let (line, below) = rest.split_at_mut(count);
        line.sort_by(|a, b| a.outline.centre().x.total_cmp(&b.outline.centre().x));
        rest = below;
    }
}
