//! Reads Data Matrix.
//!
//! It has no finder pattern that a scan line could know, and its solid sides are the first thing that dots, glare or
//! a scratch break up. So the reader finds the lattice of modules from its regularity, and then the border on that
//! lattice. Where blur has wiped the lattice out, it starts from the symbol's outline and counts the modules within.

mod artwork;
mod blob;
mod budget;
mod cell;
mod chart;
mod drift;
mod finder;
mod fourier;
mod lattice;
mod outline;
mod probe;
mod reading;
mod scatter;
mod search;
mod sides;
mod spectrum;
#[cfg(test)]
mod tests;
mod timing;

use search::Search;

use super::locate::{Candidates, Wanted};
use super::pyramid::Pyramid;
use super::reader::{Findings, SymbolReader};
use crate::symbology::{ReadOptions, Symbology};

/// The two parts of the search, between which other readers may see the picture.
enum Reader {
    Glance,
    Rest,
}

/// The first part of the reader, if Data Matrix is wanted.
pub fn glancing_reader(wants: &dyn Fn(Symbology) -> bool) -> Option<Box<dyn SymbolReader>> {
    wants(Symbology::DataMatrix).then(|| Box::new(Reader::Glance) as _)
}

/// The second part.
pub fn reader(wants: &dyn Fn(Symbology) -> bool) -> Option<Box<dyn SymbolReader>> {
    wants(Symbology::DataMatrix).then(|| Box::new(Reader::Rest) as _)
}

impl SymbolReader for Reader {
    fn ask_for(&self, wanted: &mut Wanted) {
        wanted.patches = true;
    }

    fn read(&mut self, pyramid: Pyramid, candidates: &Candidates, options: &ReadOptions, findings: &mut Findings) {
        let mut search = Search::new(pyramid, options, findings);
        match self {
            Self::Glance => search.glance(&candidates.patches),
            Self::Rest => search.run(&candidates.patches),
        }
    }
}
