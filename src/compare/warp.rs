//! The perspective that is left once the symbols have placed the label, fitted to where tiles are seen.

use super::tiles::Tile;
use crate::geometry::Point;
use crate::scan::Normals;
use crate::units::Size;

const TERMS: usize = 8;
/// What a flat scan is like: as wide as it is high, square, and without perspective. Each is a sum of terms, and how far
/// that may well be from 0 as a share of the label's radius. A slanting view overrules them.
const FLAT: [(&[(usize, f32)], f32); 4] =
    [(&[(2, 1.0), (5, -1.0)], 0.012), (&[(3, 1.0), (4, 1.0)], 0.006), (&[(6, 1.0)], 0.003), (&[(7, 1.0)], 0.003)];
/// However large an object is, it has the say of this many tiles: any one of them may be the one that has moved.
const MOST_SAY: f32 = 4.0;
/// A symbol is known to be there, since it was read. It has so much say from so many tiles on, or the label would be
/// sheared to suit a line of text that has moved.
const SYMBOL_SAY: (f32, f32) = (8.0, 2.0);
/// The tolerance of each round of a fit, in multiples of the last one's.
const COOLING: [f32; 7] = [40.0, 16.0, 6.0, 3.0, 1.5, 1.0, 1.0];
/// Of the largest objects, each is left out of one fit's first rounds.
const MOST_STARTS: usize = 12;

#[derive(Clone, Copy)]
pub struct Warp {
    centre: Point,
    radius: f32,
    /// In millimetres at the radius: shift, the linear map by rows, and perspective.
    terms: [f32; TERMS],
}

/// A tile, and how far from its place it is seen.
#[derive(Clone, Copy)]
pub struct Match {
    pub tile: Tile,
    pub shift: Point,
}

struct Equation {
    factors: Vec<(usize, f32)>,
    target: f32,
    weight: f32,
    /// It hardly counts once it is missed by much more.
    tolerance: f32,
    part: Option<usize>,
}

impl Warp {
    pub fn none(label: Size) -> Self {
        let centre = Point::new(label.width.as_mm() as f32, label.height.as_mm() as f32) * 0.5;
        Self { centre, radius: centre.length(), terms: [0.0; TERMS] }
    }

    pub fn apply(&self, place: Point) -> Point {
        let (Point { x, y }, t) = ((place - self.centre) * self.radius.recip(), &self.terms);
        let moved = place - self.centre + Point::new(t[0] + t[2] * x + t[3] * y, t[1] + t[4] * x + t[5] * y);
        self.centre + moved * (1.0 - (t[6] * x + t[7] * y) / self.radius).max(0.2).recip()
    }

    /// Follows the tiles that agree, to within about `tolerance` millimetres. Each keeps the shift that is left.
    /// Returns how far the label has moved at most.
    pub fn follow(&mut self, matches: &mut [Match], tolerance: f32) -> f32 {
        let equations = self.equations(matches, tolerance);
        let last_part = matches.iter().map(|found| found.tile.part).max().unwrap_or(0).min(MOST_STARTS);
        let fits = [None].into_iter().chain((0..=last_part).map(Some)).filter_map(|left_out| fit(&equations, left_out));
        let cost =
            |change: &[f32]| equations.iter().map(|equation| equation.weight * equation.miss(change, 1.0)).sum::<f32>();
        let Some(change) = fits.min_by(|one, other| cost(one).total_cmp(&cost(other))) else { return 0.0 };
        let mut farthest: f32 = 0.0;
        for found in matches {
            let [x, y] = self.factors(found.tile.centre).map(|factors| sum(&factors, &change));
            (found.shift, farthest) = (found.shift - Point::new(x, y), farthest.max(x.hypot(y)));
        }
        self.terms.iter_mut().zip(change).for_each(|(term, change)| *term += change);
        farthest
    }

    /// What the terms do to a place, across and down.
    fn factors(&self, place: Point) -> [Vec<(usize, f32)>; 2] {
        let Point { x, y } = (place - self.centre) * self.radius.recip();
        [vec![(0, 1.0), (2, x), (3, y), (6, x * x), (7, x * y)], vec![(1, 1.0), (4, x), (5, y), (6, x * y), (7, y * y)]]
    }

    fn equations(&self, matches: &[Match], tolerance: f32) -> Vec<Equation> {
        let flat = FLAT.map(|(factors, share)| Equation {
            factors: factors.to_vec(),
            target: -sum(factors, &self.terms),
            weight: 1.0,
            tolerance: share * self.radius,
            part: None,
        });
        let mut equations = Vec::from(flat);
        for own in matches.chunk_by(|one, next| one.tile.part == next.tile.part) {
            let say = own.iter().fold(Point::default(), |say, found| say + found.tile.weight);
            for Match { tile, shift } in own {
                let (most, enough) = if tile.is_of_symbol { SYMBOL_SAY } else { (MOST_SAY, MOST_SAY) };
                let sides = [(shift.x, tile.weight.x, say.x), (shift.y, tile.weight.y, say.y)];
                equations.extend(self.factors(tile.centre).into_iter().zip(sides).map(
                    |(factors, (target, weight, say))| Equation {
                        factors,
                        target,
                        weight: weight * most / say.max(enough),
                        tolerance,
                        part: Some(tile.part),
                    },
                ));
            }
        }
        equations
    }
}

impl Equation {
    /// From 0 to 1 (Geman and McClure's loss).
    fn miss(&self, change: &[f32], looseness: f32) -> f32 {
        let squared = (sum(&self.factors, change) - self.target).powi(2);
        squared / (squared + (looseness * self.tolerance).powi(2))
    }
}

fn sum(factors: &[(usize, f32)], terms: &[f32]) -> f32 {
    factors.iter().map(|&(term, factor)| terms[term] * factor).sum()
}

fn fit(equations: &[Equation], left_out: Option<usize>) -> Option<Vec<f32>> {
    /// Settles what no tile does.
    const AT_REST: f32 = 0.01;
    COOLING.into_iter().try_fold(vec![0.0; TERMS], |change, looseness| {
        let mut normals = Normals::dense(TERMS);
        (0..TERMS).for_each(|term| normals.add(&[(term, 1.0)], 0.0, AT_REST));
        for equation in
            equations.iter().filter(|equation| looseness == 1.0 || left_out.is_none() || equation.part != left_out)
        {
            let looseness = if equation.part.is_some() { looseness } else { 1.0 };
            let trust = (1.0 - equation.miss(&change, looseness)) / equation.tolerance;
            normals.add(&equation.factors, equation.target, equation.weight * trust * trust);
        }
        normals.solve()
    })
}
