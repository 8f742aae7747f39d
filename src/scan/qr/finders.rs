//! Every finder pattern in a picture.

use super::blobs;
use super::finder::Finder;
use super::likeness;
use super::seeds::{Seed, SeedSearch};
use crate::geometry::Quad;
use crate::scan::pyramid::{Layer, Pyramid};
use crate::scan::sampler::LayerSampler;
use crate::scan::trace::{Pen, Stage, Trace};

/// Those of a thousand symbols.
const MOST_FINDERS: usize = 3000;
/// No layer with fewer pixels along a side holds a finder.
const FEWEST_PIXELS: usize = 7;
/// Seeds of each kind in a layer are measured, the best first, until so many have come to nothing. Each finder that is
/// beyond doubt earns more.
const MOST_FAILURES: f32 = 40.0;
const MOST_FAILURES_A_MEGAPIXEL: f32 = 60.0;
const EARNED_FAILURES: f32 = 3.0;
/// In the full picture, seeds with more misfit than this are mostly letters, and are measured only once a finder of this
/// credit is known. Finders of dots, or under blur, have as much, but show in a smaller layer.
const POOR_SEED: f32 = 2.1;
const CREDIBLE: f32 = 0.9;
/// In a picture with more pixels than this, blurred finders whose modules have fewer than so many are sought only once
/// a sharper one of that size is found.
const SMALL_PICTURE: usize = 400_000;
const TINY: f32 = 2.0;
/// A finder is measured in the smallest layer in which a module has this many pixels.
const MODULE_PIXELS: f32 = 2.0;
/// With this likeness to a sharp finder, a blurred one is not tried; with the lower, it starts from what the rays gave.
const SHARP_ENOUGH: f32 = 0.9;
const FAIR_START: f32 = 0.6;

/// The most credible first. The `taken` outlines need no search.
pub fn find(pyramid: Pyramid, search: &mut SeedSearch, taken: &[Quad], trace: &mut Trace) -> Vec<Finder> {
    let mut finders: Vec<Finder> = Vec::new();
    for layer in pyramid.layers().filter(|layer| layer.image.width().min(layer.image.height()) >= FEWEST_PIXELS) {
        for is_blurred in [false, true] {
            let has_tiny = || finders.iter().any(|finder| finder.module() < TINY && finder.credit() > 0.5);
            let mut seeds = match is_blurred {
                false => search.seeds(layer),
                true if layer.scale > 1.0 || layer.image.pixels().len() <= SMALL_PICTURE || has_tiny() => {
                    blobs::seeds(pyramid, layer)
                }
                true => Vec::new(),
            };
            seeds.sort_by(|a, b| a.misfit.total_cmp(&b.misfit));
            let mut failures = MOST_FAILURES + MOST_FAILURES_A_MEGAPIXEL * layer.image.pixels().len() as f32 / 1e6;
            for seed in seeds {
                let is_a_long_shot = layer.scale == 1.0
                    && seed.misfit > POOR_SEED
                    && finders.iter().all(|finder| finder.credit() < CREDIBLE);
                if failures <= 0.0 || finders.len() == MOST_FINDERS || is_a_long_shot {
                    break;
                }
                if taken.iter().any(|outline| outline.contains(seed.centre))
                    || finders.iter().any(|finder| finder.is_of(seed))
                {
                    continue;
                }
                let finder = measure(pyramid, layer, seed);
                trace.outline(
                    Stage::Probes,
                    if finder.is_some() { Pen::Good } else { Pen::Bad },
                    finder.unwrap_or(Finder::of(seed)).outline(),
                );
                failures += if finder.is_some_and(|finder| finder.credit() == 1.0) { EARNED_FAILURES } else { -1.0 };
                finders.extend(finder);
            }
        }
    }
    finders.sort_by(|a, b| b.credit().total_cmp(&a.credit()));
    finders
}

fn measure(pyramid: Pyramid, layer: Layer, seed: Seed) -> Option<Finder> {
    // Modules that are dots run together only in the layer where their runs were seen.
    let finest = if seed.is_blurred { 1.0 } else { layer.scale };
    let sampler = LayerSampler::new(
        pyramid.layer((seed.axes[0].length().min(seed.axes[1].length()) / MODULE_PIXELS).max(finest)),
    );
    let rough = Finder::of(seed);
    let sharp = (!seed.is_blurred).then(|| rough.measured(&sampler)).flatten();
    let blurred = match sharp {
        Some(finder) if finder.likeness >= SHARP_ENOUGH => None,
        Some(finder) if finder.likeness >= FAIR_START => likeness::fit(&sampler, &finder),
        _ if seed.is_blurred || blobs::shelf_misfit(&sampler, seed.centre, rough.module(), seed.inverted).is_some() => {
            likeness::fit(&sampler, &rough)
        }
        _ => None,
    };
    sharp
        .into_iter()
        .chain(blurred)
        .filter(|finder| finder.credit() > 0.0)
        .max_by(|a, b| a.credit().total_cmp(&b.credit()))
}
