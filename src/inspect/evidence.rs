//! All that has been seen of the labels of one kind, and how many pieces of paper that proves.
//!
//! Labels on different scans, or together in one picture, are different pieces. Whatever else the camera or a
//! handheld scanner shows may be the same piece again.

use std::cmp::Reverse;
use std::sync::Arc;

use super::event::{Sighting, View};
use crate::compare::Comparison;
use crate::grade::{Grade, GradeRange};

/// One physical label.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Piece {
    /// If its place on the sheet says which label it is.
    pub label: Option<u32>,
    views: Vec<Option<View>>,
    pub comparison: Option<Arc<Comparison>>,
}

impl Piece {
    fn of(sighting: &Sighting) -> Self {
        let comparison = sighting.comparison.clone().map(Arc::new);
        Self { label: sighting.placed.then_some(sighting.label), views: sighting.symbols.clone(), comparison }
    }

    /// Keeps the clearest view of each symbol, and the comparison that shows most. A misprint is in every such
    /// picture, and a finger or a reflection is not.
    fn absorb(&mut self, Self { views, comparison, .. }: &Self) {
        let doubts = |comparison: &Comparison| (comparison.unchecked.len(), comparison.misprints.len());
        if comparison.as_ref().is_some_and(|new| self.comparison.as_ref().is_none_or(|kept| doubts(new) < doubts(kept)))
        {
            self.comparison.clone_from(comparison);
        }
        self.views.resize(views.len().max(self.views.len()), None);
        for (kept, view) in self.views.iter_mut().zip(views) {
            if view.is_some_and(|view| kept.is_none_or(|kept| view.is_clearer_than(&kept))) {
                *kept = *view;
            }
        }
    }

    fn is_seen(&self) -> bool {
        !self.views.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        self.is_seen() && self.views.iter().all(Option::is_some)
    }

    pub fn is_graded(&self) -> bool {
        self.views.iter().all(|view| view.is_some_and(|view| view.grade.is_some() || view.is_zone))
    }

    pub fn is_unfit(&self) -> bool {
        self.views.iter().flatten().any(|view| view.unfit)
    }

    /// The lowest of those that its symbols have.
    pub fn grade(&self) -> Option<Grade> {
        self.views.iter().filter_map(|view| view.as_ref()?.grade).min()
    }

    /// The range of that grade.
    pub fn range(&self) -> Option<GradeRange> {
        let ranges = self
            .views
            .iter()
            .flatten()
            .filter_map(|view| view.grade.map(|grade| view.range.unwrap_or([grade; 2].into())));
        ranges.reduce(|one, other| GradeRange { low: one.low.min(other.low), high: one.high.min(other.high) })
    }

    fn merit(&self) -> Reverse<(bool, bool, bool, bool, Option<Grade>)> {
        let is_sound = self.comparison.as_ref().is_some_and(|comparison| comparison.is_sound());
        Reverse((self.is_whole(), is_sound, self.is_graded(), !self.is_unfit(), self.grade()))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Evidence {
    /// What stood when the labels were first printed again.
    first: Vec<Piece>,
    /// What stood when the labels were last printed again, and the tracks that it came from.
    earlier: Vec<Piece>,
    earlier_tracks: Vec<u64>,
    /// Since then: one for each label on each scan.
    scanned: Vec<Piece>,
    /// One for each track that counts as another label.
    shown: Vec<(u64, Piece)>,
    /// The most that one frame held.
    crowd: Vec<Piece>,
    /// All other sightings, taken as one label, and the whole ones among them.
    glimpsed: Piece,
    glimpsed_whole: Piece,
    /// A foreign label bears one of its symbols, so a symbol seen alone proves nothing.
    suspect: bool,
    scanned_ever: usize,
    reprinted: usize,
    /// Of those, how many were printed since anything of the kind was last seen.
    awaited: usize,
    duplicated: bool,
}

impl Evidence {
    /// Takes the sightings in one picture, of a kind of which the run has `intended` labels.
    pub fn see(&mut self, sightings: &[&Sighting], is_scan: bool, intended: usize) {
        let mut whole = Vec::new();
        self.awaited = 0;
        for &sighting in sightings {
            let piece = Piece::of(sighting);
            match sighting.track {
                // A label that the scan's edge cuts may well be whole on the next scan.
                _ if is_scan && !sighting.cut => {
                    self.scanned.push(piece);
                    self.scanned_ever += 1;
                    continue;
                }
                Some(track) if piece.is_whole() || !self.suspect => self.show(track, &piece, intended),
                Some(_) => {}
                None if piece.is_whole() => {
                    self.glimpsed.absorb(&piece);
                    self.glimpsed_whole.absorb(&piece);
                }
                None => self.glimpsed.absorb(&piece),
            }
            whole.extend(piece.is_whole().then_some(piece));
        }
        self.duplicated |= self.scanned_ever.max(whole.len()) > intended + self.reprinted;
        if whole.len() > 1 && is_better_crowd(&whole, &self.crowd) {
            self.crowd = whole;
        }
    }

    fn show(&mut self, track: u64, piece: &Piece, intended: usize) {
        if let Some((_, known)) = self.shown.iter_mut().rev().find(|(id, _)| *id == track) {
            return known.absorb(piece);
        }
        // Beyond the number printed, a track is a label shown again, which must not take a failed one's place.
        // A lone label's reprint may follow the failed one any number of times.
        let pieces = self.earlier.iter().chain(&self.scanned).chain(self.shown.iter().map(|(_, piece)| piece));
        let has_room = intended == 1 || count_whole(pieces) < intended + self.reprinted;
        if has_room && !self.earlier_tracks.contains(&track) {
            self.shown.push((track, piece.clone()));
        }
    }

    pub fn suspect(&mut self) {
        self.suspect = true;
    }

    pub fn is_suspect(&self) -> bool {
        self.suspect
    }

    /// What is seen from now on may be a new piece, which must not be blended with the one that it replaces.
    pub fn reprint(&mut self, count: usize, intended: usize) {
        let tracks = self.shown.iter().map(|(id, _)| *id);
        *self = Self {
            first: self.first_prints(intended),
            earlier: self.pieces(intended),
            earlier_tracks: self.earlier_tracks.iter().copied().chain(tracks).collect(),
            suspect: self.suspect,
            scanned_ever: self.scanned_ever,
            reprinted: self.reprinted + count,
            awaited: self.awaited + count,
            duplicated: self.duplicated,
            ..Self::default()
        };
    }

    pub fn forget(&mut self) {
        *self = Self { suspect: self.suspect, reprinted: self.reprinted, ..Self::default() };
    }

    pub fn is_reprinted(&self) -> bool {
        self.reprinted > 0
    }

    pub fn awaited(&self) -> usize {
        self.awaited
    }

    pub fn is_duplicated(&self) -> bool {
        self.duplicated
    }

    /// The pieces that are surely of the run's own print, and of no reprint.
    pub fn first_prints(&self, intended: usize) -> Vec<Piece> {
        if self.is_reprinted() { self.first.clone() } else { self.pieces(intended) }
    }

    /// The pieces that are proved, the best first. There may be more than `intended`.
    pub fn pieces(&self, intended: usize) -> Vec<Piece> {
        let glimpsed = if self.suspect { &self.glimpsed_whole } else { &self.glimpsed };
        let shown = self.shown.iter().map(|(_, piece)| piece);
        let mut pieces: Vec<_> = self.scanned.iter().chain(&self.earlier).chain(shown).cloned().collect();
        match intended {
            1 if !self.scanned.is_empty() && !self.is_reprinted() => pieces[0].absorb(glimpsed),
            1 => pieces.extend(glimpsed.is_seen().then(|| glimpsed.clone())),
            _ if self.is_reprinted() && self.crowd.len() >= intended => pieces.clone_from(&self.crowd),
            _ if self.crowd.len() > count_whole(&pieces) => pieces.clone_from(&self.crowd),
            _ if count_whole(&pieces) == 0 && glimpsed.is_seen() => pieces.push(glimpsed.clone()),
            _ => {}
        }
        pieces.sort_by_key(Piece::merit);
        pieces
    }
}

fn count_whole<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> usize {
    pieces.into_iter().filter(|piece| piece.is_whole()).count()
}

/// More labels, or as many in a clearer frame. Which label is which is unknown, so frames are never blended.
fn is_better_crowd(new: &[Piece], kept: &[Piece]) -> bool {
    let least_clear = |pieces: &[Piece]| {
        let views = pieces.iter().flat_map(|piece| piece.views.iter().flatten().copied());
        views.reduce(|worst, view| if worst.is_clearer_than(&view) { view } else { worst }).unwrap_or_default()
    };
    new.len() > kept.len() || new.len() == kept.len() && least_clear(new).is_clearer_than(&least_clear(kept))
}
