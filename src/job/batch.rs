//! Spreads independent pieces of work over the cores.

use std::sync::mpsc::sync_channel;
use std::thread;

use crate::failure::{Failure, contain_panic};

/// Each worker may hold a picture of several hundred megabytes.
const MOST_WORKERS: usize = 8;
/// Results that a worker may run ahead by, so that one slow item does not idle the others.
const LEAD: usize = 16;

/// Hands each item's result to `report` in the items' order, and stops at the first failure of `report`.
///
/// Every worker has its own `tools`. A panic in `work` is that item's failure.
pub fn in_order<Item: Sync, Tools, Output: Send>(
    items: &[Item],
    tools: impl Fn() -> Tools + Sync,
    work: impl Fn(&mut Tools, &Item) -> Result<Output, Failure> + Sync,
    mut report: impl FnMut(&Item, Result<Output, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS).min(items.len());
    let (tools, work) = (&tools, &work);
    thread::scope(|scope| {
        let start = |worker: usize| {
            let (sender, results) = sync_channel(LEAD);
            scope.spawn(move || {
                let mut tools = tools();
                items
                    .iter()
                    .skip(worker)
                    .step_by(workers)
                    .all(|item| sender.send(contain_panic(|| work(&mut tools, item))).is_ok())
            });
            results
        };
        let queues: Vec<_> = (0..workers).map(start).collect();
        let results = queues.iter().cycle().map_while(|queue| queue.recv().ok());
        items.iter().zip(results).try_for_each(|(item, result)| report(item, result))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_a_panic_costs_one_item() {
        let (items, mut seen) = ((0..100).collect::<Vec<u32>>(), Vec::new());
        let work = |(): &mut (), &item: &u32| if item == 7 { panic!("seven") } else { Ok(2 * item) };
        let report = |_: &u32, result: Result<u32, Failure>| {
            seen.push(result.ok());
            Ok(())
        };
        in_order(&items, || (), work, report).unwrap();
        assert_eq!(seen, items.iter().map(|&item| (item != 7).then_some(2 * item)).collect::<Vec<_>>());
    }
}
