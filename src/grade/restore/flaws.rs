//! What the flawless print does not explain: voids, spots, lines, and whatever lies in the quiet zones.

use std::ops::Range;

use super::boost::Boost;
use super::figures::{BLUR, Fit, HALO, INK, PAPER, S_CURVE, SHARPENING};
use super::scene::{self, Scene};
use crate::grade::lanes::{add, vectorised};
use crate::grade::plane::Plane;
use crate::grade::statistics::percentile;
use crate::grade::surface::Stations;
use crate::ranking::{higher, lower};

/// Less sharpening than this is not worth the time to undo.
const FAINT_SHARPENING: f32 = 0.03;
/// In diameters: a Gaussian of this sigma, with a little of its detail added, is flat on top like the aperture.
const LIKE_APERTURE: f32 = 0.32;
/// In steps of the plane. Noise is finest, so a little smoothing costs it more than it costs a flaw.
const LEAST_SMOOTHING: f32 = 0.65;
/// What stays under this many standard deviations is noise, unless it is deep enough to be the print's own grain.
const NOISE_LIMIT: f32 = 2.5;
const DEEPEST_NOISE: f32 = 0.07;
/// In pixels: compression and our own resampling take as much from a fine flaw as a blur of this sigma.
const LOST_DETAIL: f32 = 0.35;
/// The share of a round dot's detail that lies down the bars. A line along them has none.
const DOWN_IN_A_DOT: f32 = 0.5;
/// A scan takes the worst of many places, which noise makes worse. So lines, and dots, count for this much.
const GAINS_ALONG_SCANS: [f32; 2] = [0.94, 0.975];
/// A fit finds only part of a camera's S-curve, so flaws gain this share of what it found.
const GAIN_FROM_CURVE: f32 = 0.1;
/// Where blur rounds the halos off, it finds only part of the sharpening too. Flaws gain this share of their product.
const GAIN_FROM_HALOS: f32 = 0.25;
/// The least doubt of a flaw's height in a module. On a scan it is less for a line along the bars, and more for a dot,
/// which the scan may graze and whose shape blur hides.
const DOUBT_IN_A_MODULE: f32 = 0.068;
const DOUBTS_ALONG_SCANS: [f32; 2] = [0.033, 0.11];
/// The shares of the sharpening that are added to a line's doubt, and of the misfit to any flaw's.
const DOUBT_FROM_SHARPENING: f32 = 0.03;
const DOUBT_FROM_MISFIT: f32 = 0.5;
/// In modules: blur beyond the first figure hides the size of a flaw, and adds the second share of itself to that doubt.
const TELLING_BLUR: f32 = 0.22;
const DOUBT_FROM_BLUR: f32 = 0.4;
/// A camera hides a flaw more often than it deepens one, so only this share of the doubt is in the print's favour.
const KIND_SHARE: f32 = 0.8;
/// A boost beyond the first figure is in doubt by the second.
const SURE_BOOST: f32 = 0.6;
const BOOST_DOUBT: f32 = 0.05;

/// Which way the doubts about the picture are settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lean {
    Harsh,
    Likeliest,
    Kind,
}

impl Lean {
    /// Positive towards a worse print.
    pub fn sign(self) -> f32 {
        match self {
            Self::Harsh => 1.0,
            Self::Likeliest => 0.0,
            Self::Kind => -1.0,
        }
    }
}

/// Values are shares of the contrast, and positive where the print is lighter than its bars.
pub struct Flaws {
    /// As the lens saw them, with the noise taken out.
    seen: Plane,
    /// What the blur has taken from the height that they have under the aperture.
    lift: Plane,
    /// The share by which that is in doubt.
    lift_doubt: f32,
    /// What their heights are multiplied by, and the share by which they are in doubt: in a module, and on a scan.
    in_modules: (f32, f32),
    along_scans: (f32, f32),
    /// Where ink with no voids lies, as the bars were fitted to its mean.
    pub clean_ink: f32,
    /// How much more the ink varies from place to place than the paper does, or the paper than the ink.
    pub roughness: f32,
    /// How much ink the bars put in each place.
    ink: Plane,
}

impl Flaws {
    /// `ink` is what the lens shows of the flawless print, and `clear` the columns that show only it and its paper.
    pub fn of(picture: Plane, ink: Plane, scene: &Scene, fit: &Fit, clear: Range<usize>, diameter: f32) -> Self {
        let (step, lens) = (picture.across.step, fit.figures[BLUR]);
        let unexplained = unexplained(picture, &ink, scene, fit);
        let smoothing = ((LIKE_APERTURE * diameter).powi(2) - lens * lens).max((LEAST_SMOOTHING * step).powi(2)).sqrt();
        let mut seen = unexplained.blurred(smoothing);
        let blur = lens.hypot(smoothing);

        let among = |is_own: fn(f32) -> bool| -> Vec<f32> {
            let lines = (0..ink.down.count).step_by(2);
            let pairs = lines
                .flat_map(|line| seen.line(line)[clear.clone()].iter().zip(&ink.line(line)[clear.clone()]).step_by(5));
            pairs.filter(|(_, ink)| is_own(**ink)).map(|(flaw, _)| *flaw).collect()
        };
        let (in_ink, on_paper) = (among(|ink| ink > 0.9), among(|ink| ink < 0.1));
        // Half the values of a normal distribution lie within 0.675 standard deviations, and a fifth below -0.84.
        let noise = |flaws: &[f32]| percentile(flaws.iter().map(|flaw| flaw.abs()).collect(), 0.5) / 0.675;
        let paper_noise = noise(&on_paper);
        // Many voids would pass for noise, but a camera's is never greater in the dark.
        let ink_noise = noise(&in_ink).min(paper_noise * (fit.figures[INK] / fit.figures[PAPER]).sqrt().max(0.5));
        let spread = |flaws: &[f32]| (percentile(flaws.to_vec(), 0.9) - percentile(flaws.to_vec(), 0.1)) / 2.56;
        let roughness = (spread(&in_ink).powi(2) - spread(&on_paper).powi(2)).abs().sqrt();
        let clean_ink = (percentile(in_ink, 0.2) + 0.84 * ink_noise).min(0.0);
        let [in_ink, on_paper] = [ink_noise, paper_noise].map(|noise| (NOISE_LIMIT * noise).clamp(1e-3, DEEPEST_NOISE));

        // Lines are drawn between the samples, which blurs them once more.
        let between = (step / 6f32.sqrt()).hypot(LOST_DETAIL / scene.module_pixels);
        let boost = Boost::of(blur.hypot(between), (2.0 * blur * blur).sqrt().hypot(between), fit, diameter);
        let softer_down = seen.blurred_down(blur);
        let mut lift = softer_down.blurred_across(blur);
        let (mut detail_down, mut all_detail) = (0.0, f32::MIN_POSITIVE);
        let all = seen.values.iter_mut().zip(&mut lift.values);
        for (((seen, softer), softer_down), ink) in all.zip(&softer_down.values).zip(&ink.values) {
            let flaw = *seen - clean_ink * ink;
            let above_noise = (flaw / (on_paper + (in_ink - on_paper) * lower(ink * ink, 1.0))).powi(4);
            let kept = above_noise / (1.0 + above_noise);
            // A line has detail one way only. What a flaw has both ways is a dot's.
            let (down, across) = (*seen - softer_down, softer_down - *softer);
            let both_ways = higher(lower(down, across), lower(higher(down, across), 0.0));
            // The highest flaws set the grade.
            let say = (kept * flaw).powi(4);
            detail_down += say * down * down;
            all_detail += say * (down * down + across * across);
            (*seen, *softer) = (kept * flaw, kept * (boost.of_lines * (down + across) + boost.of_dots * both_ways));
        }
        let lift_doubt = BOOST_DOUBT * (1.0 - SURE_BOOST / boost.of_lines.max(SURE_BOOST));
        let doubt = DOUBT_FROM_MISFIT * fit.misfit + DOUBT_FROM_BLUR * (blur - TELLING_BLUR).max(0.0);
        let gain = 1.0 + GAIN_FROM_CURVE * fit.figures[S_CURVE] + GAIN_FROM_HALOS * fit.figures[SHARPENING] * lens;
        let dots = (detail_down / all_detail / DOWN_IN_A_DOT).min(1.0);
        let mixed = |[of_lines, of_dots]: [f32; 2]| of_lines + dots * (of_dots - of_lines);
        let from_sharpening = mixed([DOUBT_FROM_SHARPENING * fit.figures[SHARPENING].min(1.0), 0.0]);
        let in_modules = (gain, doubt + DOUBT_IN_A_MODULE);
        let along_scans = (gain * mixed(GAINS_ALONG_SCANS), doubt + mixed(DOUBTS_ALONG_SCANS) + from_sharpening);
        Self { seen, lift, lift_doubt, in_modules, along_scans, clean_ink, roughness, ink }
    }

    /// For each station, the sample before it and its share of the way to the next.
    pub fn places(&self, stations: Stations) -> Vec<(usize, f32)> {
        let across = self.seen.across;
        let place = |index: usize| {
            let place = across.index(stations.x(index as f32)).clamp(0.0, (across.count - 1) as f32);
            let before = (place as usize).min(across.count - 2);
            (before, place - before as f32)
        };
        (0..stations.count).map(place).collect()
    }

    /// `whites` are what the bars alone give the line at height `y`, from 0 for ink to 1 for paper.
    pub fn add_to(&self, whites: &mut [f32], y: f32, places: &[(usize, f32)], lean: Lean) {
        let (seen, lift) = (line_at(&self.seen, y), line_at(&self.lift, y));
        let heightening = self.heightening(self.along_scans, lean);
        for (white, &(before, share)) in whites.iter_mut().zip(places) {
            let at = |line: &[f32]| line[before] + (line[before + 1] - line[before]) * share;
            *white = heightening.flawed(*white, at(&seen), at(&lift));
        }
    }

    /// The same for one place.
    pub fn added_to(&self, white: f32, [x, y]: [f32; 2], lean: Lean) -> f32 {
        self.heightening(self.in_modules, lean).flawed(white, self.seen.at(x, y), self.lift.at(x, y))
    }

    fn heightening(&self, (gain, doubt): (f32, f32), lean: Lean) -> Heightening {
        // How much blur takes from a flaw depends on its size, which blur also hides.
        let towards = if lean == Lean::Kind { -KIND_SHARE } else { lean.sign() };
        let change = 1.0 + towards.abs() * doubt;
        let gain = if towards < 0.0 { gain / change } else { gain * change };
        Heightening { gain, share_of_lift: 1.0 + towards * self.lift_doubt }
    }

    /// The flaws along the line at height `y`, each with the ink that belongs there.
    pub fn along(&self, y: f32) -> Vec<(f32, f32)> {
        let mut flaws = line_at(&self.seen, y);
        add(&mut flaws, &line_at(&self.lift, y), 1.0);
        flaws.into_iter().zip(line_at(&self.ink, y)).collect()
    }

    /// The places of those.
    pub fn stations(&self) -> Stations {
        self.seen.across
    }
}

/// What brings a flaw to the height that it has under the aperture.
struct Heightening {
    gain: f32,
    share_of_lift: f32,
}

impl Heightening {
    #[inline]
    fn flawed(&self, white: f32, seen: f32, lift: f32) -> f32 {
        let (plain, heightened) = (white + seen, white + self.gain * (seen + self.share_of_lift * lift));
        // A flaw is ink on paper or paper in ink. What would go beyond either is the boost's ringing.
        lower(higher(heightened, lower(plain, 0.0)), higher(plain, 1.0))
    }
}

fn line_at(plane: &Plane, y: f32) -> Vec<f32> {
    let place = plane.down.index(y).clamp(0.0, (plane.down.count - 1) as f32);
    let (above, share) = (place as usize, place.fract());
    let mut line = vec![0.0; plane.across.count];
    add(&mut line, plane.line(above), 1.0 - share);
    add(&mut line, plane.line((above + 1).min(plane.down.count - 1)), share);
    line
}

/// The picture less the flawless print, taken back through the sharpening and the tone curve.
fn unexplained(mut picture: Plane, ink: &Plane, scene: &Scene, fit: &Fit) -> Plane {
    let (figures, curve) = (&fit.figures, fit.curve());
    let (paper, contrast, sharpening) = (figures[PAPER], figures[PAPER] - figures[INK], figures[SHARPENING]);
    if sharpening > FAINT_SHARPENING {
        let mut model = scene.unsharpened(figures, &curve, ink);
        // Where halos were cut off at black or white, so is the model, and nothing is left to explain.
        for (seen, due) in picture.values.iter_mut().zip(scene::sharpened(figures, &model).values) {
            *seen -= lower(higher(due, 0.0), 1.0);
        }
        // The inverse of an unsharp mask is a series of ever wider blurs. One blur stands for all but the first.
        let ratio = sharpening / (1.0 + sharpening);
        let first = picture.blurred(figures[HALO]);
        let rest = first.blurred(figures[HALO] * (1.0 + 0.6 * sharpening).sqrt());
        for (misses, weight) in [(picture, 1.0 - ratio), (first, ratio * (1.0 - ratio)), (rest, ratio * ratio)] {
            add(&mut model.values, &misses.values, weight);
        }
        picture = model;
    }
    let (inverse, lighting) = (curve.inverse(), scene.lighting(figures, ink.across));
    vectorised(
        #[inline(always)]
        || {
            inverse.look_up(&mut picture.values);
            for (line, (y, lights)) in picture.lines_mut().enumerate() {
                for ((light, ink), lighting) in lights.iter_mut().zip(ink.line(line)).zip(lighting.along(y)) {
                    let due = lower(higher(lighting * (paper - contrast * ink), 0.0), 1.0);
                    *light = (*light - due) / (lighting * contrast);
                }
            }
        },
    );
    picture
}
