//! Tells a PDF417 column from anything else, and which way up it is: its rows use the three clusters in turn.

use super::character::{Span, Surface};
use super::codebook::Library;
use super::columns::Borders;
use super::optics::Optics;
use super::rows;
use super::view::View;
use crate::scan::pyramid::Pyramid;
use crate::symbology::pdf417::Cluster;

/// Rows tried above and below the middle one.
const REACH: i32 = 4;
const ROWS: usize = 2 * REACH as usize + 1;
/// Columns nearest to the spot whose rows are measured.
const COLUMNS: usize = 4;
/// Evidence is a sum over rows of how much better the right cluster fits than the others, as a logarithm.
const CONVINCING: f32 = 7.0;
const WORTH_GROWING: f32 = 2.4;
const LEAST_REGULARITY: f32 = 0.1;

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

pub fn between<'a>(pyramid: Pyramid<'a>, borders: &Borders, tallness: f32, library: &mut Library) -> Option<Seed<'a>> {
    let skipped = borders.points.len().saturating_sub(COLUMNS + 1) / 2;
    let points = &borders.points[skipped..borders.points.len().min(skipped + COLUMNS + 1)];
    let module = points[0].distance(points[1]) / 17.0;
    let ways = rows::find(View::new(pyramid.layer(module / 2.0)), points, borders.along, tallness);
    let mut best: Option<Seed> = None;
    for rows in ways.iter().filter(|rows| rows.regularity > LEAST_REGULARITY) {
        let view = View::new(pyramid.layer(module.min(rows.spans[0].down.length() / 1.5) / 2.0));
        for (attempt, optics) in std::iter::once(Optics::SHARP).chain(Optics::POOR).enumerate() {
            for span in rows.spans.iter().take(2) {
                // A border that darkens rightwards is a bar's leading edge, or that of a light bar read leftwards.
                for inverted in [false, true] {
                    let reversed = Span { left: span.right, right: span.left, down: span.down };
                    let span = if borders.darkening == inverted { reversed } else { *span };
                    let span = span.moved(span.module() * (optics.spread() / 2.0));
                    let seed = test(Surface { view, inverted }, span, optics, library);
                    if seed.evidence > CONVINCING {
                        return Some(seed);
                    }
                    if best.is_none_or(|best| seed.evidence > best.evidence) {
                        best = Some(seed);
                    }
                }
            }
            let promising = best.is_some_and(|best| best.evidence > 1.5) || rows.regularity > 0.45;
            if attempt >= 1 && !promising {
                break;
            }
        }
    }
    best.filter(|seed| seed.evidence > WORTH_GROWING)
}

fn test<'a>(surface: Surface<'a>, middle: Span, optics: Optics, library: &mut Library) -> Seed<'a> {
    let book = library.book(optics);
    let span_of = |row: usize| middle.moved(middle.down * (row as i32 - REACH) as f32);
    let misfits: [[f32; 3]; ROWS] = std::array::from_fn(|row| {
        let products = book.products(&surface.profile(&span_of(row)).0);
        Cluster::ALL.map(|cluster| (book.search(&products, cluster).misfit + 0.004).ln())
    });
    let mut best =
        Seed { surface, optics, span: middle, cluster: Cluster::Zero, rows: 0, stranger: 1.0, evidence: 0.0 };
    for (phase, upwards) in [0, 1, 2].into_iter().flat_map(|phase| [(phase, false), (phase, true)]) {
        let place = |row: usize| if upwards { ROWS - 1 - row } else { row };
        let (mut first, mut evidence, mut strangers) = (0, 0.0, 0.0);
        for row in 0..ROWS {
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
