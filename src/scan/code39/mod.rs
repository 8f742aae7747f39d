//! Reads Code 39: follows a patch of bars to its ends, scans it at several heights, and believes what scans agree on.

mod ballot;
mod look;
mod matching;
mod profile;
mod ribbon;
mod station;
#[cfg(test)]
mod tests;
mod track;
mod widths;

use ballot::{Ballot, Reading};
use profile::Profile;
use ribbon::Ribbon;
use track::Track;

use super::locate::Region;
use super::pyramid::Pyramid;
use super::scanner::Findings;
use super::trace::{Stage, Tone};
use super::{Found, Hint, Trouble};
use crate::symbology::{ReadOptions, code39};

/// Where to look in a region, in shares of its half length and half height. It may hold several symbols.
const SEEDS: [(f32, f32); 7] =
    [(0.0, 0.0), (0.0, -0.6), (0.0, 0.6), (-0.5, 0.3), (0.5, -0.3), (-0.5, -0.3), (0.5, 0.3)];
/// Bounds the work on an image full of stripes: ribbons that may come to nothing, for each megapixel.
const FAILURES_PER_MEGAPIXEL: usize = 24;

/// A stretch of the bars' height, from -1 at one end to 1 at the other.
type Band = (f32, f32);

/// Thin bands keep clear of spots and creases.
const THIN_BANDS: [Band; 9] = [
    (-0.04, 0.04),
    (-0.48, -0.4),
    (0.4, 0.48),
    (-0.26, -0.18),
    (0.18, 0.26),
    (-0.7, -0.62),
    (0.62, 0.7),
    (-0.88, -0.82),
    (0.82, 0.88),
];
/// Thick bands average noise away, which matching needs. Those of one round do not overlap, so they agree by no
/// shared pixel.
const THICK_BANDS: [&[Band]; 2] =
    [&[(-0.8, -0.03), (0.03, 0.8)], &[(-0.85, -0.55), (-0.5, -0.2), (-0.15, 0.15), (0.2, 0.5), (0.55, 0.85)]];

pub(super) fn read(pyramid: Pyramid, regions: &[Region], options: &ReadOptions, findings: &mut Findings) {
    let mut failures_left = FAILURES_PER_MEGAPIXEL * (2 + pyramid.image.pixels().len() / 1_000_000);
    let mut traced: Vec<Ribbon> = Vec::new();
    for region in regions {
        for (sideways, upwards) in SEEDS {
            let seed = region.centre
                + region.across * (sideways * region.half_length)
                + region.along() * (upwards * region.half_height);
            let known = findings.found.iter().any(|found| found.outline.contains(seed));
            if known || traced.iter().any(|ribbon| ribbon.holds(seed, region)) {
                continue;
            }
            let Some(ribbon) = Ribbon::trace(pyramid, region, seed) else { continue };
            let track = ribbon.track();
            let readings = agreed_readings(&track);
            let tone = if readings.is_empty() { Tone::Bad } else { Tone::Good };
            ribbon.station_bars().for_each(|(top, bottom)| findings.trace.line(Stage::Probes, tone, top, bottom));
            failures_left -= usize::from(readings.is_empty());
            for reading in readings {
                record(&ribbon, &track, &reading, options, findings);
            }
            if failures_left == 0 {
                return;
            }
            traced.push(ribbon);
        }
    }
}

fn agreed_readings(track: &Track) -> Vec<Reading> {
    let settled = |ballot: &Ballot| ballot.is_unanimous() && track.is_covered_by(ballot.decided_length());
    let mut by_widths = Ballot::default();
    let mut scans = Vec::new();
    for band in THIN_BANDS {
        let levels = track.levels(band);
        by_widths.add_scan(Profile::views(&levels).iter().flat_map(widths::read));
        scans.push(levels);
        if scans.len() >= 3 && settled(&by_widths) {
            return by_widths.winners();
        }
        if scans.len() == 3 && !by_widths.has_votes() && !track.may_hold_bars(&scans[1], &scans[2]) {
            return Vec::new();
        }
    }
    let mut readings = by_widths.winners();
    for bands in THICK_BANDS {
        let mut ballot = by_widths.against_only();
        for &band in bands {
            let views = Profile::views(&track.levels(band));
            ballot.add_scan(views.iter().flat_map(read_thoroughly));
        }
        let new: Vec<_> =
            ballot.winners().into_iter().filter(|new| !readings.iter().any(|old| old.overlaps(new))).collect();
        readings.extend(new);
        if settled(&ballot) || !ballot.has_votes() {
            break;
        }
    }
    readings
}

fn read_thoroughly(view: &Profile) -> Vec<Reading> {
    let past_flaws = view.without_flaws().map_or(Vec::new(), |view| widths::read(&view));
    [widths::read(view), past_flaws, matching::read(view)].concat()
}

fn record(ribbon: &Ribbon, track: &Track, reading: &Reading, options: &ReadOptions, findings: &mut Findings) {
    let outline = ribbon.outline(track.place(reading.start), track.place(reading.end));
    let same_place =
        |found: &Found| found.outline.contains(outline.centre()) || outline.contains(found.outline.centre());
    if findings.found.iter().any(same_place) {
        return;
    }
    match code39::decode(&reading.characters, options) {
        Ok(decoded) => {
            let stretch = outline.top_left.distance(outline.top_right) / (reading.end - reading.start).abs();
            let module_pixels = reading.module * stretch;
            findings.found.push(Found {
                decoded,
                outline,
                module_pixels,
                inverted: reading.inverted,
                mirrored: false,
                grid: None,
            });
        }
        Err(error) => findings.hints.insert(0, Hint { outline, trouble: Trouble::Refused(error.message()) }),
    }
}
