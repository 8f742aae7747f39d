//! Tells a whole symbol from a part of one.
//!
//! One streak can turn a data character into a stop character. The rest of the symbol then follows it closely. A frame,
//! a caption or the label's edge may stand just as close to a whole symbol, but is no row of bars of the full height.

use super::Band;
use super::ballot::Reading;
use super::profile::Profile;
use super::track::Track;

/// In modules: wider than any space within a symbol, even one whose ink is starved...
const CLEAR: f32 = 4.6;
/// ...and where blur hides narrow bars, than two wide spaces with one between them.
const CLEAR_IN_BLUR: f32 = 8.5;
/// What is left of a symbol holds most of its stop character: this many bars, of which blur may merge the narrow ones
/// into the wide. One line, or two thin ones, are a frame.
const FEWEST_BARS: usize = 3;
const FEWEST_MERGED_BARS: usize = 2;
/// In modules.
const WIDE_BAR: f32 = 1.7;
/// Letters seldom reach both of the outer ones.
const BANDS: [Band; 5] = [(-0.84, -0.76), (-0.44, -0.36), (-0.04, 0.04), (0.36, 0.44), (0.76, 0.84)];

/// Drops the readings that further bars follow, other than those of another reading. `scans` are some across the track.
pub fn keep_whole(readings: &mut Vec<Reading>, track: &Track, scans: &[[Profile; 4]]) {
    let all = readings.clone();
    readings.retain(|reading| {
        let ends = [(reading.start.min(reading.end), false), (reading.start.max(reading.end), true)];
        ends.into_iter().all(|(end, is_last)| {
            let meets = |other: &Reading| {
                !other.overlaps(reading)
                    && [other.start, other.end].iter().any(|edge| (edge - end).abs() < clear(reading) + reading.module)
            };
            let view = 2 * usize::from(reading.inverted) + usize::from(is_last);
            if all.iter().any(meets) || scans.iter().all(|views| next_bar(&views[view], end, reading).is_none()) {
                return true;
            }
            let tall = full_height(track, reading.inverted);
            !bars_follow(&if is_last { tall } else { tall.backwards() }, end, reading)
        })
    });
}

/// The edge at which the first bar beyond a symbol's `end` begins, if it is near.
fn next_bar(profile: &Profile, end: f32, reading: &Reading) -> Option<usize> {
    let end = profile.on_track(end);
    let edge = profile.edges.partition_point(|&edge| edge < end).next_multiple_of(2);
    (profile.edges.get(edge)? - end < clear(reading)).then_some(edge)
}

/// The space beyond which no bar can belong to the symbol, in samples.
fn clear(reading: &Reading) -> f32 {
    reading.module * if reading.is_blurred { CLEAR_IN_BLUR } else { CLEAR }
}

fn bars_follow(profile: &Profile, end: f32, reading: &Reading) -> bool {
    let Some(first) = next_bar(profile, end, reading) else { return false };
    let has = |bars: usize| profile.has_bars_from(first, bars, reading.module);
    let mut bars = profile.edges[first..].as_chunks().0.iter().take(FEWEST_MERGED_BARS);
    has(FEWEST_BARS) || (has(FEWEST_MERGED_BARS) && bars.any(|[from, to]| to - from > WIDE_BAR * reading.module))
}

/// A scan of only such ink as all bands show, or all but one, which a scratch may have spoilt.
fn full_height(track: &Track, inverted: bool) -> Profile {
    let scans = BANDS.map(|band| track.levels(band));
    let second_palest = |at: usize| {
        let mut levels: Vec<f32> = scans.iter().filter_map(|levels| levels[at]).collect();
        levels.sort_by(|a, b| if inverted { a.total_cmp(b) } else { b.total_cmp(a) });
        levels.get(1).or(levels.first()).copied()
    };
    Profile::new(&(0..scans[0].len()).map(second_palest).collect::<Vec<_>>(), inverted).without_ripples()
}
