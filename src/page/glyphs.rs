//! A line of text on a page.

use std::sync::Arc;

use super::shape::{Shape, covering};
use super::{Colour, Transform, Turn};
use crate::geometry::Point;
use crate::text::Line;
use crate::units::{DotRect, Length, Resolution};

#[derive(Clone, Debug, PartialEq)]
pub struct GlyphRun {
    /// The font, the glyphs with their positions in ems, and the text that they stand for.
    pub line: Arc<Line>,
    /// The length of one em.
    pub size: Length,
    /// Where the baseline starts.
    pub origin: Point,
    pub turn: Turn,
    pub colour: Colour,
}

impl GlyphRun {
    /// Takes the line's ems, with y downwards from the baseline, to the page's dots.
    pub fn dots_from_ems(&self, resolution: Resolution) -> Transform {
        let (across, down) = (resolution.across.dots(self.size), resolution.down.dots(self.size));
        self.turn.transform().post_scale(across as f32, down as f32).post_translate(self.origin.x, self.origin.y)
    }

    /// All its letters as one shape.
    pub fn outline(&self, resolution: Resolution) -> Shape {
        let dots_from_ems = self.dots_from_ems(resolution);
        let letters = self.line.glyphs.iter().filter_map(|glyph| {
            self.line.font.outline(glyph.id)?.clone().transform(dots_from_ems.pre_translate(glyph.x, glyph.y))
        });
        let segments = letters.flat_map(|path| Shape::from_path(&path, self.colour).segments).collect();
        Shape { segments, colour: self.colour }
    }

    pub(super) fn bounds(&self, resolution: Resolution) -> Option<DotRect> {
        self.line.ink?.transform(self.dots_from_ems(resolution)).map(covering)
    }
}
