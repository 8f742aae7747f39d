//! A finished symbol, measured in modules. It knows nothing of drawing.

use super::{Symbology, code39, pdf417};
use crate::i18n::{Message, msg};
use crate::units::Length;

/// A size in modules, quiet zones included. A linear symbol ignores the height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fit {
    pub width: f64,
    pub height: f64,
}

impl Fit {
    pub(super) fn holds(self, size: Self) -> bool {
        // A box measured in millimetres and divided by the module may fall short by a rounding error.
        const SLACK: f64 = 1e-6;
        size.width <= self.width + SLACK && size.height <= self.height + SLACK
    }
}

/// The modules that must stay blank on each side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QuietZone {
    pub horizontal: f64,
    pub vertical: f64,
}

/// In data codewords for PDF417, in characters for Code 39.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fullness {
    pub used: usize,
    /// What a symbol of this very size holds.
    pub capacity: usize,
    /// What the largest symbol that the settings allow holds.
    pub limit: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub(super) body: Body,
    pub(super) bytes: Vec<u8>,
    pub(super) fullness: Fullness,
    pub(super) warnings: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Body {
    Pdf417(pdf417::Matrix),
    Code39(code39::Bars),
}

impl Symbol {
    pub fn symbology(&self) -> Symbology {
        match &self.body {
            Body::Pdf417(_) => Symbology::Pdf417,
            Body::Code39(bars) => bars.symbology,
        }
    }

    /// Such as "PDF417, 7 rows × 3 columns, level 2".
    pub fn description(&self) -> Message {
        let name = self.symbology().name();
        match self.pdf417().map(|matrix| matrix.shape) {
            Some(shape) => {
                let (rows, columns, level) = (shape.rows(), shape.columns(), shape.level().get());
                msg!("symbol-description-pdf417", name = name, rows = rows, columns = columns, level = level)
            }
            None => msg!("symbol-description-linear", name = name, count = self.fullness.used),
        }
    }

    pub fn row_count(&self) -> usize {
        self.pdf417().map_or(1, |matrix| matrix.shape.rows())
    }

    /// The widths of a row's bars and spaces in turn, from bar to bar. Code 39's need not be whole modules.
    pub fn row(&self, index: usize) -> Vec<f64> {
        match &self.body {
            Body::Pdf417(matrix) => matrix.row(index),
            Body::Code39(bars) => bars.widths(),
        }
    }

    /// Without the quiet zones.
    pub fn width(&self) -> f64 {
        match &self.body {
            Body::Pdf417(matrix) => matrix.shape.width(matrix.compact) as f64,
            Body::Code39(bars) => bars.width(),
        }
    }

    /// `None` for a linear symbol, whose height the layout chooses.
    pub fn row_height(&self) -> Option<f64> {
        self.pdf417().map(|matrix| matrix.row_height)
    }

    /// The least height of the bars that the standard recommends; for PDF417, their height.
    pub fn min_height(&self, module: Length) -> Length {
        match &self.body {
            Body::Pdf417(matrix) => module * (matrix.row_height * matrix.shape.rows() as f64),
            Body::Code39(bars) => bars.min_height(module),
        }
    }

    pub fn quiet_zone(&self) -> QuietZone {
        match self.body {
            Body::Pdf417(_) => pdf417::QUIET_ZONE,
            Body::Code39(_) => code39::QUIET_ZONE,
        }
    }

    /// The line to print under the bars, if there is to be one.
    pub fn printed_text(&self) -> Option<&str> {
        self.code39()?.printed_text.as_deref()
    }

    /// What [`super::Decoded::bytes`] will be when this symbol is read.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn fullness(&self) -> Fullness {
        self.fullness
    }

    /// What the user should know about the data and the settings.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Where the symbol, printed with this module and bar height, departs from its standard.
    pub fn check_size(&self, module: Length, height: Length) -> Vec<Message> {
        self.code39().map_or_else(Vec::new, |bars| bars.check_size(module, height))
    }

    pub fn pdf417(&self) -> Option<&pdf417::Matrix> {
        if let Body::Pdf417(matrix) = &self.body { Some(matrix) } else { None }
    }

    pub fn code39(&self) -> Option<&code39::Bars> {
        if let Body::Code39(bars) = &self.body { Some(bars) } else { None }
    }
}
