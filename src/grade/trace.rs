//! One of the ten scans: its profile cut to the quiet zones, and the parameters that every symbology shares.

use std::ops::Range;

use super::aperture::Head;
use super::grades::{DEFECTS, MODULATION, SYMBOL_CONTRAST};
use super::profile::{Edge, Element, Profile};
use super::surface::Grid;
use super::{Grade, Parameter, QuietZone, Reading, Scan};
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
    let height = head.frame.height;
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
fn followed(required: f32) -> f32 {
    required * 1.25 + 2.5
}

pub struct Trace {
    pub y: f32,
    pub grid: Grid,
    pub values: Vec<f32>,
    pub profile: Profile,
    /// The edges that begin the first bar and end the last.
    pub first_edge: Option<usize>,
    pub last_edge: Option<usize>,
    pub left: QuietZone,
    pub right: QuietZone,
}

impl Trace {
    pub fn take(head: &Head, y: f32, required: f32) -> Self {
        let (width, reach) = (head.frame.width, followed(required));
        let shown = head.surface.shown(&head.frame, y, -reach..width + reach);
        let grid = Grid::over(shown.clone(), head.step());
        let values = head.profile(y, grid);
        // The profile ends where the aperture's rim reaches the end of the quiet zone.
        let margin = (required - head.diameter / 2.0).max(0.5);
        let wide = Profile::between(&values, grid, extremes(&values[grid.within(-margin..width + margin)]));
        let (first, last) = outer_edges(&wide, width, required);
        let (start, end) =
            (first.map_or(0.0, |edge| wide.edges[edge].x), last.map_or(width, |edge| wide.edges[edge].x));
        let zone = |element: Option<usize>, to_border: f32| match element.map(|element| wide.width(element)) {
            Some(Some(modules)) => quiet_zone(modules, true, required),
            Some(None) => quiet_zone(to_border, false, required),
            None => QuietZone::NotMeasured(0.0),
        };
        let (left, right) = (zone(first, start - shown.start), zone(last.map(|edge| edge + 1), shown.end - end));
        let kept = grid.within(start - margin..end + margin);
        let (grid, values) = (grid.part(&kept), values[kept].to_vec());
        let profile = Profile::of(&values, grid);
        let (first_edge, last_edge) = outer_edges(&profile, width, required);
        Self { y, grid, values, profile, first_edge, last_edge, left, right }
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
    pub fn reflectance_readings(&self, parts: &[Range<usize>]) -> Vec<Reading> {
        let profile = &self.profile;
        let edge_contrast = self.edges(parts).map(|edge| edge.contrast).reduce(f32::min).unwrap_or(0.0);
        let defects = profile.share(self.elements(parts).map(|element| element.non_uniformity).fold(0.0, f32::max));
        let (contrast, modulation) = (profile.contrast(), profile.share(edge_contrast));
        let dark_enough = Grade::pass_or_fail(profile.darkest <= profile.lightest / 2.0);
        vec![
            Reading::new(Parameter::MinimumReflectance, profile.darkest, dark_enough),
            Reading::new(Parameter::SymbolContrast, contrast, SYMBOL_CONTRAST.grade(contrast)),
            Reading::new(
                Parameter::EdgeContrast,
                edge_contrast,
                Grade::pass_or_fail(edge_contrast >= MIN_EDGE_CONTRAST),
            ),
            Reading::new(Parameter::Modulation, modulation, MODULATION.grade(modulation)),
            Reading::new(Parameter::Defects, defects, DEFECTS.grade(defects)),
        ]
    }

    pub fn quiet_zone_reading(&self) -> Reading {
        let is_measured = |zone: &QuietZone| !matches!(zone, QuietZone::NotMeasured(_));
        let sides = [self.left, self.right];
        if self.has_quiet_zones() && !sides.iter().all(is_measured) {
            return Reading::unmeasured(Parameter::QuietZone);
        }
        let narrower = sides.into_iter().filter(is_measured).map(QuietZone::modules).fold(f32::MAX, f32::min);
        Reading::new(Parameter::QuietZone, narrower, Grade::pass_or_fail(self.has_quiet_zones()))
    }

    pub fn has_thin_margin(&self, parts: &[Range<usize>]) -> bool {
        let margin = |element: &Element| self.profile.share((element.reflectance - self.profile.threshold).abs());
        self.elements(parts).any(|element| margin(element) < THIN_MARGIN)
    }

    pub fn scan(&self, head: &Head, readings: Vec<Reading>) -> Scan {
        Scan {
            grade: readings.iter().filter_map(|reading| reading.grade).min().unwrap_or(Grade::ZERO),
            readings,
            profile: self.values.clone(),
            threshold: self.profile.threshold,
            edges: self.profile.edges.iter().map(|edge| self.grid.index(edge.x)).collect(),
            from: head.frame.point(self.grid.start, self.y),
            to: head.frame.point(self.grid.x((self.grid.count - 1) as f32), self.y),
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

pub fn decode_reading(decoded: bool) -> Reading {
    Reading::new(Parameter::Decode, f32::from(u8::from(decoded)), Grade::pass_or_fail(decoded))
}

/// Of the edges near each end of the outline, the one with most blank space outside it.
fn outer_edges(profile: &Profile, width: f32, required: f32) -> (Option<usize>, Option<usize>) {
    let best = |x: f32, leading: bool| {
        let merit = |edge: &usize| {
            let blank = profile.width(if leading { *edge } else { edge + 1 }).unwrap_or(required);
            blank.min(required) - (profile.edges[*edge].x - x).abs() / 2.0
        };
        let candidates = profile.edges_near(x, OUTLINE_TOLERANCE).filter(|&edge| profile.is_leading(edge) == leading);
        candidates.max_by(|a, b| merit(a).total_cmp(&merit(b)))
    };
    (best(0.0, true), best(width, false))
}
