//! Finds and reads every zone in a picture.

use super::block::Block;
use super::lines::Follower;
use super::track::Track;
use super::{adapting, evidence, seeds};
use crate::geometry::{Point, Quad};
use crate::imaging::GreyImage;
use crate::mrz::{self, Format, Report};
use crate::scan::{Pyramid, Reductions};

/// Cells that may be matched in vain, since the last zone was found.
const PATIENCE: usize = 30_000;

/// Reading a zone takes as long as matching so many cells.
const WORK_OF_READING: usize = 3000;
/// A zone that is not valid is followed again from another of its lines.
const MOST_ATTEMPTS: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct FoundZone {
    /// A character that was in doubt is `?`.
    pub report: Report,
    pub outline: Quad,
}

/// Keeps its memory from one picture to the next.
#[derive(Default)]
pub struct ZoneReader {
    reductions: Reductions,
}

impl ZoneReader {
    /// From the top of the picture down.
    pub fn read(&mut self, image: &GreyImage) -> Vec<FoundZone> {
        let pyramid = self.reductions.of(image);
        let mut follower = Follower::new(pyramid);
        let (mut attempts, mut tried): (Vec<Attempt>, Vec<Track>) = (Vec::new(), Vec::new());
        for seed in seeds::find(pyramid) {
            let middle = seed.0[seed.0.len() / 2];
            if follower.work > PATIENCE {
                break;
            }
            if is_settled(&attempts, middle) || tried.iter().any(|line| passes(line, middle)) {
                continue;
            }
            let Some(line) = follower.line(&seed) else { continue };
            tried.push(line.clone());
            let Some(block) = Block::among(&follower.with_neighbours(line)) else { continue };
            if attempts
                .iter()
                .any(|attempt| attempt.zone.report.is_valid() && overlap(&attempt.zone.outline, &block.outline()))
            {
                continue;
            }
            follower.work += WORK_OF_READING;
            if let Some(attempt) = Attempt::of(pyramid, block) {
                follower.work = 0;
                attempts.push(attempt);
            }
        }
        best_of(attempts)
    }
}

struct Attempt {
    zone: FoundZone,
    misfit: f32,
}

fn is_settled(attempts: &[Attempt], point: Point) -> bool {
    let there: Vec<_> = attempts.iter().filter(|attempt| attempt.zone.outline.contains(point)).collect();
    there.len() >= MOST_ATTEMPTS || there.iter().any(|attempt| attempt.zone.report.is_valid())
}

/// In each place the one that fits the picture best, whatever its checks say.
fn best_of(mut attempts: Vec<Attempt>) -> Vec<FoundZone> {
    attempts.sort_by(|a, b| a.misfit.total_cmp(&b.misfit));
    let mut zones: Vec<FoundZone> = Vec::new();
    for Attempt { zone, .. } in attempts {
        if !zones.iter().any(|better| overlap(&better.outline, &zone.outline)) {
            zones.push(zone);
        }
    }
    zones.sort_by(|a, b| a.outline.centre().y.total_cmp(&b.outline.centre().y));
    zones
}

/// Whether two zones have a line in common.
fn overlap(one: &Quad, other: &Quad) -> bool {
    let enters = |one: &Quad, other: &Quad| [0.1, 0.5, 0.9].into_iter().any(|down| other.contains(one.at(0.5, down)));
    enters(one, other) || enters(other, one)
}

fn passes(line: &Track, point: Point) -> bool {
    line.0.iter().any(|mark| mark.frame.centre.distance(point) < 0.5 * mark.frame.right.length())
}

impl Attempt {
    fn of(pyramid: Pyramid, mut block: Block) -> Option<Self> {
        let (faces, cells) = adapting::adapt(pyramid, &mut block);
        let mut glimpses = evidence::weigh(&faces, &cells, block.size);
        let mut report = mrz::settle(block.size, &glimpses)?;
        // With its end out of sight a long visa reads as a short one, and no check would tell.
        if report.zone.format() == Format::MrvB && block.may_go_on(pyramid) {
            *glimpses.last_mut()? = None;
            report = mrz::settle(block.size, &glimpses)?;
        }
        Some(Self { zone: FoundZone { report, outline: block.outline() }, misfit: block.misfit() })
    }
}
