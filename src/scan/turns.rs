//! Finds the peaks and valleys of a row of samples, passing over ripples.

use std::hint::select_unpredictable;

use super::lanes::higher;

/// Looks for a peak first.
pub struct Turns {
    /// 1 on the way up, -1 on the way down.
    way: f32,
    extreme: usize,
    /// The level at `extreme`, times `way`.
    furthest: f32,
}

impl Turns {
    pub fn starting(levels: &[f32]) -> Self {
        Self { way: 1.0, extreme: 0, furthest: levels.first().copied().unwrap_or(0.0) }
    }

    /// Takes the next sample. Gives the index of a peak or valley once the level has left it by more than `swing`.
    #[inline(always)]
    pub fn follow(&mut self, index: usize, level: f32, swing: f32) -> Option<usize> {
        let onwards = level * self.way;
        if onwards < self.furthest - swing {
            let turn = self.extreme;
            *self = Self { way: -self.way, extreme: index, furthest: -onwards };
            return Some(turn);
        }
        // Noise makes this a matter of chance, which a branch would keep guessing wrong.
        self.extreme = select_unpredictable(onwards > self.furthest, index, self.extreme);
        self.furthest = higher(onwards, self.furthest);
        None
    }

    /// The furthest sample since the last turn.
    pub fn pending(&self) -> usize {
        self.extreme
    }
}
