//! One character's place in the picture, and its grey levels on a small upright grid.

use std::sync::LazyLock;

use crate::geometry::{Point, Quad};
use crate::scan::{BATCH, LayerSampler, Pyramid, dot};

/// Samples across a cell, which is one pitch wide.
pub const WIDTH: usize = 12;
pub const HEIGHT: usize = 18;
pub const SAMPLES: usize = WIDTH * HEIGHT;
/// In pitches.
pub const SAMPLE: f32 = 1.0 / WIDTH as f32;
/// In pitches. It evens out the picture's pixels, and makes a shape change smoothly as it moves.
pub const SMOOTHING: f32 = 0.05;
/// From a character's centre to the middle of its outer strokes, in pitches.
const INK: Point = Point::new(0.28, 0.42);
/// A reduced copy of the picture is sampled if it leaves this many pixels a character.
const ENOUGH_PIXELS: f32 = 9.0;

/// Where a character stands. `right` is one pitch long, and `down` is one pitch at OCR-B's proportions.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub centre: Point,
    pub right: Point,
    pub down: Point,
}

impl Frame {
    pub fn at(&self, right: f32, down: f32) -> Point {
        self.centre + self.right * right + self.down * down
    }

    pub fn moved(&self, right: f32, down: f32) -> Self {
        Self { centre: self.at(right, down), ..*self }
    }
}

/// Rows from the top. Ink is positive.
#[derive(Clone)]
pub struct Patch(pub [f32; SAMPLES]);

/// Of each sample from the cell's centre, in pitches. It goes on to fill the sampler's last batch.
pub static PLACES: LazyLock<[Point; SAMPLES.next_multiple_of(BATCH)]> = LazyLock::new(|| {
    let middle = Point::new((WIDTH - 1) as f32, (HEIGHT - 1) as f32) * 0.5;
    std::array::from_fn(|at| (Point::new((at % WIDTH) as f32, (at / WIDTH) as f32) - middle) * SAMPLE)
});

/// Even light, and light that changes evenly across and down: at right angles to each other.
pub static LIGHTS: LazyLock<[Patch; 3]> = LazyLock::new(|| {
    [Patch::from_fn(|_| 1.0), Patch::from_fn(|at| PLACES[at].x), Patch::from_fn(|at| PLACES[at].y)]
        .map(|light| light.scaled(light.length().recip()))
});

impl Patch {
    #[inline(always)]
    pub fn from_fn(mut value: impl FnMut(usize) -> f32) -> Self {
        let mut patch = Self([0.0; SAMPLES]);
        patch.0.iter_mut().enumerate().for_each(|(at, sample)| *sample = value(at));
        patch
    }

    #[inline(always)]
    pub fn dot(&self, other: &Self) -> f32 {
        dot(&self.0, &other.0)
    }

    #[inline(always)]
    pub fn energy(&self) -> f32 {
        self.dot(self)
    }

    pub fn length(&self) -> f32 {
        self.energy().sqrt()
    }

    pub fn scaled(&self, factor: f32) -> Self {
        Self::from_fn(|at| self.0[at] * factor)
    }

    #[inline(always)]
    pub fn add(&mut self, other: &Self, factor: f32) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own += factor * other;
        }
    }

    #[inline(always)]
    pub fn plus(mut self, other: &Self, factor: f32) -> Self {
        self.add(other, factor);
        self
    }

    /// What is left at right angles to a patch of length 1.
    pub fn without(self, unit: &Self) -> Self {
        let share = self.dot(unit);
        self.plus(unit, -share)
    }

    /// In whole numbers, which multiply faster. The patch is no longer than 1.
    pub fn rough(&self) -> Rough {
        Rough(self.0.map(|value| (value * f32::from(i16::MAX)) as i16))
    }

    pub fn without_light(mut self) -> Self {
        for light in &*LIGHTS {
            self.add(light, -self.dot(light));
        }
        self
    }

    /// The patch moved by whole samples. The edge repeats.
    pub fn shifted(&self, right: isize, down: isize) -> Self {
        let mut shifted = self.clone();
        for (row, samples) in shifted.0.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
            let source = &self.0.as_chunks::<WIDTH>().0[row.saturating_add_signed(-down).min(HEIGHT - 1)];
            *samples = std::array::from_fn(|column| source[column.saturating_add_signed(-right).min(WIDTH - 1)]);
        }
        shifted
    }

    /// With a bell curve of these variances across and down, in square pitches.
    pub fn blurred(mut self, across: f32, down: f32) -> Self {
        self.spread(across, 1, WIDTH);
        self.spread(down, WIDTH, SAMPLES);
        self
    }

    /// In passes that each share a sample with its two neighbours, which lie `step` before and after it in its `line`.
    #[inline(always)]
    fn spread(&mut self, variance: f32, step: usize, line: usize) {
        let variance = variance / (SAMPLE * SAMPLE);
        let passes = (2.0 * variance).ceil();
        let share = variance / passes / 2.0;
        for _ in 0..passes as usize {
            let before = self.0;
            for (own, old) in self.0.chunks_exact_mut(line).zip(before.chunks_exact(line)) {
                let flows = || old.iter().zip(&old[step..]).map(|(here, next)| share * (next - here));
                own.iter_mut().zip(flows()).for_each(|(own, flow)| *own += flow);
                own[step..].iter_mut().zip(flows()).for_each(|(own, flow)| *own -= flow);
            }
        }
    }
}

/// A patch in whole numbers.
pub struct Rough([i16; SAMPLES]);

impl Rough {
    #[inline(always)]
    pub fn dot(&self, other: &Self) -> f32 {
        let products = self.0.iter().zip(&other.0).map(|(&a, &b)| i32::from(a).wrapping_mul(b.into()));
        products.fold(0, i32::wrapping_add) as f32 / f32::from(i16::MAX).powi(2)
    }
}

/// What the picture shows in a frame.
pub struct Cell {
    pub frame: Frame,
    /// Without the light, and of length 1 unless the cell is quite even.
    pub patch: Patch,
    /// The length that the patch had, in grey levels.
    pub strength: f32,
    /// Otherwise the picture's edge may have cut off a stroke.
    pub is_in_picture: bool,
}

impl Cell {
    pub fn sample(pyramid: Pyramid, frame: Frame) -> Self {
        let sampler = LayerSampler::new(pyramid.layer(frame.right.length() / ENOUGH_PIXELS));
        let mut darkness = Patch([0.0; SAMPLES]);
        for (samples, places) in darkness.0.chunks_mut(BATCH).zip(PLACES.as_chunks::<BATCH>().0) {
            let points = places.map(|place| frame.at(place.x, place.y));
            let levels = sampler.levels(&points.map(|point| point.x), &points.map(|point| point.y));
            samples.iter_mut().zip(levels).for_each(|(sample, level)| *sample = -level);
        }
        let patch = darkness.blurred(SMOOTHING * SMOOTHING, SMOOTHING * SMOOTHING).without_light();
        let strength = patch.length().max(1.0);
        let ink = Quad::about(frame.centre, frame.right * INK.x, frame.down * INK.y);
        let is_in_picture = ink.corners().into_iter().all(|corner| pyramid.image.contains(corner));
        Self { frame, patch: patch.scaled(strength.recip()), strength, is_in_picture }
    }

    /// The misfit of stripes along or across the line, such as the edge of the page makes.
    pub fn misfit_of_stripes(&self) -> f32 {
        let rows = self.patch.0.as_chunks::<WIDTH>().0;
        let along = rows.iter().map(|row| row.iter().sum::<f32>().powi(2)).sum::<f32>() / WIDTH as f32;
        let column = |column: usize| rows.iter().map(|row| row[column]).sum::<f32>().powi(2);
        1.0 - along.max((0..WIDTH).map(column).sum::<f32>() / HEIGHT as f32)
    }
}
