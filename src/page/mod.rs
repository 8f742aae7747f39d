//! Positioned items on whole dots: what the preview and every export draw.
//!
//! All positions are in dots from the page's top left corner, with y downwards. Dots need not be square.

mod bitmap;
mod colour;
mod glyphs;
mod picture;
mod shape;
mod turn;

use fearless_simd::{Level, dispatch};
use serde::{Deserialize, Serialize};
pub use tiny_skia::Transform;

pub use bitmap::Bitmap;
pub use colour::Colour;
pub use glyphs::GlyphRun;
pub use picture::{Picture, Pixels, Raster};
pub use shape::{Segment, Shape};
pub use turn::{Move, Turn};

use crate::units::{DotRect, Resolution, Size};

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    /// The paper's exact size, which need not be a whole number of dots.
    pub size: Size,
    pub resolution: Resolution,
    /// From back to front.
    pub items: Vec<Item>,
}

impl Page {
    pub fn new(size: Size, resolution: Resolution) -> Self {
        Self { size, resolution, items: Vec::new() }
    }

    /// Adds a mark that comes from no object of a design.
    pub fn push(&mut self, mark: Mark) {
        self.items.push(Item { object: None, mark });
    }

    /// The paper, to the nearest dot.
    pub fn dots(&self) -> DotRect {
        let Resolution { across, down } = self.resolution;
        DotRect::new(0, 0, across.nearest_dots(self.size.width).0, down.nearest_dots(self.size.height).0)
    }
}

/// Names an object within its design, whatever its place in the order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ObjectId(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub object: Option<ObjectId>,
    pub mark: Mark,
}

/// Everything is filled and opaque, apart from a picture's clear parts. Nothing is stroked or clipped.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Bars(Bars),
    Glyphs(GlyphRun),
    Shape(Shape),
    Picture(Picture),
}

/// Rectangles that do not overlap, to be filled in one operation so that no seam shows between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    pub rects: Vec<DotRect>,
    pub colour: Colour,
}

impl Mark {
    pub fn rectangle(rect: DotRect, colour: Colour) -> Self {
        Self::Bars(Bars { rects: vec![rect], colour })
    }

    /// The box round all that the mark paints, if it paints anything.
    pub fn bounds(&self, resolution: Resolution) -> Option<DotRect> {
        match self {
            Self::Bars(bars) => dispatch!(Level::new(), _ => DotRect::around(&bars.rects)),
            Self::Glyphs(run) => run.bounds(resolution),
            Self::Shape(shape) => shape.bounds(),
            Self::Picture(picture) => Some(picture.area),
        }
    }

    /// `None` for a picture in its own colours.
    pub fn colour(&self) -> Option<Colour> {
        match self {
            Self::Bars(Bars { colour, .. }) | Self::Glyphs(GlyphRun { colour, .. }) => Some(*colour),
            Self::Shape(shape) => Some(shape.colour),
            Self::Picture(picture) => matches!(picture.raster.pixels, Pixels::Ink(_)).then_some(Colour::BLACK),
        }
    }

    /// Turns and shifts the mark, dot for dot.
    pub fn apply(&mut self, step: Move) {
        match self {
            Self::Bars(bars) => dispatch!(Level::new(), _ => for rect in &mut bars.rects {
                *rect = step.rect(*rect);
            }),
            Self::Glyphs(run) => (run.origin, run.turn) = (step.point(run.origin), run.turn.then(step.turn)),
            Self::Shape(shape) => shape.map_points(|point| step.point(point)),
            Self::Picture(picture) => {
                (picture.area, picture.turn) = (step.rect(picture.area), picture.turn.then(step.turn));
            }
        }
    }
}
