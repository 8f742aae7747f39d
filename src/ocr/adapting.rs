//! Fits a zone's tracks to its characters, and the faces to the document, in turn.

use super::block::Block;
use super::cell::{Cell, Frame};
use super::faces::{Faces, Match};
use super::lines::WIDE_LEEWAY;
use super::track::{Mark, Track};
use crate::scan::{Pyramid, median};

const ROUNDS: usize = 3;
/// Characters with less misfit than the first show where their line runs. One with more than the second may be astray,
/// and is moved if that takes off the third.
const SURE_MISFIT: f32 = 0.2;
const STRAY_MISFIT: f32 = 0.25;
const LEAST_GAIN: f32 = 0.1;
/// So many columns show how far one line lies from another.
const FEWEST_COLUMNS: usize = 8;

/// The faces as this picture shows them, and the zone's cells, line after line.
pub fn adapt(pyramid: Pyramid, block: &mut Block) -> (Faces, Vec<Cell>) {
    let mut round = |faces: &Faces| {
        let adapted = faces.adapted(&matched(cells(pyramid, block), faces));
        straighten(block, &matched(cells(pyramid, block), &adapted));
        bring_into_line(pyramid, block, &adapted);
        adapted
    };
    let first = round(Faces::ordinary());
    let faces = (1..ROUNDS).fold(first, |faces, _| round(&faces));
    (faces, cells(pyramid, block))
}

fn cells(pyramid: Pyramid, block: &Block) -> Vec<Cell> {
    let frames = block.lines.iter().flat_map(|line| block.columns().map(|column| line.frame(column)));
    frames.map(|frame| Cell::sample(pyramid, frame)).collect()
}

fn matched(cells: Vec<Cell>, faces: &Faces) -> Vec<(Match, Cell)> {
    cells.into_iter().map(|cell| (faces.best(&cell, &WIDE_LEEWAY), cell)).collect()
}

/// Lays each line's track through its characters again.
fn straighten(block: &mut Block, characters: &[(Match, Cell)]) {
    for (line, characters) in block.lines.iter_mut().zip(characters.chunks(block.size.columns())) {
        let marks = (0..).zip(characters).map(|(column, (found, cell))| Mark::new(column, cell.frame, *found));
        *line = Track(marks.collect());
    }
}

/// Where a line has been followed astray, as through glare or a pattern, it is laid beside one that has not.
fn bring_into_line(pyramid: Pyramid, block: &mut Block, faces: &Faces) {
    let guides = block.lines.clone();
    for (index, line) in block.lines.iter_mut().enumerate() {
        for (_, guide) in guides.iter().enumerate().filter(|(other, _)| *other != index) {
            let Some([right, down]) = offset(guide, line) else { continue };
            for mark in line.0.iter_mut().filter(|mark| mark.found.fit.misfit > STRAY_MISFIT) {
                let frame = guide.frame(mark.column).moved(right, down);
                let found = faces.best(&Cell::sample(pyramid, frame), &WIDE_LEEWAY);
                if found.fit.misfit < mark.found.fit.misfit - LEAST_GAIN {
                    *mark = Mark::new(mark.column, frame, found);
                }
            }
        }
    }
}

/// From one line's characters to another's, in pitches. Both have a mark in every column.
fn offset(from: &Track, to: &Track) -> Option<[f32; 2]> {
    let are_sure = |(from, to): &(&Mark, &Mark)| from.found.fit.misfit.max(to.found.fit.misfit) < SURE_MISFIT;
    let step = |(mark, other): (&Mark, &Mark)| {
        let Frame { right, down, .. } = from.frame(mark.column);
        let step = other.frame.centre - mark.frame.centre;
        (step.cross(down) / right.cross(down), right.cross(step) / right.cross(down))
    };
    let (mut rights, mut downs): (Vec<_>, Vec<_>) = from.0.iter().zip(&to.0).filter(are_sure).map(step).unzip();
    (rights.len() >= FEWEST_COLUMNS).then(|| [median(&mut rights), median(&mut downs)])
}
