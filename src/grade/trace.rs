//! One of the ten scans: its profile cut to the quiet zones, and the parameters that every symbology shares.

use std::ops::Range;

use super::aperture::Head;
use super::grades::{DEFECTS, MODULATION, SYMBOL_CONTRAST};
use super::profile::{Edge, Element, ScanProfile};
use super::surface::Stations;
use super::{Grade, GradedParameter, Parameter, QuietZone, Scan};
use crate::scan::extremes;

pub const SCANS: usize = 10;
const MIN_EDGE_CONTRAST: f32 = 0.15;
/// How far, in modules, a scan's outer edges may lie from the outline.
pub const OUTLINE_TOLERANCE: f32 = 2.4;
/// A quiet zone of exactly the minimum must pass, though it is measured to a fraction of a pixel only.
const QUIET_ZONE_TOLERANCE: f32 = 0.1;
/// An element this near the threshold, as a share of the symbol contrast, earns a warning.
const THIN_MARGIN: f32 = 0.05;

/// The heights of up to ten scans, spread evenly over the band from 10 % to 90 %.
pub fn heights(height: f32, at_most: usize) -> impl Iterator<Item = f32> + Clone {
    let count = at_most.clamp(1, SCANS);
    (0..count).map(move |index| height * (0.1 + 0.8 * (index as f32 + 0.5) / count as f32))
}

/// The same for graded scans, whose band also leaves an aperture's diameter clear at each end.
pub fn scan_heights(head: &Head, at_most: usize) -> impl Iterator<Item = f32> + use<> {
    let height = head.placement.height;
    let margin = head.diameter.clamp(0.1 * height, 0.5 * height);
    heights(1.0, at_most).map(move |share| margin + (height - 2.0 * margin) * (share - 0.1) / 0.8)
}

/// The quiet zone for a blank stretch of `modules` that ends at something dark, or else at the end of the search.
pub fn quiet_zone(modules: f32, ends_dark: bool, required: f32) -> QuietZone {
    match (modules + QUIET_ZONE_TOLERANCE >= required, ends_dark) {
        (true, true) => QuietZone::Wide(modules),
        (true, false) => QuietZone::AtLeast(modules),
        (false, true) => QuietZone::Short(modules),
        (false, false) => QuietZone::NotMeasured(modules),
    }
}

/// How far a quiet zone is followed.
pub fn followed(required: f32) -> f32 {
    required * 1.25 + 2.5
}

pub struct Trace {
    pub y: f32,
    pub stations: Stations,
    pub values: Vec<f32>,
    pub profile: ScanProfile,
    /// The edges that begin the first bar and end the last.
    pub first_edge: Option<usize>,
    pub last_edge: Option<usize>,
    pub left: QuietZone,
    pub right: QuietZone,
}

impl Trace {
    /// `required` are the left and the right quiet zone, in modules.
    pub fn take(head: &Head, y: f32, required: [f32; 2]) -> Self {
        let (width, [reach_left, reach_right]) = (head.placement.width, required.map(followed));
        let shown = head.surface.shown(&head.placement, y, -reach_left..width + reach_right);
        let stations = Stations::over(shown.clone(), head.scan_step());
        let values = head.profile(y, stations);
        // The profile ends where the aperture's rim reaches the end of the quiet zone.
        let [before, after] = required.map(|required| (required - head.diameter / 2.0).max(0.5));
        let wide = ScanProfile::between(&values, stations, extremes(&values[stations.within(-before..width + after)]));
        let (first, last) = outer_edges(&wide, width, required);
        let (start, end) =
            (first.map_or(0.0, |edge| wide.edges[edge].x), last.map_or(width, |edge| wide.edges[edge].x));
        let zone =
            |element: Option<usize>, to_border: f32, required: f32| match element.map(|element| wide.width(element)) {
                Some(Some(modules)) => quiet_zone(modules, true, required),
                Some(None) => quiet_zone(to_border, false, required),
                None => QuietZone::NotMeasured(0.0),
            };
        let left = zone(first, start - shown.start, required[0]);
        let right = zone(last.map(|edge| edge + 1), shown.end - end, required[1]);
        let kept = stations.within(start - before..end + after);
        let (stations, values) = (stations.part(&kept), values[kept].to_vec());
        let profile = ScanProfile::of(&values, stations);
        let (first_edge, last_edge) = outer_edges(&profile, width, required);
        Self { y, stations, values, profile, first_edge, last_edge, left, right }
    }

    pub fn has_quiet_zones(&self) -> bool {
        ![self.left, self.right].iter().any(|zone| matches!(zone, QuietZone::Short(_)))
    }

    /// Whether the picture ends inside a quiet zone. A zone beside a lost bar is unmeasured too, through no fault of it.
    pub fn leaves_the_picture(&self) -> bool {
        let has_ends = self.first_edge.is_some() && self.last_edge.is_some();
        has_ends && [self.left, self.right].iter().any(|zone| matches!(zone, QuietZone::NotMeasured(_)))
    }

    /// The readings that need no decode, from the elements in `parts` and the edges that lead into them.
    pub fn reflectance_readings(&self, parts: &[Range<usize>]) -> Vec<GradedParameter> {
        let profile = &self.profile;
        let edge_contrast = self.edges(parts).map(|edge| edge.contrast).reduce(f32::min).unwrap_or(0.0);
        let defects = profile.share(self.elements(parts).map(|element| element.non_uniformity).fold(0.0, f32::max));
        let (contrast, modulation) = (profile.contrast(), profile.share(edge_contrast));
        let dark_enough = Grade::pass_or_fail(profile.darkest <= profile.lightest / 2.0);
        vec![
            GradedParameter::new(Parameter::MinimumReflectance, profile.darkest, dark_enough),
            GradedParameter::new(Parameter::SymbolContrast, contrast, SYMBOL_CONTRAST.grade(contrast)),
            GradedParameter::new(
                Parameter::EdgeContrast,
                edge_contrast,
                Grade::pass_or_fail(edge_contrast >= MIN_EDGE_CONTRAST),
            ),
            GradedParameter::new(Parameter::Modulation, modulation, MODULATION.grade(modulation)),
            GradedParameter::new(Parameter::Defects, defects, DEFECTS.grade(defects)),
        ]
    }

    pub fn quiet_zone_reading(&self) -> GradedParameter {
        let is_measured = |zone: &QuietZone| !matches!(zone, QuietZone::NotMeasured(_));
        let sides = [self.left, self.right];
        if self.has_quiet_zones() && !sides.iter().all(is_measured) {
            return GradedParameter::unmeasured(Parameter::QuietZone);
        }
        let narrower = sides.into_iter().filter(is_measured).map(QuietZone::modules).fold(f32::MAX, f32::min);
        GradedParameter::new(Parameter::QuietZone, narrower, Grade::pass_or_fail(self.has_quiet_zones()))
    }

    pub fn has_thin_margin(&self, parts: &[Range<usize>]) -> bool {
        let margin = |element: &Element| self.profile.share((element.reflectance - self.profile.threshold).abs());
        self.elements(parts).any(|element| margin(element) < THIN_MARGIN)
    }

    pub fn scan(&self, head: &Head, readings: Vec<GradedParameter>) -> Scan {
        Scan {
            grade: readings.iter().filter_map(|reading| reading.grade).min().unwrap_or(Grade::ZERO),
            readings,
            profile: self.values.clone(),
            threshold: self.profile.threshold,
            edges: self.profile.edges.iter().map(|edge| self.stations.index(edge.x)).collect(),
            from: head.placement.point(self.stations.start, self.y),
            to: head.placement.point(self.stations.x((self.stations.count - 1) as f32), self.y),
        }
    }

    fn elements<'a>(&'a self, parts: &'a [Range<usize>]) -> impl Iterator<Item = &'a Element> {
        parts.iter().flat_map(|part| self.profile.elements.iter().take(part.end).skip(part.start))
    }

    fn edges<'a>(&'a self, parts: &'a [Range<usize>]) -> impl Iterator<Item = &'a Edge> {
        let edges = &self.profile.edges;
        parts.iter().flat_map(|part| edges.iter().take(part.end.saturating_sub(1)).skip(part.start.saturating_sub(1)))
    }
}

pub fn decode_reading(decoded: bool) -> GradedParameter {
    GradedParameter::new(Parameter::Decode, f32::from(u8::from(decoded)), Grade::pass_or_fail(decoded))
}

/// Of the edges near each end of the outline, the one with most blank space outside it.
fn outer_edges(profile: &ScanProfile, width: f32, required: [f32; 2]) -> (Option<usize>, Option<usize>) {
    let best = |x: f32, leading: bool, required: f32| {
        let merit = |edge: &usize| {
            let blank = profile.width(if leading { *edge } else { edge + 1 }).unwrap_or(required);
            blank.min(required) - (profile.edges[*edge].x - x).abs() / 2.0
        };
        let candidates = profile.edges_near(x, OUTLINE_TOLERANCE).filter(|&edge| profile.is_leading(edge) == leading);
        candidates.max_by(|a, b| merit(a).total_cmp(&merit(b)))
    };
    (best(0.0, true, required[0]), best(width, false, required[1]))
}
