//! The properties of lines, boxes, ellipses and pictures.

use eframe::egui::{Slider, Ui};

use crate::app::widgets::{check, choice, colour, hint, length, optional_colour, row, section};
use crate::i18n::tr;
use crate::label::limits::{EXTENT, THICKNESS};
use crate::label::{LineObject, PictureObject, ShapeObject, Tone};

pub fn line_ui(ui: &mut Ui, line: &mut LineObject) {
    section(ui, tr!("design-appearance"), |ui| {
        row(ui, tr!("design-thickness"), "", |ui| length(ui, &mut line.thickness, THICKNESS));
        colour(ui, tr!("design-colour"), &mut line.colour);
    });
}

pub fn shape_ui(ui: &mut Ui, shape: &mut ShapeObject, has_corners: bool) {
    section(ui, tr!("design-appearance"), |ui| {
        row(ui, tr!("design-outline"), tr!("design-outline-tip"), |ui| length(ui, &mut shape.thickness, THICKNESS));
        colour(ui, tr!("design-colour"), &mut shape.colour);
        optional_colour(ui, tr!("design-fill"), &mut shape.fill);
        if has_corners {
            row(ui, tr!("design-corners"), tr!("design-corners-tip"), |ui| length(ui, &mut shape.corner, EXTENT));
        }
    });
}

/// Returns whether the user wants another picture in its place.
pub fn picture_ui(ui: &mut Ui, picture: &mut PictureObject) -> bool {
    let (width, height) = picture.file.picture_size().unwrap_or_default();
    hint(ui, tr!("design-picture-facts", name = &picture.file.name, width = width, height = height));
    let replace = ui.button(tr!("design-picture-replace")).clicked();
    ui.add_space(6.0);
    section(ui, tr!("design-appearance"), |ui| {
        let tones = [
            (Tone::Colour, tr!("design-tone-colour")),
            (Tone::Threshold, tr!("design-tone-threshold")),
            (Tone::Dither, tr!("design-tone-dither")),
        ];
        row(ui, tr!("design-tone"), tr!("design-tone-tip"), |ui| choice(ui, "tone", &mut picture.tone, tones));
        if picture.tone == Tone::Threshold {
            row(ui, tr!("design-threshold"), tr!("design-threshold-tip"), |ui| {
                ui.spacing_mut().slider_width = ui.available_width() - 48.0;
                ui.add(Slider::new(&mut picture.threshold, 0..=255))
            });
        }
        check(ui, &mut picture.stretch, tr!("design-stretch"), tr!("design-stretch-tip"));
    });
    replace
}
