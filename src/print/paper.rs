//! Comparing a design's page with a printer's paper.

use crate::label::Stock;
use crate::layout::Margins;
use crate::page::Turn;
use crate::units::{Length, Size};

/// Letter is 215.9 mm wide to some and 216 mm to others, and a driver may count in whole points.
pub const TOLERANCE: Length = Length::mm(0.6);

/// The kind of paper that a printer is made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feed {
    Unknown,
    Rolls,
    /// With its usual size.
    Sheets(Size),
}

impl Feed {
    /// Tells an office printer by the sizes that it lists and the one that it takes unless told.
    pub fn of(listed: &[Size], usual: Option<Size>) -> Self {
        let office = [Stock::A4, Stock::LETTER];
        // A wide label printer may list one of the two.
        let lists_both = office.iter().all(|&sheet| listed.iter().any(|&size| same(size, sheet)));
        let is_office = |&usual: &Size| lists_both || office.iter().any(|&sheet| same(usual, sheet));
        usual.filter(is_office).map_or(Self::Unknown, Self::Sheets)
    }
}

pub fn same(a: Size, b: Size) -> bool {
    (a.width - b.width).abs() <= TOLERANCE && (a.height - b.height).abs() <= TOLERANCE
}

/// A page is turned only if the printer takes it that way and not as it is.
pub fn turn_to_fit(page: Size, fits: impl Fn(Size) -> bool) -> Turn {
    if !fits(page) && fits(page.swapped()) { Turn::Left } else { Turn::None }
}

/// The left, top, right and bottom margins of the paper as it is fed, as those of the page before it is turned.
pub fn unturned(mut margins: [Length; 4], turn: Turn) -> Margins {
    margins.rotate_left(usize::from(turn.degrees() / 90));
    let [left, top, right, bottom] = margins.map(|margin| margin.max(Length::ZERO));
    Margins { left, top, right, bottom }
}
