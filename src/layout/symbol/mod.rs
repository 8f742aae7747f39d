//! Symbols on whole dots. Bars are never stretched to fill a frame.

mod bars;
mod data;
mod fit;
mod sizes;

pub use data::{Data, payload};
pub use sizes::{PrintableSize, printable_sizes};

use self::fit::{Fitter, Geometry};
use super::frame::{Drawn, Frame};
use super::text::{missing_glyph, run};
use super::{Fault, Finding};
use crate::label::SymbolObject;
use crate::page::{Bars, Mark, Move, Turn};
use crate::symbology::{Encoder, Symbol};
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
    pub(super) fn apply(&mut self, step: Move) {
        (self.bars, self.quiet_zone) = (step.rect(self.bars), step.rect(self.quiet_zone));
        self.turn = self.turn.then(step.turn);
    }
}

pub fn draw(object: &SymbolObject, encoder: &Encoder, segment: usize, frame: Frame) -> Result<Drawn, Finding> {
    let fitter = Fitter { object, encoder, frame };
    let (geometry, mut findings) = fitter.fitted(segment)?;
    let Geometry { symbol, grid, bars, quiet, caption } = geometry;
    let whole = bars.grown(quiet.0, quiet.1);
    let caption_height = caption.as_ref().map_or(0, |caption| caption.height);
    let spare = |room: i32, used: i32, share: f64| (f64::from(room - used) * share).floor() as i32;
    let step = Move {
        across: spare(frame.dots.width, whole.width, object.align.across.share()) - whole.x,
        down: spare(frame.dots.height, whole.height + caption_height, object.align.down.share()) - whole.y,
        ..Move::default()
    };
    let (bars, quiet_zone) = (step.rect(bars), step.rect(whole));
    let colour = frame.target.ink(object.colour);
    let ground = DotRect { height: quiet_zone.height + caption_height, ..quiet_zone };
    let mut marks = Vec::from_iter(object.background.map(|paint| Mark::rectangle(ground, frame.target.ink(paint))));
    marks.push(Mark::Bars(Bars { rects: grid.rects(&symbol, bars), colour }));
    let area = frame.resolution.measure(bars);
    if let Some(caption) = caption {
        let x = area.x + (area.width - caption.size * caption.line.width.into()) / 2.0;
        findings.extend(missing_glyph(&caption.line));
        marks.push(run(caption.line, caption.size, (x, area.bottom() + caption.baseline), colour, frame));
    }
    let module = frame.resolution.across.length(grid.module);
    let advice = symbol.warnings().iter().cloned().chain(symbol.check_size(module, area.height));
    findings.extend(advice.map(|advice| Finding::warning(Fault::SymbolAdvice, advice)));
    let size = frame.resolution.measure(quiet_zone).size();
    let placed = PlacedSymbol { symbol, module, module_dots: grid.module, size, bars, quiet_zone, turn: Turn::None };
    Ok(Drawn { marks, ink: None, symbol: Some(placed), findings })
}
