//! An 8-bit grey image.

use crate::geometry::Point;

/// Rows from the top, with no padding between them. 0 is black.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GreyImage {
    width: usize,
    height: usize,
    pixels: Vec<u8>,
}

impl GreyImage {
    #[cfg(test)]
    pub fn filled(width: usize, height: usize, level: u8) -> Self {
        Self { width, height, pixels: vec![level; width * height] }
    }

    /// `None` unless there are exactly `width * height` pixels.
    pub fn from_pixels(width: usize, height: usize, pixels: Vec<u8>) -> Option<Self> {
        (width.checked_mul(height) == Some(pixels.len())).then_some(Self { width, height, pixels })
    }

    pub fn from_fn(width: usize, height: usize, mut level: impl FnMut(usize, usize) -> u8) -> Self {
        let pixels = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| level(x, y)).collect();
        Self { width, height, pixels }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn pixels_mut(&mut self) -> &mut [u8] {
        &mut self.pixels
    }

    pub fn into_pixels(self) -> Vec<u8> {
        self.pixels
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub fn contains(&self, point: Point) -> bool {
        (0.0..self.width as f32).contains(&point.x) && (0.0..self.height as f32).contains(&point.y)
    }

    /// The level between pixel centres, interpolated linearly. Beyond the border the edge pixels repeat.
    #[inline]
    pub fn sample(&self, point: Point) -> f32 {
        if self.pixels.is_empty() {
            return 0.0;
        }
        let x = (point.x - 0.5).max(0.0).min((self.width - 1) as f32);
        let y = (point.y - 0.5).max(0.0).min((self.height - 1) as f32);
        let (left, top) = ((x as usize).min(self.width - 1), (y as usize).min(self.height - 1));
        let (right, bottom) = ((left + 1).min(self.width - 1), (top + 1).min(self.height - 1));
        let along = |row: usize| {
            let (a, b) = (self.pixels[row * self.width + left], self.pixels[row * self.width + right]);
            f32::from(a) + (f32::from(b) - f32::from(a)) * (x - left as f32)
        };
        let upper = along(top);
        upper + (along(bottom) - upper) * (y - top as f32)
    }
}
