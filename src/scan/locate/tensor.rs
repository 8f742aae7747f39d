//! How strong the gradients in each tile of an image are, and which way they point.

use std::ops::AddAssign;

use fearless_simd::{Level, dispatch};

use crate::geometry::Point;
use crate::imaging::GreyImage;

/// A tile's side, in pixels of its layer.
pub const TILE: usize = 8;
/// The rows of a tile that are compared with the next one. They hold every remainder of 4, so that the edges of
/// artwork cannot all fall between them.
const ROWS: [usize; 4] = [0, 3, 5, 6];

/// The structure tensor, as a mean over pixels. The gradient's angle is doubled, so that opposite edges add up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tensor {
    /// The squared gradient, in grey levels a pixel.
    pub energy: f32,
    pub cosine: f32,
    pub sine: f32,
}

impl Tensor {
    /// 1 where all edges are parallel, 0 where no direction prevails.
    pub fn coherence(self) -> f32 {
        (self.cosine * self.cosine + self.sine * self.sine).sqrt() / self.energy.max(f32::MIN_POSITIVE)
    }

    /// The unit direction across the edges, pointing rightwards.
    pub fn across(self) -> Point {
        let length = (self.cosine * self.cosine + self.sine * self.sine).sqrt();
        let cosine = if length > 0.0 { (self.cosine / length).clamp(-1.0, 1.0) } else { 1.0 };
        Point::new((0.5 + 0.5 * cosine).sqrt(), (0.5 - 0.5 * cosine).sqrt().copysign(self.sine))
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self { energy: self.energy * factor, cosine: self.cosine * factor, sine: self.sine * factor }
    }
}

impl AddAssign for Tensor {
    fn add_assign(&mut self, other: Self) {
        self.energy += other.energy;
        self.cosine += other.cosine;
        self.sine += other.sine;
    }
}

/// Sums of products of the two diagonal differences, for each column of pixels in one row of tiles.
#[derive(Default)]
pub struct ColumnSums {
    falling: Vec<i32>,
    rising: Vec<i32>,
    mixed: Vec<i32>,
}

/// Fills `tiles` with the row of tiles whose top is the pixel row `top`. The image is at least 2 by 2.
pub fn measure_row(image: &GreyImage, top: usize, sums: &mut ColumnSums, tiles: &mut [Tensor]) {
    for column in [&mut sums.falling, &mut sums.rising, &mut sums.mixed] {
        column.resize(tiles.len() * TILE, 0);
        column[image.width() - 1..].fill(0);
    }
    dispatch!(Level::new(), _ => {
        sum_columns(image, top, &mut sums.falling, &mut sums.rising, &mut sums.mixed);
        sum_tiles(sums, tiles);
    });
}

#[inline(always)]
fn sum_columns(image: &GreyImage, top: usize, falling: &mut [i32], rising: &mut [i32], mixed: &mut [i32]) {
    let count = image.width() - 1;
    let (falling, rising, mixed) = (&mut falling[..count], &mut rising[..count], &mut mixed[..count]);
    falling.fill(0);
    rising.fill(0);
    mixed.fill(0);
    for pair in ROWS.as_chunks::<2>().0 {
        let [first, second] = pair.map(|row| (top + row).min(image.height() - 2));
        let (a, b, c, d) = (image.row(first), image.row(first + 1), image.row(second), image.row(second + 1));
        let (a0, a1, b0, b1) = (&a[..count], &a[1..][..count], &b[..count], &b[1..][..count]);
        let (c0, c1, d0, d1) = (&c[..count], &c[1..][..count], &d[..count], &d[1..][..count]);
        for x in 0..count {
            let less = |a: u8, b: u8| i32::from(a).wrapping_sub(i32::from(b));
            let (p, q, r, s) = (less(b1[x], a0[x]), less(b0[x], a1[x]), less(d1[x], c0[x]), less(d0[x], c1[x]));
            // Nothing here can overflow; saying so lets builds with overflow checks vectorise too.
            falling[x] = falling[x].wrapping_add(p.wrapping_mul(p).wrapping_add(r.wrapping_mul(r)));
            rising[x] = rising[x].wrapping_add(q.wrapping_mul(q).wrapping_add(s.wrapping_mul(s)));
            mixed[x] = mixed[x].wrapping_add(p.wrapping_mul(q).wrapping_add(r.wrapping_mul(s)));
        }
    }
}

#[inline(always)]
fn sum_tiles(sums: &ColumnSums, tiles: &mut [Tensor]) {
    let mean = 0.5 / (TILE * ROWS.len()) as f32;
    let total = |columns: &[i32; TILE]| columns.iter().fold(0i32, |sum, &value| sum.wrapping_add(value)) as f32 * mean;
    let columns = sums.falling.as_chunks().0.iter().zip(sums.rising.as_chunks().0).zip(sums.mixed.as_chunks().0);
    for (tile, ((falling, rising), mixed)) in tiles.iter_mut().zip(columns) {
        let (falling, rising, mixed) = (total(falling), total(rising), total(mixed));
        *tile = Tensor { energy: falling + rising, cosine: -2.0 * mixed, sine: falling - rising };
    }
}
