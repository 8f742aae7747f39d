//! What the light, the printer and the camera have done to the page.

use super::plane::{Canvas, Plane};
use super::tiles::pieces;
use crate::ranking::higher;
use crate::scan::{Normals, median};
use crate::units::DotRect;

/// In millimetres, the cells in which the paper's brightness is measured.
const CELL: f32 = 3.0;
/// As a share of the paper's brightness: a cell that is this far from the rest has a blot or artwork in it.
const PAPER_TOLERANCE: f32 = 0.06;
/// In pixels.
const BLURS: std::ops::RangeInclusive<f32> = 0.5..=6.0;
const MOST_SPREAD: f32 = 1.5;

/// The share of the light that is taken away at each pixel. `is_bare` names the pixels that should be paper.
pub fn darkness(canvas: &Canvas, brightness: &Plane, is_bare: impl Fn(usize) -> bool) -> Option<Plane> {
    let at = |x: i32, y: i32| (2.0 * x as f32 / canvas.width as f32 - 1.0, 2.0 * y as f32 / canvas.height as f32 - 1.0);
    let terms = |(x, y): (f32, f32)| [(0, 1.0), (1, x), (2, y), (3, x * x), (4, x * y), (5, y * y)];
    let measure = |cell: DotRect| {
        let mut levels: Vec<_> = canvas
            .indices(cell)
            .step_by(7)
            .filter(|index| is_bare(*index))
            .map(|index| brightness.levels[index])
            .collect();
        (levels.len() > 4).then(|| (terms(at(cell.x + cell.width / 2, cell.y + cell.height / 2)), median(&mut levels)))
    };
    let cells: Vec<_> = pieces(canvas.whole(), canvas.pixels(CELL)).filter_map(measure).collect();
    let usual = cells.iter().map(|(_, level)| *level).reduce(f32::max)?.max(1.0);
    let paper = |light: &[f32], terms: &[(usize, f32); 6]| {
        terms.iter().map(|&(term, factor)| light[term] * factor).sum::<f32>()
    };
    let light =
        [4.0, 2.0, 1.0, 1.0].into_iter().try_fold(vec![usual, 0.0, 0.0, 0.0, 0.0, 0.0], |light, looseness| {
            let mut normals = Normals::dense(6);
            (1..6).for_each(|term| normals.add(&[(term, 1.0)], 0.0, 0.05));
            for (terms, level) in &cells {
                let miss = (level - paper(&light, terms)) / (looseness * PAPER_TOLERANCE * usual);
                normals.add(terms, *level, (1.0 + miss * miss).powi(-2));
            }
            normals.solve()
        })?;
    let across: Vec<_> = (0..canvas.width).map(|x| at(x as i32, 0).0).collect();
    let mut levels = Vec::with_capacity(brightness.levels.len());
    for (row, y) in brightness.rows(canvas.whole()).zip(0..) {
        let (_, y) = at(0, y);
        let (middle, slope, bend) = (paper(&light, &terms((0.0, y))), light[1] + light[4] * y, light[3]);
        levels.extend(
            row.iter().zip(&across).map(|(level, x)| 1.0 - level / higher(middle + (slope + bend * x) * x, 1.0)),
        );
    }
    Some(Plane { width: canvas.width, levels })
}

#[derive(Clone, Copy, Debug)]
pub struct Response {
    /// The darkness of solid black.
    pub black: f32,
    /// How far each edge has moved outwards, and the standard deviation of the blur, in pixels.
    spread: f32,
    pub blur: f32,
}

impl Response {
    /// From pieces of the page that are known to have printed, each with the darkness that is seen there.
    pub fn fit(samples: &[(Plane, Plane)]) -> Option<Self> {
        let start = Self { black: 1.0, spread: 0.0, blur: 1.2 };
        (0..3).try_fold(start, |response, _| response.improved(samples))
    }

    /// One step of Gauss and Newton's method.
    fn improved(self, samples: &[(Plane, Plane)]) -> Option<Self> {
        const NUDGE: f32 = 0.2;
        let mut normals = Normals::dense(3);
        (1..3).for_each(|unknown| normals.add(&[(unknown, 1.0)], 0.0, 1.0));
        for (ink, seen) in samples {
            let spread = self.spread_out(ink);
            let (present, blurred) = (spread.blurred(self.blur), spread.blurred(self.blur + NUDGE));
            let wider = Self { spread: self.spread + NUDGE, ..self }.of(ink);
            for index in (0..ink.levels.len()).step_by(5) {
                let (level, slope) =
                    (present.levels[index], |other: &Plane| (other.levels[index] - present.levels[index]) / NUDGE);
                normals.add(&[(0, level), (1, slope(&wider)), (2, slope(&blurred))], seen.levels[index], 1.0);
            }
        }
        let [black, spread, blur] = normals.solve()?[..] else { return None };
        let spread = (self.spread + spread / black).clamp(-MOST_SPREAD, MOST_SPREAD);
        let blur = (self.blur + (blur / black).clamp(-0.5, 1.5)).clamp(*BLURS.start(), *BLURS.end());
        (black > 0.0).then_some(Self { black: black.min(1.0), spread, blur })
    }

    /// How this ink is seen, with 1 for solid black.
    pub fn of(self, ink: &Plane) -> Plane {
        self.spread_out(ink).blurred(self.blur)
    }

    fn spread_out(self, ink: &Plane) -> Plane {
        let moved = if self.spread > 0.0 { ink.highest(1) } else { ink.lowest(1) };
        ink.with(&moved, |own, moved| own + (moved - own) * self.spread.abs())
    }
}
