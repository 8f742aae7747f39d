//! Pictures on a page.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Bitmap, Move, Transform, Turn};
use crate::units::DotRect;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    /// What the picture covers once turned.
    pub area: DotRect,
    pub turn: Turn,
    pub raster: Arc<Raster>,
}

impl Picture {
    /// Takes the unit square, with (0, 0) at the raster's top left corner, to the page's dots.
    pub fn dots_from_unit(&self) -> Transform {
        let step = Move::onto(self.area, self.turn);
        let turned = self.turn.transform().post_scale(self.area.width as f32, self.area.height as f32);
        turned.post_translate(step.across as f32, step.down as f32)
    }
}

#[derive(Debug)]
pub struct Raster {
    id: u64,
    pub pixels: Pixels,
}

#[derive(Debug, PartialEq)]
pub enum Pixels {
    /// Black where a bit is set, and clear elsewhere.
    Ink(Bitmap),
    /// Four bytes to the pixel, not premultiplied, in rows from the top.
    Colour { width: usize, height: usize, rgba: Vec<u8> },
}

impl Raster {
    pub fn new(pixels: Pixels) -> Arc<Self> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Arc::new(Self { id: NEXT.fetch_add(1, Relaxed), pixels })
    }

    /// Differs between any two rasters, so that an export can store a repeated picture once.
    pub fn id(&self) -> u64 {
        self.id
    }

    /// Width and height in pixels.
    pub fn size(&self) -> (usize, usize) {
        match &self.pixels {
            Pixels::Ink(bitmap) => (bitmap.width(), bitmap.height()),
            Pixels::Colour { width, height, .. } => (*width, *height),
        }
    }

    pub fn rgba(&self, x: usize, y: usize) -> [u8; 4] {
        match &self.pixels {
            Pixels::Ink(bitmap) => [0, 0, 0, if bitmap.is_ink(x, y) { 255 } else { 0 }],
            Pixels::Colour { width, rgba, .. } => rgba.as_chunks().0[y * width + x],
        }
    }
}

impl PartialEq for Raster {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id || self.pixels == other.pixels
    }
}
