//! Templates: the grey levels that each character would give in a scan, under a model of the print and the blur.

use std::sync::OnceLock;

use crate::scan::signal::{centred, dot};
use crate::symbology::linear::{Element, LinearReading, Pattern, Role};

/// Samples from one character to the next.
pub const SAMPLES: usize = 32;
/// The samples begin this share of the pitch before the first element.
const LEAD: f32 = 0.03;

/// Wide to narrow. The standards allow 2 to 3, and prints stray a little.
const RATIOS: [f32; 7] = [1.9, 2.1, 2.3, 2.5, 2.75, 3.0, 3.3];
/// Gaussian sigma, in modules.
const BLURS: [f32; 8] = [0.25, 0.38, 0.5, 0.6, 0.7, 0.8, 0.92, 1.05];
/// How much wider than they should be the bars are, in modules.
const GROWTHS: [f32; 9] = [-0.6, -0.45, -0.3, -0.15, 0.0, 0.15, 0.3, 0.45, 0.6];
/// Between the characters of a discrete code, in modules.
const GAPS: [f32; 5] = [1.0, 1.4, 1.9, 2.4, 3.0];
const CHOICES: [usize; 4] = [RATIOS.len(), BLURS.len(), GROWTHS.len(), GAPS.len()];
const MODELS: usize = CHOICES[0] * CHOICES[1] * CHOICES[2] * CHOICES[3];
/// A neighbour's nearest element is drawn as a mean of narrow and wide: two of a character's five bars are wide.
const NARROW_SHARE: f32 = 0.6;
const WIDE_SHARE: f32 = 0.4;

/// A choice from each of the tables above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrintModel([usize; 4]);

impl PrintModel {
    /// Spread so that any real symbol is near enough to one for its characters to be followed.
    pub const ROUGH: [Self; 4] = [Self([2, 2, 4, 0]), Self([4, 5, 4, 0]), Self([3, 2, 7, 0]), Self([3, 2, 1, 0])];

    /// The space that would part a symbol from one more character, in modules.
    pub fn least_space(self) -> f32 {
        GAPS[self.0[3]]
    }
}

/// Ink along one character, less its mean, scaled to unit length.
pub struct Template {
    pub shape: [f32; SAMPLES],
    pub mean: f32,
    /// The length before scaling.
    pub size: f32,
}

/// A code, with its templates. Each model's are drawn on first use and kept: all of Code 39's take 16 MB.
pub struct TemplateBank {
    pub code: &'static dyn LinearReading,
    pub patterns: Vec<Pattern>,
    /// Which of a model's choices make a difference to this code.
    varies: [bool; 4],
    drawn: Vec<OnceLock<Vec<Template>>>,
}

impl TemplateBank {
    pub fn new(code: &'static dyn LinearReading) -> Self {
        let patterns = code.patterns();
        let has_ratio = patterns.iter().any(|pattern| pattern.elements.contains(&Element::Wide));
        let drawn = (0..MODELS).map(|_| OnceLock::new()).collect();
        Self { code, patterns, varies: [has_ratio, true, true, code.is_discrete()], drawn }
    }

    /// One for each pattern.
    pub fn templates(&self, model: PrintModel) -> &[Template] {
        let index = model.0.into_iter().zip(CHOICES).fold(0, |index, (choice, choices)| index * choices + choice);
        self.drawn[index].get_or_init(|| (0..self.patterns.len()).map(|pattern| self.draw(model, pattern)).collect())
    }

    /// The models that differ by one step in one choice.
    pub fn neighbours(&self, model: PrintModel) -> impl Iterator<Item = PrintModel> {
        let steps = (0..4).filter(|&axis| self.varies[axis]).flat_map(|axis| [(axis, -1), (axis, 1)]);
        steps.filter_map(move |(axis, step)| {
            let mut choice = model.0;
            choice[axis] = choice[axis].checked_add_signed(step).filter(|&index| index < CHOICES[axis])?;
            Some(PrintModel(choice))
        })
    }

    /// From the start of a pattern to that of the next, in modules.
    pub fn pitch(&self, model: PrintModel, pattern: usize) -> f32 {
        let (mut wide, mut modules) = (0u16, 0u16);
        for element in &self.patterns[pattern].elements {
            match element {
                Element::Wide => wide += 1,
                Element::Modules(count) => modules += u16::from(*count),
            }
        }
        f32::from(wide) * RATIOS[model.0[0]] + f32::from(modules) + self.gap(model)
    }

    /// The part of a pitch that belongs to no character, in modules.
    pub fn gap(&self, model: PrintModel) -> f32 {
        if self.code.is_discrete() { model.least_space() } else { 0.0 }
    }

    fn draw(&self, model: PrintModel, pattern: usize) -> Template {
        let (ratio, blur, growth) = (RATIOS[model.0[0]], BLURS[model.0[1]], GROWTHS[model.0[2]]);
        let (pitch, sharpness) = (self.pitch(model, pattern), blur.recip());
        let Pattern { role, elements, starts_with_a_bar, .. } = &self.patterns[pattern];
        let is_bar = |index: usize| index.is_multiple_of(2) == *starts_with_a_bar;
        let unknown = NARROW_SHARE + WIDE_SHARE * ratio;
        // In a continuous code, a space of the neighbour's lies beside an outer bar.
        let space_beside = |index: usize| if is_bar(index) && !self.code.is_discrete() { unknown } else { 0.0 };
        let (before, after) = (-self.gap(model) - space_beside(0), pitch + space_beside(elements.len() - 1));
        let mut bars = Vec::with_capacity(elements.len() + 2);
        bars.extend(matches!(role, Role::Data | Role::Stop).then_some((before - unknown, before)));
        bars.extend((*role != Role::Stop).then_some((after, after + unknown)));
        let mut edge = 0.0;
        for (index, element) in elements.iter().enumerate() {
            let width = match element {
                Element::Wide => ratio,
                Element::Modules(count) => f32::from(*count),
            };
            bars.extend(is_bar(index).then_some((edge, edge + width)));
            edge += width;
        }
        let mut ink = [0.0; SAMPLES];
        for (from, to) in bars {
            for (sample, ink) in ink.iter_mut().enumerate() {
                let place = share_of_pitch(sample) * pitch;
                *ink += step((place - from + growth / 2.0) * sharpness) - step((place - to - growth / 2.0) * sharpness);
            }
        }
        let shape: [f32; SAMPLES] = centred(&ink);
        let size = dot(&shape, &shape).sqrt();
        Template { shape: shape.map(|value| value / size), mean: ink[0] - shape[0], size }
    }
}

/// Where a sample lies, from the character's first element.
#[inline]
pub fn share_of_pitch(sample: usize) -> f32 {
    (sample as i32 as f32 + 0.5) / SAMPLES as f32 - LEAD
}

/// An edge under a blur of unit sigma: a polynomial within 0.01 of the normal distribution.
fn step(distance: f32) -> f32 {
    let t = (distance * (1.0 / 2.85)).clamp(-1.0, 1.0);
    let s = t * t;
    0.5 + t * (35.0 - s * (35.0 - s * (21.0 - 5.0 * s))) / 32.0
}
