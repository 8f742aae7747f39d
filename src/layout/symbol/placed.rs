//! A symbol on its label.

use crate::page::{Move, Turn};
use crate::symbology::Symbol;
use crate::units::{DotRect, Dots, Length, Size};

/// A symbol as it will print.
#[derive(Clone, Debug, PartialEq)]
pub struct PlacedSymbol {
    /// Its data, shape and fullness.
    pub symbol: Symbol,
    /// The true module width.
    pub module: Length,
    pub module_dots: Dots,
    /// The true size of the upright symbol with its quiet zones, without the printed text.
    pub size: Size,
    /// The bars alone, in the label's dots.
    pub bars: DotRect,
    /// The bars and their quiet zones, in the label's dots.
    pub quiet_zone: DotRect,
    /// On the label as it is drawn.
    pub turn: Turn,
}

impl PlacedSymbol {
    pub(in crate::layout) fn apply(&mut self, step: Move) {
        (self.bars, self.quiet_zone) = (step.rect(self.bars), step.rect(self.quiet_zone));
        self.turn = self.turn.then(step.turn);
    }
}
