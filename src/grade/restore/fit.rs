//! Measuring the camera: the blur, tone curve and sharpening that turn the known bars into their picture.
//!
//! A print has two shades and sharp edges, so whatever else its edges show is the camera's doing. The figures are
//! found by least squares, together with the shades, the light and the place of every edge.

use std::ops::Range;

use super::edges::Spread;
use super::least_squares::{self, Prior};
use super::pattern::Band;
use super::plane::Kernel;
use super::response::{Processing, ToneCurve};
use crate::grade::Tone;
use crate::grade::statistics::percentile;
use crate::grade::surface::Stations;

/// What is known of the camera before the picture is looked at.
#[derive(Clone, Copy, Debug)]
pub enum Foreknown {
    /// Pixel values are reflectance.
    Linear,
    Scanner,
    Camera,
    Calibrated(Processing),
}

impl Foreknown {
    pub fn tone(self) -> Tone {
        if matches!(self, Self::Linear) { Tone::Linear } else { Tone::Srgb }
    }
}

/// The places of the unknowns in [`Figures`].
pub const BLUR: usize = 0;
pub const GROWTH: usize = 1;
pub const INK: usize = 2;
pub const PAPER: usize = 3;
pub const S_CURVE: usize = 4;
pub const LOG_GAMMA: usize = 5;
pub const SHARPENING: usize = 6;
pub const HALO: usize = 7;
const SLOPE_ACROSS: usize = 8;
const SLOPE_DOWN: usize = 9;
const BOW: usize = 10;
/// The loss of the very finest detail after the tone curve: to compression, noise filters and our own resampling.
const SOFTENING: usize = 11;
/// The share of the light that the lens scatters further than its blur. Below 0, sharpening before the tone curve.
pub const SKIRT: usize = 12;
const UNKNOWNS: usize = 13;
/// The further blur of that share, over the blur of the rest.
pub const SKIRT_WIDTH: f32 = 1.3;

/// Lengths are in modules, and ink and paper are light at the symbol's middle.
pub type Figures = [f32; UNKNOWNS];

/// The least light that ink gives a camera, stray light included, as a share of the paper's; and its spread.
/// Ink that looks blacker has been made so by the tone curve.
const BLACKEST_INK: (f32, f32) = (0.06, 0.01);
/// The light of a pixel value of 5.
const CRUSHED_BLACK: f32 = 0.0015;
/// More samples than this add time and no knowledge.
const MOST_SAMPLES: usize = 3000;
/// In modules: the furthest that an edge moves at a time.
const LONGEST_MOVE: f32 = 0.25;
/// Neighbouring edges move at the same time, and would overshoot if each went all the way.
const SHARE_OF_MOVE: f32 = 0.8;
/// The figures and the edges are improved in turn, this often. More rounds change no grade.
const ROUNDS: u8 = 5;
/// The figures start far off, and edges that were moved to suit them would go astray.
const FIRST_STEPS: u8 = 3;
/// The usual S-curve of a camera that does not sharpen, and of one that does.
const PLAIN_S_CURVE: f32 = 0.1;
const PLEASING_S_CURVE: f32 = 0.4;

/// The symbol's size, and the part of each band that shows nothing but the symbol and its quiet zones.
pub struct Scene {
    pub width: f32,
    pub height: f32,
    pub module_pixels: f32,
    pub stations: Stations,
    pub indices: Range<usize>,
}

pub struct Fit {
    pub figures: Figures,
    pub tone: Tone,
    /// Of the figures.
    covariance: [Figures; UNKNOWNS],
    /// How far the picture usually lies from the model, as a share of its contrast.
    pub misfit: f32,
}

impl Scene {
    /// The light at each station of the line at height `y`, as a share of that at the middle.
    pub fn lighting(&self, figures: &Figures, stations: Stations, y: f32) -> impl Iterator<Item = f32> + use<> {
        let base = 1.0 + figures[SLOPE_DOWN] * (2.0 * y / self.height - 1.0);
        let (slope, bow, scale) = (figures[SLOPE_ACROSS], figures[BOW], 2.0 / self.width);
        (0..stations.count as i32).map(move |index| {
            let place = stations.x(index as f32) * scale - 1.0;
            (base + slope * place + bow * (place * place).min(1.2)).max(0.1)
        })
    }

    /// The pixel values of a band before they are sharpened.
    fn unsharpened(&self, figures: &Figures, curve: &ToneCurve, band: &Band, ink: &[f32]) -> Vec<f32> {
        let lit = ink.iter().zip(self.lighting(figures, self.stations, band.middle));
        lit.map(|(ink, lighting)| curve.level(lighting * (figures[PAPER] + (figures[INK] - figures[PAPER]) * ink)))
            .collect()
    }

    fn ink(&self, figures: &Figures, band: &Band) -> Vec<f32> {
        let mut ink = vec![0.0; self.stations.count];
        Spread::gaussian(figures[BLUR]).add_ink(&band.edges, figures[GROWTH], self.stations, 1.0, &mut ink);
        let mut wide = vec![0.0; ink.len()];
        Kernel::gaussian(SKIRT_WIDTH * figures[BLUR] / self.stations.step).apply(&ink, &mut wide);
        ink.iter_mut().zip(wide).for_each(|(ink, wide)| *ink += figures[SKIRT] * (wide - *ink));
        ink
    }

    fn sharpened(&self, figures: &Figures, values: &[f32]) -> Vec<f32> {
        let mut result = vec![0.0; values.len()];
        Kernel::gaussian(figures[HALO] / self.stations.step).apply(values, &mut result);
        result.iter_mut().zip(values).for_each(|(soft, own)| *soft = own + figures[SHARPENING] * (own - *soft));
        result
    }

    /// The pixel values as they reach us.
    fn stored(&self, figures: &Figures, unsharpened: &[f32]) -> Vec<f32> {
        let mut sharpened = self.sharpened(figures, unsharpened);
        sharpened.iter_mut().for_each(|level| *level = level.clamp(0.0, 1.0));
        let mut stored = vec![0.0; sharpened.len()];
        Kernel::softening(figures[SOFTENING]).apply(&sharpened, &mut stored);
        stored
    }

    /// The picture less the model, at every station of the bands.
    fn misses(&self, figures: &Figures, tone: Tone, bands: &[&mut Band], inks: &[Vec<f32>]) -> Vec<f32> {
        let curve = ToneCurve::new(tone, figures[S_CURVE], figures[LOG_GAMMA]);
        let mut misses = Vec::with_capacity(bands.len() * self.stations.count);
        for (band, ink) in bands.iter().zip(inks) {
            let model = self.stored(figures, &self.unsharpened(figures, &curve, band, ink));
            misses.extend(band.levels[self.indices.clone()].iter().zip(model).map(|(seen, model)| seen - model));
        }
        misses
    }

    /// Moves each edge towards where the picture shows it.
    fn move_edges(&self, figures: &Figures, curve: &ToneCurve, band: &mut Band) {
        const NUDGE: f32 = 0.02;
        let ink = self.ink(figures, band);
        let levels = self.unsharpened(figures, curve, band, &ink);
        let model = self.stored(figures, &levels);
        let seen = &band.levels[self.indices.clone()];
        let misses: Vec<_> = seen.iter().zip(&model).map(|(seen, model)| seen - model).collect();
        let pulls = self.sharpened(figures, &misses);
        let less_ink: Vec<_> = ink.iter().map(|ink| ink - NUDGE).collect();
        let lighter = self.unsharpened(figures, curve, band, &less_ink);
        // Sharpening steepens an edge by about this much.
        let steepening = 1.0 + figures[SHARPENING] * (1.0 - figures[BLUR] / figures[BLUR].hypot(figures[HALO]));
        let (spread, step) = (Spread::gaussian(figures[BLUR]), self.stations.step);
        let contrast = curve.level(figures[PAPER]) - curve.level(figures[INK]);
        let damping = 0.02 * contrast * contrast / (figures[BLUR] * step);
        for (edge, sign) in band.edges.iter_mut().zip([1.0f32, -1.0].into_iter().cycle()) {
            let x = *edge - sign * figures[GROWTH] / 2.0;
            let (mut pull, mut stiffness) = (0.0, 0.0);
            for index in self.stations.within(x - spread.reach..x + spread.reach) {
                let density =
                    spread.of_strip(x - step / 4.0, x + step / 4.0, self.stations.x(index as f32)) * 2.0 / step;
                let change = sign * density * (lighter[index] - levels[index]) / NUDGE;
                pull += change * pulls[index];
                stiffness += (change * steepening).powi(2);
            }
            *edge += (SHARE_OF_MOVE * pull / (stiffness + damping)).clamp(-LONGEST_MOVE, LONGEST_MOVE);
        }
    }

    /// What is usual for each figure, how widely it varies, and its bounds.
    fn priors(&self, foreknown: Foreknown, ink: f32, paper: f32) -> [Prior; UNKNOWNS] {
        let pixel = 1.0 / self.module_pixels;
        let prior = |usual: f32, spread: f32, low: f32, high: f32| Prior { usual, spread, low, high };
        let ((s_curve, s_spread), (log_gamma, gamma_spread)) = match foreknown {
            Foreknown::Linear => ((0.0, 1e-4), (0.0, 1e-4)),
            Foreknown::Scanner => ((0.0, 0.1), (0.0, 0.03)),
            Foreknown::Camera => ((PLAIN_S_CURVE, 0.35), (0.0, 0.07)),
            Foreknown::Calibrated(known) => ((known.s_curve, 0.08), (known.log_gamma, 0.03)),
        };
        let (sharpening, halo) = match foreknown {
            Foreknown::Calibrated(known) => ((known.sharpening, 0.2), (known.halo_pixels, 0.15)),
            Foreknown::Linear => ((0.0, 0.3), (1.3, 0.5)),
            Foreknown::Scanner | Foreknown::Camera => ((0.3, 0.8), (1.3, 0.5)),
        };
        let step = self.stations.step;
        let least_halo = (0.8 * pixel).max(0.7 * step);
        let mut priors = [prior(0.0, 0.15, -0.45, 0.45); UNKNOWNS];
        priors[BLUR] = prior(step.max(0.1), 0.3, 0.3 * step, 1.0);
        priors[GROWTH] = prior(0.0, 0.5, -0.9, 0.9);
        priors[INK] = prior(ink, 0.5, 0.0, 1.0);
        priors[PAPER] = prior(paper, 0.5, 0.005, 5.0);
        // Cameras deepen their shadows and hardly ever lift them. To think that one did would flatter voids.
        priors[S_CURVE] = prior(s_curve, s_spread, 0.0, 0.95);
        priors[LOG_GAMMA] = prior(log_gamma, gamma_spread, -0.03, 0.6);
        priors[SHARPENING] = prior(sharpening.0, sharpening.1, 0.0, 4.0);
        priors[HALO] =
            prior((halo.0 * pixel).max(least_halo), halo.1 * pixel.max(step), least_halo, 5.0 * pixel.max(step));
        priors[SOFTENING] = prior(0.02, 0.02, 0.0, 0.1);
        priors[SKIRT] = prior(0.0, 0.5, -2.0, 0.6);
        priors[BOW] = prior(0.0, 0.03, -0.3, 0.3);
        priors
    }

    /// Also moves every band's edges to where the print has them.
    pub fn fit(&self, bands: &mut [Band], foreknown: Foreknown) -> Option<Fit> {
        let tone = foreknown.tone();
        let wanted = (MOST_SAMPLES / self.stations.count).clamp(2, 8);
        let stride = bands.len().div_ceil(wanted);
        let mut chosen: Vec<_> = bands.iter_mut().skip((stride - 1) / 2).step_by(stride).collect();
        let levels: Vec<_> =
            chosen.iter().flat_map(|band| &band.levels[self.indices.clone()]).step_by(3).copied().collect();
        let light = |share: f32| tone.light_table()[(255.0 * percentile(levels.clone(), share)) as u8 as usize];
        let mut priors = self.priors(foreknown, light(0.25), light(0.9));
        let mut figures = priors.map(|prior| prior.usual);
        // Where black has been cut off, the ink's level says nothing of the curve.
        let shows_ink = matches!(foreknown, Foreknown::Camera) && priors[INK].usual > CRUSHED_BLACK;
        let too_black = |tried: &Figures| {
            if shows_ink { (BLACKEST_INK.0 - tried[INK] / tried[PAPER]).max(0.0) / BLACKEST_INK.1 } else { 0.0 }
        };
        let mut solved = None;
        for round in 0..ROUNDS {
            for _ in 0..if round == 0 { FIRST_STEPS } else { 1 } {
                let inks = |figures: &Figures| chosen.iter().map(|band| self.ink(figures, band)).collect::<Vec<_>>();
                let (from, present) = (figures, inks(&figures));
                let misses = |tried: &Figures| {
                    let moves_edges = [BLUR, GROWTH, SKIRT].iter().any(|&own| tried[own] != from[own]);
                    self.misses(tried, tone, &chosen, moves_edges.then(|| inks(tried)).as_ref().unwrap_or(&present))
                };
                solved = Some(least_squares::step(&mut figures, &priors, misses, too_black)?);
            }
            if matches!(foreknown, Foreknown::Camera) {
                // A camera that sharpens is set to please the eye, and adds contrast too.
                priors[S_CURVE].usual =
                    PLAIN_S_CURVE + (0.5 * figures[SHARPENING]).min(PLEASING_S_CURVE - PLAIN_S_CURVE);
            }
            let curve = ToneCurve::new(tone, figures[S_CURVE], figures[LOG_GAMMA]);
            for band in &mut chosen {
                (0..2).for_each(|_| self.move_edges(&figures, &curve, band));
            }
        }
        let curve = ToneCurve::new(tone, figures[S_CURVE], figures[LOG_GAMMA]);
        for band in bands {
            (0..ROUNDS).for_each(|_| self.move_edges(&figures, &curve, band));
        }
        let (covariance, usual_miss) = solved?;
        let contrast = curve.level(figures[PAPER]) - curve.level(figures[INK]);
        (contrast > 0.02).then_some(Fit { figures, tone, covariance, misfit: usual_miss / contrast })
    }
}

impl Fit {
    pub fn curve(&self) -> ToneCurve {
        ToneCurve::new(self.tone, self.figures[S_CURVE], self.figures[LOG_GAMMA])
    }

    /// The standard deviation of one figure.
    pub fn doubt(&self, figure: usize) -> f32 {
        self.covariance[figure][figure].max(0.0).sqrt()
    }

    /// The same for the ink's light over the paper's.
    pub fn doubt_of_ink_ratio(&self) -> f32 {
        let (ratio, of) = (self.figures[INK] / self.figures[PAPER], |a: usize, b: usize| self.covariance[a][b]);
        (of(INK, INK) - 2.0 * ratio * of(INK, PAPER) + ratio * ratio * of(PAPER, PAPER)).max(0.0).sqrt()
            / self.figures[PAPER]
    }
}
