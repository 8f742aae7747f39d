//! Where counters stand, and what becomes of them when the history has lost their numbers.

use crate::data::Counter;
use crate::failure::Failure;
use crate::label::Design;
use crate::run::counters_in_use;
use crate::store::{Home, Loss, Recovery, Store};

/// The number that each counter would give the next label. Nothing is used up.
pub fn next_values(home: &Home, counters: &[Counter]) -> Result<Vec<Result<u64, Failure>>, Failure> {
    let store = Store::open_existing(home)?;
    let next = |counter| {
        store.as_ref().map_or_else(|| Counter::first_free(counter, 1, Vec::new()), |store| store.next_value(counter, 1))
    };
    Ok(counters.iter().map(next).collect())
}

/// The counters that a run of the design takes numbers from.
pub fn printed_counters(design: &Design) -> Vec<Counter> {
    counters_in_use(design).cloned().collect()
}

/// What must be answered before these counters can go on.
pub fn losses(home: &Home, counters: &[Counter]) -> Result<Vec<Loss>, Failure> {
    Store::open_existing(home)?.map_or(Ok(Vec::new()), |store| store.losses(counters))
}

/// Does nothing to a counter that has lost no numbers.
pub fn recover(home: &Home, counters: &[Counter], answer: Recovery) -> Result<(), Failure> {
    Store::open(home)?.recover(counters, answer)
}
