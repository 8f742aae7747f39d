//! Text that a person could not read.

use super::nearby::Nearby;
use super::surroundings::{Cover, cover};
use crate::i18n::{Message, msg};
use crate::label::Colour;
use crate::layout::{Fault, Finding, Label, Layout, Placed};
use crate::page::{GlyphRun, Mark};
use crate::units::DotRect;

/// Text whose luma is this near to its ground's cannot be read.
const LEAST_LUMA_DIFFERENCE: u8 = 24;
/// Two texts that differ by more are a watermark and what is printed over it.
const ALIKE_LUMA: u8 = 100;

pub fn check(layout: &Layout, label: &Label, objects: &Nearby, findings: &mut Vec<Finding>) {
    let paints = label.page.items.iter().enumerate().filter(|(_, item)| !matches!(item.mark, Mark::Glyphs(_)));
    let paints =
        Nearby::new(paints.filter_map(|(index, item)| Some((index, item.mark.bounds(label.page.resolution)?))));
    for (rank, placed) in label.objects.iter().enumerate().filter(|(_, placed)| placed.symbol.is_none()) {
        let problem =
            lines(label, placed).find_map(|(index, run, area)| lost(layout, label, &paints, index, run, area));
        if let Some(problem) = problem {
            let finding = Finding::error(Fault::Invisible, problem).with_remedy(msg!("preflight-remedy-invisible"));
            findings.push(finding.on(placed.id));
        }
        let ink = placed.ink.filter(|_| lines(label, placed).next().is_some());
        let under = ink.and_then(|ink| objects.first(ink, rank, |other| collide(label, placed, &label.objects[other])));
        if let Some(other) = under.and_then(|other| layout.object(label.objects[other].id)) {
            let finding = Finding::warning(Fault::TextOverlap, msg!("preflight-text-overlap", other = other.title()));
            findings.push(finding.with_remedy(msg!("preflight-remedy-apart")).on(placed.id));
        }
    }
}

/// An object's lines of text, each with its place among the page's items and the box round its ink.
fn lines<'a>(label: &'a Label, placed: &Placed) -> impl Iterator<Item = (usize, &'a GlyphRun, DotRect)> + use<'a> {
    placed.items.clone().filter_map(|index| {
        let mark = &label.page.items[index].mark;
        let Mark::Glyphs(run) = mark else { return None };
        Some((index, run, mark.bounds(label.page.resolution)?))
    })
}

/// Text in the colour of what lies under it, as when both turn black on a thermal printer, or painted over.
/// `paints` are the items that are not text.
fn lost(
    layout: &Layout,
    label: &Label,
    paints: &Nearby,
    index: usize,
    run: &GlyphRun,
    area: DotRect,
) -> Option<Message> {
    let mut ground = Some(Colour::WHITE);
    for other in paints.meeting(area) {
        let mark = &label.page.items[other].mark;
        match cover(mark, area, label.page.resolution) {
            Cover::Whole if other > index => return Some(msg!("preflight-text-covered")),
            Cover::Whole => ground = mark.colour(),
            Cover::Part if other < index => ground = None,
            _ => {}
        }
    }
    (ground?.luma().abs_diff(run.colour.luma()) < LEAST_LUMA_DIFFERENCE).then(|| match layout.target().monochrome {
        true => msg!("preflight-text-lost-in-black"),
        false => msg!("preflight-text-invisible"),
    })
}

/// Whether two objects both have letters where their lines' boxes meet. A descender that reaches a little way
/// between the letters below does not count.
fn collide(label: &Label, one: &Placed, other: &Placed) -> bool {
    let thickness = |area: DotRect| area.width.min(area.height);
    let is_inked =
        |index: usize, area| cover(&label.page.items[index].mark, area, label.page.resolution) != Cover::None;
    lines(label, one).any(|(index, run, area)| {
        lines(label, other).any(|(other_index, other_run, other_area)| {
            let deep = |shared: &DotRect| 3 * thickness(*shared) > thickness(area).min(thickness(other_area));
            let shared = area.intersection(other_area).filter(deep);
            run.colour.luma().abs_diff(other_run.colour.luma()) < ALIKE_LUMA
                && shared.is_some_and(|shared| is_inked(index, shared) && is_inked(other_index, shared))
        })
    })
}
