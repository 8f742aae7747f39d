//! The different texts among labels that bear the same symbols.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::expected::{Expected, KindId};
use crate::run::Plan;

/// Each text is tried in turn.
pub(super) const MOST_VARIANTS: usize = 8;

/// Of one run. A long run of copies is gone through only once.
#[derive(Default)]
pub struct Variants(Mutex<HashMap<KindId, Vec<usize>>>);

impl Variants {
    /// One label for each set of values among those that look like this one. The list ends once it is too long.
    pub(super) fn of(&self, label: usize, plan: &Plan, expected: &Expected) -> Option<Vec<usize>> {
        let kind = expected.kind_of(label)?;
        let alike = &expected.kind(kind).labels;
        if alike.len() == 1 {
            return Some(vec![label]);
        }
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Some(known.entry(kind).or_insert_with(|| different(alike, plan)).clone())
    }
}

fn different(labels: &[u32], plan: &Plan) -> Vec<usize> {
    let mut seen = Vec::new();
    let is_new = |&label: &usize| {
        let values = plan.values(label);
        let is_new = !seen.contains(&values);
        seen.extend(is_new.then_some(values));
        is_new
    };
    labels.iter().map(|&label| label as usize).filter(is_new).take(MOST_VARIANTS + 1).collect()
}
