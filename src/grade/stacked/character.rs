//! One symbol character, read from edge to similar edge (ISO/IEC 15438, J.3).

use crate::grade::grades::{DECODABILITY, DEFECTS, MODULATION};
use crate::grade::profile::ScanProfile;
use crate::symbology::pdf417::{self, Cluster};

pub const MODULES: f32 = 17.0;
/// J.3 leaves checks of timing to the reader. Eight elements this far from 17 modules are not one character.
const WIDTH_TOLERANCE: f32 = 1.7;

/// Whole grades for decodability, defects and modulation.
pub type Quality = [u8; 3];

pub struct Character<'a> {
    profile: &'a ScanProfile,
    first_edge: usize,
    /// Its nine edges, in modules.
    edges: [f32; 9],
    /// E1 to E6.
    distances: [u8; 6],
    pub decodability: f32,
}

impl<'a> Character<'a> {
    /// The character whose first bar begins nearest to `x`.
    pub fn near(profile: &'a ScanProfile, x: f32, tolerance: f32) -> Option<Self> {
        let distance = |edge: &usize| (profile.edges[*edge].x - x).abs();
        let leading = profile.edges_near(x, tolerance).filter(|&edge| profile.is_leading(edge));
        Self::at(profile, leading.min_by(|a, b| distance(a).total_cmp(&distance(b)))?)
    }

    pub fn at(profile: &'a ScanProfile, first_edge: usize) -> Option<Self> {
        let own = profile.edges.get(first_edge..)?.first_chunk::<9>()?;
        let edges = own.map(|edge| edge.x);
        let width = edges[8] - edges[0];
        if (width - MODULES).abs() > WIDTH_TOLERANCE || own.iter().any(|edge| edge.ambiguous) {
            return None;
        }
        let measured: [f32; 6] = std::array::from_fn(|index| (edges[index + 2] - edges[index]) * MODULES / width);
        let distances = measured.map(|distance| (distance + 0.5) as u8);
        let error = measured.iter().zip(distances).map(|(distance, whole)| (distance - f32::from(whole)).abs());
        let decodability = 1.0 - 2.0 * error.fold(0.0, f32::max);
        let valid = distances.iter().all(|distance| (2..=9).contains(distance));
        valid.then_some(Self { profile, first_edge, edges, distances, decodability })
    }

    pub fn start(&self) -> f32 {
        self.edges[0]
    }

    pub fn end(&self) -> f32 {
        self.edges[8]
    }

    /// Whether it is the start pattern, or the first 17 modules of the stop pattern.
    pub fn is(&self, pattern: &[u8]) -> bool {
        pattern.windows(2).zip(self.distances).all(|(pair, distance)| pair[0] + pair[1] == distance)
    }

    /// The codeword, and how much wider its bars are than they should be, in modules.
    pub fn codeword(&self) -> Option<(Cluster, u16, f32)> {
        // The six distances fix every width once the first is chosen, and only one choice is a codeword.
        let with_first = |first: u8| {
            let mut widths = [first; 8];
            for (index, distance) in self.distances.iter().enumerate() {
                widths[index + 1] = distance.checked_sub(widths[index]).filter(|&width| width > 0)?;
            }
            widths[7] = (MODULES as u8).checked_sub(widths[..7].iter().sum()).filter(|&width| width > 0)?;
            Some((pdf417::lookup(&widths)?, widths))
        };
        let ((cluster, value), widths) = (1..=6).find_map(with_first)?;
        let module = (self.end() - self.start()) / MODULES;
        let excess = |bar: usize| (self.edges[bar + 1] - self.edges[bar]) / module - f32::from(widths[bar]);
        Some((cluster, value, [0, 2, 4, 6].map(excess).iter().sum::<f32>() / 4.0))
    }

    pub fn quality(&self) -> Quality {
        let Self { profile, first_edge, .. } = *self;
        let flaw =
            profile.elements[first_edge + 1..][..8].iter().map(|element| element.non_uniformity).fold(0.0, f32::max);
        let edge_contrast = profile.edges[first_edge..][..8].iter().map(|edge| edge.contrast).fold(f32::MAX, f32::min);
        [
            DECODABILITY.level(self.decodability),
            DEFECTS.level(profile.share(flaw)),
            MODULATION.level(profile.share(edge_contrast)),
        ]
    }
}
