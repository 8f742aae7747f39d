//! What an inspection expects, worked out from the run's plan.

use crate::failure::Failure;
use crate::i18n::msg;
use crate::inspect::{Expected, SymbolLayout};
use crate::job::{Progress, batch};
use crate::run::Plan;

/// Labels that a worker lays out at a time.
const LABELS_IN_A_BATCH: usize = 512;

/// Lays out the symbols of every label, on all cores.
pub fn index(plan: &Plan, progress: &Progress) -> Result<Expected, Failure> {
    let (layout, mut expected) = (SymbolLayout::new(plan)?, Expected::new(plan));
    let starts = (0..plan.len()).step_by(LABELS_IN_A_BATCH);
    let batches: Vec<_> = starts.map(|first| first..plan.len().min(first + LABELS_IN_A_BATCH)).collect();
    progress.start_stage(msg!("inspect-indexing"), plan.len());
    let lay_out = |(): &mut (), labels: &std::ops::Range<usize>| layout.labels(labels.clone());
    batch::in_order(
        &batches,
        || (),
        lay_out,
        |labels, printed| {
            printed?.into_iter().for_each(|symbols| expected.push(symbols));
            progress.advance(labels.len())
        },
    )?;
    Ok(expected)
}
