//! One shape as the picture should show it, and how well a cell fits it.

use super::cell::{Cell, Frame, PLACES, Patch, SAMPLE};
use super::equations::Equations;
use super::shapes::{Style, TRAITS, Trait};

/// The misfit that a change of one [`Leeway`] in a trait has to remove, to be worth making.
const PRICE_OF_CHANGE: f32 = 0.003;
/// In pitches: the change of weight by which its effect is measured.
const NUDGE: f32 = 0.015;

/// By how much of each trait a single character commonly differs from its template.
pub type Leeway = [f32; TRAITS];

pub struct Template {
    /// Without the light, and of length 1.
    pub patch: Patch,
    /// The length that the patch had with full ink.
    strength: f32,
    /// The share of full ink that blur leaves at the darkest point.
    peak: f32,
    /// How the patch changes with each trait.
    pub slopes: [Patch; TRAITS],
    products: [[f32; TRAITS]; TRAITS],
}

#[derive(Clone, Copy)]
pub struct Fit {
    /// The share of the cell's variance that the shape does not explain, from 0 to 1.
    pub misfit: f32,
    /// Between paper and ink, in grey levels.
    pub contrast: f32,
    /// The same at the darkest point. Under blur, a thin black stroke and a bold grey one differ only in `contrast`.
    pub depth: f32,
    /// How the character differs from the template.
    pub change: Style,
}

impl Template {
    pub fn new(face: usize, character: usize, style: Style) -> Self {
        let ink = style.draw(face, character);
        let mut bolder = style;
        bolder.0[Trait::Bolder as usize] += NUDGE;
        let [right, left, down, up] = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(x, y)| ink.shifted(x, y));
        let moving = |on: &Patch, back: &Patch| on.clone().plus(back, -1.0).scaled(0.5 / SAMPLE);
        let blurring = |on: &Patch, back| on.clone().plus(back, 1.0).plus(&ink, -2.0).scaled(0.5 / (SAMPLE * SAMPLE));
        let (rightwards, downwards) = (moving(&right, &left), moving(&down, &up));
        let slopes = [
            rightwards.clone(),
            downwards.clone(),
            Patch::from_fn(|at| rightwards.0[at] * PLACES[at].x),
            Patch::from_fn(|at| downwards.0[at] * PLACES[at].y),
            Patch::from_fn(|at| rightwards.0[at] * PLACES[at].y),
            bolder.draw(face, character).plus(&ink, -1.0).scaled(NUDGE.recip()),
            blurring(&right, &left),
            blurring(&down, &up),
        ];
        let peak = ink.0.iter().copied().fold(0.0, f32::max);
        let unlit = ink.without_light();
        let strength = unlit.length();
        let patch = unlit.scaled(strength.recip());
        let slopes = slopes.map(|slope| slope.without_light().without(&patch).scaled(strength.recip()));
        let mut products = [[0.0; TRAITS]; TRAITS];
        for (row, column) in (0..TRAITS).flat_map(|row| (0..=row).map(move |column| (row, column))) {
            products[row][column] = slopes[row].dot(&slopes[column]);
            products[column][row] = products[row][column];
        }
        Self { patch, strength, peak, slopes, products }
    }

    /// What a cell says of the change that would make the template fit it.
    pub fn equations(&self, cell: &Cell) -> Equations<TRAITS> {
        Equations { matrix: self.products, pulls: self.slopes.each_ref().map(|slope| slope.dot(&cell.patch)) }
    }

    pub fn fit(&self, cell: &Cell, leeway: &Leeway) -> Fit {
        let likeness = self.patch.dot(&cell.patch);
        if likeness <= 0.0 {
            return Fit::NONE;
        }
        // A shape that is hardly there must not explain the cell by its changes alone.
        let mut equations =
            Equations::held(leeway.map(|usual| PRICE_OF_CHANGE / (usual * likeness).powi(2).max(1e-12)));
        equations.add(&self.equations(cell), 1.0);
        let amounts = equations.solve();
        let gain: f32 = amounts.iter().zip(equations.pulls).map(|(amount, pull)| amount * pull).sum();
        Fit {
            misfit: (1.0 - likeness * likeness - gain).max(0.0),
            contrast: likeness * cell.strength / self.strength,
            depth: likeness * cell.strength / self.strength * self.peak,
            change: Style(amounts.map(|amount| amount / likeness)),
        }
    }

    /// What the fit leaves of the cell.
    pub fn remainder(&self, cell: &Cell, fit: &Fit) -> Patch {
        let likeness = self.patch.dot(&cell.patch);
        let changes = self.slopes.iter().zip(fit.change.0);
        changes
            .fold(cell.patch.clone().without(&self.patch), |rest, (slope, amount)| rest.plus(slope, -amount * likeness))
    }
}

impl Fit {
    pub const NONE: Self = Self { misfit: 1.0, contrast: 0.0, depth: 0.0, change: Style([0.0; TRAITS]) };

    /// The frame in which the character would stand as its template does.
    pub fn corrected(&self, frame: Frame) -> Frame {
        let change = &self.change;
        let down = frame.down * (1.0 + change[Trait::Taller]) + frame.right * change[Trait::Slant];
        Frame { down, ..frame.moved(change[Trait::Right], change[Trait::Down]) }
    }
}
