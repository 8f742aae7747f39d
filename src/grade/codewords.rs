//! What became of each codeword of a symbol with error correction.

use serde::Serialize;

use super::Grade;
use crate::geometry::Quad;
use crate::i18n::{Message, msg};

/// The data and check codewords as the reference decode found them.
#[derive(Clone, Debug, PartialEq)]
pub struct CodewordMap {
    pub rows: usize,
    pub columns: usize,
    /// Row by row.
    pub cells: Vec<Codeword>,
    pub budget: ErrorBudget,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Codeword {
    pub state: CodewordState,
    /// The lowest of its grades for decodability, defects and modulation; 0 unless it was read right.
    pub grade: Grade,
    /// Where it lies in the picture.
    pub outline: Quad,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum CodewordState {
    Good,
    /// Read right, but graded 2 or less.
    Weak,
    /// Read as another codeword.
    Wrong,
    Erased,
}

impl CodewordState {
    pub const ALL: [Self; 4] = [Self::Good, Self::Weak, Self::Wrong, Self::Erased];

    pub fn name(self) -> Message {
        match self {
            Self::Good => msg!("grade-codeword-good"),
            Self::Weak => msg!("grade-codeword-weak"),
            Self::Wrong => msg!("grade-codeword-wrong"),
            Self::Erased => msg!("grade-codeword-erased"),
        }
    }
}

/// An erasure spends one check codeword and an error two (ISO/IEC 15438, 5.7.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ErrorBudget {
    pub erasures: usize,
    pub errors: usize,
    /// The check codewords, less those kept for detecting errors.
    pub capacity: usize,
}

impl ErrorBudget {
    pub(super) fn new(check_codewords: usize, erasures: usize, errors: usize) -> Self {
        let kept = if errors < 4 && check_codewords > 2 { 3 } else { 2 };
        Self { erasures, errors, capacity: check_codewords.saturating_sub(kept) }
    }

    pub fn spent(self) -> usize {
        self.erasures + 2 * self.errors
    }

    /// The share that is left, from 0 to 1.
    pub fn unused(self) -> f32 {
        match self.spent() {
            0 => 1.0,
            spent if spent > self.capacity => 0.0,
            spent => 1.0 - spent as f32 / self.capacity as f32,
        }
    }

    pub fn message(self) -> Message {
        let left = self.capacity.saturating_sub(self.spent());
        msg!(
            "grade-error-budget",
            left = left,
            capacity = self.capacity,
            erasures = self.erasures,
            errors = self.errors
        )
    }
}
