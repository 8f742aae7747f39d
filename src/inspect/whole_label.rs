//! Compares each label in a picture with the label that the run should have there.

use super::event::{Observation, Sighting};
use super::expected::Expected;
use super::variants::{MOST_VARIANTS, Variants};
use crate::compare::{self, Artwork, Comparison, Master, Sight, SmallestFault};
use crate::i18n::{Message, msg};
use crate::imaging::GreyImage;
use crate::layout::{Fault, Finding, Label};
use crate::run::Plan;
use crate::scan::{Pyramid, Reductions};

pub struct WholeLabel<'a> {
    pub plan: &'a Plan,
    pub expected: &'a Expected,
    pub variants: &'a Variants,
    pub artwork: &'a Artwork,
    pub smallest: SmallestFault,
}

pub fn master(plan: &Plan, label: usize) -> Master {
    Master::new(&plan.spec().design, plan.label(label))
}

/// Without a font that the printing computer had, sound text would be a blot and missing text would pass.
fn lacking(label: &Label) -> Option<&Finding> {
    let is_of_fonts = |fault| matches!(fault, Fault::MissingFont | Fault::MissingGlyph | Fault::InvalidPicture);
    label.findings.iter().find(|finding| finding.is_error() && is_of_fonts(finding.fault))
}

impl WholeLabel<'_> {
    /// What to say if this computer cannot draw the run's labels as they were printed.
    pub fn font_remark(&self) -> Option<Message> {
        let problem = lacking(&self.plan.label(0)).map(|finding| finding.problem.clone());
        problem.map(|problem| msg!("site-label-undrawn", problem = problem)).or(self.plan.spec().changed_fonts().pop())
    }

    fn whole_master(&self, label: usize) -> Option<Master> {
        let label = self.plan.label(label);
        lacking(&label).is_none().then(|| Master::new(&self.plan.spec().design, label))
    }

    pub fn compare(&self, observation: &mut Observation, picture: &GreyImage) {
        let mut reductions = Reductions::default();
        let picture = reductions.of(picture);
        for sighting in &mut observation.labels {
            sighting.comparison = self.comparison(sighting, picture);
        }
    }

    /// From the first label that the picture shows whole.
    pub fn learn(&self, observation: &Observation, picture: &GreyImage) -> Option<Artwork> {
        let mut reductions = Reductions::default();
        let picture = reductions.of(picture);
        observation.labels.iter().filter(|sighting| sighting.symbols.iter().all(Option::is_some)).find_map(|sighting| {
            let pose = sighting.pose?;
            let sight = Sight { picture, picture_from_label: &|place| pose.picture_from_label(place) };
            compare::learn(&self.whole_master(sighting.label as usize)?, sight, self.artwork)
        })
    }

    fn comparison(&self, sighting: &Sighting, picture: Pyramid) -> Option<Comparison> {
        let (pose, label) = (sighting.pose?, sighting.label as usize);
        let variants = if sighting.placed { vec![label] } else { self.variants.of(label, self.plan, self.expected)? };
        let sight = Sight { picture, picture_from_label: &|place| pose.picture_from_label(place) };
        let mut best = None::<Comparison>;
        for &label in variants.iter().take(MOST_VARIANTS) {
            let found = compare::compare(&self.whole_master(label)?, sight, self.artwork, self.smallest);
            if found.misprints.is_empty() {
                return Some(found);
            }
            best = best.filter(|best| best.misprints.len() <= found.misprints.len()).or(Some(found));
        }
        // It may be a sound print of a label that was not tried.
        best.filter(|_| variants.len() <= MOST_VARIANTS)
    }
}
