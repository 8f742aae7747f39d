//! Quarter turns and shifts, which keep whole dots whole.

use serde::{Deserialize, Serialize};

use super::Transform;
use crate::geometry::Point;
use crate::units::{DotRect, Resolution, Size};

/// Clockwise. Stored as degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "u16", into = "u16")]
pub enum Turn {
    #[default]
    None,
    Right,
    Half,
    Left,
}

impl Turn {
    pub const ALL: [Self; 4] = [Self::None, Self::Right, Self::Half, Self::Left];

    pub fn degrees(self) -> u16 {
        self as u16 * 90
    }

    pub fn then(self, other: Self) -> Self {
        Self::ALL[(self as usize + other as usize) % 4]
    }

    /// Whether width and height change places.
    pub fn is_sideways(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    pub fn size(self, size: Size) -> Size {
        if self.is_sideways() { size.swapped() } else { size }
    }

    pub fn resolution(self, resolution: Resolution) -> Resolution {
        if self.is_sideways() { resolution.swapped() } else { resolution }
    }

    pub(super) fn transform(self) -> Transform {
        let (cos, sin) = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][self as usize];
        Transform::from_row(cos, sin, -sin, cos, 0.0, 0.0)
    }
}

impl TryFrom<u16> for Turn {
    type Error = String;
    fn try_from(degrees: u16) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|turn| turn.degrees() == degrees);
        found.ok_or_else(|| format!("a turn is 0, 90, 180 or 270, not {degrees}"))
    }
}

impl From<Turn> for u16 {
    fn from(turn: Turn) -> Self {
        turn.degrees()
    }
}

/// A turn about the origin, and then a shift in dots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Move {
    pub turn: Turn,
    pub across: i32,
    pub down: i32,
}

impl Move {
    /// Takes an upright box with its corner at the origin to where, once turned, it covers `area`.
    pub fn onto(area: DotRect, turn: Turn) -> Self {
        let (across, down) = match turn {
            Turn::None => (area.x, area.y),
            Turn::Right => (area.right(), area.y),
            Turn::Half => (area.right(), area.bottom()),
            Turn::Left => (area.x, area.bottom()),
        };
        Self { turn, across, down }
    }

    #[inline(always)]
    pub fn rect(self, rect: DotRect) -> DotRect {
        let DotRect { x, y, width, height } = rect;
        let (x, y, width, height) = match self.turn {
            Turn::None => (x, y, width, height),
            Turn::Right => (-rect.bottom(), x, height, width),
            Turn::Half => (-rect.right(), -rect.bottom(), width, height),
            Turn::Left => (y, -rect.right(), height, width),
        };
        DotRect::new(x.saturating_add(self.across), y.saturating_add(self.down), width, height)
    }

    pub fn point(self, point: Point) -> Point {
        let Transform { sx, ky, kx, sy, .. } = self.turn.transform();
        Point::new(sx * point.x + kx * point.y + self.across as f32, ky * point.x + sy * point.y + self.down as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_top_left_dot_goes_round_clockwise() {
        let area = DotRect::new(10, 20, 6, 6);
        for (turn, x, y) in [(Turn::None, 10, 20), (Turn::Right, 15, 20), (Turn::Half, 15, 25), (Turn::Left, 10, 25)] {
            let step = Move::onto(area, turn);
            assert_eq!(step.rect(DotRect::new(0, 0, 1, 1)), DotRect::new(x, y, 1, 1), "{turn:?}");
            assert_eq!(step.point(Point::new(0.5, 0.5)), Point::new(x as f32 + 0.5, y as f32 + 0.5), "{turn:?}");
        }
    }
}
