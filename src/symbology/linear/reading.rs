//! What the linear reader needs to know of a symbology.
//!
//! A code knows characters, and nothing of pictures. It names each by a value of its own choice, and is given back the
//! values so far whenever the next character depends on them.

use std::ops::Range;

use crate::symbology::{DecodeError, Decoded, ReadOptions, Symbology};

pub trait LinearReading: Sync {
    fn family(&self) -> Symbology;

    /// Whether a gap of no fixed width parts its characters.
    fn is_discrete(&self) -> bool;

    /// The character that begins at the first of `edges` and follows those with the values `before`. With none before,
    /// it is a start character, and begins with a bar. `edges` go on to the end of the scan.
    fn character(&self, before: &[u8], edges: &[f32]) -> Option<Character>;

    /// For a code of two widths: the same for elements that were rounded to whole pixels, however unclear that leaves
    /// them. Also gives the range of its narrow elements' widths, and of its wide ones'.
    fn rounded_character(&self, _before: &[u8], _edges: &[f32]) -> Option<(Character, [Range<f32>; 2])> {
        None
    }

    /// Any character that begins with a bar at the first of `edges`, wherever in a symbol it may stand. It tells a
    /// damaged symbol from a barcode of another kind, so it must be beyond doubt.
    fn lone_character(&self, edges: &[f32]) -> Option<Character>;

    /// Whether [`Self::lone_character`] also knows characters that lie backwards.
    fn reads_both_ways(&self) -> bool {
        false
    }

    /// All that grey levels are matched with. It is asked for once. Start patterns stand together and are of one
    /// length, and so are stop patterns met from behind.
    fn patterns(&self) -> Vec<Pattern>;

    /// The patterns that may follow characters with the values `before`, as ranges of [`Self::patterns`]. Those in one
    /// range are of one length.
    fn successors(&self, before: &[u8]) -> &[Range<usize>];

    /// Whether the values from start to stop pass the checks that every symbol must, such as a check digit. A scan
    /// that fails them was misread.
    fn is_valid(&self, _values: &[u8]) -> bool {
        true
    }

    /// The data of valid values. The error says which reader mode the symbol does not meet.
    fn decode(&self, values: &[u8], options: &ReadOptions) -> Result<Decoded, DecodeError>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It has a quiet zone before it.
    Start,
    /// A check character or a centre guard too.
    Data,
    /// It ends with a bar, and has a quiet zone after it.
    Stop,
    /// A stop character met from behind. It shows the end of a symbol whose start is lost.
    StopBackwards,
}

/// A character as it was measured, in the unit of the edges.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    pub value: u8,
    pub role: Role,
    /// How many bars and spaces it has, without the gap of a discrete code.
    pub elements: usize,
    /// How wide a data character is at this place, whatever the length of this one.
    pub width: f32,
    /// The width of a bar of one module, and of a space. They differ as the ink has spread.
    pub narrow_bar: f32,
    pub narrow_space: f32,
}

impl Character {
    pub fn module(&self) -> f32 {
        (self.narrow_bar + self.narrow_space) / 2.0
    }
}

/// A character as it is drawn. Under blur a guard of a few modules matches anything, so it is better made part of the
/// patterns beside it.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub value: u8,
    pub role: Role,
    /// Bars and spaces in turn.
    pub elements: Vec<Element>,
    pub starts_with_a_bar: bool,
    /// For a pattern that is met first: its length, as a multiple of its first bar and space. The range allows for
    /// every ratio, and for blur that merges them with the next.
    pub length_in_first_pairs: Range<f32>,
}

/// A bar's or a space's width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    Modules(u8),
    /// As many modules as the symbol's wide to narrow ratio.
    Wide,
}
