//! Explains each cell of a zone by each character, against the document's own noise.

use fearless_simd::{Level, dispatch};

use super::cell::{Cell, Patch};
use super::faces::{CHARACTERS, FILLER, Faces, least};
use super::noise::Whitening;
use super::shapes::{FACES, TRAITS};
use super::template::{Fit, Leeway};
use crate::scan::median;

/// Once the faces are fitted to the document.
const LEEWAY: Leeway = [0.05, 0.03, 0.045, 0.02, 0.012, 0.008, 0.0015, 0.0015];
/// Standard deviations against whitened noise: of each trait, and of the contrast as a share of itself.
const TRAIT_SPREADS: Leeway = [0.015, 0.013, 0.013, 0.008, 0.005, 0.002, 0.0004, 0.0004];
const CONTRAST_SPREAD: f32 = 0.2;
/// The ways in which a character may differ from its template.
const CHANGES: usize = 1 + TRAITS + FACES;
/// A Q differs more between faces than an O does, and would fit any picture better for that alone. Theory asks for 2,
/// and more is needed as the noise is not quite white.
const PRICE_OF_FREEDOM: f32 = 4.0;
/// The faces that fit the document best are tried for each character.
const FACES_TRIED: usize = 2;
/// OCR-B fits by this much better than any other face, if its 0 and O can be told apart by their shapes.
const PLAINLY_OCR_B: f32 = 0.01;

/// What is allowed for in a kind of font.
struct Allowance {
    /// The share of the way to its shape in each other face that a character commonly goes.
    cut: f32,
    /// See [`Whitening::of`]. A strange font leaves more on its strokes, in the middle.
    noise_at_edge: f32,
}

const IN_OCR_B: Allowance = Allowance { cut: 0.03, noise_at_edge: 3.0 };
const IN_OTHER_FONTS: Allowance = Allowance { cut: 0.16, noise_at_edge: 1.0 };

/// One character as an explanation of a cell.
pub struct Explanation {
    /// The remainder's energy, and the price of the changes that the shape needed.
    pub cost: f32,
    /// What it leaves unexplained, whitened.
    pub remainder: Patch,
}

pub struct Explained {
    /// In the order of the alphabet.
    pub explanations: Vec<Explanation>,
    /// Of the shape that fits best, without regard to the noise.
    pub plain: Fit,
}

/// Also says whether the font is plainly OCR-B.
pub fn explain(faces: &Faces, cells: &[Cell]) -> (Vec<Explained>, bool) {
    let plain: Vec<_> = cells.iter().map(|cell| faces.best_of_each(cell, &LEEWAY)).collect();
    let is_telling: Vec<_> = plain.iter().map(|found| found.iter().all(|found| found.character != FILLER)).collect();
    // A document is set in one font, so a face that fits it worse on the whole is less believed for any one character.
    let usual = |misfit: &dyn Fn(usize) -> f32| {
        let telling = (0..cells.len()).filter(|&at| is_telling[at]).map(misfit);
        median(&mut telling.chain([0.0]).collect::<Vec<_>>())
    };
    let handicaps: [f32; FACES] = std::array::from_fn(|face| usual(&|at| plain[at][face].fit.misfit));
    let best_face = |at: usize| least(0..FACES, |face| plain[at][face].fit.misfit + handicaps[face]);
    let remainder = |(at, cell): (usize, &Cell)| {
        let found = &plain[at][best_face(at)];
        faces.template(best_face(at), found.character).remainder(cell, &found.fit)
    };
    let mut ranked: Vec<_> = (0..FACES).collect();
    ranked.sort_by(|&a, &b| handicaps[a].total_cmp(&handicaps[b]));
    let is_ocr_b = ranked[0] == 0 && handicaps[ranked[1]] > handicaps[0] + PLAINLY_OCR_B;
    let allowance = if is_ocr_b { IN_OCR_B } else { IN_OTHER_FONTS };
    let white = Whitening::of(&cells.iter().enumerate().map(remainder).collect::<Vec<_>>(), allowance.noise_at_edge);
    let models: Vec<_> = (0..CHARACTERS)
        .map(|character| Model::in_faces(faces, &ranked[..FACES_TRIED], character, &white, allowance.cut))
        .collect();
    let patches: Vec<_> = cells.iter().map(|cell| white.apply(&cell.patch)).collect();
    let costs: Vec<Vec<Vec<f32>>> = patches
        .iter()
        .map(|patch| models.iter().map(|tried| tried.iter().map(|model| model.fit(patch).0).collect()).collect())
        .collect();
    let least_cost = |at: usize, rank: usize| costs[at].iter().map(|costs| costs[rank]).fold(f32::MAX, f32::min);
    let behind: [f32; FACES_TRIED] = std::array::from_fn(|rank| usual(&|at| least_cost(at, rank)));
    let explained = |at: usize| {
        let explanation = |character: usize| {
            let cost = |rank: usize| costs[at][character][rank] + behind[rank];
            let rank = least(0..FACES_TRIED, cost);
            Explanation { cost: cost(rank), remainder: models[character][rank].remainder(&patches[at]) }
        };
        Explained { explanations: (0..CHARACTERS).map(explanation).collect(), plain: plain[at][best_face(at)].fit }
    };
    ((0..cells.len()).map(explained).collect(), is_ocr_b)
}

/// A whitened template, and the changes that it may undergo.
struct Model {
    patch: Patch,
    /// With the price of each as further coordinates, they are of length 1 and at right angles to each other.
    changes: Vec<Patch>,
    /// Of having those changes at all.
    price: f32,
}

impl Model {
    fn in_faces(faces: &Faces, tried: &[usize], character: usize, white: &Whitening, cut: f32) -> Vec<Self> {
        let cuts: [Patch; FACES] = std::array::from_fn(|face| white.apply(&faces.template(face, character).patch));
        let in_face = |&face: &usize| {
            let (patch, slopes) = (cuts[face].clone(), &faces.template(face, character).slopes);
            let traits = slopes.iter().zip(TRAIT_SPREADS).map(|(slope, spread)| white.apply(slope).scaled(spread));
            let others = cuts.iter().map(|other| other.clone().plus(&patch, -1.0).scaled(cut));
            let (changes, freedom) =
                at_right_angles([patch.scaled(CONTRAST_SPREAD)].into_iter().chain(traits).chain(others));
            Self { patch, changes, price: PRICE_OF_FREEDOM * freedom }
        };
        tried.iter().map(in_face).collect()
    }

    /// The least cost, and the amount of each change that gives it.
    fn fit(&self, cell: &Patch) -> (f32, [f32; CHANGES]) {
        dispatch!(Level::new(), _ => {
            let (difference, mut amounts) = (cell.clone().plus(&self.patch, -1.0), [0.0; CHANGES]);
            for (amount, change) in amounts.iter_mut().zip(&self.changes) {
                *amount = change.dot(&difference);
            }
            (self.price + difference.energy() - amounts.iter().map(|amount| amount * amount).sum::<f32>(), amounts)
        })
    }

    fn remainder(&self, cell: &Patch) -> Patch {
        let (mut remainder, (_, amounts)) = (cell.clone().plus(&self.patch, -1.0), self.fit(cell));
        self.changes.iter().zip(amounts).for_each(|(change, amount)| remainder.add(change, -amount));
        remainder
    }
}

/// By Gram and Schmidt's method. Each change is of one standard deviation, and so has a price of 1.
/// Also gives the logarithm of the factor by which they widen the range of pictures that fit.
fn at_right_angles(changes: impl Iterator<Item = Patch>) -> (Vec<Patch>, f32) {
    let mut freedom = 0.0;
    let mut done: Vec<(Patch, [f32; CHANGES])> = Vec::with_capacity(CHANGES);
    let product = |a: &[f32; CHANGES], b: &[f32; CHANGES]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    for (number, mut change) in changes.enumerate() {
        let mut price: [f32; CHANGES] = std::array::from_fn(|at| f32::from(at == number));
        for (earlier, its_price) in &done {
            let shared = change.dot(earlier) + product(&price, its_price);
            change.add(earlier, -shared);
            price.iter_mut().zip(its_price).for_each(|(own, other)| *own -= shared * other);
        }
        let shrink = (change.energy() + product(&price, &price)).sqrt().recip();
        freedom -= shrink.ln();
        done.push((change.scaled(shrink), price.map(|price| price * shrink)));
    }
    (done.into_iter().map(|(change, _)| change).collect(), freedom)
}
