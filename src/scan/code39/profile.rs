//! One scan across the bars, and its edges.

use super::ballot::Reading;
use crate::scan::lanes::extremes;
use crate::scan::turns::Turns;

/// Samples over which light and contrast are taken as even: about eight elements.
const BLOCK: usize = 48;
/// A swing of less than this share of the contrast nearby is no edge.
const LEAST_SWING: f32 = 0.09;
/// A swing that a void, a spot or a camera's sharpening seldom reaches.
const FLAW_SWING: f32 = 0.45;
/// An element is a flaw if it is thinner than this share of the narrow ones of its colour nearby.
const SLIVER: f32 = 0.62;
/// Nor is one of less than this, in linear light from 0 to 1.
const NOISE_FLOOR: f32 = 0.002;

/// A scan as it would be if the symbol lay forwards and were dark on light.
pub struct Profile {
    /// Near enough to linear light, in which blur mixes neighbours evenly.
    pub light: Vec<f32>,
    /// In samples. Those at even indices lead from a space into a bar.
    pub edges: Vec<f32>,
    reversed: bool,
    inverted: bool,
}

impl Profile {
    /// Forwards and backwards, in both polarities. Beyond the image lies blank paper.
    pub fn views(levels: &[Option<f32>]) -> [Self; 4] {
        let upright = |inverted: bool| {
            let light =
                |level: &Option<f32>| level.map(|level| (level / 255.0).powi(2) * if inverted { -1.0 } else { 1.0 });
            let paper = |seen: &mut dyn Iterator<Item = f32>| seen.take(BLOCK).fold(-1.0, f32::max);
            let (before, after) =
                (paper(&mut levels.iter().filter_map(light)), paper(&mut levels.iter().rev().filter_map(light)));
            let first_seen = levels.iter().position(Option::is_some).unwrap_or(0);
            let filled = levels
                .iter()
                .enumerate()
                .map(|(at, level)| light(level).unwrap_or(if at < first_seen { before } else { after }));
            let light: Vec<f32> = filled.collect();
            Self { edges: edges(&light, BLOCK, LEAST_SWING, NOISE_FLOOR), light, reversed: false, inverted }
        };
        let (dark, bright) = (upright(false), upright(true));
        [dark.backwards(), dark, bright.backwards(), bright]
    }

    /// Blind to faint and thin marks inside bars and spaces, such as a dead dot's line. `None` if it has none.
    pub fn without_flaws(&self) -> Option<Self> {
        let edges = without_slivers(&edges(&self.light, BLOCK, FLAW_SWING, NOISE_FLOOR));
        (edges.len() != self.edges.len()).then(|| Self { light: self.light.clone(), edges, ..*self })
    }

    fn backwards(&self) -> Self {
        let last = self.light.len() as f32 - 1.0;
        let whole_bars = &self.edges[..self.edges.len() & !1];
        Self {
            light: self.light.iter().rev().copied().collect(),
            edges: whole_bars.iter().rev().map(|edge| last - edge).collect(),
            reversed: true,
            inverted: self.inverted,
        }
    }

    /// Interpolated between samples; beyond the ends the last one repeats.
    #[inline]
    pub fn at(&self, place: f32) -> f32 {
        let place = place.max(0.0).min(self.light.len() as f32 - 1.001);
        let index = place as usize;
        self.light[index] + (self.light[index + 1] - self.light[index]) * (place - index as f32)
    }

    /// The light at evenly spaced places.
    #[inline]
    pub fn along<const N: usize>(&self, first: f32, step: f32) -> [f32; N] {
        const ONE: u64 = 1 << 16;
        let mut light = [0.0; N];
        if first >= 0.0 && step >= 0.0 && first + step * (N as f32) < self.light.len() as f32 - 2.0 {
            let (mut place, step) = ((first * ONE as f32) as u64, (step * ONE as f32) as u64);
            let (mut pairs, mut shares) = ([[0.0; 2]; N], [0; N]);
            for (pair, share) in pairs.iter_mut().zip(&mut shares) {
                pair.copy_from_slice(&self.light[(place / ONE) as usize..][..2]);
                (*share, place) = (place as u16, place + step);
            }
            // Apart from the fetching, so that it is vectorised.
            for ((light, [a, b]), share) in light.iter_mut().zip(pairs).zip(shares) {
                *light = a + (b - a) * (f32::from(share) / ONE as f32);
            }
        } else {
            light.iter_mut().enumerate().for_each(|(index, light)| *light = self.at(first + step * index as f32));
        }
        light
    }

    /// The width of the space that ends at an edge; the first and the last run to the ends of the scan.
    pub fn space_before(&self, edge: usize) -> f32 {
        let from = edge.checked_sub(1).map_or(0.0, |previous| self.edges[previous]);
        self.edges.get(edge).copied().unwrap_or(self.light.len() as f32) - from
    }

    /// `characters` leave out start and stop.
    pub fn reading(&self, characters: &[u8], start: f32, end: f32, module: f32) -> Reading {
        let on_track = |place: f32| if self.reversed { self.light.len() as f32 - 1.0 - place } else { place };
        let characters = String::from_utf8_lossy(characters).into_owned();
        Reading { characters, start: on_track(start), end: on_track(end), module, inverted: self.inverted }
    }
}

/// Where `levels` pass midway between a peak and a valley, starting with a fall. A swing counts if it exceeds both
/// `floor` and `share` of the range within a `block` or two of samples.
pub fn edges(levels: &[f32], block: usize, share: f32, floor: f32) -> Vec<f32> {
    let ranges: Vec<_> = levels.chunks(block).map(extremes).collect();
    let (mut follower, mut turns) = (Turns::starting(levels), Vec::with_capacity(levels.len() / 4));
    for (index, chunk) in levels.chunks(block).enumerate() {
        let near = &ranges[index.saturating_sub(1)..ranges.len().min(index + 2)];
        let (low, high) = near.iter().fold(ranges[index], |(low, high), &(a, b)| (low.min(a), high.max(b)));
        let swing = (share * (high - low)).max(floor);
        for (at, &level) in (index * block..).zip(chunk) {
            if let Some(turn) = follower.follow(at, level, swing) {
                turns.push(turn);
            }
        }
    }
    turns.push(follower.pending());
    turns.windows(2).map(|pair| pair[0] as f32 + crossing(&levels[pair[0]..=pair[1]])).collect()
}

fn without_slivers(edges: &[f32]) -> Vec<f32> {
    let widths: Vec<_> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // Most elements of either colour are narrow, so the lower third of them is.
    let is_sliver = |index: usize| {
        let first = index.checked_sub(10).unwrap_or(index % 2);
        let mut alike: Vec<_> = widths[first..].iter().step_by(2).take(11).copied().collect();
        alike.sort_by(f32::total_cmp);
        widths[index] < SLIVER * alike[alike.len() / 3]
    };
    let (mut kept, mut index) = (Vec::with_capacity(edges.len()), 0);
    while index < edges.len() {
        if index < widths.len() && is_sliver(index) {
            index += 2;
        } else {
            kept.push(edges[index]);
            index += 1;
        }
    }
    kept
}

fn crossing(slope: &[f32]) -> f32 {
    let middle = (slope[0] + slope[slope.len() - 1]) / 2.0;
    let before = slope.windows(2).position(|pair| (pair[0] > middle) != (pair[1] > middle)).unwrap_or(0);
    before as f32 + (middle - slope[before]) / (slope[before + 1] - slope[before])
}
