//! Issuing counter values, so that none is issued again.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::database::Store;
use super::issued::{Entries, Issued, Ledger, NumberSet};
use crate::data::{Counter, name_key};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

/// Of the numbers in a message.
const RANGES_SHOWN: usize = 5;

/// The history lacks numbers that a counter has issued: it was deleted, emptied or put back from an older copy.
#[derive(Clone, Debug, PartialEq)]
pub struct Loss {
    history: String,
    counter: Counter,
    /// `None` if nothing says which they were.
    numbers: Option<NumberSet>,
    /// The cause and the remedy, if a server has a part in it.
    at_site: Option<Message>,
}

/// The user's answer to a [`Loss`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// The lost numbers stay used up.
    CarryOn,
    /// They may be issued again.
    StartAgain,
}

/// The next numbers that the user has set for a run.
#[derive(Default)]
pub struct Chosen {
    /// By the counter's name.
    pub next_numbers: BTreeMap<String, u64>,
    /// The user has been warned that some were issued before.
    pub may_repeat: bool,
}

impl Chosen {
    fn first(&self, counter: &Counter, count: usize, issued: &Issued) -> Result<Option<u64>, Failure> {
        let Some(&first) = self.next_numbers.get(&counter.name) else { return Ok(None) };
        match used_among(issued, counter, first, count)?.filter(|_| counter.carry_on && !self.may_repeat) {
            Some(used) => {
                Err(Failure::input(msg!("store-numbers-taken", name = &counter.name, numbers = listed(counter, &used))))
            }
            None => Ok(Some(first)),
        }
    }
}

impl Loss {
    /// Whether the lost numbers are known, so that the counter can carry on after them.
    pub fn can_carry_on(&self) -> bool {
        self.numbers.is_some()
    }

    pub fn message(&self) -> Message {
        let (path, name) = (&self.history, &self.counter.name);
        let Some(numbers) = &self.numbers else { return msg!("store-emptied", path = path, name = name) };
        let numbers = listed(&self.counter, numbers);
        match self.at_site.clone() {
            Some(why) => msg!("site-numbers-lost", path = path, name = name, numbers = numbers, why = why),
            None => msg!("store-numbers-lost", path = path, name = name, numbers = numbers),
        }
    }

    fn failure(&self) -> Failure {
        Failure::system(match self.can_carry_on() {
            true if self.at_site.is_some() => msg!("site-lost-answer", loss = self.message()),
            true => msg!("store-lost-answer", loss = self.message()),
            false => msg!("store-emptied-answer", loss = self.message()),
        })
    }
}

impl Store {
    /// Where a run of `count` values would begin now. Uses nothing up: for preview and preflight.
    pub fn next_value(&self, counter: &Counter, count: usize) -> Result<u64, Failure> {
        let entries = self.ledger_entries()?;
        self.first_free(counter, count, &entries, &self.read(|tables| tables.issued())?)
    }

    /// Which of `count` values from `first` have been issued or skipped, as a message lists them.
    pub fn used_among(&self, counter: &Counter, first: u64, count: usize) -> Result<Option<String>, Failure> {
        let used = used_among(&self.read(|tables| tables.issued())?, counter, first, count)?;
        Ok(used.map(|used| listed(counter, &used)))
    }

    /// Uses up `count` values of each counter, all or none, and returns where each begins.
    ///
    /// If another running copy came between, that differs from what [`Self::next_value`] said. The values of a counter
    /// that begins afresh are used up too, for the day when it is told to carry on.
    pub fn reserve<'a>(
        &self,
        needs: impl IntoIterator<Item = (&'a Counter, usize)>,
        chosen: &Chosen,
    ) -> Result<Vec<u64>, Failure> {
        let needs: Vec<_> = needs.into_iter().collect();
        if needs.is_empty() {
            return Ok(Vec::new());
        }
        let entries = self.ledger_entries()?;
        let starts = self.write(|tables| {
            let (mut issued, mut starts) = (tables.issued()?, Vec::new());
            for (counter, count) in needs {
                let (free, key) = (self.first_free(counter, count, &entries, &issued)?, name_key(&counter.name));
                let first = chosen.first(counter, count, &issued)?.unwrap_or(free);
                if count > 0 {
                    let numbers = issued.entry(key.clone()).or_default();
                    if first != free && counter.carry_on {
                        skip_to(numbers, counter, first);
                    }
                    take(numbers, counter, first, count)?;
                    tables.set_issued(&key, numbers)?;
                }
                starts.push(first);
            }
            Ok(starts)
        })?;
        self.copy_to_ledger().map(|()| starts)
    }

    pub(super) fn copy_to_ledger(&self) -> Result<(), Failure> {
        let issued = self.read(|tables| tables.issued())?;
        let Some(ledger) = &self.ledger else { return Ok(()) };
        ledger.change(|entries| {
            entries.add(&issued);
            entries.server = self.database.is_on_server().then(|| self.database.name());
        })
    }

    /// Why the ledger may have more than the database, where that is not simply a lost file.
    pub(super) fn loss_at_site(&self, entries: &Entries) -> Option<Message> {
        match (self.database.is_on_server(), &entries.server) {
            (true, None) => Some(msg!("site-why-not-moved")),
            (true, Some(server)) if *server == self.database.name() => Some(msg!("site-why-older")),
            (_, Some(server)) => Some(msg!("site-why-left", server = server)),
            (false, None) => None,
        }
    }

    /// For each of these counters that cannot go on until the user has answered.
    pub fn losses(&self, counters: &[Counter]) -> Result<Vec<Loss>, Failure> {
        let entries = self.ledger_entries()?;
        let issued = self.read(|tables| tables.issued())?;
        Ok(counters.iter().filter_map(|counter| self.loss(counter, &entries, &issued)).collect())
    }

    /// Settles the [`Self::losses`] of these counters. Others still stop when their turn comes.
    pub fn recover(&self, counters: &[Counter], answer: Recovery) -> Result<(), Failure> {
        for loss in self.losses(counters)? {
            let key = name_key(&loss.counter.name);
            match (answer, &loss.numbers) {
                (Recovery::CarryOn, None) => return Err(loss.failure()),
                (Recovery::CarryOn, Some(lost)) => self.write(|tables| {
                    let mut numbers = tables.issued()?.remove(&key).unwrap_or_default();
                    numbers.add(lost.ranges());
                    tables.set_issued(&key, &numbers)
                })?,
                (Recovery::StartAgain, lost) => self.ledger.iter().try_for_each(|ledger| {
                    ledger.change(|entries| {
                        let numbers = entries.issued.entry(key.clone()).or_default();
                        *numbers = numbers.without(&lost.clone().unwrap_or_default());
                        entries.began_after_loss &= lost.is_some();
                    })
                })?,
            }
        }
        Ok(())
    }

    pub(super) fn ledger_entries(&self) -> Result<Entries, Failure> {
        self.ledger.as_ref().map_or(Ok(Entries::default()), Ledger::entries)
    }

    fn loss(&self, counter: &Counter, entries: &Entries, issued: &Issued) -> Option<Loss> {
        let (key, none) = (name_key(&counter.name), NumberSet::default());
        let lost = entries.issued.get(&key).unwrap_or(&none).without(issued.get(&key).unwrap_or(&none));
        let numbers = (lost != none).then_some(lost);
        (counter.carry_on && (numbers.is_some() || entries.began_after_loss)).then(|| Loss {
            history: self.database.name(),
            counter: counter.clone(),
            numbers,
            at_site: self.loss_at_site(entries),
        })
    }

    fn first_free(&self, counter: &Counter, count: usize, entries: &Entries, issued: &Issued) -> Result<u64, Failure> {
        if let Some(loss) = self.loss(counter, entries, issued) {
            return Err(loss.failure());
        }
        let taken = issued.get(&name_key(&counter.name)).filter(|_| counter.carry_on);
        counter.first_free(count, taken.map_or(Vec::new(), |taken| taken.ranges().to_vec()))
    }
}

/// A run that follows straight on from another only lengthens its range, whatever the counter's step.
fn take(numbers: &mut NumberSet, counter: &Counter, first: u64, count: usize) -> Result<(), Failure> {
    let before = first.checked_add_signed(-i64::from(counter.step.get())).filter(|before| numbers.contains(*before));
    numbers.add(&[before.map_or_else(|| counter.span(first, count), |before| counter.span(before, count + 1))?]);
    Ok(())
}

/// Uses up the numbers before `first`, so that later runs go on from it and do not fill the gap.
fn skip_to(numbers: &mut NumberSet, counter: &Counter, first: u64) {
    numbers.add(&[if counter.step.get() > 0 { counter.start..=first } else { first..=counter.start }]);
}

fn used_among(issued: &Issued, counter: &Counter, first: u64, count: usize) -> Result<Option<NumberSet>, Failure> {
    let Some(taken) = issued.get(&name_key(&counter.name)).filter(|_| count > 0) else { return Ok(None) };
    let mut wanted = NumberSet::default();
    wanted.add(&[counter.span(first, count)?]);
    Ok(Some(wanted.shared_with(taken)).filter(|used| !used.ranges().is_empty()))
}

fn listed(counter: &Counter, numbers: &NumberSet) -> String {
    let spell = |range: &RangeInclusive<u64>| match [range.start(), range.end()].map(|end| counter.text(*end)) {
        [lowest, highest] if lowest == highest => lowest,
        [lowest, highest] => format!("{lowest}–{highest}"),
    };
    let more = (numbers.ranges().len() > RANGES_SHOWN).then(|| "…".to_owned());
    numbers.ranges().iter().take(RANGES_SHOWN).map(spell).chain(more).collect::<Vec<_>>().join(", ")
}
