//! Places where ink is lacking or extra: blots, voids, wrong characters, and objects that are cut off.

use super::master::{Master, Nature};
use super::misprint::{Finding, MisprintKind};
use super::pair::Pair;
use super::smallest::SmallestFault;
use crate::units::DotRect;

/// In millimetres, how far an edge may lie from its place.
const SLACK: f32 = 0.06;
/// Of black. A blemish has a pixel that differs by the first even with that slack, and takes in those near it that
/// differ by the second without.
const CORE: f32 = 0.2;
const FRINGE: f32 = 0.2;
/// Greys and colours come out less exactly.
const TINT_ALLOWANCE: f32 = 0.2;
/// Of the smallest fault's area. Blur thins a blemish, and part of it may fall on what is black or white already.
const AREA_SHARE: f32 = 0.33;
/// In millimetres. Below this em, smaller blemishes can make another letter.
const FULL_EM: f32 = 3.0;
/// In millimetres: blemishes in text that are this near each other are one.
const LETTER_GAP: f32 = 0.5;
/// An object that lacks this share of its ink in one piece is cut off.
const CUT_OFF: f32 = 0.2;
/// In millimetres. A dark patch that comes in from the label's edge and is longer is what lies beside the label.
const LONGEST_AT_EDGE: f32 = 5.0;
/// Bounds the work on a label that differs everywhere.
const MOST_BLEMISHES: usize = 500;

#[derive(Clone, Copy)]
struct Blemish {
    window: DotRect,
    owner: Option<u16>,
    /// In pixels of black.
    extra: f32,
    lacking: f32,
    is_at_edge: bool,
}

/// The largest first.
pub fn find(master: &Master, pair: &Pair, smallest: SmallestFault) -> Vec<Finding> {
    let part_of = |blemish: &Blemish| blemish.owner.map(|owner| &master.parts[usize::from(owner)]);
    let em_of = |blemish: &Blemish| {
        part_of(blemish).and_then(|part| if let Nature::Text(em) = part.nature { Some(em) } else { None })
    };
    let least = AREA_SHARE * std::f32::consts::FRAC_PI_4 * (smallest.mm() * pair.canvas.pixels_per_mm).powi(2);
    let is_ground = |blemish: &Blemish| {
        blemish.is_at_edge
            && blemish.lacking == 0.0
            && blemish.window.width.max(blemish.window.height) > pair.canvas.pixels(LONGEST_AT_EDGE)
    };
    let mut all = blemishes(master, pair);
    all.retain(|blemish| !is_ground(blemish));
    let mut all = joined(all, |blemish| em_of(blemish).map(|_| pair.canvas.pixels(LETTER_GAP)));
    all.retain(|blemish| blemish.size() >= least * em_of(blemish).map_or(1.0, |em| (em / FULL_EM).min(1.0).powi(2)));
    let all =
        joined(all, |blemish| blemish.owner.filter(|_| blemish.extra == 0.0).map(|_| pair.canvas.pixels(FULL_EM)));
    let finding = |blemish: &Blemish| {
        let own_ink = |owner: u16| {
            let own = pair.pixels_of(owner.into(), pair.canvas.window(master.parts[usize::from(owner)].ink, 0.0));
            own.map(|index| pair.expected.levels[index]).sum::<f32>()
        };
        let lesser_share = blemish.extra.min(blemish.lacking) / blemish.size();
        let is_letter = |em: f32| {
            lesser_share > 0.1 || blemish.window.width.max(blemish.window.height) > pair.canvas.pixels(em / 3.0)
        };
        let kind = match blemish.owner {
            Some(owner) if lesser_share < 0.1 && blemish.lacking > CUT_OFF * own_ink(owner) => MisprintKind::CutOff,
            _ if em_of(blemish).is_some_and(is_letter) => MisprintKind::Character,
            _ if blemish.extra > blemish.lacking => MisprintKind::Blot,
            _ => MisprintKind::Void,
        };
        Finding { kind, object: part_of(blemish).map(|part| part.id), window: blemish.window }
    };
    all.iter().map(finding).collect()
}

impl Blemish {
    fn size(&self) -> f32 {
        self.extra + self.lacking
    }

    fn absorb(&mut self, other: Self) {
        self.owner = if other.size() > self.size() { other.owner.or(self.owner) } else { self.owner.or(other.owner) };
        (self.window, self.is_at_edge) = (self.window.union(other.window), self.is_at_edge || other.is_at_edge);
        (self.extra, self.lacking) = (self.extra + other.extra, self.lacking + other.lacking);
    }
}

/// Each that has a `gap` takes in those of its object that lie so near. The largest come first.
fn joined(mut all: Vec<Blemish>, gap: impl Fn(&Blemish) -> Option<i32>) -> Vec<Blemish> {
    all.sort_by(|one, other| other.size().total_cmp(&one.size()));
    all.truncate(MOST_BLEMISHES);
    let mut kept = Vec::new();
    while !all.is_empty() {
        let mut blemish = all.remove(0);
        while let Some(reach) = gap(&blemish).map(|gap| blemish.window.grown(gap, gap))
            && let Some(near) =
                all.iter().position(|other| other.owner == blemish.owner && reach.intersection(other.window).is_some())
        {
            blemish.absorb(all.remove(near));
        }
        kept.push(blemish);
    }
    kept
}

fn blemishes(master: &Master, pair: &Pair) -> Vec<Blemish> {
    /// In pixels, how far the fringe reaches from the core.
    const FRINGE_REACH: u8 = 2;
    let (seen, expected, width) = (&pair.seen.levels, &pair.expected.levels, pair.canvas.width);
    let slack = (SLACK * pair.canvas.pixels_per_mm).max(0.5);
    let difference = |index: usize| seen[index].min(expected[index].max(1.0)) - expected[index];
    let is_core = |index: usize| {
        let (difference, own) = (difference(index), expected[index]);
        if difference.abs() <= CORE {
            return false;
        }
        let around =
            pair.canvas.indices(DotRect::new((index % width) as i32, (index / width) as i32, 1, 1).grown(1, 1));
        let excused = slack * around.map(|near| (expected[near] - own) * difference.signum()).fold(0.0, f32::max);
        let is_tinted =
            || own > 0.1 && pair.owners[index].is_some_and(|owner| !master.parts[usize::from(owner)].is_black);
        difference.abs() > CORE + excused && (!is_tinted() || difference.abs() > CORE + excused + TINT_ALLOWANCE)
    };
    // The canvas reaches past the label, so an open pixel has all its neighbours.
    let neighbours = |index: usize| [index - 1, index + 1, index - width, index + width];
    let (mut is_free, mut found) = (pair.is_open.clone(), Vec::new());
    for start in 0..is_free.len() {
        if (seen[start] - expected[start]).abs() <= CORE || !is_free[start] || !is_core(start) {
            continue;
        }
        let (mut queue, mut blemish) = (vec![(start, 0)], None::<Blemish>);
        is_free[start] = false;
        while let Some((index, distance)) = queue.pop() {
            let (window, level) =
                (DotRect::new((index % width) as i32, (index / width) as i32, 1, 1), difference(index));
            let is_at_edge = neighbours(index).iter().any(|&next| !pair.is_open[next]);
            let pixel = Blemish {
                window,
                owner: pair.owners[index],
                extra: level.max(0.0),
                lacking: (-level).max(0.0),
                is_at_edge,
            };
            blemish = Some(blemish.map_or(pixel, |mut whole| {
                whole.absorb(pixel);
                whole
            }));
            for next in neighbours(index) {
                let distance = if is_core(next) { 0 } else { distance + 1 };
                if is_free[next] && distance <= FRINGE_REACH && difference(next) * level.signum() > FRINGE {
                    is_free[next] = false;
                    queue.push((next, distance));
                }
            }
        }
        found.extend(blemish);
    }
    found
}
