//! What scans say of a symbol. Linear codes have no error correction, so it counts only when separate scans agree.

use crate::symbology::Symbology;
use crate::symbology::linear::Safeguards;

/// A stretch of a symbol has less than this share of its length.
const STRETCH: f32 = 0.75;

/// What one scan made of one symbol. Places and widths are in samples of the path.
#[derive(Clone, Debug)]
pub struct Vote {
    pub family: Symbology,
    /// From start to stop.
    pub values: Vec<u8>,
    pub safeguards: Safeguards,
    /// The outer edge of the start character; beyond `end` if the symbol lies backwards.
    pub start: f32,
    pub end: f32,
    pub module: f32,
    pub inverted: bool,
    /// It was read by grey levels, and not by widths.
    pub is_blurred: bool,
}

impl Vote {
    pub fn overlaps(&self, other: &Self) -> bool {
        let distance = ((self.start + self.end) - (other.start + other.end)).abs();
        distance < self.length() + other.length()
    }

    pub fn length(&self) -> f32 {
        (self.end - self.start).abs()
    }

    pub fn is_backwards(&self) -> bool {
        self.end < self.start
    }

    pub fn holds(&self, place: f32) -> bool {
        (2.0 * place - self.start - self.end).abs() < self.length() + 2.0 * self.module
    }

    pub fn agrees(&self, other: &Self) -> bool {
        self.overlaps(other) && self.family == other.family && self.values == other.values
    }

    /// A stretch of a long symbol can be a short one of another family by chance. That casts no doubt on a check that
    /// holds over the whole.
    fn objects_to(&self, other: &Self) -> bool {
        let is_within = other.holds(self.start) && other.holds(self.end) && self.length() < STRETCH * other.length();
        let is_chance = is_within && self.family != other.family && other.safeguards.is_checked;
        self.overlaps(other) && !self.agrees(other) && !is_chance
    }
}

/// Characters in a row that one scan made out. Places and widths are in samples of the path.
#[derive(Clone, Copy, Debug)]
pub struct Fragment {
    pub family: Symbology,
    pub from: f32,
    pub to: f32,
    pub module: f32,
    /// How many bars and spaces its characters have.
    pub elements: usize,
    /// Whether each end is a start or stop character with its quiet zone.
    pub guards: [bool; 2],
    pub inverted: bool,
}

impl Fragment {
    /// Whether both show one stretch as of one family.
    pub fn overlaps(&self, other: &Self) -> bool {
        let shared = self.to.min(other.to) - self.from.max(other.from);
        self.family == other.family && self.inverted == other.inverted && shared > self.module
    }
}

/// One scan alone may have crossed a spot.
const FEWEST_VOTES: usize = 2;
/// Each scan that says otherwise asks for this many more.
const VOTES_PER_OBJECTION: usize = 3;

#[derive(Default)]
pub struct Ballot {
    votes: Vec<Vote>,
    /// Votes of an earlier round, whose pixels this round shares: they can object, but not confirm.
    objections: Vec<Vote>,
}

impl Ballot {
    /// One scan has one vote for a reading, by however many methods it got there.
    pub fn add_scan(&mut self, votes: impl IntoIterator<Item = Vote>) {
        let first = self.votes.len();
        for new in votes {
            if !self.votes[first..].iter().any(|vote| vote.agrees(&new)) {
                self.votes.push(new);
            }
        }
    }

    /// A new round, in which the votes so far only count against.
    pub fn against_only(&self) -> Self {
        Self { votes: Vec::new(), objections: self.votes.clone() }
    }

    pub fn votes(&self) -> usize {
        self.votes.len()
    }

    pub fn has_votes(&self) -> bool {
        !(self.votes.is_empty() && self.objections.is_empty())
    }

    pub fn has_votes_for(&self, family: Symbology) -> bool {
        self.votes.iter().chain(&self.objections).any(|vote| vote.family == family)
    }

    pub fn is_unanimous(&self) -> bool {
        self.votes.iter().all(|vote| self.against(vote) == 0)
    }

    pub fn winners(&self) -> Vec<Vote> {
        let mut winners: Vec<Vote> = Vec::new();
        for vote in &self.votes {
            let support = self.votes.iter().filter(|other| other.agrees(vote)).count();
            if support >= FEWEST_VOTES + VOTES_PER_OBJECTION * self.against(vote)
                && !winners.iter().any(|won| won.overlaps(vote))
            {
                winners.push(vote.clone());
            }
        }
        winners
    }

    fn against(&self, vote: &Vote) -> usize {
        self.votes.iter().chain(&self.objections).filter(|other| other.objects_to(vote)).count()
    }
}
