//! Where counters stand.

use crate::data::Counter;
use crate::failure::Failure;
use crate::store::{Home, Store};

/// The number that each counter would give the next label. Nothing is used up.
pub fn next_values(home: &Home, counters: &[Counter]) -> Result<Vec<Result<u64, Failure>>, Failure> {
    let store = Store::open_existing(home)?;
    let next = |counter| {
        store.as_ref().map_or_else(|| Counter::first_free(counter, 1, Vec::new()), |store| store.next_value(counter, 1))
    };
    Ok(counters.iter().map(next).collect())
}
