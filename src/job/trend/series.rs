//! The checks of one design on one printer, made in one way, and whether their grades have fallen.
//!
//! A day counts once however many runs it had, as its runs share a roll, the light and the weather.

use std::f64::consts::{FRAC_PI_2, PI};

use jiff::civil::Date;

use crate::grade::Grade;
use crate::inspect::{DeadLine, Level, Quality};

pub const FEWEST_DAYS: usize = 8;
/// The days on end that make a change a lasting one.
const LASTING_DAYS: usize = 3;
/// Less is within what a camera's grade is good for.
const LEAST_CHANGE: f64 = 0.5;
/// Large, as the same history is looked at again every day.
const STANDARD_ERRORS: f64 = 4.0;
/// Grades are tenths, and their differences are not exact.
const SLACK: f64 = 1e-6;
/// A dead line recurs if it is in so many of the last runs that were compared.
const DEAD_LINE_RUNS: usize = 3;
const RUNS_SEARCHED: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Check {
    pub date: Date,
    pub quality: Quality,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Day {
    pub date: Date,
    /// The median of its runs.
    pub level: Level,
    pub runs: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    TooFewDays,
    Steady,
    Falling { from: Grade, to: Grade },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub design: String,
    /// Oldest first.
    pub days: Vec<Day>,
    pub last_checked: Date,
    pub course: Course,
    /// With the number of recent runs that have it.
    pub dead_line: Option<(DeadLine, usize)>,
}

impl Series {
    pub(super) fn of(design: &str, mut checks: Vec<Check>) -> Option<Self> {
        // The clocks of a site's computers may differ.
        checks.sort_by_key(|check| check.date);
        let day = |checks: &[Check]| {
            let levels = checks.iter().filter_map(|check| check.quality.level);
            Some(Day { date: checks[0].date, runs: levels.clone().count(), level: Level::middle_of(levels)? })
        };
        let days: Vec<_> = checks.chunk_by(|one, next| one.date == next.date).filter_map(day).collect();
        Some(Self { dead_line: recurring_dead_line(&checks), ..Self::of_days(design, days, checks.last()?.date) })
    }

    pub(super) fn of_days(design: &str, days: Vec<Day>, last_checked: Date) -> Self {
        Self { design: design.to_owned(), course: course(&days), days, last_checked, dead_line: None }
    }

    /// The first day after the latest sudden and lasting rise, such as a cleaned or a new head gives.
    pub(super) fn renewal(&self) -> Option<Date> {
        let least = least_change(&self.days, LASTING_DAYS, LASTING_DAYS);
        let rises = |days: &&[Day]| {
            let (before, after) = days.split_at(LASTING_DAYS);
            after.iter().all(|after| {
                before.iter().all(|before| after.level.grade.value() - before.level.grade.value() >= least)
            })
        };
        self.days.windows(2 * LASTING_DAYS).rfind(rises).map(|days| days[LASTING_DAYS].date)
    }

    /// What was printed before says nothing of the head as it is now.
    pub(super) fn judge_since(&mut self, renewal: Date) {
        self.course = course(&self.days[self.days.partition_point(|day| day.date < renewal)..]);
        self.dead_line.take_if(|_| self.last_checked < renewal);
    }
}

/// The median of the last days against that of the first.
fn course(days: &[Day]) -> Course {
    if days.len() < FEWEST_DAYS {
        return Course::TooFewDays;
    }
    let third = days.len() / 3;
    let (first, last) = (&days[..third.clamp(5, 15)], &days[days.len() - third.clamp(LASTING_DAYS, 5)..]);
    let middle = |days: &[Day]| Level::middle_of(days.iter().map(|day| day.level));
    let Some((from, to)) = middle(first).zip(middle(last)) else { return Course::TooFewDays };
    let fall = from.grade.value() - to.grade.value();
    let is_low = |day: &Day| from.grade.value() - day.level.grade.value() >= fall / 2.0;
    let is_of_the_print = from.at_best.value() - to.at_best.value() >= LEAST_CHANGE / 2.0;
    let has_lasted = days[days.len() - LASTING_DAYS..].iter().all(is_low);
    if fall >= least_change(days, first.len(), last.len()) && has_lasted && is_of_the_print {
        Course::Falling { from: from.grade, to: to.grade }
    } else {
        Course::Steady
    }
}

/// By which the medians of two stretches of so many days must differ.
fn least_change(days: &[Day], one: usize, other: usize) -> f64 {
    // The scatter is taken from the steps between days, which a slow fall hardly widens.
    let steps = days.windows(2).map(|pair| (pair[1].level.grade.value() - pair[0].level.grade.value()).abs());
    let deviation = steps.sum::<f64>() / days.len().saturating_sub(1).max(1) as f64 * PI.sqrt() / 2.0;
    let error = deviation * (FRAC_PI_2 * (1.0 / one as f64 + 1.0 / other as f64)).sqrt();
    (STANDARD_ERRORS * error).max(LEAST_CHANGE) - SLACK
}

/// One that neither of the last two runs has was dirt, and is gone.
fn recurring_dead_line(checks: &[Check]) -> Option<(DeadLine, usize)> {
    let compared = checks.iter().rev().filter(|check| check.quality.compared);
    let lines: Vec<_> = compared.take(RUNS_SEARCHED).map(|check| check.quality.dead_line).collect();
    let counted = |&line: &DeadLine| (line, lines.iter().flatten().filter(|other| other.is_where(line)).count());
    lines.iter().take(2).flatten().map(counted).find(|(_, runs)| *runs >= DEAD_LINE_RUNS)
}
