//! Each printer's grade over time, across runs, and whether its head seems to be wearing out.

mod printer;
mod series;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use jiff::Timestamp;
use jiff::tz::TimeZone;

pub use self::printer::PrinterTrend;
use self::series::Check;
pub use self::series::{Course, Series};
use super::Progress;
use super::inspect::Inspection;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::print::VIEWER;
use crate::store::{Home, RunRecord, Store};

const SECONDS_LOOKED_BACK: i64 = 365 * 86_400;
/// Runs whose quality is not stored, as those that version 0.1.0 checked, must be opened. Once is enough.
const MOST_OPENED: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trends {
    /// Those with a warning first.
    pub printers: Vec<PrinterTrend>,
    /// Checked runs that are left for the next look.
    pub pending: usize,
}

impl Trends {
    /// Of the past year. Creates nothing.
    pub fn read(home: &Home, progress: &Progress) -> Result<Self, Failure> {
        let Some(store) = Store::open_existing(home)? else { return Ok(Self::default()) };
        let (mut runs, since) = (store.runs()?, Timestamp::now().as_second() - SECONDS_LOOKED_BACK);
        runs.retain(|run| {
            run.is_inspected && run.created.as_second() >= since && !run.went_to_file() && run.destination != VIEWER
        });
        let mut unknown = runs.iter_mut().filter(|run| run.summary.is_none_or(|summary| summary.quality.is_none()));
        for run in unknown.by_ref().take(MOST_OPENED) {
            progress.advance(0)?;
            // A run that cannot be opened must not hide the others.
            run.summary = Inspection::of_run(home, run.id, progress).ok().map(|inspection| inspection.summarise());
        }
        let pending = unknown.count();
        Ok(Self { pending, ..Self::of(&runs, &TimeZone::system()) })
    }

    /// `runs` are newest first.
    fn of(runs: &[RunRecord], zone: &TimeZone) -> Self {
        let mut checks = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for run in runs.iter().rev() {
            let quality = run.summary.and_then(|summary| summary.quality);
            if let Some(quality) = quality.filter(|quality| quality.level.is_some() || quality.compared) {
                let alike = (run.design.as_str(), quality.setting, quality.by_camera);
                let check = Check { date: zone.to_datetime(run.created).date(), quality };
                checks.entry(run.destination.as_str()).or_default().entry(alike).or_default().push(check);
            }
        }
        let trend = |(printer, series): (&str, BTreeMap<(&str, _, _), Vec<Check>>)| {
            PrinterTrend::of(
                printer,
                series.into_iter().filter_map(|((design, ..), checks)| Series::of(design, checks)),
            )
        };
        let mut printers: Vec<_> = checks.into_iter().map(trend).collect();
        printers.sort_by_key(|printer| !printer.warns());
        Self { printers, pending: 0 }
    }

    /// What to say beside the printers.
    pub fn remark(&self) -> Option<Message> {
        match self.pending {
            0 => self.printers.is_empty().then(|| msg!("trend-none")),
            count => Some(msg!("trend-pending", count = count)),
        }
    }
}
