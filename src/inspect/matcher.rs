//! From a picture to the labels that it shows.

use std::sync::Arc;

use super::event::{Foreign, Observation, Origin, Sighting};
use super::expected::{Expected, Identity, KindId, MarkId};
use super::grouping::{self, Group, Located};
use super::pose::Pose;
use super::scene::Scene;
use super::tally::Tally;
use super::tracking::Tracking;
use crate::geometry::Point;

/// A label that looks like another with a symbol missing must look so in this many frames on end.
const FRAMES_TO_TRUST_A_GAP: u32 = 3;
/// Each look-alike is tried in turn, and among more than these the neighbours are mostly alike too.
const MOST_CANDIDATES: usize = 256;

pub struct Matcher {
    expected: Arc<Expected>,
    tracking: Tracking,
}

impl Matcher {
    pub fn new(expected: Arc<Expected>) -> Self {
        Self { expected, tracking: Tracking::default() }
    }

    pub fn scan(&self, name: &str, scene: &Scene) -> Observation {
        let (located, foreign) = self.locate(scene);
        let sighting = |label: &Located| {
            let placed = place_by_neighbours(&self.expected, label, &located);
            let sighting = self.sighting(label, scene);
            Sighting { label: placed.unwrap_or(sighting.label), placed: placed.is_some(), ..sighting }
        };
        Observation { origin: Origin::Scan(name.to_owned()), labels: located.iter().map(sighting).collect(), foreign }
    }

    /// Tells the places that lie on labels whose symbols were all read. What looks like bars there is other print.
    pub fn whole_labels(&self, scene: &Scene) -> impl Fn(Point) -> bool + use<> {
        let whole = self.locate(scene).0.into_iter().filter(|label| label.symbols.iter().all(Option::is_some));
        let (poses, size): (Vec<_>, _) = (whole.map(|label| label.pose).collect(), self.expected.label_size);
        let is_on_label = move |place: Point| (0.0..size.x).contains(&place.x) && (0.0..size.y).contains(&place.y);
        move |point| poses.iter().any(|pose| is_on_label(pose.label_from_picture(point)))
    }

    /// Takes every frame of a video in turn, those without a symbol too.
    pub fn frame(&mut self, scene: &Scene, tally: &Tally, count_tracks: bool) -> Observation {
        let (located, foreign) = self.locate(scene);
        let tracks = self.tracking.follow(&located, self.expected.label_size);
        let trusted = located
            .iter()
            .zip(tracks)
            .filter(|(label, track)| !label.by_a_gap || track.frames_on_end >= FRAMES_TO_TRUST_A_GAP);
        let labels = trusted.map(|(label, track)| Sighting {
            track: tally.counts_tracks(label.kind, count_tracks).then_some(track.id),
            ..self.sighting(label, scene)
        });
        Observation { origin: Origin::Camera, labels: labels.collect(), foreign }
    }

    fn locate(&self, scene: &Scene) -> (Vec<Located>, Vec<Foreign>) {
        let (mut located, mut foreign) = (Vec::new(), Vec::new());
        for group in &grouping::groups(&self.expected, scene) {
            match group.identity {
                Identity::Whole { also_part: true, .. } if !self.shows_every_place(group, scene) => {}
                Identity::Whole { kind, also_part } => located.push(self.located(kind, also_part, group, scene)),
                Identity::Part(kind) => add_part(&mut located, self.located(kind, false, group, scene)),
                Identity::Unsettled => {}
                Identity::Mismatched => {
                    let known = group.members.iter().filter(|member| member.known).map(|member| member.mark);
                    let symbols = group.members.iter().map(|member| scene.symbols[member.symbol].described());
                    foreign.push(Foreign { symbols: symbols.collect(), resembles: self.expected.resembled_by(known) });
                }
            }
        }
        (located, foreign)
    }

    fn located(&self, kind: KindId, by_a_gap: bool, group: &Group, scene: &Scene) -> Located {
        let view = |mark: &MarkId| {
            group.members.iter().find(|member| member.mark == *mark).map(|member| scene.symbols[member.symbol].view)
        };
        let symbols = self.expected.kind(kind).marks.iter().map(view).collect();
        Located { kind, pose: group.members[0].pose, symbols, by_a_gap }
    }

    fn sighting(&self, label: &Located, scene: &Scene) -> Sighting {
        let kind = self.expected.kind(label.kind);
        let mut unread = kind.marks.iter().zip(&label.symbols).filter(|(_, view)| view.is_none()).peekable();
        let cut = unread.peek().is_some() && unread.all(|(&mark, _)| !self.is_in_view(mark, &label.pose, scene));
        let (symbols, pose) = (label.symbols.clone(), Some(label.pose));
        Sighting { label: kind.labels[0], placed: false, cut, track: None, symbols, comparison: None, pose }
    }

    fn is_in_view(&self, mark: MarkId, pose: &Pose, scene: &Scene) -> bool {
        let corners = self.expected.mark(mark).place.outline().corners();
        corners.into_iter().all(|corner| scene.holds(pose.picture_from_label(corner)))
    }

    /// Whether the places of the symbols that the label lacks are in the picture, with no unread bars in them.
    fn shows_every_place(&self, group: &Group, scene: &Scene) -> bool {
        let (expected, pose) = (&self.expected, &group.members[0].pose);
        let is_lacking = |mark: &&MarkId| {
            group.members.iter().all(|member| expected.mark(member.mark).object != expected.mark(**mark).object)
        };
        let half_read = scene.symbols.iter().filter(|seen| expected.lacks_add_on(&seen.content));
        let unread = scene.unread.iter().copied().chain(half_read.map(|seen| seen.outline.centre()));
        expected.typical_marks().iter().filter(is_lacking).all(|&mark| {
            let outline = expected.mark(mark).place.outline();
            self.is_in_view(mark, pose, scene)
                && !unread.clone().any(|bars| outline.contains(pose.label_from_picture(bars)))
        })
    }
}

/// On a label that is bent, the symbols may not lie as designed. Parts that do not overlap are one label.
fn add_part(located: &mut Vec<Located>, part: Located) {
    let completes = |other: &&mut Located| {
        other.kind == part.kind && other.symbols.iter().zip(&part.symbols).all(|(a, b)| a.is_none() || b.is_none())
    };
    match located.iter_mut().find(completes) {
        Some(other) => other.symbols.iter_mut().zip(part.symbols).for_each(|(view, more)| *view = view.or(more)),
        None => located.push(part),
    }
}

/// Which of its kind's labels this one is, if it fits among its neighbours better than any other.
fn place_by_neighbours(expected: &Expected, label: &Located, all: &[Located]) -> Option<u32> {
    let (candidates, imposition) = (&expected.kind(label.kind).labels, &expected.imposition);
    if !(2..=MOST_CANDIDATES).contains(&candidates.len()) {
        return None;
    }
    let middle = expected.label_size * 0.5;
    let neighbours: Vec<_> =
        all.iter().filter_map(|other| Some((imposition.step(&label.pose, &other.pose, middle)?, other.kind))).collect();
    let fit = |candidate: u32| {
        let kind_at = |step| expected.kind_of(imposition.neighbour(candidate, step)?);
        neighbours.iter().filter(|&&(step, kind)| kind_at(step) == Some(kind)).count()
    };
    let fits: Vec<_> = candidates.iter().map(|&candidate| (fit(candidate), candidate)).collect();
    let &(best, candidate) = fits.iter().max()?;
    (fits.iter().filter(|(fit, _)| *fit == best).count() == 1).then_some(candidate)
}
