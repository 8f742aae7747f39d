//! Levels on a grid over the label.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use crate::geometry::Point;
use crate::units::{DotRect, Rect, Size};

/// The grid. It reaches past the label on every side.
#[derive(Clone, Copy, Debug)]
pub struct Canvas {
    pub pixels_per_mm: f32,
    pub margin: f32,
    pub width: usize,
    pub height: usize,
}

impl Canvas {
    pub fn over(label: Size, margin: f32, pixels_per_mm: f32) -> Self {
        let [width, height] =
            [label.width, label.height].map(|side| ((side.as_mm() as f32 + 2.0 * margin) * pixels_per_mm) as usize + 1);
        Self { pixels_per_mm, margin, width, height }
    }

    pub fn whole(&self) -> DotRect {
        DotRect::new(0, 0, self.width as i32, self.height as i32)
    }

    /// Of a pixel's middle.
    pub fn place(&self, x: usize, y: usize) -> Point {
        Point::new(x as f32 + 0.5, y as f32 + 0.5) * self.pixels_per_mm.recip() - Point::new(self.margin, self.margin)
    }

    pub fn pixels(&self, millimetres: f32) -> i32 {
        (millimetres * self.pixels_per_mm).round() as i32
    }

    /// The pixels of an area and of `border` round it, as far as there are any.
    pub fn window(&self, area: Rect, border: f32) -> DotRect {
        let [left, top, right, bottom] =
            [area.x, area.y, area.right(), area.bottom()].map(|edge| edge.as_mm() as f32 + self.margin);
        let edges = [left - border, top - border, right + border, bottom + border].map(|edge| self.pixels(edge));
        DotRect::between(edges[0], edges[1], edges[2], edges[3]).intersection(self.whole()).unwrap_or_default()
    }

    pub fn area(&self, window: DotRect) -> Rect {
        let length = |pixels: i32| f64::from(pixels) / f64::from(self.pixels_per_mm);
        let [x, y] = [window.x, window.y].map(|edge| length(edge) - f64::from(self.margin));
        Rect::mm(x, y, length(window.width), length(window.height))
    }

    /// Where a window's pixels stand in a plane.
    pub fn indices(&self, window: DotRect) -> impl Iterator<Item = usize> + Clone + use<> {
        let (width, inside) = (self.width, window.intersection(self.whole()).unwrap_or_default());
        let (left, right) = (inside.x as usize, inside.right() as usize);
        (inside.y as usize..inside.bottom() as usize).flat_map(move |y| y * width + left..y * width + right)
    }
}

#[derive(Clone, Debug)]
pub struct Plane {
    pub width: usize,
    pub levels: Vec<f32>,
}

impl Plane {
    pub fn from_fn(canvas: &Canvas, mut level: impl FnMut(usize, usize) -> f32) -> Self {
        let mut levels = Vec::with_capacity(canvas.width * canvas.height);
        (0..canvas.height).for_each(|y| levels.extend((0..canvas.width).map(|x| level(x, y))));
        Self { width: canvas.width, levels }
    }

    pub fn height(&self) -> usize {
        self.levels.len() / self.width
    }

    /// Of a window that lies within it.
    pub fn rows(&self, window: DotRect) -> impl Iterator<Item = &[f32]> {
        let rows = self.levels.chunks_exact(self.width).skip(window.y as usize).take(window.height as usize);
        rows.map(move |row| &row[window.x as usize..window.right() as usize])
    }

    pub fn part(&self, window: DotRect) -> Self {
        Self { width: window.width.max(1) as usize, levels: self.rows(window).collect::<Vec<_>>().concat() }
    }

    pub fn with(&self, other: &Self, mix: impl Fn(f32, f32) -> f32) -> Self {
        Self {
            width: self.width,
            levels: self.levels.iter().zip(&other.levels).map(|(&own, &other)| mix(own, other)).collect(),
        }
    }

    /// By a Gaussian with this standard deviation in pixels.
    pub fn blurred(&self, sigma: f32) -> Self {
        let reach = (2.5 * sigma).ceil() as usize;
        let bell = |tap: usize| (-0.5 * (tap.abs_diff(reach) as f32 / sigma.max(0.1)).powi(2)).exp();
        let total: f32 = (0..=2 * reach).map(bell).sum();
        let weights: Vec<_> = (0..=2 * reach).map(|tap| bell(tap) / total).collect();
        self.filtered(&weights, Fold::Sum)
    }

    /// The highest level within `reach` pixels each way.
    pub fn highest(&self, reach: usize) -> Self {
        self.filtered(&vec![1.0; 2 * reach + 1], Fold::Highest)
    }

    pub fn lowest(&self, reach: usize) -> Self {
        self.filtered(&vec![1.0; 2 * reach + 1], Fold::Lowest)
    }

    /// Down and then across. Past the border the last pixels repeat.
    fn filtered(&self, taps: &[f32], fold: Fold) -> Self {
        let (width, last_row, reach) = (self.width, self.height().saturating_sub(1), taps.len() / 2);
        let padded = width.next_multiple_of(BLOCK);
        let (mut levels, mut line, mut row) =
            (Vec::with_capacity(self.levels.len()), vec![0.0; padded + 2 * reach], vec![0.0; padded]);
        // A row's last block reaches into the next row, and that of the last rows into this.
        let tail_start = self.levels.len().saturating_sub(padded);
        let tail = [&self.levels[tail_start..], &vec![0.0; padded]].concat();
        let from = |first: usize| if first < tail_start { &self.levels[first..] } else { &tail[first - tail_start..] };
        dispatch!(Level::new(), simd => {
            for y in 0..self.height() {
                let above = |tap: usize| from((y + tap).saturating_sub(reach).min(last_row) * width);
                fold.gather(simd, &mut line[reach..][..padded], above, taps);
                let (first, last) = (line[reach], line[reach + width - 1]);
                line[..reach].fill(first);
                line[reach + width..].fill(last);
                fold.gather(simd, &mut row, |tap| &line[tap..], taps);
                levels.extend_from_slice(&row[..width]);
            }
        });
        Self { width, levels }
    }

    /// Between pixels, whose middles lie at halves.
    pub fn sample(&self, at: Point) -> f32 {
        let (right, bottom) = (self.width - 1, self.height() - 1);
        let (x, y) = ((at.x - 0.5).clamp(0.0, right as f32), (at.y - 0.5).clamp(0.0, bottom as f32));
        let (left, top) = (x as usize, y as usize);
        let along = |row: usize| {
            let [a, b] = [left, right.min(left + 1)].map(|column| self.levels[row * self.width + column]);
            a + (b - a) * (x - left as f32)
        };
        along(top) + (along(bottom.min(top + 1)) - along(top)) * (y - top as f32)
    }
}

/// Pixels that are filtered at once, in vectors that stay in registers.
const LANES: usize = 16;
const BLOCK: usize = 4 * LANES;

/// How a filter combines its taps. Only a sum has use for their weights.
#[derive(Clone, Copy)]
enum Fold {
    Sum,
    Highest,
    Lowest,
}

impl Fold {
    /// Fills whole blocks from each tap's `levels`.
    #[inline(always)]
    fn gather<'a, S: Simd>(self, simd: S, blocks: &mut [f32], levels: impl Fn(usize) -> &'a [f32], taps: &[f32]) {
        let start = match self {
            Self::Sum => 0.0,
            Self::Highest => f32::MIN,
            Self::Lowest => f32::MAX,
        };
        for (number, block) in blocks.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut vectors = [f32x16::splat(simd, start); BLOCK / LANES];
            for (tap, &weight) in taps.iter().enumerate() {
                let levels = &levels(tap)[number * BLOCK..][..BLOCK];
                for (vector, levels) in vectors.iter_mut().zip(levels.as_chunks::<LANES>().0) {
                    let levels = f32x16::from_slice(simd, levels);
                    *vector = match self {
                        Self::Sum => *vector + levels * weight,
                        Self::Highest => vector.max(levels),
                        Self::Lowest => vector.min(levels),
                    };
                }
            }
            for (vector, levels) in vectors.into_iter().zip(block.as_chunks_mut::<LANES>().0) {
                vector.store_slice(levels);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spike_spreads_by_the_reach_in_a_plane_of_any_width() {
        for width in [1, 5, BLOCK, BLOCK + 3] {
            let mut plane = Plane { width, levels: vec![0.0; 6 * width] };
            plane.levels[6 * width - 1] = 1.0;
            let is_near = |index: usize| index / width >= 3 && index % width + 3 >= width;
            let spread = plane.highest(2);
            assert_eq!(spread.levels, (0..6 * width).map(|index| f32::from(is_near(index))).collect::<Vec<_>>());
            assert_eq!(spread.lowest(2).levels, plane.levels, "{width}");
        }
    }
}
