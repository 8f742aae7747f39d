//! The steps of grading one symbol, in order.

use super::aperture::{Head, Levels, MAX_DIAMETER, UNSCALED_DIAMETER};
use super::artwork::{self, Rendering};
use super::diagnosis::Evidence;
use super::findings::Findings;
use super::image_quality::ImageQuality;
use super::located::Located;
use super::placement::Placement;
use super::source::{Source, ink_and_paper};
use super::surface::Surface;
use super::trace::Trace;
use super::{
    Aperture, Assessment, Basis, Calibration, GradedParameter, Grading, Light, Measurements, Note, Parameter,
    PictureProblem, PictureQuality, QuietZones, Settings, Tone, Trust,
};
use crate::imaging::Picture;
use crate::scan::Found;
use crate::units::Length;

pub fn grade(picture: &Picture, found: &Found, settings: &Settings) -> Assessment {
    Located::of(found).and_then(|located| assess(picture, located, settings)).unwrap_or_else(|| {
        let (module_pixels, problem) = (found.module_pixels, PictureProblem::NotWhole);
        let picture = PictureQuality { module_pixels, problems: vec![problem], ..Default::default() };
        Assessment { outcome: Err(problem), picture }
    })
}

/// `None` unless the picture shows the symbol from end to end.
fn assess(picture: &Picture, located: Located, settings: &Settings) -> Option<Assessment> {
    let mut notes = Vec::new();
    let calibration = settings.calibration.as_deref().filter(|calibration| calibration.fits(picture));
    if calibration.is_none() && settings.calibration.as_ref().is_some_and(|given| !given.is_empty()) {
        notes.push(Note::CalibrationOfOtherSize);
    }
    let two_level = artwork::is_two_level(&picture.grey, located.outline);
    let flat_field = calibration.and_then(Calibration::flat_field);
    let grey = Surface { image: &picture.grey, light: settings.tone.light_table(), flat_field, squares: two_level };
    let placement = located.placement(grey)?;
    let rendering = Rendering::of(&picture.grey, &placement, &located.full_height_spans(&placement), two_level);
    let is_artwork = rendering == Rendering::Artwork;
    let pixel = settings.dpi_of(picture).map(|dpi| Length::inches(1.0 / dpi));
    let mut surface = Surface { image: picture.red_or_grey(), ..grey };
    let mut image_quality = match rendering {
        Rendering::Artwork => ImageQuality::of_artwork(&placement),
        Rendering::BlackAndWhite => ImageQuality::of_black_and_white(&placement),
        Rendering::Greys => ImageQuality::of(&grey, surface.image, &placement, pixel),
    };
    if let Some(&problem @ PictureProblem::TooFewPixels { .. }) = image_quality.quality.problems.first() {
        return Some(Assessment { outcome: Err(problem), picture: image_quality.quality });
    }
    if is_artwork && !two_level {
        // A drawing program's grey pixel says how much of it the bar covers.
        surface.light = Tone::Linear.light_table();
    }

    let module = pixel.map(|pixel| pixel * f64::from(placement.module_pixels));
    let (aperture, diameter) = choose_aperture(module, settings, &mut notes);
    let mut head = Head { surface, placement, diameter, levels: Levels::UNCHANGED };
    let source = Source::of(is_artwork, calibration, settings, pixel.is_some());
    let is_known = source.set_levels(&mut head, settings, &mut notes);
    notes.extend((picture.red.is_none() && !is_artwork && settings.light == Light::Unknown).then_some(Note::NoColour));
    let findings = located.examine(&mut head, module);
    let parameters: Vec<_> =
        findings.parameters().into_iter().map(|reading| trusted(reading, &image_quality, is_known)).collect();
    let measurements = measurements(&findings, &parameters, &head.placement, module, located.quiet_zones());
    if !located.inverted && findings.traces.iter().any(Trace::leaves_the_picture) {
        image_quality.quality.problems.push(PictureProblem::QuietZoneCutOff);
    }
    let grey_ratio =
        picture.red.as_ref().map(|_| grey_ratio(Head { surface: grey, levels: Levels::UNCHANGED, ..head }));
    let causes =
        Evidence { head: &head, findings: &findings, parameters: &parameters, inverted: located.inverted, grey_ratio }
            .causes();
    let basis = match source {
        Source::Artwork => Basis::Artwork,
        Source::Calibrated(_) if is_known && calibration.is_some_and(Calibration::is_complete) => Basis::Calibrated,
        _ => Basis::Estimate,
    };
    let grading = Grading {
        grade: findings.grade(),
        basis,
        aperture,
        aperture_modules: diameter,
        light: settings.light,
        parameters,
        measurements,
        causes,
        notes: [findings.notes, notes].concat(),
        scans: findings.scans,
        structure: findings.structure,
        outline: head.placement.outline,
    };
    Some(Assessment { outcome: Ok(grading), picture: image_quality.quality })
}

/// The aperture, and its diameter in modules.
fn choose_aperture(module: Option<Length>, settings: &Settings, notes: &mut Vec<Note>) -> (Option<Aperture>, f32) {
    let Some(module) = module else {
        notes.push(Note::NoScale);
        notes.extend(settings.aperture.map(|_| Note::ApertureNeedsScale));
        return (None, UNSCALED_DIAMETER);
    };
    let aperture = settings.aperture.or(Aperture::for_module(module));
    notes.extend(aperture.is_none().then_some(Note::ModuleBelowTable));
    let in_modules = |aperture: Aperture| ((aperture.diameter() / module) as f32).clamp(0.01, MAX_DIAMETER);
    (aperture, aperture.map_or(UNSCALED_DIAMETER, in_modules))
}

fn grey_ratio(head: Head) -> f32 {
    let (ink, paper) = ink_and_paper(&head);
    ink / paper.max(1e-6)
}

fn trusted(reading: GradedParameter, image_quality: &ImageQuality, reflectance_is_known: bool) -> GradedParameter {
    let trust = match reading.parameter {
        parameter if image_quality.doubted.contains(&parameter) => Trust::Unreliable,
        Parameter::SymbolContrast | Parameter::EdgeContrast if !reflectance_is_known => Trust::Assumed,
        _ => Trust::Measured,
    };
    GradedParameter { trust, ..reading }
}

fn measurements(
    findings: &Findings,
    parameters: &[GradedParameter],
    placement: &Placement,
    module: Option<Length>,
    required: [f32; 2],
) -> Measurements {
    let ratio = parameters.iter().find(|reading| reading.parameter == Parameter::WideToNarrowRatio);
    Measurements {
        module,
        module_pixels: placement.module_pixels,
        height_modules: placement.height,
        ratio: ratio.and_then(|reading| reading.value),
        quiet_zones: QuietZones {
            required,
            left: findings.quiet_zone(|trace| trace.left),
            right: findings.quiet_zone(|trace| trace.right),
            top: findings.above_and_below.map(|[above, _]| above),
            bottom: findings.above_and_below.map(|[_, below]| below),
        },
        print_growth: findings.print_growth,
    }
}
