//! The band that a row of bars takes up, however it is tilted or bent.

use super::profile;
use super::station::{Frame, Station};
use super::track::Track;
use crate::geometry::{Point, Quad};
use crate::scan::locate::Region;
use crate::scan::pyramid::Pyramid;
use crate::scan::view::{BATCH, View};

/// In elements.
const STATION_SPACING: f32 = 8.0;
/// In elements. Letters and rows of PDF417 are lower.
const LEAST_HEIGHT: f32 = 3.0;
/// The shortest symbol has 30 edges, and blur may merge half of them.
const FEWEST_EDGES: usize = 12;
/// Stations in a row that glare or a stain may spoil.
const MOST_MISSES: usize = 3;
/// The shortest symbol spans four.
const FEWEST_STATIONS: usize = 3;
const MOST_STATIONS: usize = 400;

pub struct Ribbon<'a> {
    frame: Frame<'a>,
    /// The typical width of a bar or space, in pixels.
    element: f32,
    /// In order of `u`.
    stations: Vec<Station>,
}

impl<'a> Ribbon<'a> {
    pub fn trace(pyramid: Pyramid<'a>, region: &Region, seed: Point) -> Option<Self> {
        let frame = |pixels| Frame { layer: pyramid.layer(pixels), origin: seed, across: region.across };
        let element = typical_element(&frame(region.scale / 4.0), region)?;
        let mut ribbon = Self { frame: frame(element / 6.0), element, stations: Vec::new() };
        let (first, contrast) = ribbon.survey(Station { u: 0.0, v: 0.0, half_height: 0.0, slant: 0.0 })?;
        ribbon.stations.push(first);
        let mut heights = vec![first.half_height];
        for direction in [-1.0, 1.0] {
            ribbon.extend(direction, contrast, &mut heights);
        }
        ribbon.drop_outliers();
        (ribbon.stations.len() >= FEWEST_STATIONS).then_some(ribbon)
    }

    /// Whether tracing from `seed` in `region` would only find this ribbon again.
    pub fn holds(&self, seed: Point, region: &Region) -> bool {
        let offset = seed - self.frame.origin;
        let (u, v) = (offset.dot(self.frame.across), offset.dot(self.frame.along()));
        let ((first, last), here) = (self.ends(), self.at(u));
        let reach = STATION_SPACING / 2.0 * self.element;
        self.frame.across.dot(region.across).abs() > 0.95
            && (first - reach..=last + reach).contains(&u)
            && (v - here.v).abs() <= here.half_height
    }

    pub fn track(&self) -> Track<'a> {
        Track::new(self.frame, self.element, self.ends(), |u| self.bar(self.at(u)))
    }

    /// The outline of a symbol whose outer edges cross the centre line at `start` and `end`.
    pub fn outline(&self, start: f32, end: f32) -> Quad {
        let inwards = (end - start).signum();
        let side = |u: f32, inwards: f32| {
            let (rough, near) = (self.at(u), self.at(u + inwards * 4.0 * self.element));
            let close = |found: &Station| (found.half_height / near.half_height - 1.0).abs() < 0.2;
            let stride = (near.half_height / 60.0).max(0.5);
            let fine =
                self.frame.station(near, self.element, stride).map(|(found, _)| found).filter(close).unwrap_or(near);
            let v = fine.v + rough.v - near.v;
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

    /// Both ends of the bar at each station.
    pub fn station_bars(&self) -> impl Iterator<Item = (Point, Point)> {
        self.stations.iter().map(|&station| self.bar(station)).map(|(middle, down)| (middle - down, middle + down))
    }

    /// The middle of a bar, and from there to its end.
    fn bar(&self, station: Station) -> (Point, Point) {
        let down = (self.frame.along() + self.frame.across * station.slant) * station.half_height;
        (self.frame.point(station.u, station.v), down)
    }

    fn survey(&self, guess: Station) -> Option<(Station, f32)> {
        let stride = (0.7 * self.element).max(guess.half_height / 12.0).max(1.0);
        let tall = |(found, _): &(Station, f32)| 2.0 * found.half_height >= LEAST_HEIGHT * self.element;
        self.frame.station(guess, self.element, stride).filter(tall)
    }

    /// Adds stations on one side for as long as there are bars of the usual height.
    fn extend(&mut self, direction: f32, contrast: f32, heights: &mut Vec<f32>) {
        let (first, last) = self.ends();
        let (mut u, mut misses) = (if direction < 0.0 { first } else { last }, 0);
        while misses < MOST_MISSES && self.stations.len() < MOST_STATIONS {
            u += direction * STATION_SPACING * self.element;
            misses += 1;
            let Some((found, _)) = self.survey(Station { u, ..self.at(u) }).filter(|&(_, seen)| seen > 0.25 * contrast)
            else {
                continue;
            };
            heights.push(found.half_height);
            let usual = median(&mut heights[heights.len().saturating_sub(7)..].to_vec());
            let (first, last) = self.ends();
            if (0.7..1.4).contains(&(found.half_height / usual))
                && !(first - self.element..=last + self.element).contains(&found.u)
            {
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
            let near = &all[index.saturating_sub(3)..all.len().min(index + 4)];
            index += 1;
            let usual = median(&mut near.iter().map(|other| other.half_height).collect::<Vec<_>>());
            (station.half_height - usual).abs() <= 0.15 * usual + 0.5 * self.element
        });
    }

    fn ends(&self) -> (f32, f32) {
        (self.stations[0].u, self.stations[self.stations.len() - 1].u)
    }

    /// Between stations it is interpolated. Beyond them the centre line runs on as the last few point.
    fn at(&self, u: f32) -> Station {
        let (last, next) = (self.stations.len() - 1, self.stations.partition_point(|station| station.u < u));
        let (near, far) = match next {
            0 => (0, last.min(3)),
            _ if next > last => (last, last.saturating_sub(3)),
            _ => (next - 1, next),
        };
        let (near, far) = (self.stations[near], self.stations[far]);
        let share = if last == 0 { 0.0 } else { (u - near.u) / (far.u - near.u) };
        let between = near.lerp(far, share);
        if share < 0.0 { Station { u, v: between.v, ..near } } else { between }
    }
}

fn typical_element(frame: &Frame, region: &Region) -> Option<f32> {
    let (step, reach) = (0.7 * frame.layer.scale, region.half_length.min(160.0 * region.scale));
    let middle = (region.centre - frame.origin).dot(frame.across).clamp(-0.5 * reach, 0.5 * reach);
    let (view, count) = (View::new(frame.layer), (2.0 * reach / step) as usize);
    let [mut light, mut line] = [(); 2].map(|()| vec![0.0; count.next_multiple_of(BATCH)]);
    for v in [-step, 0.0, step] {
        view.line(frame.point(middle - reach, v), frame.across * step, &mut line);
        light.iter_mut().zip(&line).for_each(|(mean, light)| *mean += light / 3.0);
    }
    light.truncate(count);
    // In linear light, where the ripple that sharpening leaves in the bars is small. The floor is six grey levels.
    let floor = 12.0 / 255.0 * light.iter().map(|light| light.sqrt()).sum::<f32>() / count.max(1) as f32;
    let edges = profile::edges(&light, light.len() / 8 + 1, 0.2, floor);
    // Pairs of a bar and a space, as ink spread moves the edge between them.
    let mut pairs: Vec<f32> = edges.windows(3).map(|three| three[2] - three[0]).collect();
    (edges.len() >= FEWEST_EDGES).then(|| (median(&mut pairs) * step / 2.0).max(1.0))
}

pub fn median(values: &mut [f32]) -> f32 {
    *values.select_nth_unstable_by(values.len() / 2, f32::total_cmp).1
}
