//! How strongly each cell speaks for one character against another.
//!
//! Noise is unlikely to turn one character into another, but a blot easily may. So a cell that stands out from its
//! neighbours raises far more doubt than a noisy line does.

use std::ops::Range;

use super::cell::{Cell, Patch, SAMPLES};
use super::explanation::{Explained, Explanation, explain};
use super::faces::{CHARACTERS, FILLER, Faces, least};
use super::template::Fit;
use crate::mrz::{ALPHABET, Format, Glimpse, is_in_filling, sure_characters};
use crate::scan::median;

/// The lead that rules a character out: twice the cell's distance from the border between the two, in standard
/// deviations of the noise.
const SURE_LEAD: f32 = 3.2;
/// A cell corrects its character's shape if it leads all others by this many times [`SURE_LEAD`].
const TEACHING_LEAD: f32 = 2.0;
/// So many cells on each side show how noisy the picture is there.
const NEIGHBOURS: usize = 3;
/// A cell that fits worse is marred, or holds no character, however its neighbours fit.
const POOR_MISFIT: f32 = 0.38;
const WORST_MISFIT: f32 = 0.55;
/// Of the contrast of its neighbours. Less is no print.
const FAINTEST: f32 = 0.25;
/// Beyond these shares of that contrast, a cell with so many times its neighbours' noise is wiped out or blotted.
const ODD_CONTRAST: (Range<f32>, f32) = (0.6..1.3, 1.8);
/// A cell is marred, or blotted, if it leaves so many times its neighbours' noise, and so much more plain misfit.
const MARRED: [(f32, f32); 2] = [(2.2, 0.08), (4.0, 0.03)];
const BLOTTED: (f32, f32) = (4.5, 0.07);
/// The most that a marred cell leads its nearest rival by. It then stands only if a check vouches for it.
const MARRED_LEAD: f32 = 0.7;
/// But its leads are divided by no more than this. Blots and glints give a wrong character a lead of 5 at most.
const MARRED_DOUBT: f32 = 6.5;

pub struct Evidence {
    /// In the order of the alphabet.
    explanations: Vec<Explanation>,
    plain: Fit,
    /// The difference that counts as a lead of 1.
    sure_lead: f32,
    /// Otherwise it is blotted, blank or cut off.
    is_character: bool,
    is_ocr_b: bool,
}

impl Glimpse for Evidence {
    fn lead(&self, one: usize, other: usize) -> f32 {
        let (one, other) = (&self.explanations[one], &self.explanations[other]);
        let difference = one.remainder.clone().plus(&other.remainder, -1.0).length().max(1.0);
        (other.cost - one.cost) / (difference * self.sure_lead)
    }

    fn is_ocr_b(&self) -> bool {
        self.is_ocr_b
    }
}

impl Evidence {
    fn best(&self) -> (usize, &Patch) {
        let best = least(0..CHARACTERS, |character| self.explanations[character].cost);
        (best, &self.explanations[best].remainder)
    }
}

/// `cells` are the lines of a zone of this `size`. `None` stands for one that holds no character.
pub fn weigh(faces: &Faces, cells: &[Cell], size: Format) -> Vec<Option<Evidence>> {
    let (explained, is_ocr_b) = explain(faces, cells);
    let unjudged = |Explained { explanations, plain }| Evidence {
        explanations,
        plain,
        sure_lead: 1.0,
        is_character: true,
        is_ocr_b,
    };
    let mut evidence: Vec<_> = explained.into_iter().map(unjudged).collect();
    judge(&mut evidence, cells, size.columns());
    learn_cut(&mut evidence, size);
    judge(&mut evidence, cells, size.columns());
    evidence.into_iter().map(|own| own.is_character.then_some(own)).collect()
}

fn judge(evidence: &mut [Evidence], cells: &[Cell], columns: usize) {
    // Noise is alike in grey levels from cell to cell, and so is a greater share of a character with little ink.
    let in_greys = |share: f32, at: usize| share * cells[at].strength.powi(2);
    let of_each = |value: &dyn Fn(&Evidence, usize) -> f32| -> Vec<_> {
        evidence.iter().enumerate().map(|(at, own)| value(own, at)).collect()
    };
    let noises = of_each(&|own, at| in_greys(own.best().1.energy() / SAMPLES as f32, at));
    let misfits = of_each(&|own, at| in_greys(own.plain.misfit, at));
    let (contrasts, depths) = (of_each(&|own, _| own.plain.contrast), of_each(&|own, _| own.plain.depth));
    let bests: Vec<_> = evidence.iter().map(|own| ALPHABET[own.best().0]).collect();
    let of_zone = median(&mut noises.clone());
    for (at, own) in evidence.iter_mut().enumerate() {
        let (start, column) = (at - at % columns, at % columns);
        let near = |values: &[f32], reach: usize| {
            median(&mut values[start..][column.saturating_sub(reach)..columns.min(column + reach + 1)].to_vec())
        };
        let (usual, square) = (near(&noises, NEIGHBOURS), in_greys(1.0, at));
        let excess = (misfits[at] - near(&misfits, NEIGHBOURS)) / square;
        let stands_out = |(times, more): (f32, f32)| noises[at] > times * usual && excess > more;
        let [contrast, depth] = [&contrasts, &depths].map(|values| values[at] / near(values, NEIGHBOURS - 1));
        let is_odd = [contrast, depth].iter().all(|share| !ODD_CONTRAST.0.contains(share))
            && noises[at] > ODD_CONTRAST.1 * usual;
        let is_in_filling = is_in_filling(&bests[start..][..columns], column);
        own.is_character = cells[at].is_in_picture
            && own.plain.misfit < WORST_MISFIT
            && depth > FAINTEST
            && (is_in_filling || !is_odd && !stands_out(BLOTTED));
        // Compression smooths faint print into clean shapes that are wrong, with little noise to show for it.
        own.sure_lead = SURE_LEAD * (noises[at].max(usual.midpoint(of_zone)) / square).max(1e-3).sqrt();
        if (MARRED.into_iter().any(stands_out) || own.plain.misfit > POOR_MISFIT) && !is_in_filling {
            let best = own.best().0;
            let nearest = (0..CHARACTERS).filter(|&rival| rival != best).map(|rival| own.lead(best, rival));
            own.sure_lead *= (nearest.fold(f32::MAX, f32::min) / MARRED_LEAD).clamp(1.0, MARRED_DOUBT);
        }
    }
}

/// The energy that cells with the same character leave in common: how far the font is from our shapes.
fn energy_of_cut(evidence: &[Evidence]) -> f32 {
    let best: Vec<_> = evidence.iter().map(Evidence::best).filter(|(character, _)| *character != FILLER).collect();
    let shared_with_next = |(at, (character, own)): (usize, &(usize, &Patch))| {
        best[at + 1..].iter().find(|(other, _)| other == character).map(|(_, next)| own.dot(next))
    };
    let mut shared: Vec<_> = best.iter().enumerate().filter_map(shared_with_next).chain([0.0]).collect();
    median(&mut shared).max(0.0)
}

/// Corrects each shape by what the document's sure characters leave unexplained. No cell corrects itself.
fn learn_cut(evidence: &mut [Evidence], size: Format) {
    let (cut, mut lessons) = (energy_of_cut(evidence), vec![Vec::new(); CHARACTERS]);
    for (at, sure) in sure_characters(size, evidence, TEACHING_LEAD).into_iter().enumerate() {
        if let Some(character) = sure.filter(|_| evidence[at].is_character) {
            lessons[character].push((at, evidence[at].explanations[character].remainder.clone()));
        }
    }
    let correction = |character: usize, pupil: Option<usize>| {
        let others = lessons[character].iter().filter(|(teacher, _)| Some(*teacher) != pupil);
        common_part(&others.map(|(_, remainder)| remainder).collect::<Vec<_>>(), cut)
    };
    let by_all: Vec<_> = (0..CHARACTERS).map(|character| correction(character, None)).collect();
    for (at, own) in evidence.iter_mut().enumerate() {
        let mut corrections = by_all.clone();
        if let Some(taught) = lessons.iter().position(|lessons| lessons.iter().any(|(teacher, _)| *teacher == at)) {
            corrections[taught] = correction(taught, Some(at));
        }
        // A character that the document does not show elsewhere is cut like the one that it resembles.
        let of_best = corrections[own.best().0].as_ref();
        for (explanation, correction) in own.explanations.iter_mut().zip(&corrections) {
            if let Some(correction) = correction.as_ref().or(of_best) {
                explanation.cost += correction.energy() - 2.0 * correction.dot(&explanation.remainder);
                explanation.remainder.add(correction, -1.0);
            }
        }
    }
}

/// The mean of the remainders, shrunk by as much as it is likely to be noise. One alone is judged by the font's `cut`.
fn common_part(remainders: &[&Patch], cut: f32) -> Option<Patch> {
    /// Of a usual cell's noise.
    const LEAST_NOISE: f32 = 0.2 * SAMPLES as f32;
    let ((&first, others), count) = (remainders.split_first()?, remainders.len() as f32);
    let sum = others.iter().fold(first.clone(), |sum, other| sum.plus(other, 1.0));
    let squares: f32 = remainders.iter().map(|remainder| remainder.energy()).sum();
    let shared = if others.is_empty() { cut } else { ((sum.energy() - squares) / (count * (count - 1.0))).max(0.0) };
    let noise = (squares / count - shared).max(LEAST_NOISE);
    Some(sum.scaled(shared / (shared * count + noise)))
}
