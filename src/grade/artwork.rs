//! Telling artwork from a scan in black and white. Neither has shades, but only artwork has exact edges.

use std::ops::Range;

use super::Tone;
use super::placement::Placement;
use super::statistics::{line_through, mean, percentile};
use super::surface::{Stations, Surface};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::scan::extremes;

/// Ink and paper this near the ends of the scale, which allows for JPEG's ripples, show nothing of their shades.
const NEAR_END: f32 = 6.0 / 255.0;
/// A pixel this much unlike the next one along a bar has flipped, and is no step of a smoothed edge.
const FLIP: u8 = 160;
/// Something drawn over artwork may leave a step of one pixel at each of its ends.
const MOST_STEPS: usize = 2;
/// Beyond this slope even a smoothed edge changes by most of the scale from one pixel to the next.
const GENTLE_SLOPE: f32 = 0.25;
/// In pixels, as a standard deviation. An edge on whole pixels strays by 0.29, and a smoothed straight one by 0.05.
const RAGGED: f32 = 0.11;
/// In pixels: an edge further than this from its place in the middle is another edge, or damage.
const SAME_EDGE: f32 = 1.5;
const EDGE_HEIGHTS: u8 = 40;
/// In modules: enough edges to judge by.
const LONGEST_SPAN: f32 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rendering {
    /// Drawn by a program, along the pixels' rows or columns.
    Artwork,
    /// A print, with its shades thrown away.
    BlackAndWhite,
    Greys,
}

impl Rendering {
    /// `spans` are the stretches whose bars run the full height.
    pub fn of(image: &GreyImage, placement: &Placement, spans: &[Range<f32>], two_level: bool) -> Self {
        let direction = placement.outline.top_right - placement.outline.top_left;
        let is_upright = direction.x.abs() >= direction.y.abs();
        let slope = direction.x.abs().min(direction.y.abs()) / direction.x.abs().max(direction.y.abs());
        let steps = |flip: u8| {
            let height = placement.height;
            let area = |span: &Range<f32>| placement.quad([span.start, 0.15 * height, span.end, 0.85 * height]);
            spans.iter().map(|span| steps_in_edges(image, area(span), is_upright, flip)).sum::<usize>()
        };
        if two_level {
            return if steps(1) <= MOST_STEPS { Self::Artwork } else { Self::BlackAndWhite };
        }
        let surface = Surface { image, light: Tone::Linear.light_table(), flat_field: None, squares: false };
        let stations = |span: &Range<f32>| {
            Stations::over(span.start..span.end.min(span.start + LONGEST_SPAN), 0.5 / placement.module_pixels.max(1.0))
        };
        let middle: Vec<_> =
            spans.iter().flat_map(|span| surface.line(placement, placement.height / 2.0, stations(span))).collect();
        let (ink, paper) = (percentile(middle.clone(), 0.15), percentile(middle, 0.92));
        if ink > NEAR_END || paper < 1.0 - NEAR_END {
            return Self::Greys;
        }
        let raggedness = spans.iter().flat_map(|span| raggedness(&surface, placement, stations(span))).collect();
        if percentile(raggedness, 0.6) > RAGGED || (slope < GENTLE_SLOPE && steps(FLIP) > MOST_STEPS) {
            Self::BlackAndWhite
        } else if slope * direction.length() < 1.5 && has_no_blur(image, placement) {
            Self::Artwork
        } else {
            Self::Greys
        }
    }
}

/// The columns and the rows of the box round a quad.
fn bounds(image: &GreyImage, quad: Quad) -> [Range<usize>; 2] {
    let span = |axis: fn(Point) -> f32, size: usize| {
        let (low, high) = extremes(&quad.corners().map(axis));
        let end = (high as usize).min(size);
        (low as usize).min(end)..end
    };
    [span(|point| point.x, image.width()), span(|point| point.y, image.height())]
}

/// Whether the box round the outline holds no more than two levels.
pub fn is_two_level(image: &GreyImage, outline: Quad) -> bool {
    let [columns, rows] = bounds(image, outline);
    let mut levels = rows.flat_map(|y| &image.row(y)[columns.clone()]);
    let Some(first) = levels.next() else { return false };
    levels.find(|level| *level != first).is_some_and(|second| levels.all(|level| level == first || level == second))
}

/// How often an edge moves by one pixel between one line of pixels and the next. Counting stops past the limit.
fn steps_in_edges(image: &GreyImage, area: Quad, is_upright: bool, flip: u8) -> usize {
    let [columns, rows] = bounds(image, area);
    let (across, along) = if is_upright { (columns, rows) } else { (rows, columns) };
    let level =
        |across: usize, along: usize| if is_upright { image.row(along)[across] } else { image.row(across)[along] };
    let is_step = |&(across, along): &(usize, usize)| {
        let flips = |across: usize| level(across, along).abs_diff(level(across, along - 1)) >= flip;
        flips(across) && !flips(across - 1) && !flips(across + 1)
    };
    let inner = across.start + 1..across.end.saturating_sub(1);
    let places = along.skip(1).flat_map(|along| inner.clone().map(move |across| (across, along)));
    places.filter(is_step).take(MOST_STEPS + 1).count()
}

/// For each edge, how far it strays from a straight line, in pixels.
fn raggedness(surface: &Surface, placement: &Placement, stations: Stations) -> Vec<f32> {
    let pixels = stations.step * placement.module_pixels;
    let edges = |share: f32| -> Vec<(f32, bool)> {
        let values = surface.line(placement, placement.height * share, stations);
        let crossings = values.windows(2).enumerate().filter(|(_, pair)| (pair[0] < 0.5) != (pair[1] < 0.5));
        let edge = |(index, pair): (usize, &[f32])| {
            (pixels * (index as f32 + (0.5 - pair[0]) / (pair[1] - pair[0])), pair[0] < 0.5)
        };
        crossings.map(edge).collect()
    };
    let shares = (0..EDGE_HEIGHTS).map(|line| 0.15 + 0.7 * f32::from(line) / f32::from(EDGE_HEIGHTS - 1));
    let lines: Vec<_> = shares.map(|share| (share, edges(share))).collect();
    let straying = |&(x, rises): &(f32, bool)| {
        let same = |edge: &&(f32, bool)| edge.1 == rises && (edge.0 - x).abs() < SAME_EDGE;
        let points: Vec<_> =
            lines.iter().filter_map(|(share, edges)| Some((*share, edges.iter().find(same)?.0))).collect();
        let (base, slope) = line_through(&points)?;
        mean(points.iter().map(|(share, x)| (x - base - slope * share).powi(2))).map(f32::sqrt)
    };
    edges(0.5).iter().filter_map(straying).collect()
}

/// A drawing program smooths an edge within one pixel, so a grey pixel lies on a ramp of its own or between two.
fn has_no_blur(image: &GreyImage, placement: &Placement) -> bool {
    let count = (placement.width.min(LONGEST_SPAN) * placement.module_pixels) as usize;
    let level = |step: usize| {
        let point = placement.point(step as f32 / placement.module_pixels, 0.45 * placement.height);
        image.contains(point).then(|| image.row(point.y as usize)[point.x as usize])
    };
    let mut levels: Vec<_> = (0..count).filter_map(level).collect();
    levels.dedup();
    let is_grey = |level: &u8| (1..u8::MAX).contains(level);
    // Two greys in a row, between the same black and white, are one edge spread over both.
    let spread = levels.windows(4).filter(|run| is_grey(&run[1]) && is_grey(&run[2]) && run[0] != run[3]).count();
    10 * spread < levels.len()
}
