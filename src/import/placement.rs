//! Where an object stands. gLabels gives a corner, and a matrix that turns the object about it.

use super::element::{Element, Notes};
use crate::i18n::{Message, msg};
use crate::label::edit::{Spot, rounded};
use crate::label::{Kind, Object, Turn};
use crate::units::{Degrees, Length, Rect};

/// gLabels writes its matrices with six digits.
const EXACT: f64 = 1e-3;

pub struct Placement {
    corner: Spot,
    matrix: [f64; 4],
}

impl Placement {
    pub fn of(element: Element) -> Result<Self, Message> {
        let term =
            |index: usize| element.number_or(&format!("a{index}"), if matches!(index, 0 | 3) { 1.0 } else { 0.0 });
        let corner = Spot {
            x: element.length("x")? + Length::points(term(4)?),
            y: element.length("y")? + Length::points(term(5)?),
        };
        Ok(Self { corner, matrix: [term(0)?, term(1)?, term(2)?, term(3)?] })
    }

    pub fn on_label(&self, Spot { x, y }: Spot) -> Spot {
        let [a, b, c, d] = self.matrix;
        self.corner + Spot { x: x * a + y * c, y: x * b + y * d }
    }

    /// `own` is the frame before the matrix, from the object's corner.
    pub fn object(&self, kind: Kind, own: Rect, notes: &mut Notes) -> Object {
        let [a, b, c, d] = self.matrix;
        let is_mirrored = a * d < b * c;
        let is_symmetric = matches!(kind, Kind::Box(_) | Kind::Ellipse(_));
        if (is_mirrored && !is_symmetric) || [a.hypot(b), c.hypot(d)].iter().any(|scale| (scale - 1.0).abs() > EXACT) {
            notes.add(msg!("import-mirrored"));
        }
        // Of the two ways to undo a mirror, this keeps text the right way up.
        let degrees = if is_mirrored && d > 0.0 { (-c).atan2(d) } else { b.atan2(a) }.to_degrees();
        let quarters = (degrees / 90.0).round();
        let (turn, rest) =
            (Turn::ALL[quarters.rem_euclid(4.0) as usize], ((degrees - quarters * 90.0) * 100.0).round() / 100.0);
        if rest != 0.0 && !kind.takes_any_angle() {
            notes.add(msg!("import-angle", degrees = degrees));
        }
        let angle = Degrees::try_from(rest).ok().filter(|_| kind.takes_any_angle()).unwrap_or_default();
        let (middle, size) =
            (self.on_label(Spot { x: own.x + own.width / 2.0, y: own.y + own.height / 2.0 }), turn.size(own.size()));
        let frame = Rect {
            x: middle.x - size.width / 2.0,
            y: middle.y - size.height / 2.0,
            width: size.width,
            height: size.height,
        };
        Object { turn, angle, ..Object::new(kind, rounded(frame)) }
    }
}
