//! The cheap way to read a scan: sort each character's bars and spaces into wide and narrow.

use super::ballot::Reading;
use super::profile::Profile;
use super::unread::Fragment;
use crate::scan::lanes::sorted;
use crate::symbology::code39::{self, START_STOP};

/// Nine elements, and the gap to the next character.
const EDGES_A_CHARACTER: usize = 10;
/// From one character to the next, round a bottle.
const MOST_WIDTH_CHANGE: f32 = 0.17;
/// The step from narrow to wide must exceed the scatter within each by this share of the character's width.
const LEAST_CLARITY: f32 = 0.018;
/// The standard allows a gap of 5.3 modules, which is under half a character.
const WIDEST_GAP: f32 = 0.55;

/// So many bars beside a start or stop character may be more of the symbol. Fewer are a frame or the label's edge.
const FURTHER_BARS: usize = 3;
/// In pixels. Rounded to whole pixels, equal elements differ by one at most, and wide ones from narrow by one at least.
const MOST_ROUNDING: f32 = 1.3;
const LEAST_ROUNDED_STEP: f32 = 0.7;
/// The characters of a fragment must be plainer and more alike than those of a whole symbol, as nothing else tells
/// them from chance likenesses in other barcodes.
const FRAGMENT_CLARITY: f32 = 0.035;
const FRAGMENT_WIDTH_CHANGE: f32 = 0.08;
/// In narrow spaces. With wide gaps, Interleaved 2 of 5 looks like Code 39.
const NARROW_GAP: f32 = 1.6;
/// In modules: wider than any space within a symbol.
const FRAGMENT_QUIET_ZONE: f32 = 5.0;
/// What the start and stop character reads as from behind.
const GUARD_BACKWARDS: u8 = b'P';

#[derive(Clone, Copy)]
struct Character {
    value: u8,
    width: f32,
    narrow_bar: f32,
    narrow_space: f32,
    /// The step from narrow to wide less the scatter, as a share of the width.
    clarity: f32,
}

pub fn read(profile: &Profile) -> Vec<Reading> {
    (0..profile.edges.len()).step_by(2).filter_map(|first| symbol_from(profile, first, character)).collect()
}

/// For artwork that was resized without smoothing, whose elements are rounded to whole pixels of `pixel` samples. One
/// character's widths are then unclear, but those of the whole symbol fall into two tight groups.
pub fn read_rounded(profile: &Profile, pixel: f32) -> Vec<Reading> {
    let profile = &profile.with_hard_edges(pixel);
    let rounded = |first: usize| {
        let reading = symbol_from(profile, first, character_by_rank)?;
        let (mut narrow, mut wide) = (Vec::new(), Vec::new());
        for edges in profile.edges[first..].chunks(EDGES_A_CHARACTER).take(reading.characters.len() + 2) {
            let widths = ranked(edges.first_chunk()?);
            narrow.extend([widths[0], widths[5]]);
            wide.extend([widths[6], widths[8]]);
        }
        let spans = [narrow, wide].map(|widths| {
            widths.into_iter().fold((f32::MAX, 0.0), |(low, high), width| (width.min(low), width.max(high)))
        });
        let is_tight = spans.iter().all(|(low, high)| high - low < MOST_ROUNDING * pixel);
        (is_tight && spans[1].0 - spans[0].1 > LEAST_ROUNDED_STEP * pixel).then_some(reading)
    };
    (0..profile.edges.len()).step_by(2).filter_map(rounded).collect()
}

/// Runs of characters, in either direction, whether or not they make up a symbol.
pub fn fragments(profile: &Profile) -> Vec<Fragment> {
    let plain = |first: usize| character(&profile.edges, first).filter(|found| found.clarity > FRAGMENT_CLARITY);
    let is_guard = |found: &Character, margin: usize| {
        [START_STOP, GUARD_BACKWARDS].contains(&found.value)
            && profile.space_before(margin) > FRAGMENT_QUIET_ZONE * found.module()
    };
    let (mut fragments, mut first) = (Vec::new(), 0);
    while first < profile.edges.len() {
        let Some(head) = plain(first) else {
            first += 2;
            continue;
        };
        let (mut last, mut next, mut has_narrow_gaps) = (head, first + EDGES_A_CHARACTER, true);
        while let Some(found) = plain(next).filter(|found| {
            (found.width / last.width - 1.0).abs() < FRAGMENT_WIDTH_CHANGE
                && profile.space_before(next) < FRAGMENT_QUIET_ZONE * last.module()
        }) {
            has_narrow_gaps &= profile.space_before(next) < NARROW_GAP * last.narrow_space;
            (last, next) = (found, next + EDGES_A_CHARACTER);
        }
        let count = (next - first) / EDGES_A_CHARACTER;
        let opens = is_guard(&head, first);
        let guards = [opens, is_guard(&last, next) && !(opens && count == 1)];
        if guards.contains(&true) || (count > 1 && has_narrow_gaps) {
            let ends = (profile.edges[first], profile.edges[next - 1]);
            fragments.push(profile.fragment(ends, head.module(), count, guards));
            first = next;
        } else {
            first += 2;
        }
    }
    fragments
}

impl Character {
    fn module(&self) -> f32 {
        (self.narrow_bar + self.narrow_space) / 2.0
    }
}

fn symbol_from(
    profile: &Profile,
    first: usize,
    character: impl Fn(&[f32], usize) -> Option<Character>,
) -> Option<Reading> {
    // Most edges are ruled out by the wide space with which a start character begins.
    let &[a, b, c, d, e] = profile.edges.get(first..)?.first_chunk()?;
    if c - b < e - d
        || (profile.space_before(first) < 0.5 * (c - a) && profile.has_bars_before(first, FURTHER_BARS, (e - c) / 2.0))
    {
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
    let stands_alone = || {
        data.len() >= 3
            && !profile.has_bars_before(first, FURTHER_BARS, start.module())
            && !profile.has_bars_from(next, FURTHER_BARS, stop.module())
    };
    if data.is_empty() || ((before.min(after) < least || before.max(after) < 0.15) && !stands_alone()) {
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
    let (bars, spaces) = (sorted([0, 2, 4, 6, 8].map(element)), sorted([1, 3, 5, 7].map(element)));
    // Two wide bars and a wide space, or else three wide spaces.
    let usual = clarity(&[&bars[..3], &spaces[..3]], &[&bars[3..], &spaces[3..]]);
    let rare = clarity(&[&spaces[..1], &bars], &[&spaces[1..]]);
    let (least_wide_bar, least_wide_space) = if usual > rare { (bars[3], spaces[3]) } else { (f32::MAX, spaces[1]) };
    let is_wide =
        |index: usize| element(index) >= if index.is_multiple_of(2) { least_wide_bar } else { least_wide_space };
    let width = edges[9] - edges[0];
    let narrow_space = if usual > rare { spaces[1] } else { spaces[0] };
    let value = code39::character((0..9).fold(0, |pattern, index| pattern << 1 | u16::from(is_wide(index))))?;
    let clarity = usual.max(rare) / width;
    (clarity > LEAST_CLARITY && bars[0].min(spaces[0]) > 0.0).then_some(Character {
        value,
        width,
        narrow_bar: bars[1],
        narrow_space,
        clarity,
    })
}

/// The three widest elements are the wide ones, however slight their lead.
fn character_by_rank(edges: &[f32], first: usize) -> Option<Character> {
    let edges: &[f32; EDGES_A_CHARACTER] = edges.get(first..)?.first_chunk()?;
    let widths = ranked(edges);
    let pattern = edges.windows(2).fold(0, |pattern, pair| pattern << 1 | u16::from(pair[1] - pair[0] >= widths[6]));
    let (value, narrow) = (code39::character(pattern)?, widths[..6].iter().sum::<f32>() / 6.0);
    Some(Character { value, width: edges[9] - edges[0], narrow_bar: narrow, narrow_space: narrow, clarity: 0.0 })
}

/// A character's elements, the narrowest first.
fn ranked(edges: &[f32; EDGES_A_CHARACTER]) -> [f32; 9] {
    sorted(std::array::from_fn(|index| edges[index + 1] - edges[index]))
}

/// The least step from a sorted narrow group to the wide one at its index, less the scatter within the groups.
#[inline(always)]
fn clarity(narrow: &[&[f32]], wide: &[&[f32]]) -> f32 {
    let step =
        narrow.iter().zip(wide).map(|(narrow, wide)| wide[0] - narrow[narrow.len() - 1]).fold(f32::MAX, f32::min);
    let scatter = narrow.iter().chain(wide).map(|group| group[group.len() - 1] - group[0]).fold(0.0, f32::max);
    step - 0.6 * scatter
}
