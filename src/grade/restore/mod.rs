//! Undoing the camera, so that the standard's aperture sees the print and not its picture.
//!
//! The print is taken in two parts. Its bars are fitted through a model of the camera, and then drawn as the aperture
//! would see them. Whatever the bars do not explain, such as voids and spots, is taken back through the sharpening
//! and the tone curve, and given the height that it would have under the aperture in place of the lens's blur.

mod edges;
mod fit;
mod flaws;
mod least_squares;
mod pattern;
mod plane;
mod response;

use edges::Spread;
pub use fit::Foreknown;
use fit::{BLUR, Fit, GROWTH, HALO, INK, LOG_GAMMA, PAPER, S_CURVE, SHARPENING, Scene};
pub use flaws::{Flaws, Lean};
use pattern::Band;
pub use pattern::Design;
use plane::Plane;
pub use response::Processing;

use super::placement::Placement;
use super::statistics::mean;
use super::surface::{Stations, Surface};

/// Samples to a module: more show nothing that the aperture sees, and fewer are taken only to bound the time.
const MOST_SAMPLES: f32 = 16.0;
const ENOUGH_SAMPLES: f32 = 7.0;
const USUAL_PLANE: f32 = 250_000.0;
/// Far beyond any label. It bounds the memory that a wild outline can ask for.
const LARGEST_PLANE: usize = 12_000_000;
/// In modules: the paper beside the symbol that the fit takes in, where the quiet zone is that wide.
const FITTED_MARGIN: f32 = 5.0;
/// In modules: what the filters reach above and below the lines that are graded.
const FILTER_REACH: f32 = 1.5;
/// In modules: what is added to the fit's own doubt about the width of the bars.
const LEAST_GROWTH_DOUBT: f32 = 0.004;
/// Beyond this share of the contrast, the model does not describe the picture.
const WORST_MISFIT: f32 = 0.1;

/// What to restore.
pub struct Subject<'a> {
    pub surface: Surface<'a>,
    pub placement: Placement,
    pub design: Design,
    /// In modules: the quiet zones, and how far the scans follow them.
    pub quiet_zones: [f32; 2],
    pub followed: [f32; 2],
    /// The aperture's, in modules.
    pub diameter: f32,
}

pub struct Restored {
    fit: Fit,
    bands: Vec<Band>,
    flaws: Flaws,
    aperture: Spread,
    module_pixels: f32,
    /// How much wider the bars are than they should be, in modules.
    growth: f32,
}

/// The print under the aperture, with the doubts settled one way.
#[derive(Clone, Copy)]
pub struct RestoredView<'a> {
    pub restored: &'a Restored,
    pub lean: Lean,
    /// The light that ink and paper are to have.
    pub ink: f32,
    pub paper: f32,
    /// How strongly the camera is taken to have pressed its light tones together; 0 for not at all.
    pub shoulder: f32,
}

impl Restored {
    /// `None` where the known bars cannot be fitted to the picture.
    pub fn of(subject: &Subject, foreknown: Foreknown) -> Option<Self> {
        let Subject { surface, placement, ref design, quiet_zones, followed, diameter } = *subject;
        let Placement { width, height, module_pixels, .. } = placement;
        let across = -followed[0]..width + followed[1];
        let down = match design {
            Design::OneRow { .. } => {
                0.14 * height - FILTER_REACH.min(0.1 * height)..0.86 * height + FILTER_REACH.min(0.1 * height)
            }
            Design::Rows(_) => -FILTER_REACH..height + FILTER_REACH,
        };
        let affordable = (USUAL_PLANE / ((across.end - across.start) * (down.end - down.start))).sqrt();
        let step = 1.0 / module_pixels.min(affordable.clamp(ENOUGH_SAMPLES, MOST_SAMPLES));
        let (across, down) = (Stations::over(across, step), Stations::over(down, step));
        if across.count * down.count > LARGEST_PLANE {
            return None;
        }
        let plane = Plane::of(&surface, foreknown.tone(), &placement, across, down);
        let (mut bands, drawn_growth) = design.laid_over(&plane, width, height)?;
        let bar_width = |bands: &[Band]| {
            mean(bands.iter().flat_map(|band| band.edges.as_chunks::<2>().0).map(|[from, to]| (to - from).max(0.0)))
        };
        let laid = bar_width(&bands)?;
        let [before, after] = quiet_zones.map(|zone| (zone - 0.3).min(FITTED_MARGIN));
        let indices = across.within(surface.shown(&placement, height / 2.0, -before..width + after));
        let scene = Scene { width, height, module_pixels, stations: across.part(&indices), indices };
        let fit = scene.fit(&mut bands, foreknown).filter(|fit| fit.misfit < WORST_MISFIT)?;
        let growth = drawn_growth + fit.figures[GROWTH] + bar_width(&bands)? - laid;
        let flaws = Flaws::of(&plane, &scene, &fit, &bands, diameter);
        Some(Self { fit, bands, flaws, aperture: Spread::disc(diameter), module_pixels, growth })
    }

    pub fn growth(&self) -> f32 {
        self.growth
    }

    /// The shoulder in the tone curve that would make true bars look as thin as these do.
    ///
    /// Pressing the light tones together moves a blurred edge towards the ink and hardly changes its shape, so no fit
    /// can tell such a curve from thin bars. It also makes voids and pale ink look lighter.
    pub fn possible_shoulder(&self) -> f32 {
        /// In modules: no curve thins bars by more, so these are thin in print.
        const MOST_THINNING: f32 = 0.35;
        if self.growth < -MOST_THINNING { 0.0 } else { (1.5 * self.thinness().min(1.0)).exp_m1() }
    }

    /// The paper's light over the most that the sensor holds, for a picture whose paper is pure white.
    /// Cutting off the light tones thins the bars as a shoulder does.
    pub fn overexposure(&self) -> f32 {
        self.fit.figures[PAPER].max(1.0 + 0.5 * self.thinness())
    }

    /// How much too thin the bars look, beyond what the fit is sure of, in sigmas of the blur.
    fn thinness(&self) -> f32 {
        const UNSURE: f32 = 0.025;
        (-self.growth - UNSURE).max(0.0) / self.fit.figures[BLUR]
    }

    pub fn processing(&self) -> Processing {
        let figures = &self.fit.figures;
        Processing {
            s_curve: figures[S_CURVE],
            log_gamma: figures[LOG_GAMMA],
            sharpening: figures[SHARPENING],
            halo_pixels: figures[HALO] * self.module_pixels,
        }
    }

    /// The light that fell on the sensor from the ink and from the paper. The sensor is full at 1.
    pub fn ink_and_paper(&self) -> (f32, f32) {
        let (ink, paper) = (self.fit.figures[INK], self.fit.figures[PAPER]);
        ((ink + self.flaws.clean_ink * (paper - ink)).max(0.0), paper)
    }

    /// The standard deviation of the ink's light over the paper's.
    pub fn doubt_of_ink(&self) -> f32 {
        self.fit.doubt_of_ink_ratio()
    }

    /// The pixel value, from 0 to 1, that the camera gives to an even patch of this light.
    pub fn level(&self, light: f32) -> f32 {
        self.fit.curve().level(light)
    }

    pub fn light(&self, level: f32) -> f32 {
        self.fit.curve().inverse().light(level)
    }

    pub fn flaws(&self) -> &Flaws {
        &self.flaws
    }
}

impl RestoredView<'_> {
    /// Gives `visit` each height, and the light under the aperture along the line there.
    pub fn sweep(
        &self,
        heights: impl Iterator<Item = f32>,
        stations: Stations,
        mut visit: impl FnMut(f32, &mut [f32]),
    ) {
        let Restored { fit, bands, flaws, aperture, growth, .. } = self.restored;
        let doubt = fit.doubt(GROWTH) + LEAST_GROWTH_DOUBT;
        let growth = fit.figures[GROWTH] + (self.lean.sign() * doubt).max(-growth.abs()) * growth.signum();
        let (mut inks, mut values) = (vec![None; bands.len()], vec![0.0; stations.count]);
        let places = flaws.places(stations);
        for y in heights {
            values.fill(1.0);
            for (band, ink) in bands.iter().zip(&mut inks) {
                let share = aperture.of_strip(band.heights.start, band.heights.end, y);
                if share > 0.0 {
                    let ink = ink.get_or_insert_with(|| {
                        let mut ink = vec![0.0; stations.count];
                        aperture.add_ink(&band.edges, growth, stations, 1.0, &mut ink);
                        ink
                    });
                    plane::add(&mut values, ink, -share);
                }
            }
            flaws.add_to(&mut values, y, &places, self.lean);
            values.iter_mut().for_each(|white| *white = self.ink + (self.paper - self.ink) * *white);
            if self.shoulder > 0.0 {
                let (whole, bend) = (1.0 + self.shoulder, self.shoulder / self.paper);
                values.iter_mut().for_each(|light| *light /= (whole - bend * *light).max(1.0));
            }
            visit(y, &mut values);
        }
    }
}
