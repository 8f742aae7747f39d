//! Error correction of what was read, with the doubtful codewords passed as erasures.

use super::frame::Frame;
use super::lattice::Lattice;
use crate::symbology::pdf417::{self, Shape};

/// Below each of these qualities in turn, a codeword is erased.
const DOUBTS: [f32; 6] = [0.45, 0.8, 0.1, 1.2, -0.5, 1.7];
/// At levels 0 and 1 a wrong codeword could go unnoticed one time in a million, so none that is used may be doubtful.
const SURE: f32 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub value: u16,
    pub quality: f32,
}

/// A symbol's data and check codewords, as far as they were read.
#[derive(Clone, Debug)]
pub struct Readings {
    pub shape: Shape,
    pub codewords: Vec<Option<Reading>>,
}

pub struct Mended {
    pub codewords: Vec<u16>,
    pub errors: usize,
    pub erasures: usize,
}

impl Readings {
    pub fn of(lattice: &Lattice, frame: &Frame) -> Self {
        let reading = |place| {
            let cell = lattice.get(place).filter(|cell| !cell.character.best.is_guard() && cell.quality > -1.0)?;
            Some(Reading { value: cell.character.best.value, quality: cell.quality })
        };
        Self { shape: frame.shape, codewords: frame.places().map(reading).collect() }
    }

    /// Each try keeps the reserve of ISO/IEC 15438:2015, 5.7.2, and its result must have the right length descriptor.
    pub fn mended(&self) -> Option<Mended> {
        let level = self.shape.level();
        let quality = |index: usize| self.codewords[index].map_or(f32::MIN, |reading| reading.quality);
        let mut worst_first: Vec<usize> = (0..self.codewords.len()).collect();
        worst_first.sort_by(|&a, &b| quality(a).total_cmp(&quality(b)));
        let below = |limit: f32| worst_first.partition_point(|&index| quality(index) < limit);
        let (fewest, most) =
            (below(if level.get() < 2 { SURE } else { -2.0 }), level.check_codewords().saturating_sub(3));
        if fewest > most {
            return None;
        }
        let mut tried = Vec::new();
        for count in DOUBTS.map(|limit| below(limit).clamp(fewest, most)).into_iter().chain([most * 3 / 4, most / 2]) {
            if count < fewest || tried.contains(&count) {
                continue;
            }
            tried.push(count);
            let mut codewords: Vec<u16> =
                self.codewords.iter().map(|reading| reading.map_or(0, |reading| reading.value)).collect();
            if let Some(correction) = pdf417::correct(&mut codewords, &worst_first[..count], level) {
                let is_whole = usize::from(codewords[0]) == self.shape.data_codewords();
                return is_whole.then_some(Mended {
                    codewords,
                    errors: correction.errors,
                    erasures: correction.erasures,
                });
            }
        }
        None
    }
}
