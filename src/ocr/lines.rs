//! Follows a line of characters from a seed, and finds the lines above and below it.

use std::ops::Range;

use super::cell::{Cell, Frame};
use super::faces::Faces;
use super::seeds::Seed;
use super::template::Leeway;
use super::track::{Mark, Track};
use crate::geometry::Point;
use crate::scan::{Pyramid, median};

/// While nothing is known of the document.
pub const WIDE_LEEWAY: Leeway = [0.1, 0.1, 0.06, 0.08, 0.06, 0.02, 0.004, 0.004];
/// So many characters in a row show whether a place holds a line.
const TRIAL: usize = 6;
/// The mean misfit of a trial that is worth going on with, after each round of correcting its frames.
const TRIAL_MISFITS: [f32; 3] = [0.5, 0.36, 0.3];
/// A cell that fits worse holds no character.
const WORST_MISFIT: f32 = 0.4;
/// Of the last character's contrast. Less is the paper's pattern, and more is the edge of the page.
const CONTRASTS: Range<f32> = 0.35..3.0;
/// A line is followed across so many cells that glare or a stamp hides.
const LONGEST_GAP: i32 = 10;
/// No line of a zone reaches further from its seed.
const FARTHEST: i32 = 50;
/// A shorter row of characters is taken for other text.
const SHORTEST_LINE: usize = 14;
/// One line of a zone at least has so many characters in a row that are seen.
const UNBROKEN: i32 = 16;
/// From one line to the next, in tenths of a pitch. Doc 9303 has 17 and 25; real documents stray.
const LINE_SPACINGS: Range<i32> = 13..36;
/// Perspective makes one line's pitch differ from the next one's by less than this share.
const PITCH_TOLERANCE: f32 = 0.05;

pub struct Follower<'a> {
    pyramid: Pyramid<'a>,
    /// How many cells have been matched.
    pub work: usize,
}

impl<'a> Follower<'a> {
    pub fn new(pyramid: Pyramid<'a>) -> Self {
        Self { pyramid, work: 0 }
    }

    /// The line that the seed is part of, whichever way up it is.
    pub fn line(&mut self, seed: &Seed) -> Option<Track> {
        let centres = seed.0[seed.0.len().saturating_sub(TRIAL) / 2..].get(..TRIAL)?;
        let (first, last, count) = (*centres.first()?, *centres.last()?, centres.len() as i32);
        let trials = [(first, last), (last, first)].map(|(from, to)| {
            let right = (to - from) * ((count - 1) as f32).recip();
            let frame = Frame { centre: from, right, down: Point::new(-right.y, right.x) };
            self.trial((0..count).map(|column| (column, frame.moved(column as f32, 0.0))).collect(), None)
        });
        let best = trials.into_iter().flatten().min_by(|a, b| mean_misfit(&a.0).total_cmp(&mean_misfit(&b.0)))?;
        // Other text has spaces, or letters of many widths.
        self.followed(best, None)
            .filter(|line| line.0.iter().any(|mark| (1..UNBROKEN).all(|on| line.has(mark.column + on))))
    }

    /// The line with up to two more on each side, from the top down. Their columns count alike.
    pub fn with_neighbours(&mut self, line: Track) -> Vec<Track> {
        let [above, below] = [-1.0, 1.0].map(|side| {
            let next = self.neighbour(&line, side);
            let further = next.as_ref().and_then(|next| self.neighbour(next, side));
            [next, further]
        });
        above.into_iter().rev().chain([Some(line)]).chain(below).flatten().collect()
    }

    fn neighbour(&mut self, line: &Track, side: f32) -> Option<Track> {
        let mut columns: Vec<_> = line.0.iter().map(|mark| mark.column).collect();
        columns.sort_unstable();
        // Glare may hide the neighbour in one place.
        [3, 1, 5].into_iter().find_map(|sixths| {
            let first = columns[columns.len() * sixths / 6] - TRIAL as i32 / 2;
            let frames: Vec<_> = (first..).take(TRIAL).map(|column| (column, line.frame(column))).collect();
            let frames = self.beside(&frames, side)?;
            let trial = self.trial(frames, Some(line))?;
            self.followed(trial, Some(line)).filter(|next| keeps_step(next, line))
        })
    }

    /// The nearest place on one side of the frames where characters stand.
    fn beside(&mut self, frames: &[(i32, Frame)], side: f32) -> Option<Vec<(i32, Frame)>> {
        let mut places: Vec<(f32, Vec<_>)> = Vec::new();
        for spacing in LINE_SPACINGS.step_by(2) {
            for aside in [0.0, -0.25, 0.25, 0.5] {
                let moved =
                    |&(column, frame): &(i32, Frame)| (column, frame.moved(aside, side * spacing as f32 / 10.0));
                let moved: Vec<_> = frames.iter().map(moved).collect();
                let marks: Vec<_> = moved.iter().step_by(2).map(|&(column, frame)| self.mark(column, frame)).collect();
                places.push((mean_misfit(&marks), moved));
            }
            // Once a good place is a step behind, the line there is the nearest.
            let (behind, _) = places.split_at(places.len() - 4);
            if behind.iter().any(|place| place.0 < TRIAL_MISFITS[2]) {
                break;
            }
        }
        places.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, frames)| frames)
    }

    /// A line beside a `guide` has characters of the same height and slant.
    fn trial(&mut self, mut frames: Vec<(i32, Frame)>, guide: Option<&Track>) -> Option<Track> {
        let mut track = None;
        for worst in TRIAL_MISFITS {
            let marks: Vec<_> = frames.iter().map(|&(column, frame)| self.mark(column, frame).guided(guide)).collect();
            if mean_misfit(&marks) > worst {
                return None;
            }
            let track = track.insert(Track(marks));
            frames.iter_mut().for_each(|(column, frame)| *frame = track.frame(*column));
        }
        track
    }

    fn followed(&mut self, mut track: Track, guide: Option<&Track>) -> Option<Track> {
        track.0.retain(|mark| mark.found.fit.misfit < WORST_MISFIT);
        for step in [1, -1] {
            let start = track.0.iter().map(|mark| mark.column).max_by_key(|column| column * step)?;
            let mut last = start;
            for column in (1..FARTHEST).map(|count| start + step * count) {
                if (column - last).abs() > LONGEST_GAP {
                    break;
                }
                if let Some(mark) = self.next(&track, column) {
                    track.0.push(mark.guided(guide));
                    last = column;
                }
            }
        }
        (track.0.len() >= SHORTEST_LINE).then_some(track)
    }

    fn next(&mut self, track: &Track, column: i32) -> Option<Mark> {
        let frame = track.frame(column);
        if !self.pyramid.image.contains(frame.centre) {
            return None;
        }
        let first = self.mark(column, frame);
        if first.found.fit.misfit > TRIAL_MISFITS[0] {
            return None;
        }
        let mark = self.mark(column, Frame { centre: first.frame.centre, ..frame });
        let near = track.0.iter().filter(|mark| mark.column.abs_diff(track.nearest(column).column) <= 2);
        let contrast = median(&mut near.map(|mark| mark.found.fit.contrast).collect::<Vec<_>>());
        let fit = mark.found.fit;
        (fit.misfit < WORST_MISFIT && CONTRASTS.contains(&(fit.contrast / contrast))).then_some(mark)
    }

    fn mark(&mut self, column: i32, frame: Frame) -> Mark {
        self.work += 1;
        Mark::new(column, frame, Faces::ordinary().best(&Cell::sample(self.pyramid, frame), &WIDE_LEEWAY))
    }
}

/// Other text beside a zone may be in the same font, but seldom at the same pitch.
fn keeps_step(line: &Track, guide: &Track) -> bool {
    let pitch = |mark: &Mark| mark.frame.right.length() / guide.nearest(mark.column).frame.right.length();
    let mut pitches: Vec<_> = line.0.iter().filter(|mark| guide.has(mark.column)).map(pitch).collect();
    !pitches.is_empty() && (median(&mut pitches) - 1.0).abs() < PITCH_TOLERANCE
}

fn mean_misfit(marks: &[Mark]) -> f32 {
    marks.iter().map(|mark| mark.found.fit.misfit).sum::<f32>() / marks.len() as f32
}
