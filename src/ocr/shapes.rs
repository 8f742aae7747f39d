//! The 37 characters in OCR-B and in seven faces that stand for its look-alikes, drawn at any size, weight and blur.

use std::sync::LazyLock;

use super::cell::{PLACES, Patch, SAMPLE, SMOOTHING};
use crate::geometry::Point;
use crate::imaging::GreyImage;

pub const FACES: usize = 8;

/// `assets/zones/make.py` draws the sheet, with these sizes in pixels. A level is a distance from the outline.
const PITCH: f32 = 24.0;
const TILE: Point = Point::new(28.0, 36.0);
const OUTLINE_LEVEL: f32 = 128.0;
const LEVELS_PER_PITCH: f32 = 256.0;

static SHEET: LazyLock<GreyImage> = LazyLock::new(|| {
    let sheet =
        image::load_from_memory(include_bytes!("../../assets/zones/shapes.png")).unwrap_or_default().into_luma8();
    GreyImage::from_pixels(sheet.width() as usize, sheet.height() as usize, sheet.into_raw()).unwrap_or_default()
});

/// The ways in which a printed and photographed character differs from its shape. Lengths are in pitches.
#[derive(Clone, Copy)]
pub enum Trait {
    Right,
    Down,
    /// As a share of the width.
    Wider,
    Taller,
    /// How far right the shape moves for each pitch down.
    Slant,
    /// Added to each side of a stroke.
    Bolder,
    /// Variances, added to the blur of an ordinary picture.
    BlurAcross,
    BlurDown,
}

pub const TRAITS: usize = 8;

/// An amount of each [`Trait`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Style(pub [f32; TRAITS]);

const ORDINARY_BLUR: f32 = 0.09 * 0.09;
const LEAST_BLUR: f32 = SMOOTHING * SMOOTHING - ORDINARY_BLUR;
/// Beyond these, a shape would be made to look like anything.
const LEAST: [f32; TRAITS] = [-0.15, -0.2, -0.3, -0.3, -0.1, -0.04, LEAST_BLUR, LEAST_BLUR];
const MOST: [f32; TRAITS] = [0.15, 0.2, 0.3, 0.3, 0.1, 0.07, 0.03, 0.03];

impl std::ops::Index<Trait> for Style {
    type Output = f32;
    fn index(&self, of: Trait) -> &f32 {
        &self.0[of as usize]
    }
}

impl Style {
    pub fn plus(self, change: Self) -> Self {
        Self(std::array::from_fn(|at| (self.0[at] + change.0[at]).clamp(LEAST[at], MOST[at])))
    }

    /// The character with this place in the alphabet. Full ink is 1.
    pub fn draw(&self, face: usize, character: usize) -> Patch {
        let sheet = &*SHEET;
        let centre = Point::new((character as f32 + 0.5) * TILE.x, (face as f32 + 0.5) * TILE.y);
        let reach = TILE * 0.5 - Point::new(0.5, 0.5);
        let ink = Patch::from_fn(|at| {
            let Point { x, y } = PLACES[at] - Point::new(self[Trait::Right], self[Trait::Down]);
            let x = (x - y * self[Trait::Slant]) / (1.0 + self[Trait::Wider]) * PITCH;
            let y = y / (1.0 + self[Trait::Taller]) * PITCH;
            let level = sheet.sample(centre + Point::new(x.clamp(-reach.x, reach.x), y.clamp(-reach.y, reach.y)));
            let outside = (level - OUTLINE_LEVEL) / LEVELS_PER_PITCH - self[Trait::Bolder];
            (0.5 - outside / SAMPLE).clamp(0.0, 1.0)
        });
        ink.blurred(ORDINARY_BLUR + self[Trait::BlurAcross], ORDINARY_BLUR + self[Trait::BlurDown])
    }
}
