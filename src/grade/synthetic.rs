//! A simulated print with faults of known size, for the window's examples and for tests.

use crate::failure::Failure;
use crate::imaging::GreyImage;
use crate::symbology::{Options, Payload, encode};

/// The height of a linear symbol's bars.
const BAR_HEIGHT: f32 = 30.0;

/// Lengths are in modules, from the symbol's top left corner.
#[derive(Clone, Debug)]
pub struct SyntheticPrint {
    /// The widths of each row's elements, bar first.
    pub rows: Vec<Vec<f32>>,
    pub row_height: f32,
    /// Added to every bar's width.
    pub growth: f32,
    /// Blank paper on every side.
    pub margin: f32,
    /// Left, top, right and bottom, and how white it is there: 0 is ink and 1 is paper.
    pub patches: Vec<([f32; 4], f32)>,
}

impl SyntheticPrint {
    pub fn of(text: &str, options: &Options) -> Result<Self, Failure> {
        let symbols =
            encode(&Payload::from_text(text), options, None).map_err(|error| Failure::input(error.message()))?;
        let symbol = &symbols[0];
        let rows = symbol.geometry().runs();
        Ok(Self {
            rows: rows.iter().map(|row| row.iter().map(|&width| width as f32).collect()).collect(),
            row_height: symbol.geometry().height().map_or(BAR_HEIGHT, |height| (height / rows.len() as f64) as f32),
            growth: 0.0,
            margin: symbol.quiet_zone().left as f32 + 5.0,
            patches: Vec::new(),
        })
    }

    pub fn grown(self, growth: f32) -> Self {
        Self { growth, ..self }
    }

    pub fn patched(mut self, area: [f32; 4], whiteness: f32) -> Self {
        self.patches.push((area, whiteness));
        self
    }

    pub fn width(&self) -> f32 {
        self.rows.first().map_or(0.0, |row| row.iter().sum())
    }

    pub fn height(&self) -> f32 {
        self.rows.len() as f32 * self.row_height
    }

    /// Each pixel's level is how white it is on average: 0 is ink and 255 is paper.
    pub fn drawn(&self, module_pixels: f32) -> GreyImage {
        let place = |modules: f32| (modules + self.margin) * module_pixels;
        let [width, height] = [self.width(), self.height()].map(|size| place(size + self.margin).round() as usize);
        let mut levels = vec![1.0f32; width * height];
        let mut cover = |area: [f32; 4], paint: &dyn Fn(f32, f32) -> f32| {
            let [left, top, right, bottom] = area.map(place);
            for (y, down) in shares(top, bottom, height) {
                for (x, across) in shares(left, right, width) {
                    levels[y * width + x] = paint(levels[y * width + x], across * down);
                }
            }
        };
        for (index, row) in self.rows.iter().enumerate() {
            let (mut x, top, spread) = (0.0, index as f32 * self.row_height, self.growth / 2.0);
            for pair in row.chunks(2) {
                cover([x - spread, top, x + pair[0] + spread, top + self.row_height], &|level, share| level - share);
                x += pair.iter().sum::<f32>();
            }
        }
        for &(area, whiteness) in &self.patches {
            cover(area, &|level, share| level + (whiteness - level) * share);
        }
        GreyImage::from_fn(width, height, |x, y| (255.0 * levels[y * width + x]).round() as u8)
    }
}

/// The pixels that a stretch touches, and how much of each it covers.
fn shares(from: f32, to: f32, count: usize) -> impl Iterator<Item = (usize, f32)> {
    (from as usize..(to.ceil() as usize).min(count))
        .map(move |pixel| (pixel, (to.min(pixel as f32 + 1.0) - from.max(pixel as f32)).max(0.0)))
}
