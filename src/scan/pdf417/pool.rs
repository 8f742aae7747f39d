//! Puts a symbol together from pieces: those that a crease or glare parts in one picture, and those of earlier frames.
//!
//! Two labels of one run may share nearly all their data, but hardly any check codewords. So whatever the pieces
//! add up to is believed only if check codewords in the present picture say the same.

use super::error_correction::{Corrected, SeenCodeword, SeenCodewords};
use super::lattice::GOOD;
use crate::geometry::Quad;
use crate::symbology::pdf417::Shape;

/// About half a second.
const OLDEST_FRAME: u32 = 15;
/// Bounds the memory and the search when a sheet of many symbols is in view.
const MOST_PIECES: usize = 256;
/// The latest pieces that take part in one vote.
const MOST_VOTERS: usize = 12;
/// Another label has as many in common about one time in 10¹¹.
const FEWEST_AGREEING: usize = 4;
/// Leaves room for the good codewords that are wrong all the same.
const LEAST_AGREEMENT: f32 = 0.7;
/// The quality of a codeword that error correction has confirmed.
const CONFIRMED: f32 = 3.0;
/// Added to each vote, so that several doubtful ones that agree make a good one...
const VOTE_BONUS: f32 = 0.3;
/// ...and none counts against its own value.
const LEAST_VOTE: f32 = 0.05;
/// One good codeword may be misread. Two that differ, and outnumber those that agree, are another label's.
const FEWEST_CONTRADICTIONS: usize = 2;

struct Piece {
    seen: SeenCodewords,
    /// Of the whole symbol, as this piece would have it.
    outline: Quad,
    age: u32,
}

#[derive(Default)]
pub struct Pool(Vec<Piece>);

impl Pool {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn next_frame(&mut self) {
        self.0.iter_mut().for_each(|piece| piece.age += 1);
        self.0.retain(|piece| piece.age <= OLDEST_FRAME);
    }

    /// A symbol that was read, so that a glimpse of it will do in the next frames.
    pub fn remember(&mut self, shape: Shape, codewords: &[u16], outline: Quad) {
        self.0.retain(|piece| !piece.outline.contains(outline.centre()));
        let codewords = codewords.iter().map(|&value| Some(SeenCodeword { value, quality: CONFIRMED })).collect();
        self.push(Piece { seen: SeenCodewords { shape, codewords }, outline, age: 0 });
    }

    /// Adds a piece, and tries it together with the others of its symbol.
    pub fn add(&mut self, seen: SeenCodewords, outline: Quad) -> Option<Corrected> {
        let is_near = |piece: &Piece| match piece.age {
            0 => piece.outline.contains(outline.centre()) || outline.contains(piece.outline.centre()),
            _ => piece.outline.centre().distance(outline.centre()) < outline.top_left.distance(outline.bottom_right),
        };
        let belongs =
            |piece: &&Piece| piece.seen.shape == seen.shape && is_near(piece) && !contradict(&piece.seen, &seen);
        let others: Vec<&Piece> = self.0.iter().rev().filter(belongs).take(MOST_VOTERS).collect();
        let vote_with =
            |oldest: u32| vote(&seen, others.iter().filter(|piece| piece.age <= oldest).map(|piece| &piece.seen));
        let corrected = if others.is_empty() { None } else { vote_with(OLDEST_FRAME).corrected() };
        let corrected = corrected.and_then(|corrected| confirmed(corrected.codewords, &vote_with(0)));
        self.push(Piece { seen, outline, age: 0 });
        corrected
    }

    fn push(&mut self, piece: Piece) {
        if self.0.len() == MOST_PIECES {
            self.0.remove(0);
        }
        self.0.push(piece);
    }
}

fn good_values(seen: &SeenCodewords) -> impl Iterator<Item = Option<u16>> {
    seen.codewords
        .iter()
        .map(|codeword| codeword.filter(|codeword| codeword.quality > GOOD).map(|codeword| codeword.value))
}

/// How many places have two values that agree, and how many have two that differ.
fn tally(pairs: impl Iterator<Item = (Option<u16>, Option<u16>)>) -> (usize, usize) {
    pairs
        .filter_map(|(a, b)| Some(a? == b?))
        .fold((0, 0), |(same, other), is_same| (same + usize::from(is_same), other + usize::from(!is_same)))
}

fn contradict(a: &SeenCodewords, b: &SeenCodewords) -> bool {
    let differ = |skipped: usize| {
        let (same, other) = tally(good_values(a).zip(good_values(b)).skip(skipped));
        other >= FEWEST_CONTRADICTIONS && other > same
    };
    differ(0) || differ(a.shape.data_codewords())
}

/// In each place the value with the most quality behind it, less that of its strongest rival.
fn vote<'a>(first: &'a SeenCodewords, others: impl Iterator<Item = &'a SeenCodewords>) -> SeenCodewords {
    let voters: Vec<&SeenCodewords> = others.chain([first]).collect();
    let elect = |index: usize| {
        let cast = || voters.iter().filter_map(|voter| voter.codewords[index]);
        let total = |value: u16| {
            cast()
                .filter(|codeword| codeword.value == value)
                .map(|codeword| (codeword.quality + VOTE_BONUS).max(LEAST_VOTE))
                .sum::<f32>()
        };
        let value = cast().map(|codeword| codeword.value).max_by(|&a, &b| total(a).total_cmp(&total(b)))?;
        let rival =
            cast().filter(|codeword| codeword.value != value).map(|codeword| total(codeword.value)).fold(0.0, f32::max);
        Some(SeenCodeword { value, quality: total(value) - rival - VOTE_BONUS })
    };
    SeenCodewords { shape: first.shape, codewords: (0..first.codewords.len()).map(elect).collect() }
}

/// The codewords, with the errors and erasures of the present picture, if that picture confirms them.
fn confirmed(codewords: Vec<u16>, present: &SeenCodewords) -> Option<Corrected> {
    let compare = |skipped: usize| tally(good_values(present).zip(codewords.iter().copied().map(Some)).skip(skipped));
    let agrees = |(same, other): (usize, usize)| {
        same >= FEWEST_AGREEING && same as f32 >= LEAST_AGREEMENT * (same + other) as f32
    };
    let (all, checks) = (compare(0), compare(present.shape.data_codewords()));
    let erasures = codewords.len() - all.0 - all.1;
    (agrees(all) && agrees(checks)).then_some(Corrected { codewords, errors: all.1, erasures })
}
