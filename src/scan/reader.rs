//! What the scanner asks of each reader, and what readers give back.

use super::found::Found;
use super::hint::{Hint, Trouble};
use super::locate::{Candidates, Wanted};
use super::pyramid::Pyramid;
use super::trace::Trace;
use crate::geometry::{Point, Quad};
use crate::symbology::ReadOptions;

/// Reads the symbols of one structure.
pub trait SymbolReader: Send {
    /// Marks the kinds of candidate that it starts from.
    fn ask_for(&self, wanted: &mut Wanted);

    /// Adds to `findings`, and leaves alone the places where earlier readers have found symbols.
    fn read(&mut self, pyramid: Pyramid, candidates: &Candidates, options: &ReadOptions, findings: &mut Findings);

    /// Drops all that is known of earlier frames.
    fn forget(&mut self) {}
}

/// What the readers have made of a picture so far.
#[derive(Default)]
pub struct Findings {
    pub found: Vec<Found>,
    pub hints: Vec<Hint>,
    /// Likely places that a reader had no work left for.
    pub unsearched: Vec<Point>,
    pub trace: Trace,
}

impl Findings {
    /// Whether what lies in the outline was read in the end, as one symbol or as several.
    fn covers(&self, outline: Quad) -> bool {
        /// The rest may be the gaps between them.
        const ENOUGH: f32 = 0.65;
        const SHARES: [f32; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
        let is_read = |place: &Point| self.found.iter().any(|symbol| symbol.outline.contains(*place));
        let places = SHARES.map(|down| SHARES.map(|right| outline.at(right, down)));
        let places = places.as_flattened();
        is_read(&outline.centre())
            || places.iter().filter(|place| is_read(place)).count() as f32 > ENOUGH * places.len() as f32
    }

    /// One hint for each place where nothing was read, faults first.
    pub fn take_hints(&mut self) -> Vec<Hint> {
        let mut all = std::mem::take(&mut self.hints);
        all.sort_by_key(|hint| !hint.is_fault());
        let mut hints: Vec<Hint> = Vec::new();
        for hint in all {
            // Seen from afar, a sheet of labels is a barcode of no known kind.
            let is_a_sheet = || {
                hint.family.is_none() && self.found.iter().any(|symbol| hint.outline.contains(symbol.outline.centre()))
            };
            if !self.covers(hint.outline)
                && !is_a_sheet()
                && !hints.iter().any(|earlier| earlier.outline.shares_place_with(&hint.outline))
            {
                hints.push(hint);
            }
        }
        let known = self.found.iter().map(|symbol| &symbol.outline).chain(hints.iter().map(|hint| &hint.outline));
        self.unsearched.retain(|&place| !known.clone().any(|outline| outline.contains(place)));
        if let Some(outline) = bounds(&self.unsearched) {
            hints.insert(0, Hint { outline, family: None, trouble: Trouble::SearchStopped });
        }
        hints
    }
}

/// An upright rectangle round some places.
fn bounds(places: &[Point]) -> Option<Quad> {
    /// In pixels, so that the outline of one place can be seen.
    const MARGIN: f32 = 16.0;
    let corner =
        |pick: fn(f32, f32) -> f32| places.iter().copied().reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)));
    let (low, high) = (corner(f32::min)?, corner(f32::max)?);
    let half = (high - low) * 0.5;
    Some(Quad::about(low + half, Point::new(half.x + MARGIN, 0.0), Point::new(0.0, half.y + MARGIN)))
}
