//! One try at a symbol: the grid and the equaliser, each improved by what the other lets it see.

use std::cell::OnceCell;

use super::cells::Cells;
use super::edges::{self, Edges};
use super::equaliser::Equaliser;
use super::grid::Grid;
use super::lattice::{CENTRES, LOWER_EDGES, Lattice, Layout, RIGHT_EDGES, Tone};
use super::levels::Levels;
use super::mesh::Suppleness;
use super::pin::Pin;
use crate::geometry::Point;
use crate::scan::pyramid::Layer;
use crate::scan::sampler::LayerSampler;

/// Light is taken to be even over cells of this many modules a side.
const LIGHT_CELL: usize = 3;
/// So is position, unless the symbol would have more cells than this along a side.
const LEAST_GRID_CELL: usize = 3;
const MOST_GRID_CELLS: usize = 22;
/// A fixed module that looks this much like the other colour is damaged, and teaches nothing.
const DAMAGED: f32 = 0.8;
/// A symbol whose grid is found has a misfit of about 0.1, however damaged its fixed patterns are.
const ASTRAY: f32 = 0.25;

/// A symbol as its family's reader has made it out.
pub struct Sighting<'a> {
    pub grid: Grid,
    /// Places that are right to a third of a module. The grid is fitted outwards from them.
    pub pins: &'a [Pin],
    /// Row after row, whether a module is dark, where the symbology fixes that.
    pub fixed: &'a [Option<bool>],
    /// Light on dark.
    pub inverted: bool,
}

/// What a try takes for granted.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    pub tone: Tone,
    pub suppleness: Suppleness,
}

/// The modules as one equaliser shows them.
struct Shades {
    levels: Levels,
    /// At the modules' centres, over the layout's span.
    darkness: Vec<f32>,
}

pub struct Fitting<'a> {
    sighting: &'a Sighting<'a>,
    layer: Layer<'a>,
    conditions: Conditions,
    pub grid: Grid,
    equaliser: Equaliser,
    cells: Cells,
    /// The cells in which the grid is near enough to be corrected by the nearest edges.
    reached: Vec<bool>,
    /// Of the ink, across and down.
    growth: Point,
    /// Both are worked out when they are first needed.
    lattice: OnceCell<Lattice<'a>>,
    shades: OnceCell<Shades>,
    /// Modules sampled so far.
    pub work: usize,
}

impl<'a> Fitting<'a> {
    pub fn new(sighting: &'a Sighting, layer: Layer<'a>, conditions: Conditions) -> Self {
        let grid = sighting.grid.clone();
        let layout = Layout { columns: grid.columns, rows: grid.rows };
        let cells = Cells::new(layout, grid.columns.max(grid.rows).div_ceil(MOST_GRID_CELLS).max(LEAST_GRID_CELL));
        let mut reached = vec![false; cells.count()];
        sighting.pins.iter().for_each(|pin| reached[cells.at(pin.module)] = true);
        let (equaliser, growth, lattice, shades, work) = Default::default();
        Self { sighting, layer, conditions, grid, equaliser, cells, reached, growth, lattice, shades, work }
    }

    fn lattice(&self) -> &Lattice<'a> {
        self.lattice.get_or_init(|| Lattice::new(LayerSampler::new(self.layer), &self.grid, self.conditions.tone))
    }

    fn shades(&self) -> &Shades {
        self.shades.get_or_init(|| {
            let centres = self.equaliser.apply(self.lattice(), CENTRES);
            let levels = Levels::of(Cells::new(self.cells.layout, LIGHT_CELL), &centres, self.sighting.inverted);
            Shades { darkness: levels.darkness(&centres), levels }
        })
    }

    pub fn use_equaliser(&mut self, equaliser: Equaliser) {
        (self.equaliser, self.shades) = (equaliser, OnceCell::new());
        self.work += self.sighting.fixed.len() / 4;
    }

    fn use_pins(&mut self, pins: &[Pin]) {
        if let Some(grid) = self.grid.bent_through(pins, self.conditions.suppleness) {
            (self.grid, self.lattice, self.shades) = (grid, OnceCell::new(), OnceCell::new());
        }
        self.work += self.sighting.fixed.len();
    }

    /// Bends the grid through the sighting's pins.
    pub fn pin_down(&mut self) {
        self.use_pins(self.sighting.pins);
    }

    /// Takes in the cells next to those reached. Says whether there were any.
    pub fn reach_further(&mut self) -> bool {
        let further: Vec<bool> =
            (0..self.cells.count()).map(|cell| self.cells.around(cell).any(|near| self.reached[near])).collect();
        std::mem::replace(&mut self.reached, further) != self.reached
    }

    pub fn reach_all(&mut self) {
        self.reached.fill(true);
    }

    /// Moves the grid on to the edges between the modules reached. Gives their usual distance from it, in modules.
    pub fn follow_edges(&mut self) -> f32 {
        let Shades { levels, darkness } = self.shades();
        let measure = |plane: usize, next: (usize, usize), growth: f32| {
            let between = levels.darkness(&self.equaliser.apply(self.lattice(), plane));
            Edges::measure(self.cells, &self.reached, (darkness, &between), next, growth)
        };
        let (across, down) = (measure(RIGHT_EDGES, (1, 0), self.growth.x), measure(LOWER_EDGES, (0, 1), self.growth.y));
        self.growth = Point::new(across.growth, down.growth);
        let mut pins = edges::pins(self.cells, &self.grid, &across, &down);
        pins.extend(self.sighting.pins);
        self.use_pins(&pins);
        across.usual_shift().max(down.usual_shift())
    }

    /// Gives `visit` the place of each module reached, its darkness, and what that should be: by its fixed colour, or
    /// else by the nearer one.
    fn each_reached(&self, mut visit: impl FnMut(usize, f32, f32)) {
        let (Cells { layout, side, columns, .. }, darkness) = (self.cells, &self.shades().darkness);
        for (row, fixed) in self.sighting.fixed.chunks(layout.columns).enumerate() {
            let cells =
                fixed.chunks(side).zip(layout.row(row).step_by(side)).zip(&self.reached[row / side * columns..]);
            for ((fixed, first), _) in cells.filter(|(_, reached)| **reached) {
                for (at, fixed) in (first..).zip(fixed) {
                    visit(at, darkness[at], fixed.map_or(darkness[at].signum(), |dark| if dark { 1.0 } else { -1.0 }));
                }
            }
        }
    }

    /// Trains the equaliser on the modules reached.
    pub fn train(&mut self) {
        let mut due = vec![0.0; self.cells.layout.span()];
        self.each_reached(|at, darkness, colour| due[at] = colour * f32::from(colour * darkness > -DAMAGED));
        let trained = self.equaliser.trained(self.lattice(), &self.shades().levels, &due);
        self.use_equaliser(trained.unwrap_or(self.equaliser));
    }

    /// The mean square by which the modules reached miss their colours.
    pub fn misfit(&self) -> f32 {
        let (mut sum, mut count) = (0.0, 1.0);
        self.each_reached(|_, darkness, colour| (sum, count) = (sum + (darkness - colour).powi(2), count + 1.0));
        sum / count
    }

    /// Whether the modules keep to neither colour, and the fixed ones show theirs by less than this, from -1 to 1.
    pub fn is_astray(&self, least_agreement: f32) -> bool {
        let agreement =
            |(dark, seen): (&Option<bool>, f32)| Some(seen.clamp(-1.0, 1.0) * if (*dark)? { 1.0 } else { -1.0 });
        let agreements = || self.sighting.fixed.iter().zip(self.darkness()).filter_map(agreement);
        self.misfit() > ASTRAY && agreements().map(|agreement| agreement - least_agreement).sum::<f32>() < 0.0
    }

    /// Row after row. It is about 1 for a dark module and -1 for a light one, and nought outside the picture.
    pub fn darkness(&self) -> Vec<f32> {
        let layout = self.cells.layout;
        let mut darkness =
            (0..layout.rows).map(|row| &self.shades().darkness[layout.row(row)]).collect::<Vec<_>>().concat();
        let is_seen = |place: Point| self.layer.image.contains(place * self.layer.scale.recip());
        if !self.grid.outline().corners().into_iter().all(is_seen) {
            darkness
                .iter_mut()
                .zip(self.grid.centres())
                .for_each(|(darkness, centre)| *darkness *= f32::from(is_seen(centre)));
        }
        darkness
    }
}
