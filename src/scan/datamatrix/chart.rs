//! A lattice's modules as dark or light, with a margin round the cells that are known to keep to it.

use super::cell::{CELL, Cell, bounds};
use super::scatter::may_be_sharp_data;
use crate::geometry::Point;
use crate::ranking::{higher, lower};
use crate::scan::sampler::{BATCH, LayerSampler};

/// In cells. A symbol's edge and its quiet zone may lie beyond the last cell with enough edges.
const MARGIN: i32 = 2;
/// A module is sampled at its centre, and this share of it to each side.
const SPREAD: f32 = 0.28;
const SAMPLES: usize = 9;
/// A module this share of the local contrast from the threshold is plainly dark or light.
const PLAIN: f32 = 0.25;
/// The share of its modules that have a dot, at most, in a symbol.
const MOST_DOTTED: f32 = 0.65;
/// The cells each way from which a cell takes its threshold.
const REACH: i32 = 2;

/// What tells a marked module from a blank one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// It is darker, or lighter.
    Shade,
    /// It holds a dent, whose glint and shadow may average to the grey of the metal.
    Dot,
}

pub struct Samples {
    first: Cell,
    /// In cells.
    size: (usize, usize),
    is_known: Vec<bool>,
    /// The modules beyond the picture's edge.
    unseen: Vec<usize>,
    /// Each of a module's samples, for all modules row after row.
    planes: [Vec<f32>; SAMPLES],
}

pub struct Chart {
    /// The top left corner on the lattice, in modules.
    pub corner: Point,
    pub columns: usize,
    pub rows: usize,
    /// Row after row. Positive is dark, and 1 is plainly so.
    pub darkness: Vec<f32>,
}

impl Samples {
    /// `picture_from_lattice` takes modules. There is at least one cell.
    pub fn new(sampler: &LayerSampler, cells: &[Cell], picture_from_lattice: impl Fn(Point) -> Point) -> Self {
        let (low, high) = bounds(cells);
        let first = (low.0 - MARGIN, low.1 - MARGIN);
        let size = ((high.0 + MARGIN + 1 - first.0) as usize, (high.1 + MARGIN + 1 - first.1) as usize);
        let mut is_known = vec![false; size.0 * size.1];
        cells
            .iter()
            .for_each(|cell| is_known[(cell.1 - first.1) as usize * size.0 + (cell.0 - first.0) as usize] = true);

        let (columns, rows) = (CELL * size.0, CELL * size.1);
        let at = |x: f32, y: f32| picture_from_lattice(corner_of(first) + Point::new(x, y));
        let mut centres: Vec<Point> = Vec::with_capacity(columns * rows + BATCH);
        (0..rows).for_each(|y| centres.extend((0..columns).map(|x| at(x as f32 + 0.5, y as f32 + 0.5))));
        let unseen = (0..centres.len()).filter(|&module| !sampler.contains(centres[module])).collect();
        centres.resize(centres.len().next_multiple_of(BATCH), centres[0]);
        let (x, y) = (columns as f32 / 2.0, rows as f32 / 2.0);
        let (right, down) = (at(x + SPREAD, y) - at(x, y), at(x, y + SPREAD) - at(x, y));
        let planes = std::array::from_fn(|sample| {
            let offset = right * ((sample % 3) as f32 - 1.0) + down * ((sample / 3) as f32 - 1.0);
            let mut plane = Vec::with_capacity(centres.len());
            let (mut xs, mut ys) = ([0.0; BATCH], [0.0; BATCH]);
            for batch in centres.as_chunks::<BATCH>().0 {
                for lane in 0..BATCH {
                    (xs[lane], ys[lane]) = (batch[lane].x + offset.x, batch[lane].y + offset.y);
                }
                plane.extend_from_slice(&sampler.levels(&xs, &ys));
            }
            plane.truncate(columns * rows);
            plane
        });
        Self { first, size, is_known, unseen, planes }
    }

    /// Whether nearly every module has the same dot, as in a screen or a weave. In a symbol half of them have none.
    pub fn are_all_alike(&self) -> bool {
        let likeness = self.weighted(self.mean_dot());
        let add =
            |(count, sum, squares): (f32, f32, f32), value: f32| (count + 1.0, sum + value, squares + value * value);
        let (count, sum, squares) = self.known().map(|module| likeness[module]).fold((0.0, 0.0, 0.0), add);
        sum * sum > MOST_DOTTED * count * squares
    }

    fn weighted(&self, weights: [f32; SAMPLES]) -> Vec<f32> {
        let mut sums = vec![0.0; self.planes[0].len()];
        for (plane, weight) in self.planes.iter().zip(weights) {
            sums.iter_mut().zip(plane).for_each(|(sum, level)| *sum += weight * level);
        }
        sums
    }

    /// Those of so many modules across and down from the lattice's start.
    pub fn of_rectangle(
        sampler: &LayerSampler,
        (width, height): (usize, usize),
        picture_from_lattice: impl Fn(Point) -> Point,
    ) -> Self {
        let (columns, rows) = ((width / CELL) as i32, (height / CELL) as i32);
        let cells: Vec<Cell> = (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))).collect();
        Self::new(sampler, &cells, picture_from_lattice)
    }

    pub fn chart(&self, mark: Mark) -> Chart {
        let mut darkness = self.weighted(match mark {
            Mark::Shade => [-1.0; SAMPLES],
            Mark::Dot => self.mean_dot(),
        });
        let ranges = self.ranges(&darkness);
        for (cell, (low, high)) in ranges.into_iter().enumerate() {
            let (threshold, gain) = ((low + high) / 2.0, 1.0 / higher(PLAIN * (high - low), f32::EPSILON));
            self.modules_of(cell).for_each(|module| darkness[module] = (darkness[module] - threshold) * gain);
        }
        self.unseen.iter().for_each(|&module| darkness[module] = 0.0);
        Chart { corner: corner_of(self.first), columns: CELL * self.size.0, rows: CELL * self.size.1, darkness }
    }

    /// Whether the known cells of one of its charts are worth a search for a border.
    pub fn show_data(&self, chart: &Chart) -> bool {
        may_be_sharp_data(&chart.darkness, chart.columns, &self.known().collect::<Vec<_>>())
    }

    fn modules_of(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let columns = CELL * self.size.0;
        let first = cell / self.size.0 * CELL * columns + cell % self.size.0 * CELL;
        (0..CELL * CELL).map(move |module| first + module / CELL * columns + module % CELL)
    }

    fn known(&self) -> impl Iterator<Item = usize> {
        (0..self.is_known.len()).filter(|&cell| self.is_known[cell]).flat_map(|cell| self.modules_of(cell))
    }

    /// Blank modules are even, so whatever shape the mean module has is that of the dots.
    fn mean_dot(&self) -> [f32; SAMPLES] {
        let count = self.known().count() as f32;
        let means = self.planes.each_ref().map(|plane| self.known().map(|module| plane[module]).sum::<f32>() / count);
        let level = means.iter().sum::<f32>() / SAMPLES as f32;
        means.map(|mean| mean - level)
    }

    /// For each cell, the usual lowest and highest value in the known cells near it.
    fn ranges(&self, values: &[f32]) -> Vec<(f32, f32)> {
        /// Of every known cell, however far off, so that each cell has some range.
        const FAR_WEIGHT: f32 = 0.01;
        let width = self.size.0 as i32;
        let (mut sums, mut all) = (vec![[0.0; 3]; self.is_known.len()], [0.0; 3]);
        for cell in (0..self.is_known.len()).filter(|&cell| self.is_known[cell]) {
            let own = self.modules_of(cell).map(|module| values[module]);
            let (low, high) =
                own.fold((f32::MAX, f32::MIN), |(low, high), value| (lower(low, value), higher(high, value)));
            let add = |sum: &mut [f32; 3], weight: f32| {
                *sum = [sum[0] + weight * low, sum[1] + weight * high, sum[2] + weight]
            };
            add(&mut all, 1.0);
            for y in -REACH..=REACH {
                for x in -REACH..=REACH {
                    add(&mut sums[(cell as i32 + y * width + x) as usize], 1.0 / (1 + x * x + y * y).pow(2) as f32);
                }
            }
        }
        let mean = |sum: &[f32; 3], part: usize| (sum[part] + FAR_WEIGHT * all[part] / all[2]) / (sum[2] + FAR_WEIGHT);
        sums.iter().map(|sum| (mean(sum, 0), mean(sum, 1))).collect()
    }
}

fn corner_of((x, y): Cell) -> Point {
    Point::new(x as f32, y as f32) * CELL as f32
}
