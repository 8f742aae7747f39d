//! Reads linear symbols of any code.
//!
//! [`search`] seeds the locator's regions. From a seed, a [`ribbon`] of [`station`]s follows the bars to their ends.
//! [`scans`] samples it at several heights, and reads each [`waveform`] by its [`widths`] or, under blur, by
//! [`matching`] its grey levels. The [`ballot`] believes what scans agree on, [`quiet`] and [`parts`] make sure that it
//! is a whole symbol, [`add_on`] reads what may follow it, and [`unread`] says what the other bars are. All that is
//! particular to a symbology stands in its own folder, behind `symbology::linear::LinearReading`.

mod add_on;
mod ballot;
mod edges;
mod matching;
mod parts;
mod quiet;
mod ribbon;
mod scan_path;
mod scans;
mod search;
mod station;
#[cfg(test)]
mod tests;
mod unread;
mod waveform;
mod widths;

use std::sync::OnceLock;

use matching::TemplateBank;

use super::locate::{Candidates, Wanted};
use super::pyramid::Pyramid;
use super::reader::{Findings, SymbolReader};
use crate::symbology::{Family, ReadOptions, Symbology};

/// Bars are traced and sampled once, for all of its codes.
struct LinearReader(Vec<&'static TemplateBank>);

/// A reader of those codes that are wanted, if any is.
pub fn reader(wants: &dyn Fn(Symbology) -> bool) -> Option<Box<dyn SymbolReader>> {
    // All threads share the templates.
    static BANKS: [OnceLock<TemplateBank>; Family::ALL.len()] = [const { OnceLock::new() }; Family::ALL.len()];
    let bank = |(family, bank): (Family, &'static OnceLock<_>)| {
        let code = family.first().spec().linear.filter(|code| wants(code.reading.family()))?;
        Some(bank.get_or_init(|| TemplateBank::new(code.reading)))
    };
    let banks: Vec<_> = Family::ALL.into_iter().zip(&BANKS).filter_map(bank).collect();
    (!banks.is_empty()).then(|| Box::new(LinearReader(banks)) as _)
}

impl SymbolReader for LinearReader {
    fn ask_for(&self, wanted: &mut Wanted) {
        wanted.regions = true;
    }

    fn read(&mut self, pyramid: Pyramid, candidates: &Candidates, options: &ReadOptions, findings: &mut Findings) {
        search::read(pyramid, &self.0, &candidates.regions, options, findings);
    }
}
