//! Lining boxes up and spacing them evenly.

use super::{Axis, Spot};
use crate::units::{Length, Rect};

/// What boxes are lined up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Left,
    Centre,
    Right,
    Top,
    Middle,
    Bottom,
}

impl Edge {
    pub const ALL: [Self; 6] = [Self::Left, Self::Centre, Self::Right, Self::Top, Self::Middle, Self::Bottom];

    /// The shift that lines `rect` up with `guide`.
    pub(super) fn shift(self, rect: Rect, guide: Rect) -> Spot {
        let (axis, share) = match self {
            Self::Left => (Axis::Across, 0.0),
            Self::Centre => (Axis::Across, 0.5),
            Self::Right => (Axis::Across, 1.0),
            Self::Top => (Axis::Down, 0.0),
            Self::Middle => (Axis::Down, 0.5),
            Self::Bottom => (Axis::Down, 1.0),
        };
        axis.shift(axis.at(guide, share) - axis.at(rect, share))
    }
}

/// For each box, the shift that makes all gaps equal within the span that the boxes cover now.
pub(super) fn spread(rects: &[Rect], axis: Axis) -> Vec<Spot> {
    let mut shifts = vec![Spot::default(); rects.len()];
    let Some(span) = rects.iter().copied().reduce(Rect::union).filter(|_| rects.len() > 2) else { return shifts };
    let mut order: Vec<_> = (0..rects.len()).collect();
    order.sort_by(|&a, &b| axis.at(rects[a], 0.5).as_mm().total_cmp(&axis.at(rects[b], 0.5).as_mm()));
    let filled = rects.iter().fold(Length::ZERO, |sum, &rect| sum + axis.extent(rect));
    let gap = (axis.extent(span) - filled) / (rects.len() - 1) as f64;
    let mut next = axis.at(span, 0.0);
    for index in order {
        shifts[index] = axis.shift(next - axis.at(rects[index], 0.0));
        next += axis.extent(rects[index]) + gap;
    }
    shifts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_alignment_moves_along_one_axis() {
        let (rect, guide) = (Rect::mm(10.0, 10.0, 20.0, 4.0), Rect::mm(0.0, 0.0, 70.0, 40.0));
        let expected = [(-10.0, 0.0), (15.0, 0.0), (40.0, 0.0), (0.0, -10.0), (0.0, 8.0), (0.0, 26.0)];
        assert_eq!(Edge::ALL.map(|to| to.shift(rect, guide)), expected.map(|(x, y)| Spot::mm(x, y)));
    }

    #[test]
    fn gaps_become_equal_whatever_the_sizes_and_order() {
        let rects = [Rect::mm(40.0, 0.0, 10.0, 5.0), Rect::mm(0.0, 9.0, 4.0, 5.0), Rect::mm(5.0, 3.0, 16.0, 5.0)];
        assert_eq!(spread(&rects, Axis::Across), [Spot::default(), Spot::default(), Spot::mm(9.0, 0.0)]);
    }
}
