//! Code 39 has no error correction, so a reading counts only when separate scans agree on it.

/// What one scan made of one symbol. Places and widths are in samples of the track.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Without start and stop.
    pub characters: String,
    /// The outer edge of the start character; beyond `end` if the symbol lies backwards.
    pub start: f32,
    pub end: f32,
    pub module: f32,
    pub inverted: bool,
    /// It was read by grey levels, and not by widths.
    pub is_blurred: bool,
}

impl Reading {
    pub fn overlaps(&self, other: &Self) -> bool {
        let distance = ((self.start + self.end) - (other.start + other.end)).abs();
        distance < self.length() + other.length()
    }

    pub fn length(&self) -> f32 {
        (self.end - self.start).abs()
    }

    fn agrees(&self, other: &Self) -> bool {
        self.overlaps(other) && self.characters == other.characters
    }
}

const FEWEST_VOTES: usize = 2;
/// Each scan that says otherwise asks for this many more.
const VOTES_PER_OBJECTION: usize = 3;

#[derive(Default)]
pub struct Ballot {
    votes: Vec<Reading>,
    /// Readings of an earlier round, whose pixels this round shares: they can object, but not confirm.
    objections: Vec<Reading>,
}

impl Ballot {
    /// One scan has one vote for a reading, by however many methods it got there.
    pub fn add_scan(&mut self, readings: impl IntoIterator<Item = Reading>) {
        let first = self.votes.len();
        for reading in readings {
            if !self.votes[first..].iter().any(|vote| vote.agrees(&reading)) {
                self.votes.push(reading);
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

    pub fn is_unanimous(&self) -> bool {
        self.votes.iter().all(|vote| self.against(vote) == 0)
    }

    pub fn winners(&self) -> Vec<Reading> {
        let mut winners: Vec<Reading> = Vec::new();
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

    fn against(&self, vote: &Reading) -> usize {
        self.votes.iter().chain(&self.objections).filter(|other| other.overlaps(vote) && !other.agrees(vote)).count()
    }
}
