//! Reads PDF417 and Compact PDF417.
//!
//! From a spot of the locator: [`columns`] and [`rows`] find the grid in a [`patch`] from its regularity alone, [`seed`]
//! confirms it, [`growth`] follows it over the whole symbol while reading it, [`placement`] finds the symbol's shape,
//! and [`error_correction`] restores what was lost. Nothing depends on the start or stop pattern, a quiet zone or a
//! threshold. Screen captures that are too fine for those stages go to [`one_pixel`].

mod area;
mod attempt;
mod budget;
mod character;
mod columns;
mod error_correction;
mod growth;
mod lattice;
mod one_pixel;
mod optics;
mod outline;
mod patch;
mod placement;
mod pool;
mod rows;
mod search;
mod seed;
mod skew;
mod templates;
#[cfg(test)]
mod tests;

use search::{Reader, Search};

use super::locate::{Candidates, Spot, Wanted};
use super::pyramid::Pyramid;
use super::reader::{Findings, SymbolReader};
use crate::geometry::Point;
use crate::symbology::{ReadOptions, Symbology};

/// The whole picture is searched in a layer where half its length has at least this many pixels, which a small
/// symbol needs.
const HALF_LENGTH_PIXELS: f32 = 150.0;

/// The reader, if PDF417 is wanted.
pub fn reader(wants: &dyn Fn(Symbology) -> bool) -> Option<Box<dyn SymbolReader>> {
    wants(Symbology::Pdf417).then(|| Box::new(Reader::default()) as _)
}

impl SymbolReader for Reader {
    fn ask_for(&self, wanted: &mut Wanted) {
        wanted.spots = true;
    }

    fn forget(&mut self) {
        self.pool.clear();
        self.tracked.clear();
    }

    fn read(&mut self, pyramid: Pyramid, candidates: &Candidates, options: &ReadOptions, findings: &mut Findings) {
        if pyramid.image.width().min(pyramid.image.height()) < 2 {
            return;
        }
        self.pool.next_frame();
        let tracked = std::mem::take(&mut self.tracked);
        let mut search = Search::new(self, pyramid, &candidates.regions, options, findings);
        tracked.iter().chain(&candidates.spots).for_each(|spot| search.visit(spot));
        search.retry(&whole_picture(pyramid));
        one_pixel::read(pyramid.image, options, findings);
    }
}

/// Artwork may be too small for the locator's tiles, or have rows so low that no direction prevails.
fn whole_picture(pyramid: Pyramid) -> [Spot; 2] {
    let centre = Point::new(pyramid.image.width() as f32, pyramid.image.height() as f32) * 0.5;
    [(Point::new(1.0, 0.0), centre.x, centre.y), (Point::new(0.0, 1.0), centre.y, centre.x)].map(
        |(across, half_length, half_height)| Spot {
            centre,
            across,
            half_height,
            scale: pyramid.layer(half_length / HALF_LENGTH_PIXELS).scale,
            promise: 0.0,
        },
    )
}
