//! One try at a symbol, from a seed to its data.

use super::area::Area;
use super::error_correction::{Corrected, SeenCodewords};
use super::growth::Growth;
use super::lattice::{COLUMN_REACH, Cell, Lattice};
use super::outline::Mesh;
use super::placement::{self, Placement};
use super::pool::Pool;
use super::seed::Seed;
use super::templates::{START, STOP, TemplateCache};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::scan::{Found, Hint, ReadRows, Structure, Trouble};
use crate::symbology::pdf417::{self, Side};
use crate::symbology::{ReadOptions, Symbology};

/// Of growing and refitting. Each later one adds less.
const MOST_ROUNDS: usize = 4;
/// With fewer good characters than this, the seed was most likely no PDF417.
const FEWEST_CHARACTERS: usize = 7;
/// Modules narrower than this many pixels are the likeliest cause of a failure.
const SMALL_MODULE: f32 = 1.6;
/// And otherwise blur of this many modules.
const HEAVY_BLUR: f32 = 0.7;
/// About three row indicators must speak for a shape before a piece may join those of other frames...
const SUPPORT_TO_POOL: f32 = 2.5;
/// ...and more before the user is shown an outline that rests on it.
const SUPPORT_TO_OUTLINE: f32 = 4.0;
/// Text and cloth do not give this many sure codewords, so they prove a symbol even with no shape.
const CERTAIN_CODEWORDS: f32 = 15.0;
/// One right row indicator may match by chance; the weight of two shows that the column is there.
const RIGHT_INDICATORS: f32 = 1.5;
/// A rough outline overshoots, so its corners are drawn in by this share before they count as out of the picture.
const CORNER_INSET: f32 = 0.05;
/// After a failed round, only a nearly perfect match excuses a band from fitting its optics again.
const TOLERABLE_MISMATCH: f32 = 0.02;
/// A round that adds less than this factor and one codeword has found all that there is.
const ROUND_GAIN: f32 = 1.08;
/// The optics of fewer codewords are mostly noise.
const CODEWORDS_A_BAND: usize = 30;
/// Focus changes slowly across a symbol, and each band needs templates of its own.
const MOST_BANDS: usize = 4;

pub enum Outcome {
    Read(Box<Found>, Area),
    /// The codewords are right, but mean nothing.
    Refused(Hint, Area),
    Unread(Option<Hint>, Area),
    NoSymbol,
}

pub struct Attempt<'a> {
    pub image: &'a GreyImage,
    pub options: &'a ReadOptions,
    pub lattice: &'a mut Lattice,
    pub cache: &'a mut TemplateCache,
    pub pool: &'a mut Pool,
}

impl Attempt<'_> {
    /// Also gives the work done.
    pub fn run(mut self, seed: &Seed) -> (Outcome, usize) {
        let mut growth = Growth::new(seed, self.lattice, self.cache);
        let solution = grow_and_correct(&mut growth);
        let (work, softness) = (growth.work, growth.optics(0).softness());
        let solution = solution.or_else(|| self.pooled());
        let read =
            solution.and_then(|(placement, corrected)| self.conclude(&placement, corrected, seed.sampler.inverted));
        (read.unwrap_or_else(|| self.failure(softness)), work)
    }

    fn pooled(&mut self) -> Option<(Placement, Corrected)> {
        let placement = placement::guesses(self.lattice)
            .into_iter()
            .next()
            .filter(|placement| placement.support > SUPPORT_TO_POOL)?;
        let outline = self.rough_outline(&placement)?;
        Some((placement, self.pool.add(SeenCodewords::of(self.lattice, &placement), outline)?))
    }

    fn rough_outline(&self, placement: &Placement) -> Option<Quad> {
        Some(
            Mesh::new(self.lattice, placement, |_| true)?
                .outline(placement.shape.columns() + 4, placement.shape.rows()),
        )
    }

    fn conclude(&mut self, placement: &Placement, corrected: Corrected, inverted: bool) -> Option<Outcome> {
        let (Placement { shape, origin, .. }, Corrected { codewords, errors, erasures }) = (*placement, corrected);
        let compact = self.is_compact(placement);
        let characters = shape.columns() + if compact { 2 } else { 4 };
        let is_right = |cell: &Cell| {
            let (column, row) = (cell.place.column - origin.column + 2, (cell.place.row - origin.row) as usize);
            let value = cell.character.best.value;
            match column as usize {
                beyond if beyond >= characters => false,
                0 => cell.character.best.is_guard(),
                1 => value == shape.indicator(row, Side::Left),
                data if data < shape.columns() + 2 => value == codewords[row * shape.columns() + data - 2],
                right if right == shape.columns() + 2 => value == shape.indicator(row, Side::Right),
                _ => value == STOP,
            }
        };
        let mesh = Mesh::new(self.lattice, placement, is_right)?;
        let (outline, area) =
            (mesh.outline(characters, shape.rows()), Area::of_symbol(&mesh, characters, shape.rows()));
        self.pool.remember(shape, &codewords, outline);
        let decoded = match pdf417::decode(&codewords, self.options) {
            Ok(decoded) => decoded,
            Err(error) => {
                return Some(Outcome::Refused(hint(outline, Trouble::Refused(error.message())), area));
            }
        };
        let found = Found {
            decoded,
            outline,
            module_pixels: mesh.module_pixels,
            inverted,
            mirrored: is_mirrored(outline),
            structure: Structure::Stacked(ReadRows { shape, compact, codewords, errors, erasures }),
        };
        Some(Outcome::Read(Box::new(found), area))
    }

    /// A full symbol that has lost its right side in a clean cut along the last data column looks just the same.
    fn is_compact(&self, placement: &Placement) -> bool {
        let last = placement.indicator_column(Side::Right) - 1;
        let in_last_column = self.lattice.codewords().filter(|cell| cell.place.column == last).count();
        placement::guard_column(self.lattice, STOP) != Some(last + 2)
            && placement.confirmation(self.lattice, Side::Right) < RIGHT_INDICATORS
            && 2 * in_last_column > placement.shape.rows()
    }

    fn failure(&self, softness: f32) -> Outcome {
        let count = self.lattice.codewords().count();
        if count < FEWEST_CHARACTERS {
            return Outcome::NoSymbol;
        }
        let area = Area::of_lattice(self.lattice);
        let modules = self.lattice.codewords().map(|cell| cell.character.span.module().length());
        let module_pixels = modules.sum::<f32>() / count as f32;
        let placement = placement::guesses(self.lattice)
            .into_iter()
            .next()
            .filter(|placement| placement.support > SUPPORT_TO_OUTLINE);
        let outline = placement.and_then(|placement| self.rough_outline(&placement));
        let is_certain = outline.is_some() || self.lattice.sure_codewords() > CERTAIN_CODEWORDS;
        // MicroPDF417 and the composite codes have the same characters, but no row indicators, start or stop.
        let is_pdf417 = outline.is_some()
            || [START, STOP].iter().any(|&guard| placement::guard_column(self.lattice, guard).is_some());
        let outline = outline.unwrap_or_else(|| area.bounds());
        let outside = |corner: &Point| !self.image.contains(corner.lerp(outline.centre(), CORNER_INSET));
        let trouble = if !is_pdf417 && module_pixels >= SMALL_MODULE && softness <= HEAVY_BLUR {
            Trouble::OtherKind
        } else if module_pixels < SMALL_MODULE {
            Trouble::TooSmall { module_pixels }
        } else if outline.corners().iter().any(outside) {
            Trouble::CutOff
        } else if softness > HEAVY_BLUR {
            Trouble::Blurred
        } else {
            Trouble::Damaged
        };
        let hint = Hint { family: is_pdf417.then_some(Symbology::Pdf417), ..hint(outline, trouble) };
        Outcome::Unread(is_certain.then_some(hint), area)
    }
}

pub fn hint(outline: Quad, trouble: Trouble) -> Hint {
    Hint { outline, family: Some(Symbology::Pdf417), trouble }
}

pub fn is_mirrored(outline: Quad) -> bool {
    (outline.top_right - outline.top_left).cross(outline.bottom_left - outline.top_left) < 0.0
}

/// Tries harder in each round, for as long as that yields more.
fn grow_and_correct(growth: &mut Growth) -> Option<(Placement, Corrected)> {
    let correct = |lattice: &Lattice| {
        placement::guesses(lattice)
            .into_iter()
            .find_map(|placement| Some((placement, SeenCodewords::of(lattice, &placement).corrected()?)))
    };
    let mut sure_codewords = 0.0;
    for round in 0..MOST_ROUNDS {
        if growth.lattice.codewords().count() < 2 {
            return None;
        }
        growth.spread(round > 0);
        if let Some(solution) = correct(growth.lattice) {
            return Some(solution);
        }
        if growth.lattice.codewords().count() < FEWEST_CHARACTERS || growth.is_hopeless() {
            return None;
        }
        for band in bands(growth.lattice) {
            growth.refit_optics(band, TOLERABLE_MISMATCH);
        }
        growth.reread();
        if let Some(solution) = correct(growth.lattice) {
            return Some(solution);
        }
        let now = growth.lattice.sure_codewords();
        if now < ROUND_GAIN * sure_codewords + 1.0 {
            return None;
        }
        sure_codewords = now;
    }
    None
}

/// Groups of neighbouring columns, each with enough characters to estimate its own optics.
fn bands(lattice: &Lattice) -> Vec<std::ops::Range<i32>> {
    let mut columns: Vec<i32> = lattice.codewords().map(|cell| cell.place.column).collect();
    columns.sort_unstable();
    let count = (columns.len() / CODEWORDS_A_BAND).clamp(1, MOST_BANDS);
    let mut starts = vec![-COLUMN_REACH];
    starts.extend((1..count).map(|band| columns[band * columns.len() / count]));
    starts.push(COLUMN_REACH + 1);
    starts.dedup();
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}
