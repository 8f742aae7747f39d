//! Where each place of the label lies in the picture.

use super::master::Master;
use super::plane::{Canvas, Plane};
use super::sight::Sight;
use super::tiles::{Search, Tile, tiles};
use super::warp::{Match, Warp};
use crate::geometry::Point;
use crate::scan::{BATCH, LayerSampler};

/// Pixels to the millimetre at which the label is first sought, and how far each way in millimetres.
const COARSE: f32 = 3.0;
const REACH: f32 = 4.0;
const MOST_COARSE_ROUNDS: usize = 6;
const MOST_FINE_ROUNDS: usize = 3;
/// The share of the symbols' tiles that must lie within this many millimetres of their places.
const LEAST_FITTING: f32 = 0.8;
const LEAST_MISFIT: f32 = 0.25;
/// In millimetres: how far a tile may well be off, at the coarse scale and at the fine one.
const COARSE_TOLERANCE: f32 = 0.25;
const FINE_TOLERANCE: f32 = 0.1;
/// In pixels. It widens the summit of a match, and hides how the two pictures were sampled.
const SMOOTHING: f32 = 0.8;
/// In millimetres: the grid of the places that are worked out exactly, and how far a tile's shift reaches.
const MESH: f32 = 2.0;
const BEND_REACH: f32 = 3.5;

pub struct Registration<'a> {
    sight: Sight<'a>,
    warp: Warp,
    /// The tiles that follow a bend in the paper.
    bends: Vec<Match>,
    /// For each part, how far it lies from its place if that is `least_shift` or more.
    pub shifts: Vec<Option<Point>>,
}

impl<'a> Registration<'a> {
    /// `ink` is the master on the canvas. `None` if no piece of it is found.
    pub fn of(master: &Master, sight: Sight<'a>, canvas: &Canvas, ink: &Plane, least_shift: f32) -> Option<Self> {
        let mut found = Self { sight, warp: Warp::none(master.size()), bends: Vec::new(), shifts: Vec::new() };
        let (tiles, coarse) = found.fit_coarsely(master);
        let matches = found.fit_finely(canvas, ink, &tiles, coarse);
        let shift_of = |part: usize| {
            let own = || matches.iter().filter(move |found| found.tile.part == part);
            let across = middle(own().map(|found| (found.shift.x, found.tile.weight.x)).collect());
            let down = middle(own().map(|found| (found.shift.y, found.tile.weight.y)).collect());
            Some(Point::new(across, down)).filter(|shift| shift.length() >= least_shift)
        };
        found.shifts = (0..master.parts.len()).map(shift_of).collect();
        let is_slight = |found: &&Match| found.tile.telling(found.shift) < least_shift;
        found.bends =
            matches.iter().filter(|bend| found.shifts[bend.tile.part].is_none()).filter(is_slight).copied().collect();
        // A fit that misses the symbols would accuse all else.
        let fits = |&&Match { tile, shift }: &&Match| {
            tile.telling(shift - found.shifts[tile.part].unwrap_or_default()) < LEAST_MISFIT
        };
        let is_in_view = |tile: &&Tile| sight.picture.image.contains(found.in_picture(tile.centre));
        let sought = tiles.iter().filter(|tile| tile.is_of_symbol).filter(is_in_view).count();
        let fitting = matches.iter().filter(|found| found.tile.is_of_symbol).filter(fits).count();
        (!matches.is_empty() && fitting as f32 >= LEAST_FITTING * sought as f32).then_some(found)
    }

    fn fit_coarsely(&mut self, master: &Master) -> (Vec<Tile>, Vec<Match>) {
        let canvas = Canvas::over(master.size(), REACH + 1.0, COARSE);
        let ink = master.ink(&canvas);
        let (tiles, ink, mut matches) = (tiles(master, &canvas, &ink), ink.blurred(SMOOTHING), Vec::new());
        for _ in 0..MOST_COARSE_ROUNDS {
            let brightness = self.brightness(&canvas).blurred(SMOOTHING);
            let seek = |&tile: &Tile| {
                Some(Match { tile, shift: Search::new(&tile, &canvas, &ink, &brightness).anywhere(REACH)? })
            };
            matches = tiles.iter().filter_map(seek).collect();
            if self.warp.follow(&mut matches, COARSE_TOLERANCE) < 1.5 * COARSE_TOLERANCE {
                break;
            }
        }
        (tiles, matches)
    }

    fn fit_finely(&mut self, canvas: &Canvas, ink: &Plane, tiles: &[Tile], mut matches: Vec<Match>) -> Vec<Match> {
        let ink = ink.blurred(SMOOTHING);
        for _ in 0..MOST_FINE_ROUNDS {
            let brightness = self.brightness(canvas).blurred(SMOOTHING);
            let refine = |&tile: &Tile| {
                let shift =
                    matches.iter().find(|found| found.tile == tile).map(|found| found.shift).unwrap_or_default();
                let sure = |shift: f32, weight: f32| if shift.abs() * weight > COARSE_TOLERANCE { shift } else { 0.0 };
                let other = Point::new(sure(shift.x, tile.weight.x), sure(shift.y, tile.weight.y));
                Some(Match { tile, shift: Search::new(&tile, canvas, &ink, &brightness).near(other)? })
            };
            matches = tiles.iter().filter_map(refine).collect();
            if self.warp.follow(&mut matches, FINE_TOLERANCE) < 1.5 * FINE_TOLERANCE {
                break;
            }
        }
        matches
    }

    pub fn in_picture(&self, place: Point) -> Point {
        let (mut shift, mut say) = (Point::default(), Point::new(0.02, 0.02));
        for Match { tile, shift: own } in &self.bends {
            let distance = tile.centre - place;
            let nearness = (1.0 + distance.dot(distance) / (BEND_REACH * BEND_REACH)).powi(-3);
            shift = shift + Point::new(own.x * tile.weight.x, own.y * tile.weight.y) * nearness;
            say = say + tile.weight * nearness;
        }
        (self.sight.picture_from_label)(self.warp.apply(place + Point::new(shift.x / say.x, shift.y / say.y)))
    }

    /// The picture, straightened onto the canvas.
    pub fn brightness(&self, canvas: &Canvas) -> Plane {
        let step = canvas.pixels(MESH).max(1) as usize;
        let sampler =
            LayerSampler::new(self.sight.picture.layer(1.1 * self.sight.pixels_per_mm() / canvas.pixels_per_mm));
        let padded = canvas.width.next_multiple_of(BATCH);
        // The places of a row's pixels, x and y apart.
        let places = |y: usize| {
            let nodes: Vec<_> =
                (0..=padded / step + 1).map(|column| self.in_picture(canvas.place(column * step, y))).collect();
            let place = |x: usize| nodes[x / step].lerp(nodes[x / step + 1], (x % step) as f32 / step as f32);
            <[Vec<_>; 2]>::from((0..padded).map(place).map(|place| (place.x, place.y)).unzip())
        };
        let (mut levels, mut below) = (Vec::with_capacity(canvas.width * canvas.height), places(0));
        for top in (0..canvas.height).step_by(step) {
            let above = std::mem::replace(&mut below, places(top + step));
            for y in top..canvas.height.min(top + step) {
                let share = (y - top) as f32 / step as f32;
                for left in (0..canvas.width).step_by(BATCH) {
                    let between = |axis: usize| {
                        let (above, below) = (&above[axis][left..][..BATCH], &below[axis][left..][..BATCH]);
                        std::array::from_fn(|x| above[x] + (below[x] - above[x]) * share)
                    };
                    levels
                        .extend_from_slice(&sampler.levels(&between(0), &between(1))[..BATCH.min(canvas.width - left)]);
                }
            }
        }
        Plane { width: canvas.width, levels }
    }
}

/// The weighted median, which is 0 where the weights are too slight to say.
fn middle(mut values: Vec<(f32, f32)>) -> f32 {
    values.push((0.0, 0.3));
    values.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut rest = values.iter().map(|(_, weight)| weight / 2.0).sum::<f32>();
    let is_middle = |(_, weight): &(f32, f32)| {
        rest -= weight;
        rest <= 0.0
    };
    values.into_iter().find(is_middle).map_or(0.0, |(value, _)| value)
}
