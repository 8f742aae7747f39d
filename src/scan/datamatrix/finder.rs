//! Finds a symbol's border on a chart: two solid sides, two that alternate, and the quiet zone round them.

use std::cmp::Reverse;
use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::chart::Chart;
use crate::geometry::Point;
use crate::ranking::higher;
use crate::symbology::datamatrix::Size;

/// The clock tracks count for most, as many things have a solid corner with blank round it. With their lengths the
/// three come to 1 in a flawless symbol.
const SOLID_WEIGHT: f32 = 1.0 / 3.5;
const CLOCK_WEIGHT: f32 = 1.5 / 3.5;
const QUIET_WEIGHT: f32 = 0.5 / 3.5;
/// What a wrong size has by sharing the corner of the right one.
const CHANCE_AGREEMENT: f32 = 0.4;
/// One region of a larger symbol has a border too, but no quiet zone, and so agrees less than this.
const WHOLE_AGREEMENT: f32 = 0.9;
/// Nor does a square half of a rectangle agree so well. A square that does ends the search.
const FLAWLESS_AGREEMENT: f32 = 0.97;
/// Text that keeps to a lattice by chance seldom has a border this significant.
const LEAST_SIGNIFICANCE: f32 = 1.35;
const LEAST_AGREEMENT: f32 = 0.6;
/// A border is sought this many modules to each side of the lattice's start.
const NEAR: usize = 4;

/// Where a symbol lies on a lattice.
#[derive(Clone, Copy, Debug)]
pub struct Border {
    pub size: Size,
    /// Between the two solid sides, on the lattice.
    corner: Point,
    /// One module along the bottom of the upright symbol, and one up its left side.
    right: Point,
    up: Point,
    pub inverted: bool,
    /// 1 if every module of the border and of the quiet zone is plainly as it should be.
    pub agreement: f32,
}

impl Border {
    /// Takes modules from the top left corner of the upright symbol.
    pub fn lattice_from_symbol(&self, module: Point) -> Point {
        self.corner + self.right * module.x + self.up * (self.size.rows() as f32 - module.y)
    }

    pub fn is_whole(&self) -> bool {
        self.agreement >= WHOLE_AGREEMENT
    }

    /// A long border agrees by chance more seldom than a short one.
    pub fn significance(&self) -> f32 {
        (self.agreement - CHANCE_AGREEMENT) * ((self.size.rows() + self.size.columns()) as f32).sqrt()
    }

    /// The symbol's modules on the chart that it was found on, with its marks dark.
    pub fn darkness(&self, chart: &Chart) -> Vec<f32> {
        let (columns, sign) = (self.size.columns(), if self.inverted { -1.0 } else { 1.0 });
        let darkness = |index: usize| {
            let centre = Point::new((index % columns) as f32 + 0.5, (index / columns) as f32 + 0.5);
            let at = self.lattice_from_symbol(centre) - chart.corner;
            sign * chart.darkness[at.y as usize * chart.columns + at.x as usize]
        };
        (0..self.size.modules()).map(darkness).collect()
    }
}

/// Running sums along the rows and down the columns, plain and with every other module negated. Each has the sum of
/// the modules before its own, so that any side's sum is a difference.
pub struct Sums<'a> {
    chart: &'a Chart,
    across: [Vec<f32>; 2],
    down: [Vec<f32>; 2],
}

/// A rectangle of modules, counted on the chart.
#[derive(Clone, Copy)]
struct Frame {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

/// Whether the left and the top sides are solid, and otherwise their opposites.
pub type Corner = (bool, bool);
const CORNERS: [Corner; 4] = [(true, true), (true, false), (false, true), (false, false)];

impl<'a> Sums<'a> {
    pub fn new(chart: &'a Chart) -> Self {
        let (count, columns) = (chart.darkness.len(), chart.columns);
        let (mut across, mut down) =
            ([0, 1].map(|_| vec![0.0; count + LANES]), [0, 1].map(|_| vec![0.0; count + columns + LANES]));
        for (y, row) in chart.darkness.chunks(columns).enumerate() {
            for (x, darkness) in row.iter().enumerate() {
                let (at, darkness) = (y * columns + x, darkness.clamp(-1.0, 1.0));
                across[0][at + 1] = across[0][at] + darkness;
                across[1][at + 1] = across[1][at] + parity(x) * darkness;
                down[0][at + columns] = down[0][at] + darkness;
                down[1][at + columns] = down[1][at] + parity(y) * darkness;
            }
        }
        Self { chart, across, down }
    }

    /// The likeliest borders of any size round the lattice's start, the best first.
    pub fn search(&self) -> Vec<Border> {
        let mut sizes: Vec<_> = Size::all().collect();
        sizes.sort_by_key(|size| (!size.is_square(), Reverse(size.modules())));
        let shapes =
            sizes.into_iter().flat_map(|size| size.ways_round().map(move |(width, height)| (size, width, height)));
        let best =
            |(size, width, height)| self.likeliest(size, dispatch!(Level::new(), _ => self.best_frame(width, height))?);
        let mut borders = Vec::new();
        for border in shapes.filter_map(best) {
            if border.agreement >= FLAWLESS_AGREEMENT && border.size.is_square() {
                return vec![border];
            }
            borders.extend(
                (border.agreement >= LEAST_AGREEMENT && border.significance() >= LEAST_SIGNIFICANCE).then_some(border),
            );
        }
        borders.sort_by(|a, b| b.significance().total_cmp(&a.significance()));
        borders
    }

    /// The border of so many modules that has its top left corner at the lattice's start.
    pub fn at_start(&self, (width, height): (usize, usize), corner: Corner, inverted: bool) -> Option<Border> {
        let (left, top) = (-self.chart.corner.x as usize, -self.chart.corner.y as usize);
        let (size, frame) = (Size::of(width.min(height), width.max(height))?, Frame { left, top, width, height });
        Some(self.border(size, frame, corner, inverted))
    }

    #[inline(always)]
    fn best_frame(&self, width: usize, height: usize) -> Option<Frame> {
        let places = |corner: f32, side: usize, room: usize| -> Range<usize> {
            let start = -corner as usize;
            start.saturating_sub(side + NEAR).max(1)..room.saturating_sub(side).min(start + NEAR)
        };
        let lefts = places(self.chart.corner.x, width, self.chart.columns);
        let (mut best, mut most) = (None, 0.0);
        for top in places(self.chart.corner.y, height, self.chart.rows) {
            for first in lefts.clone().step_by(LANES) {
                let (borders, quiet) = self.side_sums(Frame { left: first, top, width, height });
                let mut scores = [0.0; LANES];
                for border in &borders {
                    for lane in 0..LANES {
                        scores[lane] = higher(scores[lane], score(border[lane], quiet[lane]));
                    }
                }
                if scores.iter().fold(false, |any, &score| any | (score > most)) {
                    for (left, score) in (first..lefts.end).zip(scores) {
                        if score > most {
                            (best, most) = (Some(Frame { left, top, width, height }), score);
                        }
                    }
                }
            }
        }
        best
    }

    /// For a frame and the next few to its right: the weighted sums of the border with each of [`CORNERS`], and that
    /// of the quiet zone.
    #[inline(always)]
    fn side_sums(&self, Frame { left, top, width, height }: Frame) -> ([Lanes; 4], Lanes) {
        let columns = self.chart.columns;
        let (right, bottom) = (left + width - 1, top + height - 1);
        let ([across, clocks_across], [down, clocks_down]) = (&self.across, &self.down);
        let (first, last_row, last_column) = (top * columns + left, bottom * columns + left, top * columns + right);
        let rows = [differences(across, last_row, width), differences(across, first, width)];
        let row_clocks = [differences(clocks_across, last_row, width), differences(clocks_across, first, width)];
        let tall = height * columns;
        let sides = [differences(down, last_column, tall), differences(down, first, tall)];
        let side_clocks = [differences(clocks_down, last_column, tall), differences(clocks_down, first, tall)];
        let mut borders = [[0.0; LANES]; 4];
        for (border, (is_left, is_top)) in borders.iter_mut().zip(CORNERS) {
            // A clock track starts dark at the solid side.
            let (row_sign, side_sign) =
                (parity(if is_left { left } else { right }), parity(if is_top { top } else { bottom }));
            for lane in 0..LANES {
                let solid = rows[usize::from(is_top)][lane] + sides[usize::from(is_left)][lane];
                let clock = row_sign * parity(lane) * row_clocks[usize::from(!is_top)][lane]
                    + side_sign * side_clocks[usize::from(!is_left)][lane];
                border[lane] = SOLID_WEIGHT * solid + CLOCK_WEIGHT * clock;
            }
        }
        let (above, below) =
            (differences(across, first - columns, width), differences(across, last_row + columns, width));
        let (before, after) = (differences(down, first - 1, tall), differences(down, last_column + 1, tall));
        let mut quiet = [0.0; LANES];
        for lane in 0..LANES {
            quiet[lane] = QUIET_WEIGHT * (above[lane] + below[lane] + before[lane] + after[lane]);
        }
        (borders, quiet)
    }

    fn likeliest(&self, size: Size, frame: Frame) -> Option<Border> {
        let (borders, quiet) = self.side_sums(frame);
        let sums = borders.iter().map(|border| border[0]).zip(CORNERS);
        let (sum, corner) = sums.max_by(|a, b| score(a.0, quiet[0]).total_cmp(&score(b.0, quiet[0])))?;
        Some(self.border(size, frame, corner, sum < 0.0))
    }

    fn border(&self, size: Size, frame: Frame, (is_left, is_top): Corner, inverted: bool) -> Border {
        let ((borders, quiet), sign) = (self.side_sums(frame), if inverted { -1.0 } else { 1.0 });
        let score = sign * borders[2 * usize::from(!is_left) + usize::from(!is_top)][0] + higher(0.0, -sign * quiet[0]);
        let end =
            |is_first: bool, first: usize, side: usize| if is_first { (first, 1.0) } else { (first + side, -1.0) };
        let ((x, across), (y, down)) = (end(is_left, frame.left, frame.width), end(is_top, frame.top, frame.height));
        let (across, down) = (Point::new(across, 0.0), Point::new(0.0, down));
        // A square's border is the same in a mirror, so it is taken as unmirrored.
        let lies_across = if size.is_square() { down.cross(across) > 0.0 } else { frame.width > frame.height };
        let (right, up) = if lies_across { (across, down) } else { (down, across) };
        let corner = self.chart.corner + Point::new(x as f32, y as f32);
        Border { size, corner, right, up, inverted, agreement: score / (frame.width + frame.height) as f32 }
    }
}

const LANES: usize = 8;
type Lanes = [f32; LANES];

#[inline(always)]
fn differences(sums: &[f32], first: usize, further: usize) -> Lanes {
    let (before, after) = (&sums[first..][..LANES], &sums[first + further..][..LANES]);
    let mut differences = [0.0; LANES];
    for lane in 0..LANES {
        differences[lane] = after[lane] - before[lane];
    }
    differences
}

#[inline(always)]
fn parity(index: usize) -> f32 {
    if index.is_multiple_of(2) { 1.0 } else { -1.0 }
}

/// Dark on light or light on dark, whichever the border is. A quiet zone counts for it, and a lack of one not against.
#[inline(always)]
fn score(border: f32, quiet: f32) -> f32 {
    border.abs() + higher(0.0, if border < 0.0 { quiet } else { -quiet })
}
