//! Finds and reads every symbol in a picture.

use super::found::Found;
use super::hint::Hint;
use super::locate::{Candidates, Locator, Wanted};
use super::pyramid::Reductions;
use super::reader::{Findings, SymbolReader};
use super::trace::{Pen, Stage, StagePicture, Trace};
use super::{datamatrix, linear, pdf417, qr};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::symbology::{Families, Family, ReadOptions, Symbology};

/// Makes a reader, if it knows any of the families that are wanted.
type MakeReader = fn(&dyn Fn(Symbology) -> bool) -> Option<Box<dyn SymbolReader>>;

/// In the order in which they see a picture. PDF417 and Data Matrix each keep to a lattice that the other's reader would
/// search at length, so only a plain Data Matrix is sought first. The linear reader comes last, as parts of other
/// symbols look like bars.
const READERS: [MakeReader; 5] =
    [qr::reader, datamatrix::glancing_reader, pdf417::reader, datamatrix::reader, linear::reader];
/// Scripts that know only these families take a picture's first symbol to be one of them.
const LISTED_FIRST: [Family; 2] = [Family::Pdf417, Family::Code39];
/// In stage pictures, half the length of the mark on a spot or a patch, in pixels of its layer.
const SPOT_MARK: f32 = 6.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScanOptions {
    pub only: Families,
    pub read: ReadOptions,
}

/// Keep one for each thread: it reuses its memory from picture to picture.
pub struct Scanner {
    options: ReadOptions,
    reductions: Reductions,
    locator: Locator,
    readers: Vec<Box<dyn SymbolReader>>,
    hints: Vec<Hint>,
}

impl Default for Scanner {
    fn default() -> Self {
        Self::new(ScanOptions::default())
    }
}

impl Scanner {
    pub fn new(options: ScanOptions) -> Self {
        let readers = READERS.iter().filter_map(|make| make(&|symbology| options.only.contains(symbology.family())));
        let (readers, options) = (readers.collect(), options.read);
        Self { options, reductions: Reductions::default(), locator: Locator::default(), readers, hints: Vec::new() }
    }

    fn forget(&mut self) {
        self.readers.iter_mut().for_each(|reader| reader.forget());
    }

    /// Every symbol in a picture, those of [`LISTED_FIRST`] before the others, and each group from the top down and from
    /// left to right. Earlier pictures play no part.
    pub fn scan(&mut self, image: &GreyImage) -> Vec<Found> {
        self.forget();
        let found = self.scan_frame(image);
        self.forget();
        found
    }

    /// The same for the next frame of a video. A PDF417 symbol that no one frame shows well enough is put together
    /// from several, and reported only once this frame bears it out.
    pub fn scan_frame(&mut self, image: &GreyImage) -> Vec<Found> {
        self.read(image, Trace::default()).found
    }

    /// Scans a picture, and draws on it what each stage saw.
    pub fn stage_pictures(&mut self, image: &GreyImage) -> image::ImageResult<Vec<StagePicture>> {
        self.forget();
        let Findings { found, mut trace, .. } = self.read(image, Trace::recording());
        self.forget();
        for symbol in &found {
            trace.outline(Stage::Symbols, Pen::Good, symbol.outline);
            trace.line(Stage::Symbols, Pen::Neutral, symbol.outline.top_left, symbol.outline.centre());
        }
        self.hints.iter().for_each(|hint| trace.outline(Stage::Symbols, Pen::Bad, hint.outline));
        trace.pictures(image)
    }

    fn read(&mut self, image: &GreyImage, trace: Trace) -> Findings {
        let pyramid = self.reductions.of(image);
        let mut wanted = Wanted::default();
        self.readers.iter().for_each(|reader| reader.ask_for(&mut wanted));
        let candidates = self.locator.locate(pyramid, wanted);
        let mut findings = Findings { trace, ..Findings::default() };
        if findings.trace.is_recording() {
            trace_candidates(&candidates, &mut findings.trace);
        }
        for reader in &mut self.readers {
            reader.read(pyramid, &candidates, &self.options, &mut findings);
        }
        self.hints = findings.take_hints();
        let comes_later = |symbol: &Found| !LISTED_FIRST.contains(&symbol.decoded.symbology.family());
        findings.found.sort_by_key(comes_later);
        findings.found.chunk_by_mut(|a, b| comes_later(a) == comes_later(b)).for_each(put_in_reading_order);
        findings
    }

    /// What the last picture held that was located but not read, faults first.
    pub fn hints(&self) -> &[Hint] {
        &self.hints
    }
}

fn trace_candidates(candidates: &Candidates, trace: &mut Trace) {
    candidates.regions.distinct().for_each(|(_, region)| trace.outline(Stage::Located, Pen::Neutral, region.outline()));
    for patch in &candidates.patches {
        let reach = SPOT_MARK * patch.scale;
        trace.outline(
            Stage::Located,
            Pen::Good,
            Quad::about(patch.centre, Point::new(reach, 0.0), Point::new(0.0, reach)),
        );
    }
    for spot in &candidates.spots {
        let reach = spot.across * (SPOT_MARK * spot.scale);
        trace.line(Stage::Located, Pen::Doubtful, spot.centre - reach, spot.centre + reach);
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
