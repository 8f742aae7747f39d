//! Tries ever dearer ways of seeing a symbol's modules, until its error correction accepts them.

use super::doubt::doubted;
use super::equaliser::Equaliser;
use super::fitting::{Conditions, Fitting, Sighting};
use super::grid::Grid;
use super::lattice::Tone;
use super::mesh::Suppleness;
use crate::scan::found::ReadGrid;
use crate::scan::pyramid::Pyramid;
use crate::symbology::{Correction, Modules};

/// Samples are taken from the smallest layer in which a module has this many pixels, which averages the rest.
const MODULE_PIXELS: f32 = 2.0;
/// Once the grid covers the symbol, it and the equaliser are improved in turn this many times.
const ROUNDS: usize = 4;
/// A grid that moved by less than this, in modules, would move no further.
const SETTLED: f32 = 0.06;
/// A symbol is taken for blurred if an equaliser brings its misfit down to this share.
const BLURRED: f32 = 0.75;
/// Of the fixed modules with their colours, once the grid is grown and once it has been improved. Symbols that are read
/// in the end have more.
const AGREEMENT_TO_IMPROVE: f32 = 0.25;
const AGREEMENT_TO_GO_ON: f32 = 0.42;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The grid as it is given, and then the one way of fitting it that looks best.
    First,
    /// The other ways, which cost four times as much.
    Further,
}

/// What a family's error correction made of the modules.
pub struct Mended<T> {
    /// As they should be, in the order of the grid.
    pub modules: Modules,
    pub correction: Correction,
    pub value: T,
}

pub struct Reading<T> {
    pub grid: Grid,
    pub mended: Mended<T>,
}

impl<T> Reading<T> {
    pub fn structure(&self) -> ReadGrid {
        let Correction { errors, erasures } = self.mended.correction;
        ReadGrid { modules: self.mended.modules.clone(), centres: self.grid.centres(), errors, erasures }
    }
}

#[derive(Clone, Copy)]
pub struct Unread {
    /// The work that it took, in modules sampled.
    pub work: usize,
    /// The least of any try: about 0.1 for a damaged symbol whose grid was found, and over 0.3 for no symbol at all.
    pub misfit: f32,
    /// Further effort may pay.
    pub is_hopeful: bool,
}

impl Unread {
    pub const UNTRIED: Self = Self { work: 0, misfit: f32::MAX, is_hopeful: false };
}

/// One way of fitting a grid.
#[derive(Clone, Copy)]
struct Way {
    conditions: Conditions,
    /// The blur to start from, counting from the likeliest. Without one, the grid is grown on the picture as it is.
    guess: Option<usize>,
}

const fn way(tone: Tone, suppleness: Suppleness, guess: Option<usize>) -> Way {
    Way { conditions: Conditions { tone, suppleness }, guess }
}

const SHARP: Way = way(Tone::Camera, Suppleness::USUAL, None);
const SOFT: Way = way(Tone::Camera, Suppleness::STIFF, Some(0));
const LAST_RESORTS: [Way; 3] = [
    way(Tone::Plain, Suppleness::CREASED, None),
    way(Tone::Camera, Suppleness::STIFF, Some(1)),
    way(Tone::Plain, Suppleness::USUAL, Some(0)),
];

/// `mend` is given each module's darkness, row after row: its sign is the colour, and its size says how sure that is.
pub fn read<T>(
    pyramid: Pyramid,
    sighting: &Sighting,
    effort: Effort,
    mut mend: impl FnMut(&[f32]) -> Option<Mended<T>>,
) -> Result<Reading<T>, Unread> {
    let mut unread = Unread::UNTRIED;
    let layer = pyramid.layer(sighting.grid.least_module_pixels() / MODULE_PIXELS);
    if layer.image.width().min(layer.image.height()) < 2 {
        return Err(unread);
    }
    let mut mend = |fitting: &Fitting| mend(&doubted(fitting.darkness(), sighting.grid.columns));
    let mut first = Fitting::new(sighting, layer, SHARP.conditions);
    if let Some(mended) = (effort == Effort::First).then(|| mend(&first)).flatten() {
        return Ok(finish(first, mended, mend));
    }
    first.pin_down();
    let (guesses, is_blurred) = likeliest_blurs(&mut first);
    unread.work += first.work;
    let [best, other] = if is_blurred { [SOFT, SHARP] } else { [SHARP, SOFT] };
    let ways = if effort == Effort::First { vec![best] } else { [&[other], &LAST_RESORTS[..]].concat() };
    for way in ways {
        let mut fitting = Fitting::new(sighting, layer, way.conditions);
        grow(&mut fitting, way.guess.map(|rank| guesses[rank]), way.conditions.suppleness);
        for round in 0..=ROUNDS {
            if round > 0 {
                fitting.train();
                fitting.follow_edges();
            }
            if round == 0 && fitting.is_astray(AGREEMENT_TO_IMPROVE) {
                break;
            }
            if let Some(mended) = mend(&fitting) {
                return Ok(finish(fitting, mended, mend));
            }
        }
        (unread.work, unread.misfit) = (unread.work + fitting.work, unread.misfit.min(fitting.misfit()));
        unread.is_hopeful |= !fitting.is_astray(AGREEMENT_TO_GO_ON);
    }
    Err(unread)
}

/// The equalisers, by how well they suit the modules round the pins, and whether the best does much good.
fn likeliest_blurs(fitting: &mut Fitting) -> (Vec<Equaliser>, bool) {
    let unequalised = fitting.misfit();
    let judged = |guess: &Equaliser| {
        fitting.use_equaliser(*guess);
        (fitting.misfit(), *guess)
    };
    let mut guesses: Vec<_> = Equaliser::guesses().iter().map(judged).collect();
    guesses.sort_by(|a, b| a.0.total_cmp(&b.0));
    let is_blurred = guesses[0].0 < BLURRED * unequalised;
    (guesses.into_iter().map(|(_, guess)| guess).collect(), is_blurred)
}

/// Outwards from the pins, so that the grid is never more than part of a module from the edges that correct it.
fn grow(fitting: &mut Fitting, equaliser: Option<Equaliser>, suppleness: Suppleness) {
    fitting.pin_down();
    equaliser.into_iter().for_each(|equaliser| fitting.use_equaliser(equaliser));
    // The first cells set the course for all others, and beside a crease each step is long. Both are settled twice.
    fitting.follow_edges();
    loop {
        fitting.follow_edges();
        if suppleness == Suppleness::CREASED {
            fitting.follow_edges();
        }
        if equaliser.is_some() {
            fitting.train();
        }
        if !fitting.reach_further() {
            return;
        }
    }
}

/// Settles the grid for grading. Errors that came only of a rough grid are not held against the symbol.
fn finish<T>(
    mut fitting: Fitting,
    mended: Mended<T>,
    mut mend: impl FnMut(&Fitting) -> Option<Mended<T>>,
) -> Reading<T> {
    fitting.reach_all();
    if fitting.follow_edges() > SETTLED {
        fitting.follow_edges();
    }
    let cost = |mended: &Mended<T>| 2 * mended.correction.errors + mended.correction.erasures;
    let again = (cost(&mended) > 0).then(|| mend(&fitting)).flatten();
    let mended = again.filter(|again| again.modules == mended.modules && cost(again) < cost(&mended)).unwrap_or(mended);
    Reading { grid: fitting.grid, mended }
}
