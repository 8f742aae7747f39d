//! Which lines and columns make up a zone.

use std::ops::Range;

use super::cell::Cell;
use super::track::Track;
use crate::geometry::Quad;
use crate::mrz::Format;
use crate::scan::{Pyramid, median};

/// One format of each size.
const SIZES: [Format; 3] = [Format::Td1, Format::Td2, Format::Td3];
/// Against a character's 1, and less where the print is fading into glare. Nothing is printed beside a zone.
const EMPTY_CELL: f32 = -0.5;
const CHARACTER_BESIDE: f32 = -1.0;
const COLUMNS_BESIDE: i32 = 8;
/// So many columns at either end of a zone may be hidden.
const MARGIN: i32 = 14;
/// For a line that starts one column before or after the others.
const OUT_OF_LINE: f32 = -1.0;
/// A mark with this misfit counts for half.
const DOUBTFUL_MISFIT: f32 = 0.32;
/// For each cell of a zone.
const LEAST_SCORE: f32 = 0.4;
/// In pitches from the last character's middle: where its own strokes lie, and the first ones of a character after it.
const LAST_CHARACTER: [f32; 5] = [-0.25, -0.12, 0.0, 0.12, 0.25];
const NEXT_CHARACTER: [f32; 5] = [0.7, 0.8, 0.9, 1.0, 1.1];

pub struct Block {
    /// One that has this many lines and columns.
    pub size: Format,
    /// Their columns count from the zone's first.
    pub lines: Vec<Track>,
    /// Every line has something like a character after its last one.
    is_followed: bool,
}

impl Block {
    /// `lines` are neighbours, from the top down.
    pub fn among(lines: &[Track]) -> Option<Self> {
        let marks = || lines.iter().flat_map(|line| &line.0);
        let contrast = median(&mut marks().map(|mark| mark.found.fit.contrast).collect::<Vec<_>>());
        let (first, last) = (marks().map(|mark| mark.column).min()?, marks().map(|mark| mark.column).max()?);
        let scores: Vec<_> =
            lines.iter().map(|line| Scores::of(line, first - MARGIN..last + MARGIN, contrast)).collect();
        let mut places = Vec::new();
        for size in SIZES {
            for (lines, scores) in lines.windows(size.lines()).zip(scores.windows(size.lines())) {
                for start in first - MARGIN..last {
                    let placed: Vec<_> = scores.iter().map(|line| line.best_start(start, size)).collect();
                    places.push((placed.iter().map(|(score, _)| score).sum::<f32>(), size, lines, placed));
                }
            }
        }
        let (score, size, lines, placed) = places.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        let is_followed = lines.iter().zip(&placed).all(|(line, (_, start))| line.has(start + size.columns() as i32));
        let lines = lines.iter().zip(placed).map(|(line, (_, start))| cut(line, start..start + size.columns() as i32));
        (score > LEAST_SCORE * (size.lines() * size.columns()) as f32).then_some(Self {
            size,
            lines: lines.collect::<Option<_>>()?,
            is_followed,
        })
    }

    pub fn columns(&self) -> Range<i32> {
        0..self.size.columns() as i32
    }

    /// Unless the picture shows clear paper where the left of one more column would be.
    pub fn may_go_on(&self, pyramid: Pyramid) -> bool {
        let is_clear = |line: &Track| {
            let frame = line.frame(self.columns().end - 1);
            let levels = |right: f32| (-4..=4).map(move |down| frame.at(right, 0.1 * down as f32));
            let in_picture = |points: Vec<_>| {
                let seen = points.into_iter().filter(|&point| pyramid.image.contains(point));
                seen.map(|point| pyramid.image.sample(point)).collect::<Vec<_>>()
            };
            let [last, next] = [LAST_CHARACTER, NEXT_CHARACTER]
                .map(|rights| in_picture(rights.into_iter().flat_map(levels).collect()));
            let darkest = |levels: &[f32]| levels.iter().copied().fold(f32::MAX, f32::min);
            let paper = last.iter().copied().fold(0.0, f32::max);
            let is_seen = pyramid.image.contains(frame.at(NEXT_CHARACTER[1], 0.0));
            is_seen.then(|| darkest(&next) > paper.midpoint(darkest(&last)))
        };
        let is_cut_off = |line: &Track| !Cell::sample(pyramid, line.frame(self.columns().end)).is_in_picture;
        let seen: Vec<_> = self.lines.iter().filter_map(is_clear).collect();
        self.is_followed || self.lines.iter().all(is_cut_off) && (seen.is_empty() || seen.contains(&false))
    }

    /// Over all the cells, once the tracks have a mark in each.
    pub fn misfit(&self) -> f32 {
        let misfits = self.lines.iter().flat_map(|line| &line.0).map(|mark| mark.found.fit.misfit);
        misfits.sum::<f32>() / (self.size.lines() * self.size.columns()) as f32
    }

    pub fn outline(&self) -> Quad {
        let (top, bottom, last) = (&self.lines[0], &self.lines[self.lines.len() - 1], self.columns().end - 1);
        Quad {
            top_left: top.frame(0).at(-0.5, -0.6),
            top_right: top.frame(last).at(0.5, -0.6),
            bottom_right: bottom.frame(last).at(0.5, 0.6),
            bottom_left: bottom.frame(0).at(-0.5, 0.6),
        }
    }
}

/// What each column of a line adds to a zone that holds it.
struct Scores {
    first: i32,
    columns: Vec<f32>,
}

impl Scores {
    fn of(line: &Track, columns: Range<i32>, usual_contrast: f32) -> Self {
        let score = |column: i32| match line.nearest(column) {
            mark if mark.column == column => (1.0 + (mark.found.fit.misfit / DOUBTFUL_MISFIT).powi(6)).recip(),
            mark => EMPTY_CELL * (mark.found.fit.contrast / usual_contrast).min(1.5),
        };
        Self { first: columns.start, columns: columns.map(score).collect() }
    }

    fn at(&self, column: i32) -> f32 {
        let score = usize::try_from(column - self.first).ok().and_then(|at| self.columns.get(at));
        score.copied().unwrap_or(-1.0)
    }

    /// The line's score and its first column, in a zone that starts at `start`.
    fn best_start(&self, start: i32, size: Format) -> (f32, i32) {
        let scored = |own: i32, handicap: f32| {
            let end = own + size.columns() as i32;
            let within: f32 = (own..end).map(|column| self.at(column)).sum();
            let beside = (own - COLUMNS_BESIDE..own).chain(end..end + COLUMNS_BESIDE);
            (handicap + within + CHARACTER_BESIDE * beside.map(|column| self.at(column).max(0.0)).sum::<f32>(), own)
        };
        let others = [start - 1, start + 1].map(|own| scored(own, OUT_OF_LINE));
        others.into_iter().fold(scored(start, 0.0), |best, next| if next.0 > best.0 { next } else { best })
    }
}

fn cut(line: &Track, columns: Range<i32>) -> Option<Track> {
    let mut marks = line.0.clone();
    marks.retain(|mark| columns.contains(&mark.column));
    marks.iter_mut().for_each(|mark| mark.column -= columns.start);
    (!marks.is_empty()).then_some(Track(marks))
}
