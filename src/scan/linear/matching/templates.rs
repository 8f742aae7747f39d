//! Templates: the grey levels that each character would give in a scan.

use std::sync::OnceLock;

use fearless_simd::{Level, dispatch};

use super::print::{Drawing, PrintModel, blurred_edge};
use crate::scan::row::{Row, SAMPLES, Samples};
use crate::scan::signal::{centred, dot};
use crate::symbology::linear::{LinearReading, Role};

/// Templates are drawn and compared this many at a time.
pub const LANES: usize = 16;

/// Templates are drawn for the nearest of these values of a model.
const BLURS: [f32; 10] = [0.25, 0.35, 0.45, 0.56, 0.68, 0.8, 0.93, 1.08, 1.25, 1.45];
const GROWTHS: [f32; 9] = [-0.6, -0.45, -0.3, -0.15, 0.0, 0.15, 0.3, 0.45, 0.6];
/// The standards allow 2 to 3, and prints stray a little.
const RATIOS: [f32; 8] = [1.8, 2.0, 2.2, 2.4, 2.6, 2.8, 3.0, 3.3];
const GAPS: [f32; 5] = [1.0, 1.4, 1.9, 2.4, 3.0];
/// A neighbour's nearest bar and space are drawn this many modules wide, which is about their mean.
const UNKNOWN_ELEMENT: f32 = 1.7;

/// The ink along some characters of an alphabet.
#[derive(Default)]
pub struct Block {
    /// For each sample, the ink of each character less its mean.
    pub shapes: [[f32; LANES]; SAMPLES],
    pub means: [f32; LANES],
    /// The sum of each shape's squares.
    pub energies: [f32; LANES],
}

/// The blocks of all alphabets under one model.
type Blocks = Vec<OnceLock<Box<Block>>>;

/// A code, with its templates. Each block is drawn on first use and kept.
pub struct TemplateBank {
    pub code: &'static dyn LinearReading,
    pub drawings: Vec<Drawing>,
    pub add_on: Option<Box<TemplateBank>>,
    /// For each alphabet, how many blocks come before its own, and then how many there are in all.
    first_blocks: Vec<usize>,
    /// Those of the tables above that make a difference to this code. The others are cut to one value.
    choices: [&'static [f32]; 4],
    drawn: Vec<OnceLock<Blocks>>,
}

/// The templates of one alphabet under one model.
#[derive(Clone, Copy)]
pub struct Templates<'a> {
    pub drawing: &'a Drawing,
    model: PrintModel,
    blocks: &'a [OnceLock<Box<Block>>],
}

impl TemplateBank {
    pub fn new(code: &'static dyn LinearReading) -> Self {
        let anatomy = code.anatomy();
        let drawings: Vec<_> = code.alphabets().into_iter().map(|alphabet| Drawing::new(alphabet, anatomy)).collect();
        let mut first_blocks = vec![0];
        for drawing in &drawings {
            first_blocks.push(first_blocks[first_blocks.len() - 1] + drawing.bars.len().div_ceil(LANES));
        }
        let has_ratio = drawings.iter().any(|drawing| drawing.span.wides > 0.0);
        let choice = |table: &'static [f32], varies: bool| if varies { table } else { &table[..1] };
        let choices = [&BLURS, &GROWTHS[..], choice(&RATIOS, has_ratio), choice(&GAPS, anatomy.is_discrete)];
        let drawn = (0..choices.iter().map(|choice| choice.len()).product()).map(|_| OnceLock::new()).collect();
        let add_on = anatomy.add_on.as_ref().map(|add_on| Box::new(Self::new(add_on.code)));
        Self { code, drawings, add_on, first_blocks, choices, drawn }
    }

    pub fn has_ratio(&self) -> bool {
        self.choices[2].len() > 1
    }

    pub fn templates(&self, alphabet: usize, model: PrintModel) -> Templates<'_> {
        let (mut values, mut index) = ([model.blur, model.growth, model.ratio, model.gap], 0);
        for (value, choice) in values.iter_mut().zip(self.choices) {
            let nearest = choice.windows(2).filter(|pair| pair[0] + pair[1] < 2.0 * *value).count();
            (*value, index) = (choice[nearest], index * choice.len() + nearest);
        }
        let count = self.first_blocks[self.drawings.len()];
        let blocks = self.drawn[index].get_or_init(|| (0..count).map(|_| OnceLock::new()).collect());
        let [blur, growth, ratio, gap] = values;
        Templates {
            drawing: &self.drawings[alphabet],
            model: PrintModel { blur, growth, ratio, gap },
            blocks: &blocks[self.first_blocks[alphabet]..self.first_blocks[alphabet + 1]],
        }
    }
}

impl<'a> Templates<'a> {
    pub fn block(&self, index: usize) -> &'a Block {
        self.blocks[index].get_or_init(|| {
            let mut block = Box::<Block>::default();
            for (lane, pattern) in (index * LANES..self.drawing.bars.len()).take(LANES).enumerate() {
                let ink = self.ink(pattern);
                let shape: Samples = centred(&ink);
                (block.means[lane], block.energies[lane]) = (ink[0] - shape[0], dot(&shape, &shape));
                block.shapes.iter_mut().zip(shape).for_each(|(lanes, value)| lanes[lane] = value);
            }
            block
        })
    }

    /// That of one pattern between neighbours of which nothing is known.
    pub fn ink(&self, pattern: usize) -> Samples {
        let (Drawing { alphabet, span, bars }, model) = (self.drawing, self.model);
        let (length, gap) = (span.under(model), span.gaps * model.gap);
        let own = bars[pattern].iter().map(|bar| bar.map(|edge| edge.under(model)));
        let ends_with_a_bar = alphabet.starts_with_a_bar != alphabet.patterns[pattern].elements.len().is_multiple_of(2);
        // In a continuous code, a space of the neighbour's lies beside an outer bar.
        let space_beside = |is_bar: bool| if is_bar && gap == 0.0 { UNKNOWN_ELEMENT } else { 0.0 };
        let (before, after) = (-gap - space_beside(alphabet.starts_with_a_bar), length + space_beside(ends_with_a_bar));
        let before = matches!(alphabet.role, Role::Data | Role::Stop).then_some([before - UNKNOWN_ELEMENT, before]);
        let after = (alphabet.role != Role::Stop).then_some([after, after + UNKNOWN_ELEMENT]);
        let (bars, sharpness): (Vec<_>, _) = (own.chain(before).chain(after).collect(), model.blur.recip());
        dispatch!(Level::new(), simd => {
            let (places, mut ink) = (Row::shares(simd) * length, Row::even(simd, 0.0));
            for [from, to] in bars {
                ink += blurred_edge((places - (from - model.growth / 2.0)) * sharpness).0
                    - blurred_edge((places - (to + model.growth / 2.0)) * sharpness).0;
            }
            ink.samples()
        })
    }
}
