//! The version number and four check characters proposed for TD3 zones at ICAO's TAG-MRTD/15 (2004), 5.7 to 5.13.
//!
//! ICAO never adopted them. The paper leaves CC4 open; its weights here are our own choice.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{FILLER, GAP};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scheme {
    #[default]
    #[serde(rename = "doc-9303")]
    Doc9303,
    #[serde(rename = "proposal-2004")]
    Proposal2004,
    /// With `<<<` between the name and the check characters, so that older readers keep them out of the name.
    #[serde(rename = "proposal-2004-separated")]
    Proposal2004Separated,
}

impl Scheme {
    pub fn of(proposal: bool, separated: bool) -> Self {
        match (proposal, separated) {
            (false, _) => Self::Doc9303,
            (true, false) => Self::Proposal2004,
            (true, true) => Self::Proposal2004Separated,
        }
    }

    /// Characters taken from the end of the name field.
    pub(super) fn name_loss(self) -> usize {
        match self {
            Self::Doc9303 => 0,
            Self::Proposal2004 => SPAN.len(),
            Self::Proposal2004Separated => SPAN.len() + 3,
        }
    }
}

pub const ALPHABET: &[u8; 37] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ<";
/// CC1, CC2, the version, CC3, CC4.
pub const SPAN: Range<usize> = 39..44;
pub const VERSION_AT: usize = 41;
pub const VERSION: u8 = b'1';
const CHECKS_AT: [usize; 4] = [39, 40, 42, 43];
const MODULUS: usize = ALPHABET.len();

/// For each check, its sum less its check character: all zero in a sound zone.
type Remainders = [usize; 4];

/// Writes the version and the check characters into the 88 characters of a TD3 zone.
pub fn seal(zone: &mut [u8]) {
    zone[SPAN].fill(b'0');
    zone[VERSION_AT] = VERSION;
    for (at, remainder) in CHECKS_AT.into_iter().zip(remainders(zone)) {
        zone[at] = ALPHABET[remainder];
    }
}

pub fn is_sound(zone: &[u8]) -> bool {
    zone[VERSION_AT] == VERSION && !zone.contains(&GAP) && remainders(zone) == [0; 4]
}

/// The sound zone that differs from this one in its one or two gaps or, with no gap, in one character.
pub fn restore(zone: &[u8]) -> Option<Vec<u8>> {
    let gaps: Vec<usize> = (0..zone.len()).filter(|&at| zone[at] == GAP).collect();
    let found = remainders(zone);
    let changes = match gaps[..] {
        [] => (0..zone.len()).find_map(|at| Some(vec![(at, cancelling(found, at)?)]))?,
        [only] => vec![(only, cancelling(found, only)?)],
        [first, second] => (0..MODULUS)
            .find_map(|step| Some(vec![(first, step), (second, cancelling(add(found, first, step), second)?)]))?,
        _ => return None,
    };
    let mut restored = zone.to_vec();
    for (at, step) in changes {
        restored[at] = ALPHABET[(value(zone[at]) + step) % MODULUS];
    }
    is_sound(&restored).then_some(restored)
}

/// What to add to one character so that every remainder vanishes.
fn cancelling(remainders: Remainders, at: usize) -> Option<usize> {
    (0..MODULUS).find(|&step| add(remainders, at, step) == [0; 4])
}

fn remainders(zone: &[u8]) -> Remainders {
    zone.iter().enumerate().fold([0; 4], |sums, (at, &character)| add(sums, at, value(character)))
}

fn add(sums: Remainders, at: usize, amount: usize) -> Remainders {
    let weights = weights(at);
    std::array::from_fn(|check| (sums[check] + weights[check] * amount) % MODULUS)
}

pub fn weights(at: usize) -> [usize; 4] {
    if CHECKS_AT.contains(&at) {
        return CHECKS_AT.map(|check_at| if check_at == at { MODULUS - 1 } else { 0 });
    }
    let number = at + 1 - CHECKS_AT.iter().filter(|&&check_at| check_at < at).count();
    let block = number.div_ceil(MODULUS);
    [1, number, block, number * number + 2 * block * block]
}

/// A gap counts as zero.
fn value(character: u8) -> usize {
    if character == FILLER { MODULUS - 1 } else { char::from(character).to_digit(36).unwrap_or(0) as usize }
}
