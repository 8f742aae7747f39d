//! Changes that would make an ordinary zone pass: look-alike swaps, and values for its gaps.

use super::format::Slot;
use super::layout::Layout;
use super::proposal::ALPHABET;
use super::{Field, GAP, rules};

/// A letter and the digit that it is mistaken for.
const LOOK_ALIKES: [(u8, u8); 3] = [(b'O', b'0'), (b'I', b'1'), (b'B', b'8')];
/// One check digit passes a tenth of all changes, so with more than two some would pass by chance.
const MOST_CHANGES: usize = 2;

pub struct Guesses {
    pub zones: Vec<Vec<u8>>,
    /// Swaps in each zone that only a check digit speaks for.
    pub free_swaps: usize,
}

/// The passing zones that need the fewest swaps.
pub fn guesses(layout: Layout, zone: &[u8]) -> Guesses {
    let (mut settled, mut doubtful) = (zone.to_vec(), Vec::new());
    for Slot { field, span, checked } in layout.slots() {
        for at in span.start..span.end + usize::from(checked) {
            let Some(&(letter, digit)) = LOOK_ALIKES.iter().find(|pair| zone[at] == pair.0 || zone[at] == pair.1)
            else {
                continue;
            };
            match field {
                _ if at == span.end => settled[at] = digit,
                Field::Born | Field::Expires => settled[at] = digit,
                Field::Code if at > span.start => {}
                Field::Surname if layout.is_letter_of_a_name(zone[at]) => {}
                Field::Number | Field::Optional | Field::Optional2 => {
                    doubtful.push((at, if zone[at] == letter { digit } else { letter }));
                }
                _ => settled[at] = letter,
            }
        }
    }
    let passing =
        |zones: Vec<Vec<u8>>| zones.into_iter().filter(|zone| rules::count_faults(layout, zone, false) == 0).collect();
    if zone.contains(&GAP) {
        return Guesses { zones: passing(fillings(settled)), free_swaps: 0 };
    }
    (0..=MOST_CHANGES)
        .map(|free_swaps| Guesses { zones: passing(swapped(&settled, &doubtful, free_swaps)), free_swaps })
        .find(|guesses| !guesses.zones.is_empty())
        .unwrap_or(Guesses { zones: Vec::new(), free_swaps: 0 })
}

/// Every way to make `count` of the swaps.
fn swapped(zone: &[u8], swaps: &[(usize, u8)], count: usize) -> Vec<Vec<u8>> {
    if count == 0 {
        return vec![zone.to_vec()];
    }
    let starting_with =
        |(index, &(at, to)): (usize, &(usize, u8))| swapped(&with(zone, at, to), &swaps[index + 1..], count - 1);
    swaps.iter().enumerate().flat_map(starting_with).collect()
}

fn fillings(zone: Vec<u8>) -> Vec<Vec<u8>> {
    let gaps: Vec<usize> = (0..zone.len()).filter(|&at| zone[at] == GAP).collect();
    let start = if gaps.len() <= MOST_CHANGES { vec![zone] } else { Vec::new() };
    gaps.into_iter()
        .fold(start, |zones, at| zones.iter().flat_map(|zone| ALPHABET.map(|to| with(zone, at, to))).collect())
}

fn with(zone: &[u8], at: usize, character: u8) -> Vec<u8> {
    let mut changed = zone.to_vec();
    changed[at] = character;
    changed
}
