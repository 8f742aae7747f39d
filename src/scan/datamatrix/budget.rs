//! Bounds the work that leads nowhere in one picture, and says which patches deserve it.

use crate::geometry::{Point, Quad};
use crate::scan::locate::{Extent, Patch};
use crate::scan::pyramid::Layer;
use crate::scan::signal::Tones;

/// Work is counted in cells of a lattice that were measured. The other steps cost about as much as this many.
pub const PROBE: usize = 15;
pub const BLOB: usize = 5;
pub const TIMING: usize = 50;
/// A chart costs one for this many modules.
pub const CHARTED_MODULES: usize = 12;

/// This much may be spent on any patches, the most promising first, and this much more for each megapixel.
const WORK: f32 = 100.0;
const WORK_A_MEGAPIXEL: f32 = 60.0;
/// This much more is kept for patches that look like symbols. A page of close print is full of them.
const RESERVE: f32 = 5_000.0;
const RESERVE_A_MEGAPIXEL: f32 = 3_000.0;
/// A symbol that is read earns this much, so that a tray of any number is searched to its end.
const WORK_A_SYMBOL: usize = 800;
/// Fitting a grid is counted apart, in modules sampled. This many may be wasted, and this many more for each megapixel.
const FITTING: f32 = 150_000.0;
const FITTING_A_MEGAPIXEL: f32 = 50_000.0;
const FITTING_A_SYMBOL: usize = 10_000;
/// After this many failures in one place and scale, further patches there are passed over.
const MOST_FAILURES: usize = 4;

/// Of the best patch's promise. A small patch with less has no claim on the reserve.
const PROMISE_SHARE: f32 = 0.35;
/// A broad one with less than this must be plainly of two tones.
const FAINT_SHARE: f32 = 0.2;
/// A symbol is half dark and half light, so its levels have a low fourth moment and little skew. Text is mostly paper.
const MOST_KURTOSIS: f32 = 1.9;
const MOST_SKEW: f32 = 0.5;
/// That of noise is 3. Noise in a shadow stands out from its layer, but has less promise than this.
const NOISE_KURTOSIS: f32 = 2.4;
const ABOVE_NOISE: f32 = 4.0;
/// In letters and stripes one direction prevails by more than this. A shaken or slanted symbol may do the same, and then
/// has more promise than they.
const MOST_COHERENCE: f32 = 0.33;
const ABOVE_LETTERS: f32 = 5.0;
/// The side of the square that they are taken over, in pixels of the patch's layer.
const SIDE: usize = 24;

pub struct Budget {
    spent: usize,
    ordinary: usize,
    with_reserve: usize,
    fitting_left: usize,
    symbols_read: usize,
    /// Where a symbol's border was seen and nothing read, and at which scale.
    failures: Vec<(Quad, f32)>,
}

impl Budget {
    pub fn for_megapixels(megapixels: f32) -> Self {
        let (ordinary, reserve) = (WORK + WORK_A_MEGAPIXEL * megapixels, RESERVE + RESERVE_A_MEGAPIXEL * megapixels);
        Self {
            spent: 0,
            ordinary: ordinary as usize,
            with_reserve: (ordinary + reserve) as usize,
            fitting_left: (FITTING + FITTING_A_MEGAPIXEL * megapixels) as usize,
            symbols_read: 0,
            failures: Vec::new(),
        }
    }

    pub fn spend(&mut self, work: usize) {
        self.spent += work;
    }

    /// Where one symbol was found there may well be more, and `work` was not wasted.
    pub fn reward(&mut self, work: usize) {
        self.symbols_read += 1;
        self.ordinary += work;
        self.with_reserve += work + WORK_A_SYMBOL;
        self.fitting_left += FITTING_A_SYMBOL;
    }

    pub fn allows_fitting(&self) -> bool {
        self.fitting_left > 0
    }

    pub fn waste_on_fitting(&mut self, modules: usize) {
        self.fitting_left = self.fitting_left.saturating_sub(modules);
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn is_spent(&self) -> bool {
        self.spent >= self.with_reserve
    }

    pub fn note_failure(&mut self, outline: Quad, scale: f32) {
        self.failures.push((outline, scale));
    }

    /// `best` is the picture's most promising patch.
    pub fn lasts_for(&self, patch: &Patch, best: &Patch, layer: Layer) -> bool {
        let is_promising = patch.promise >= PROMISE_SHARE * best.promise;
        // The other symbols of a tray may be as faint and slanted as those that were read.
        let may_be_in_a_tray = self.symbols_read > usize::from(!is_promising);
        let is_like_a_symbol = || match patch.extent {
            _ if patch.coherence > MOST_COHERENCE && patch.promise < ABOVE_LETTERS && !may_be_in_a_tray => false,
            Extent::Broad if is_promising && patch.promise >= ABOVE_NOISE => true,
            Extent::Broad if patch.promise < FAINT_SHARE * best.promise && !may_be_in_a_tray => {
                are_two(tones(layer, patch.centre))
            }
            Extent::Broad => tones(layer, patch.centre).kurtosis < NOISE_KURTOSIS,
            Extent::Spot => is_promising && are_two(tones(layer, patch.centre)),
            Extent::Line => false,
        };
        !self.is_spent()
            && self
                .failures
                .iter()
                .filter(|(outline, scale)| *scale == patch.scale && outline.contains(patch.centre))
                .count()
                < MOST_FAILURES
            && (self.spent < self.ordinary || is_like_a_symbol())
    }
}

/// Those round a place.
fn tones(Layer { image, scale }: Layer, centre: Point) -> Tones {
    let span = |middle: f32, room: usize| {
        let first = ((middle / scale) as usize).saturating_sub(SIDE / 2).min(room.saturating_sub(SIDE));
        first..room.min(first + SIDE)
    };
    let (columns, rows) = (span(centre.x, image.width()), span(centre.y, image.height()));
    let mut levels = Vec::with_capacity(SIDE * SIDE / 2);
    rows.step_by(2).for_each(|y| levels.extend(image.row(y)[columns.clone()].iter().map(|&level| f32::from(level))));
    Tones::of(levels)
}

fn are_two(tones: Tones) -> bool {
    tones.kurtosis < MOST_KURTOSIS && tones.skew.abs() < MOST_SKEW
}
