//! One verdict that holds still, from the sharpest recent frames of the label in view.

use std::cmp::Reverse;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::grade::{Grade, Verdict, VerifiedPicture, VerifiedSymbol};
use crate::job::verify::{FRAMES_KEPT, SOFTER_BY, softness};

/// No verdict rests on fewer frames, and a label is not gone until as many in a row lack it.
const FRAMES_TO_SETTLE: usize = 3;
/// How long a sharp frame counts.
const MEMORY: Duration = Duration::from_millis(1500);
/// How long a verdict outlasts its label. A hand that passes over it must not clear it.
const HOLD: Duration = Duration::from_millis(600);

#[derive(Clone, Debug)]
pub struct Steady {
    /// The frame that stands for the others: the middle one by grade.
    pub verified: Arc<VerifiedPicture>,
    /// How many frames count.
    pub frames: usize,
    /// The lowest and the highest of their grades.
    pub spread: Option<(Grade, Grade)>,
    /// Until then, no verdict is to be shown.
    pub settled: bool,
}

struct Seen {
    verified: Arc<VerifiedPicture>,
    at: Instant,
    softness: f32,
}

#[derive(Default)]
pub struct Recent {
    /// Oldest first.
    frames: Vec<Seen>,
    /// Frames that have shown this label, and frames in a row that have not.
    reads: usize,
    misses: usize,
    last_read: Option<Instant>,
    steady: Option<Steady>,
}

impl Recent {
    pub fn see(&mut self, frame: &Arc<VerifiedPicture>, now: Instant) -> Option<Steady> {
        if frame.symbols.is_empty() {
            self.misses += 1;
            if self.misses >= FRAMES_TO_SETTLE && self.last_read.is_some_and(|read| now - read > HOLD) {
                *self = Self::default();
            }
            return self.steady.clone();
        }
        let holds = |seen: &Seen, symbol: &VerifiedSymbol| {
            seen.verified.symbols.iter().any(|own| own.found.decoded == symbol.found.decoded)
        };
        if !self.frames.iter().any(|seen| frame.symbols.iter().any(|symbol| holds(seen, symbol))) {
            *self = Self::default();
        }
        // A frame that lacks a symbol now in view says nothing of it, and must not pass for it.
        self.frames.retain(|seen| frame.symbols.iter().all(|symbol| holds(seen, symbol)));
        let softest = frame.symbols.iter().map(softness).fold(0.0, f32::max);
        self.frames.push(Seen { verified: frame.clone(), at: now, softness: softest });
        (self.reads, self.misses, self.last_read) = (self.reads + 1, 0, Some(now));
        self.forget(now);
        self.steady = self.choose();
        self.steady.clone()
    }

    fn forget(&mut self, now: Instant) {
        while self.frames.len() > FRAMES_TO_SETTLE && now - self.frames[0].at > MEMORY {
            self.frames.remove(0);
        }
        if self.frames.len() > FRAMES_KEPT {
            // Among equals the oldest goes, as `min_by` gives the first.
            let worst = (0..self.frames.len()).min_by(|&a, &b| self.frames[a].compare(&self.frames[b]));
            self.frames.remove(worst.unwrap_or(0));
        }
    }

    fn choose(&self) -> Option<Steady> {
        let best = self.frames.iter().max_by(|a, b| a.compare(b))?;
        let counts = |seen: &&Seen| {
            seen.verified.symbols.len() == best.verified.symbols.len() && seen.softness <= best.softness + SOFTER_BY
        };
        let mut sharp: Vec<_> = self.frames.iter().filter(counts).map(|seen| &seen.verified).collect();
        sharp.sort_by_key(|verified| (verified.verdict(), Reverse(verified.lowest_grade())));
        let shown = self.steady.as_ref().filter(|steady| steady.settled).map(|steady| &steady.verified);
        // A label on the line would flicker. Once it has failed, it passes only when every sharp frame does.
        let has_failed = shown.is_some_and(|shown| shown.verdict() == Some(Verdict::Fail));
        let middle = sharp[sharp.len() / 2];
        let failing = sharp.iter().copied().find(|verified| !verified.passes());
        let due = failing.filter(|_| has_failed && middle.passes()).unwrap_or(middle);
        let still_stands = |shown: &&Arc<VerifiedPicture>| {
            let alike = (shown.verdict(), shown.lowest_grade()) == (due.verdict(), due.lowest_grade());
            alike && sharp.iter().any(|verified| Arc::ptr_eq(verified, shown))
        };
        let grades = || sharp.iter().filter_map(|verified| verified.lowest_grade());
        Some(Steady {
            verified: shown.filter(still_stands).unwrap_or(due).clone(),
            frames: sharp.len(),
            spread: grades().min().zip(grades().max()),
            settled: self.reads >= FRAMES_TO_SETTLE,
        })
    }
}

impl Seen {
    /// The better frame shows more symbols, or else is sharper. The symbol that a frame misses is the poor one.
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.verified.symbols.len().cmp(&other.verified.symbols.len()).then(other.softness.total_cmp(&self.softness))
    }
}
