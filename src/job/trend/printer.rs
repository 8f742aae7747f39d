//! What all the designs that one printer has printed say about its head.

use std::cmp::Reverse;

use super::series::{Course, FEWEST_DAYS, Series};
use crate::i18n::{Message, decimal, msg};

/// A design that was last checked so many days before the printer's latest check no longer speaks for it.
const DAYS_CURRENT: i64 = 30;

#[derive(Clone, Debug, PartialEq)]
pub struct PrinterTrend {
    pub printer: String,
    /// Those that warn first, and then the latest.
    pub series: Vec<Series>,
    /// How many of them, from the first, speak for the printer as it is now.
    current: usize,
}

impl PrinterTrend {
    pub(super) fn of(printer: &str, series: impl Iterator<Item = Series>) -> Self {
        let mut series: Vec<_> = series.collect();
        if let Some(renewal) = series.iter().filter_map(Series::renewal).max() {
            series.iter_mut().for_each(|series| series.judge_since(renewal));
        }
        let latest = series.iter().map(|series| series.last_checked).max().unwrap_or_default();
        let is_current = |series: &Series| latest.duration_since(series.last_checked).as_hours() <= 24 * DAYS_CURRENT;
        series.sort_by_key(|series| (!is_current(series), warnings(series).count() == 0, Reverse(series.last_checked)));
        Self { printer: printer.to_owned(), current: series.iter().filter(|series| is_current(series)).count(), series }
    }

    pub fn warns(&self) -> bool {
        self.warnings().next().is_some()
    }

    pub fn warnings(&self) -> impl Iterator<Item = Message> {
        self.series[..self.current].iter().flat_map(warnings)
    }

    /// Whether any design has been checked on enough days to tell.
    pub fn is_judged(&self) -> bool {
        self.series[..self.current].iter().any(|series| series.course != Course::TooFewDays)
    }

    /// With a warning, what to do.
    pub fn verdict(&self) -> Message {
        match (self.warns(), self.is_judged()) {
            (true, _) => msg!("trend-worn"),
            (false, true) => msg!("trend-steady"),
            (false, false) => msg!("trend-too-few", days = FEWEST_DAYS),
        }
    }
}

fn warnings(series: &Series) -> impl Iterator<Item = Message> {
    let design = &series.design;
    let fall = match series.course {
        Course::Falling { from, to } => {
            Some(msg!("trend-falling", design = design, from = from.to_string(), to = to.to_string()))
        }
        Course::TooFewDays | Course::Steady => None,
    };
    let line = series.dead_line.map(|(line, runs)| {
        let at = decimal(line.at.as_mm(), 0);
        let place = if line.upright { msg!("trend-from-left", at = at) } else { msg!("trend-from-top", at = at) };
        msg!("trend-dead-line", design = design, place = place, runs = runs)
    });
    fall.into_iter().chain(line)
}
