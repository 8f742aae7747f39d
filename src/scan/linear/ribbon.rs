//! The band that a row of bars takes up, however it is tilted or bent.

use super::edges::edges;
use super::scan_path::{Band, SAMPLES_AN_ELEMENT, ScanPath};
use super::station::{Axes, Station};
use crate::geometry::{Point, Quad};
use crate::scan::locate::Region;
use crate::scan::pyramid::Pyramid;
use crate::scan::sampler::{BATCH, LayerSampler};
use crate::scan::signal::median;

/// In elements. The bars that one station follows reach a little beyond the next.
const STATION_SPACING: f32 = 8.0;
/// In elements. Letters and rows of PDF417 are lower.
const LEAST_HEIGHT: f32 = 3.0;
/// The shortest symbol has 30 edges, and blur may merge half of them.
const FEWEST_EDGES: usize = 12;
/// Stations in a row that glare or a stain may spoil.
const MOST_MISSES: usize = 3;
/// The shortest symbol spans four.
const FEWEST_STATIONS: usize = 3;
/// Twice what the longest symbol spans.
const MOST_STATIONS: usize = 1200;
/// The end of a bar lies where it was expected if it is off by less than this share of half the height. Where bars run
/// on into another symbol, they are off by the whole height.
const END_TOLERANCE: f32 = 0.4;
/// Where the next station is looked for, in shares of half the height. After a miss the next of these is tried, as the
/// centre line may run along a scratch or the gap between two symbols.
const HEIGHTS_TO_TRY: [f32; 3] = [0.0, 0.25, -0.25];
/// The coherence of a region that holds nothing but bars. Letters seldom reach it.
const PLAIN_BARS: f32 = 0.85;
/// In pixels of a region's layer. Wider elements leave too many of its tiles empty, so it shows other bars than these...
const WIDEST_ELEMENT: f32 = 6.0;
/// ...if its own are this many times as fine, which is more than the widths within one symbol differ.
const OTHER_BARS: f32 = 3.0;
/// So many stations of another height are no accident.
const STRAYS_OF_A_STACK: usize = 2;
/// A station's height is compared with the median of this many, which perspective changes little.
const NEIGHBOURS: usize = 7;
/// A station whose height is within this range of the usual one is taken for the time being...
const LIKELY_HEIGHT: std::ops::Range<f32> = 0.7..1.4;
/// ...and kept if it differs by no more than this share and this many elements, which a stride may miss.
const MOST_HEIGHT_CHANGE: f32 = 0.15;
const HEIGHT_SLACK: f32 = 0.5;
/// Heights that differ by less than this share are the same.
const SAME_HEIGHT: f32 = 0.1;
/// Bars with less than this share of the first station's contrast are show-through, or the grain of the paper.
const LEAST_CONTRAST: f32 = 0.25;
/// Bars are followed in strides of this many elements, or in so many strides to half their height if that is faster.
const STRIDE: f32 = 0.7;
const STRIDES_A_HALF: f32 = 12.0;
/// In elements: short enough to fall into a gap of one module.
const SHORT_STRIDE: f32 = 0.5;
/// Beyond the last station, the centre line points the way of this many before it.
const POINTING_STATIONS: usize = 3;
/// The cosine of the angle within which a region's bars may be a ribbon's: 18 degrees.
const SAME_DIRECTION: f32 = 0.95;
/// An outline's side is measured this many elements inside the symbol, where bars fill a station...
const OUTLINE_INSET: f32 = 4.0;
/// ...in so many strides to half its height, but none under half a pixel...
const OUTLINE_STRIDES: f32 = 60.0;
const FINEST_STRIDE: f32 = 0.5;
/// ...and believed if its height is within this share of the ribbon's.
const OUTLINE_HEIGHT_CHANGE: f32 = 0.2;
/// Elements are first measured in a layer this many times as fine as the one that showed the region, where the narrow
/// ones may have merged.
const FINER: f32 = 4.0;
/// For that, samples lie this many pixels apart, and reach twenty tiles each way at most.
const ELEMENT_STEP: f32 = 0.7;
const ELEMENT_REACH: f32 = 160.0;
/// An edge counts there if it has this share of the contrast in its eighth of the line, and six grey levels.
const ELEMENT_SWING: f32 = 0.2;
const ELEMENT_BLOCKS: usize = 8;
const LEAST_LEVELS: f32 = 6.0;

#[derive(Clone)]
pub struct Ribbon<'a> {
    axes: Axes<'a>,
    /// The typical width of a bar or space, in pixels.
    element: f32,
    /// In order of `u`.
    stations: Vec<Station>,
}

impl<'a> Ribbon<'a> {
    /// `None` too if the bars at the seed lead to a place that `is_read`.
    pub fn trace(pyramid: Pyramid<'a>, region: &Region, seed: Point, is_read: impl Fn(Point) -> bool) -> Option<Self> {
        let axes =
            |pixels| Axes { layer: pyramid.layer(pixels), origin: seed, across: region.across, bridges_gaps: true };
        let element = Self::element_at(pyramid, region, seed)?;
        Self::from_origin(axes(element / SAMPLES_AN_ELEMENT), element, is_read)
    }

    /// The typical width of a bar or space round a seed, if there are enough of them.
    fn element_at(pyramid: Pyramid, region: &Region, seed: Point) -> Option<f32> {
        let axes = Axes {
            layer: pyramid.layer(region.scale / FINER),
            origin: seed,
            across: region.across,
            bridges_gaps: true,
        };
        let longest = ELEMENT_REACH * region.scale;
        // Of a low symbol with wide bars, the locator may see only the stretches where narrow ones crowd.
        let may_be_a_stretch = region.coherence > PLAIN_BARS && region.half_length < longest / 2.0;
        typical_element(&axes, region, region.half_length.min(longest))
            .or_else(|| may_be_a_stretch.then(|| typical_element(&axes, region, longest))?)
    }

    /// Places down the middle of it, close enough together to meet every symbol of a stack. None if it stops at gaps.
    pub fn places_down(&self) -> impl Iterator<Item = Point> + use<> {
        let (middle, down) = self.bar(self.stations[self.stations.len() / 2]);
        let count =
            if self.axes.bridges_gaps { (2.0 * down.length() / (LEAST_HEIGHT * self.element)) as usize } else { 0 };
        (0..count).map(move |index| middle + down * ((2 * index + 1) as f32 / count as f32 - 1.0))
    }

    /// Traces the same kind of bars from another seed, and stops at the slightest gap in them.
    pub fn up_to_gaps(&self, seed: Point) -> Option<Self> {
        Self::from_origin(Axes { origin: seed, bridges_gaps: false, ..self.axes }, self.element, |_| false)
    }

    fn from_origin(axes: Axes<'a>, element: f32, is_read: impl Fn(Point) -> bool) -> Option<Self> {
        let mut ribbon = Self { axes, element, stations: Vec::new() };
        let (first, contrast) = ribbon.measure(Station { u: 0.0, v: 0.0, half_height: 0.0, slant: 0.0 })?;
        if is_read(axes.point(first.u, first.v)) {
            return None;
        }
        ribbon.stations.push(first);
        let mut seen = vec![first];
        for direction in [-1.0, 1.0] {
            let mut heights: Vec<_> = seen.iter().map(|station| station.half_height).collect();
            ribbon.extend(direction, contrast, |found, _| {
                seen.push(found);
                heights.push(found.half_height);
                let usual = median(&mut heights[heights.len().saturating_sub(NEIGHBOURS)..].to_vec());
                LIKELY_HEIGHT.contains(&(found.half_height / usual)).then_some(found)
            });
        }
        ribbon.drop_outliers();
        let has_room = seen.iter().any(|station| station.half_height >= LEAST_HEIGHT * element);
        let has_strays =
            has_room && seen.len() > FEWEST_STATIONS && seen.len() >= ribbon.stations.len() + STRAYS_OF_A_STACK;
        if has_strays || (ribbon.stations.len() >= FEWEST_STATIONS && ribbon.has_a_step()) {
            ribbon.retrace_at_one_height(&seen, contrast);
        }
        (ribbon.stations.len() >= FEWEST_STATIONS).then_some(ribbon)
    }

    /// Whether the top or the bottom of the bars jumps from one station to the next.
    fn has_a_step(&self) -> bool {
        let pairs = || self.stations.windows(2).map(|pair| (pair[0], pair[1]));
        let slope = median(&mut pairs().map(|(a, b)| (b.v - a.v) / (b.u - a.u)).collect::<Vec<_>>());
        pairs().any(|(a, b)| {
            let step = (b.v - a.v - slope * (b.u - a.u)).abs() + (b.half_height - a.half_height).abs();
            step > END_TOLERANCE * a.half_height.min(b.half_height) + self.element
        })
    }

    /// Where symbols stand one above another, their bars seem joined wherever they are alike. A ribbon that went by
    /// the middle of what it saw would wander from one symbol to the next, and read a splice. This one keeps the
    /// height that was usual among the stations `seen`, and goes by whichever end of the bars lies where it should.
    fn retrace_at_one_height(&mut self, seen: &[Station], contrast: f32) {
        let usual = median(&mut seen.iter().map(|station| station.half_height).collect::<Vec<_>>());
        let like_it = seen.iter().filter(|station| (station.half_height - usual).abs() <= SAME_HEIGHT * usual);
        let element = self.element;
        self.stations = like_it.min_by(|a, b| a.u.abs().total_cmp(&b.u.abs())).copied().into_iter().collect();
        for direction in [-1.0, 1.0] {
            self.extend(direction, contrast, |found, expected| {
                let (shift, growth) = (found.v - expected.v, found.half_height - expected.half_height);
                let (top, bottom) = (shift - growth, shift + growth);
                let tolerance = END_TOLERANCE * expected.half_height;
                let shift = match (top.abs() < tolerance, bottom.abs() < tolerance) {
                    (true, true) if growth.abs() < SAME_HEIGHT * expected.half_height => return Some(found),
                    (true, true) if growth.abs() < element => shift,
                    (false, false) if top * bottom > 0.0 => return None,
                    (false, false) => 0.0,
                    _ if top.abs() < bottom.abs() => top,
                    _ => bottom,
                };
                let v = expected.v + shift;
                Some(Station {
                    u: found.u + found.slant * (v - found.v),
                    v,
                    half_height: expected.half_height,
                    ..found
                })
            });
        }
    }

    /// A band of it, from end to end.
    pub fn tier(&self, (top, bottom): Band) -> Self {
        let narrowed = |&Station { u, v, half_height, slant }: &Station| {
            let shift = half_height * (top + bottom) / 2.0;
            Station { u: u + slant * shift, v: v + shift, half_height: half_height * (bottom - top) / 2.0, slant }
        };
        let mut stations: Vec<_> = self.stations.iter().map(narrowed).collect();
        stations.sort_by(|a, b| a.u.total_cmp(&b.u));
        stations.dedup_by(|a, b| a.u == b.u);
        Self { stations, ..*self }
    }

    /// A straight one through the middle of the stretch between two values of `u`, square to the bars there.
    pub fn squared(&self, one: f32, other: f32) -> Self {
        let mut slants = [0.1, 0.3, 0.5, 0.7, 0.9].map(|share| self.at(one + share * (other - one)).slant);
        let middle = Station { slant: median(&mut slants), ..self.at(one.midpoint(other)) };
        let station = |u: f32| Station { u, v: middle.v - middle.slant * (u - middle.u), ..middle };
        Self { stations: vec![station(one.min(other)), station(one.max(other))], ..*self }
    }

    /// The stretches outside the given ranges of `u` that are long enough for a symbol.
    pub fn outside(&self, taken: &[(f32, f32)]) -> Vec<Self> {
        let reach = STATION_SPACING / 2.0 * self.element;
        let is_taken =
            |station: &Station| taken.iter().any(|&(a, b)| (a.min(b) - reach..=a.max(b) + reach).contains(&station.u));
        let stretches = self.stations.split(is_taken).filter(|stations| stations.len() >= FEWEST_STATIONS);
        stretches.map(|stations| Self { stations: stations.to_vec(), ..*self }).collect()
    }

    /// Whether tracing from `seed` in `region` would only find this ribbon again.
    pub fn holds(&self, pyramid: Pyramid, region: &Region, seed: Point) -> bool {
        // Seen from afar, the columns of a sheet of labels are bars too.
        let is_finer = || {
            self.element > WIDEST_ELEMENT * region.scale
                && Self::element_at(pyramid, region, seed).is_some_and(|element| self.element > OTHER_BARS * element)
        };
        self.axes.across.dot(region.across).abs() > SAME_DIRECTION && self.contains(seed) && !is_finer()
    }

    pub fn contains(&self, seed: Point) -> bool {
        let offset = seed - self.axes.origin;
        let (u, v) = (offset.dot(self.axes.across), offset.dot(self.axes.along()));
        let ((first, last), here) = (self.ends(), self.at(u));
        let reach = STATION_SPACING / 2.0 * self.element;
        (first - reach..=last + reach).contains(&u) && (v - here.v).abs() <= here.half_height
    }

    pub fn path(&self) -> ScanPath<'a> {
        ScanPath::new(self.axes, self.element, self.ends(), |u| self.bar(self.at(u)))
    }

    /// The path between two values of `u`, which may lie beyond its ends.
    pub fn path_between(&self, one: f32, other: f32) -> ScanPath<'a> {
        ScanPath::new(self.axes, self.element, (one.min(other), one.max(other)), |u| self.bar(self.at(u)))
    }

    /// The middle of the bar at a `u`.
    pub fn point(&self, u: f32) -> Point {
        self.bar(self.at(u)).0
    }

    /// The outline of a symbol whose outer edges cross the centre line at `start` and `end`. Bars within `long_ends`
    /// of those may reach further down than the rest, and that part is left out.
    pub fn outline(&self, start: f32, end: f32, long_ends: f32) -> Quad {
        let inwards = (end - start).signum();
        let side = |u: f32, way: f32| {
            let (rough, near) = (self.at(u), self.at(u + way * OUTLINE_INSET * self.element));
            let (mut fine, mut rise) = (self.refined(near), rough.v - near.v);
            if long_ends > 0.0 {
                let inner = self.refined(self.at(u + way * (long_ends + OUTLINE_INSET * self.element)));
                let excess = (fine.half_height - inner.half_height).max(0.0);
                (fine.v, fine.half_height) = (fine.v - inwards * excess, fine.half_height - excess);
                // Long ends pull the outer stations down, so the centre line's slope is taken further in.
                let further = self.at(inner.u + way * STATION_SPACING * self.element);
                rise = (self.at(inner.u).v - further.v) * OUTLINE_INSET / STATION_SPACING;
            }
            let v = fine.v + rise;
            self.bar(Station { u: u + fine.slant * (v - rough.v), v, ..fine })
        };
        let ((left, left_down), (right, right_down)) = (side(start, inwards), side(end, -inwards));
        Quad {
            top_left: left - left_down * inwards,
            top_right: right - right_down * inwards,
            bottom_right: right + right_down * inwards,
            bottom_left: left + left_down * inwards,
        }
    }

    /// A station measured again, in finer strides.
    fn refined(&self, rough: Station) -> Station {
        let close = |found: &Station| (found.half_height / rough.half_height - 1.0).abs() < OUTLINE_HEIGHT_CHANGE;
        let stride = (rough.half_height / OUTLINE_STRIDES).max(FINEST_STRIDE);
        self.axes.station(rough, self.element, stride).map(|(found, _)| found).filter(close).unwrap_or(rough)
    }

    /// An outline from the stations alone, for `start` before `end`.
    pub fn rough_outline(&self, start: f32, end: f32) -> Quad {
        let [(left, left_down), (right, right_down)] = [start, end].map(|u| self.bar(self.at(u)));
        Quad {
            top_left: left - left_down,
            top_right: right - right_down,
            bottom_right: right + right_down,
            bottom_left: left + left_down,
        }
    }

    /// Both ends of the bar at each station.
    pub fn station_bars(&self) -> impl Iterator<Item = (Point, Point)> {
        self.stations.iter().map(|&station| self.bar(station)).map(|(middle, down)| (middle - down, middle + down))
    }

    /// The middle of a bar, and from there to its end.
    fn bar(&self, station: Station) -> (Point, Point) {
        let down = (self.axes.along() + self.axes.across * station.slant) * station.half_height;
        (self.axes.point(station.u, station.v), down)
    }

    fn measure(&self, guess: Station) -> Option<(Station, f32)> {
        let stride = if self.axes.bridges_gaps {
            (STRIDE * self.element).max(guess.half_height / STRIDES_A_HALF)
        } else {
            SHORT_STRIDE * self.element
        }
        .max(1.0);
        let tall = |(found, _): &(Station, f32)| 2.0 * found.half_height >= LEAST_HEIGHT * self.element;
        self.axes.station(guess, self.element, stride).filter(tall)
    }

    /// Adds stations on one side for as long as there are bars that `accept` makes a station of. It is given the one
    /// that was found, and the one that was expected.
    fn extend(&mut self, direction: f32, contrast: f32, mut accept: impl FnMut(Station, Station) -> Option<Station>) {
        let (first, last) = self.ends();
        let (mut u, mut misses, mut height) = (if direction < 0.0 { first } else { last }, 0, 0);
        while misses < MOST_MISSES && self.stations.len() < MOST_STATIONS {
            u += direction * STATION_SPACING * self.element;
            misses += 1;
            let expected = Station { u, ..self.at(u) };
            let aside = HEIGHTS_TO_TRY[height % HEIGHTS_TO_TRY.len()] * expected.half_height;
            let guess = Station { u: u + expected.slant * aside, v: expected.v + aside, ..expected };
            let Some((found, _)) = self.measure(guess).filter(|&(_, seen)| seen > LEAST_CONTRAST * contrast) else {
                height += 1;
                continue;
            };
            let Some(found) = accept(found, expected) else { continue };
            let (first, last) = self.ends();
            if !(first - self.element..=last + self.element).contains(&found.u) {
                self.stations.insert(if found.u < first { 0 } else { self.stations.len() }, found);
                misses = 0;
            }
        }
    }

    /// A station that ran on into text or a frame, or stopped at a scratch, would bend the centre line.
    fn drop_outliers(&mut self) {
        let all = self.stations.clone();
        let mut index = 0usize;
        self.stations.retain(|station| {
            let near = &all[index.saturating_sub(NEIGHBOURS / 2)..all.len().min(index + NEIGHBOURS / 2 + 1)];
            index += 1;
            let usual = median(&mut near.iter().map(|other| other.half_height).collect::<Vec<_>>());
            (station.half_height - usual).abs() <= MOST_HEIGHT_CHANGE * usual + HEIGHT_SLACK * self.element
        });
    }

    /// The `u` of the first and the last station.
    pub fn ends(&self) -> (f32, f32) {
        (self.stations[0].u, self.stations[self.stations.len() - 1].u)
    }

    /// Between stations it is interpolated. Beyond them the centre line runs on as the last few point.
    fn at(&self, u: f32) -> Station {
        let (last, next) = (self.stations.len() - 1, self.stations.partition_point(|station| station.u < u));
        let (near, far) = match next {
            0 => (0, last.min(POINTING_STATIONS)),
            _ if next > last => (last, last.saturating_sub(POINTING_STATIONS)),
            _ => (next - 1, next),
        };
        let (near, far) = (self.stations[near], self.stations[far]);
        let share = if last == 0 { 0.0 } else { (u - near.u) / (far.u - near.u) };
        let between = near.lerp(far, share);
        if share < 0.0 { Station { u, v: between.v, ..near } } else { between }
    }
}

fn typical_element(axes: &Axes, region: &Region, reach: f32) -> Option<f32> {
    let step = ELEMENT_STEP * axes.layer.scale;
    let middle = (region.centre - axes.origin).dot(axes.across).clamp(-0.5 * reach, 0.5 * reach);
    let (sampler, count) = (LayerSampler::new(axes.layer), (2.0 * reach / step) as usize);
    let [mut light, mut line] = [(); 2].map(|()| vec![0.0; count.next_multiple_of(BATCH)]);
    for v in [-step, 0.0, step] {
        sampler.line(axes.point(middle - reach, v), axes.across * step, &mut line);
        light.iter_mut().zip(&line).for_each(|(mean, light)| *mean += light / 3.0);
    }
    light.truncate(count);
    // In linear light, where the ripple that sharpening leaves in the bars is small.
    let floor = 2.0 * LEAST_LEVELS / 255.0 * light.iter().map(|light| light.sqrt()).sum::<f32>() / count.max(1) as f32;
    let edges = edges(&light, light.len() / ELEMENT_BLOCKS + 1, ELEMENT_SWING, floor);
    // Pairs of a bar and a space, as ink spread moves the edge between them.
    let mut pairs: Vec<f32> = edges.windows(3).map(|three| three[2] - three[0]).collect();
    (edges.len() >= FEWEST_EDGES).then(|| (median(&mut pairs) * step / 2.0).max(1.0))
}
