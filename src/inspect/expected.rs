//! A run's symbols, indexed so that finding one takes the same time in a run of any length.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::imposition::Imposition;
use super::pose::{self, Place};
use super::printed::Printed;
use super::symbol_key::SymbolKey;
use crate::geometry::Point;
use crate::i18n::{Message, msg};
use crate::mrz::Report;
use crate::run::Plan;
use crate::symbology::{Decoded, Families, Family, Symbology};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct MarkId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct KindId(u32);

/// One content in one of the design's symbols. Any number of labels may bear it.
pub(super) struct Mark {
    pub object: usize,
    pub content: Arc<SymbolKey>,
    pub text: Box<str>,
    pub checked: bool,
    /// What else a scanner may type for it.
    pub other_forms: Box<[String]>,
    pub place: Place,
    kinds: Vec<KindId>,
}

/// The labels that bear just the same symbols, and so cannot be told apart.
pub(super) struct Kind {
    /// In the order of the design's objects.
    pub marks: Arc<[MarkId]>,
    pub labels: Vec<u32>,
}

/// What some symbols, seen on one label, make it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Identity {
    /// They are all the symbols of this kind. `also_part` if a kind with more symbols has them too.
    Whole {
        kind: KindId,
        also_part: bool,
    },
    Part(KindId),
    /// Several kinds have them.
    Unsettled,
    /// No label of the run has them together.
    Mismatched,
}

/// What one symbol alone says about its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recognition<'a> {
    /// One label, or several with the same symbols.
    Labels(&'a [u32]),
    Shared,
    Foreign,
    /// It counts neither for the run nor against it.
    NotJudged,
}

pub struct Expected {
    marks: Vec<Mark>,
    by_content: HashMap<Arc<SymbolKey>, Vec<MarkId>>,
    /// The contents that have an add-on, without it.
    main_symbols: HashSet<SymbolKey>,
    kinds: Vec<Kind>,
    by_marks: HashMap<Arc<[MarkId]>, KindId>,
    kind_of_label: Vec<KindId>,
    /// The first mark met in each object, to say where a symbol of unknown content would lie.
    typical: Vec<MarkId>,
    pub(super) label_size: Point,
    pub(super) imposition: Imposition,
}

impl Expected {
    /// With no labels yet.
    pub fn new(plan: &Plan) -> Self {
        Self {
            marks: Vec::new(),
            by_content: HashMap::new(),
            main_symbols: HashSet::new(),
            kinds: Vec::new(),
            by_marks: HashMap::new(),
            kind_of_label: Vec::with_capacity(plan.len()),
            typical: Vec::new(),
            label_size: pose::point(plan.spec().design.size()),
            imposition: Imposition::of(plan.spec()),
        }
    }

    /// Adds the run's next label.
    pub fn push(&mut self, symbols: Vec<Printed>) {
        let marks: Arc<[MarkId]> = symbols.into_iter().map(|printed| self.intern(printed)).collect();
        let kind = *self.by_marks.entry(marks.clone()).or_insert_with(|| {
            let kind = KindId(self.kinds.len() as u32);
            for mark in marks.iter() {
                let kinds = &mut self.marks[mark.0 as usize].kinds;
                // Most marks have one kind only.
                kinds.reserve_exact(usize::from(kinds.is_empty()));
                kinds.push(kind);
            }
            self.kinds.push(Kind { marks, labels: Vec::with_capacity(1) });
            kind
        });
        self.kinds[kind.0 as usize].labels.push(self.kind_of_label.len() as u32);
        self.kind_of_label.push(kind);
    }

    fn intern(&mut self, Printed { object, content, text, other_forms, place, checked }: Printed) -> MarkId {
        let content = Arc::new(content);
        let alike = self.by_content.entry(content.clone()).or_insert_with(|| Vec::with_capacity(1));
        if let Some(&known) = alike.iter().find(|mark| self.marks[mark.0 as usize].object == object) {
            return known;
        }
        let id = MarkId(self.marks.len() as u32);
        alike.push(id);
        self.main_symbols.extend(content.without_add_on());
        self.marks.push(Mark { object, content, text, checked, other_forms, place, kinds: Vec::new() });
        if !self.typical.iter().any(|&mark| self.mark(mark).object == object) {
            self.typical.push(id);
        }
        id
    }

    pub fn label_count(&self) -> usize {
        self.kind_of_label.len()
    }

    /// Those of the run's symbols. Any other is the goods' own, and need not be sought.
    pub fn families(&self) -> Families {
        self.typical.iter().filter_map(|&mark| self.mark(mark).content.family()).collect()
    }

    /// Whether machine-readable zones are asked for.
    pub fn has_zones(&self) -> bool {
        self.judges(None)
    }

    pub fn has_barcodes(&self) -> bool {
        self.typical.iter().any(|&mark| self.mark(mark).content.family().is_some())
    }

    /// `None` stands for zones.
    pub(super) fn judges(&self, family: Option<Family>) -> bool {
        self.typical.iter().any(|&mark| self.mark(mark).content.family() == family)
    }

    /// Whether it is one of the run's symbols, of which the add-on was not read.
    pub(super) fn lacks_add_on(&self, content: &SymbolKey) -> bool {
        self.main_symbols.contains(content) && self.marks_with(content).is_empty()
    }

    /// What to tell the user if some labels bear just the same symbols as others.
    pub fn likeness(&self) -> Option<Message> {
        let alike = self.kinds.iter().filter(|kind| kind.labels.len() > 1 && !kind.marks.is_empty());
        match alike.map(|kind| kind.labels.len()).sum::<usize>() {
            0 => None,
            _ if self.kinds.len() == 1 => Some(msg!("inspect-no-identifying-symbol")),
            count => Some(msg!("inspect-look-alikes", count = count)),
        }
    }

    /// The symbology and text of each symbol on a label. A zone has no symbology.
    pub fn texts(&self, label: usize) -> impl Iterator<Item = (Option<Symbology>, &str)> {
        let marks = self.kind_of(label).into_iter().flat_map(|kind| self.kind(kind).marks.iter());
        marks.map(|&mark| (self.mark(mark).content.symbology, &*self.mark(mark).text))
    }

    pub fn recognise(&self, decoded: &Decoded) -> Recognition<'_> {
        self.recognise_content(SymbolKey::of(decoded))
    }

    pub fn recognise_zone(&self, report: &Report) -> Recognition<'_> {
        let content = report.is_valid().then(|| SymbolKey::of_zone(&report.zone.to_string()));
        content.map_or(Recognition::NotJudged, |content| self.recognise_content(content))
    }

    fn recognise_content(&self, content: SymbolKey) -> Recognition<'_> {
        let mut kinds = self.marks_with(&content).iter().flat_map(|&mark| &self.mark(mark).kinds);
        match kinds.next() {
            None if !self.judges(content.family()) || self.lacks_add_on(&content) => Recognition::NotJudged,
            None => Recognition::Foreign,
            Some(first) if kinds.all(|kind| kind == first) => Recognition::Labels(&self.kind(*first).labels),
            Some(_) => Recognition::Shared,
        }
    }

    /// Which of the design's symbols, from the back, have this content on any label.
    pub fn objects_with(&self, decoded: &Decoded) -> impl Iterator<Item = usize> {
        self.marks_with(&SymbolKey::of(decoded)).iter().map(|&mark| self.mark(mark).object)
    }

    pub(super) fn mark(&self, id: MarkId) -> &Mark {
        &self.marks[id.0 as usize]
    }

    pub(super) fn marks(&self) -> impl Iterator<Item = (MarkId, &Mark)> {
        (0..).map(MarkId).zip(&self.marks)
    }

    pub(super) fn marks_with(&self, content: &SymbolKey) -> &[MarkId] {
        self.by_content.get(content).map_or(&[], Vec::as_slice)
    }

    /// One for each of the design's symbols that any label shows.
    pub(super) fn typical_marks(&self) -> &[MarkId] {
        &self.typical
    }

    pub(super) fn kind(&self, id: KindId) -> &Kind {
        &self.kinds[id.0 as usize]
    }

    pub(super) fn kind_of(&self, label: usize) -> Option<KindId> {
        self.kind_of_label.get(label).copied()
    }

    /// `marks` are in the order of their objects.
    pub(super) fn identify(&self, marks: &[MarkId]) -> Identity {
        // Going through the rarest mark's kinds keeps a symbol that every label bears from costing anything.
        let rarest = || marks.iter().map(|&mark| &self.mark(mark).kinds).min_by_key(|kinds| kinds.len());
        let has_all = |kind: &&KindId| marks.iter().all(|mark| self.kind(**kind).marks.contains(mark));
        let bearers = || rarest().into_iter().flatten().filter(has_all);
        if let Some(&kind) = self.by_marks.get(marks) {
            return Identity::Whole { kind, also_part: marks.len() < self.typical.len() && bearers().nth(1).is_some() };
        }
        let mut bearers = bearers();
        match (bearers.next(), bearers.next()) {
            (None, _) => Identity::Mismatched,
            (Some(&kind), None) => Identity::Part(kind),
            (Some(_), Some(_)) => Identity::Unsettled,
        }
    }

    /// The first label of each kind that one of these marks would identify if it were seen alone.
    pub(super) fn resembled_by(&self, marks: impl Iterator<Item = MarkId>) -> Vec<u32> {
        let only_kind = |mark| if let [kind] = self.mark(mark).kinds[..] { Some(kind) } else { None };
        let mut labels: Vec<_> = marks.filter_map(only_kind).map(|kind| self.kind(kind).labels[0]).collect();
        labels.dedup();
        labels
    }
}
