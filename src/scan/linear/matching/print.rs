//! A model of the print and the blur, and the bars of a pattern under it.

use fearless_simd::Simd;

use crate::scan::row::Row;
use crate::symbology::linear::{Alphabet, Anatomy, Element, Role};

/// In sigmas. Further from an edge, its blur has no effect.
pub const REACH: f32 = 2.85;

/// All in modules.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PrintModel {
    /// Gaussian sigma.
    pub blur: f32,
    /// How much wider than they should be the bars are.
    pub growth: f32,
    /// The width of a wide element.
    pub ratio: f32,
    /// Between the characters of a discrete code.
    pub gap: f32,
}

/// A length that depends on the model.
#[derive(Clone, Copy, Debug, Default)]
pub struct Length {
    pub modules: f32,
    pub wides: f32,
    pub gaps: f32,
}

impl Length {
    /// In modules.
    #[inline(always)]
    pub fn under(self, model: PrintModel) -> f32 {
        self.modules + self.wides * model.ratio + self.gaps * model.gap
    }
}

/// An alphabet with its edges worked out. A character's *span* takes in the gap after it, and the margin of a start
/// or stop character.
pub struct Drawing {
    pub alphabet: Alphabet,
    pub span: Length,
    /// For each pattern, where each bar begins and ends in the span.
    pub bars: Vec<Vec<[Length; 2]>>,
}

impl Drawing {
    pub fn new(alphabet: Alphabet, anatomy: &Anatomy) -> Self {
        let (lead, trail) = match alphabet.role {
            Role::Start | Role::StopBackwards => (anatomy.margin, 0.0),
            Role::Data => (0.0, 0.0),
            Role::Stop => (0.0, anatomy.margin),
        };
        let (mut bars, mut span) = (Vec::new(), Length::default());
        for pattern in &alphabet.patterns {
            let mut edges = vec![Length { modules: lead, ..Length::default() }];
            for element in &pattern.elements {
                span = edges[edges.len() - 1];
                match element {
                    Element::Wide => span.wides += 1.0,
                    Element::Modules(count) => span.modules += f32::from(*count),
                }
                edges.push(span);
            }
            bars.push(edges[usize::from(!alphabet.starts_with_a_bar)..].as_chunks().0.to_vec());
        }
        Self {
            alphabet,
            span: Length { modules: span.modules + trail, gaps: anatomy.is_discrete.into(), ..span },
            bars,
        }
    }

    /// The patterns that may really stand here come first, and are so many.
    pub fn genuine(&self) -> usize {
        self.bars.len() - self.alphabet.decoys
    }
}

/// The ink at a distance past an edge, under a blur of unit sigma, and its slope. The polynomial is within 0.01 of the
/// normal distribution.
#[inline(always)]
pub fn blurred_edge<S: Simd>(distance: Row<S>) -> (Row<S>, Row<S>) {
    let t = (distance * REACH.recip()).clamp(-1.0, 1.0);
    let (square, rest) = (t * t, t * t - 1.0);
    let ink = t * (((square * -5.0 + 21.0) * square - 35.0) * square + 35.0) * (1.0 / 32.0) + 0.5;
    (ink, rest * rest * rest * (-35.0 / 32.0 / REACH))
}
