//! Matches a profile against all of a cluster's patterns as given optics would show them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};

use super::optics::{Edges, MODULES, Optics, Profile, mismatch};
use crate::ranking::{higher, lower};
use crate::scan::sampler::BATCH;
use crate::scan::signal::{add, dot, extremes};
use crate::symbology::pdf417::{self, Cluster};

/// The start pattern and the first 17 modules of the stop pattern are matched like two more codewords.
pub const START: u16 = 929;
pub const STOP: u16 = 930;
pub const LANES: usize = 8;
/// With padding, whose likeness is always 0.
const PATTERNS: usize = (STOP as usize + 1).next_multiple_of(LANES);
/// A sharp profile that fits a pattern this well can fit no other in the cluster.
const BEYOND_DOUBT: f32 = 0.05;
/// The mismatch that the next best pattern then has, roughly.
const DISTANT_RIVAL: f32 = 0.25;
/// Bounds the memory of a long video, in which the optics keep changing.
const MOST_SETS: usize = 256;
/// With more blur than this, in modules, a narrow element no longer crosses the middle level.
const SOFTEST_FOR_EDGES: f32 = 0.5;
/// Keeps the ratio of two mismatches finite for exact artwork.
const LEAST_MISMATCH: f32 = 1e-4;

type Lanes = [f32; LANES];

pub fn modules(cluster: Cluster, value: u16) -> u32 {
    let of_widths =
        |widths: &[u8]| widths.chunks_exact(2).fold(0, |bits, pair| (((bits + 1) << pair[0]) - 1) << pair[1]);
    match value {
        START => of_widths(&pdf417::START),
        STOP.. => of_widths(&pdf417::STOP),
        _ => pdf417::modules(cluster, value),
    }
}

/// For each pattern, its modules 1 to 8 and its modules 15 back to 8, each from the lowest bit.
static HALVES: LazyLock<[[[u8; 2]; PATTERNS]; 3]> = LazyLock::new(|| {
    let halves = |bits: u32| [((bits >> 8) as u8).reverse_bits(), (bits >> 1) as u8];
    Cluster::ALL.map(|cluster| std::array::from_fn(|value| halves(modules(cluster, value as u16))))
});

#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub value: u16,
    /// From 0 for a perfect likeness to 1 for none.
    pub mismatch: f32,
    /// The mismatch of the next best pattern.
    pub rival: f32,
}

impl Match {
    pub const NONE: Self = Self { value: 0, mismatch: 1.0, rival: 1.0 };

    /// The start or stop pattern.
    pub fn is_guard(&self) -> bool {
        self.value >= START
    }
}

pub struct Templates {
    pub optics: Optics,
    pub edges: Edges,
    inverse_lengths: [[f32; PATTERNS]; 3],
}

/// A profile's product with every possible left half and right half of a pattern.
struct Products([[f32; 256]; 2]);

impl Templates {
    fn new(optics: Optics) -> Self {
        let edges = Edges::new(optics);
        let mut inverse_lengths = [[0.0; PATTERNS]; 3];
        dispatch!(Level::new(), _ => {
            let mut halves = [[[0.0; BATCH]; 256]; 2];
            fill_halves(&edges, &mut halves, #[inline(always)] |profile| *profile);
            for (inverses, patterns) in inverse_lengths.iter_mut().zip(&*HALVES) {
                for (inverse, &[left, right]) in inverses.iter_mut().zip(&patterns[..=usize::from(STOP)]) {
                    let profile = sum(&halves[0][usize::from(left)], &halves[1][usize::from(right)]);
                    *inverse = dot(&profile, &profile).sqrt().recip();
                }
            }
        });
        Self { optics, edges, inverse_lengths }
    }

    /// `profile` has unit length.
    #[inline(always)]
    pub fn best(&self, profile: &Profile, cluster: Cluster) -> Match {
        // The search is left out of the dispatch, as vector gathers are slower than plain loads.
        self.by_edges(profile, cluster)
            .unwrap_or_else(|| self.search(&dispatch!(Level::new(), _ => self.products(profile)), cluster))
    }

    /// The cheap way, for sharp print: see between which modules the edges fall, and look that up.
    #[inline(always)]
    pub fn by_edges(&self, profile: &Profile, cluster: Cluster) -> Option<Match> {
        if self.optics.softness() > SOFTEST_FOR_EDGES {
            return None;
        }
        let (low, high) = extremes(profile);
        let is_dark = |module: usize| 2.0 * profile[(2 * module + 1) * BATCH / (2 * MODULES)] > low + high;
        let modules = (0..MODULES).fold(0, |bits, module| bits << 1 | u32::from(is_dark(module)));
        let value = match pdf417::lookup_modules(modules) {
            Some((its, value)) => (its == cluster).then_some(value)?,
            None => [START, STOP].into_iter().find(|&guard| self::modules(cluster, guard) == modules)?,
        };
        let mismatch = mismatch(profile, &self.edges.profile(modules));
        (mismatch < BEYOND_DOUBT).then_some(Match { value, mismatch, rival: DISTANT_RIVAL })
    }

    #[inline(always)]
    fn products(&self, profile: &Profile) -> Products {
        let (mut leading, mut trailing) = ([0.0; MODULES], [0.0; MODULES]);
        for module in 1..MODULES {
            leading[module] = dot(profile, &self.edges.leading[module]);
            trailing[module] = dot(profile, &self.edges.trailing[module]);
        }
        let common = dot(profile, &self.edges.common);
        Products([
            half_products([common + trailing[1], common], |bit| (leading[1 + bit], trailing[1 + bit])),
            half_products([0.0, trailing[16]], |bit| (trailing[16 - bit], leading[16 - bit])),
        ])
    }

    /// For each cluster, the least mismatch of each of up to [`LANES`] profiles. They are searched side by side, which
    /// takes little longer than searching one.
    pub fn least_mismatches(&self, profiles: &[Profile]) -> [Lanes; 3] {
        dispatch!(Level::new(), _ => {
            let mut samples = [[0.0; LANES]; BATCH];
            for (lane, profile) in profiles.iter().enumerate() {
                samples.iter_mut().zip(profile).for_each(|(sample, &level)| sample[lane] = level);
            }
            let mut halves = [[[0.0; LANES]; 256]; 2];
            fill_halves(&self.edges, &mut halves, #[inline(always)] |profile| dots(&samples, profile));
            let mut mismatches = [[0.0; LANES]; 3];
            for (cluster, mismatches) in mismatches.iter_mut().enumerate() {
                *mismatches = highest_likenesses(&halves, &HALVES[cluster], &self.inverse_lengths[cluster]).map(mismatch_of);
            }
            mismatches
        })
    }

    #[inline(never)]
    fn search(&self, products: &Products, cluster: Cluster) -> Match {
        let [lefts, rights] = &products.0;
        let mut likenesses = [0.0; PATTERNS];
        for (likeness, &[left, right]) in likenesses.iter_mut().zip(&HALVES[cluster.index()]) {
            *likeness = lefts[usize::from(left)] + rights[usize::from(right)];
        }
        likenesses
            .iter_mut()
            .zip(&self.inverse_lengths[cluster.index()])
            .for_each(|(product, factor)| *product *= factor);
        let (value, best, second) = two_highest(&likenesses);
        Match { value, mismatch: mismatch_of(best), rival: mismatch_of(second) }
    }
}

fn mismatch_of(likeness: f32) -> f32 {
    (1.0 - likeness * likeness).max(LEAST_MISMATCH)
}

/// What a linear `measure` of profiles gives for every possible left half and right half of a pattern.
#[inline(always)]
fn fill_halves<const N: usize>(
    edges: &Edges,
    [lefts, rights]: &mut [[[f32; N]; 256]; 2],
    measure: impl Fn(&Profile) -> [f32; N],
) {
    let Edges { common, leading, trailing, .. } = edges;
    lefts[1] = measure(common);
    lefts[0] = sum(&lefts[1], &measure(&trailing[1]));
    rights[1] = measure(&trailing[16]);
    for bit in 1..8 {
        extend(lefts, bit, measure(&leading[1 + bit]), measure(&trailing[1 + bit]));
        extend(rights, bit, measure(&trailing[16 - bit]), measure(&leading[16 - bit]));
    }
}

#[inline(always)]
fn sum<const N: usize>(a: &[f32; N], b: &[f32; N]) -> [f32; N] {
    let mut sum = *a;
    add(&mut sum, b);
    sum
}

#[inline(always)]
fn dots(samples: &[Lanes; BATCH], weights: &Profile) -> Lanes {
    let mut sums = [0.0; LANES];
    for (sample, weight) in samples.iter().zip(weights) {
        for lane in 0..LANES {
            sums[lane] += sample[lane] * weight;
        }
    }
    sums
}

/// One step of [`half_products`].
#[inline(always)]
fn extend<const N: usize>(products: &mut [[f32; N]; 256], bit: usize, to_dark: [f32; N], to_light: [f32; N]) {
    let (all, half) = (1 << bit, 1 << (bit - 1));
    for after_light in 0..half {
        let after_dark = after_light + half;
        products[all + after_light] = sum(&products[after_light], &to_dark);
        products[all + after_dark] = products[after_dark];
        products[after_dark] = sum(&products[after_dark], &to_light);
    }
}

#[inline(always)]
fn highest_likenesses(
    [lefts, rights]: &[[Lanes; 256]; 2],
    halves: &[[u8; 2]; PATTERNS],
    factors: &[f32; PATTERNS],
) -> Lanes {
    let mut highest = [0.0; LANES];
    for (&[left, right], factor) in halves.iter().zip(factors) {
        let products = sum(&lefts[usize::from(left)], &rights[usize::from(right)]);
        for lane in 0..LANES {
            highest[lane] = higher(highest[lane], products[lane] * factor);
        }
    }
    highest
}

/// The place of the highest, its height and the next one's. Lanes without branches let the compiler vectorise it.
fn two_highest(values: &[f32; PATTERNS]) -> (u16, f32, f32) {
    let (mut bests, mut seconds) = ([0.0; LANES], [0.0; LANES]);
    let chunks = values.as_chunks::<LANES>().0;
    for chunk in chunks {
        for lane in 0..LANES {
            seconds[lane] = higher(seconds[lane], lower(bests[lane], chunk[lane]));
            bests[lane] = higher(bests[lane], chunk[lane]);
        }
    }
    let best = bests.into_iter().fold(0.0, higher);
    let lane = bests.iter().position(|&top| top == best).unwrap_or(0);
    bests[lane] = 0.0;
    let chunk = chunks.iter().position(|chunk| chunk[lane] == best).unwrap_or(0);
    ((chunk * LANES + lane) as u16, best, bests.into_iter().chain(seconds).fold(0.0, higher))
}

/// Extends the products for one light or dark module to eight modules, one at a time. `edges` gives what a change to
/// dark and a change to light add at each.
#[inline(always)]
fn half_products(first: [f32; 2], edges: impl Fn(usize) -> (f32, f32)) -> [f32; 256] {
    let mut products = [0.0; 256];
    products[..2].copy_from_slice(&first);
    for bit in 1..8 {
        let (to_dark, to_light) = edges(bit);
        let (light, dark) = products[..2 << bit].split_at_mut(1 << bit);
        dark.copy_from_slice(light);
        dark[..1 << (bit - 1)].iter_mut().for_each(|product| *product += to_dark);
        light[1 << (bit - 1)..].iter_mut().for_each(|product| *product += to_light);
    }
    products
}

/// The templates made so far.
#[derive(Default)]
pub struct TemplateCache(BTreeMap<Optics, Box<Templates>>);

impl TemplateCache {
    pub fn get(&mut self, optics: Optics) -> &Templates {
        if self.0.len() > MOST_SETS {
            self.0.clear();
        }
        self.0.entry(optics).or_insert_with(|| Box::new(Templates::new(optics)))
    }
}
