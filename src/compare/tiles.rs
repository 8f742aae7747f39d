//! Small pieces of the page, each sought in the picture by itself.

use fearless_simd::{Level, dispatch};

use super::master::{Master, Nature, SURROUND};
use super::plane::{Canvas, Plane};
use crate::geometry::Point;
use crate::scan::summit;
use crate::units::{DotRect, Rect};

/// In millimetres. It holds several letters, so that one wrong letter does not move it.
const SIDE: f32 = 9.0;
/// Of a tile's edges, the share that must be its own object's.
const LEAST_OWN: f32 = 0.8;
/// The sum of squared slopes, per millimetre, that fixes a tile's place: about 3 mm of edge.
const ENOUGH_EDGE: f32 = 1.0;
const LEAST_CORRELATION: f32 = 0.6;
/// Correlation given up for each square millimetre of shift, so that along a bar the nearest place wins.
const DISTANCE_COST: f32 = 0.004;
/// Pixels that are multiplied at once.
const LANES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub struct Tile {
    pub part: usize,
    pub is_of_symbol: bool,
    area: Rect,
    pub centre: Point,
    /// From 0 to 1, how well its edges fix it across and down.
    pub weight: Point,
}

impl Tile {
    /// The length of a shift, in the directions in which the tile can tell.
    pub fn telling(&self, shift: Point) -> f32 {
        (shift.x * self.weight.x).hypot(shift.y * self.weight.y)
    }
}

pub fn tiles(master: &Master, canvas: &Canvas, ink: &Plane) -> Vec<Tile> {
    let (owners, mut tiles) = (master.owners(canvas), Vec::new());
    let inner = canvas.whole().grown(-1, -1);
    for (number, part) in master.parts.iter().enumerate() {
        for window in
            pieces(canvas.window(part.ink, SURROUND), canvas.pixels(SIDE)).filter_map(|piece| piece.intersection(inner))
        {
            let (mut edges, mut own) = (Point::default(), 0.0);
            for index in canvas.indices(window) {
                let slope = |step: usize| (0.5 * (ink.levels[index + step] - ink.levels[index - step])).powi(2);
                let slopes = Point::new(slope(1), slope(ink.width)) * canvas.pixels_per_mm.recip();
                edges = edges + slopes;
                own += if owners[index] == Some(number as u16) { slopes.x + slopes.y } else { 0.0 };
            }
            let weight = Point::new((edges.x / ENOUGH_EDGE).min(1.0), (edges.y / ENOUGH_EDGE).min(1.0));
            if own > LEAST_OWN * (edges.x + edges.y) && own > 0.1 * ENOUGH_EDGE {
                let centre =
                    canvas.place((window.x + window.width / 2) as usize, (window.y + window.height / 2) as usize);
                tiles.push(Tile {
                    part: number,
                    is_of_symbol: part.nature == Nature::Symbol,
                    area: canvas.area(window),
                    centre,
                    weight,
                });
            }
        }
    }
    tiles
}

/// Of equal size, and no larger than `side`.
pub fn pieces(window: DotRect, side: i32) -> impl Iterator<Item = DotRect> {
    let [columns, rows] = [window.width, window.height].map(|length| (length + side.max(1) - 1) / side.max(1));
    let x = move |column: i32| window.x + window.width * column / columns;
    let y = move |row: i32| window.y + window.height * row / rows;
    (0..rows).flat_map(move |row| {
        (0..columns).map(move |column| DotRect::between(x(column), y(row), x(column + 1), y(row + 1)))
    })
}

/// A tile's ink, to be slid over the picture.
pub struct Search<'a> {
    canvas: &'a Canvas,
    brightness: &'a Plane,
    window: DotRect,
    /// With a mean of 0 and a length of 1, and light where it is positive.
    pattern: Plane,
    /// 1 for those of a row's last [`LANES`] pixels that whole groups of so many leave over.
    rest: [f32; LANES],
}

impl<'a> Search<'a> {
    pub fn new(tile: &Tile, canvas: &'a Canvas, ink: &Plane, brightness: &'a Plane) -> Self {
        let window = canvas.window(tile.area, 0.0);
        let width = window.width.max(LANES as i32);
        let window = DotRect { x: window.x - (width - window.width) / 2, width, ..window };
        let window = window.intersection(canvas.whole()).unwrap_or_default();
        let rest = std::array::from_fn(|lane| f32::from(lane + window.width as usize % LANES >= LANES));
        let mut pattern = ink.part(window);
        let mean = pattern.levels.iter().sum::<f32>() / pattern.levels.len() as f32;
        let length = pattern.levels.iter().map(|level| (level - mean).powi(2)).sum::<f32>().sqrt().max(1e-3);
        pattern.levels.iter_mut().for_each(|level| *level = (mean - *level) / length);
        Self { canvas, brightness, window, pattern, rest }
    }

    /// How far from its place the tile is seen, within `reach` millimetres each way.
    pub fn anywhere(&self, reach: f32) -> Option<Point> {
        let (reach, cost) = (self.canvas.pixels(reach), DISTANCE_COST / self.canvas.pixels_per_mm.powi(2));
        let shifts = (-reach..=reach).step_by(2).flat_map(|y| (-reach..=reach).step_by(2).map(move |x| (x, y)));
        let scored = shifts.map(|(x, y)| (self.correlation((x, y)) - cost * (x * x + y * y) as f32, (x, y)));
        self.climb(scored.max_by(|one, other| one.0.total_cmp(&other.0))?.1).map(|(_, shift)| shift)
    }

    /// Near its own place, unless it is plainly better seen near `other`.
    pub fn near(&self, other: Point) -> Option<Point> {
        const PLAINLY: f32 = 0.05;
        let other = Some((self.canvas.pixels(other.x), self.canvas.pixels(other.y))).filter(|other| *other != (0, 0));
        let elsewhere =
            other.and_then(|other| self.climb(other)).map(|(correlation, shift)| (correlation - PLAINLY, shift));
        self.climb((0, 0))
            .into_iter()
            .chain(elsewhere)
            .max_by(|one, other| one.0.total_cmp(&other.0))
            .map(|(_, shift)| shift)
    }

    /// Gives the correlation at the summit, and the shift in millimetres.
    fn climb(&self, (mut x, mut y): (i32, i32)) -> Option<(f32, Point)> {
        const MOST_STEPS: usize = 8;
        /// Less is noise, along a bar.
        const LEAST_GAIN: f32 = 0.002;
        let mut here = self.correlation((x, y));
        for _ in 0..MOST_STEPS {
            let around = [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].map(|shift| (self.correlation(shift), shift));
            let best = around.into_iter().max_by(|one, other| one.0.total_cmp(&other.0))?;
            if best.0 < here + LEAST_GAIN {
                let [left, right, above, below] = around.map(|(correlation, _)| correlation);
                let [across, down] =
                    [summit(left, here, right), summit(above, here, below)].map(|rest| rest.clamp(-0.6, 0.6));
                let shift = Point::new(x as f32 + across, y as f32 + down) * self.canvas.pixels_per_mm.recip();
                return (here > LEAST_CORRELATION).then_some((here, shift));
            }
            (here, (x, y)) = best;
        }
        None
    }

    fn correlation(&self, (x, y): (i32, i32)) -> f32 {
        let window = DotRect { x: self.window.x + x, y: self.window.y + y, ..self.window };
        if window.intersection(self.canvas.whole()) != Some(window) {
            return 0.0;
        }
        let (mut product, mut sum, mut squares) = ([0.0; LANES], [0.0; LANES], [0.0; LANES]);
        // Levels are taken from one of their own, which keeps the sums small.
        let base = self.brightness.levels[window.y as usize * self.brightness.width + window.x as usize];
        let rows = self.brightness.rows(window).zip(self.pattern.levels.chunks_exact(self.pattern.width));
        dispatch!(Level::new(), _ => {
            for (row, pattern) in rows {
                let mut add = |levels: &[f32; LANES], pattern: &[f32; LANES], counts: &[f32; LANES]| {
                    for lane in 0..LANES {
                        let level = (levels[lane] - base) * counts[lane];
                        product[lane] += level * pattern[lane];
                        sum[lane] += level;
                        squares[lane] += level * level;
                    }
                };
                for (levels, pattern) in row.as_chunks().0.iter().zip(pattern.as_chunks().0) {
                    add(levels, pattern, &[1.0; LANES]);
                }
                if let (Some(levels), Some(pattern)) = (row.last_chunk(), pattern.last_chunk()) {
                    add(levels, pattern, &self.rest);
                }
            }
        });
        let [product, sum, squares] = [product, sum, squares].map(|lanes| lanes.iter().sum::<f32>());
        product / (squares - sum * sum / self.pattern.levels.len() as f32).max(1.0).sqrt()
    }
}
