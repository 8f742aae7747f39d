//! How the light varies across a camera's view, from a picture of a blank sheet.

use serde::{Deserialize, Serialize};

use super::Tone;
use super::statistics::percentile;
use crate::failure::Failure;
use crate::geometry::Point;
use crate::i18n::msg;
use crate::imaging::GreyImage;

const COLUMNS: usize = 32;
const ROWS: usize = 24;
/// Light weaker than this share of the brightest is a shadow or the sheet's edge, and too noisy to lift.
const DIMMEST: f32 = 0.3;
/// The pixel values between which white paper must lie for a calibration: not clipped, and well above the noise.
pub const TOO_DARK: u8 = 80;
pub const TOO_BRIGHT: u8 = 253;

/// The light in each cell, row by row, in thousandths of the brightest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<u16>")]
pub struct FlatField(Vec<u16>);

impl TryFrom<Vec<u16>> for FlatField {
    type Error = Failure;
    fn try_from(cells: Vec<u16>) -> Result<Self, Failure> {
        let lit = cells.iter().all(|&cell| (DIMMEST..=1.0).contains(&(f32::from(cell) / 1000.0)));
        if lit && cells.len() == COLUMNS * ROWS {
            Ok(Self(cells))
        } else {
            Err(Failure::input(msg!("calibration-sheet-not-filling")))
        }
    }
}

impl FlatField {
    pub fn of_blank_sheet(image: &GreyImage) -> Result<Self, Failure> {
        let (width, height, light) = (image.width(), image.height(), Tone::Srgb.light_table());
        if width < 2 * COLUMNS || height < 2 * ROWS {
            return Err(Failure::input(msg!("calibration-sheet-not-filling")));
        }
        let cell = |index: usize| {
            let (column, row) = (index % COLUMNS, index / COLUMNS);
            let rows = (row * height / ROWS..(row + 1) * height / ROWS).map(|y| image.row(y));
            let pixels = rows.flat_map(|pixels| &pixels[column * width / COLUMNS..(column + 1) * width / COLUMNS]);
            let values: Vec<_> = pixels.map(|&level| light[usize::from(level)]).collect();
            (percentile(values.clone(), 0.05), percentile(values, 0.5))
        };
        let cells: Vec<_> = (0..COLUMNS * ROWS).map(cell).collect();
        let brightest = cells.iter().map(|cell| cell.1).fold(0.0, f32::max);
        if brightest >= light[usize::from(TOO_BRIGHT)] {
            return Err(Failure::input(msg!("calibration-too-bright")));
        }
        if brightest < light[usize::from(TOO_DARK)] {
            return Err(Failure::input(msg!("calibration-too-dark")));
        }
        // Print on the sheet would be taken for shadow, and lighten every label laid in its place.
        if cells.iter().any(|(darker, usual)| *darker < 0.7 * usual) {
            return Err(Failure::input(msg!("calibration-sheet-not-blank")));
        }
        cells.iter().map(|cell| (1000.0 * cell.1 / brightest).round() as u16).collect::<Vec<_>>().try_into()
    }

    /// What the light at `point` must be multiplied by to match the brightest place.
    pub fn gain(&self, image: &GreyImage, point: Point) -> f32 {
        let split = |share: f32, cells: usize| {
            let place = (share * cells as f32 - 0.5).max(-0.5).min(cells as f32 - 0.5);
            let whole = (place as usize).min(cells - 2);
            (whole, place - whole as f32)
        };
        let (column, across) = split(point.x / image.width() as f32, COLUMNS);
        let (row, down) = split(point.y / image.height() as f32, ROWS);
        let along = |row: usize| {
            let [left, right] = [column, column + 1].map(|column| f32::from(self.0[row * COLUMNS + column]));
            left + (right - left) * across
        };
        1000.0 / (along(row) + (along(row + 1) - along(row)) * down).max(500.0 * DIMMEST)
    }

    /// Changes each cell's share of the brightest light.
    pub fn reshape(&mut self, new_share: impl Fn(f32) -> f32) {
        for cell in &mut self.0 {
            let share = new_share(f32::from(*cell) / 1000.0);
            if share.is_finite() {
                *cell = (1000.0 * share.clamp(DIMMEST, 1.0)).round() as u16;
            }
        }
    }

    /// The dimmest light as a share of the brightest.
    pub fn evenness(&self) -> f32 {
        self.0.iter().min().map_or(1.0, |&cell| f32::from(cell) / 1000.0)
    }
}
