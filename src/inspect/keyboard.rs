//! Matching what a handheld scanner types. With no picture, symbols scanned one after another make a label.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::event::{Foreign, Observation, Origin, Sighting, Text, View};
use super::expected::{Expected, Identity, KindId, MarkId};
use super::symbol_key::SymbolKey;
use super::tally::Tally;
use super::tracking::TrackIds;
use super::typing::{self, Identified};
use super::zones;
use crate::i18n::{Message, msg, shortened};
use crate::symbology::Symbology;

const MOST_CHARACTERS_SHOWN: usize = 120;

pub struct Keyboard {
    expected: Arc<Expected>,
    by_spelling: HashMap<Box<str>, Vec<MarkId>>,
    /// How the symbols begin whose data has several lines, which arrive one by one.
    openings: HashSet<Box<str>>,
    /// The lines of such a symbol so far.
    unfinished: String,
    /// The symbols scanned so far of the label in hand, and its track.
    in_hand: Vec<MarkId>,
    track: u64,
    ids: TrackIds,
    /// The last letters came in the Russian layout, so figures and signs do too.
    russian_layout: bool,
}

/// What a line turned out to be.
#[derive(Clone, Debug, PartialEq)]
pub enum Typed {
    Nothing,
    Whole {
        label: usize,
    },
    Part {
        label: usize,
        left: usize,
    },
    /// A symbol that several labels bear.
    Shared,
    Foreign(String),
    /// A kind of symbol that the design does not have, such as the goods' own.
    OtherFamily,
    /// It would be of the run with its capitals and small letters exchanged, and was not counted.
    CapsLock,
}

impl Typed {
    pub fn message(&self) -> Option<Message> {
        Some(match self {
            Self::Nothing => return None,
            Self::Whole { label } => msg!("inspect-typed-whole", label = label + 1),
            Self::Part { label, left } => msg!("inspect-typed-part", label = label + 1, left = *left),
            Self::Shared => msg!("inspect-typed-shared"),
            Self::Foreign(text) => msg!("inspect-typed-foreign", text = shortened(text, MOST_CHARACTERS_SHOWN)),
            Self::OtherFamily => msg!("inspect-typed-other-family"),
            Self::CapsLock => msg!("inspect-typed-caps-lock"),
        })
    }
}

enum Lookup {
    Marks(Vec<MarkId>),
    Opening,
}

impl Keyboard {
    pub fn new(expected: Arc<Expected>) -> Self {
        let (mut by_spelling, mut openings) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
        for (id, mark) in expected.marks() {
            for spelling in typing::spellings(mark) {
                let whole = typing::without_controls(&spelling);
                let lines =
                    spelling.match_indices(['\r', '\n']).map(|(end, _)| typing::without_controls(&spelling[..end]));
                openings.extend(lines.filter(|opening| *opening != whole).map(String::into_boxed_str));
                let marks = by_spelling.entry(whole.into_boxed_str()).or_default();
                if marks.last() != Some(&id) {
                    marks.push(id);
                }
            }
        }
        let (unfinished, in_hand, ids) = Default::default();
        Self { expected, by_spelling, openings, unfinished, in_hand, track: 0, ids, russian_layout: false }
    }

    /// Takes what was typed up to Enter.
    pub fn line(&mut self, line: &str, tally: &Tally, count_tracks: bool) -> (Observation, Typed) {
        let (mut observation, line) = (Observation::empty(Origin::Keyboard), typing::without_controls(line));
        if line.is_empty() {
            return (observation, Typed::Nothing);
        }
        let begun = std::mem::take(&mut self.unfinished);
        let mut typed = begun.clone() + &line;
        let mut found = self.read(&typed);
        if found.is_none() && !begun.is_empty() {
            observation.foreign.push(foreign(&begun));
            (found, typed) = (self.read(&line), line);
        }
        let outcome = match found {
            Some(Lookup::Marks(marks)) => match self.take(&marks) {
                Some(kind) => self.sight(kind, tally.counts_tracks(kind, count_tracks), &mut observation),
                None => Typed::Shared,
            },
            Some(Lookup::Opening) => {
                self.unfinished = typed;
                Typed::Nothing
            }
            None if self.read(&typing::with_case_swapped(&typed)).is_some() => Typed::CapsLock,
            None if self.is_of_other_family(&typed) => Typed::OtherFamily,
            None => {
                // The symbols before it may have been on the same, foreign, label.
                let resembles = self.expected.resembled_by(self.in_hand.drain(..));
                observation.foreign.push(Foreign { resembles, ..foreign(&typed) });
                Typed::Foreign(typed)
            }
        };
        if self.expected.has_zones() {
            let may_be_zone = |symbol: &&mut Text| !self.expected.has_barcodes() || symbol.text.contains('<');
            let texts = observation.foreign.iter_mut().flat_map(|foreign| &mut foreign.symbols);
            texts.filter(may_be_zone).for_each(|symbol| *symbol = zones::alias(&symbol.text));
        }
        (observation, outcome)
    }

    /// Tries the text as it came and as the Russian layout would have changed it.
    fn read(&mut self, typed: &str) -> Option<Lookup> {
        let meant = || typing::from_russian_layout(typed);
        if typing::has_cyrillic(typed) {
            return self.look_up(typed).or_else(|| self.look_up(&meant()).inspect(|_| self.russian_layout = true));
        }
        self.russian_layout &= !typed.contains(|letter: char| letter.is_ascii_alphabetic());
        if self.russian_layout { self.look_up(&meant()) } else { self.look_up(typed) }
    }

    fn look_up(&self, typed: &str) -> Option<Lookup> {
        self.find(typed, &|_| true).or_else(|| {
            let Identified { symbology, data } = typing::identified(typed)?;
            let family = symbology?.family();
            self.find(&data, &|content| content.family() == Some(family))
        })
    }

    /// Among the contents that `fit`.
    fn find(&self, data: &str, fit: &dyn Fn(&SymbolKey) -> bool) -> Option<Lookup> {
        let spelt = |data: &str, must_be_gs1: bool| {
            let fits = |content: &SymbolKey| fit(content) && (content.is_gs1 || !must_be_gs1);
            let marks = self.by_spelling.get(data)?.iter().copied();
            let marks: Vec<_> = marks.filter(|&mark| fits(&self.expected.mark(mark).content)).collect();
            (!marks.is_empty()).then_some(Lookup::Marks(marks))
        };
        let opening = || self.openings.contains(data).then_some(Lookup::Opening);
        spelt(data, false).or_else(opening).or_else(|| spelt(&typing::without_separators(data), true))
    }

    /// Only its identifier can tell.
    fn is_of_other_family(&self, typed: &str) -> bool {
        let is_judged = |symbology: Symbology| self.expected.judges(Some(symbology.family()));
        typing::identified(typed).is_some_and(|identified| !identified.symbology.is_some_and(is_judged))
    }

    /// Adds the symbol to the label in hand, or begins another with it. Returns the label's kind once that is known.
    fn take(&mut self, marks: &[MarkId]) -> Option<KindId> {
        let expected = &self.expected;
        let object = |mark: &MarkId| expected.mark(*mark).object;
        let with = |mark: &MarkId| {
            let mut more: Vec<_> = self.in_hand.iter().chain([mark]).copied().collect();
            more.sort_by_key(object);
            let is_free = self.in_hand.iter().all(|held| object(held) != object(mark));
            (is_free && expected.identify(&more) != Identity::Mismatched).then_some(more)
        };
        // Text that several contents of one object share, as Macro segments may, does not say which was scanned.
        let is_clear = |mark: &&MarkId| marks.iter().filter(|other| object(other) == object(mark)).nth(1).is_none();
        let clear: Vec<_> = marks.iter().filter(is_clear).copied().collect();
        let first = *clear.first()?;
        match clear.iter().find_map(with).filter(|_| !self.in_hand.is_empty()) {
            Some(more) => self.in_hand = more,
            None if clear.iter().any(|mark| self.in_hand.contains(mark)) => {}
            None => (self.in_hand, self.track) = (vec![first], self.ids.fresh()),
        }
        match expected.identify(&self.in_hand) {
            // Without a picture, nothing shows that a label really lacks the symbol that its twin has.
            Identity::Whole { kind, also_part: false } | Identity::Part(kind) => Some(kind),
            Identity::Whole { also_part: true, .. } | Identity::Unsettled | Identity::Mismatched => None,
        }
    }

    fn sight(&mut self, kind: KindId, counted: bool, observation: &mut Observation) -> Typed {
        let kind = self.expected.kind(kind);
        // A handheld scanner cannot read a zone, so beside a barcode it is not asked to.
        let is_zone = |mark: &MarkId| self.expected.mark(*mark).content.symbology.is_none();
        let has_barcode = !kind.marks.iter().all(is_zone);
        let is_done = |mark: &MarkId| self.in_hand.contains(mark) || has_barcode && is_zone(mark);
        let symbols: Vec<_> = kind.marks.iter().map(|mark| is_done(mark).then(View::default)).collect();
        let (label, left) = (kind.labels[0], symbols.iter().filter(|view| view.is_none()).count());
        let track = counted.then_some(self.track);
        observation.labels.push(Sighting {
            label,
            placed: false,
            cut: false,
            track,
            symbols,
            comparison: None,
            pose: None,
        });
        if left > 0 {
            return Typed::Part { label: label as usize, left };
        }
        self.in_hand.clear();
        Typed::Whole { label: label as usize }
    }
}

fn foreign(typed: &str) -> Foreign {
    let text = match typing::identified(typed) {
        Some(Identified { symbology: symbology @ Some(_), data }) => Text { symbology, text: data.into_owned() },
        _ => Text { symbology: None, text: typed.to_owned() },
    };
    Foreign { symbols: vec![text], resembles: Vec::new() }
}
