//! Restoring a symbol of bars, whose every edge is fitted to the picture.

use super::edges::{self, Spread};
use super::figures::{BLUR, Figures, Foreknown, GROWTH, HALO, INK, PAPER, SHARPENING, SKIRT, SKIRT_WIDTH};
use super::fit::{self, Patch, ROUNDS, Sketch};
use super::flaws::Flaws;
use super::pattern::{Band, Design};
use super::response::ToneCurve;
use super::restored::{Restored, RestoredView};
use super::sampling::squared_up;
use super::scene::{self, Scene};
use super::strays;
use crate::grade::lanes::add;
use crate::grade::placement::Placement;
use crate::grade::plane::Plane;
use crate::grade::statistics::mean;
use crate::grade::surface::{Stations, Surface};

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
/// More samples than this add time and no knowledge.
const MOST_FITTED: usize = 3000;
/// In modules: the furthest that an edge moves at a time.
const LONGEST_MOVE: f32 = 0.25;
/// Neighbouring edges move at the same time, and would overshoot if each went all the way.
const SHARE_OF_MOVE: f32 = 0.8;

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

pub struct Bars {
    bands: Vec<Band>,
    aperture: Spread,
}

impl Restored<Bars> {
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
        let plane = squared_up(&surface, foreknown.tone(), [across, down], module_pixels, |x, y| placement.point(x, y));
        let (mut bands, drawn_growth) = design.laid_over(&plane, width, height)?;
        let bar_width = |bands: &[Band]| {
            mean(bands.iter().flat_map(|band| band.edges.as_chunks::<2>().0).map(|[from, to]| (to - from).max(0.0)))
        };
        let laid = bar_width(&bands)?;
        let drawn: Vec<_> = bands.iter().map(|band| band.edges.clone()).collect();
        let [before, after] = quiet_zones.map(|zone| (zone - 0.3).min(FITTED_MARGIN));
        let indices = across.within(surface.shown(&placement, height / 2.0, -before..width + after));
        let scene = Scene { width, height, module_pixels };
        let patch = |band: &Band| {
            let seen = Plane::of_line(across.part(&indices), band.middle, band.levels[indices.clone()].to_vec());
            Patch { seen, rim: 0 }
        };
        let stride = bands.len().div_ceil((MOST_FITTED / indices.len()).clamp(2, 8));
        let chosen: Vec<_> = bands.iter_mut().skip((stride - 1) / 2).step_by(stride).collect();
        let patches: Vec<_> = chosen.iter().map(|band| patch(band)).collect();
        let fit = fit::fit(&scene, &patches, &mut ChosenBands { scene, bands: chosen }, foreknown)?;
        let curve = fit.curve();
        for (band, drawn) in bands.iter_mut().zip(&drawn) {
            let seen = patch(band).seen;
            (0..ROUNDS).for_each(|_| move_edges(&scene, &fit.figures, &curve, &seen, &mut band.edges));
            // A row of a stacked symbol is too low to tell a flaw from noise and from the rows beside it.
            if matches!(design, Design::OneRow { .. }) {
                let levels = scene.unsharpened(&fit.figures, &curve, &ink(&fit.figures, &seen, &band.edges));
                strays::bring_back(&mut band.edges, drawn, &misses(&fit.figures, &seen, &levels), fit.figures[BLUR]);
            }
        }
        let growth = drawn_growth + fit.figures[GROWTH] + bar_width(&bands)? - laid;
        let strips = bands.iter().map(|band| (band.heights.clone(), &band.edges[..]));
        let ink = edges::through_lens([across, down], strips, &fit.figures, [1.0; 2]);
        let flaws = Flaws::of(plane, ink, &scene, &fit, indices, diameter);
        Some(Self { fit, flaws, module_pixels, growth, print: Bars { bands, aperture: Spread::disc(diameter) } })
    }
}

impl RestoredView<'_, Bars> {
    /// Gives `visit` each height, and the light under the aperture along the line there.
    pub fn sweep(
        &self,
        heights: impl Iterator<Item = f32>,
        stations: Stations,
        mut visit: impl FnMut(f32, &mut [f32]),
    ) {
        let Restored { fit, flaws, growth, print: Bars { bands, aperture }, .. } = self.restored;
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
                    add(&mut values, ink, -share);
                }
            }
            flaws.add_to(&mut values, y, &places, self.lean);
            values.iter_mut().for_each(|white| *white = self.light(*white));
            visit(y, &mut values);
        }
    }
}

/// The bands that the camera is measured on.
struct ChosenBands<'a> {
    scene: Scene,
    bands: Vec<&'a mut Band>,
}

impl Sketch for ChosenBands<'_> {
    fn inks(&self, patches: &[Patch], figures: &Figures) -> Vec<Plane> {
        self.bands.iter().zip(patches).map(|(band, patch)| ink(figures, &patch.seen, &band.edges)).collect()
    }

    fn first_growth(&self) -> (f32, Option<f32>) {
        (0.0, None)
    }

    fn improve(&mut self, patches: &[Patch], figures: &Figures, curve: &ToneCurve) {
        for (band, patch) in self.bands.iter_mut().zip(patches) {
            (0..2).for_each(|_| move_edges(&self.scene, figures, curve, &patch.seen, &mut band.edges));
        }
    }
}

/// As the lens shows it along `line`.
fn ink(figures: &Figures, line: &Plane, edges: &[f32]) -> Plane {
    let mut ink = Plane::blank(line.across, line.down);
    Spread::gaussian(figures[BLUR]).add_ink(edges, figures[GROWTH], line.across, 1.0, &mut ink.values);
    let (wide, skirt) = (ink.blurred(SKIRT_WIDTH * figures[BLUR]), figures[SKIRT]);
    ink.values.iter_mut().zip(wide.values).for_each(|(ink, wide)| *ink += skirt * (wide - *ink));
    ink
}

/// What was `seen` less the model, whose `levels` are not yet sharpened.
fn misses(figures: &Figures, seen: &Plane, levels: &Plane) -> Plane {
    let mut misses = scene::stored(figures, levels);
    misses.values.iter_mut().zip(&seen.values).for_each(|(model, seen)| *model = seen - *model);
    misses
}

/// Moves each edge towards where the line that was `seen` shows it.
fn move_edges(scene: &Scene, figures: &Figures, curve: &ToneCurve, seen: &Plane, edges: &mut [f32]) {
    const NUDGE: f32 = 0.02;
    let (mut ink, stations) = (ink(figures, seen, edges), seen.across);
    let levels = scene.unsharpened(figures, curve, &ink);
    let pulls = scene::sharpened(figures, &misses(figures, seen, &levels)).values;
    ink.values.iter_mut().for_each(|ink| *ink -= NUDGE);
    let (lighter, levels) = (scene.unsharpened(figures, curve, &ink).values, levels.values);
    // Sharpening steepens an edge by about this much.
    let steepening = 1.0 + figures[SHARPENING] * (1.0 - figures[BLUR] / figures[BLUR].hypot(figures[HALO]));
    let (spread, step) = (Spread::gaussian(figures[BLUR]), stations.step);
    let contrast = curve.level(figures[PAPER]) - curve.level(figures[INK]);
    let damping = 0.02 * contrast * contrast / (figures[BLUR] * step);
    for (edge, sign) in edges.iter_mut().zip([1.0f32, -1.0].into_iter().cycle()) {
        let x = *edge - sign * figures[GROWTH] / 2.0;
        let (mut pull, mut stiffness) = (0.0, 0.0);
        for index in stations.within(x - spread.reach..x + spread.reach) {
            let density = spread.of_strip(x - step / 4.0, x + step / 4.0, stations.x(index as f32)) * 2.0 / step;
            let change = sign * density * (lighter[index] - levels[index]) / NUDGE;
            pull += change * pulls[index];
            stiffness += (change * steepening).powi(2);
        }
        *edge += (SHARE_OF_MOVE * pull / (stiffness + damping)).clamp(-LONGEST_MOVE, LONGEST_MOVE);
    }
}
