//! How a run stands: the state of each label, and the verdict.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::event::{Origin, Text};
use crate::compare::{Artwork, Comparison, SmallestFault};
use crate::grade::{Grade, GradeRange};
use crate::i18n::{Message, msg, visible};
use crate::run::Selection;

/// What an inspection asks of a run. Changing them loses nothing that was seen.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rules {
    pub minimum: Grade,
    /// Reading a label's symbols is enough, whatever their grades.
    pub content_only: bool,
    /// The user shows each label once, so each track of a look-alike is another label. Applies from now on.
    #[serde(rename = "count_showings")]
    pub count_tracks: bool,
    /// All that is printed must be as designed, and not the symbols alone.
    pub whole_label: bool,
    /// Applies from now on.
    pub smallest_fault: SmallestFault,
}

impl Rules {
    /// What to tell someone who goes on with an inspection under these rules, after others.
    pub fn changes_from(self, earlier: Self) -> Vec<Message> {
        let (before, now) = (earlier.minimum.to_string(), self.minimum.to_string());
        let minimum =
            (self.minimum != earlier.minimum).then(|| msg!("inspect-rule-minimum", before = before, now = now));
        let content = match (earlier.content_only, self.content_only) {
            (true, false) => Some(msg!("inspect-rule-grades", minimum = self.minimum.to_string())),
            (false, true) => Some(msg!("inspect-rule-content")),
            _ => None,
        };
        let whole = (earlier.whole_label && !self.whole_label).then(|| msg!("misprint-rule-symbols"));
        minimum.into_iter().chain(content).chain(whole).collect()
    }
}

impl Default for Rules {
    fn default() -> Self {
        let (minimum, smallest_fault) = (Grade::USUAL_MINIMUM, SmallestFault::default());
        Self { minimum, content_only: false, count_tracks: false, whole_label: false, smallest_fault }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presence {
    NoSymbol,
    Unseen,
    Partial,
    /// Every symbol was read, and not every one graded.
    Read,
    Graded,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct LabelResult {
    pub presence: Presence,
    pub grade: Option<Grade>,
    pub range: Option<GradeRange>,
    pub unfit: bool,
    pub duplicated: bool,
    /// It has been printed again, and not seen since.
    pub awaits_reprint: bool,
}

impl LabelResult {
    pub fn of(presence: Presence) -> Self {
        Self { presence, grade: None, range: None, unfit: false, duplicated: false, awaits_reprint: false }
    }
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum State {
    Passed,
    /// It bears nothing that could be read.
    NoSymbol,
    Unseen,
    /// Read, and not all of it compared with its design.
    Unchecked,
    /// Read, in a picture that does not show whether it reaches the minimum.
    Ungraded,
    /// Some of its symbols were read.
    Partial,
    /// A symbol misses a requirement of its GS1 use.
    Unfit,
    LowGrade,
    /// It differs from its design.
    Misprinted,
}

impl State {
    pub const ALL: [Self; 9] = [
        Self::Passed,
        Self::NoSymbol,
        Self::Unseen,
        Self::Unchecked,
        Self::Ungraded,
        Self::Partial,
        Self::Unfit,
        Self::LowGrade,
        Self::Misprinted,
    ];

    pub fn is_seen(self) -> bool {
        !matches!(self, Self::NoSymbol | Self::Unseen | Self::Partial)
    }

    pub fn name(self) -> Message {
        match self {
            Self::Passed => msg!("inspect-state-passed"),
            Self::NoSymbol => msg!("inspect-state-no-symbol"),
            Self::Unseen => msg!("inspect-state-unseen"),
            Self::Ungraded => msg!("inspect-state-ungraded"),
            Self::Unchecked => msg!("misprint-state-unchecked"),
            Self::Misprinted => msg!("misprint-state"),
            Self::Partial => msg!("inspect-state-partial"),
            Self::Unfit => msg!("gs1-state-unfit"),
            Self::LowGrade => msg!("inspect-state-low-grade"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    Passed,
    /// It passed an inspection of content alone.
    ContentRight,
    /// Every label was read, and some could not be graded.
    Ungraded,
    /// Every label was read, and some could not be compared whole.
    Unchecked,
    Incomplete,
    /// A low grade, a misprint, a symbol unfit for its use, a duplicate or a foreign label.
    Faults,
}

impl Verdict {
    pub fn message(self) -> Message {
        match self {
            Self::Passed => msg!("inspect-verdict-passed"),
            Self::ContentRight => msg!("inspect-verdict-content"),
            Self::Ungraded => msg!("inspect-verdict-ungraded"),
            Self::Unchecked => msg!("misprint-verdict-unchecked"),
            Self::Incomplete => msg!("inspect-verdict-incomplete"),
            Self::Faults => msg!("inspect-verdict-faults"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForeignLabel {
    pub symbols: Vec<Text>,
    /// Where it was first seen.
    pub origin: Origin,
    /// The user has taken it out of the run.
    pub set_aside: bool,
}

impl ForeignLabel {
    /// Its symbols' texts, safe to show.
    pub fn shown(&self) -> String {
        self.symbols.iter().map(|symbol| visible(&symbol.text)).collect::<Vec<_>>().join(" · ")
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunStatus {
    pub rules: Rules,
    pub foreign: Vec<ForeignLabel>,
    pub artwork: Arc<Artwork>,
    results: Vec<LabelResult>,
    comparisons: BTreeMap<usize, Arc<Comparison>>,
    /// By state.
    counts: [usize; State::ALL.len()],
    duplicates: usize,
    awaited: usize,
}

impl RunStatus {
    const REPRINTED: [State; 5] = [State::Misprinted, State::LowGrade, State::Unfit, State::Partial, State::Unseen];

    pub(super) fn new(
        rules: Rules,
        results: Vec<LabelResult>,
        comparisons: BTreeMap<usize, Arc<Comparison>>,
        artwork: Arc<Artwork>,
        foreign: Vec<ForeignLabel>,
    ) -> Self {
        let mut status = Self {
            rules,
            foreign,
            artwork,
            results,
            comparisons,
            counts: Default::default(),
            duplicates: 0,
            awaited: 0,
        };
        for label in 0..status.expected() {
            status.counts[status.state(label) as usize] += 1;
            status.awaited +=
                usize::from(status.results[label].awaits_reprint && Self::REPRINTED.contains(&status.state(label)));
            status.duplicates += usize::from(status.is_duplicated(label));
        }
        status
    }

    pub fn expected(&self) -> usize {
        self.results.len()
    }

    pub fn state(&self, label: usize) -> State {
        match (self.state_of_symbols(label), self.comparison(label)) {
            (state, _) if !self.rules.whole_label => state,
            (_, Some(comparison)) if !comparison.misprints.is_empty() => State::Misprinted,
            (State::Passed, comparison) if !comparison.is_some_and(Comparison::is_sound) => State::Unchecked,
            (state, _) => state,
        }
    }

    /// `None` unless the rules ask for the whole label.
    pub fn comparison(&self, label: usize) -> Option<&Comparison> {
        self.comparisons.get(&label).filter(|_| self.rules.whole_label).map(Arc::as_ref)
    }

    /// Each label that differs from its design or was not all compared, and how.
    pub fn unsound(&self) -> impl Iterator<Item = (usize, &Comparison)> {
        self.comparisons
            .keys()
            .filter_map(|&label| Some((label, self.comparison(label).filter(|found| !found.is_sound())?)))
    }

    fn state_of_symbols(&self, label: usize) -> State {
        let (LabelResult { presence, range, unfit, .. }, rules) = (self.results[label], self.rules);
        match presence {
            Presence::NoSymbol => State::NoSymbol,
            Presence::Unseen => State::Unseen,
            Presence::Partial => State::Partial,
            _ if rules.content_only => State::Passed,
            _ if range.is_some_and(|range| range.high < rules.minimum) => State::LowGrade,
            _ if unfit => State::Unfit,
            _ if rules.minimum == Grade::ZERO => State::Passed,
            _ if range.is_some_and(|range| range.low < rules.minimum) => State::Ungraded,
            Presence::Read => State::Ungraded,
            Presence::Graded => State::Passed,
        }
    }

    /// That of its worst symbol. A label that is graded only in part has one only if it fails already.
    pub fn grade(&self, label: usize) -> Option<Grade> {
        let LabelResult { presence, grade, .. } = self.results[label];
        grade.filter(|_| presence == Presence::Graded || self.state_of_symbols(label) == State::LowGrade)
    }

    pub fn is_duplicated(&self, label: usize) -> bool {
        self.results[label].duplicated
    }

    /// It passed, and no second piece of paper bears its symbols.
    pub fn is_fit_for_use(&self, label: usize) -> bool {
        self.state(label) == State::Passed && !self.is_duplicated(label)
    }

    pub fn count(&self, state: State) -> usize {
        self.counts[state as usize]
    }

    pub fn seen(&self) -> usize {
        State::ALL.into_iter().filter(|state| state.is_seen()).map(|state| self.count(state)).sum()
    }

    pub fn duplicate_count(&self) -> usize {
        self.duplicates
    }

    /// Those that have not been set aside.
    pub fn intruders(&self) -> impl Iterator<Item = &ForeignLabel> {
        self.foreign.iter().filter(|label| !label.set_aside)
    }

    pub fn labels_that(&self, test: impl Fn(State) -> bool) -> Selection {
        (0..self.expected()).filter(|&label| test(self.state(label))).collect()
    }

    pub fn duplicated(&self) -> Selection {
        (0..self.expected()).filter(|&label| self.is_duplicated(label)).collect()
    }

    /// The failed and the missing. One that could not be graded needs a better picture, not another print.
    pub fn to_reprint(&self) -> Selection {
        self.labels_that(|state| Self::REPRINTED.contains(&state))
    }

    /// Like [`Self::to_reprint`], without those whose reprint has yet to be checked.
    pub fn still_to_reprint(&self) -> Selection {
        self.to_reprint().iter().filter(|&label| !self.results[label].awaits_reprint).collect()
    }

    /// Of [`Self::still_to_reprint`].
    pub fn reprint_count(&self) -> usize {
        Self::REPRINTED.into_iter().map(|state| self.count(state)).sum::<usize>() - self.awaited
    }

    /// The failed and missing labels whose reprint has yet to be checked.
    pub fn awaited_count(&self) -> usize {
        self.awaited
    }

    /// No label has been seen, even in part, so "missing" says nothing about the print.
    pub fn is_untouched(&self) -> bool {
        self.count(State::Unseen) + self.count(State::NoSymbol) == self.expected()
    }

    pub fn is_complete(&self) -> bool {
        self.seen() == self.expected()
    }

    /// Something was found wrong, as against merely not seen yet.
    pub fn has_faults(&self) -> bool {
        self.count(State::Misprinted) + self.count(State::LowGrade) + self.count(State::Unfit) + self.duplicates > 0
            || self.intruders().next().is_some()
    }

    pub fn passes(&self) -> bool {
        self.count(State::Passed) == self.expected() && !self.has_faults()
    }

    pub fn verdict(&self) -> Verdict {
        match self.passes() {
            true if self.rules.content_only => Verdict::ContentRight,
            true => Verdict::Passed,
            false if self.has_faults() => Verdict::Faults,
            false if self.is_complete() && self.count(State::Ungraded) == 0 => Verdict::Unchecked,
            false if self.is_complete() => Verdict::Ungraded,
            false => Verdict::Incomplete,
        }
    }
}
