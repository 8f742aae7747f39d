//! The picture of a symbol, set square in the symbol's own coordinates.

use std::ops::Range;

use crate::grade::Tone;
use crate::grade::placement::Placement;
use crate::grade::surface::{FLAT_FIELD_STRIDE, Stations, Surface};
use crate::imaging::GreyImage;

/// Values at even steps, the same across and down.
#[derive(Clone)]
pub struct Plane {
    pub across: Stations,
    pub down: Stations,
    pub values: Vec<f32>,
}

impl Plane {
    /// Pixel values from 0 to 1, evened out by the surface's flat field.
    pub fn of(surface: &Surface, tone: Tone, placement: &Placement, across: Stations, down: Stations) -> Self {
        // Where a step passes over pixels, their noise and detail must still count.
        let parts = (across.step * placement.module_pixels / 1.5).ceil().clamp(1.0, 6.0) as u8;
        let offset = |part: u8| across.step * ((f32::from(part) + 0.5) / f32::from(parts) - 0.5);
        let weight = 1.0 / (255.0 * f32::from(parts * parts));
        let mut values = vec![0.0; across.count * down.count];
        for (line, row) in (0..).zip(values.chunks_mut(across.count)) {
            let y = down.x(line as f32);
            for part in 0..parts * parts {
                let ([to_x, to_y, divisor], shift) = (placement.along(y + offset(part / parts)), offset(part % parts));
                for (value, index) in row.iter_mut().zip(0i32..) {
                    let x = across.x(index as f32) + shift;
                    let scale = 1.0 / (divisor[0] * x + divisor[1]);
                    *value += weight
                        * cubic(surface.image, (to_x[0] * x + to_x[1]) * scale, (to_y[0] * x + to_y[1]) * scale, tone);
                }
            }
            let Some(flat_field) = surface.flat_field else { continue };
            let gain = |index: usize| flat_field.gain(surface.image, placement.point(across.x(index as f32), y));
            for (first, stretch) in (0..).step_by(FLAT_FIELD_STRIDE).zip(row.chunks_mut(FLAT_FIELD_STRIDE)) {
                let (from, to) = (tone.brightening(gain(first)), tone.brightening(gain(first + FLAT_FIELD_STRIDE)));
                for (step, value) in (0u8..).zip(stretch) {
                    let share = f32::from(step) / FLAT_FIELD_STRIDE as f32;
                    *value = *value * (from.0 + (to.0 - from.0) * share) + from.1 + (to.1 - from.1) * share;
                }
            }
        }
        Self { across, down, values }
    }

    pub fn with(&self, values: Vec<f32>) -> Self {
        Self { across: self.across, down: self.down, values }
    }

    pub fn line(&self, index: usize) -> &[f32] {
        &self.values[index * self.across.count..][..self.across.count]
    }

    /// The mean of the lines at these heights.
    pub fn band(&self, heights: Range<f32>) -> Vec<f32> {
        let lines = self.down.within(heights);
        let (mut sums, weight) = (vec![0.0; self.across.count], 1.0 / lines.len() as f32);
        lines.for_each(|line| add(&mut sums, self.line(line), weight));
        sums
    }

    /// `sigma` is in modules.
    pub fn blurred(&self, sigma: f32) -> Self {
        let kernel = Kernel::gaussian(sigma / self.across.step);
        let (mut values, mut column_sums) = (vec![0.0; self.values.len()], vec![0.0; self.across.count]);
        for (line, row) in values.chunks_mut(self.across.count).enumerate() {
            column_sums.fill(0.0);
            for (tap, &weight) in kernel.0.iter().enumerate() {
                let other = (line + tap).saturating_sub(kernel.reach()).min(self.down.count - 1);
                add(&mut column_sums, self.line(other), weight);
            }
            kernel.apply(&column_sums, row);
        }
        self.with(values)
    }
}

pub fn add(sums: &mut [f32], values: &[f32], weight: f32) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
}

pub struct Kernel(Vec<f32>);

impl Kernel {
    /// `sigma` is in steps.
    pub fn gaussian(sigma: f32) -> Self {
        // A Gaussian this narrow falls between the steps, but three weights can still have its variance.
        if sigma < 0.6 {
            let side = sigma * sigma / 2.0;
            return Self(vec![side, 1.0 - 2.0 * side, side]);
        }
        let reach = (3.0 * sigma).ceil() as i32;
        let weights: Vec<_> = (-reach..=reach).map(|step| (-0.5 * (step as f32 / sigma).powi(2)).exp()).collect();
        let total: f32 = weights.iter().sum();
        Self(weights.iter().map(|weight| weight / total).collect())
    }

    /// Takes sixteen times `amount` from the finest detail, and next to nothing from detail half as fine.
    pub fn softening(amount: f32) -> Self {
        Self(vec![-amount, 4.0 * amount, 1.0 - 6.0 * amount, 4.0 * amount, -amount])
    }

    fn reach(&self) -> usize {
        self.0.len() / 2
    }

    /// Beyond the ends of `values`, they repeat.
    pub fn apply(&self, values: &[f32], blurred: &mut [f32]) {
        let (Some(&first), Some(&last)) = (values.first(), values.last()) else { return };
        let padded = [&vec![first; self.reach()], values, &vec![last; self.reach()]].concat();
        blurred.fill(0.0);
        self.0.iter().enumerate().for_each(|(tap, &weight)| add(blurred, &padded[tap..], weight));
    }
}

/// By Catmull and Rom's curve, which unlike a straight line adds hardly any blur of its own. It runs through
/// the light and not the pixel values, which would move a sharp edge, and never dips below the pixels round it.
#[inline]
fn cubic(image: &GreyImage, x: f32, y: f32, tone: Tone) -> f32 {
    /// An sRGB value plus this, squared, is nearly proportional to light.
    const TOE: f32 = 14.0;
    let is_curved = tone == Tone::Srgb;
    let split = |place: f32, size: usize| {
        let place = (place - 0.5).max(0.0).min((size as i32 - 1) as f32);
        let (whole, t) = (place as i32, place - (place as i32) as f32);
        let weights = [
            ((-0.5 * t + 1.0) * t - 0.5) * t,
            (1.5 * t - 2.5) * t * t + 1.0,
            ((-1.5 * t + 2.0) * t + 0.5) * t,
            (0.5 * t - 0.5) * t * t,
        ];
        (whole as usize, weights)
    };
    let (width, height) = (image.width(), image.height());
    let ((column, across), (row, down)) = (split(x, width), split(y, height));
    let (mut sums, mut least) = ([0.0f32; 4], [f32::MAX; 4]);
    for (tap, weight) in down.into_iter().enumerate() {
        let line = image.row((row + tap).saturating_sub(1).min(height - 1));
        let pixels = match line.get(column.wrapping_sub(1)..).and_then(<[u8]>::first_chunk::<4>) {
            Some(pixels) => *pixels,
            None => std::array::from_fn(|tap| line[(column + tap).saturating_sub(1).min(width - 1)]),
        };
        for lane in 0..4 {
            let light = if is_curved { (f32::from(pixels[lane]) + TOE).powi(2) } else { f32::from(pixels[lane]) };
            sums[lane] += weight * light;
            least[lane] = if light < least[lane] { light } else { least[lane] };
        }
    }
    let light = sums[0] * across[0] + sums[1] * across[1] + sums[2] * across[2] + sums[3] * across[3];
    if !is_curved {
        return light;
    }
    light.max(least[0].min(least[1]).min(least[2].min(least[3]))).sqrt() - TOE
}
