//! From a border that was seen to the symbol's data, or to the reason why there is none.

use super::budget::Budget;
use super::finder::Border;
use super::scatter::may_be_a_symbol;
use crate::geometry::{Point, Quad};
use crate::scan::found::{Found, ReadGrid, Structure};
use crate::scan::hint::Trouble;
use crate::scan::matrix::{self, Effort, Grid, Mended, Pin, Sighting};
use crate::scan::pyramid::Pyramid;
use crate::symbology::datamatrix::{Placement, REED_SOLOMON, Size};
use crate::symbology::matrix::CodewordMap;
use crate::symbology::{Correction, Modules, ReadOptions};

/// Pins stand about this many modules apart, and further in a symbol that would have more than so many along a side.
const PIN_SPACING: usize = 4;
const MOST_PINS: usize = 12;
/// In modules.
const LATTICE_DOUBT: f32 = 0.2;
const OUTLINE_DOUBT: f32 = 0.35;
/// Modules of fewer pixels are too small to be sure of a read.
const SMALL_PIXELS: f32 = 2.0;
/// With fewer check codewords than this, random modules would pass a full correction about once in a million tries...
const FEW_CHECK_CODEWORDS: usize = 10;
/// ...so this many are left unused, unless the border is plain enough to vouch for the symbol.
const SPARE_CHECK_CODEWORDS: usize = 3;
const VOUCHING_AGREEMENT: f32 = 0.8;

/// A symbol as far as it has been made out.
pub struct Lead<'a> {
    pub border: Border,
    /// Each module's, from the chart.
    pub darkness: Vec<f32>,
    pub picture_from_lattice: &'a dyn Fn(Point) -> Point,
    /// Only its outline is known, and not how the modules lie within.
    pub is_outline: bool,
    /// It is so like a symbol that every way of fitting its grid is worth trying.
    pub is_likely: bool,
}

/// A square symbol may turn out to be mirrored.
struct Orientation {
    is_transposed: bool,
}

impl Lead<'_> {
    /// Takes modules from the top left corner of the symbol.
    fn at(&self, x: f32, y: f32) -> Point {
        (self.picture_from_lattice)(self.border.lattice_from_symbol(Point::new(x, y)))
    }

    pub fn outline(&self) -> Quad {
        let (right, bottom) = (self.border.size.columns() as f32, self.border.size.rows() as f32);
        let [top_left, top_right] = [self.at(0.0, 0.0), self.at(right, 0.0)];
        Quad { top_left, top_right, bottom_right: self.at(right, bottom), bottom_left: self.at(0.0, bottom) }
    }

    pub fn read(&self, pyramid: Pyramid, budget: &mut Budget, options: &ReadOptions) -> Result<Found, Trouble> {
        let (mended, centres) = self.mended(pyramid, budget).ok_or_else(|| self.trouble(pyramid))?;
        let Mended { mut modules, correction: Correction { errors, erasures }, value } = mended;
        let (mut centres, size) = (centres, self.border.size);
        if value.is_transposed {
            (modules.dark, centres) = (transposed(&modules.dark, size), transposed(&centres, size));
        }
        let decoded =
            Placement::of(size).decode(&modules, options).map_err(|error| Trouble::Refused(error.message()))?;
        let outline = outline_round(&centres, size);
        Ok(Found {
            decoded,
            outline,
            module_pixels: module_pixels(outline, size),
            inverted: self.border.inverted,
            mirrored: (outline.top_right - outline.top_left).cross(outline.bottom_left - outline.top_left) < 0.0,
            structure: Structure::Matrix(ReadGrid { modules, centres, errors, erasures }),
        })
    }

    /// With the modules' centres. The chart is quickest, and alone knows dots. A fitted grid has the fewest errors.
    fn mended(&self, pyramid: Pyramid, budget: &mut Budget) -> Option<(Mended<Orientation>, Vec<Point>)> {
        let (columns, rows) = (self.border.size.columns(), self.border.size.rows());
        let centres =
            || (0..rows).flat_map(|y| (0..columns).map(move |x| self.at(x as f32 + 0.5, y as f32 + 0.5))).collect();
        let damage = |mended: &Mended<_>| 2 * mended.correction.errors + mended.correction.erasures;
        let charted = self.mend(&self.darkness);
        if !self.is_outline && charted.as_ref().is_some_and(|mended| damage(mended) == 0) {
            return Some((charted?, centres()));
        }
        if charted.is_none() && self.border.agreement < VOUCHING_AGREEMENT && !may_be_a_symbol(&self.darkness, columns)
        {
            return None;
        }
        let (pins, fixed) = (self.pins(), self.fixed());
        let fitted = Grid::through(columns, rows, &pins).and_then(|grid| {
            let sighting = Sighting { grid, pins: &pins, fixed: &fixed, inverted: self.border.inverted };
            let mut read = |effort: Effort| {
                let reading = budget
                    .allows_fitting()
                    .then(|| matrix::read(pyramid, &sighting, effort, |darkness| self.mend(darkness)));
                Some(reading?.inspect_err(|unread| budget.waste_on_fitting(unread.work)))
            };
            match read(Effort::First)? {
                Err(unread) if unread.is_hopeful && self.is_likely && charted.is_none() => read(Effort::Further)?.ok(),
                first => first.ok(),
            }
        });
        match (charted, fitted) {
            (Some(charted), Some(fitted)) if damage(&charted) < damage(&fitted.mended) => Some((charted, centres())),
            (_, Some(fitted)) => Some((fitted.mended, fitted.grid.centres())),
            (charted, None) => Some((charted?, centres())),
        }
    }

    fn pins(&self) -> Vec<Pin> {
        let places = |modules: usize| {
            let gaps = (modules / PIN_SPACING).min(MOST_PINS - 1);
            (0..=gaps).map(move |index| (0.5 + (index * (modules - 1)) as f32 / gaps as f32, index % gaps == 0))
        };
        let mut pins = Vec::new();
        for (y, is_first_or_last) in places(self.border.size.rows()) {
            for (x, _) in
                places(self.border.size.columns()).filter(|&(_, is_end)| is_end || is_first_or_last || !self.is_outline)
            {
                pins.push(Pin::new(
                    Point::new(x, y),
                    self.at(x, y),
                    if self.is_outline { OUTLINE_DOUBT } else { LATTICE_DOUBT },
                ));
            }
        }
        pins
    }

    /// The modules that are known whether or not the symbol is mirrored.
    fn fixed(&self) -> Vec<Option<bool>> {
        let (size, fixed) = (self.border.size, &Placement::of(self.border.size).fixed);
        let mirrored = if size.is_square() { transposed(fixed, size) } else { fixed.clone() };
        fixed.iter().zip(mirrored).map(|(&own, mirrored)| own.filter(|_| own == mirrored)).collect()
    }

    fn mend(&self, darkness: &[f32]) -> Option<Mended<Orientation>> {
        let size = self.border.size;
        let upright = |darkness: &[f32]| Placement::of(size).maps.iter().find_map(|map| self.correct(map, darkness));
        if let Some((modules, correction)) = upright(darkness) {
            return Some(Mended { modules, correction, value: Orientation { is_transposed: false } });
        }
        let (modules, correction) = size.is_square().then(|| upright(&transposed(darkness, size)))??;
        let modules = Modules { dark: transposed(&modules.dark, size), ..modules };
        Some(Mended { modules, correction, value: Orientation { is_transposed: true } })
    }

    fn correct(&self, map: &CodewordMap, darkness: &[f32]) -> Option<(Modules, Correction)> {
        let corrected = matrix::correct(map, &REED_SOLOMON, darkness)?;
        let (check, Correction { errors, erasures }) = (map.blocks[0].check, &corrected.correction);
        let is_safe = check >= FEW_CHECK_CODEWORDS
            || self.border.agreement >= VOUCHING_AGREEMENT
            || 2 * errors + erasures + SPARE_CHECK_CODEWORDS <= check;
        is_safe.then(|| (Placement::of(self.border.size).holding(map, &corrected.codewords), corrected.correction))
    }

    fn trouble(&self, pyramid: Pyramid) -> Trouble {
        let module_pixels = module_pixels(self.outline(), self.border.size);
        if !self.outline().corners().into_iter().all(|corner| pyramid.image.contains(corner)) {
            Trouble::CutOff
        } else if module_pixels < SMALL_PIXELS {
            Trouble::TooSmall { module_pixels }
        } else if self.is_outline {
            Trouble::Blurred
        } else {
            Trouble::Damaged
        }
    }
}

/// A square symbol's modules, mirrored in the diagonal through the corner of its solid sides.
fn transposed<T: Copy>(modules: &[T], size: Size) -> Vec<T> {
    let side = size.columns();
    (0..side).flat_map(|y| (0..side).map(move |x| modules[(side - 1 - x) * side + side - 1 - y])).collect()
}

/// Half a module beyond the centres of the corner modules.
fn outline_round(centres: &[Point], size: Size) -> Quad {
    let (columns, last) = (size.columns(), centres.len() - 1);
    let corner = |own: usize, inner: usize| centres[inner].lerp(centres[own], 1.5);
    Quad {
        top_left: corner(0, columns + 1),
        top_right: corner(columns - 1, 2 * columns - 2),
        bottom_right: corner(last, last - columns - 1),
        bottom_left: corner(last + 1 - columns, last + 2 - 2 * columns),
    }
}

fn module_pixels(outline: Quad, size: Size) -> f32 {
    let (width, height) =
        (outline.at(0.0, 0.5).distance(outline.at(1.0, 0.5)), outline.at(0.5, 0.0).distance(outline.at(0.5, 1.0)));
    f32::midpoint(width / size.columns() as f32, height / size.rows() as f32)
}
