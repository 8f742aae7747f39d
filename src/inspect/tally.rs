//! Adds up the events of an inspection.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::event::{Event, Foreign, Observation, Origin, Sighting, Text};
use super::evidence::{Evidence, Piece};
use super::expected::{Expected, KindId};
use super::quality::{Quality, Sample, Setting};
use super::status::{ForeignLabel, LabelResult, Presence, Rules, RunStatus};
use crate::compare::{Artwork, Comparison};
use crate::grade::Grade;

pub struct Tally {
    expected: Arc<Expected>,
    evidence: HashMap<KindId, Evidence>,
    foreign: Vec<ForeignLabel>,
    results: Vec<LabelResult>,
    /// By label.
    comparisons: BTreeMap<usize, Arc<Comparison>>,
    artwork: Arc<Artwork>,
    /// The kinds whose results are out of date.
    changed: HashSet<KindId>,
    first_prints: BTreeMap<KindId, Box<[Sample]>>,
    by_camera: bool,
}

impl Tally {
    pub fn new(expected: Arc<Expected>) -> Self {
        let unseen = |label| {
            let presence = if expected.texts(label).next().is_some() { Presence::Unseen } else { Presence::NoSymbol };
            LabelResult::of(presence)
        };
        let results = (0..expected.label_count()).map(unseen).collect();
        let (evidence, foreign, comparisons, artwork, changed, first_prints) = Default::default();
        Self { expected, evidence, foreign, results, comparisons, artwork, changed, first_prints, by_camera: false }
    }

    /// Whatever names a label that the run does not have is passed over.
    pub fn apply(&mut self, event: &Event) {
        match event {
            Event::Seen(observation) => self.see(observation),
            Event::Reprinted(labels) => {
                let mut counts = BTreeMap::<_, usize>::new();
                for kind in labels.iter().filter_map(|&label| self.expected.kind_of(label as usize)) {
                    *counts.entry(kind).or_default() += 1;
                }
                for (kind, count) in counts {
                    self.change(kind, |evidence, intended| evidence.reprint(count, intended));
                }
            }
            Event::Forgotten(label) => {
                if let Some(kind) = self.expected.kind_of(*label as usize) {
                    self.change(kind, |evidence, _| evidence.forget());
                }
            }
            Event::Artwork(artwork) => self.artwork = Arc::new(artwork.clone()),
            Event::SetAside(symbols) => {
                let named = self.foreign.iter_mut().filter(|label| is_among(&label.symbols, symbols));
                named.for_each(|label| label.set_aside = true);
            }
        }
    }

    fn see(&mut self, observation: &Observation) {
        let is_scan = matches!(observation.origin, Origin::Scan(_));
        self.by_camera |= observation.origin == Origin::Camera;
        for foreign in &observation.foreign {
            for kind in self.resembled(foreign) {
                self.change(kind, |evidence, _| evidence.suspect());
            }
            match self.foreign.iter_mut().find(|known| is_among(&foreign.symbols, &known.symbols)) {
                // Before the camera it may be the one that is being taken away. On a new scan it is another.
                Some(known) => known.set_aside &= !is_scan,
                None => {
                    self.foreign.retain(|known| !is_among(&known.symbols, &foreign.symbols));
                    let (symbols, origin) = (foreign.symbols.clone(), observation.origin.clone());
                    self.foreign.push(ForeignLabel { symbols, origin, set_aside: false });
                }
            }
        }
        for (kind, sightings) in self.by_kind(&observation.labels) {
            self.change(kind, |evidence, intended| evidence.see(&sightings, is_scan, intended));
        }
    }

    /// The part of a frame that adds to what is known, so that a label held in view is not recorded over and over.
    pub fn news(&self, observation: &Observation) -> Observation {
        let mut news = Observation::empty(observation.origin.clone());
        for (kind, sightings) in self.by_kind(&observation.labels) {
            let known = self.evidence.get(&kind);
            let mut trial = known.cloned().unwrap_or_default();
            trial.see(&sightings, false, self.expected.kind(kind).labels.len());
            if Some(&trial) != known {
                news.labels.extend(sightings.into_iter().cloned());
            }
        }
        let is_known = |foreign: &Foreign| {
            self.foreign.iter().any(|known| is_among(&foreign.symbols, &known.symbols))
                && self.resembled(foreign).iter().all(|kind| self.evidence.get(kind).is_some_and(Evidence::is_suspect))
        };
        news.foreign.extend(observation.foreign.iter().filter(|foreign| !is_known(foreign)).cloned());
        news
    }

    /// Whether each track of this kind is another label: for look-alikes if the user says so, and for a reprint.
    pub(super) fn counts_tracks(&self, kind: KindId, asked: bool) -> bool {
        match self.expected.kind(kind).labels.len() {
            1 => self.evidence.get(&kind).is_some_and(Evidence::is_reprinted),
            _ => asked,
        }
    }

    pub fn status(&mut self, rules: Rules) -> RunStatus {
        for kind in std::mem::take(&mut self.changed) {
            self.settle(kind);
        }
        RunStatus::new(
            rules,
            self.results.clone(),
            self.comparisons.clone(),
            self.artwork.clone(),
            self.foreign.clone(),
        )
    }

    /// As of the last [`Self::status`].
    pub fn quality(&self, setting: Setting, minimum: Grade) -> Quality {
        Quality { setting, by_camera: self.by_camera, ..Quality::of(self.first_prints.values().flatten(), minimum) }
    }

    /// Gives each label of the kind one of the best pieces: the one that lay in its slot, or else the next.
    fn settle(&mut self, id: KindId) {
        let (evidence, kind) = (&self.evidence[&id], self.expected.kind(id));
        if kind.marks.is_empty() {
            return;
        }
        let (labels, pieces) = (&kind.labels, evidence.pieces(kind.labels.len()));
        self.first_prints.insert(id, evidence.first_prints(labels.len()).iter().map(Sample::of).collect());
        let own_place = |piece: &Piece| labels.binary_search(&piece.label?).ok();
        let (mut given, mut unplaced) = (vec![None; labels.len()], Vec::new());
        for piece in pieces.iter().take(labels.len()) {
            match own_place(piece).filter(|&place| given[place].is_none()) {
                Some(place) => given[place] = Some(piece),
                None => unplaced.push(piece),
            }
        }
        let mut unplaced = unplaced.into_iter();
        for (&label, piece) in labels.iter().zip(given) {
            let (label, piece) = (label as usize, piece.or_else(|| unplaced.next()));
            self.results[label] = piece.map_or(LabelResult::of(Presence::Unseen), result_of);
            self.comparisons.remove(&label);
            self.comparisons.extend(piece.and_then(|piece| Some((label, piece.comparison.clone()?))));
        }
        // Look-alikes take the best pieces first, so the last are those that wanted a reprint.
        labels
            .iter()
            .rev()
            .take(evidence.awaited())
            .for_each(|&label| self.results[label as usize].awaits_reprint = true);
        if evidence.is_duplicated() {
            let mut met = HashSet::new();
            let twice = pieces.iter().filter_map(own_place).find(|place| !met.insert(*place));
            self.results[labels[twice.unwrap_or(0)] as usize].duplicated = true;
        }
    }

    fn change(&mut self, kind: KindId, change: impl FnOnce(&mut Evidence, usize)) {
        change(self.evidence.entry(kind).or_default(), self.expected.kind(kind).labels.len());
        self.changed.insert(kind);
    }

    fn resembled(&self, foreign: &Foreign) -> Vec<KindId> {
        foreign.resembles.iter().filter_map(|&label| self.expected.kind_of(label as usize)).collect()
    }

    fn by_kind<'a>(&self, sightings: &'a [Sighting]) -> BTreeMap<KindId, Vec<&'a Sighting>> {
        let mut by_kind = BTreeMap::<_, Vec<_>>::new();
        for sighting in sightings {
            let fits = |kind: &KindId| self.expected.kind(*kind).marks.len() == sighting.symbols.len();
            if let Some(kind) = self.expected.kind_of(sighting.label as usize).filter(fits) {
                by_kind.entry(kind).or_default().push(sighting);
            }
        }
        by_kind
    }
}

fn result_of(piece: &Piece) -> LabelResult {
    let presence = match (piece.is_whole(), piece.is_graded()) {
        (false, _) => Presence::Partial,
        (true, false) => Presence::Read,
        (true, true) => Presence::Graded,
    };
    LabelResult { grade: piece.grade(), range: piece.range(), unfit: piece.is_unfit(), ..LabelResult::of(presence) }
}

fn is_among(some: &[Text], all: &[Text]) -> bool {
    some.iter().all(|text| all.contains(text))
}
