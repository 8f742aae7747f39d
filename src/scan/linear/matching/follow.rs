//! Follows characters from a start, keeping a few rival readings until one of them proves best.

use fearless_simd::{Level, dispatch};

use super::print::PrintModel;
use super::templates::TemplateBank;
use super::window::{Change, Choice, UNIT_COST, Window};
use crate::scan::linear::waveform::Waveform;
use crate::scan::row::Row;
use crate::symbology::linear::Role;

/// How far a character may differ from what the one before it foretells.
const SLACK: Change = Change { shift: 0.45, stretch: 0.06, gain: 0.1, level: 0.05 };
/// Readings that are kept: of the start, which may say little of the module, and of each later character.
const FIRST_TRAILS: usize = 12;
const TRAILS: usize = 5;
/// The share of the ink's variance that templates may leave unexplained in one character.
const WORST_MISFIT: f32 = 0.6;
/// A reading is dropped once it costs this many times as much as the best one, and this much misfit more.
const HOPELESS_FACTOR: f32 = 1.8;
const HOPELESS_EXCESS: f32 = 0.03;
/// The variance that is granted to any stretch, so that an even grey guard has a misfit too.
const LEAST_VARIANCE: f32 = 0.012;
/// In modules. A larger change is no longer in one direction, so the character is sampled again where it leads.
const SMALL_MOVE: f32 = 0.3;
/// Round a bottle one character can be so much longer than the last. It is tried on long ones that fit poorly.
const LEAP: f32 = 0.08;
const LONG_SPAN: f32 = 10.0;
const POOR_MISFIT: f32 = 0.15;
/// In modules. A character of this length has as much say in the module as all before it.
const MODULE_INERTIA: f32 = 6.0;
/// The share of a change in the module that is expected to go on.
const TREND_GAIN: f32 = 0.25;
/// Readings that end within this many modules of each other are alike, and two of a kind are enough.
const SAME_PLACE: f32 = 0.5;
const MOST_ALIKE: usize = 2;
/// With less than this share of the start's contrast, the bars have ended.
const FADED: f32 = 0.12;
/// More than the longest symbol that can be made, with its start and stop.
const MOST_CHARACTERS: usize = 300;

/// How widely readings are sought.
#[derive(Clone, Copy)]
pub struct Breadth {
    /// Modules that are tried for the first character lie this factor apart.
    pub module_step: f32,
    /// The share of the ink's variance that a reading may leave unexplained under a blur of one module. Under less it
    /// may be more, as the templates are then less able to mimic any stripes.
    worst_mean_misfit: f32,
}

impl Breadth {
    /// Enough to get through a symbol's worst characters.
    pub const THOROUGH: Self = Self { module_step: 1.07, worst_mean_misfit: 0.17 };
    /// Enough to tell a symbol from other stripes. A true reading seldom leaves more than 0.1, and a chance one mostly does.
    pub const GLANCE: Self = Self { module_step: 1.11, worst_mean_misfit: 0.12 };
}

/// A pattern of an alphabet, somewhere in a scan. Places and widths are in samples.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub alphabet: usize,
    pub pattern: usize,
    pub middle: f32,
    pub module: f32,
    /// The light of paper there, and how much of it a bar takes away.
    pub paper: f32,
    pub contrast: f32,
}

/// A reading, from a start character on.
pub struct Trail {
    pub characters: Vec<Placed>,
    pub model: PrintModel,
    pub misfit: f32,
}

/// The last character of a reading.
#[derive(Clone, Copy)]
struct Step {
    placed: Placed,
    model: PrintModel,
    /// The index of the step before it.
    previous: Option<usize>,
    /// The module that the next character is likely to have, and by what factor it is changing.
    next_module: f32,
    trend: f32,
    /// Both for the whole reading, in squared light summed over samples.
    cost: f32,
    energy: f32,
}

impl Step {
    fn misfit(&self) -> f32 {
        self.cost / self.energy
    }
}

/// The two patterns that suit a place best.
struct Comparison {
    place: Placed,
    choices: [Choice; 2],
    energy: f32,
}

impl Comparison {
    fn misfit(&self) -> f32 {
        self.choices[0].cost / self.energy
    }
}

#[derive(Clone, Copy)]
pub struct Follower<'w, 'a> {
    pub waveform: &'w Waveform,
    pub bank: &'a TemplateBank,
    pub breadth: Breadth,
}

impl Follower<'_, '_> {
    /// The best reading that ends in a stop character or, failing that, the one that got furthest. `guesses` are of
    /// its first character.
    pub fn follow(&self, guesses: impl IntoIterator<Item = (Placed, PrintModel)>) -> Option<Trail> {
        let mut new = Vec::new();
        for (guess, model) in guesses {
            let seen = self.settled(guess, model);
            new.extend(self.steps(&seen, model).take(1));
        }
        let faded = FADED * new.first()?.placed.contrast;
        let (mut steps, mut values, mut stopped) = (Vec::<Step>::new(), Vec::new(), None::<Step>);
        let mut furthest = None;
        for count in 0..MOST_CHARACTERS {
            self.keep_best(&mut new, count == 0, stopped);
            let first = steps.len();
            for step in new.drain(..).filter(|step| step.placed.contrast > faded) {
                if self.bank.drawings[step.placed.alphabet].alphabet.role != Role::Stop {
                    steps.push(step);
                } else if stopped.is_none_or(|other| step.misfit() < other.misfit()) {
                    stopped = Some(step);
                }
            }
            let Some(&best) = steps.get(first) else { break };
            furthest = Some(best);
            for index in first..steps.len() {
                values.clear();
                values.extend(backwards(&steps, steps[index]).map(|placed| self.bank.value(&placed)));
                values.reverse();
                for &alphabet in self.bank.code.successors(&values) {
                    self.extend(&steps[index], index, alphabet, &mut new);
                }
            }
        }
        let last = stopped.or(furthest)?;
        let mut characters: Vec<_> = backwards(&steps, last).collect();
        characters.reverse();
        Some(Trail { characters, model: last.model, misfit: last.misfit() })
    }

    fn keep_best(&self, steps: &mut Vec<Step>, is_first: bool, stopped: Option<Step>) {
        steps.sort_unstable_by(|a, b| a.misfit().total_cmp(&b.misfit()));
        let best = steps.first().into_iter().chain(&stopped).map(Step::misfit).fold(f32::MAX, f32::min);
        let (hopeless, most) =
            if is_first { (f32::MAX, FIRST_TRAILS) } else { (HOPELESS_FACTOR * best + HOPELESS_EXCESS, TRAILS) };
        let end = |step: &Step| step.placed.middle + self.span(&step.placed, step.model) * step.placed.module / 2.0;
        let mut kept = 0;
        for index in 0..steps.len() {
            let step = steps[index];
            if kept == most || step.misfit() > hopeless {
                break;
            }
            let is_alike = |other: &&Step| (end(other) - end(&step)).abs() < SAME_PLACE * step.placed.module;
            let is_fair = step.misfit() * step.model.blur < self.breadth.worst_mean_misfit;
            if is_fair && steps[..kept].iter().filter(is_alike).count() < MOST_ALIKE {
                steps[kept] = step;
                kept += 1;
            }
        }
        steps.truncate(kept);
    }

    fn span(&self, placed: &Placed, model: PrintModel) -> f32 {
        self.bank.drawings[placed.alphabet].span.under(model)
    }

    /// Adds the readings in which a character of this alphabet follows `last`, the step at `index`.
    fn extend(&self, last: &Step, index: usize, alphabet: usize, new: &mut Vec<Step>) {
        let (model, before) = (last.model, last.placed);
        let (last_span, span) = (self.span(&before, model), self.bank.drawings[alphabet].span.under(model));
        let with_module = |module: f32| {
            let middle = before.middle + (last_span * before.module + span * module) / 2.0;
            self.settled(Placed { alphabet, middle, module, ..before }, model)
        };
        let mut seen = with_module(last.next_module);
        let is_data = self.bank.drawings[alphabet].alphabet.role == Role::Data;
        if span > LONG_SPAN && seen.misfit() > POOR_MISFIT && (is_data || seen.misfit() < WORST_MISFIT) {
            for leap in [-LEAP, LEAP] {
                let mut other = with_module(last.next_module * (1.0 + leap));
                other.choices.iter_mut().for_each(|choice| choice.cost += UNIT_COST * (leap / SLACK.stretch).powi(2));
                seen = if other.misfit() < seen.misfit() { other } else { seen };
            }
        }
        for step in self.steps(&seen, model) {
            // The distance from the last character measures the module better than this one's length does.
            let apart = (step.placed.middle - before.middle) / ((last_span + span) / 2.0) * last.trend.sqrt();
            let change = (apart + step.placed.module) / 2.0 / last.next_module - 1.0;
            let change = change * span / (span + MODULE_INERTIA);
            let trend = last.trend * (1.0 + TREND_GAIN * change);
            let (cost, energy) = (last.cost + step.cost, last.energy + step.energy);
            let next_module = last.next_module * (1.0 + change) * trend;
            new.push(Step { previous: Some(index), next_module, trend, cost, energy, ..step });
        }
    }

    /// Each good choice as the first step of a reading.
    fn steps(&self, seen: &Comparison, model: PrintModel) -> impl Iterator<Item = Step> {
        let weight = seen.place.contrast.powi(2) * seen.place.module;
        seen.choices.iter().filter(|choice| choice.cost < WORST_MISFIT * seen.energy).map(move |choice| {
            let Change { gain, level, .. } = choice.change;
            let placed = moved(seen.place, choice.change);
            // A gain is about the mean ink, which is near a half.
            let paper = placed.paper + placed.contrast * (gain / 2.0 - level);
            let placed = Placed { pattern: choice.pattern, paper, contrast: placed.contrast * (1.0 + gain), ..placed };
            let (cost, energy) = (weight * choice.cost, weight * seen.energy);
            Step { placed, model, previous: None, next_module: placed.module, trend: 1.0, cost, energy }
        })
    }

    /// Compares at a place, and once more where the best choice leads if that is far.
    fn settled(&self, place: Placed, model: PrintModel) -> Comparison {
        let first = self.compared(place, model);
        let change @ Change { shift, stretch, .. } = first.choices[0].change;
        if shift.abs() + stretch.abs() * self.span(&place, model) / 2.0 < SMALL_MOVE || first.misfit() > WORST_MISFIT {
            return first;
        }
        let mut second = self.compared(moved(place, change), model);
        let price = UNIT_COST * ((shift / SLACK.shift).powi(2) + (stretch / SLACK.stretch).powi(2));
        second.choices.iter_mut().for_each(|choice| choice.cost += price);
        second
    }

    fn compared(&self, place: Placed, model: PrintModel) -> Comparison {
        let (span, templates) = (self.span(&place, model), self.bank.templates(place.alphabet, model));
        let width = span * place.module;
        dispatch!(Level::new(), simd => {
            let light = Row::new(simd, &self.waveform.along(place.middle - width / 2.0, width));
            let window = Window::new(simd, (light - place.paper) * -place.contrast.recip(), span);
            let choices = window.best_two(templates, templates.drawing.genuine(), SLACK);
            Comparison { place, choices, energy: window.energy() + LEAST_VARIANCE * span }
        })
    }
}

fn moved(place: Placed, change: Change) -> Placed {
    Placed {
        middle: place.middle + change.shift * place.module,
        module: place.module * (1.0 + change.stretch),
        ..place
    }
}

fn backwards(steps: &[Step], last: Step) -> impl Iterator<Item = Placed> {
    std::iter::successors(Some(last), |step| Some(steps[step.previous?])).map(|step| step.placed)
}

impl TemplateBank {
    pub fn value(&self, placed: &Placed) -> u8 {
        self.drawings[placed.alphabet].alphabet.patterns[placed.pattern].value
    }
}
