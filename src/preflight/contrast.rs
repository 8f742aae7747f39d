//! Colours that a scanner cannot tell apart.

use crate::grade::Tone;
use crate::i18n::msg;
use crate::label::{Colour, Kind, ObjectId};
use crate::layout::{Fault, Finding, Layout};

/// What white label paper and solid black print reflect.
const PAPER: f64 = 0.85;
const INK: f64 = 0.05;
/// The least symbol contrast for grades C and B (ISO/IEC 15416).
const PASSING_CONTRAST: f64 = 0.40;
const GOOD_CONTRAST: f64 = 0.55;

/// An estimate, from the red channel, of what the printed colour reflects of a scanner's red light.
pub fn red_reflectance(colour: Colour) -> f64 {
    INK + (PAPER - INK) * f64::from(Tone::Srgb.light_table()[usize::from(colour.red)])
}

pub fn of_symbol(layout: &Layout, id: ObjectId, ground: Colour) -> Option<Finding> {
    let Kind::Symbol(symbol) = &layout.object(id)?.kind else { return None };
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
