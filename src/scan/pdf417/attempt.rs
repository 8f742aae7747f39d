//! One try at a symbol, from a seed to its data.

use super::area::Area;
use super::codebook::{Library, STOP};
use super::frame::{self, Frame};
use super::growth::Growth;
use super::lattice::{COLUMN_REACH, Cell, Lattice};
use super::mending::{Mended, Readings};
use super::outline::Mesh;
use super::pool::Pool;
use super::seed::Seed;
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::scan::{Found, Grid, Hint, Trouble};
use crate::symbology::ReadOptions;
use crate::symbology::pdf417::{self, Side};

const MOST_ROUNDS: usize = 4;
/// With fewer good characters than this, the seed was most likely no PDF417.
const FEWEST_CHARACTERS: usize = 7;
/// Modules narrower than this many pixels are the likeliest cause of a failure.
pub const SMALL_MODULE: f32 = 1.6;
/// And otherwise blur of this many modules.
const HEAVY_BLUR: f32 = 0.7;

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
    pub library: &'a mut Library,
    pub pool: &'a mut Pool,
}

impl Attempt<'_> {
    /// Also gives the work done.
    pub fn run(mut self, seed: &Seed) -> (Outcome, usize) {
        let mut growth = Growth::new(seed, self.lattice, self.library);
        let solution = grow_and_mend(&mut growth);
        let (work, softness) = (growth.work, growth.optics(0).softness());
        let solution = solution.or_else(|| self.pooled());
        let read = solution.and_then(|(frame, mended)| self.conclude(&frame, mended, seed.surface.inverted));
        (read.unwrap_or_else(|| self.failure(softness)), work)
    }

    fn pooled(&mut self) -> Option<(Frame, Mended)> {
        let frame = frame::guesses(self.lattice).into_iter().next().filter(|frame| frame.support > 2.5)?;
        let outline = self.rough_outline(&frame)?;
        Some((frame, self.pool.add(Readings::of(self.lattice, &frame), outline)?))
    }

    fn rough_outline(&self, frame: &Frame) -> Option<Quad> {
        Some(Mesh::new(self.lattice, frame, |_| true)?.outline(frame.shape.columns() + 4, frame.shape.rows()))
    }

    fn conclude(&mut self, frame: &Frame, mended: Mended, inverted: bool) -> Option<Outcome> {
        let (Frame { shape, origin, .. }, Mended { codewords, errors, erasures }) = (*frame, mended);
        let compact = self.is_compact(frame);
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
        let mesh = Mesh::new(self.lattice, frame, is_right)?;
        let (outline, area) =
            (mesh.outline(characters, shape.rows()), Area::of_symbol(&mesh, characters, shape.rows()));
        self.pool.remember(shape, &codewords, outline);
        let decoded = match pdf417::decode(&codewords, self.options) {
            Ok(decoded) => decoded,
            Err(error) => {
                return Some(Outcome::Refused(Hint { outline, trouble: Trouble::Refused(error.message()) }, area));
            }
        };
        let found = Found {
            decoded,
            outline,
            module_pixels: mesh.module_pixels,
            inverted,
            mirrored: (outline.top_right - outline.top_left).cross(outline.bottom_left - outline.top_left) < 0.0,
            grid: Some(Grid { shape, compact, codewords, errors, erasures }),
        };
        Some(Outcome::Read(Box::new(found), area))
    }

    /// A full symbol that has lost its right side in a clean cut along the last data column looks just the same.
    fn is_compact(&self, frame: &Frame) -> bool {
        let last = frame.indicator_column(Side::Right) - 1;
        let in_last_column = self.lattice.codewords().filter(|cell| cell.place.column == last).count();
        frame::guard_column(self.lattice, STOP) != Some(last + 2)
            && frame.confirmation(self.lattice, Side::Right) < 1.5
            && 2 * in_last_column > frame.shape.rows()
    }

    fn failure(&self, softness: f32) -> Outcome {
        let count = self.lattice.codewords().count();
        if count < FEWEST_CHARACTERS {
            return Outcome::NoSymbol;
        }
        let area = Area::of_lattice(self.lattice);
        let modules = self.lattice.codewords().map(|cell| cell.character.span.module().length());
        let module_pixels = modules.sum::<f32>() / count as f32;
        let frame = frame::guesses(self.lattice).into_iter().next().filter(|frame| frame.support > 4.0);
        let outline = frame.and_then(|frame| self.rough_outline(&frame));
        let is_certain = outline.is_some() || self.lattice.harvest() > 15.0;
        let outline = outline.unwrap_or_else(|| area.bounds());
        let outside = |corner: &Point| !self.image.contains(corner.lerp(outline.centre(), 0.05));
        let trouble = if module_pixels < SMALL_MODULE {
            Trouble::TooSmall { module_pixels }
        } else if outline.corners().iter().any(outside) {
            Trouble::CutOff
        } else if softness > HEAVY_BLUR {
            Trouble::Blurred
        } else {
            Trouble::Damaged
        };
        Outcome::Unread(is_certain.then_some(Hint { outline, trouble }), area)
    }
}

/// Tries harder in each round, for as long as that yields more.
fn grow_and_mend(growth: &mut Growth) -> Option<(Frame, Mended)> {
    let mend = |lattice: &Lattice| {
        frame::guesses(lattice).into_iter().find_map(|frame| Some((frame, Readings::of(lattice, &frame).mended()?)))
    };
    let mut harvest = 0.0;
    for round in 0..MOST_ROUNDS {
        if growth.lattice.codewords().count() < 2 {
            return None;
        }
        growth.spread(round > 0);
        if let Some(solution) = mend(growth.lattice) {
            return Some(solution);
        }
        if growth.lattice.codewords().count() < FEWEST_CHARACTERS || growth.is_hopeless() {
            return None;
        }
        for band in bands(growth.lattice) {
            growth.refocus(band, 0.02);
        }
        growth.reread();
        if let Some(solution) = mend(growth.lattice) {
            return Some(solution);
        }
        let now = growth.lattice.harvest();
        if now < 1.08 * harvest + 1.0 {
            return None;
        }
        harvest = now;
    }
    None
}

/// Up to four groups of neighbouring columns, each with enough characters to estimate its own optics.
fn bands(lattice: &Lattice) -> Vec<std::ops::Range<i32>> {
    let mut columns: Vec<i32> = lattice.codewords().map(|cell| cell.place.column).collect();
    columns.sort_unstable();
    let count = (columns.len() / 30).clamp(1, 4);
    let mut starts = vec![-COLUMN_REACH];
    starts.extend((1..count).map(|band| columns[band * columns.len() / count]));
    starts.push(COLUMN_REACH + 1);
    starts.dedup();
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}
