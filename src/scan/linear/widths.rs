//! The cheap way to read a scan: from edge to edge, character after character.

use super::ballot::{Fragment, Vote};
use super::waveform::Waveform;
use crate::symbology::linear::{Character, LinearReading, Role};

/// From one character to the next, round a bottle.
const MOST_WIDTH_CHANGE: f32 = 0.17;
/// As a share of a character. Code 39 allows a gap of 5.3 modules, which is under half of one.
const WIDEST_GAP: f32 = 0.55;
/// The space before a symbol, as a share of its first bar and space, below which bars before it rule it out.
const LEAST_LEAD: f32 = 0.5;
/// Both margins must exceed the gap between characters by this share of a character, and one of them by more.
/// Backwards a P of Code 39 is a start character, so they must show that this is no stretch of a longer symbol.
const LEAST_MARGIN: f32 = 0.07;
const LEAST_WIDER_MARGIN: f32 = 0.15;
/// Fewer data characters than this can come about by chance in other barcodes, and need wider margins.
pub const FEW_CHARACTERS: usize = 3;
const LEAST_MARGIN_OF_FEW: f32 = 0.2;
/// So many bars beside a start or stop character may be more of the symbol. Fewer are a frame or the label's edge.
const FURTHER_BARS: usize = 3;
/// In pixels. Rounded to whole pixels, equal elements differ by one at most, and wide ones from narrow by one at least.
const MOST_ROUNDING: f32 = 1.3;
const LEAST_ROUNDED_STEP: f32 = 0.7;
/// The characters of a fragment must be more alike than those of a whole symbol, as nothing else tells them from
/// chance likenesses in other barcodes.
const FRAGMENT_WIDTH_CHANGE: f32 = 0.08;
/// In narrow spaces. With wide gaps, Interleaved 2 of 5 looks like Code 39.
const NARROW_GAP: f32 = 1.6;
/// In modules: wider than any space within a symbol.
const FRAGMENT_QUIET_ZONE: f32 = 5.0;

pub fn read(waveform: &Waveform, code: &dyn LinearReading) -> Vec<Vote> {
    let symbol = |first: usize| symbol_from(waveform, first, code, |before, edges| code.character(before, edges));
    (0..waveform.edges.len()).step_by(2).filter_map(symbol).collect()
}

/// For artwork that was resized without smoothing, whose elements are rounded to whole pixels of `pixel` samples. One
/// character's widths are then unclear, but those of the whole symbol fall into two tight groups.
pub fn read_rounded(waveform: &Waveform, code: &dyn LinearReading, pixel: f32) -> Vec<Vote> {
    let waveform = &waveform.with_hard_edges(pixel);
    let symbol = |first: usize| {
        let mut groups = [(f32::MAX, 0.0); 2];
        let vote = symbol_from(waveform, first, code, |before, edges| {
            let (character, own) = code.rounded_character(before, edges)?;
            for ((low, high), own) in groups.iter_mut().zip(own) {
                (*low, *high) = (own.start.min(*low), own.end.max(*high));
            }
            Some(character)
        })?;
        let is_tight = groups.iter().all(|(low, high)| high - low < MOST_ROUNDING * pixel);
        (is_tight && groups[1].0 - groups[0].1 > LEAST_ROUNDED_STEP * pixel).then_some(vote)
    };
    (0..waveform.edges.len()).step_by(2).filter_map(symbol).collect()
}

/// Runs of characters, whether or not they make up a symbol.
pub fn fragments(waveform: &Waveform, code: &dyn LinearReading) -> Vec<Fragment> {
    let lone = |first: usize| measured(waveform, first, |edges| code.lone_character(edges));
    let is_guard = |found: &Character, margin: usize| {
        found.role != Role::Data && waveform.space_before(margin) > FRAGMENT_QUIET_ZONE * found.module()
    };
    // The edge that leads into the next bar.
    let after = |first: usize, found: &Character| (first + found.elements).next_multiple_of(2);
    let (mut fragments, mut first) = (Vec::new(), 0);
    while first < waveform.edges.len() {
        let Some(head) = lone(first) else {
            first += 2;
            continue;
        };
        let (mut last, mut next, mut count, mut has_narrow_gaps) = (head, after(first, &head), 1, true);
        while let Some(found) = lone(next).filter(|found| {
            (found.width / last.width - 1.0).abs() < FRAGMENT_WIDTH_CHANGE
                && waveform.space_before(next) < FRAGMENT_QUIET_ZONE * last.module()
        }) {
            has_narrow_gaps &= !code.is_discrete() || waveform.space_before(next) < NARROW_GAP * last.narrow_space;
            (last, next, count) = (found, after(next, &found), count + 1);
        }
        let opens = is_guard(&head, first);
        let guards = [opens, is_guard(&last, next) && !(opens && count == 1)];
        if guards.contains(&true) || (count > 1 && has_narrow_gaps) {
            let ends = (waveform.edges[first], waveform.edges[next - 1]);
            fragments.push(waveform.fragment(code.family(), ends, head.module(), count, guards));
            first = next;
        } else {
            first += 2;
        }
    }
    fragments
}

/// An element of no width marks a place that is spoilt.
fn measured(waveform: &Waveform, first: usize, decode: impl FnOnce(&[f32]) -> Option<Character>) -> Option<Character> {
    let edges = waveform.edges.get(first..)?;
    decode(edges).filter(|found| edges[..=found.elements].is_sorted_by(|a, b| a < b))
}

fn symbol_from(
    waveform: &Waveform,
    first: usize,
    code: &dyn LinearReading,
    mut character: impl FnMut(&[u8], &[f32]) -> Option<Character>,
) -> Option<Vote> {
    let &[a, _, c, _, e] = waveform.edges.get(first..)?.first_chunk()?;
    if waveform.space_before(first) < LEAST_LEAD * (c - a)
        && waveform.has_bars_before(first, FURTHER_BARS, (e - c) / 2.0)
    {
        return None;
    }
    let start = measured(waveform, first, |edges| character(&[], edges))?;
    let (mut values, mut last, mut end) = (vec![start.value], start, first + start.elements);
    let (mut bars, mut spaces, mut gaps) = (start.narrow_bar, start.narrow_space, 0.0);
    while last.role != Role::Stop {
        let next = end + usize::from(code.is_discrete());
        let found = measured(waveform, next, |edges| character(&values, edges))?;
        let gap = waveform.edges[next] - waveform.edges[end];
        if (found.width / last.width - 1.0).abs() > MOST_WIDTH_CHANGE || gap > WIDEST_GAP * last.width {
            return None;
        }
        values.push(found.value);
        (bars, spaces, gaps) = (bars + found.narrow_bar, spaces + found.narrow_space, gaps + gap);
        (last, end) = (found, next + found.elements);
    }
    let (count, data) = (values.len() as f32, values.len() - 2);
    let (bar, space, gap) = (bars / count, spaces / count, gaps / (count - 1.0));
    let margin = |edge: usize, beside: &Character| (waveform.space_before(edge) - gap) / beside.width;
    let (before, after) = (margin(first, &start), margin(end + 1, &last));
    let least = if data < FEW_CHARACTERS { LEAST_MARGIN_OF_FEW } else { LEAST_MARGIN };
    let has_margins = before.min(after) >= least && before.max(after) >= LEAST_WIDER_MARGIN;
    let stands_alone = || {
        data >= FEW_CHARACTERS
            && !waveform.has_bars_before(first, FURTHER_BARS, start.module())
            && !waveform.has_bars_from(end + 1, FURTHER_BARS, last.module())
    };
    if data == 0 || !(has_margins || stands_alone()) || !code.is_valid(&values) {
        return None;
    }
    // Ink spread moves each edge by a quarter of the difference.
    let growth = (bar - space) / 4.0;
    let ends = (waveform.edges[first] + growth, waveform.edges[end] - growth);
    Some(waveform.vote(code.family(), values, ends, (bar + space) / 2.0))
}
