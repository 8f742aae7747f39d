//! The steps of grading one symbol, in order.

use super::aperture::{Head, Levels, MAX_DIAMETER};
use super::diagnosis::Evidence;
use super::findings::Findings;
use super::frame::Frame;
use super::pdf417::Layout;
use super::source::{Source, ink_and_paper};
use super::surface::Surface;
use super::survey::Survey;
use super::trace::Trace;
use super::{
    Aperture, Assessment, Basis, Calibration, Grading, Light, Measurements, Note, Parameter, PictureProblem,
    PictureQuality, QuietZones, Reading, Settings, Trust, code39, outline, pdf417,
};
use crate::geometry::{Point, Quad};
use crate::imaging::{GreyImage, Picture};
use crate::scan::{Found, extremes};
use crate::units::Length;

/// In modules: the aperture where there is no scale, or no entry in the standard's table.
const UNSCALED_APERTURE: f32 = 0.5;

/// All that grading takes from the reader.
#[derive(Clone, Copy)]
struct Located<'a> {
    outline: Quad,
    module_pixels: f32,
    inverted: bool,
    content: Content<'a>,
}

/// What the symbol holds, which the reference decode must find again.
#[derive(Clone, Copy)]
enum Content<'a> {
    Code39 { characters: &'a [u8] },
    Pdf417 { layout: Layout, codewords: &'a [u16] },
}

pub fn grade(picture: &Picture, found: &Found, settings: &Settings) -> Assessment {
    let content = match &found.grid {
        Some(grid) => {
            Content::Pdf417 { layout: Layout { shape: grid.shape, compact: grid.compact }, codewords: &grid.codewords }
        }
        None => Content::Code39 { characters: &found.decoded.bytes },
    };
    let Found { outline, module_pixels, inverted, .. } = *found;
    assess(picture, Located { outline, module_pixels, inverted, content }, settings)
}

fn assess(picture: &Picture, located: Located, settings: &Settings) -> Assessment {
    let mut notes = Vec::new();
    let calibration = settings.calibration.as_deref().filter(|calibration| calibration.fits(picture));
    if calibration.is_none() && settings.calibration.as_ref().is_some_and(|given| !given.is_empty()) {
        notes.push(Note::CalibrationOfOtherSize);
    }
    let squares = is_two_level(&picture.grey, located.outline);
    let flat_field = calibration.and_then(Calibration::flat_field);
    let grey = Surface { image: &picture.grey, light: settings.tone.light_table(), flat_field, squares };
    let Some(frame) = located.frame(grey) else {
        let (module_pixels, problems) = (located.module_pixels, vec![PictureProblem::NotWhole]);
        return Assessment {
            outcome: Err(problems[0]),
            picture: PictureQuality { module_pixels, problems, ..Default::default() },
        };
    };
    let pixel = settings.dpi_of(picture).map(|dpi| Length::inches(1.0 / dpi));
    let surface = Surface { image: picture.red_or_grey(), ..grey };
    let mut survey = if squares { Survey::of_artwork(&frame) } else { Survey::of(&grey, surface.image, &frame, pixel) };
    if let Some(&problem @ PictureProblem::TooFewPixels { .. }) = survey.quality.problems.first() {
        return Assessment { outcome: Err(problem), picture: survey.quality };
    }

    let module = pixel.map(|pixel| pixel * f64::from(frame.module_pixels));
    let (aperture, diameter) = choose_aperture(module, settings, &mut notes);
    let mut head = Head { surface, frame, diameter, levels: Levels::UNCHANGED };
    let source = Source::of(squares, calibration, settings, pixel.is_some());
    let is_known = source.set_levels(&mut head, settings, &mut notes);
    notes.extend((picture.red.is_none() && !squares && settings.light == Light::Unknown).then_some(Note::NoColour));
    let (findings, required) = match located.content {
        Content::Code39 { characters } => (code39::examine(&head, characters, module), code39::QUIET_ZONE),
        Content::Pdf417 { layout, codewords } => (pdf417::examine(&mut head, layout, codewords), pdf417::QUIET_ZONE),
    };
    let parameters: Vec<_> =
        findings.parameters().into_iter().map(|reading| trusted(reading, &survey, is_known)).collect();
    let measurements = measurements(&findings, &parameters, &head.frame, module, required);
    if !located.inverted && findings.traces.iter().any(Trace::leaves_the_picture) {
        survey.quality.problems.push(PictureProblem::QuietZoneCutOff);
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
        codewords: findings.codewords,
        outline: head.frame.outline,
    };
    Assessment { outcome: Ok(grading), picture: survey.quality }
}

impl Located<'_> {
    /// `None` unless the picture shows the symbol from end to end.
    fn frame(&self, grey: Surface) -> Option<Frame> {
        let frame = match self.content {
            Content::Code39 { .. } => {
                let [a, b, c, d] = self.outline.corners();
                let frame = Frame::new(self.outline, (a.distance(b) + d.distance(c)) / 2.0 / self.module_pixels)?;
                let frame = outline::fitted(&grey, frame, &code39::ends(&frame));
                code39::in_measured_modules(&Head {
                    surface: grey,
                    frame,
                    diameter: UNSCALED_APERTURE,
                    levels: Levels::UNCHANGED,
                })
            }
            Content::Pdf417 { layout, codewords } => {
                let whole = codewords.len() == layout.shape.codewords();
                let frame = Frame::new(self.outline, layout.width()).filter(|_| whole)?;
                outline::fitted(&grey, frame, &layout.ends(&frame))
            }
        };
        let inset = if matches!(self.content, Content::Code39 { .. }) { frame.height / 10.0 } else { 1.0 };
        let needed = frame.quad([0.5, inset, frame.width - 0.5, frame.height - inset]);
        needed.corners().iter().all(|&corner| grey.image.contains(corner)).then_some(frame)
    }
}

/// Whether the box round the outline holds no more than two levels.
fn is_two_level(image: &GreyImage, outline: Quad) -> bool {
    let span = |axis: fn(Point) -> f32, size: usize| {
        let (low, high) = extremes(&outline.corners().map(axis));
        let end = (high as usize).min(size);
        (low as usize).min(end)..end
    };
    let columns = span(|point| point.x, image.width());
    let mut levels = span(|point| point.y, image.height()).flat_map(|y| &image.row(y)[columns.clone()]);
    let Some(first) = levels.next() else { return false };
    levels.find(|level| *level != first).is_some_and(|second| levels.all(|level| level == first || level == second))
}

/// The aperture, and its diameter in modules.
fn choose_aperture(module: Option<Length>, settings: &Settings, notes: &mut Vec<Note>) -> (Option<Aperture>, f32) {
    let Some(module) = module else {
        notes.push(Note::NoScale);
        notes.extend(settings.aperture.map(|_| Note::ApertureNeedsScale));
        return (None, UNSCALED_APERTURE);
    };
    let aperture = settings.aperture.or(Aperture::for_module(module));
    notes.extend(aperture.is_none().then_some(Note::ModuleBelowTable));
    let in_modules = |aperture: Aperture| ((aperture.diameter() / module) as f32).clamp(0.01, MAX_DIAMETER);
    (aperture, aperture.map_or(UNSCALED_APERTURE, in_modules))
}

fn grey_ratio(head: Head) -> f32 {
    let (ink, paper) = ink_and_paper(&head);
    ink / paper.max(1e-6)
}

fn trusted(reading: Reading, survey: &Survey, reflectance_is_known: bool) -> Reading {
    let trust = match reading.parameter {
        parameter if survey.doubted.contains(&parameter) => Trust::Unreliable,
        Parameter::SymbolContrast | Parameter::EdgeContrast if !reflectance_is_known => Trust::Assumed,
        _ => Trust::Measured,
    };
    Reading { trust, ..reading }
}

fn measurements(
    findings: &Findings,
    parameters: &[Reading],
    frame: &Frame,
    module: Option<Length>,
    required: f32,
) -> Measurements {
    let ratio = parameters.iter().find(|reading| reading.parameter == Parameter::WideToNarrowRatio);
    Measurements {
        module,
        module_pixels: frame.module_pixels,
        height_modules: frame.height,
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
