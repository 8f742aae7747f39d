//! What has been measured of one camera at one resolution: its light, its scale and its levels.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use super::aperture::Levels;
use super::flat_field::{FlatField, TOO_BRIGHT, TOO_DARK};
use super::image_quality::finest_module_pixels;
use super::restore::Processing;
use super::statistics::percentile;
use super::surface::Surface;
use super::{Dpi, Reflectance, Tone};
use crate::failure::Failure;
use crate::geometry::Point;
use crate::i18n::{Message, decimal, msg};
use crate::imaging::Picture;
use crate::scan::Found;
use crate::units::Length;

const MIN_CARD_CONTRAST: f32 = 0.3;
/// The light of well exposed paper, a pixel value of 200, where no card has shown it.
const USUAL_PAPER_LIGHT: f32 = 0.58;
/// The places at which a card is sampled. A prime across, so that they do not fall into step with its bars.
const CARD_COLUMNS: usize = 997;
const CARD_ROWS: usize = 40;

/// In the order in which they are best done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    EvenLight,
    Scale,
    Reflectance,
}

impl Step {
    pub const ALL: [Self; 3] = [Self::EvenLight, Self::Scale, Self::Reflectance];

    pub fn name(self) -> Message {
        match self {
            Self::EvenLight => msg!("calibration-even-light"),
            Self::Scale => msg!("calibration-scale"),
            Self::Reflectance => msg!("calibration-reflectance"),
        }
    }
}

/// The values printed on a reflectance card: Rmax and Rmin.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub light: Reflectance,
    pub dark: Reflectance,
}

/// A step that fails changes nothing, and says what to do differently.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    /// Of the frames, in pixels.
    width: usize,
    height: usize,
    /// When a step was last done.
    made: Option<Timestamp>,
    scale: Option<Scale>,
    reflectance: Option<Reference>,
    flat_field: Option<FlatField>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Scale {
    dpi: Dpi,
    blur_pixels: f32,
    /// `None` where the target could not be fitted, and in calibrations of version 0.1.0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    processing: Option<Processing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Reference {
    card: Card,
    levels: Levels,
}

impl Calibration {
    /// With nothing measured yet, for frames of this size.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, made: None, scale: None, reflectance: None, flat_field: None }
    }

    pub fn made(&self) -> Option<Timestamp> {
        self.made
    }

    pub fn has(&self, step: Step) -> bool {
        match step {
            Step::EvenLight => self.flat_field.is_some(),
            Step::Scale => self.scale.is_some(),
            Step::Reflectance => self.reflectance.is_some(),
        }
    }

    pub fn is_complete(&self) -> bool {
        Step::ALL.into_iter().all(|step| self.has(step))
    }

    pub fn is_empty(&self) -> bool {
        !Step::ALL.into_iter().any(|step| self.has(step))
    }

    /// What the step found, or that it has not been done.
    pub fn state(&self, step: Step) -> Message {
        let done = match step {
            Step::EvenLight => self.flat_field.as_ref().map(|flat_field| {
                msg!("calibration-even-light-done", percent = (flat_field.evenness() * 100.0).round())
            }),
            Step::Scale => self.scale.map(|Scale { dpi, blur_pixels, .. }| {
                let finest = Length::inches(f64::from(finest_module_pixels(blur_pixels)) / dpi.get());
                msg!("calibration-scale-done", dpi = dpi.get().round(), mm = decimal(finest.as_mm(), 2))
            }),
            Step::Reflectance => self
                .card()
                .map(|card| msg!("calibration-reflectance-done", light = card.light.get(), dark = card.dark.get())),
        };
        done.unwrap_or(msg!("calibration-not-done"))
    }

    pub fn card(&self) -> Option<Card> {
        self.reflectance.map(|reference| reference.card)
    }

    pub fn forget(&mut self, step: Step) {
        match step {
            // The card was measured through the flat field.
            Step::EvenLight => (self.flat_field, self.reflectance) = (None, None),
            Step::Scale => self.scale = None,
            Step::Reflectance => self.reflectance = None,
        }
    }

    /// From a blank sheet that fills the view. The reflectance step must then be done again.
    pub fn measure_light(&mut self, picture: &Picture) -> Result<(), Failure> {
        self.check_size(picture)?;
        let flat_field = FlatField::of_blank_sheet(picture.red_or_grey())?;
        self.forget(Step::EvenLight);
        (self.flat_field, self.made) = (Some(flat_field), Some(Timestamp::now()));
        Ok(())
    }

    /// From the card's symbol if one was `found`, or else from its light and dark patches in the middle of the view.
    pub fn measure_reflectance(&mut self, picture: &Picture, found: &[Found], card: Card) -> Result<(), Failure> {
        self.check_size(picture)?;
        let (known_dark, known_light) = (card.dark.fraction(), card.light.fraction());
        if known_light - known_dark < MIN_CARD_CONTRAST {
            return Err(Failure::input(msg!("calibration-card-values", points = MIN_CARD_CONTRAST * 100.0)));
        }
        let (image, table) = (picture.red_or_grey(), Tone::Srgb.light_table());
        let surface = Surface { image, light: table, flat_field: self.flat_field(), squares: false };
        let middle = Point::new(self.width as f32, self.height as f32) * 0.5;
        let nearness = |found: &&Found| found.outline.centre().distance(middle) as u32;
        let [a, b, c, d] = found.iter().min_by_key(nearness).map_or(
            [(0.5, 0.5), (1.5, 0.5), (1.5, 1.5), (0.5, 1.5)].map(|(x, y)| Point::new(middle.x * x, middle.y * y)),
            |found| found.outline.corners(),
        );
        let share = |step: usize, steps: usize| (step as f32 + 0.5) / steps as f32;
        let place = |index: usize| {
            let (across, down) = (share(index % CARD_COLUMNS, CARD_COLUMNS), share(index / CARD_COLUMNS, CARD_ROWS));
            a.lerp(b, across).lerp(d.lerp(c, across), 0.1 + 0.8 * down)
        };
        let places: Vec<_> = (0..CARD_COLUMNS * CARD_ROWS).map(place).collect();
        let levels = |read: &dyn Fn(Point) -> f32| {
            let values: Vec<_> = places.iter().map(|&point| read(point)).collect();
            (percentile(values.clone(), 0.05), percentile(values, 0.95))
        };
        let ((dark, light), (_, brightest_level)) =
            (levels(&|point| surface.at(point)), levels(&|point| image.sample(point)));
        if brightest_level >= f32::from(TOO_BRIGHT) {
            return Err(Failure::input(msg!("calibration-too-bright")));
        }
        if light < table[usize::from(TOO_DARK)] {
            return Err(Failure::input(msg!("calibration-too-dark")));
        }
        // Stray light lifts the dark patch, but not by this much: the card is missing, or its values are mistyped.
        if (dark / light - known_dark / known_light).abs() > 0.2 {
            return Err(Failure::input(msg!("calibration-no-card")));
        }
        let gain = (known_light - known_dark) / (light - dark);
        self.reflectance = Some(Reference { card, levels: Levels { gain, offset: known_dark - gain * dark } });
        self.made = Some(Timestamp::now());
        Ok(())
    }

    /// Makes it hold for frames whose pixel values have all been changed by `new_level`.
    pub fn relevel(&mut self, new_level: impl Fn(f32) -> f32) {
        // The sRGB curve of IEC 61966-2-1, there and back.
        let new_light = |light: f32| {
            let value = if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 };
            let value = (new_level(255.0 * value) / 255.0).clamp(0.0, 1.0);
            if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
        };
        let mut paper = USUAL_PAPER_LIGHT;
        if let Some(Reference { card, levels }) = &mut self.reflectance {
            let (known_dark, known_light) = (card.dark.fraction(), card.light.fraction());
            let [dark, light] = [known_dark, known_light].map(|known| (known - levels.offset) / levels.gain);
            let gain = (known_light - known_dark) / (new_light(light) - new_light(dark));
            (*levels, paper) = (Levels { gain, offset: known_dark - gain * new_light(dark) }, light);
        }
        if let Some(flat_field) = &mut self.flat_field {
            flat_field.reshape(|share| new_light(share * paper) / new_light(paper));
        }
    }

    pub(super) fn fits(&self, picture: &Picture) -> bool {
        (self.width, self.height) == (picture.grey.width(), picture.grey.height())
    }

    pub(super) fn flat_field(&self) -> Option<&FlatField> {
        self.flat_field.as_ref()
    }

    pub(super) fn dpi(&self) -> Option<Dpi> {
        self.scale.map(|scale| scale.dpi)
    }

    pub(super) fn levels(&self) -> Option<Levels> {
        self.reflectance.map(|reference| reference.levels).filter(|levels| (levels.gain + levels.offset).is_finite())
    }

    pub(super) fn processing(&self) -> Option<Processing> {
        self.scale?.processing.filter(Processing::is_plausible)
    }

    /// The light that the card's dark and light parts gave, on the standard tone curve.
    pub(super) fn card_lights(&self) -> Option<[f32; 2]> {
        let (card, Levels { gain, offset }) = (self.card()?, self.levels()?);
        Some([card.dark, card.light].map(|known| (known.fraction() - offset) / gain))
    }

    pub(super) fn set_scale(&mut self, dpi: Dpi, blur_pixels: f32, processing: Option<Processing>) {
        (self.scale, self.made) = (Some(Scale { dpi, blur_pixels, processing }), Some(Timestamp::now()));
    }

    pub(super) fn even_light_alone(&self) -> Self {
        Self { scale: None, reflectance: None, ..self.clone() }
    }

    pub(super) fn check_size(&self, picture: &Picture) -> Result<(), Failure> {
        if self.fits(picture) { Ok(()) } else { Err(Failure::input(msg!("calibration-other-size"))) }
    }
}
