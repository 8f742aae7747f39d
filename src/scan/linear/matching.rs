//! Reads a scan whose narrow elements blur has merged, by comparing its grey levels with each character's template.

use std::ops::Range;

use super::ballot::{Fragment, Vote};
use super::templates::{PrintModel, SAMPLES, Template, TemplateBank, share_of_pitch};
use super::waveform::Waveform;
use super::widths::FEW_CHARACTERS;
use crate::scan::signal::{centred, dot, median};
use crate::symbology::linear::Role;

/// Wide spaces that are tried as the quiet zone before a start character.
const MOST_STARTS: usize = 6;
/// And those that are tried as the quiet zone after a stop character.
const MOST_TAILS: usize = 2;
/// Correlations: for a start character under a rough model, and for any character that is followed from it.
const LEAST_START_FIT: f32 = 0.85;
const LEAST_ROUGH_FIT: f32 = 0.7;
/// No small shift makes a start character of what fits this badly.
const HOPELESS_FIT: f32 = 0.5;
/// The share of a character's variance that its template may leave unexplained, at worst and typically.
const WORST_MISFIT: f32 = 0.3;
const USUAL_MISFIT: f32 = 0.12;
/// The next best character must leave this many times as much unexplained, and a little more.
const RIVAL_FACTOR: f32 = 1.7;
const RIVAL_EXCESS: f32 = 0.008;
/// A character that fits this much worse than the others is damaged, perhaps into the likeness of another. A streak
/// along the bars does that in every scan alike, so it is believed only if its rival is far off.
const DAMAGED_FACTOR: f32 = 3.5;
const DAMAGED_EXCESS: f32 = 0.02;
const DAMAGED_RIVAL_FACTOR: f32 = 5.0;
/// The most ink, as a share of a bar's, where a further character's bar would stand.
const QUIET_INK: f32 = 0.17;
/// The steps in which a character's pitch is fitted, as a share of it.
const STRETCH: f32 = 0.025;
/// Round a bottle the pitch may change by this many of them from one character to the next.
const MOST_STRETCHES: usize = 3;
/// More than the longest symbol that can be made, with its start and stop.
const MOST_CHARACTERS: usize = 300;
/// The characters of a fragment have no stop character to bear them out, so they must fit better than usual.
const FRAGMENT_MISFIT: f32 = 0.04;
/// A symbol of few characters says little, and other barcodes can pass for it, so it may have this share of the misfits.
const STRICTNESS_FOR_FEW: f32 = 0.4;
/// A quiet zone is at least this share as wide as the spaces at these edges after it. Blur merges some into wider ones.
const LEAST_PLAINNESS: f32 = 0.8;
const LATER_SPACES: [usize; 4] = [2, 4, 6, 8];
/// The shortest symbol has this many edges after its first, however blurred.
const FEWEST_EDGES: usize = 12;
/// In samples: no character of less can be told from another.
const SHORTEST_PITCH: f32 = 12.0;
/// Blur can merge half of a start character's bars, so it is about as long as half of its edges reach, or longer...
const MERGED_LENGTH: f32 = 0.9;
/// ...and a void can split one, so it ends within this many further edges.
const SPLIT_EDGES: usize = 3;
/// Pitches that are tried for a start character lie this factor apart. Half of it moves no element by a module.
const PITCH_STEP: f32 = 1.04;
/// Shifts, as shares of the pitch: for a start character, as ink spread moves its first edge...
const START_SHIFTS: [f32; 3] = [0.01, -0.02, 0.04];
/// ...for any character, by up to half a module, and then by half a step of those...
const SHIFTS: [f32; 5] = [-0.04, -0.02, 0.0, 0.02, 0.04];
const FINE_SHIFT: f32 = 0.01;
/// ...for another model, as another gap moves the bars within the pitch...
const MODEL_SHIFTS: [f32; 5] = [-0.016, -0.008, 0.0, 0.008, 0.016];
/// ...and for a rival, which may fit better a little aside.
const RIVAL_SHIFTS: [f32; 3] = [-0.015, 0.0, 0.015];
/// Of choosing a model and reading again. The second seldom changes it.
const MOST_ROUNDS: usize = 3;
/// With less than this share of the last character's contrast, the bars have ended.
const FADED: f32 = 0.3;
/// One fit measures the pitch poorly, so the distance from the last character has this much of a say.
const DISTANCE_WEIGHT: f32 = 0.25;
/// A start, a data and a stop character.
const FEWEST_CHARACTERS: usize = 3;
/// In modules, within the place where a further character's first bar would stand.
const QUIET_PLACES: [f32; 3] = [0.3, 0.6, 0.9];
/// Keeps blank paper from dividing by zero.
const LEAST_INK: f32 = 1e-6;

/// One character of the symbol. Places are in samples.
#[derive(Clone, Copy, Debug)]
struct Matched {
    start: f32,
    pitch: f32,
    pattern: usize,
    /// The first of the patterns that it was chosen from, and the one past the last.
    among: (usize, usize),
    fit: f32,
}

impl Matched {
    /// The share of its variance that its template leaves unexplained.
    fn misfit(&self) -> f32 {
        1.0 - self.fit * self.fit
    }
}

/// The ink along a character, in the form of a [`Template`].
fn seen(waveform: &Waveform, start: f32, pitch: f32) -> Template {
    let light: [f32; SAMPLES] = waveform.along(start + share_of_pitch(0) * pitch, pitch / SAMPLES as f32);
    let mut shape: [f32; SAMPLES] = centred(&light);
    let (mean, size) = (shape[0] - light[0], dot(&shape, &shape).sqrt().max(LEAST_INK));
    let factor = -size.recip();
    shape.iter_mut().for_each(|value| *value *= factor);
    Template { shape, mean, size }
}

/// Adds to `fragments` the beginnings of symbols that could not be followed to their ends.
pub fn read(waveform: &Waveform, bank: &TemplateBank, fragments: &mut Vec<Fragment>) -> Vec<Vote> {
    let matcher = Matcher { waveform, bank };
    let symbol = |edge: usize| {
        let (model, characters) = matcher.fitted(edge, Role::Start)?;
        fragments.extend(matcher.fragment(model, &characters));
        matcher.vote(model, &characters)
    };
    starts(waveform).into_iter().filter_map(symbol).collect()
}

/// The ends of symbols whose beginnings are lost, followed from the stop character.
pub fn tails(waveform: &Waveform, bank: &TemplateBank) -> Vec<Fragment> {
    let matcher = Matcher { waveform, bank };
    let tail = |edge: usize| {
        let (model, characters) = matcher.fitted(edge, Role::StopBackwards)?;
        matcher.fragment(model, &characters)
    };
    starts(waveform).into_iter().take(MOST_TAILS).filter_map(tail).collect()
}

/// Edges that follow a space wider than those after them, the plainest first.
fn starts(waveform: &Waveform) -> Vec<usize> {
    let plainness = |edge: usize| {
        let later = LATER_SPACES.map(|later| waveform.space_before(edge + later));
        waveform.space_before(edge) / later.into_iter().fold(0.0, f32::max)
    };
    let edges = (0..waveform.edges.len().saturating_sub(FEWEST_EDGES)).step_by(2);
    let plain = edges.map(|edge| (edge, plainness(edge))).filter(|&(_, plainness)| plainness > LEAST_PLAINNESS);
    let mut starts: Vec<_> = plain.collect();
    starts.sort_by(|a, b| b.1.total_cmp(&a.1));
    starts.into_iter().take(MOST_STARTS).map(|(edge, _)| edge).collect()
}

fn usual_misfit(characters: &[Matched]) -> f32 {
    median(&mut characters.iter().map(Matched::misfit).collect::<Vec<_>>())
}

struct Matcher<'a> {
    waveform: &'a Waveform,
    bank: &'a TemplateBank,
}

impl Matcher<'_> {
    fn role(&self, character: &Matched) -> Role {
        self.bank.patterns[character.pattern].role
    }

    fn value(&self, character: &Matched) -> u8 {
        self.bank.patterns[character.pattern].value
    }

    fn ink(&self, character: &Matched, shift: f32) -> Template {
        seen(self.waveform, character.start + shift * character.pitch, character.pitch)
    }

    /// The characters from one in this `role` at `edge` on, under the model that suits them best.
    fn fitted(&self, edge: usize, role: Role) -> Option<(PrintModel, Vec<Matched>)> {
        let (mut model, first) = self.first_character(edge, role)?;
        let mut characters = self.follow(model, first)?;
        for _ in 0..MOST_ROUNDS {
            // No other model would make up for so much.
            if usual_misfit(&characters) > WORST_MISFIT {
                return None;
            }
            let better = self.best_model(model, &characters);
            let settled = better == model;
            model = better;
            characters = self.follow(model, self.polished(model, characters[0]))?;
            if settled {
                break;
            }
        }
        Some((model, characters))
    }

    /// As many of the first characters as are beyond doubt.
    fn fragment(&self, model: PrintModel, characters: &[Matched]) -> Option<Fragment> {
        let plain = &characters[..characters.iter().take_while(|found| found.misfit() < FRAGMENT_MISFIT).count()];
        let (first, last) = (plain.first()?, plain.last()?);
        let guards = [true, self.role(first) == Role::Start && self.role(last) == Role::Stop];
        let (ends, module) =
            ((first.start, last.start + last.pitch), first.pitch / self.bank.pitch(model, first.pattern));
        Some(self.waveform.fragment(self.bank.code.family(), ends, module, plain.len(), guards))
    }

    fn vote(&self, model: PrintModel, characters: &[Matched]) -> Option<Vote> {
        let [start, data @ .., stop] = characters else { return None };
        let modules = |character: &Matched| self.bank.pitch(model, character.pattern);
        let end = stop.start + stop.pitch * (1.0 - self.bank.gap(model) / modules(stop));
        let strictness = if data.len() < FEW_CHARACTERS { STRICTNESS_FOR_FEW } else { 1.0 };
        let usual = usual_misfit(characters);
        let values: Vec<u8> = characters.iter().map(|character| self.value(character)).collect();
        let believable = self.role(stop) == Role::Stop
            && usual < strictness * USUAL_MISFIT
            && characters.iter().all(|character| character.misfit() < strictness * WORST_MISFIT)
            && (start.among.1 - start.among.0 == 1 || self.has_no_rival(model, start, usual))
            && data.iter().all(|character| self.has_no_rival(model, character, usual))
            && self.has_no_rival(model, stop, WORST_MISFIT)
            && self.is_quiet(model, start, start.start, -1.0)
            && self.is_quiet(model, stop, end, 1.0)
            && self.bank.code.is_valid(&values);
        let module = (stop.start - start.start) / (modules(start) + data.iter().map(modules).sum::<f32>());
        let family = self.bank.code.family();
        believable.then(|| Vote { is_blurred: true, ..self.waveform.vote(family, values, (start.start, end), module) })
    }

    fn first_character(&self, edge: usize, role: Role) -> Option<(PrintModel, Matched)> {
        let (edges, patterns) = (&self.waveform.edges[edge..], &self.bank.patterns);
        let first = patterns.iter().position(|pattern| pattern.role == role)?;
        let among = (first, first + patterns[first..].iter().take_while(|pattern| pattern.role == role).count());
        let (elements, pairs) = (patterns[first].elements.len(), &patterns[first].length_in_first_pairs);
        let reach = |count: usize| edges[count.min(edges.len() - 1)] - edges[0];
        let shortest = (MERGED_LENGTH * reach(elements / 2).max(SHORTEST_PITCH)).max(pairs.start * reach(2));
        let longest = reach(elements + SPLIT_EDGES).min(pairs.end * reach(2));
        let pitches = std::iter::successors(Some(shortest), |pitch| Some(pitch * PITCH_STEP));
        let mut best: Option<(PrintModel, Matched)> = None;
        let rough = PrintModel::ROUGH.map(|model| (model, &self.bank.templates(model)[among.0..among.1]));
        for pitch in pitches.take_while(|&pitch| pitch < longest) {
            for shift in START_SHIFTS {
                let start = edges[0] + shift * pitch;
                let (ink, mut highest) = (seen(self.waveform, start, pitch), 0.0);
                for (model, templates) in rough {
                    for (pattern, template) in (first..).zip(templates) {
                        let fit = dot(&ink.shape, &template.shape);
                        highest = fit.max(highest);
                        if fit > best.map_or(LEAST_START_FIT, |(_, found)| found.fit) {
                            best = Some((model, Matched { start, pitch, pattern, among, fit }));
                        }
                    }
                }
                if highest < HOPELESS_FIT {
                    break;
                }
            }
        }
        let (model, found) = best?;
        let found = self.polished(model, found);
        self.is_quiet(model, &found, found.start, -1.0).then_some((model, found))
    }

    /// Character after character from the first, until a stop character or the end of the bars.
    fn follow(&self, model: PrintModel, first: Matched) -> Option<Vec<Matched>> {
        let (mut characters, mut values, mut last) = (vec![first], vec![self.value(&first)], first);
        // From one pitch to the next, in perspective or round a bottle.
        let mut trend = 1.0;
        while self.role(&last) != Role::Stop && characters.len() < MOST_CHARACTERS {
            let longer = |pattern: usize| self.bank.pitch(model, pattern) / self.bank.pitch(model, last.pattern);
            let best_of = |patterns: &Range<usize>| {
                let (start, pitch) = (last.start + last.pitch, last.pitch * trend * longer(patterns.start));
                self.polished(model, Matched { start, pitch, among: (patterns.start, patterns.end), ..last })
            };
            let found = self.bank.code.successors(&values).iter().map(best_of).max_by(|a, b| a.fit.total_cmp(&b.fit));
            let is_there = |found: &Matched| {
                found.fit >= LEAST_ROUGH_FIT && self.ink(found, 0.0).size >= FADED * self.ink(&last, 0.0).size
            };
            let Some(found) = found.filter(is_there) else { break };
            characters.push(found);
            values.push(self.value(&found));
            let longer = longer(found.pattern);
            let pitch =
                (1.0 - DISTANCE_WEIGHT) * found.pitch + DISTANCE_WEIGHT * (found.start - last.start) * trend * longer;
            trend = (trend + pitch / (last.pitch * longer)) / 2.0;
            last = Matched { pitch, ..found };
        }
        (characters.len() >= FEWEST_CHARACTERS).then_some(characters)
    }

    /// The best pattern, place and pitch near a `guess`.
    fn polished(&self, model: PrintModel, guess: Matched) -> Matched {
        let (among, templates) = (guess.among, &self.bank.templates(model)[guess.among.0..guess.among.1]);
        let mut best = Matched { fit: -1.0, ..guess };
        let mut consider = |around: Matched, shift: f32, stretch: f32| {
            let (start, pitch) =
                (around.start + (shift - stretch / 2.0) * around.pitch, around.pitch * (1.0 + stretch));
            let ink = seen(self.waveform, start, pitch);
            for (pattern, template) in (among.0..).zip(templates) {
                let fit = dot(&ink.shape, &template.shape);
                if fit > best.fit {
                    best = Matched { start, pitch, pattern, among, fit };
                }
            }
            best
        };
        let mut around = guess;
        for shift in SHIFTS {
            around = consider(guess, shift, 0.0);
        }
        for _ in 0..MOST_STRETCHES {
            let centre = around;
            for stretch in [-STRETCH, STRETCH] {
                around = consider(centre, 0.0, stretch);
            }
            if around.pitch == centre.pitch {
                break;
            }
        }
        consider(around, -FINE_SHIFT, 0.0);
        consider(around, FINE_SHIFT, 0.0)
    }

    /// Climbs from `model` to the one under which the characters, as they are read so far, fit best.
    fn best_model(&self, mut model: PrintModel, characters: &[Matched]) -> PrintModel {
        let inks: Vec<_> = characters.iter().map(|found| MODEL_SHIFTS.map(|shift| self.ink(found, shift))).collect();
        let score = |model: PrintModel| {
            let templates = self.bank.templates(model);
            let fit = |(found, inks): (&Matched, &[Template; MODEL_SHIFTS.len()])| {
                inks.iter().map(|ink| dot(&ink.shape, &templates[found.pattern].shape)).fold(-1.0, f32::max)
            };
            characters.iter().zip(&inks).map(fit).sum::<f32>()
        };
        let mut best = score(model);
        loop {
            let better = self.bank.neighbours(model).map(|other| (score(other), other)).filter(|other| other.0 > best);
            let Some(better) = better.max_by(|a, b| a.0.total_cmp(&b.0)) else { return model };
            (best, model) = better;
        }
    }

    /// `usual` is the misfit of the symbol's other characters.
    fn has_no_rival(&self, model: PrintModel, found: &Matched, usual: f32) -> bool {
        let (inks, templates) = (RIVAL_SHIFTS.map(|shift| self.ink(found, shift)), self.bank.templates(model));
        let others = (found.among.0..found.among.1).filter(|&pattern| pattern != found.pattern);
        let fits = others.flat_map(|pattern| inks.iter().map(move |ink| dot(&ink.shape, &templates[pattern].shape)));
        let (rival, misfit) = (fits.fold(0.0, f32::max), found.misfit());
        let factor = if misfit > DAMAGED_FACTOR * usual + DAMAGED_EXCESS { DAMAGED_RIVAL_FACTOR } else { RIVAL_FACTOR };
        1.0 - rival * rival > factor * misfit + RIVAL_EXCESS
    }

    /// Whether there is paper, and no further character, beyond the `edge` of an outermost one.
    fn is_quiet(&self, model: PrintModel, found: &Matched, edge: f32, outwards: f32) -> bool {
        let (ink, template) = (self.ink(found, 0.0), &self.bank.templates(model)[found.pattern]);
        let bar = ink.size / template.size;
        let paper = ink.mean - bar * template.mean;
        let module = found.pitch / self.bank.pitch(model, found.pattern);
        let beyond =
            QUIET_PLACES.map(|place| -self.waveform.at(edge + outwards * (model.least_space() + place) * module));
        beyond.iter().sum::<f32>() / beyond.len() as f32 - paper < QUIET_INK * bar
    }
}
