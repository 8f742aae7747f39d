//! Levels on a grid over the label.

use fearless_simd::{Level, dispatch};

use crate::geometry::Point;
use crate::ranking::{higher, lower};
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
        self.filtered::<_, true>(&weights, 0.0, |sum, level, weight| sum + weight * level)
    }

    /// The highest level within `reach` pixels each way.
    pub fn highest(&self, reach: usize) -> Self {
        self.filtered::<_, false>(&vec![(); 2 * reach + 1], f32::MIN, |most, level, ()| higher(most, level))
    }

    pub fn lowest(&self, reach: usize) -> Self {
        self.filtered::<_, false>(&vec![(); 2 * reach + 1], f32::MAX, |least, level, ()| lower(least, level))
    }

    /// Down and then across. Past the border the last pixels repeat.
    fn filtered<T: Copy, const IS_SUM: bool>(
        &self,
        taps: &[T],
        start: f32,
        fold: impl Fn(f32, f32, T) -> f32 + Copy,
    ) -> Self {
        let (width, last_row, reach) = (self.width, self.height().saturating_sub(1), taps.len() / 2);
        let (mut levels, mut line, mut row) =
            (Vec::with_capacity(self.levels.len()), vec![start; width + 2 * reach], vec![start; width]);
        dispatch!(Level::new(), _ => {
            for y in 0..self.height() {
                let above = |tap: usize| &self.levels[(y + tap).saturating_sub(reach).min(last_row) * width..];
                gather::<_, IS_SUM>(&mut line[reach..][..width], above, taps, start, fold);
                let (first, last) = (line[reach], line[reach + width - 1]);
                line[..reach].fill(first);
                line[reach + width..].fill(last);
                gather::<_, IS_SUM>(&mut row, |tap| &line[tap..], taps, start, fold);
                levels.extend_from_slice(&row);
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

/// Folds each tap's levels into `sums`. A sum goes in blocks that stay in registers; the compiler does not vectorise
/// comparisons in those.
#[inline(always)]
fn gather<'a, T: Copy, const IS_SUM: bool>(
    sums: &mut [f32],
    levels: impl Fn(usize) -> &'a [f32],
    taps: &[T],
    start: f32,
    fold: impl Fn(f32, f32, T) -> f32,
) {
    const BLOCK: usize = 64;
    let Some(last) = sums.len().checked_sub(BLOCK).filter(|_| IS_SUM) else {
        sums.fill(start);
        for (number, &tap) in taps.iter().enumerate() {
            for (sum, &level) in sums.iter_mut().zip(levels(number)) {
                *sum = fold(*sum, level, tap);
            }
        }
        return;
    };
    for first in (0..sums.len()).step_by(BLOCK) {
        let (first, mut block) = (first.min(last), [start; BLOCK]);
        for (number, &tap) in taps.iter().enumerate() {
            let levels = &levels(number)[first..][..BLOCK];
            for at in 0..BLOCK {
                block[at] = fold(block[at], levels[at], tap);
            }
        }
        sums[first..][..BLOCK].copy_from_slice(&block);
    }
}
