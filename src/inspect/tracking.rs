//! Follows labels from frame to frame, to tell one that is held in view from the next.

use std::hash::{BuildHasher, RandomState};

use super::expected::KindId;
use super::grouping::Located;
use crate::geometry::Point;

/// A label that goes unread for fewer frames than this has not left.
const FRAMES_TO_LEAVE: u32 = 10;

/// One stay of a label before the camera.
#[derive(Clone, Copy, Debug)]
pub(super) struct LabelTrack {
    pub id: u64,
    pub frames_on_end: u32,
    kind: KindId,
    centre: Point,
    frames_absent: u32,
}

/// Numbers for tracks that neither an earlier inspection of the run nor another running copy has used.
pub(super) struct TrackIds(u64);

impl Default for TrackIds {
    fn default() -> Self {
        // Below 2^53, which every reader of JSON keeps exact.
        Self(RandomState::new().hash_one(std::process::id()) >> 12)
    }
}

impl TrackIds {
    pub fn fresh(&mut self) -> u64 {
        self.0 += 1;
        self.0
    }
}

#[derive(Default)]
pub(super) struct Tracking {
    present: Vec<LabelTrack>,
    ids: TrackIds,
}

impl Tracking {
    /// The track of each label in the next frame.
    pub fn follow(&mut self, labels: &[Located], size: Point) -> Vec<LabelTrack> {
        self.present.retain(|track| track.frames_absent < FRAMES_TO_LEAVE);
        let centres: Vec<_> = labels.iter().map(|label| label.pose.picture_from_label(size * 0.5)).collect();
        let continued = self.continued(labels, &centres, size.x.min(size.y));
        self.present.iter_mut().for_each(|track| track.frames_absent += 1);
        let advance = |((label, centre), earlier): ((&Located, Point), Option<usize>)| {
            let index = earlier.unwrap_or_else(|| {
                let id = self.ids.fresh();
                self.present.push(LabelTrack { id, frames_on_end: 0, kind: label.kind, centre, frames_absent: 1 });
                self.present.len() - 1
            });
            let track = &mut self.present[index];
            track.frames_on_end = if track.frames_absent == 1 { track.frames_on_end.saturating_add(1) } else { 1 };
            (track.centre, track.frames_absent) = (centre, 0);
            *track
        };
        labels.iter().zip(centres).zip(continued).map(advance).collect()
    }

    /// For each label, the present track that it goes on with. The nearest pairs are made first.
    fn continued(&self, labels: &[Located], centres: &[Point], label_side: f32) -> Vec<Option<usize>> {
        let mut pairs = Vec::new();
        for (index, label) in labels.iter().enumerate() {
            let alike = self.present.iter().enumerate().filter(|(_, track)| track.kind == label.kind);
            let sides =
                |track: &LabelTrack| track.centre.distance(centres[index]) / label.pose.pixels_per_mm() / label_side;
            pairs.extend(alike.map(|(earlier, track)| (sides(track), index, earlier)));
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
