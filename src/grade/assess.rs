//! The steps of grading one symbol, in order.

use super::aperture::{Head, Levels, MAX_DIAMETER, UNSCALED_DIAMETER};
use super::artwork::{self, Rendering};
use super::diagnosis::Evidence;
use super::findings::Findings;
use super::image_quality::ImageQuality;
use super::located::Located;
use super::placement::Placement;
use super::range::{self, Support};
use super::restore::{Lean, Restored, Subject};
use super::source::{Source, ink_and_paper};
use super::surface::Surface;
use super::trace::{self, Trace};
use super::{
    Aperture, Assessment, Basis, Calibration, Grade, GradedParameter, Grading, Light, Measurements, Note, Parameter,
    PictureProblem, PictureQuality, QuietZones, Scan, Settings, Tone, Trust,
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
    let plain = Head::plain(surface, placement, diameter);
    let source = Source::of(is_artwork, calibration, settings, pixel.is_some());
    let is_exact = is_artwork || (settings.tone == Tone::Linear && image_quality.has_no_camera());
    let restore = |placement: Placement| {
        let (design, quiet_zones) = (located.design(&Head { placement, ..plain }), located.quiet_zones());
        let subject =
            Subject { surface, placement, design, quiet_zones, followed: quiet_zones.map(trace::followed), diameter };
        Restored::of(&subject, source.foreknown(settings, calibration))
    };
    let examine = |placement: Placement, restored: Option<&Restored>| {
        let view = restored.map(|restored| source.view(restored, settings.tone, Lean::Likeliest));
        let (mut head, mut notes) = (Head { placement, restored: view, ..plain }, Vec::new());
        let is_known = source.set_levels(&mut head, settings, &mut notes);
        let findings = located.examine(&mut head, module);
        Examined { findings, placement: head.placement, levels: head.levels, is_known, notes }
    };
    let has_camera = !is_exact && rendering == Rendering::Greys && !located.inverted;
    let mut restored = has_camera.then(|| restore(placement)).flatten();
    let mut examined = examine(placement, restored.as_ref());
    if let Some(realigned) = examined.findings.realigned {
        restored = restore(realigned);
        examined = examine(realigned, restored.as_ref());
    }
    let Examined { mut findings, placement, levels, is_known, notes: level_notes } = examined;
    let head = Head { placement, levels, ..plain };
    notes.extend(level_notes);
    notes.extend((picture.red.is_none() && !is_artwork && settings.light == Light::Unknown).then_some(Note::NoColour));
    if !located.inverted && findings.traces.iter().any(Trace::leaves_the_picture) {
        image_quality.quality.problems.push(PictureProblem::QuietZoneCutOff);
    }

    let (range, remedy) = match &restored {
        Some(restored) => {
            image_quality.correct(restored);
            if !findings.scans.iter().any(Scan::is_decoded) {
                findings.print_growth = Some(restored.growth());
            }
            let leaning = |lean: Lean, is_needless: bool| {
                let view = Some(source.view(restored, settings.tone, lean));
                (!is_needless).then(|| located.examine(&mut Head { restored: view, ..head }, module))
            };
            let (harsh, kind) = (
                leaning(Lean::Harsh, findings.grade() == Grade::ZERO),
                leaning(Lean::Kind, findings.grade() == Grade::BEST),
            );
            let [harsh, kind] = [&harsh, &kind].map(|leaning| leaning.as_ref().unwrap_or(&findings));
            range::range(
                &findings,
                &Support::Restored { harsh, kind, overexposure: restored.overexposure() },
                &image_quality,
            )
        }
        None if is_exact => range::range(&findings, &Support::Exact, &image_quality),
        None => range::range(&findings, &Support::Unrestored, &image_quality),
    };
    let parameters: Vec<_> =
        findings.parameters().into_iter().map(|reading| trusted(reading, &image_quality, is_known)).collect();
    let spoilt: Vec<_> = image_quality.remaining().flat_map(|fault| &fault.1).copied().collect();
    let evidence = Evidence {
        head: &head,
        findings: &findings,
        parameters: &parameters,
        spoilt: &spoilt,
        restored: restored.as_ref(),
        inverted: located.inverted,
        has_red_bars: picture.red.is_some() && has_red_bars(plain, grey),
    };
    let basis = match source {
        Source::Artwork => Basis::Artwork,
        Source::Calibrated { .. } if is_known && calibration.is_some_and(Calibration::is_complete) => Basis::Calibrated,
        _ => Basis::Estimate,
    };
    let grading = Grading {
        grade: findings.grade(),
        range,
        remedy,
        basis,
        aperture,
        aperture_modules: diameter,
        light: settings.light,
        measurements: measurements(&findings, &parameters, &placement, module, located.quiet_zones()),
        causes: evidence.causes(),
        parameters,
        notes: [findings.notes, notes].concat(),
        scans: findings.scans,
        structure: findings.structure,
        outline: placement.outline,
    };
    Some(Assessment { outcome: Ok(grading), picture: image_quality.quality })
}

/// The scans of one placement, with the levels that they were taken at.
struct Examined {
    findings: Findings,
    placement: Placement,
    levels: Levels,
    /// Whether those levels are known, not assumed.
    is_known: bool,
    notes: Vec<Note>,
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

/// Whether the ink is much paler in the red channel than in grey.
fn has_red_bars(red: Head, grey: Surface) -> bool {
    let [in_red, in_grey] = [red, Head { surface: grey, ..red }].map(|head| {
        let (ink, paper) = ink_and_paper(&head);
        ink / paper.max(1e-6)
    });
    in_red > (in_grey + 0.15).max(0.3)
}

fn trusted(reading: GradedParameter, image_quality: &ImageQuality, reflectance_is_known: bool) -> GradedParameter {
    let trust = match reading.parameter {
        parameter if image_quality.doubts(parameter) => Trust::Unreliable,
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
