//! Reflectance averaged over a round aperture: along lines across bars (ISO/IEC 15416), or all over a plane.

use std::collections::VecDeque;

use super::lanes::{vectorised, weigh};
use super::placement::Placement;
use super::plane::Plane;
use super::restore::{Bars, RestoredView};
use super::surface::{Stations, Surface};

/// In modules: the aperture where there is no scale, or no entry in the standard's table.
pub const UNSCALED_DIAMETER: f32 = 0.5;
/// Wider apertures read nothing, and would only cost time.
pub const MAX_DIAMETER: f32 = 8.0;
/// In modules: enough samples to place the edges of the narrowest element, and no more than any picture resolves.
const COARSEST_STEP: f32 = 1.0 / 6.0;
const FINEST_STEP: f32 = 1.0 / 24.0;

/// Takes light to reflectance.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Levels {
    pub gain: f32,
    pub offset: f32,
}

impl Levels {
    pub const UNCHANGED: Self = Self { gain: 1.0, offset: 0.0 };

    pub fn reflectance(self, light: f32) -> f32 {
        (light * self.gain + self.offset).max(0.0)
    }
}

/// The measuring head: a surface seen through an aperture, in one symbol's coordinates.
#[derive(Clone, Copy)]
pub struct Head<'a> {
    pub surface: Surface<'a>,
    pub placement: Placement,
    /// In modules.
    pub diameter: f32,
    pub levels: Levels,
    /// Stands in for the surface, where the camera could be undone. It has this placement and this diameter.
    pub restored: Option<RestoredView<'a, Bars>>,
}

/// Lines at an even pitch, from the top.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub first: f32,
    pub pitch: f32,
    pub count: usize,
}

impl<'a> Head<'a> {
    /// Sees the picture's light as it is.
    pub fn plain(surface: Surface<'a>, placement: Placement, diameter: f32) -> Self {
        Self { surface, placement, diameter, levels: Levels::UNCHANGED, restored: None }
    }

    /// About a pixel, so that a fine picture's detail is all seen, within what the aperture and the bars need.
    pub fn step(&self) -> f32 {
        let pixel = 1.0 / self.placement.module_pixels;
        pixel.clamp(self.diameter / 8.0, self.diameter / 3.0).clamp(FINEST_STEP, COARSEST_STEP)
    }

    /// For a graded scan. A restored print has detail finer than a pixel, and a defect beside an edge counts by a dip
    /// that steps of a pixel would pass over.
    pub fn scan_step(&self) -> f32 {
        if self.restored.is_some() { (self.diameter / 8.0).clamp(FINEST_STEP, COARSEST_STEP) } else { self.step() }
    }

    pub fn profile(&self, y: f32, stations: Stations) -> Vec<f32> {
        let mut profile = Vec::new();
        self.sweep(Sweep { first: y, pitch: self.diameter, count: 1 }, stations, |_, values| profile = values.to_vec());
        profile
    }

    /// Gives `visit` each line's height and profile. Neighbouring lines share the rows under their apertures.
    pub fn sweep(&self, sweep: Sweep, stations: Stations, mut visit: impl FnMut(f32, &[f32])) {
        if let Some(restored) = &self.restored {
            let heights = (0..sweep.count).map(|line| sweep.first + line as f32 * sweep.pitch);
            return restored.sweep(heights, stations, |y, profile| {
                profile.iter_mut().for_each(|value| *value = self.levels.reflectance(*value));
                visit(y, profile);
            });
        }
        let rows_per_line = (sweep.pitch / stations.step.max(self.diameter / 8.0) - 0.05).ceil().max(1.0);
        let row_pitch = sweep.pitch / rows_per_line;
        let disc = Disc::new(self.diameter, stations.step, row_pitch);
        let reach = disc.rows.len() as i64 - 1;
        let padded =
            Stations { start: stations.x(-(disc.reach as f32)), count: stations.count + 2 * disc.reach, ..stations };
        let mut rows: VecDeque<Vec<f32>> = vec![Vec::new(); 2 * disc.rows.len() - 1].into();
        let (mut next_row, mut pair, mut profile) = (-reach, Vec::new(), Vec::new());
        for line in 0..sweep.count as i64 {
            let centre = line * rows_per_line as i64;
            for row in next_row.max(centre - reach)..=centre + reach {
                let mut values = rows.pop_front().unwrap_or_default();
                self.surface.fill(&self.placement, sweep.first + row as f32 * row_pitch, padded, &mut values);
                rows.push_back(values);
            }
            next_row = centre + reach + 1;
            profile.clear();
            profile.resize(stations.count, 0.0);
            for (distance, weights) in disc.rows.iter().enumerate() {
                let (above, below) = (&rows[reach as usize - distance], &rows[reach as usize + distance]);
                pair.clear();
                pair.extend(above.iter().zip(below).map(|(above, below)| above + below));
                for (shift, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
                    profile.iter_mut().zip(&pair[shift..]).for_each(|(sum, value)| *sum += weight * value);
                }
            }
            profile.iter_mut().for_each(|value| *value = self.levels.reflectance(*value));
            visit(sweep.first + line as f32 * sweep.pitch, &profile);
        }
    }
}

/// The plane through an aperture of this many modules. It loses the border that the aperture would reach beyond.
pub fn averaged(plane: &Plane, diameter: f32) -> Plane {
    let (disc, width) = (Disc::new(diameter, plane.across.step, plane.down.step), plane.across.count);
    let (reach, above) = (disc.reach, disc.rows.len() - 1);
    let mut taps = Vec::new();
    for (distance, weights) in disc.rows.iter().enumerate() {
        for (shift, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0) {
            taps.extend([above - distance, above + distance].map(|row| (row * width + shift, weight)));
        }
    }
    let (across, down) =
        (plane.across.part(&(reach..width - reach)), plane.down.part(&(above..plane.down.count - above)));
    let mut averaged = Plane::blank(across, down);
    vectorised(
        #[inline(always)]
        || {
            for (line, sums) in averaged.values.chunks_mut(across.count).enumerate() {
                weigh(&plane.values[line * width..], &taps, sums);
            }
        },
    );
    averaged
}

/// The share of a disc that falls in each cell of a grid.
struct Disc {
    /// From the middle row outwards, each for the sum of the two rows at that distance.
    rows: Vec<Vec<f32>>,
    /// Cells on each side of the middle one.
    reach: usize,
}

impl Disc {
    fn new(diameter: f32, step: f32, row_pitch: f32) -> Self {
        const SLICES: usize = 16;
        let radius = diameter / 2.0;
        let reach = (radius / step - 0.5).ceil().max(0.0) as usize;
        // A row that the rim only grazes weighs under a hundredth, and costs as much as any other.
        let row_count = (0.9 * radius / row_pitch - 0.5).ceil().max(0.0) as usize + 1;
        let area = |row: usize, cell: usize| {
            let x = (cell as f32 - reach as f32) * step;
            let covered = |slice: usize| {
                let y = (row as f32 - 0.5) * row_pitch + (slice as f32 + 0.5) * row_pitch / SLICES as f32;
                let half_chord = (radius * radius - y * y).max(1e-12).sqrt();
                ((x + step / 2.0).min(half_chord) - (x - step / 2.0).max(-half_chord)).max(0.0)
            };
            (0..SLICES).map(covered).sum::<f32>() * if row == 0 { 0.5 } else { 1.0 }
        };
        let mut rows: Vec<Vec<f32>> =
            (0..row_count).map(|row| (0..=2 * reach).map(|cell| area(row, cell)).collect()).collect();
        let total = 2.0 * rows.iter().flatten().sum::<f32>();
        rows.iter_mut().flatten().for_each(|weight| *weight /= total);
        Self { rows, reach }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Point, Quad};
    use crate::grade::Tone;
    use crate::imaging::GreyImage;

    /// The darkest value of a line through the middle of a picture 10 modules square, at 40 pixels a module.
    fn darkest(is_ink: impl Fn(f32, f32) -> bool) -> f32 {
        let modules = |pixel: usize| (pixel as f32 + 0.5) / 40.0 - 5.0;
        let image = GreyImage::from_fn(400, 400, |x, y| if is_ink(modules(x), modules(y)) { 0 } else { 255 });
        let corners = [(0.0, 0.0), (400.0, 0.0), (400.0, 400.0), (0.0, 400.0)].map(|(x, y)| Point::new(x, y));
        let [top_left, top_right, bottom_right, bottom_left] = corners;
        let placement = Placement::new(Quad { top_left, top_right, bottom_right, bottom_left }, 10.0).unwrap();
        let surface = Surface { image: &image, light: Tone::Linear.light_table(), flat_field: None, squares: false };
        let head = Head::plain(surface, placement, 2.0);
        head.profile(5.0, Stations::over(2.0..8.0, 0.05)).into_iter().fold(1.0, f32::min)
    }

    #[test]
    fn the_aperture_is_round() {
        // A strip half as wide as a circle covers 61 % of it, but only 50 % of a square.
        assert!((darkest(|x, _| x.abs() < 0.5) - 0.391).abs() < 0.02);
        assert!((darkest(|x, y| (x + y).abs() < 0.707) - 0.391).abs() < 0.03, "the same strip, turned");
        assert!(darkest(|x, y| x.hypot(y) < 1.15) < 0.01, "a spot just wider than the aperture fills it");
    }
}
