//! Fits a whole row of characters to a scan.
//!
//! Place, light, blur and ink spread are known at the *knots* between characters, and may change only slowly from one
//! to the next. That leaves a wrong character no room to make itself fit, so each is then chosen again.

use fearless_simd::{Level, Simd, dispatch};

use super::banded::Banded;
use super::follow::{Placed, Trail};
use super::print::{Drawing, PrintModel, REACH, blurred_edge};
use super::templates::TemplateBank;
use super::window::{Change, UNIT_COST, Window};
use crate::scan::linear::waveform::Waveform;
use crate::scan::row::{Row, SAMPLES};

/// What is known at a knot, by these indices.
type Knot = [f32; FIELDS];
const FIELDS: usize = 8;
/// In samples.
const PLACE: usize = 0;
/// The light of a wide space and of a wide bar.
const PAPER: usize = 1;
const INK: usize = 2;
/// As in a [`PrintModel`].
const BLUR: usize = 3;
const GROWTH: usize = 4;
const RATIO: usize = 5;
const GAP: usize = 6;
/// How far the camera's tone curve bends the greys between paper and ink.
const TONE: usize = 7;

/// The standard deviation of each field's change from one knot to the next. Light is in shares of the contrast. The
/// place is held by [`BEND`] instead.
const DRIFTS: Knot = [1e3, 0.05, 0.04, 0.04, 0.025, 0.004, 0.004, 0.03];
/// That of the module's change from one character to the next, as a share of it, for each module between them.
const BEND: f32 = 0.003;
/// That of one step of the fit, which holds still whatever the scan says nothing of.
const STRIDES: Knot = [1.0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
/// Those of the ink spread and the tone, which can pass for each other.
const USUAL_GROWTH: f32 = 0.3;
const USUAL_TONE: f32 = 0.4;
const LIMITS: [(usize, f32, f32); 5] =
    [(BLUR, 0.2, 1.6), (GROWTH, -0.75, 0.75), (RATIO, 1.7, 3.5), (GAP, 0.6, 3.5), (TONE, -0.9, 0.9)];
/// How far a rival may differ from where its neighbours put it.
const RIVAL_SLACK: Change = Change { shift: 0.12, stretch: 0.02, gain: 0.06, level: 0.02 };
/// Of choosing the characters again, and of steps before each.
const MOST_ROUNDS: usize = 4;
const STEPS: usize = 2;
/// If most characters leave this share of their variance unexplained, further rounds will not help.
const HOPELESS_MISFIT: f32 = 0.12;
/// In samples. A fit that has shrunk a module below this has gone astray.
const LEAST_MODULE: f32 = 0.8;

#[derive(Clone)]
pub struct Fit<'a> {
    pub bank: &'a TemplateBank,
    characters: Vec<Placed>,
    /// One more than there are characters.
    knots: Vec<Knot>,
}

/// How well one character fits. Costs are squared ink, summed over modules.
#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    /// In modules.
    pub span: f32,
    /// The cost of an even grey, and that of the character.
    pub energy: f32,
    pub cost: f32,
    /// How much more the best other pattern costs.
    pub lead: f32,
}

/// One character as the knots have it, in ink from 0 to 1.
struct Rendering<S: Simd> {
    /// What the scan shows.
    seen: Row<S>,
    ink: Row<S>,
    /// How the ink changes with each field: with the place for each module, and with the light for each contrast.
    effects: [Row<S>; FIELDS],
}

impl<'a> Fit<'a> {
    pub fn new(bank: &'a TemplateBank, trail: &Trail) -> Self {
        let PrintModel { blur, growth, ratio, gap } = trail.model;
        let knot = |placed: &Placed, side: f32| {
            let place = placed.middle + side * bank.drawings[placed.alphabet].span.under(trail.model) * placed.module;
            [place, placed.paper, placed.paper - placed.contrast, blur, growth, ratio, gap, 0.0]
        };
        let characters = trail.characters.clone();
        let mut knots = vec![knot(&characters[0], -0.5)];
        knots.extend(characters.windows(2).map(|pair| between(knot(&pair[0], 0.5), knot(&pair[1], -0.5))));
        knots.push(knot(&characters[characters.len() - 1], 0.5));
        Self { bank, characters, knots }
    }

    /// Fits and chooses in turn, until the characters stay as they are. `None` if the fit goes astray.
    pub fn settle(&mut self, waveform: &Waveform) -> Option<Vec<Verdict>> {
        let mut verdicts = Vec::new();
        for _ in 0..MOST_ROUNDS {
            for _ in 0..STEPS {
                self.step(waveform)?;
            }
            let mut has_changed = false;
            verdicts.clear();
            for index in 0..self.characters.len() {
                let (best, verdict) = self.judge(index, waveform);
                has_changed |= std::mem::replace(&mut self.characters[index].pattern, best) != best;
                verdicts.push(verdict);
            }
            let is_hopeless = verdicts.iter().filter(|verdict| verdict.cost > HOPELESS_MISFIT * verdict.energy).count()
                > verdicts.len() / 2 + 1;
            if !has_changed || is_hopeless {
                break;
            }
        }
        Some(verdicts)
    }

    pub fn values(&self) -> Vec<u8> {
        self.characters.iter().map(|placed| self.bank.value(placed)).collect()
    }

    pub fn drawing(&self, index: usize) -> &'a Drawing {
        &self.bank.drawings[self.characters[index].alphabet]
    }

    pub fn model(&self, index: usize) -> PrintModel {
        let knot = between(self.knots[index], self.knots[index + 1]);
        PrintModel { blur: knot[BLUR], growth: knot[GROWTH], ratio: knot[RATIO], gap: knot[GAP] }
    }

    /// One character, where the fit has put it.
    pub fn placed(&self, index: usize) -> Placed {
        let knot = between(self.knots[index], self.knots[index + 1]);
        let module = (self.knots[index + 1][PLACE] - self.knots[index][PLACE]) / self.span(index);
        let (middle, paper, contrast) = (knot[PLACE], knot[PAPER], knot[PAPER] - knot[INK]);
        Placed { middle, module, paper, contrast, ..self.characters[index] }
    }

    /// Where a character's first bar begins and its last one ends.
    pub fn bars(&self, index: usize) -> (f32, f32) {
        let (placed, bars) = (self.placed(index), &self.drawing(index).bars[self.characters[index].pattern]);
        let [from, to] = [bars[0][0], bars[bars.len() - 1][1]].map(|edge| edge.under(self.model(index)));
        (self.knots[index][PLACE] + from * placed.module, self.knots[index][PLACE] + to * placed.module)
    }

    fn span(&self, index: usize) -> f32 {
        self.drawing(index).span.under(self.model(index))
    }

    /// The pattern that fits best between its neighbours, and a verdict on the one that stands there now.
    fn judge(&self, index: usize, waveform: &Waveform) -> (usize, Verdict) {
        let (Placed { alphabet, pattern, .. }, span) = (self.characters[index], self.span(index));
        let templates = self.bank.templates(alphabet, self.model(index));
        let (template, step) = (templates.ink(pattern), span / SAMPLES as f32);
        let ([best, next], energy, cost) = dispatch!(Level::new(), simd => {
            let Rendering { seen, ink, .. } = self.render(simd, index, waveform);
            let (rest, shape) = (seen - ink, seen.centred());
            // What the scan would show if it had the template's neighbours, model and tone.
            let window = Window::new(simd, Row::new(simd, &template) + rest, span);
            (window.best_two(templates, templates.drawing.bars.len(), RIVAL_SLACK), shape.dot(shape), rest.dot(rest))
        });
        let lead = if best.pattern == pattern { next.cost - best.cost } else { 0.0 };
        let verdict = Verdict { span, energy: energy * step, cost: cost * step, lead };
        (if best.pattern < templates.drawing.genuine() { best.pattern } else { pattern }, verdict)
    }

    /// One step of Gauss and Newton's method. Its unknowns are in modules and in shares of the mean contrast.
    fn step(&mut self, waveform: &Waveform) -> Option<()> {
        let count = self.characters.len();
        let mean = |of: fn(Placed) -> f32| (0..count).map(|index| of(self.placed(index))).sum::<f32>() / count as f32;
        let mut units = [1.0; FIELDS];
        (units[PLACE], units[PAPER]) = (mean(|placed| placed.module), mean(|placed| placed.contrast));
        units[INK] = units[PAPER];
        let mut equations = Equations::new(FIELDS * (count + 1));
        (0..count).for_each(|index| self.ask_to_fit(index, waveform, &units, &mut equations));
        self.ask_for_smoothness(&units, &mut equations);
        for (knot, changes) in self.knots.iter_mut().zip(equations.solve()?.as_chunks::<FIELDS>().0) {
            (0..FIELDS).for_each(|field| knot[field] += changes[field] * units[field]);
            LIMITS.iter().for_each(|&(field, least, most)| knot[field] = knot[field].clamp(least, most));
        }
        let is_sound = self.knots.iter().all(|knot| knot[PAPER] > knot[INK])
            && (0..count).all(|index| self.placed(index).module > LEAST_MODULE);
        is_sound.then_some(())
    }

    fn ask_to_fit(&self, index: usize, waveform: &Waveform, units: &Knot, equations: &mut Equations) {
        let Placed { module, contrast, .. } = self.placed(index);
        let mut scales = [1.0; FIELDS];
        scales[..BLUR].copy_from_slice(&[units[PLACE] / module, units[PAPER] / contrast, units[INK] / contrast]);
        let (first, weight) = (FIELDS * index, (contrast / units[PAPER]).powi(2) * self.span(index) / SAMPLES as f32);
        dispatch!(Level::new(), simd => {
            let Rendering { seen, ink, effects } = self.render(simd, index, waveform);
            let mut columns = [ink; 2 * FIELDS];
            for (field, effect) in effects.into_iter().enumerate() {
                // The print's model is the same all along a character.
                let later = if field < BLUR { Row::shares(simd) } else { Row::even(simd, 0.5) };
                columns[FIELDS + field] = effect * later * scales[field];
                columns[field] = effect * scales[field] - columns[FIELDS + field];
            }
            for (row, column) in columns.iter().enumerate() {
                equations.add_right(first + row, weight * column.dot(seen - ink));
                for (earlier, &other) in columns[..=row].iter().enumerate() {
                    equations.add_product(first + row, first + earlier, weight * column.dot(other));
                }
            }
        });
    }

    fn ask_for_smoothness(&self, units: &Knot, equations: &mut Equations) {
        let weight = |deviation: f32| UNIT_COST / (deviation * deviation);
        for (index, knot) in self.knots.iter().enumerate() {
            let unknown = |field: usize| FIELDS * index + field;
            for field in 0..FIELDS {
                equations.ask(&[(unknown(field), 1.0)], 0.0, weight(STRIDES[field]));
                if let Some(next) = self.knots.get(index + 1).filter(|_| field != PLACE) {
                    let terms = [(unknown(field), -1.0), (unknown(field) + FIELDS, 1.0)];
                    equations.ask(&terms, (knot[field] - next[field]) / units[field], weight(DRIFTS[field]));
                }
            }
            for (field, usual) in [(GROWTH, USUAL_GROWTH), (TONE, USUAL_TONE)] {
                equations.ask(&[(unknown(field), 1.0)], -knot[field], weight(usual) / self.knots.len() as f32);
            }
            if (1..self.characters.len()).contains(&index) {
                let (before, after, place) = (self.span(index - 1), self.span(index), unknown(PLACE));
                let terms = [
                    (place - FIELDS, before.recip()),
                    (place, -before.recip() - after.recip()),
                    (place + FIELDS, after.recip()),
                ];
                let bend = (self.placed(index).module - self.placed(index - 1).module) / units[PLACE];
                equations.ask(&terms, -bend, weight(BEND * (before + after) / 2.0));
            }
        }
    }

    #[inline(always)]
    fn render<S: Simd>(&self, simd: S, index: usize, waveform: &Waveform) -> Rendering<S> {
        let (first, last, shares) = (self.knots[index], self.knots[index + 1], Row::shares(simd));
        let light = Row::new(simd, &waveform.along(first[PLACE], last[PLACE] - first[PLACE]));
        let paper = shares * (last[PAPER] - first[PAPER]) + first[PAPER];
        let bar = shares * (last[INK] - first[INK]) + first[INK];
        let ((straight, mut effects), tone) = (self.blurred_bars(simd, index), between(first, last)[TONE]);
        let steepness = (straight * -2.0 + 1.0) * tone + 1.0;
        for field in [PLACE, BLUR, GROWTH, RATIO, GAP] {
            effects[field] = effects[field] * steepness;
        }
        effects[TONE] = straight - straight * straight;
        let ink = straight + effects[TONE] * tone;
        (effects[PAPER], effects[INK]) = (ink - 1.0, ink * -1.0);
        Rendering { seen: (paper - light) / (paper - bar), ink, effects }
    }

    /// The ink of a character and its neighbours along its span, and how the place and the print's model change it.
    #[inline(always)]
    fn blurred_bars<S: Simd>(&self, simd: S, index: usize) -> (Row<S>, [Row<S>; FIELDS]) {
        let (model, span, whole) = (self.model(index), self.span(index), self.drawing(index).span);
        let (mut ink, mut effects) = (Row::even(simd, 0.0), [Row::even(simd, 0.0); FIELDS]);
        let (places, sharpness, reach) = (Row::shares(simd) * span, model.blur.recip(), REACH * model.blur + 1.0);
        for near in index.saturating_sub(1)..self.characters.len().min(index + 2) {
            let (drawing, own) = (self.drawing(near), f32::from(near == index));
            let offset = if near < index { -drawing.span.under(model) } else { span * (near - index) as f32 };
            for bar in &drawing.bars[self.characters[near].pattern] {
                if offset + bar[1].under(model) < -reach || offset + bar[0].under(model) > span + reach {
                    continue;
                }
                for (edge, sign) in [(bar[0], 1.0), (bar[1], -1.0)] {
                    let place = offset + edge.under(model);
                    let distance = (places - (place - sign * model.growth / 2.0)) * sharpness;
                    let (step, slope) = blurred_edge(distance);
                    let moved = slope * (-sign * sharpness);
                    ink += step * sign;
                    effects[PLACE] += moved;
                    effects[BLUR] += moved * distance;
                    effects[GROWTH] += slope * (sharpness / 2.0);
                    // The knots stay, so the edge moves by what it gains over the span as a whole.
                    effects[RATIO] += moved * (own * (edge.wides - whole.wides * place / span));
                    effects[GAP] += moved * (-own * whole.gaps * place / span);
                }
            }
        }
        (ink, effects)
    }
}

/// A bend ties each knot's place to that of the next but one.
type Equations = Banded<{ 2 * FIELDS + 1 }>;

#[inline(always)]
fn between(a: Knot, b: Knot) -> Knot {
    std::array::from_fn(|field| (a[field] + b[field]) / 2.0)
}
