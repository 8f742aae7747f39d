//! Error correction of what was read, with the doubtful codewords passed as erasures.

use super::lattice::Lattice;
use super::placement::Placement;
use crate::symbology::pdf417::{self, Shape};

/// Below each of these qualities in turn, a codeword is erased.
const DOUBTS: [f32; 6] = [0.45, 0.8, 0.1, 1.2, -0.5, 1.7];
/// At levels 0 and 1 a wrong codeword could go unnoticed one time in a million, so none that is used may be doubtful.
const SURE: f32 = 0.9;
const FIRST_SAFE_LEVEL: usize = 2;
/// A character of this quality or less is no better than none.
const UNUSABLE: f32 = -1.0;
/// From level 2 up, only what is missing or outvoted this badly must be erased.
const ALWAYS_ERASED: f32 = -2.0;
/// Check codewords that erasures may not use up, so that a wrong result is still noticed.
const RESERVE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SeenCodeword {
    pub value: u16,
    pub quality: f32,
}

/// A symbol's data and check codewords, as far as they were read.
#[derive(Clone, Debug)]
pub struct SeenCodewords {
    pub shape: Shape,
    pub codewords: Vec<Option<SeenCodeword>>,
}

pub struct Corrected {
    pub codewords: Vec<u16>,
    pub errors: usize,
    pub erasures: usize,
}

impl SeenCodewords {
    pub fn of(lattice: &Lattice, placement: &Placement) -> Self {
        let codeword = |place| {
            let cell = lattice.get(place).filter(|cell| !cell.character.best.is_guard() && cell.quality > UNUSABLE)?;
            Some(SeenCodeword { value: cell.character.best.value, quality: cell.quality })
        };
        Self { shape: placement.shape, codewords: placement.places().map(codeword).collect() }
    }

    /// Each try keeps the reserve of ISO/IEC 15438:2015, 5.7.2, and its result must have the right length descriptor.
    pub fn corrected(&self) -> Option<Corrected> {
        let level = self.shape.level();
        let quality = |index: usize| self.codewords[index].map_or(f32::MIN, |codeword| codeword.quality);
        let mut worst_first: Vec<usize> = (0..self.codewords.len()).collect();
        worst_first.sort_by(|&a, &b| quality(a).total_cmp(&quality(b)));
        let below = |limit: f32| worst_first.partition_point(|&index| quality(index) < limit);
        let (fewest, most) = (
            below(if level.get() < FIRST_SAFE_LEVEL { SURE } else { ALWAYS_ERASED }),
            level.check_codewords().saturating_sub(RESERVE),
        );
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
                self.codewords.iter().map(|codeword| codeword.map_or(0, |codeword| codeword.value)).collect();
            if let Some(correction) = pdf417::correct(&mut codewords, &worst_first[..count], level) {
                let is_whole = usize::from(codewords[0]) == self.shape.data_codewords();
                return is_whole.then_some(Corrected {
                    codewords,
                    errors: correction.errors,
                    erasures: correction.erasures,
                });
            }
        }
        None
    }
}
