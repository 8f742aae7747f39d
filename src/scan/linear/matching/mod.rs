//! Reads a scan whose narrow elements blur has merged, by its grey levels.
//!
//! From an [`opening`], characters are [`follow`]ed one by one, each [`window`] being compared with [`templates`] of
//! a rough [`print`] model. The whole row is then [`fit`]ted to the scan, and [`judged`] right if no character has a close
//! rival. Check characters have no part in any choice: they only turn a finished reading down.

mod banded;
mod fit;
mod follow;
mod judged;
mod opening;
mod print;
mod templates;
mod window;

use fit::Fit;
use follow::{Breadth, Follower, Placed, Trail};
use judged::Judged;
pub use opening::{Opening, likeliest_openings, openings};
use print::PrintModel;
pub use templates::TemplateBank;

use super::ballot::{Fragment, Vote};
use super::waveform::Waveform;
use crate::symbology::Symbology;
use crate::symbology::linear::Role;

/// In samples: no character of a smaller module can be told from another.
const LEAST_MODULE: f32 = 1.1;
/// Blurs, and ratios with gaps, near enough to any real symbol's for its characters to be followed.
const ROUGH_BLURS: [f32; 4] = [0.45, 0.68, 0.93, 1.25];
const ROUGH_RATIOS: [(f32, f32); 2] = [(2.2, 1.0), (2.8, 1.0)];
/// Beyond the first of these blurs, the darkest of a symbol's first bars lacks the second share of full ink for each
/// further module of blur.
const PALING: (f32, f32) = (0.55, 0.25);
/// Half of a symbol is ink, and each module by which its bars grow adds a third. A camera's tone curve can do the same.
const USUAL_INK: f32 = 0.53;
const GROWTH_AN_INK: f32 = 3.0;
/// In modules. Growth is tried in steps of this size, and no more than two of them.
const GROWTH_STEP: f32 = 0.3;
/// In modules. From this blur on, a start says so little of the module that a symbol's fixed length is tried too.
const HEAVY_BLUR: f32 = 0.55;
/// Of following the characters, each time under the model that the last ones were fitted with.
const MOST_ROUNDS: usize = 2;
/// A start, a data and a stop character.
const FEWEST_CHARACTERS: usize = 3;
/// Misfits are shares of the ink's variance. No better model would make up for the first, in a reading that ends in a
/// stop character, or for the second in one that does not.
const WORTH_FITTING: [f32; 2] = [0.18, 0.11];
/// A reading with less than this misfit leaves no room for another of the same bars.
const PLAIN_MISFIT: f32 = 0.012;
/// One with more is a chance likeness if another fit, believed or not, leaves less than this share of it.
const OUTDONE: f32 = 0.5;

/// A symbol as one scan has it.
#[derive(Clone)]
pub struct Reading<'a> {
    pub vote: Vote,
    fit: Fit<'a>,
    misfit: f32,
}

/// What matching made of one scan.
#[derive(Default)]
pub struct Matches<'a> {
    readings: Vec<Reading<'a>>,
    /// For every fit: where it lies on the path, and its misfit.
    fitted: Vec<([f32; 2], f32)>,
    /// The beginnings of symbols that could not be read to their ends.
    pub fragments: Vec<Fragment>,
    /// The families of which a reading came near to being believed, so that another scan may do better.
    pub promising: Vec<Symbology>,
}

impl<'a> Matches<'a> {
    pub fn is_blank(&self) -> bool {
        self.readings.is_empty() && self.fragments.is_empty() && self.promising.is_empty()
    }

    /// Those that no other fit of the same bars puts in doubt.
    pub fn readings(&self) -> impl Iterator<Item = &Reading<'a>> {
        self.readings.iter().filter(|Reading { vote, misfit, .. }| {
            let shared = |[from, to]: [f32; 2]| to.min(vote.start.max(vote.end)) - from.max(vote.start.min(vote.end));
            let outdoes =
                |&(ends, other): &([f32; 2], f32)| other < OUTDONE * misfit && shared(ends) > vote.length() / 2.0;
            *misfit < PLAIN_MISFIT || !self.fitted.iter().any(outdoes)
        })
    }

    /// Whether the bars at an opening are read beyond doubt.
    pub fn explains(&self, opening: &Opening) -> bool {
        self.readings.iter().any(|reading| reading.misfit < PLAIN_MISFIT && reading.vote.holds(opening.on_path()))
    }

    /// Tries to read a symbol that begins at an opening.
    pub fn read(&mut self, bank: &'a TemplateBank, opening: &Opening) {
        let follower = Follower { waveform: opening.waveform, bank, breadth: Breadth::THOROUGH };
        trails(follower, opening).any(|trail| self.improve(follower, trail));
    }

    /// Looks for the end of a symbol whose beginning is lost, from its stop character backwards.
    pub fn read_tail(&mut self, bank: &'a TemplateBank, opening: &Opening) {
        let follower = Follower { waveform: opening.waveform, bank, breadth: Breadth::GLANCE };
        if let Some(trail) =
            follower.follow(guesses(bank, opening, Role::StopBackwards, modules(opening, follower.breadth)))
        {
            self.improve(follower, trail);
        }
    }

    /// Reads a symbol where a scan at another height had one. Each character must win again, by this scan's light.
    pub fn read_like(&mut self, ways: &[Waveform; 4], Reading { vote, fit, .. }: &Reading<'a>) {
        self.judge(&ways[2 * usize::from(vote.inverted) + usize::from(!vote.is_backwards())], &mut fit.clone());
    }

    fn improve(&mut self, follower: Follower<'_, 'a>, mut trail: Trail) -> bool {
        for round in 1..=MOST_ROUNDS {
            if !is_worth_fitting(follower.bank, &trail) {
                break;
            }
            let mut fit = Fit::new(follower.bank, &trail);
            match self.judge(follower.waveform, &mut fit) {
                Outcome::Read => return true,
                Outcome::Near if round < MOST_ROUNDS => {}
                _ => break,
            }
            let Some(better) = follower.follow([(fit.placed(0), fit.model(1))]) else { break };
            trail = better;
        }
        false
    }

    fn judge(&mut self, waveform: &Waveform, fit: &mut Fit<'a>) -> Outcome {
        let Some(verdicts) = fit.settle(waveform) else { return Outcome::Nothing };
        let judged = Judged::new(waveform, fit, verdicts);
        self.fitted.push((judged.ends_on_path(), judged.usual_misfit));
        if let Some(new) = judged.fragment() {
            // One scan shows each stretch once.
            self.fragments.retain(|old| !old.overlaps(&new) || old.elements > new.elements);
            let is_known = self.fragments.iter().any(|old| old.overlaps(&new));
            self.fragments.extend((!is_known).then_some(new));
        }
        if let Some(vote) = judged.vote() {
            self.readings.push(Reading { vote, fit: fit.clone(), misfit: judged.usual_misfit });
            return Outcome::Read;
        }
        self.promising.extend(judged.is_promising().then(|| fit.bank.code.family()));
        if judged.is_near() { Outcome::Near } else { Outcome::Nothing }
    }
}

#[derive(PartialEq)]
enum Outcome {
    Read,
    Near,
    Nothing,
}

/// Whether characters can be followed from an opening, and come near enough to a fit for a better scan to read them.
pub fn may_begin_a_symbol(bank: &TemplateBank, opening: &Opening) -> bool {
    let comes_near = |trail: Trail| {
        let mut fit = Fit::new(bank, &trail);
        let judged = fit.settle(opening.waveform).map(|verdicts| Judged::new(opening.waveform, &fit, verdicts));
        judged.is_some_and(|judged| judged.is_near() || judged.fragment().is_some())
    };
    let follower = Follower { waveform: opening.waveform, bank, breadth: Breadth::GLANCE };
    trails(follower, opening).filter(|trail| is_worth_fitting(bank, trail)).any(comes_near)
}

/// The best reading of any module, and then that of each module which a fixed length of the code would have.
fn trails(follower: Follower, opening: &Opening) -> impl Iterator<Item = Trail> {
    let spans = opening.ends.iter().rev().take(2).map(|end| end - opening.place);
    let fixed =
        spans.flat_map(move |span| follower.bank.code.anatomy().lengths.iter().map(move |length| span / length));
    let fixed = fixed.filter(|module| opening.modules.contains(module) && opening.blur > HEAVY_BLUR * module);
    let choices = [modules(opening, follower.breadth).collect()].into_iter().chain(fixed.map(|module| vec![module]));
    choices
        .filter_map(move |modules| follower.follow(guesses(follower.bank, opening, Role::Start, modules.into_iter())))
}

fn is_worth_fitting(bank: &TemplateBank, trail: &Trail) -> bool {
    let alphabets = || trail.characters.iter().map(|placed| &bank.drawings[placed.alphabet].alphabet);
    let is_open = alphabets().all(|alphabet| alphabet.role != Role::Stop);
    let elements: usize = alphabets().map(|alphabet| alphabet.patterns[0].elements.len()).sum();
    trail.characters.len() >= FEWEST_CHARACTERS
        && (!is_open || elements >= bank.code.anatomy().telling_elements)
        && trail.misfit < WORTH_FITTING[usize::from(is_open)]
}

fn modules(opening: &Opening, breadth: Breadth) -> impl Iterator<Item = f32> + Clone {
    let next = move |module: &f32| Some(module * breadth.module_step);
    let modules = std::iter::successors(Some(opening.modules.start.max(LEAST_MODULE)), next);
    modules.take_while(|&module| module < opening.modules.end)
}

/// First characters in this role, with each of these modules and each rough model.
fn guesses(
    bank: &TemplateBank,
    opening: &Opening,
    role: Role,
    modules: impl Iterator<Item = f32>,
) -> Vec<(Placed, PrintModel)> {
    let Some(alphabet) = bank.drawings.iter().position(|drawing| drawing.alphabet.role == role) else {
        return Vec::new();
    };
    let &Opening { place, paper, contrast, ink, .. } = opening;
    let mut guesses = Vec::new();
    for module in modules {
        let nearer = |a: &f32, b: &f32| (a * module - opening.blur).abs().total_cmp(&(b * module - opening.blur).abs());
        let blur = ROUGH_BLURS.into_iter().min_by(nearer).unwrap_or_default();
        let full = contrast / (1.0 - PALING.1 * (blur - PALING.0).max(0.0));
        let steps = ((ink * contrast / full - USUAL_INK) * GROWTH_AN_INK / GROWTH_STEP).round().clamp(-2.0, 2.0);
        // The first bars alone may be dark or pale by chance, so one step less is tried too.
        for steps in [steps, steps - steps.signum()].into_iter().take(if steps == 0.0 { 1 } else { 2 }) {
            for (ratio, gap) in ROUGH_RATIOS.into_iter().take(if bank.has_ratio() { ROUGH_RATIOS.len() } else { 1 }) {
                let model = PrintModel { blur, growth: steps * GROWTH_STEP, ratio, gap };
                let to_middle = bank.drawings[alphabet].span.under(model) / 2.0 - bank.code.anatomy().margin;
                let middle = place + (to_middle + model.growth / 2.0) * module;
                guesses.push((Placed { alphabet, pattern: 0, middle, module, paper, contrast: full }, model));
            }
        }
    }
    guesses
}
