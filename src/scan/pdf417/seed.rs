//! Tells a PDF417 column from anything else, and which way up it is: its rows use the three clusters in turn.

use super::character::{Sampler, Span};
use super::columns::Borders;
use super::optics::Optics;
use super::rows;
use super::templates::{LANES, TemplateCache, Templates};
use crate::scan::pyramid::Pyramid;
use crate::scan::sampler::LayerSampler;
use crate::symbology::pdf417::Cluster;

/// Rows tried above and below the middle one.
const REACH: usize = 4;
/// Measuring the rows takes as long as comparing this many characters.
const ROWS_WORK: usize = 50;
/// Columns nearest to the spot whose rows are measured.
const COLUMNS: usize = 4;
/// The promise of the borders and the regularity of the rows taken together: about 15 in a symbol, and mostly under 1 in text.
const QUICK_PROMISE: f32 = 1.5;
const THOROUGH_PROMISE: f32 = 1.2;
/// Taller rows are more often the lines of a text or the weave of a cloth, and must be more regular.
const USUAL_ROW_MODULES: f32 = 4.5;
/// Evidence is a sum over rows of how much better the right cluster fits than the others, as a logarithm.
const CONVINCING: f32 = 7.0;
const WORTH_GROWING: f32 = 2.4;
/// However tall the rows, they keep this share of their promise.
const LEAST_FOR_TALL_ROWS: f32 = 0.5;
/// A symbol of few rows cannot be very regular, but its borders are clearer than this.
const USUAL_CLARITY: f32 = 2.8;
/// The layer must give a row this many times the pixels that it must give a module.
const ROW_PIXELS: f32 = 1.5;
/// Borders this high in modules and this clear, with rows this regular or as much less so as they are clearer, are worth
/// every set of templates...
const LIKELY_HEIGHT: f32 = 13.0;
const LIKELY_CLARITY: f32 = 2.7;
const LIKELY_REGULARITY: f32 = 0.25;
/// ...and so is this much evidence from those tried so far.
const STRONG_EVIDENCE: f32 = 1.5;
/// This much is worth a few more tries, which reach the commonest poor optics.
const FAINT_EVIDENCE: f32 = 0.6;
const FEW_TRIES: usize = 4;
/// Added before the logarithm, so that one perfect match does not outweigh the rest.
const MISMATCH_NOISE: f32 = 0.004;
/// No one row may give more evidence than this...
const MOST_A_ROW: f32 = 2.0;
/// ...and each costs this, so that rows beyond the symbol end the run.
const ROW_COST: f32 = 0.3;
/// One of each cluster, which tells up from down.
const FEWEST_ROWS: usize = 3;

/// A few characters, one above the other, to grow a symbol from.
#[derive(Clone, Copy)]
pub struct Seed<'a> {
    pub sampler: Sampler<'a>,
    pub optics: Optics,
    /// The first character.
    pub span: Span,
    pub cluster: Cluster,
    pub rows: usize,
    /// The usual mismatch of a wrong pattern.
    pub baseline: f32,
    pub evidence: f32,
}

/// How far to go with something that does not look like PDF417 at first sight.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Quick,
    Thorough,
}

/// Also gives the work done, in characters compared with a cluster.
pub fn between<'a>(
    pyramid: Pyramid<'a>,
    borders: &Borders,
    effort: Effort,
    cache: &mut TemplateCache,
) -> (Option<Seed<'a>>, usize) {
    let (skipped, module) = (borders.each.len().saturating_sub(COLUMNS + 1) / 2, borders.module());
    let nearest = &borders.each[skipped..borders.each.len().min(skipped + COLUMNS + 1)];
    let ways = rows::find(LayerSampler::new(pyramid.layer(module / 2.0)), nearest, borders.tallness);
    let (mut best, mut work) = (None::<Seed>, ROWS_WORK);
    let (least_promise, first_tries) = if effort == Effort::Quick { (QUICK_PROMISE, 1) } else { (THOROUGH_PROMISE, 2) };
    for (rank, rows) in ways.iter().enumerate() {
        let usual_height = (USUAL_ROW_MODULES * borders.tallness.max(1.0) / rows.spans[0].row_height())
            .clamp(LEAST_FOR_TALL_ROWS, 1.0);
        if borders.promise() * (borders.clarity / USUAL_CLARITY).powi(2) * rows.regularity * usual_height
            < least_promise
        {
            continue;
        }
        let view = LayerSampler::new(pyramid.layer(module.min(rows.spans[0].down.length() / ROW_PIXELS) / 2.0));
        let reach = ((borders.height / rows.spans[0].row_height() / 2.0) as usize + 1).clamp(2, REACH);
        let is_likely = rank == 0
            && borders.height > LIKELY_HEIGHT
            && borders.clarity > LIKELY_CLARITY
            && rows.regularity * borders.clarity > LIKELY_REGULARITY * LIKELY_CLARITY;
        let optics = std::iter::once(Optics::SHARP).chain(Optics::POOR);
        for (tried, (optics, span)) in
            optics.flat_map(|optics| rows.spans.iter().take(2).map(move |span| (optics, span))).enumerate()
        {
            let evidence = best.map_or(0.0, |best| best.evidence);
            let tries = if is_likely || evidence > STRONG_EVIDENCE {
                usize::MAX
            } else if evidence > FAINT_EVIDENCE {
                FEW_TRIES
            } else {
                first_tries
            };
            if tried >= tries {
                break;
            }
            // A border that darkens rightwards is a bar's leading edge, or that of a light bar read leftwards.
            for inverted in [false, true] {
                let reversed = Span { left: span.right, right: span.left, down: span.down };
                let span = if borders.darkening == inverted { reversed } else { *span };
                let span = span.moved(span.module() * (optics.spread() / 2.0));
                let seed = weigh(Sampler { view, inverted }, span, reach, cache.get(optics));
                work += 3 * (2 * reach + 1);
                if seed.evidence > CONVINCING {
                    return (Some(seed), work);
                }
                best = best.filter(|best| best.evidence >= seed.evidence).or(Some(seed));
            }
        }
    }
    (best.filter(|seed| seed.evidence > WORTH_GROWING), work)
}

fn weigh<'a>(sampler: Sampler<'a>, middle: Span, reach: usize, templates: &Templates) -> Seed<'a> {
    let (optics, count) = (templates.optics, LANES.min(2 * reach + 1));
    let span_of = |row: usize| middle.moved(middle.down * (row as f32 - reach as f32));
    let profiles: Vec<_> = (0..count).map(|row| sampler.profile(&span_of(row)).0).collect();
    let least = templates.least_mismatches(&profiles);
    let mismatches: Vec<_> =
        (0..count).map(|row| least.each_ref().map(|cluster| (cluster[row] + MISMATCH_NOISE).ln())).collect();
    let mut best =
        Seed { sampler, optics, span: middle, cluster: Cluster::Zero, rows: 0, baseline: 1.0, evidence: 0.0 };
    for (phase, upwards) in [0, 1, 2].into_iter().flat_map(|phase| [(phase, false), (phase, true)]) {
        let place = |row: usize| if upwards { count - 1 - row } else { row };
        let (mut first, mut evidence, mut baselines) = (0, 0.0, 0.0);
        for row in 0..count {
            let [own, next, other] = [0, 1, 2].map(|step| mismatches[place(row)][(row + phase + step) % 3]);
            evidence += ((next + other) / 2.0 - own).min(MOST_A_ROW) - ROW_COST;
            baselines += (next + other) / 2.0;
            let rows = row + 1 - first;
            if evidence <= 0.0 {
                (first, evidence, baselines) = (row + 1, 0.0, 0.0);
            } else if rows >= FEWEST_ROWS && evidence > best.evidence {
                let span = Span { down: middle.down * if upwards { -1.0 } else { 1.0 }, ..span_of(place(first)) };
                let (cluster, baseline) = (Cluster::of_row(first + phase), (baselines / rows as f32).exp());
                best = Seed { span, cluster, rows, baseline, evidence, ..best };
            }
        }
    }
    best
}
