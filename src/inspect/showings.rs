//! Follows labels from frame to frame, to tell one that is held in view from the next.

use std::hash::{BuildHasher, RandomState};

use super::expected::KindId;
use super::matcher::Located;
use crate::geometry::Point;

/// A label that goes unread for fewer frames than this has not left.
const FRAMES_TO_LEAVE: u32 = 10;

/// One stay before the camera.
#[derive(Clone, Copy, Debug)]
pub(super) struct Showing {
    pub id: u64,
    pub frames_on_end: u32,
    kind: KindId,
    centre: Point,
    frames_absent: u32,
}

/// Numbers for showings that neither an earlier check of the run nor another running copy has used.
pub(super) struct ShowingIds(u64);

impl Default for ShowingIds {
    fn default() -> Self {
        // Below 2^53, which every reader of JSON keeps exact.
        Self(RandomState::new().hash_one(std::process::id()) >> 12)
    }
}

impl ShowingIds {
    pub fn fresh(&mut self) -> u64 {
        self.0 += 1;
        self.0
    }
}

#[derive(Default)]
pub(super) struct Showings {
    present: Vec<Showing>,
    ids: ShowingIds,
}

impl Showings {
    /// The showing of each label in the next frame.
    pub fn follow(&mut self, labels: &[Located], size: Point) -> Vec<Showing> {
        self.present.retain(|showing| showing.frames_absent < FRAMES_TO_LEAVE);
        let centres: Vec<_> = labels.iter().map(|label| label.pose.picture_from_label(size * 0.5)).collect();
        let continued = self.continued(labels, &centres, size.x.min(size.y));
        self.present.iter_mut().for_each(|showing| showing.frames_absent += 1);
        let advance = |((label, centre), earlier): ((&Located, Point), Option<usize>)| {
            let index = earlier.unwrap_or_else(|| {
                let id = self.ids.fresh();
                self.present.push(Showing { id, frames_on_end: 0, kind: label.kind, centre, frames_absent: 1 });
                self.present.len() - 1
            });
            let showing = &mut self.present[index];
            showing.frames_on_end =
                if showing.frames_absent == 1 { showing.frames_on_end.saturating_add(1) } else { 1 };
            (showing.centre, showing.frames_absent) = (centre, 0);
            *showing
        };
        labels.iter().zip(centres).zip(continued).map(advance).collect()
    }

    /// For each label, the present showing that it goes on with. The nearest pairs are made first.
    fn continued(&self, labels: &[Located], centres: &[Point], label_side: f32) -> Vec<Option<usize>> {
        let mut pairs = Vec::new();
        for (index, label) in labels.iter().enumerate() {
            let alike = self.present.iter().enumerate().filter(|(_, showing)| showing.kind == label.kind);
            let sides =
                |showing: &Showing| showing.centre.distance(centres[index]) / label.pose.pixels_per_mm() / label_side;
            pairs.extend(alike.map(|(earlier, showing)| (sides(showing), index, earlier)));
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        // If no label stayed near its place, they all jumped. If one did, a far one is new: a roll is passing.
        let steady = pairs.first().is_some_and(|&(sides, ..)| sides < 0.5);
        let mut continued = vec![None; labels.len()];
        for (_, index, earlier) in pairs.into_iter().filter(|&(sides, ..)| !steady || sides < 0.75) {
            if continued[index].is_none() && !continued.contains(&Some(earlier)) {
                continued[index] = Some(earlier);
            }
        }
        continued
    }
}
