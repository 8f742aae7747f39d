//! Spreads independent pieces of work over the cores.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::failure::{Failure, contain_panic};

/// Each worker may hold a picture of several hundred megabytes.
const MOST_WORKERS: usize = 8;
/// Items in hand for each worker, so that one slow item does not idle the others. Each result may hold a picture.
const LEAD: usize = 4;

/// Hands each item's result to `report` in the items' order, and stops at the first failure of `report`.
///
/// Items are taken only a little ahead of their reports, so that any number of them needs the same memory. Every worker
/// has its own `tools`. A panic in `work` is that item's failure.
pub fn in_order<Item: Clone + Send, Tools, Output: Send>(
    items: impl IntoIterator<Item = Item>,
    tools: impl Fn() -> Tools + Sync,
    work: impl Fn(&mut Tools, Item) -> Result<Output, Failure> + Sync,
    mut report: impl FnMut(Item, Result<Output, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MOST_WORKERS);
    let (orders, queue) = channel::<(Item, Sender<Result<Output, Failure>>)>();
    let queue = Mutex::new(queue);
    let next_order = || queue.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
    let serve = || {
        let mut tools = tools();
        while let Some((item, answer)) = next_order() {
            answer.send(contain_panic(|| work(&mut tools, item))).ok();
        }
    };
    let mut deliver = |(item, answer): (Item, Receiver<_>)| answer.recv().map_or(Ok(()), |result| report(item, result));
    thread::scope(|scope| {
        let mut in_hand = VecDeque::new();
        let outcome = items.into_iter().enumerate().try_for_each(|(index, item)| {
            if index < workers {
                scope.spawn(serve);
            }
            let (sender, answer) = channel();
            orders.send((item.clone(), sender)).ok();
            in_hand.push_back((item, answer));
            in_hand.drain(..usize::from(in_hand.len() >= LEAD * workers)).try_for_each(&mut deliver)
        });
        drop(orders);
        let outcome = outcome.and_then(|()| in_hand.into_iter().try_for_each(deliver));
        // After a failure, what has not been started is not wanted.
        while next_order().is_some() {}
        outcome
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

    #[test]
    fn an_endless_supply_is_taken_only_a_little_ahead_of_the_reports() {
        let taken = std::cell::Cell::new(0);
        let items = (0..).inspect(|_| taken.set(taken.get() + 1));
        let stop = Failure::cancelled(crate::i18n::msg!("job-cancelled"));
        let report = |item: usize, _| if item < 500 { Ok(()) } else { Err(stop.clone()) };
        assert_eq!(in_order(items, || (), |(), item| Ok(item), report), Err(stop));
        assert!(taken.get() <= 501 + LEAD * MOST_WORKERS, "{taken:?}");
    }
}
