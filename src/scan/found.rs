//! A symbol that was read, and where it lies.

use crate::geometry::Quad;
use crate::symbology::Decoded;
use crate::symbology::pdf417::Shape;

#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub decoded: Decoded,
    pub outline: Quad,
    /// The mean width of a module, or of a narrow element.
    pub module_pixels: f32,
    /// Light bars on a dark ground.
    pub inverted: bool,
    /// Seen in a mirror or from behind. A linear symbol cannot tell.
    pub mirrored: bool,
    pub structure: Structure,
}

/// All that grading and reports need of a symbol beside its data.
#[derive(Clone, Debug, PartialEq)]
pub enum Structure {
    Linear,
    Stacked(ReadRows),
}

impl Found {
    /// The same data in the same place.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.decoded == other.decoded && self.outline.shares_place_with(&other.outline)
    }
}

/// The rows and columns of a stacked symbol.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadRows {
    pub shape: Shape,
    pub compact: bool,
    /// Data and check codewords after correction, row by row, without the row indicators.
    pub codewords: Vec<u16>,
    /// Codewords that were misread, and corrected.
    pub errors: usize,
    /// Codewords that were not read, and restored.
    pub erasures: usize,
}
