//! Decides whether a fit is to be believed. A *misfit* is the share of the ink's variance that is left unexplained.

use super::fit::{Fit, Verdict};
use crate::scan::linear::ballot::{Fragment, Vote};
use crate::scan::linear::waveform::Waveform;
use crate::scan::signal::median;
use crate::symbology::linear::{Role, Safeguards};

/// The misfit that characters may usually have. The more blur there is, the better a wrong reading can mimic any
/// stripes, so this is for a blur of one module and is divided by the blur, twice...
const USUAL_MISFIT: f32 = 0.02;
/// ...but by no less than this, and a check character makes up for some more.
const SHARP: f32 = 0.45;
const LENIENCE_WHEN_CHECKED: f32 = 1.5;
/// Other stripes can pass for a short symbol, so it may have only this share of that.
const STRICTNESS_FOR_SHORT: f32 = 0.5;
/// No one character may have more than this.
const WORST_MISFIT: f32 = 0.3;
/// Without a check character, the start or the stop must have less than this. An ITF that is taken backwards is
/// another ITF in all but those two, which then have 0.06 or more.
const GUARD_MISFIT: f32 = 0.035;
/// In modules. A fit that needs more blur is explaining stripes of another size.
const WORST_BLUR: f32 = 1.5;
/// A fit with up to this many times the misfit may yet come right under a better model.
const NEAR: f32 = 3.0;
/// A character's rival must cost more by this many times its own cost, or the usual cost of so many modules...
const LEAST_LEAD: f32 = 1.8;
const USUAL_SPAN: f32 = 10.0;
/// ...and by this much, which the model's own errors can reach.
const LEAD_EXCESS: f32 = 0.008;
/// A check character would show a single wrong character, so the most doubtful one needs only this share of its lead.
const LEAD_WHEN_CHECKED: f32 = 0.25;
/// A character that fits this much worse than the others is damaged, perhaps into the likeness of another. A streak
/// along the bars does that in every scan alike, so it is believed only if its rival is far off.
const DAMAGED_FACTOR: f32 = 3.5;
const DAMAGED_EXCESS: f32 = 0.02;
const DAMAGED_LEAD: f32 = 4.0;
/// The characters of a fragment have no stop character to bear them out, so each must have less than this share of
/// the usual misfit, and this many times the lead.
const FRAGMENT_MISFIT: f32 = 0.8;
const FRAGMENT_CERTAINTY: f32 = 2.0;
/// The most ink in a quiet zone, as a share of a bar's. It is looked for at every half module, from beyond the blur of
/// the last bar to where a further character's first bar would stand, at least.
const QUIET_INK: f32 = 0.2;
const BLURRED_SIGMAS: f32 = 1.3;

/// A settled fit, with a verdict on each character.
pub struct Judged<'a> {
    waveform: &'a Waveform,
    fit: &'a Fit<'a>,
    verdicts: Vec<Verdict>,
    /// The cost of an even grey, for each module.
    variance: f32,
    pub usual_misfit: f32,
    blur: f32,
}

impl<'a> Judged<'a> {
    pub fn new(waveform: &'a Waveform, fit: &'a Fit, verdicts: Vec<Verdict>) -> Self {
        let usual = |of: fn(&Verdict) -> f32| {
            median(&mut verdicts.iter().map(|verdict| of(verdict) / verdict.span).collect::<Vec<_>>())
        };
        let variance = usual(|verdict| verdict.energy);
        let blur = (0..verdicts.len()).map(|index| fit.model(index).blur).sum::<f32>() / verdicts.len() as f32;
        Self { waveform, fit, variance, blur, usual_misfit: usual(|verdict| verdict.cost) / variance, verdicts }
    }

    pub fn ends_on_path(&self) -> [f32; 2] {
        let [one, other] =
            [self.fit.bars(0).0, self.fit.bars(self.verdicts.len() - 1).1].map(|end| self.waveform.on_path(end));
        [one.min(other), one.max(other)]
    }

    pub fn is_near(&self) -> bool {
        self.usual_misfit < NEAR * self.allowed_misfit()
    }

    /// Whether it is a whole symbol in all but a character or two.
    pub fn is_promising(&self) -> bool {
        let doubts = self.verdicts.iter().filter(|verdict| self.certainty(verdict) < 1.0).count();
        self.is_whole()
            && self.usual_misfit < LENIENCE_WHEN_CHECKED * self.allowed_misfit()
            && 3 * doubts <= self.verdicts.len()
    }

    fn is_whole(&self) -> bool {
        [0, self.verdicts.len() - 1].map(|index| self.fit.drawing(index).alphabet.role) == [Role::Start, Role::Stop]
    }

    fn allowed_misfit(&self) -> f32 {
        if self.blur < WORST_BLUR { USUAL_MISFIT / self.blur.max(SHARP).powi(2) } else { 0.0 }
    }

    /// Short guards are judged as if they had a usual length.
    fn misfit(&self, verdict: &Verdict) -> f32 {
        verdict.cost / (verdict.span.max(USUAL_SPAN) * self.variance)
    }

    /// A character's lead over its rival, as a multiple of what it needs.
    fn certainty(&self, verdict: &Verdict) -> f32 {
        let is_damaged = self.misfit(verdict) > DAMAGED_FACTOR * self.usual_misfit + DAMAGED_EXCESS;
        let cost = verdict.cost.max(USUAL_SPAN * self.usual_misfit * self.variance);
        verdict.lead / (cost * if is_damaged { DAMAGED_LEAD } else { LEAST_LEAD } + LEAD_EXCESS)
    }

    pub fn vote(&self) -> Option<Vote> {
        let (code, values, last) = (self.fit.bank.code, self.fit.values(), self.verdicts.len() - 1);
        if !self.is_whole() {
            return None;
        }
        let safeguards @ Safeguards { is_checked, is_short, quiet_zones, .. } = code.safeguards(&values)?;
        let strictness = if is_short { STRICTNESS_FOR_SHORT } else { 1.0 };
        let lenience = if is_checked { LENIENCE_WHEN_CHECKED } else { 1.0 };
        let mut doubts =
            self.verdicts.iter().map(|verdict| self.certainty(verdict)).filter(|&certainty| certainty < 1.0);
        let ends = (self.fit.bars(0).0, self.fit.bars(last).1);
        let is_believable = self.usual_misfit < strictness * lenience * self.allowed_misfit()
            && self.verdicts.iter().all(|verdict| self.misfit(verdict) < strictness * WORST_MISFIT)
            && doubts.next().is_none_or(|doubt| is_checked && doubt > LEAD_WHEN_CHECKED && doubts.next().is_none())
            && (is_checked || [0, last].iter().any(|&guard| self.misfit(&self.verdicts[guard]) < GUARD_MISFIT))
            && self.is_quiet(0, -quiet_zones[0])
            && self.is_quiet(last, quiet_zones[1]);
        let module = (0..=last).map(|index| self.fit.placed(index).module).sum::<f32>() / values.len() as f32;
        let vote = self.waveform.vote(code.family(), (values, safeguards), ends, module)?;
        is_believable.then_some(Vote { is_blurred: true, ..vote })
    }

    /// As many of the first characters as are beyond doubt.
    pub fn fragment(&self) -> Option<Fragment> {
        let is_plain = |verdict: &&Verdict| {
            self.misfit(verdict) < FRAGMENT_MISFIT * self.allowed_misfit()
                && self.certainty(verdict) > FRAGMENT_CERTAINTY
        };
        let last = self.verdicts.iter().take_while(is_plain).count().checked_sub(1)?;
        let alphabet = |index: usize| &self.fit.drawing(index).alphabet;
        let elements = (0..=last).map(|index| alphabet(index).patterns[0].elements.len()).sum();
        let guards = [true, alphabet(0).role == Role::Start && alphabet(last).role == Role::Stop];
        let (code, ends) = (self.fit.bank.code, (self.fit.bars(0).0, self.fit.bars(last).1));
        (elements >= code.anatomy().telling_elements && self.is_quiet(0, -0.0))
            .then(|| self.waveform.fragment(code.family(), ends, self.fit.placed(0).module, elements, guards))
    }

    /// Whether there is paper for so many modules after a character, or before it if they are negative.
    fn is_quiet(&self, index: usize, modules: f32) -> bool {
        let (placed, model, (from, to)) = (self.fit.placed(index), self.fit.model(index), self.fit.bars(index));
        let (edge, outwards) = if modules.is_sign_negative() { (from, -placed.module) } else { (to, placed.module) };
        let nearest = BLURRED_SIGMAS * model.blur + model.growth.max(0.0) / 2.0 + 0.3;
        let gap = self.fit.drawing(index).span.gaps * model.gap;
        let farthest = (modules.abs() - model.blur).max(nearest).max(gap + 1.0);
        let mut places =
            std::iter::successors(Some(nearest), |place| Some(place + 0.5)).take_while(|&place| place <= farthest);
        places.all(|place| placed.paper - self.waveform.at(edge + outwards * place) < QUIET_INK * placed.contrast)
    }
}
