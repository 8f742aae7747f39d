//! The encoder's codewords against the fewest that any sequence takes.
//!
//! The reference shares nothing with the encoder. It is a breadth-first search over all that a decoder can do with its
//! next codeword, with the sub-modes typed in from Table 5.

use std::collections::{HashSet, VecDeque};

use super::*;

const ALPHA: usize = 0;
const LOWER: usize = 1;
const MIXED: usize = 2;
const PUNCTUATION: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Decoder {
    Text {
        latched: usize,
        shifted: Option<usize>,
    },
    /// At the end of a run of bytes or digits.
    AwaitingLatch,
}

const START: Decoder = Decoder::Text { latched: ALPHA, shifted: None };

fn holds(submode: usize, byte: u8) -> bool {
    match submode {
        ALPHA => byte.is_ascii_uppercase() || byte == b' ',
        LOWER => byte.is_ascii_lowercase() || byte == b' ',
        MIXED => byte.is_ascii_digit() || b"&\r\t,:#-.$/+%*=^ ".contains(&byte),
        _ => b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'".contains(&byte),
    }
}

/// Where each half codeword leads that gives the message's next byte, or none.
fn halves(message: &[u8], (at, decoder): (usize, Decoder)) -> Vec<(usize, Decoder)> {
    let Decoder::Text { latched, shifted } = decoder else { return Vec::new() };
    let text = |latched, shifted| Decoder::Text { latched, shifted };
    let gives_next = message.get(at).is_some_and(|&byte| holds(shifted.unwrap_or(latched), byte));
    let mut next = Vec::from_iter(gives_next.then_some((at + 1, text(latched, None))));
    if shifted.is_none() {
        let (latches, shifts): (&[usize], &[usize]) = match latched {
            ALPHA => (&[LOWER, MIXED], &[PUNCTUATION]),
            LOWER => (&[MIXED], &[ALPHA, PUNCTUATION]),
            MIXED => (&[ALPHA, LOWER, PUNCTUATION], &[PUNCTUATION]),
            _ => (&[ALPHA], &[]),
        };
        next.extend(latches.iter().map(|&target| (at, text(target, None))));
        next.extend(shifts.iter().map(|&target| (at, text(latched, Some(target)))));
    }
    next
}

/// Each way to go on, with the codewords that it takes.
fn steps(message: &[u8], (at, decoder): (usize, Decoder)) -> Vec<(usize, (usize, Decoder))> {
    let pairs = halves(message, (at, decoder)).into_iter().flat_map(|half| halves(message, half));
    let mut steps: Vec<_> = pairs.map(|state| (1, state)).chain([(1, (at, START))]).collect();
    if let Decoder::Text { latched, shifted: None | Some(PUNCTUATION) } = decoder
        && at < message.len()
    {
        steps.push((2, (at + 1, Decoder::Text { latched, shifted: None })));
    }
    for length in 1..=message.len() - at {
        let end = (at + length, Decoder::AwaitingLatch);
        steps.push((1 + length / 6 * 5 + length % 6, end));
        if message[at..at + length].iter().all(u8::is_ascii_digit) {
            let rest = if length % 44 == 0 { 0 } else { length % 44 / 3 + 1 };
            steps.push((1 + length / 44 * 15 + rest, end));
        }
    }
    steps
}

fn fewest_codewords(message: &[u8]) -> usize {
    let (mut by_distance, mut seen) = (VecDeque::from([vec![(0, START)]]), HashSet::new());
    for spent in 0.. {
        for state in by_distance.pop_front().unwrap().into_iter().filter(|&state| seen.insert(state)) {
            if state.0 == message.len() {
                return spent;
            }
            for (codewords, next) in steps(message, state) {
                by_distance.resize(by_distance.len().max(codewords), Vec::new());
                by_distance[codewords - 1].push(next);
            }
        }
    }
    unreachable!("Byte compaction writes anything")
}

#[track_caller]
fn assert_shortest(message: &[u8]) {
    let written = data_codewords(&Payload::from_bytes(message));
    assert_eq!(written.len(), fewest_codewords(message), "{:?} as {written:?}", latin_1(message));
    assert_eq!(read_data(&written, &ReadOptions::default()).unwrap().bytes, message);
}

#[test]
fn every_short_message_takes_the_fewest_codewords() {
    // One byte for each set of sub-modes that a byte can be in.
    let kinds = *b"Aa1#,; \xe9";
    for length in 1..=5 {
        for number in 0..kinds.len().pow(length) {
            assert_shortest(&Vec::from_iter(
                (0..length).map(|place| kinds[number / kinds.len().pow(place) % kinds.len()]),
            ));
        }
    }
}

#[test]
fn seeded_longer_messages_take_the_fewest_codewords() {
    let mut random = Rng::with_seed(5);
    for (runs, longest) in [(12, 1), (10, 2), (8, 4), (5, 14), (2, 60)].into_iter().cycle().take(1000) {
        assert_shortest(&mixed_runs(&mut random, runs, longest));
    }
}

#[test]
fn the_search_stops_at_the_first_item_that_does_not_fit() {
    let items = stream::items_of(&Payload::from_bytes(&[b'7'; 100_000]), None).unwrap();
    assert_eq!(search::Search::new(&items, 925).items(), 2710);
}
