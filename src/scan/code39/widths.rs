//! The cheap way to read a scan: sort each character's bars and spaces into wide and narrow.

use super::ballot::Reading;
use super::profile::Profile;
use crate::symbology::code39::{self, START_STOP};

/// Nine elements, and the gap to the next character.
const EDGES_A_CHARACTER: usize = 10;
/// From one character to the next, round a bottle.
const MOST_WIDTH_CHANGE: f32 = 0.17;
/// The step from narrow to wide must exceed the scatter within each by this share of the character's width.
const LEAST_CLARITY: f32 = 0.018;
/// The standard allows a gap of 5.3 modules, which is under half a character.
const WIDEST_GAP: f32 = 0.55;

struct Character {
    value: u8,
    width: f32,
    narrow_bar: f32,
    narrow_space: f32,
}

pub fn read(profile: &Profile) -> Vec<Reading> {
    (0..profile.edges.len()).step_by(2).filter_map(|first| symbol_from(profile, first)).collect()
}

fn symbol_from(profile: &Profile, first: usize) -> Option<Reading> {
    // Most edges are ruled out by the wide space with which a start character begins.
    let &[a, b, c, d, e] = profile.edges.get(first..)?.first_chunk()?;
    if c - b < e - d || profile.space_before(first) < 0.5 * (c - a) {
        return None;
    }
    let mut characters = vec![character(&profile.edges, first).filter(|start| start.value == START_STOP)?];
    let (mut next, mut gaps) = (first + EDGES_A_CHARACTER, 0.0);
    while let Some(last) = characters.last().filter(|last| last.value != START_STOP || characters.len() == 1) {
        let found = character(&profile.edges, next)?;
        let gap = profile.space_before(next);
        if (found.width / last.width - 1.0).abs() > MOST_WIDTH_CHANGE || gap > WIDEST_GAP * last.width {
            return None;
        }
        characters.push(found);
        (next, gaps) = (next + EDGES_A_CHARACTER, gaps + gap);
    }
    let [start, data @ .., stop] = &characters[..] else { return None };
    let mean = |width: fn(&Character) -> f32| characters.iter().map(width).sum::<f32>() / characters.len() as f32;
    let (bar, space, gap) =
        (mean(|found| found.narrow_bar), mean(|found| found.narrow_space), gaps / (data.len() + 1) as f32);
    // Backwards a P is a start character, so the margins must show that this is no stretch of a longer symbol.
    let margin = |edge: usize, beside: &Character| (profile.space_before(edge) - gap) / beside.width;
    let (before, after) = (margin(first, start), margin(next, stop));
    let least = if data.len() < 3 { 0.2 } else { 0.07 };
    if data.is_empty() || before.min(after) < least || before.max(after) < 0.15 {
        return None;
    }
    let growth = (bar - space) / 4.0;
    let values: Vec<u8> = data.iter().map(|found| found.value).collect();
    Some(profile.reading(&values, profile.edges[first] + growth, profile.edges[next - 1] - growth, (bar + space) / 2.0))
}

/// Bars are compared with bars and spaces with spaces, so that ink spread does not matter.
fn character(edges: &[f32], first: usize) -> Option<Character> {
    let edges: &[f32; EDGES_A_CHARACTER] = edges.get(first..)?.first_chunk()?;
    let element = |index: usize| edges[index + 1] - edges[index];
    let (mut bars, mut spaces) = ([0, 2, 4, 6, 8].map(element), [1, 3, 5, 7].map(element));
    bars.sort_by(f32::total_cmp);
    spaces.sort_by(f32::total_cmp);
    // Two wide bars and a wide space, or else three wide spaces.
    let usual = clarity(&[&bars[..3], &spaces[..3]], &[&bars[3..], &spaces[3..]]);
    let rare = clarity(&[&spaces[..1], &bars], &[&spaces[1..]]);
    let (least_wide_bar, least_wide_space) = if usual > rare { (bars[3], spaces[3]) } else { (f32::MAX, spaces[1]) };
    let is_wide =
        |index: usize| element(index) >= if index.is_multiple_of(2) { least_wide_bar } else { least_wide_space };
    let width = edges[9] - edges[0];
    let narrow_space = if usual > rare { spaces[1] } else { spaces[0] };
    let value = code39::character((0..9).fold(0, |pattern, index| pattern << 1 | u16::from(is_wide(index))))?;
    (usual.max(rare) > LEAST_CLARITY * width).then_some(Character { value, width, narrow_bar: bars[1], narrow_space })
}

/// The least step from a sorted narrow group to the wide one at its index, less the scatter within the groups.
fn clarity(narrow: &[&[f32]], wide: &[&[f32]]) -> f32 {
    let step =
        narrow.iter().zip(wide).map(|(narrow, wide)| wide[0] - narrow[narrow.len() - 1]).fold(f32::MAX, f32::min);
    let scatter = narrow.iter().chain(wide).map(|group| group[group.len() - 1] - group[0]).fold(0.0, f32::max);
    step - 0.6 * scatter
}
