//! Which of a label's many boxes meet a given one, found without trying each in turn.

use crate::units::DotRect;

/// A k-d tree in a list: the middle entry of any stretch is the root of that stretch.
pub struct Nearby(Vec<Entry>);

struct Entry {
    rank: usize,
    area: DotRect,
    /// Of the entry and all below it.
    reach: DotRect,
    least_rank: usize,
}

impl Nearby {
    /// Each box comes with its place in the order from back to front.
    pub fn new(boxes: impl IntoIterator<Item = (usize, DotRect)>) -> Self {
        let entry = |(rank, area)| Entry { rank, area, reach: area, least_rank: rank };
        let mut entries: Vec<_> = boxes.into_iter().map(entry).collect();
        arrange(&mut entries, true);
        Self(entries)
    }

    /// The ranks of those that meet `area`, from back to front.
    pub fn meeting(&self, area: DotRect) -> Vec<usize> {
        let mut ranks = Vec::new();
        self.first(area, usize::MAX, |rank| {
            ranks.push(rank);
            false
        });
        ranks.sort_unstable();
        ranks
    }

    /// The least rank below `limit` that meets `area` and is wanted.
    pub fn first(&self, area: DotRect, limit: usize, mut is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut least = limit;
        search(&self.0, area, &mut least, &mut is_wanted);
        (least < limit).then_some(least)
    }
}

fn root(entries: &[Entry]) -> Option<&Entry> {
    entries.get(entries.len() / 2)
}

fn arrange(entries: &mut [Entry], across: bool) {
    if entries.is_empty() {
        return;
    }
    let place =
        |Entry { area, rank, .. }: &Entry| if across { (area.x, area.y, *rank) } else { (area.y, area.x, *rank) };
    let (before, middle, after) = entries.select_nth_unstable_by_key(entries.len() / 2, place);
    for half in [before, after] {
        arrange(half, !across);
        if let Some(below) = root(half) {
            (middle.reach, middle.least_rank) =
                (middle.reach.union(below.reach), middle.least_rank.min(below.least_rank));
        }
    }
}

fn search(entries: &[Entry], area: DotRect, least: &mut usize, is_wanted: &mut impl FnMut(usize) -> bool) {
    let is_promising = |root: &&Entry| root.least_rank < *least && root.reach.intersection(area).is_some();
    let Some(middle) = root(entries).filter(is_promising) else { return };
    let mut halves = [&entries[..entries.len() / 2], &entries[entries.len() / 2 + 1..]];
    // The sooner a low rank is found, the less of a pile of boxes is tried.
    halves.sort_by_key(|half| root(half).map(|root| root.least_rank));
    for half in halves {
        search(half, area, least, is_wanted);
    }
    if middle.rank < *least && middle.area.intersection(area).is_some() && is_wanted(middle.rank) {
        *least = middle.rank;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_trying_every_box_finds() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut any = || DotRect::new(random.i32(-50..300), random.i32(-50..300), random.i32(0..60), random.i32(0..30));
        let boxes: Vec<_> = (0..300).map(|_| any()).collect();
        let nearby = Nearby::new(boxes.iter().copied().enumerate());
        for area in (0..200).map(|_| any()) {
            let met: Vec<_> = (0..boxes.len()).filter(|rank| boxes[*rank].intersection(area).is_some()).collect();
            let first_odd = met.iter().copied().find(|rank| rank % 2 == 1 && *rank < 200);
            assert_eq!((nearby.meeting(area), nearby.first(area, 200, |rank| rank % 2 == 1)), (met, first_odd));
        }
    }

    #[test]
    fn of_a_pile_only_the_lowest_is_tried() {
        let (area, mut tried) = (DotRect::new(0, 0, 9, 9), 0);
        let first = Nearby::new((0..2000).map(|rank| (rank, area))).first(area, 2000, |_| {
            tried += 1;
            true
        });
        assert_eq!((first, tried), (Some(0), 1));
    }
}
