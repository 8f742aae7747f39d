//! The numbers that counters have issued, and the ledger that shows when a history has lost some of them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::documents::Documents;
use super::home::Home;
use crate::failure::Failure;

const NAME: &str = "issued";

/// By the key of the counter's name.
pub(super) type Issued = BTreeMap<String, NumberSet>;

/// Ranges in rising order, none of which touches another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<[u64; 2]>", into = "Vec<[u64; 2]>")]
pub(super) struct NumberSet(Vec<RangeInclusive<u64>>);

impl NumberSet {
    pub fn ranges(&self) -> &[RangeInclusive<u64>] {
        &self.0
    }

    pub fn contains(&self, number: u64) -> bool {
        self.0.iter().any(|range| range.contains(&number))
    }

    pub fn add(&mut self, ranges: &[RangeInclusive<u64>]) {
        self.0.extend(ranges.iter().filter(|range| !range.is_empty()).cloned());
        self.0.sort_by_key(|range| *range.start());
        self.0.dedup_by(|next, kept| {
            let touches = *next.start() <= kept.end().saturating_add(1);
            if touches {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            touches
        });
    }

    pub fn shared_with(&self, other: &Self) -> Self {
        self.without(&self.without(other))
    }

    /// Its numbers that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        let mut left = Vec::new();
        for range in &self.0 {
            let later = &other.0[other.0.partition_point(|hole| hole.end() < range.start())..];
            let mut from = Some(*range.start());
            for hole in later.iter().take_while(|hole| hole.start() <= range.end()) {
                left.extend(from.filter(|from| from < hole.start()).map(|from| from..=hole.start() - 1));
                from = hole.end().checked_add(1);
            }
            left.extend(from.filter(|from| from <= range.end()).map(|from| from..=*range.end()));
        }
        Self(left)
    }
}

impl From<Vec<[u64; 2]>> for NumberSet {
    fn from(ends: Vec<[u64; 2]>) -> Self {
        let mut set = Self::default();
        set.add(&ends.into_iter().map(|[lowest, highest]| lowest..=highest).collect::<Vec<_>>());
        set
    }
}

impl From<NumberSet> for Vec<[u64; 2]> {
    fn from(set: NumberSet) -> Self {
        set.0.into_iter().map(|range| [*range.start(), *range.end()]).collect()
    }
}

/// A second record of the issued numbers, in a file apart from the database.
///
/// It is written after the database and read before it. So whatever it has and the database lacks was lost.
pub(super) struct Ledger(Documents<Entries>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Entries {
    /// The database was found emptied before there was a ledger, so nobody knows what it had issued.
    pub began_after_loss: bool,
    /// The server that issued the latest numbers, unless this computer's own history did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub server: Option<String>,
    pub issued: Issued,
}

impl Entries {
    pub fn add(&mut self, issued: &Issued) {
        for (counter, numbers) in issued {
            self.issued.entry(counter.clone()).or_default().add(numbers.ranges());
        }
    }
}

impl Ledger {
    pub fn of(home: &Home) -> Self {
        Self(home.documents("counters"))
    }

    pub fn exists(&self) -> bool {
        !matches!(self.0.load(NAME), Ok(None))
    }

    /// Leaves a ledger that exists as it is.
    pub fn begin(&self, after_loss: bool) -> Result<(), Failure> {
        let _lock = self.0.lock()?;
        if self.exists() {
            Ok(())
        } else {
            self.0.save(NAME, &Entries { began_after_loss: after_loss, ..Entries::default() })
        }
    }

    pub fn entries(&self) -> Result<Entries, Failure> {
        self.0.load(NAME).map(Option::unwrap_or_default)
    }

    /// Writes only if `change` changes something.
    pub fn change(&self, change: impl Fn(&mut Entries)) -> Result<(), Failure> {
        let changed = |mut entries: Entries| {
            change(&mut entries);
            entries
        };
        let entries = self.entries()?;
        if changed(entries.clone()) == entries {
            return Ok(());
        }
        self.0.change(NAME, |stored| Ok(changed(stored?.unwrap_or_default()))).map(drop)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::store::tests::seeded())]
        #[test]
        fn sets_of_ranges_agree_with_their_numbers_taken_one_by_one(
            one in prop::collection::vec([0..60_u64, 0..60], 0..6),
            other in prop::collection::vec([0..60_u64, 0..60], 0..6),
        ) {
            let has = |ends: &[[u64; 2]], number| ends.iter().any(|&[low, high]| (low..=high).contains(&number));
            let left = NumberSet::from(one.clone()).without(&other.clone().into());
            for number in 0..61 {
                prop_assert_eq!(left.contains(number), has(&one, number) && !has(&other, number));
            }
            prop_assert_eq!(NumberSet::from(Vec::from(left.clone())), left);
        }
    }
}
