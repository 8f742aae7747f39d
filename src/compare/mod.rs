//! A printed label against the page that it should be.
//!
//! The symbols say roughly where the label lies. `register` fits the page to the picture, and `response` measures
//! what the printer and the camera did to it. What still differs is named by `objects`, `dead_line` and `blemish`.
//! Places are in millimetres on the label as it is drawn.

mod artwork;
mod blemish;
mod dead_line;
mod master;
mod misprint;
mod objects;

mod pair;
mod plane;
mod register;
mod response;
mod sight;
mod smallest;
mod stored;
#[cfg(test)]
mod tests;
mod tiles;
mod warp;

pub use artwork::Artwork;
pub use master::Master;
pub use misprint::{Comparison, Detail, Misprint, MisprintKind};
pub use sight::Sight;
pub use smallest::SmallestFault;

use self::pair::Pair;

/// Of one label. More would only repeat that it is spoilt.
const MOST_MISPRINTS: usize = 6;

pub fn compare(master: &Master, sight: Sight, artwork: &Artwork, smallest: SmallestFault) -> Comparison {
    let Some(mut pair) = Pair::of(master, sight, artwork, smallest) else { return Comparison::of_nothing(master) };
    let (mut findings, unchecked) = objects::judge(master, &mut pair);
    findings.extend(dead_line::among(blemish::find(master, &pair, smallest), master, &pair));
    let misprints = findings.into_iter().take(MOST_MISPRINTS).map(|finding| Misprint::new(finding, master, &pair));
    Comparison { misprints: misprints.collect(), unchecked }
}

/// Takes whatever a good label shows beside its print for the stock's own. `None` if it cannot be fitted.
pub fn learn(master: &Master, sight: Sight, known: &Artwork) -> Option<Artwork> {
    let pair = Pair::of(master, sight, &Artwork::default(), SmallestFault::default())?;
    Some(known.with_backdrop(&pair.canvas, &pair.darkness, &pair.expected))
}
