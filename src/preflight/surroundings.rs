//! What else lies where a symbol and its quiet zones are.

use std::collections::HashSet;

use super::contrast::{self, red_reflectance};
use super::nearby::Nearby;
use crate::i18n::msg;
use crate::label::{Colour, ObjectId};
use crate::layout::{Fault, Finding, Label, Layout, Placed, PlacedSymbol};
use crate::page::{Bars, Item, Mark, Pixels};
use crate::render::bitmap_of_area;
use crate::units::{DotRect, Resolution};

/// Reflectances this near to one another are one to a scanner.
const UNSEEN_DIFFERENCE: f64 = 0.1;
/// An outline over more dots than this is judged by its box alone.
const MAX_TRACED_DOTS: i64 = 50_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cover {
    None,
    Part,
    Whole,
}

pub fn check(layout: &Layout, label: &Label, objects: &Nearby, findings: &mut Vec<Finding>) {
    // A symbol that has outgrown its frame runs into everything near it.
    let outgrown = label.findings.iter().filter(|finding| finding.fault == Fault::DoesNotFit);
    let outgrown: HashSet<_> = outgrown.filter_map(|finding| finding.object).collect();
    for placed in label.objects.iter().filter(|placed| !outgrown.contains(&placed.id)) {
        let Some(symbol) = &placed.symbol else { continue };
        let (ground, intruders) = ground_and_intruders(label, objects, placed, symbol);
        findings.extend(contrast::of_symbol(layout, placed.id, ground));
        for (id, on_bars) in intruders {
            let Some(other) = layout.object(id).map(|object| object.title()) else { continue };
            let finding = match on_bars {
                true => Finding::error(Fault::SymbolCovered, msg!("preflight-symbol-covered", other = other)),
                false => Finding::error(Fault::QuietZone, msg!("preflight-quiet-zone", other = other)),
            };
            findings.push(finding.with_remedy(msg!("preflight-remedy-apart")).on(placed.id));
        }
    }
}

/// The colour that the symbol stands on, and each object that shows within its quiet zones: on the bars, or beside them.
fn ground_and_intruders(
    label: &Label,
    objects: &Nearby,
    placed: &Placed,
    symbol: &PlacedSymbol,
) -> (Colour, Vec<(ObjectId, bool)>) {
    let (zone, resolution) = (symbol.quiet_zone, label.page.resolution);
    let (mut ground, mut intruders) = (Colour::WHITE, Vec::<(ObjectId, bool)>::new());
    let near = objects.meeting(zone).into_iter().map(|rank| &label.objects[rank]);
    for (other, index) in near.flat_map(|other| other.items.clone().map(move |index| (other, index))) {
        let Item { mark, .. } = &label.page.items[index];
        let own = other.id == placed.id;
        if own && !matches!(mark, Mark::Bars(bars) if bars.rects.len() == 1) {
            continue;
        }
        let below = index < placed.items.end;
        match (cover(mark, zone, resolution), mark.colour()) {
            (Cover::None, _) => {}
            (Cover::Whole, Some(colour)) if below => (ground, intruders) = (colour, Vec::new()),
            (_, colour) => {
                let on_bars = cover(mark, symbol.bars, resolution) != Cover::None;
                let unseen = colour.is_some_and(|colour| look_alike(colour, ground));
                if unseen && (below || !on_bars) {
                    continue;
                }
                match intruders.last_mut().filter(|(id, _)| *id == other.id) {
                    Some((_, before)) => *before |= on_bars,
                    None => intruders.push((other.id, on_bars)),
                }
            }
        }
    }
    (ground, intruders)
}

/// Both to a laser, which sees red alone, and to a camera in white light.
fn look_alike(one: Colour, other: Colour) -> bool {
    let in_red = (red_reflectance(one) - red_reflectance(other)).abs();
    in_red.max(f64::from(one.luma().abs_diff(other.luma())) / 255.0) < UNSEEN_DIFFERENCE
}

/// How much of `area` the mark paints. It goes by the ink itself, so a frame round a symbol or a gap in text is no fault.
pub fn cover(mark: &Mark, area: DotRect, resolution: Resolution) -> Cover {
    let Some(shared) = mark.bounds(resolution).and_then(|bounds| bounds.intersection(area)) else { return Cover::None };
    let dots = |rect: DotRect| i64::from(rect.width) * i64::from(rect.height);
    let inked = match mark {
        Mark::Bars(Bars { rects, .. }) => rects.iter().filter_map(|rect| rect.intersection(area)).map(dots).sum(),
        _ if dots(shared) > MAX_TRACED_DOTS => dots(shared),
        Mark::Picture(picture) if matches!(picture.raster.pixels, Pixels::Colour { .. }) => {
            // Dithering leaves a few dots even of a white that a camera or JPEG has dulled.
            let inked = traced(mark, shared, resolution);
            if inked * 20 > dots(shared) || inked > dots(area) / 200 { inked.min(dots(area) - 1) } else { 0 }
        }
        _ => traced(mark, shared, resolution),
    };
    match inked {
        0 => Cover::None,
        _ if inked >= dots(area) => Cover::Whole,
        _ => Cover::Part,
    }
}

fn traced(mark: &Mark, area: DotRect, resolution: Resolution) -> i64 {
    let mut in_black = mark.clone();
    match &mut in_black {
        Mark::Glyphs(run) => run.colour = Colour::BLACK,
        Mark::Shape(shape) => shape.colour = Colour::BLACK,
        Mark::Bars(_) | Mark::Picture(_) => {}
    }
    bitmap_of_area([&in_black], resolution, area).bytes().iter().map(|byte| i64::from(byte.count_ones())).sum()
}
