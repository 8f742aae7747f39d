//! Changes that follow from other edits, or that go through many objects.

use super::rounding::{micrometres_within, tidy};
use super::{Handle, Spot};
use crate::failure::Failure;
use crate::label::limits::{MODULE, POINTS};
use crate::label::{Design, Kind, Object, ObjectId, TextObject, Turn};
use crate::text::wrap;
use crate::units::{Length, Rect};

/// A longer text is not measured at every key.
const MEASURED_BYTES: usize = 5000;

impl Object {
    /// Turns it about its middle.
    pub fn turn_to(&mut self, turn: Turn) {
        if turn.is_sideways() != self.turn.is_sideways() {
            let (centre, Rect { width: height, height: width, .. }) = (Handle::CENTRE.on(self.frame), self.frame);
            self.frame = Rect { x: centre.x - width / 2.0, y: centre.y - height / 2.0, width, height };
        }
        self.turn = turn;
    }

    /// Makes the frame of a text taller, as far as the label's edge, when it has just been given more lines or larger
    /// letters than the frame holds. Text that shrinks to fit keeps its frame.
    pub fn make_room_for_text(&mut self, before: &Self, label: Rect) {
        let (height, frame) = (self.text_height(), self.frame);
        if height <= before.text_height() || frame != before.frame {
            return;
        }
        match self.turn.is_sideways() {
            true => self.frame.width = frame.width.max(height.min(label.right() - frame.x)),
            false => self.frame.height = frame.height.max(height.min(label.bottom() - frame.y)),
        }
    }

    /// With the names of fields standing in for their values.
    fn text_height(&self) -> Length {
        let Kind::Text(text) = &self.kind else { return Length::ZERO };
        let Some(font) = text.find_font().ok().filter(|_| !text.shrink && text.content.len() <= MEASURED_BYTES) else {
            return Length::ZERO;
        };
        let size = Length::points(text.points);
        let width = if text.wrap { (self.turn.size(self.frame.size()).width / size) as f32 } else { f32::INFINITY };
        let lines = 1.0 + wrap(font, &text.content, width).len().saturating_sub(1) as f64 * text.line_spacing;
        Length::mm((size.as_mm() * f64::from(font.ascent() + font.descent()) * lines * 10.0).ceil() / 10.0)
    }
}

impl Design {
    /// Gives the design's own rows a column for each field that nothing supplies, and a row to type in.
    pub fn add_missing_columns(&mut self) -> Result<(), Failure> {
        for name in self.missing_columns(self.sample.columns()) {
            self.sample.add_column(&name)?;
        }
        if self.sample.is_empty() { self.sample.push_row([""]) } else { Ok(()) }
    }

    /// Gives these texts each setting of their letters in which `after` differs from `before`.
    pub fn restyle_texts(&mut self, ids: &[ObjectId], before: &TextObject, after: &TextObject) {
        fn carry<T: Clone + PartialEq>(own: &mut T, before: &T, after: &T) {
            if before != after {
                own.clone_from(after);
            }
        }
        let area = self.area();
        for object in self.objects.iter_mut().filter(|object| ids.contains(&object.id)) {
            let old = object.clone();
            let Kind::Text(text) = &mut object.kind else { continue };
            carry(&mut text.font, &before.font, &after.font);
            carry(&mut text.points, &before.points, &after.points);
            carry(&mut text.bold, &before.bold, &after.bold);
            carry(&mut text.italic, &before.italic, &after.italic);
            carry(&mut text.colour, &before.colour, &after.colour);
            carry(&mut text.align.across, &before.align.across, &after.align.across);
            carry(&mut text.align.down, &before.align.down, &after.align.down);
            object.make_room_for_text(&old, area);
        }
    }

    fn extent(&self) -> Option<Rect> {
        self.objects.iter().filter(|object| !object.hidden).map(|object| object.frame).reduce(Rect::union)
    }

    /// Whether some object's frame lies partly or wholly off the label.
    pub fn overflows(&self) -> bool {
        let on_label = |spot: Spot| spot.is_within(Length::mm(0.1), self.area());
        let corners = [Handle::BOTTOM_RIGHT, Handle::BOTTOM_RIGHT.opposite()];
        self.extent().is_some_and(|extent| !corners.iter().all(|corner| on_label(corner.on(extent))))
    }

    /// Brings all objects into the middle of the label, made smaller alike if need be, with their letters and modules.
    pub(super) fn shrink_to_label(&mut self) {
        let (Some(extent), room) = (self.extent(), self.safe_area()) else { return };
        let factor = (room.width / extent.width).min(room.height / extent.height).min(1.0);
        let (from, to) = (Handle::CENTRE.on(extent), Handle::CENTRE.on(room));
        let points = |points: f64| ((points * factor * 10.0).floor() / 10.0).max(*POINTS.start());
        let module = |module: Length| micrometres_within(module * factor).max(*MODULE.start());
        for object in &mut self.objects {
            let Rect { x, y, width, height } = object.frame;
            let (x, y) = (to.x + (x - from.x) * factor, to.y + (y - from.y) * factor);
            object.frame = tidy(Rect { x, y, width: width * factor, height: height * factor }, object.frame);
            match &mut object.kind {
                Kind::Text(text) => text.points = points(text.points),
                Kind::Symbol(symbol) => {
                    (symbol.module, symbol.text_points) = (symbol.module.map(module), symbol.text_points.map(points));
                }
                _ => {}
            }
        }
    }
}
