//! Some of a table's rows, or of a run's labels.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;

/// Stands for "to the last", as in `20-`.
const OPEN_END: usize = usize::MAX;

/// A set of indices from 0. As text it counts from 1: `1-10,15,20-`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Selection(Vec<Range<usize>>);

impl Selection {
    fn of_ranges(mut ranges: Vec<Range<usize>>) -> Self {
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            kept.end = if touches { kept.end.max(next.end) } else { kept.end };
            touches
        });
        Self(ranges)
    }

    /// In order. Close an open end with [`Self::within`] first.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().cloned().flatten()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0.get(self.0.partition_point(|range| range.end <= index)).is_some_and(|range| range.contains(&index))
    }

    /// With an open end closed at `count`. The error is a number, from 1, that lies past `count`.
    pub fn within(&self, count: usize) -> Result<Self, usize> {
        let close = |range: &Range<usize>| match range.end {
            _ if range.start >= count => Err(range.start + 1),
            OPEN_END => Ok(range.start..count),
            end if end > count => Err(end),
            _ => Ok(range.clone()),
        };
        self.0.iter().map(close).collect::<Result<_, _>>().map(Self)
    }

    /// Like the whole text, but with `…` for all after the first few ranges.
    pub fn abridged(&self, ranges: usize) -> String {
        let head = Self(self.0.iter().take(ranges).cloned().collect()).to_string().replace(',', ", ");
        if self.0.len() > ranges { head + ", …" } else { head }
    }
}

impl FromIterator<usize> for Selection {
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for index in indices {
            match ranges.last_mut() {
                Some(last) if last.end == index => last.end += 1,
                _ => ranges.push(index..index + 1),
            }
        }
        Self::of_ranges(ranges)
    }
}

impl FromStr for Selection {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        let number = |text: &str| text.trim().parse::<u32>().ok().filter(|number| *number > 0).map(|n| n as usize);
        let range = |part: &str| {
            let (first, last) = part.split_once(['-', '–', '—']).unwrap_or((part, part));
            let (first, last) = (number(first)?, if last.trim().is_empty() { OPEN_END } else { number(last)? });
            (first <= last).then_some(first - 1..last)
        };
        let parts = text.split([',', ';']).filter(|part| !part.trim().is_empty());
        let ranges = parts.map(range).collect::<Option<Vec<_>>>().filter(|ranges| !ranges.is_empty());
        ranges.map(Self::of_ranges).ok_or_else(|| Failure::input(msg!("plan-selection-invalid", given = text)))
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, range) in self.0.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { "," }, range.start + 1)?;
            match range.end {
                OPEN_END => write!(out, "-")?,
                end if range.len() > 1 => write!(out, "-{end}")?,
                _ => {}
            }
        }
        Ok(())
    }
}

impl TryFrom<String> for Selection {
    type Error = Failure;

    fn try_from(text: String) -> Result<Self, Failure> {
        if text.is_empty() { Ok(Self::default()) } else { text.parse() }
    }
}

impl From<Selection> for String {
    fn from(selection: Selection) -> Self {
        selection.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_read_as_people_type_them() {
        for (typed, expected) in
            [("3", "3"), (" 7 – 9; 1,", "1,7-9"), ("1-5,4-8,9", "1-9"), ("20-,25,3", "3,20-"), ("2,2,2", "2")]
        {
            assert_eq!(typed.parse::<Selection>().unwrap().to_string(), expected, "{typed}");
        }
        for typed in ["", ",", "0", "5-3", "-3", "a", "1-2-3", "1 2", "99999999999999999999"] {
            assert_eq!(typed.parse::<Selection>().unwrap_err().message.key(), "plan-selection-invalid", "{typed}");
        }
    }

    #[test]
    fn a_number_past_the_end_is_named() {
        let within = |text: &str| text.parse::<Selection>().unwrap().within(10).map(String::from);
        assert_eq!([within("2,8-"), within("8-11"), within("12-")], [Ok("2,8-10".to_owned()), Err(11), Err(12)]);
    }

    #[test]
    fn indices_in_any_order_make_one_set() {
        let set: Selection = [9, 0, 1, 2, 5, 1].into_iter().collect();
        assert_eq!((set.to_string(), set.len(), set.abridged(2)), ("1-3,6,10".to_owned(), 5, "1-3, 6, …".to_owned()));
        assert_eq!((0..12).filter(|index| set.contains(*index)).collect::<Vec<_>>(), [0, 1, 2, 5, 9]);
    }
}
