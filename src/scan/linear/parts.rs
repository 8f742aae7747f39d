//! Looks for the rest of a symbol that glare, a fold or a sticker has parted.
//!
//! A part of an ITF can be a shorter ITF, bar for bar, and the blank beside it passes for its quiet zone. Only the bars
//! that go on beyond the blank, or show faintly through it, give it away.

use std::ops::Range;

use super::ballot::Vote;
use super::ribbon::Ribbon;
use super::scan_path::{Band, Levels, ScanPath};
use super::waveform::Waveform;
use crate::geometry::Point;
use crate::scan::found::Found;
use crate::scan::hint::{Hint, Trouble};
use crate::scan::reader::Findings;
use crate::scan::signal::extremes;
use crate::symbology::linear::Likeness;

/// In modules: how far beyond an end the rest is looked for, and how near to it a halo may pass for a bar.
const REACH: f32 = 110.0;
const HALO: f32 = 1.5;
/// In modules: the rest of a short part is looked for to the end of a symbol this long, an ITF of twenty digits.
const LONG_SYMBOL: f32 = 190.0;
/// The share of the symbol's contrast that its rest keeps under glare.
const FAINTEST: f32 = 0.06;
/// In modules: the elements of any symbol, with perspective or where glare has merged some, and where blur has.
const ELEMENTS: Range<f32> = 0.35..6.5;
const WIDEST_MERGED: f32 = 9.0;
/// Bars show in all of these bands. Letters do not.
const WITHIN: [Band; 3] = [(-0.2, 0.2), (-0.7, -0.35), (0.35, 0.7)];
/// A band shows bars if each of their edges keeps this share of the step that it has in the first band.
const LEAST_STEP: f32 = 0.45;
/// Under blur, a step with less than this share of the largest may be lost in the noise. To overlook it makes the edge of
/// a label pass for bars more often, so that is done only beside a short symbol.
const SLIGHT_STEP: f32 = 0.4;
/// The lines of a frame or a table show in one of these as well.
const ABOVE_AND_BELOW: [Band; 2] = [(-1.35, -1.26), (1.26, 1.35)];
/// A sliver has less than this share of its symbol's height, and lies within so many modules of it.
const SLIVER: f32 = 0.5;
const WIDEST_GLARE: f32 = 12.0;
/// In modules, to just beyond the first bar. Two symbols have a quiet zone each, or share one if they are alike, as on
/// a sheet of labels.
const TWO_QUIET_ZONES: f32 = 20.0;
const ONE_QUIET_ZONE: f32 = 11.0;
/// In pairs of digits: the width of an ITF's start and stop at any ratio, and how far out of step its parts may seem.
const GUARDS: f32 = 0.53;
const OUT_OF_STEP: f32 = 0.05;
/// In modules: how far off the lengths of two parts may be together.
const END_DOUBT: f32 = 2.2;
/// The share by which a pair of digits may seem longer in one part than in the other.
const SAME_SIZE: f32 = 0.1;
/// An ITF-14. Two parts of this length would come from a symbol longer than any in use.
const GTIN_DIGITS: usize = 14;

/// A symbol that may be a part of a longer one, as more bars lie beyond it.
pub struct Doubt {
    /// Its place among the symbols found.
    pub index: usize,
    pub bars: Point,
}

/// Bars beyond a symbol are the rest of it, unless they were read as a symbol of their own. `doubts` are in the order
/// of their symbols.
pub fn drop_parts(findings: &mut Findings, doubts: &[Doubt]) {
    let is_part = |doubt: &Doubt, known_parts: &[usize]| {
        let own = &findings.found[doubt.index];
        let gap =
            [0.0, 1.0].map(|end| own.outline.at(end, 0.5).distance(doubt.bars)).into_iter().fold(f32::MAX, f32::min);
        let is_the_rest = |index: usize, other: &Found| {
            if other.decoded.symbology != own.decoded.symbology || other.decoded == own.decoded {
                false
            } else if are_of_one_run(own, other, &findings.found) {
                (gap < ONE_QUIET_ZONE * own.module_pixels || known_parts.contains(&index)) && are_in_step(own, other)
            } else if other.decoded.bytes.len() == own.decoded.bytes.len() {
                are_in_step(own, other)
            } else {
                gap < TWO_QUIET_ZONES * own.module_pixels || are_in_step(own, other)
            }
        };
        let mut all = findings.found.iter().enumerate();
        !all.any(|(index, other)| other.outline.contains(doubt.bars) && !is_the_rest(index, other))
    };
    let parts_given = |known_parts: &[usize]| -> Vec<_> {
        doubts.iter().filter(|doubt| is_part(doubt, known_parts)).map(|doubt| doubt.index).collect()
    };
    let mut parts = parts_given(&parts_given(&[]));
    parts.dedup();
    for index in parts.into_iter().rev() {
        let Found { outline, decoded, .. } = findings.found.remove(index);
        let family = Some(decoded.symbology.family().first());
        findings.hints.push(Hint { outline, family, trouble: Trouble::Damaged });
    }
}

/// Labels of one run have symbols of one length. They come in numbers, or count up from the same digits, or are too
/// long to be parts.
fn are_of_one_run(one: &Found, other: &Found, all: &[Found]) -> bool {
    let (own, others) = (&one.decoded.bytes, &other.decoded.bytes);
    let is_as_long = |found: &&Found| found.decoded.bytes.len() == own.len();
    own.len() == others.len()
        && (all.iter().filter(is_as_long).count() > 2
            || own[..own.len() / 2] == others[..own.len() / 2]
            || own.len() >= GTIN_DIGITS)
}

/// Whether the pairs of digits in two ITFs fall on one grid, as they do in the two ends of a longer one.
fn are_in_step(one: &Found, other: &Found) -> bool {
    let ends = |found: &Found| [0.0, 1.0].map(|end| found.outline.at(end, 0.5));
    let ([start, end], [other_start, other_end]) = (ends(one), ends(other));
    let [own_pairs, other_pairs] = [one, other].map(|found| found.decoded.bytes.len() as f32 / 2.0 + GUARDS);
    let (own, others) = ((end - start) * own_pairs.recip(), (other_end - other_start) * other_pairs.recip());
    let seen = start.distance(end) + other_start.distance(other_end);
    let whole = start.distance(other_end).max(other_start.distance(end));
    let pairs = whole / seen * (own_pairs + other_pairs) - GUARDS;
    // The pairs are counted by the length of those that are seen, whose inner ends may be cut anywhere in a bar.
    let doubt = OUT_OF_STEP + pairs * END_DOUBT * one.module_pixels / seen;
    own.distance(others) < SAME_SIZE * own.length() && (pairs - pairs.round()).abs() < doubt
}

/// Among the symbols from the `first` on.
pub fn drop_slivers(found: &mut Vec<Found>, first: usize) {
    for index in (first..found.len()).rev() {
        if found[first..].iter().any(|symbol| is_a_sliver_of(&found[index], symbol)) {
            found.remove(index);
        }
    }
}

/// Whether a symbol is no more than a strip of another, which glare or a crease along that has cut off. Equal labels
/// one above another are of equal heights.
fn is_a_sliver_of(strip: &Found, symbol: &Found) -> bool {
    let height = |found: &Found| found.outline.at(0.5, 0.0).distance(found.outline.at(0.5, 1.0));
    let reach = || (height(symbol) + height(strip)) / 2.0 + WIDEST_GLARE * symbol.module_pixels;
    strip.decoded == symbol.decoded
        && height(strip) < SLIVER * height(symbol)
        && strip.outline.centre().distance(symbol.outline.centre()) < reach()
}

/// A place among the first bars beyond each end at which the symbol could go on.
pub fn further_bars(ribbon: &Ribbon, path: &ScanPath, vote: &Vote) -> impl Iterator<Item = Point> {
    let ends = match vote.safeguards.likeness {
        Likeness::None | Likeness::Middle => 0,
        Likeness::Beginning => 1,
        Likeness::AnyPart => 2,
    };
    let ends = [(vote.end, vote.start), (vote.start, vote.end)].into_iter().take(ends);
    ends.filter_map(move |(end, other)| {
        let outwards = (end - other).signum();
        let longest = if vote.safeguards.likeness == Likeness::AnyPart { LONG_SYMBOL } else { 0.0 };
        let reach = (REACH * vote.module).max(longest * vote.module - vote.length());
        // The line of a short symbol's middles points less surely than the square of its bars, unless it is seen askew.
        [ribbon, &ribbon.squared(path.place(end), path.place(other))].into_iter().find_map(|ribbon| {
            let beyond = ribbon.path_between(path.place(end), path.place(end + outwards * reach));
            let place = first_bars(&beyond, beyond.sample(path.place(end)), outwards, vote)?;
            Some(ribbon.point(beyond.place(place)))
        })
    })
}

/// The path overruns the symbol's `end`, and so takes in its last bars.
fn first_bars(path: &ScanPath, end: f32, outwards: f32, vote: &Vote) -> Option<f32> {
    let middle = path.levels(WITHIN[0]);
    let own = if outwards > 0.0 { &middle.values[..end as usize] } else { &middle.values[end as usize..] };
    let (darkest, brightest) = extremes(own);
    let contrast = (brightest / 255.0).powi(2) - (darkest / 255.0).powi(2);
    let waveform = Waveform::with_swings_of(&middle, vote.inverted, FAINTEST * contrast);
    let widths = ELEMENTS.start..if vote.is_blurred { WIDEST_MERGED } else { ELEMENTS.end };
    let is_a_row = |edges: &&[f32]| {
        edges.iter().all(|edge| (edge - end) * outwards > HALO * vote.module)
            && edges.windows(2).all(|pair| widths.contains(&((pair[1] - pair[0]) / vote.module)))
    };
    // Two bars, and the space between them.
    let mut rows: Vec<_> = waveform.edges.windows(4).step_by(2).filter(is_a_row).collect();
    if rows.is_empty() {
        return None;
    }
    rows.sort_by(|a, b| (outwards * a[0]).total_cmp(&(outwards * b[0])));
    let [within, outside] = [[WITHIN[1], WITHIN[2]], ABOVE_AND_BELOW].map(|bands| bands.map(|band| path.levels(band)));
    let slight = if vote.is_blurred && vote.length() < REACH * vote.module { SLIGHT_STEP } else { 0.0 };
    let shows = |scan: &Levels, row: &[f32]| {
        let middles = [
            row[0] - vote.module,
            (row[0] + row[1]) / 2.0,
            (row[1] + row[2]) / 2.0,
            (row[2] + row[3]) / 2.0,
            row[3] + vote.module,
        ];
        let steps = |scan: &Levels| middles.array_windows().map(|&[from, to]| scan.at(to) - scan.at(from)).collect();
        let (seen, due): (Vec<f32>, Vec<f32>) = (steps(scan), steps(&middle));
        let least = slight * due.iter().fold(0.0, |most, step| step.abs().max(most));
        seen.iter().zip(&due).all(|(seen, due)| seen / due > LEAST_STEP || due.abs().max(seen.abs()) < least)
    };
    // An add-on is scanned over a part of its height, so its own bars go on above that.
    let is_a_frame = |row: &[f32]| !vote.safeguards.is_add_on && outside.iter().any(|scan| shows(scan, row));
    let is_the_rest = |row: &&[f32]| within.iter().all(|scan| shows(scan, row)) && !is_a_frame(row);
    let row = rows.into_iter().find(is_the_rest)?;
    Some((row[1] + row[2]) / 2.0)
}
