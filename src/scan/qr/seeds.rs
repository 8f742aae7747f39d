//! Places where lines in several directions cross the pattern of a finder.

use super::runs::{Crossing, Runs};
use crate::geometry::Point;
use crate::imaging::GreyImage;
use crate::ranking::sorted;
use crate::scan::pyramid::Layer;

/// A finder's core is at least three rows high. In a layer with fewer pixels than this there is time for more rows.
const ROW_STEP: usize = 3;
const SMALL_LAYER: usize = 150_000;
/// One line may be this far from the finder's ratio, in modules, as when the camera shook along it...
const LOOSE: f32 = 1.0;
/// ...if two others are within this.
const CLOSE: f32 = 0.55;
/// A slanted view makes a finder at most this many times as long as it is wide.
const MOST_SQUASH: f32 = 2.6;

/// In pixels, of a line that tests a row's crossing.
const LONGEST_PROBE: usize = 63;

/// In pixels of the full image.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub centre: Point,
    /// Roughly one module along two directions that are square to each other in the symbol.
    pub axes: [Point; 2],
    pub inverted: bool,
    /// It shows no rings, only a core on a shelf.
    pub is_blurred: bool,
    /// Orders the seeds of one kind: the less, the better.
    pub misfit: f32,
}

impl Seed {
    /// In pixels.
    pub fn module(&self) -> f32 {
        self.axes[0].cross(self.axes[1]).abs().sqrt()
    }
}

/// Those of the ellipse that has these widths along the row, the column, and the falling and the rising diagonal.
fn axes(across: f32, down: f32, diagonals: [Option<Crossing>; 2]) -> [Point; 2] {
    /// Keeps the ellipse from closing to a line.
    const MOST_SKEW: f32 = 0.7;
    let skew = match diagonals {
        [Some(falling), Some(rising)] => (falling.module.powi(-2) - rising.module.powi(-2)) * across * down / 4.0,
        _ => 0.0,
    };
    let skew = skew.clamp(-MOST_SKEW, MOST_SKEW);
    [Point::new(across, 0.0), Point::new(-skew * across, down) * (1.0 - skew * skew).sqrt().recip()]
}

/// Keeps its memory from one layer to the next.
#[derive(Default)]
pub struct SeedSearch {
    row: Runs,
    probe: Runs,
}

impl SeedSearch {
    /// Each comes once for every row that crosses it.
    pub fn seeds(&mut self, layer: Layer) -> Vec<Seed> {
        let mut seeds = Vec::new();
        // Averaging has taken most of the noise out of a smaller layer, and only there can blur leave the rings faint.
        let (noise, tolerance) = if layer.scale > 1.0 { (2, LOOSE) } else { (4, CLOSE) };
        let step = if layer.image.pixels().len() < SMALL_LAYER { ROW_STEP - 1 } else { ROW_STEP };
        for y in (1..layer.image.height()).step_by(step) {
            self.row.measure(layer.image.row(y), noise);
            for across in self.row.crossings(tolerance) {
                let mut probe = Probe { runs: &mut self.probe, image: layer.image, noise, across };
                let in_full = |seed: Seed| Seed {
                    centre: seed.centre * layer.scale,
                    axes: seed.axes.map(|axis| axis * layer.scale),
                    ..seed
                };
                seeds.extend(probe.confirm(y).map(in_full));
            }
        }
        seeds
    }
}

struct Probe<'a> {
    runs: &'a mut Runs,
    image: &'a GreyImage,
    noise: i16,
    /// What the row showed.
    across: Crossing,
}

impl Probe<'_> {
    /// In pixels of the layer, if the column and the diagonals bear out the row `y`.
    fn confirm(&mut self, y: usize) -> Option<Seed> {
        let (across, x) = (self.across, self.across.centre as usize);
        self.core_ends(x, y).then_some(())?;
        let down = self.line(x, y, 0).filter(|down| down.misfit <= LOOSE && down.misfit.min(across.misfit) <= CLOSE)?;
        let diagonals = [1, -1].map(|slope| self.line(x, down.centre as usize, slope));
        let [one, other] = diagonals.map(|line| line.map_or(2.0 * LOOSE, |line| line.misfit));
        let misfits = sorted([one, other, across.misfit, down.misfit]);
        (misfits[1] <= CLOSE && misfits[2] <= LOOSE).then(|| Seed {
            centre: Point::new(across.centre, down.centre),
            axes: axes(across.module, down.module, diagonals),
            inverted: across.inverted,
            is_blurred: false,
            misfit: misfits.iter().sum(),
        })
    }

    /// Whether the gap shows above and below a pixel of the core. Most rows that pass cross bars or letters' stems.
    fn core_ends(&self, x: usize, y: usize) -> bool {
        let (pixels, width, sign) =
            (self.image.pixels(), self.image.width(), if self.across.inverted { -1 } else { 1 });
        let level = |row: usize| sign * i16::from(pixels[row * width + x]);
        let (gap, step) = (level(y) + self.across.contrast * 2 / 5, (0.7 * self.across.module).max(1.0) as usize);
        let reach = (5.0 * self.across.module) as usize;
        let (above, below) = (y.saturating_sub(reach)..y, y + 1..(y + reach + 1).min(self.image.height()));
        above.rev().step_by(step).any(|row| level(row) > gap) && below.step_by(step).any(|row| level(row) > gap)
    }

    /// The crossing of the line through a pixel that goes `slope` pixels right for each one down. It counts rows.
    fn line(&mut self, x: usize, y: usize, slope: isize) -> Option<Crossing> {
        let reach = ((9.0 * self.across.module) as usize + 4).min(LONGEST_PROBE / 2);
        let (pixels, width) = (self.image.pixels(), self.image.width());
        let rows = y.saturating_sub(reach)..(y + reach + 1).min(self.image.height());
        let column = |row: usize| x as isize + slope * (row as isize - y as isize);
        let mut line = [0; LONGEST_PROBE];
        if [rows.start, rows.end - 1].iter().all(|&row| (0..width as isize).contains(&column(row))) {
            let (pixels, step) =
                (&pixels[rows.start * width + column(rows.start) as usize..], width.strict_add_signed(slope));
            line[..rows.len()].iter_mut().enumerate().for_each(|(index, pixel)| *pixel = pixels[index * step]);
        } else {
            let within = |row: usize| pixels[row * width + column(row).clamp(0, width as isize - 1) as usize];
            line.iter_mut().zip(rows.clone()).for_each(|(pixel, row)| *pixel = within(row));
        }
        self.runs.measure(&line[..rows.len()], self.noise);
        let line = self.runs.crossing_at(y - rows.start)?;
        let squash = (line.module / self.across.module).max(self.across.module / line.module);
        (line.inverted == self.across.inverted && squash <= MOST_SQUASH)
            .then_some(Crossing { centre: line.centre + rows.start as f32, ..line })
    }
}
