//! Serial numbers.

use std::num::NonZeroI32;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Counter {
    /// Counters of one name draw on one stock of numbers, whichever design they are in.
    pub name: String,
    #[serde(default = "first_number")]
    pub start: u64,
    #[serde(default = "unit_step")]
    pub step: NonZeroI32,
    /// Shorter numbers are filled with leading zeros.
    #[serde(default)]
    pub width: u8,
    /// Whether a run goes on where earlier runs stopped. If not, every run begins at `start`.
    #[serde(default = "carried_on")]
    pub carry_on: bool,
    #[serde(default)]
    pub per: CountPer,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CountPer {
    /// Every label has its own number, copies too.
    #[default]
    Label,
    /// The copies of a row share a number.
    Row,
}

fn first_number() -> u64 {
    1
}

fn unit_step() -> NonZeroI32 {
    const { NonZeroI32::new(1).unwrap() }
}

fn carried_on() -> bool {
    true
}

impl Counter {
    /// Eighteen digits, which TOML and SQLite both hold.
    pub const MAX_VALUE: u64 = 999_999_999_999_999_999;

    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), start: 1, step: unit_step(), width: 0, carry_on: true, per: CountPer::Label }
    }

    /// The number `steps` after `first`, unless that is below zero or past [`Self::MAX_VALUE`].
    pub fn value(&self, first: u64, steps: usize) -> Result<u64, Failure> {
        let value = i128::from(first) + i128::from(self.step.get()) * steps as i128;
        u64::try_from(value).ok().filter(|value| *value <= Self::MAX_VALUE).ok_or_else(|| self.exhausted())
    }

    /// A number as the label shows it.
    pub fn text(&self, value: u64) -> String {
        format!("{value:0width$}", width = usize::from(self.width))
    }

    /// From the lowest to the highest of `count` numbers that begin at `first`.
    pub fn span(&self, first: u64, count: usize) -> Result<RangeInclusive<u64>, Failure> {
        let (first, last) = (self.value(first, 0)?, self.value(first, count.saturating_sub(1))?);
        Ok(first.min(last)..=first.max(last))
    }

    /// Where `count` numbers can begin, as near to `start` as may be, without touching any that were `issued`.
    pub fn first_free(&self, count: usize, mut issued: Vec<RangeInclusive<u64>>) -> Result<u64, Failure> {
        let rising = self.step.get() > 0;
        issued.sort_by_key(|taken| if rising { *taken.start() } else { u64::MAX - taken.end() });
        let mut first = self.value(self.start, 0)?;
        for taken in issued {
            let wanted = self.span(first, count)?;
            if wanted.start() <= taken.end() && taken.start() <= wanted.end() {
                let distance = if rising { taken.end() - first } else { first - taken.start() };
                let steps = distance / u64::from(self.step.unsigned_abs().get()) + 1;
                first = self.value(first, usize::try_from(steps).map_err(|_| self.exhausted())?)?;
            }
        }
        self.span(first, count).map(|_| first)
    }

    fn exhausted(&self) -> Failure {
        Failure::input(msg!("data-counter-exhausted", name = &self.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counter(start: u64, step: i32) -> Counter {
        Counter { start, step: NonZeroI32::new(step).unwrap(), ..Counter::new("serial") }
    }

    #[test]
    fn a_run_begins_at_the_first_numbers_never_issued() {
        for (why, counter, issued, expected) in [
            ("nothing issued", counter(100, 1), vec![], 100),
            ("carried on", counter(1, 1), vec![11..=20, 1..=10], 21),
            ("stays on its own steps", counter(5, 10), vec![5..=27], 35),
            ("another design's numbers lie far above", counter(1, 1), vec![1..=10, 5000..=5010], 11),
            ("a gap too small for the run", counter(1, 1), vec![1..=10, 15..=20], 21),
            ("a gap that just fits", counter(1, 1), vec![1..=10, 16..=20], 11),
            ("counting down", counter(100, -2), vec![81..=90, 92..=100], 80),
        ] {
            assert_eq!(counter.first_free(5, issued), Ok(expected), "{why}");
        }
    }

    #[test]
    fn a_counter_never_wraps() {
        assert_eq!(counter(3, -1).value(3, 3), Ok(0));
        for (counter, count) in [(counter(3, -1), 5), (counter(Counter::MAX_VALUE, 1), 2), (counter(u64::MAX, -1), 1)] {
            assert_eq!(counter.first_free(count, vec![]).unwrap_err().message.key(), "data-counter-exhausted");
        }
        assert!(counter(1, i32::MAX).value(1, usize::MAX).is_err());
    }

    #[test]
    fn width_adds_zeros_and_never_cuts() {
        let counter = Counter { width: 4, ..Counter::new("serial") };
        assert_eq!([counter.text(42), counter.text(12345)], ["0042", "12345"]);
    }

    #[test]
    fn a_step_of_zero_is_refused() {
        assert_eq!(toml::from_str("name = 'serial'").ok(), Some(Counter::new("serial")));
        assert!(toml::from_str::<Counter>("name = 'serial'\nstep = 0").is_err());
    }
}
