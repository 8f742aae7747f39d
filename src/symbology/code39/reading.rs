//! Code 39's characters, for the linear reader. Their values are their ASCII codes.

use std::ops::Range;

use crate::ranking::sorted;
use crate::symbology::code39::{self, ALPHABET, PATTERNS, START_STOP};
use crate::symbology::linear::{Character, Element, LinearReading, Pattern, Role};
use crate::symbology::{DecodeError, Decoded, ReadOptions, Symbology};

const ELEMENTS: usize = 9;
/// The step from narrow to wide must exceed the scatter within each by this share of the character's width...
const LEAST_CLARITY: f32 = 0.018;
/// ...and by this much where no other characters bear it out.
const LONE_CLARITY: f32 = 0.035;
/// Scatter counts for less than the step, as blur alone widens a narrow element beside a wide one.
const SCATTER_WEIGHT: f32 = 0.6;
/// What the start and stop character reads as from behind.
const GUARD_BACKWARDS: u8 = b'P';
/// A start character's first bar and the wide space after it take about a quarter of its length...
const START_IN_FIRST_PAIRS: Range<f32> = 2.4..5.8;
/// ...and from behind, both are narrow.
const BACKWARDS_IN_FIRST_PAIRS: Range<f32> = 2.4..9.0;
/// Any data character may follow any other, and so may the stop character.
const SUCCESSORS: Range<usize> = 0..PATTERNS.len();

pub struct Characters;

impl LinearReading for Characters {
    fn family(&self) -> Symbology {
        Symbology::Code39
    }

    fn is_discrete(&self) -> bool {
        true
    }

    fn character(&self, before: &[u8], edges: &[f32]) -> Option<Character> {
        in_its_place(before, by_clarity(&widths_after(before, edges)?, edges, LEAST_CLARITY)?)
    }

    /// The three widest elements are the wide ones, however slight their lead.
    fn rounded_character(&self, before: &[u8], edges: &[f32]) -> Option<(Character, [Range<f32>; 2])> {
        let widths = widths_after(before, edges)?;
        let ranked = sorted(widths);
        let narrow = ranked[..6].iter().sum::<f32>() / 6.0;
        let character = measured(|index| widths[index] >= ranked[6], edges, narrow, narrow)?;
        Some((in_its_place(before, character)?, [ranked[0]..ranked[5], ranked[6]..ranked[8]]))
    }

    fn lone_character(&self, edges: &[f32]) -> Option<Character> {
        let character = by_clarity(&widths(edges)?, edges, LONE_CLARITY)?;
        let role = if character.value == GUARD_BACKWARDS { Role::StopBackwards } else { character.role };
        Some(Character { role, ..character })
    }

    /// Backwards, every character is another valid one.
    fn reads_both_ways(&self) -> bool {
        true
    }

    fn patterns(&self) -> Vec<Pattern> {
        let pattern = |value: u8, role: Role, length_in_first_pairs: Range<f32>| {
            let wide = code39::pattern(value).unwrap_or_default();
            let element = |bit: usize| if wide >> bit & 1 == 1 { Element::Wide } else { Element::Modules(1) };
            let elements = (0..ELEMENTS).rev().map(element).collect();
            Pattern { value, role, elements, starts_with_a_bar: true, length_in_first_pairs }
        };
        let start = pattern(START_STOP, Role::Start, START_IN_FIRST_PAIRS);
        let backwards = pattern(GUARD_BACKWARDS, Role::StopBackwards, BACKWARDS_IN_FIRST_PAIRS);
        ALPHABET
            .iter()
            .map(|&value| pattern(value, role_of(value), Range::default()))
            .chain([start, backwards])
            .collect()
    }

    fn successors(&self, _: &[u8]) -> &[Range<usize>] {
        std::slice::from_ref(&SUCCESSORS)
    }

    fn decode(&self, values: &[u8], options: &ReadOptions) -> Result<Decoded, DecodeError> {
        code39::decode(&String::from_utf8_lossy(&values[1..values.len() - 1]), options)
    }
}

/// Anywhere but at the start.
fn role_of(value: u8) -> Role {
    if value == START_STOP { Role::Stop } else { Role::Data }
}

fn in_its_place(before: &[u8], character: Character) -> Option<Character> {
    match before {
        [] => (character.value == START_STOP).then_some(Character { role: Role::Start, ..character }),
        _ => Some(character),
    }
}

#[inline(always)]
fn widths(edges: &[f32]) -> Option<[f32; ELEMENTS]> {
    let edges: &[f32; ELEMENTS + 1] = edges.first_chunk()?;
    Some(std::array::from_fn(|index| edges[index + 1] - edges[index]))
}

/// Most places are ruled out at once as a start character, whose first space is wider than its second.
#[inline(always)]
fn widths_after(before: &[u8], edges: &[f32]) -> Option<[f32; ELEMENTS]> {
    widths(edges).filter(|widths| !before.is_empty() || widths[1] >= widths[3])
}

/// Bars are compared with bars and spaces with spaces, so that ink spread does not matter.
fn by_clarity(widths: &[f32; ELEMENTS], edges: &[f32], least: f32) -> Option<Character> {
    let (bars, spaces) = (sorted([0, 2, 4, 6, 8].map(|at| widths[at])), sorted([1, 3, 5, 7].map(|at| widths[at])));
    // Two wide bars and a wide space, or else three wide spaces.
    let usual = clarity(&[&bars[..3], &spaces[..3]], &[&bars[3..], &spaces[3..]]);
    let rare = clarity(&[&spaces[..1], &bars], &[&spaces[1..]]);
    if usual.max(rare) / (edges[ELEMENTS] - edges[0]) <= least {
        return None;
    }
    let (least_wide, narrow_space) =
        if usual > rare { ([bars[3], spaces[3]], spaces[1]) } else { ([f32::MAX, spaces[1]], spaces[0]) };
    measured(|index| widths[index] >= least_wide[index % 2], edges, bars[1], narrow_space)
}

fn measured(is_wide: impl Fn(usize) -> bool, edges: &[f32], narrow_bar: f32, narrow_space: f32) -> Option<Character> {
    let value = code39::character((0..ELEMENTS).fold(0, |pattern, index| pattern << 1 | u16::from(is_wide(index))))?;
    let width = edges[ELEMENTS] - edges[0];
    Some(Character { value, role: role_of(value), elements: ELEMENTS, width, narrow_bar, narrow_space })
}

/// The least step from a sorted narrow group to the wide one at its index, less the scatter within the groups.
#[inline(always)]
fn clarity(narrow: &[&[f32]], wide: &[&[f32]]) -> f32 {
    let step =
        narrow.iter().zip(wide).map(|(narrow, wide)| wide[0] - narrow[narrow.len() - 1]).fold(f32::MAX, f32::min);
    let scatter = narrow.iter().chain(wide).map(|group| group[group.len() - 1] - group[0]).fold(0.0, f32::max);
    step - SCATTER_WEIGHT * scatter
}
