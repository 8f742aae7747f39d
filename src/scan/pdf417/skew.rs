//! How the bars lean in a patch. Seen in perspective they fan out, so each block of it may have a slant of its own.

use crate::scan::signal::{add, dot, summit};

/// Samples across the bars that are searched, and that are taken so as to leave room for slanting them.
pub const WIDTH: usize = 192;
pub const TAKEN: usize = 224;
pub const MARGIN: usize = (TAKEN - WIDTH) / 2;
const BLOCK: usize = 32;
const BLOCKS: usize = WIDTH / BLOCK;
const SLANTS: usize = 2 * MARGIN;
/// By how much the slant may change from one block to the next.
const FANS: [f32; 8] = [-4.0, -3.0, -2.0, -1.0, 1.0, 2.0, 3.0, 4.0];
/// Some fan always fits a little better by chance.
const FAN_GAIN: f32 = 1.15;

/// The gradient across the bars, on one line of a patch.
pub type Line = [f32; TAKEN];

/// A slant is the shift of the last line against the middle one, in samples.
#[derive(Clone, Copy)]
pub struct Skew {
    /// In the middle of the patch.
    slant: f32,
    fan: f32,
    steepest: f32,
}

impl Skew {
    /// The one along which the edges add up best. `steepest` is less than [`MARGIN`].
    #[inline(always)]
    pub fn of(lines: &[Line], steepest: usize) -> Self {
        // With room on both sides for the fans to slide in.
        let mut merits = [[0.0; 2 * SLANTS]; BLOCKS];
        for index in MARGIN - steepest..=MARGIN + steepest {
            let slant = index as f32 - MARGIN as f32;
            let mut squares = [0.0; WIDTH];
            for (number, line) in lines.iter().enumerate() {
                add(&mut squares, &line[first_sample(number, lines.len(), slant)..][..WIDTH]);
            }
            squares.iter_mut().for_each(|sum| *sum *= *sum);
            for (merits, block) in merits.iter_mut().zip(squares.as_chunks::<BLOCK>().0) {
                merits[MARGIN + index] = dot(block, block);
            }
        }
        let best_with = |fan: f32| {
            let mut sums = [0.0; SLANTS];
            for (block, merits) in merits.iter().enumerate() {
                add(&mut sums, &merits[(MARGIN as f32 + 0.5 + fan * from_middle(block)) as usize..][..SLANTS]);
            }
            let best = (1..SLANTS - 1).fold(1, |best, index| if sums[index] > sums[best] { index } else { best });
            let slant = best as f32 - MARGIN as f32 + summit(sums[best - 1], sums[best], sums[best + 1]);
            (sums[best], Self { slant, fan, steepest: steepest as f32 })
        };
        let (merit, parallel) = best_with(0.0);
        let fanned = FANS.into_iter().map(best_with);
        fanned.fold((FAN_GAIN * merit, parallel), |best, next| if next.0 > best.0 { next } else { best }).1
    }

    /// At one of the searched samples.
    #[inline(always)]
    pub fn slant(self, x: usize) -> f32 {
        (self.slant + self.fan * from_middle(x / BLOCK)).clamp(-self.steepest, self.steepest)
    }

    /// What one of the lines holds where the bar through the searched sample `x` crosses it.
    pub fn crossing(self, lines: &[Line], number: usize, x: usize) -> f32 {
        lines[number][first_sample(number, lines.len(), self.slant(x)) + x]
    }

    /// The mean product of neighbouring lines, times the number of lines.
    pub fn likeness_of_neighbours(self, lines: &[Line]) -> f32 {
        let searched =
            |number: usize| &lines[number][first_sample(number, lines.len(), self.slant(WIDTH / 2))..][..WIDTH];
        let sum: f32 = (1..lines.len()).map(|number| dot(searched(number - 1), searched(number))).sum();
        sum * lines.len() as f32 / (lines.len() - 1) as f32
    }

    /// The mean along the bar through each searched sample.
    #[inline(always)]
    pub fn means(self, lines: &[Line]) -> [f32; WIDTH] {
        let (mut sums, share) = ([0.0; WIDTH], (lines.len() as f32).recip());
        for (block, sums) in sums.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let (x, slant) = (block * BLOCK, self.slant(block * BLOCK));
            for (number, line) in lines.iter().enumerate() {
                add(sums, &line[first_sample(number, lines.len(), slant) + x..][..BLOCK]);
            }
        }
        sums.iter_mut().for_each(|sum| *sum *= share);
        sums
    }
}

#[inline(always)]
fn from_middle(block: usize) -> f32 {
    block as f32 - (BLOCKS - 1) as f32 / 2.0
}

/// Where the searched part of a line starts, at a slant.
#[inline(always)]
fn first_sample(line: usize, lines: usize, slant: f32) -> usize {
    (MARGIN as f32 + 0.5 + slant * ((2 * line + 1) as f32 / lines as f32 - 1.0)) as u16 as usize
}
