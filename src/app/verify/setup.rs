//! The Settings tab: the camera, and what the user knows about the light, the paper and the files.

use std::ops::RangeInclusive;

use eframe::egui::{Button, Ui};

use super::VerifyPane;
use super::preferences::Preferences;
use crate::app::symbol::read_options_ui;
use crate::app::widgets::{Number, auto_or, check, choice, folded, row, section, text_field};
use crate::failure::Failure;
use crate::grade::{Aperture, Dpi, Light, Reflectance, Settings, Wavelength};
use crate::i18n::tr;

/// What a field holds when it is first switched from automatic.
const USUAL_APERTURE: f64 = 0.125;
const USUAL_PAPER: f64 = 85.0;
const USUAL_DPI: f64 = 600.0;
const USUAL_WAVELENGTH: f64 = 660.0;

impl VerifyPane {
    pub(super) fn setup_ui(&mut self, ui: &mut Ui) {
        section(ui, tr!("verify-camera"), |ui| self.camera_form_ui(ui));
        let preferences = &mut self.preferences;
        section(ui, tr!("verify-grading-section"), |ui| grading_ui(ui, &mut preferences.kept.grading));
        section(ui, tr!("verify-files"), |ui| files_ui(ui, preferences));
        section(ui, tr!("verify-report"), |ui| {
            row(ui, tr!("report-operator"), "", |ui| text_field(ui, &mut preferences.kept.operator));
        });
        folded(ui, tr!("verify-reader-modes"), |ui| read_options_ui(ui, &mut preferences.kept.reading));
    }
}

fn grading_ui(ui: &mut Ui, settings: &mut Settings) {
    let aperture = Optional { range: Aperture::RANGE, usual: USUAL_APERTURE, step: 0.025, unit: tr!("widget-mm") };
    aperture.ui(ui, tr!("grade-aperture"), tr!("verify-aperture-tip"), &mut settings.aperture, Aperture::get);
    let paper = Optional { range: 1.0..=*Reflectance::RANGE.end(), usual: USUAL_PAPER, step: 1.0, unit: "%".into() };
    paper.ui(ui, tr!("verify-paper"), tr!("verify-paper-tip"), &mut settings.paper, Reflectance::get);
    let peak = match settings.light {
        peak @ Light::Peak(_) => Some(peak),
        _ => Wavelength::try_from(USUAL_WAVELENGTH).ok().map(Light::Peak),
    };
    let lights =
        [Light::Unknown, Light::White].into_iter().chain(peak).map(|light| (light, light.message().to_string()));
    row(ui, tr!("report-light"), tr!("verify-light-tip"), |ui| choice(ui, "light", &mut settings.light, lights));
    if let Light::Peak(wavelength) = &mut settings.light {
        let mut value = wavelength.get();
        let field = Number::new(&mut value, Wavelength::RANGE).places(0).step(10.0).suffix(tr!("verify-nm"));
        row(ui, tr!("verify-wavelength"), "", |ui| ui.add(field));
        *wavelength = value.try_into().unwrap_or(*wavelength);
    }
}

fn files_ui(ui: &mut Ui, preferences: &mut Preferences) {
    let before = (preferences.dpi, preferences.linear);
    let scale = Optional { range: Dpi::RANGE, usual: USUAL_DPI, step: 100.0, unit: "dpi".into() };
    scale.ui(ui, tr!("calibration-scale"), tr!("verify-dpi-tip"), &mut preferences.dpi, Dpi::get);
    check(ui, &mut preferences.linear, tr!("verify-linear"), tr!("verify-linear-tip"));
    if before != (preferences.dpi, preferences.linear) {
        ui.ctx().request_repaint();
    }
}

/// A bounded number that may be left automatic.
struct Optional {
    range: RangeInclusive<f64>,
    usual: f64,
    step: f64,
    unit: String,
}

impl Optional {
    fn ui<T>(self, ui: &mut Ui, name: String, tip: String, value: &mut Option<T>, get: fn(T) -> f64)
    where
        T: Copy + TryFrom<f64, Error = Failure>,
    {
        let (mut number, is_automatic) = (value.map(get), value.is_none());
        let field = |ui: &mut Ui, number: &mut f64| match is_automatic {
            // No one figure is true of every picture, so none is shown.
            true => ui.add_sized(ui.available_size(), Button::new("–")).accessible_name(&name).clicked(),
            false => ui.add(Number::new(number, self.range).places(3).step(self.step).suffix(self.unit)).changed(),
        };
        if row(ui, &name, tip, |ui| auto_or(ui, &name, &mut number, self.usual, field)) {
            *value = number.and_then(|number| T::try_from(number).ok());
        }
    }
}
