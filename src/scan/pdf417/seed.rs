//! Tells a PDF417 column from anything else, and which way up it is: its rows use the three clusters in turn.

use super::character::{Span, Surface};
use super::codebook::{Codebook, LANES, Library};
use super::columns::Borders;
use super::optics::Optics;
use super::rows;
use crate::scan::pyramid::Pyramid;
use crate::scan::view::View;
use crate::symbology::pdf417::Cluster;

/// Rows tried above and below the middle one.
const REACH: usize = 4;
/// Measuring the rows takes as long as comparing this many characters.
const ROWS_WORK: usize = 50;
/// Columns nearest to the spot whose rows are measured.
const COLUMNS: usize = 4;
/// The promise of the borders and the regularity of the rows taken together: about 15 in a symbol, and mostly under 1 in text.
const BRISK_PROMISE: f32 = 1.5;
const THOROUGH_PROMISE: f32 = 1.2;
/// Taller rows are more often the lines of a text or the weave of a cloth, and must be more regular.
const USUAL_ROW_MODULES: f32 = 4.5;
/// Evidence is a sum over rows of how much better the right cluster fits than the others, as a logarithm.
const CONVINCING: f32 = 7.0;
const WORTH_GROWING: f32 = 2.4;

/// A few characters, one above the other, to grow a symbol from.
#[derive(Clone, Copy)]
pub struct Seed<'a> {
    pub surface: Surface<'a>,
    pub optics: Optics,
    /// The first character.
    pub span: Span,
    pub cluster: Cluster,
    pub rows: usize,
    /// The usual misfit of a wrong pattern.
    pub stranger: f32,
    pub evidence: f32,
}

/// How far to go with something that does not look like PDF417 at first sight.
#[derive(Clone, Copy, PartialEq)]
pub enum Effort {
    Brisk,
    Thorough,
}

/// Also gives the work done, in characters compared with a cluster.
pub fn between<'a>(
    pyramid: Pyramid<'a>,
    borders: &Borders,
    effort: Effort,
    library: &mut Library,
) -> (Option<Seed<'a>>, usize) {
    let (skipped, module) = (borders.each.len().saturating_sub(COLUMNS + 1) / 2, borders.module());
    let nearest = &borders.each[skipped..borders.each.len().min(skipped + COLUMNS + 1)];
    let ways = rows::find(View::new(pyramid.layer(module / 2.0)), nearest, borders.tallness);
    let (mut best, mut work) = (None::<Seed>, ROWS_WORK);
    let (least_promise, first_looks) = if effort == Effort::Brisk { (BRISK_PROMISE, 1) } else { (THOROUGH_PROMISE, 2) };
    for (rank, rows) in ways.iter().enumerate() {
        let usual_height = (USUAL_ROW_MODULES * borders.tallness.max(1.0) / rows.spans[0].row_height()).clamp(0.5, 1.0);
        // A symbol of few rows cannot be very regular, but its borders are clear.
        if borders.promise() * (borders.clarity / 2.8).powi(2) * rows.regularity * usual_height < least_promise {
            continue;
        }
        let view = View::new(pyramid.layer(module.min(rows.spans[0].down.length() / 1.5) / 2.0));
        let reach = ((borders.height / rows.spans[0].row_height() / 2.0) as usize + 1).clamp(2, REACH);
        let is_likely = rank == 0 && borders.height > 13.0 && borders.clarity > 2.7 && rows.regularity > 0.25;
        let optics = std::iter::once(Optics::SHARP).chain(Optics::POOR);
        for (look, (optics, span)) in
            optics.flat_map(|optics| rows.spans.iter().take(2).map(move |span| (optics, span))).enumerate()
        {
            let evidence = best.map_or(0.0, |best| best.evidence);
            let looks = if is_likely || evidence > 1.5 {
                usize::MAX
            } else if evidence > 0.6 {
                4
            } else {
                first_looks
            };
            if look >= looks {
                break;
            }
            // A border that darkens rightwards is a bar's leading edge, or that of a light bar read leftwards.
            for inverted in [false, true] {
                let reversed = Span { left: span.right, right: span.left, down: span.down };
                let span = if borders.darkening == inverted { reversed } else { *span };
                let span = span.moved(span.module() * (optics.spread() / 2.0));
                let seed = test(Surface { view, inverted }, span, reach, library.book(optics));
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

fn test<'a>(surface: Surface<'a>, middle: Span, reach: usize, book: &Codebook) -> Seed<'a> {
    let (optics, count) = (book.optics, LANES.min(2 * reach + 1));
    let span_of = |row: usize| middle.moved(middle.down * (row as f32 - reach as f32));
    let profiles: Vec<_> = (0..count).map(|row| surface.profile(&span_of(row)).0).collect();
    let least = book.least_misfits(&profiles);
    let misfits: Vec<_> = (0..count).map(|row| least.each_ref().map(|cluster| (cluster[row] + 0.004).ln())).collect();
    let mut best =
        Seed { surface, optics, span: middle, cluster: Cluster::Zero, rows: 0, stranger: 1.0, evidence: 0.0 };
    for (phase, upwards) in [0, 1, 2].into_iter().flat_map(|phase| [(phase, false), (phase, true)]) {
        let place = |row: usize| if upwards { count - 1 - row } else { row };
        let (mut first, mut evidence, mut strangers) = (0, 0.0, 0.0);
        for row in 0..count {
            let [own, next, other] = [0, 1, 2].map(|step| misfits[place(row)][(row + phase + step) % 3]);
            evidence += ((next + other) / 2.0 - own).min(2.0) - 0.3;
            strangers += (next + other) / 2.0;
            let rows = row + 1 - first;
            if evidence <= 0.0 {
                (first, evidence, strangers) = (row + 1, 0.0, 0.0);
            } else if rows >= 3 && evidence > best.evidence {
                let span = Span { down: middle.down * if upwards { -1.0 } else { 1.0 }, ..span_of(place(first)) };
                let (cluster, stranger) = (Cluster::of_row(first + phase), (strangers / rows as f32).exp());
                best = Seed { span, cluster, rows, stranger, evidence, ..best };
            }
        }
    }
    best
}
