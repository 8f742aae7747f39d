//! A scan reflectance profile, divided into elements and edges (ISO/IEC 15416).

use std::ops::Range;

use super::surface::Stations;
use crate::scan::extremes;

/// The 2016 edition discounts a bump that rises less than this share of the symbol contrast on one side.
const FULL_DEFECT_RISE: f32 = 0.075;

#[derive(Clone, Debug, Default)]
pub struct ScanProfile {
    pub lightest: f32,
    pub darkest: f32,
    pub threshold: f32,
    pub elements: Vec<Element>,
    /// Edge `i` lies between elements `i` and `i + 1`.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub is_bar: bool,
    /// A bar's lowest reflectance, or a space's highest.
    pub reflectance: f32,
    /// Element reflectance non-uniformity, and where its worst flaw lies in modules.
    pub non_uniformity: f32,
    pub flaw: f32,
    extreme_at: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// In modules.
    pub x: f32,
    pub contrast: f32,
    /// The profile crosses the edge's level more than once, which fails the decode.
    pub ambiguous: bool,
}

impl ScanProfile {
    pub fn of(values: &[f32], stations: Stations) -> Self {
        Self::between(values, stations, extremes(values))
    }

    /// With the threshold of another stretch's darkest and lightest values.
    pub fn between(values: &[f32], stations: Stations, (darkest, lightest): (f32, f32)) -> Self {
        let threshold = (darkest + lightest) / 2.0;
        let full_rise = (FULL_DEFECT_RISE * (lightest - darkest)).max(f32::MIN_POSITIVE);
        let mut elements = Vec::with_capacity(values.len() / 8);
        let mut start = 0;
        while let Some(&first) = values.get(start) {
            let is_bar = first < threshold;
            let length = values[start..].iter().position(|&value| (value < threshold) != is_bar);
            let end = length.map_or(values.len(), |length| start + length);
            elements.push(Element::of(values, start..end, is_bar, full_rise, stations));
            start = end;
        }
        let edges = elements.windows(2).map(|pair| Edge::between(values, &pair[0], &pair[1], stations)).collect();
        Self { lightest, darkest, threshold, elements, edges }
    }

    pub fn contrast(&self) -> f32 {
        self.lightest - self.darkest
    }

    /// A reflectance difference as a share of the symbol contrast.
    pub fn share(&self, difference: f32) -> f32 {
        difference / self.contrast().max(1e-6)
    }

    pub fn is_leading(&self, edge: usize) -> bool {
        self.elements[edge + 1].is_bar
    }

    /// The indices of the edges within `tolerance` modules of `x`.
    pub fn edges_near(&self, x: f32, tolerance: f32) -> Range<usize> {
        let first = self.edges.partition_point(|edge| edge.x < x - tolerance);
        first..first + self.edges[first..].iter().take_while(|edge| edge.x <= x + tolerance).count()
    }

    /// The width of an element that has an edge on both sides.
    pub fn width(&self, element: usize) -> Option<f32> {
        Some(self.edges.get(element)?.x - self.edges.get(element.checked_sub(1)?)?.x)
    }

    /// Where a light line seems to cut a bar: a void in it, or a space too thin to be one.
    pub fn cuts(&self) -> impl Iterator<Item = f32> {
        self.elements.iter().enumerate().filter_map(|(index, element)| match self.width(index)? {
            _ if element.is_bar => (self.share(element.non_uniformity) > 0.15).then_some(element.flaw),
            width => (width < 0.7).then(|| self.edges[index].x - width / 2.0),
        })
    }
}

impl Element {
    fn of(values: &[f32], span: Range<usize>, is_bar: bool, full_rise: f32, stations: Stations) -> Self {
        // Spaces are turned over, so that every element is a valley and its flaws are peaks.
        let sign = if is_bar { 1.0 } else { -1.0 };
        let own = &values[span.clone()];
        let lower = |best: (usize, f32), (index, &value): (usize, &f32)| {
            if sign * value < best.1 { (index, sign * value) } else { best }
        };
        let (bottom_at, bottom) = own.iter().enumerate().fold((0, f32::MAX), lower);
        let mut worst = (0.0, bottom_at);
        let mut weigh = |lowest_outside: &mut f32, index: usize| {
            let value = sign * own[index];
            if value <= *lowest_outside {
                *lowest_outside = value;
                return;
            }
            let flaw = (value - bottom) * ((value - *lowest_outside) / full_rise).min(1.0);
            if flaw > worst.0 {
                worst = (flaw, index);
            }
        };
        let (mut from_left, mut from_right) = (f32::MAX, f32::MAX);
        (0..bottom_at).for_each(|index| weigh(&mut from_left, index));
        (bottom_at + 1..own.len()).rev().for_each(|index| weigh(&mut from_right, index));
        let (non_uniformity, flaw) = (worst.0, stations.x((span.start + worst.1) as f32));
        Self { is_bar, reflectance: sign * bottom, non_uniformity, flaw, extreme_at: span.start + bottom_at }
    }
}

impl Edge {
    /// Where the profile crosses the middle of the two neighbours' reflectances, not the global threshold.
    fn between(values: &[f32], left: &Element, right: &Element, stations: Stations) -> Self {
        let level = (left.reflectance + right.reflectance) / 2.0;
        let (mut crossings, mut before) = (0, left.extreme_at);
        for (index, pair) in (left.extreme_at..).zip(values[left.extreme_at..=right.extreme_at].windows(2)) {
            let crosses = (pair[0] < level) != (pair[1] < level);
            crossings += u32::from(crosses);
            before = if crosses { index } else { before };
        }
        #[expect(clippy::manual_clamp, reason = "clamp would keep the NaN of a level stretch")]
        let share = ((level - values[before]) / (values[before + 1] - values[before])).max(0.0).min(1.0);
        let contrast = (left.reflectance - right.reflectance).abs();
        Self { x: stations.x(before as f32 + share), contrast, ambiguous: crossings != 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(values: &[f32]) -> ScanProfile {
        ScanProfile::of(values, Stations { start: 0.0, step: 1.0, count: values.len() })
    }

    #[test]
    fn an_edge_lies_midway_between_its_neighbours_not_at_the_threshold() {
        let profile = profile(&[0.9, 0.9, 0.1, 0.1, 0.6, 0.1, 0.9]);
        assert_eq!((profile.threshold, profile.elements.len()), (0.5, 5));
        let faint = profile.edges[1];
        assert!((faint.x - 3.5).abs() < 1e-5 && (faint.contrast - 0.5).abs() < 1e-5, "{faint:?}");
    }

    #[test]
    fn a_second_crossing_makes_an_edge_ambiguous() {
        assert!(profile(&[0.9, 0.1, 0.4, 0.3, 0.6, 0.1, 0.9]).edges[1].ambiguous);
        assert!(!profile(&[0.9, 0.1, 0.3, 0.2, 0.6, 0.1, 0.9]).edges[1].ambiguous);
    }

    #[test]
    fn defects_follow_the_2016_rule() {
        for (why, values, element, expected) in [
            ("a single valley", &[1.0, 0.3, 0.0, 0.2, 1.0][..], 1, 0.0),
            ("a void counts from the deeper side", &[1.0, 0.1, 0.3, 0.0, 1.0], 1, 0.3),
            ("a faint bump beside an edge is discounted", &[1.0, 0.385, 0.4, 0.0, 1.0], 1, 0.4 * 0.015 / 0.075),
            ("a spot in a quiet zone", &[1.0, 0.75, 0.9, 0.0, 1.0], 0, 0.25),
            ("a slope to the profile's end is no spot", &[0.7, 0.9, 1.0, 0.0, 1.0], 0, 0.0),
        ] {
            let found = profile(values).elements[element].non_uniformity;
            assert!((found - expected).abs() < 1e-4, "{why}: {found}");
        }
    }
}
