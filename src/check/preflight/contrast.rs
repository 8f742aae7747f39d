//! Colours that a scanner, or a reader, cannot tell apart.

use super::surroundings::{Cover, cover};
use crate::i18n::msg;
use crate::label::{Colour, Kind, ObjectId};
use crate::layout::{Fault, Finding, Label, Layout};
use crate::page::Mark;

/// What white label paper and solid black print reflect.
const PAPER: f64 = 0.85;
const INK: f64 = 0.05;
/// The least symbol contrast for grades C and B (ISO/IEC 15416).
const PASSING_CONTRAST: f64 = 0.40;
const GOOD_CONTRAST: f64 = 0.55;
/// Text whose luma is this near to its ground's cannot be read.
const LEAST_LUMA_DIFFERENCE: u8 = 24;

/// An estimate, from the red channel, of what the printed colour reflects of a scanner's red light.
pub fn red_reflectance(colour: Colour) -> f64 {
    let encoded = f64::from(colour.red) / 255.0;
    let linear = if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) };
    INK + (PAPER - INK) * linear
}

pub fn of_symbol(layout: &Layout, id: ObjectId, ground: Colour) -> Option<Finding> {
    let Kind::Symbol(symbol) = &layout.design().object(id)?.kind else { return None };
    let bars = layout.target().ink(symbol.colour);
    let contrast = red_reflectance(ground) - red_reflectance(bars);
    let problem = || {
        msg!(
            "preflight-contrast",
            bars = bars.to_string(),
            ground = ground.to_string(),
            percent = (contrast * 100.0) as i32
        )
    };
    let finding = match contrast {
        GOOD_CONTRAST.. => return None,
        PASSING_CONTRAST.. => Finding::warning(Fault::PoorContrast, problem()),
        0.0.. => Finding::error(Fault::PoorContrast, problem()),
        _ => Finding::error(Fault::PoorContrast, msg!("preflight-reversed")),
    };
    Some(finding.with_remedy(msg!("preflight-remedy-contrast")).on(id))
}

/// Text in the colour of what lies under it, as when both turn black on a thermal printer, or painted over.
pub fn check_visibility(layout: &Layout, label: &Label, findings: &mut Vec<Finding>) {
    let (items, resolution) = (&label.page.items, label.page.resolution);
    for placed in label.objects.iter().filter(|placed| placed.symbol.is_none()) {
        let lost = |index: usize| {
            let Mark::Glyphs(run) = &items[index].mark else { return None };
            let area = items[index].mark.bounds(resolution)?;
            let near = label.objects.iter().filter(|other| other.ink.and_then(|ink| ink.intersection(area)).is_some());
            let solid = |other: &usize| !matches!(items[*other].mark, Mark::Glyphs(_));
            let mut ground = Some(Colour::WHITE);
            for other in near.flat_map(|other| other.items.clone()).filter(solid) {
                let mark = &items[other].mark;
                match cover(mark, area, resolution) {
                    Cover::Whole if other > index => return Some(msg!("preflight-text-covered")),
                    Cover::Whole => ground = mark.colour(),
                    Cover::Part if other < index => ground = None,
                    _ => {}
                }
            }
            let alike = ground?.luma().abs_diff(run.colour.luma()) < LEAST_LUMA_DIFFERENCE;
            alike.then(|| {
                if layout.target().monochrome {
                    msg!("preflight-text-lost-in-black")
                } else {
                    msg!("preflight-text-invisible")
                }
            })
        };
        if let Some(problem) = placed.items.clone().find_map(lost) {
            findings.push(
                Finding::error(Fault::Invisible, problem).with_remedy(msg!("preflight-remedy-invisible")).on(placed.id),
            );
        }
    }
}
