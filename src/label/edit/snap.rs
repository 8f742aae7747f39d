//! Pulling a dragged box to nearby edges and centres, or else to the grid.

use super::{Axis, Spot};
use crate::units::{Length, Rect};

const EDGES_AND_CENTRE: [f64; 3] = [0.0, 0.5, 1.0];

pub struct Snapper {
    /// The label and the objects that stay still.
    pub targets: Vec<Rect>,
    pub grid: Length,
    /// How near a target must be to attract.
    pub reach: Length,
}

/// A correction to a dragged position, with the lines that attracted it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Snap {
    pub shift: Spot,
    pub vertical_guide: Option<Length>,
    pub horizontal_guide: Option<Length>,
}

impl Snapper {
    /// Snaps along those axes for which `free` holds.
    pub fn snap(&self, rect: Rect, free: impl Fn(Axis) -> bool) -> Snap {
        let along = |axis| if free(axis) { self.along(axis, rect) } else { (Length::ZERO, None) };
        let ((x, vertical_guide), (y, horizontal_guide)) = (along(Axis::Across), along(Axis::Down));
        Snap { shift: Spot { x, y }, vertical_guide, horizontal_guide }
    }

    fn along(&self, axis: Axis, rect: Rect) -> (Length, Option<Length>) {
        let lines = self.targets.iter().flat_map(|&target| EDGES_AND_CENTRE.map(|share| axis.at(target, share)));
        let pulls = lines.flat_map(|line| EDGES_AND_CENTRE.map(|share| (line - axis.at(rect, share), line)));
        let nearest = pulls.min_by(|(a, _), (b, _)| a.abs().as_mm().total_cmp(&b.abs().as_mm()));
        if let Some((shift, line)) = nearest.filter(|(shift, _)| shift.abs() <= self.reach) {
            return (shift, Some(line));
        }
        let start = axis.at(rect, 0.0);
        (self.grid * (start / self.grid).round() - start, None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_line_wins_and_the_grid_takes_the_rest() {
        let targets = vec![Rect::mm(0.0, 0.0, 70.0, 40.0), Rect::mm(12.25, 30.0, 6.0, 4.0)];
        let snapper = Snapper { targets, grid: Length::mm(1.0), reach: Length::mm(0.5) };
        for (why, x, shift, guide) in [
            ("left edge to another's left edge", 12.0, 0.25, Some(12.25)),
            ("centre to the label's centre", 25.5, -0.5, Some(35.0)),
            ("right edge to the label's edge", 49.75, 0.25, Some(70.0)),
            ("nothing near but the grid", 41.25, -0.25, None),
        ] {
            let snap = snapper.snap(Rect::mm(x, 7.25, 20.0, 2.0), |axis| axis == Axis::Across);
            assert_eq!((snap.shift, snap.vertical_guide), (Spot::mm(shift, 0.0), guide.map(Length::mm)), "{why}");
        }
    }
}
