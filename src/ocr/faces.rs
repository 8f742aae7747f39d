//! Templates of every character in every face, and fitting their style to one document.

use std::ops::Range;
use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};

use super::cell::{Cell, Rough};
use super::equations::Equations;
use super::shapes::{FACES, Style, TRAITS};
use super::template::{Fit, Leeway, Template};
use crate::mrz::ALPHABET;

pub const CHARACTERS: usize = ALPHABET.len();
pub const FILLER: usize = CHARACTERS - 1;
/// Digits, letters and the filler: the cuts of a font differ most in how large each of these is.
const GROUPS: [Range<usize>; 3] = [0..10, 10..FILLER, FILLER..CHARACTERS];
/// Only so many of the templates that are most like a cell are fitted to it.
const SHORTLIST: usize = 3;
/// No character leaves so little that is not stripes.
const MOSTLY_STRIPES: f32 = 0.25;
/// A style is held where it is as firmly as this much misfit for a change of [`STYLE_STEP`].
const STYLE_DAMPING: f32 = 0.01;
const STYLE_STEP: [f32; TRAITS] = [0.1, 0.1, 0.1, 0.1, 0.02, 0.02, 0.005, 0.005];

pub struct Faces {
    styles: [[Style; GROUPS.len()]; FACES],
    /// Face after face.
    templates: Vec<Template>,
    rough: Vec<Rough>,
}

/// The template that a cell fits best.
#[derive(Clone, Copy)]
pub struct Match {
    /// Its place in the alphabet.
    pub character: usize,
    pub fit: Fit,
}

impl Faces {
    /// As an ordinary picture shows them.
    pub fn ordinary() -> &'static Self {
        static ORDINARY: LazyLock<Faces> = LazyLock::new(|| Faces::in_styles(Default::default()));
        &ORDINARY
    }

    fn in_styles(styles: [[Style; GROUPS.len()]; FACES]) -> Self {
        let mut templates = Vec::with_capacity(FACES * CHARACTERS);
        for (face, styles) in styles.iter().enumerate() {
            for (group, &style) in GROUPS.into_iter().zip(styles) {
                templates.extend(group.map(|character| Template::new(face, character, style)));
            }
        }
        Self { styles, rough: templates.iter().map(|template| template.patch.rough()).collect(), templates }
    }

    pub fn template(&self, face: usize, character: usize) -> &Template {
        &self.templates[face * CHARACTERS + character]
    }

    /// For each face and character, from -1 to 1.
    fn likeness(&self, cell: &Cell) -> [[f32; CHARACTERS]; FACES] {
        let (rough, mut likeness) = (cell.patch.rough(), [[0.0; CHARACTERS]; FACES]);
        dispatch!(Level::new(), _ => {
            for (likeness, template) in likeness.as_flattened_mut().iter_mut().zip(&self.rough) {
                *likeness = template.dot(&rough);
            }
        });
        likeness
    }

    pub fn best(&self, cell: &Cell, leeway: &Leeway) -> Match {
        let mut shortlist = [(f32::MIN, 0); SHORTLIST];
        for (at, &likeness) in self.likeness(cell).as_flattened().iter().enumerate() {
            if likeness > shortlist[0].0 {
                shortlist[0] = (likeness, at);
                shortlist.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        let fitted =
            |&(_, at): &(f32, usize)| Match { character: at % CHARACTERS, fit: self.templates[at].fit(cell, leeway) };
        let better = |best: Match, next: Match| if next.fit.misfit < best.fit.misfit { next } else { best };
        let mut best = shortlist[1..].iter().map(fitted).fold(fitted(&shortlist[0]), better);
        if cell.misfit_of_stripes() < best.fit.misfit.min(MOSTLY_STRIPES) {
            best.fit = Fit::NONE;
        }
        best
    }

    /// In each face, the character that is most like the cell.
    pub fn best_of_each(&self, cell: &Cell, leeway: &Leeway) -> [Match; FACES] {
        let likeness = self.likeness(cell);
        std::array::from_fn(|face| {
            let character = least(0..CHARACTERS, |character| -likeness[face][character]);
            Match { character, fit: self.template(face, character).fit(cell, leeway) }
        })
    }

    /// Each face a step nearer to the size, weight and blur of these characters.
    pub fn adapted(&self, characters: &[(Match, Cell)]) -> Self {
        let adapted = |face: usize, group: usize| {
            let mut equations = Equations::held(STYLE_STEP.map(|step| STYLE_DAMPING / (step * step)));
            for (found, cell) in characters.iter().filter(|(found, _)| GROUPS[group].contains(&found.character)) {
                equations.add(&self.template(face, found.character).equations(cell), found.trust());
            }
            self.styles[face][group].plus(Style(equations.solve()))
        };
        Self::in_styles(std::array::from_fn(|face| std::array::from_fn(|group| adapted(face, group))))
    }
}

/// Which of them has the least value.
pub fn least(among: Range<usize>, value: impl Fn(usize) -> f32) -> usize {
    among.min_by(|&a, &b| value(a).total_cmp(&value(b))).unwrap_or(0)
}

impl Match {
    /// From 0 to 1: the say that it has in a fit to many characters.
    pub fn trust(&self) -> f32 {
        (1.0 - self.fit.misfit).powi(6)
    }
}
