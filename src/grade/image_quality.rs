//! Faults of the picture, measured apart from the print so that the print is not blamed for them.

use std::ops::Range;

use super::placement::Placement;
use super::restore::Restored;
use super::statistics::{mean, percentile};
use super::surface::{Stations, Surface};
use super::{Parameter, PictureProblem, PictureQuality, trace};
use crate::imaging::GreyImage;
use crate::units::Length;

/// Pixels to a module: below the first there is no grade, and below the second modulation and defects are unreliable.
const LEAST_PIXELS: f32 = 3.0;
const FULL_PIXELS: f32 = 5.0;
/// A symbol printed for exactly such a count measures a hair to either side of it.
const PIXEL_TOLERANCE: f32 = 1.01;
/// Blur in modules. At the first a perfect print loses a tenth of its modulation; past the second it may not decode.
const MOST_BLUR: f32 = 0.22;
const RUINOUS_BLUR: f32 = 0.33;
/// With this many pixels to a module and this little blur, the aperture sees the picture as it would the print.
const FINE_PIXELS: f32 = 12.0;
const SLIGHT_BLUR: f32 = 0.04;
/// The paper's dimmest part over its brightest.
const EVEN_LIGHT: f32 = 0.8;
const RUINOUS_SHADOW: f32 = 0.6;
/// Overshoot beside an edge, as a share of the contrast.
const MOST_HALO: f32 = 0.06;
const WHITE_CLIPPED: u8 = 254;
const BLACK_CLIPPED: u8 = 1;
/// Paper darker than this has too few levels between it and the ink.
const DIMMEST_PAPER: f32 = 70.0;
/// In modules: wide enough to hold a wide bar and a wide space.
const TILE: f32 = 26.0;

pub struct ImageQuality {
    pub quality: PictureQuality,
    /// The parameters that each of the picture's faults moves.
    moved: Vec<(PictureProblem, Vec<Parameter>)>,
}

impl ImageQuality {
    /// Artwork has no faults of its own, at any size.
    pub fn of_artwork(placement: &Placement) -> Self {
        let quality = PictureQuality { module_pixels: placement.module_pixels, ..PictureQuality::default() };
        Self { quality, moved: Vec::new() }
    }

    /// A scan in black and white has no blur, exposure or light to measure.
    pub fn of_black_and_white(placement: &Placement) -> Self {
        use Parameter::*;
        let module_pixels = placement.module_pixels;
        let pixels = module_pixels * PIXEL_TOLERANCE;
        let too_few = (pixels < LEAST_PIXELS).then_some(PictureProblem::TooFewPixels { module_pixels });
        let problems = too_few.into_iter().chain([PictureProblem::BlackAndWhite]).collect();
        let mut doubted =
            vec![SymbolContrast, MinimumReflectance, EdgeContrast, Modulation, Defects, CodewordPrintQuality];
        // An edge is known to a whole pixel only.
        doubted.extend((pixels < FULL_PIXELS).then_some([Decode, Decodability, CodewordYield]).into_iter().flatten());
        Self {
            quality: PictureQuality { module_pixels, problems, ..PictureQuality::default() },
            moved: vec![(PictureProblem::BlackAndWhite, doubted)],
        }
    }

    /// `graded` is the channel that the grade comes from, and `pixel` the length of one.
    pub fn of(grey: &Surface, graded: &GreyImage, placement: &Placement, pixel: Option<Length>) -> Self {
        use Parameter::*;
        use PictureProblem::*;
        let lines = Lines::take(grey, placement);
        let (module_pixels, blur) = (placement.module_pixels, lines.blur());
        let (exposure, evenness) = (Exposure::of(graded, placement), lines.evenness());
        let glare = lines.is_veiled() || exposure.has_hot_spot;
        let pixels = module_pixels * PIXEL_TOLERANCE;
        let fine = &[Modulation, Defects, CodewordPrintQuality][..];
        let reading = &[Decode, EdgeContrast, Decodability, CodewordYield, UnusedErrorCorrection][..];
        let levels = &[SymbolContrast, MinimumReflectance][..];
        let only_if = |condition: bool, parameters| if condition { parameters } else { &[][..] };
        let checks = [
            (pixels < LEAST_PIXELS, TooFewPixels { module_pixels }, Vec::new()),
            (blur > MOST_BLUR, Blurred, [fine, only_if(blur > RUINOUS_BLUR, reading)].concat()),
            (glare, Glare, [fine, reading, levels].concat()),
            ((LEAST_PIXELS..FULL_PIXELS).contains(&pixels), FewPixels { module_pixels }, fine.to_vec()),
            (exposure.white_share > 0.3, Overexposed, [fine, levels, &[Decodability]].concat()),
            (exposure.paper < DIMMEST_PAPER, Underexposed, [fine, levels].concat()),
            (exposure.black_share > 0.5, BlackClipped, Vec::new()),
            (
                evenness < EVEN_LIGHT && !glare,
                UnevenLight,
                [fine, only_if(evenness < RUINOUS_SHADOW, reading)].concat(),
            ),
            (is_steep(placement), SteepTilt, [fine, &[Decodability, CodewordYield]].concat()),
            (lines.halo() > MOST_HALO, Halos, fine.to_vec()),
        ];
        let moved: Vec<_> = checks.into_iter().filter(|check| check.0).map(|check| (check.1, check.2)).collect();
        let mut problems: Vec<_> = moved.iter().map(|fault| fault.0).collect();
        let finest = finest_module_pixels(blur * module_pixels);
        let (times, finest_module) = (finest / module_pixels, pixel.map(|pixel| pixel * f64::from(finest)));
        if pixels < FULL_PIXELS || blur > MOST_BLUR {
            problems.push(FinestModule { times: (times * 10.0).ceil() / 10.0, module_mm: finest_module });
        }
        let quality = PictureQuality { module_pixels, blur, finest_module, processing: None, problems };
        Self { quality, moved }
    }

    /// Whether the picture is so fine and sharp that it has nothing to undo.
    pub fn has_no_camera(&self) -> bool {
        self.quality.module_pixels >= FINE_PIXELS
            && self.quality.blur < SLIGHT_BLUR
            && !self.quality.problems.contains(&PictureProblem::Halos)
    }

    /// Takes in what fitting the camera has shown: halos that reach white or black are no fault of the exposure.
    pub fn correct(&mut self, restored: &Restored) {
        let (ink, paper) = restored.ink_and_paper();
        let holds = |problem: &PictureProblem| match problem {
            PictureProblem::Overexposed => 255.0 * restored.level(paper) >= f32::from(WHITE_CLIPPED - 1),
            PictureProblem::BlackClipped => 255.0 * restored.level(ink) <= f32::from(BLACK_CLIPPED + 1),
            _ => true,
        };
        self.quality.problems.retain(holds);
        self.moved.retain(|fault| holds(&fault.0));
        self.quality.processing = Some(restored.processing());
    }

    /// Whether a fault of the picture moves this parameter, undone or not.
    pub fn doubts(&self, parameter: Parameter) -> bool {
        self.moved.iter().any(|fault| fault.1.contains(&parameter))
    }

    /// The faults that were not undone, the gravest first, each with the parameters that it moves.
    pub fn remaining(&self) -> impl Iterator<Item = &(PictureProblem, Vec<Parameter>)> {
        use PictureProblem::*;
        let is_restored = self.quality.processing.is_some();
        self.moved.iter().filter(move |fault| !(is_restored && matches!(fault.0, Blurred | FewPixels { .. } | Halos)))
    }
}

/// The narrowest module, in pixels, that is graded in full under this much blur.
pub fn finest_module_pixels(blur_pixels: f32) -> f32 {
    FULL_PIXELS.max(blur_pixels / MOST_BLUR)
}

/// Tilt shows as sides of unequal length, or as corners that are not square.
fn is_steep(placement: &Placement) -> bool {
    let [a, b, c, d] = placement.outline.corners();
    let unequal = |one: f32, other: f32| one.max(other) / one.min(other);
    let (across, down) = (b - a + (c - d), d - a + (c - b));
    let skew = (across.dot(down) / (across.length() * down.length())).abs();
    unequal(a.distance(d), b.distance(c)) > 1.25 || unequal(a.distance(b), d.distance(c)) > 1.15 || skew > 0.3
}

/// The picture along the ten scan lines, with no aperture.
struct Lines {
    stations: Stations,
    values: Vec<Vec<f32>>,
    width: f32,
    module_pixels: f32,
    dark: f32,
    light: f32,
}

impl Lines {
    fn take(surface: &Surface, placement: &Placement) -> Self {
        let stations = Stations::over(-3.0..placement.width + 3.0, (1.0 / placement.module_pixels).clamp(0.1, 0.5));
        let values: Vec<_> =
            trace::heights(placement.height, trace::SCANS).map(|y| surface.line(placement, y, stations)).collect();
        let some = || {
            values
                .iter()
                .flat_map(|line| line[stations.within(0.0..placement.width)].iter().step_by(7))
                .copied()
                .collect()
        };
        let (dark, light) = (percentile(some(), 0.1), percentile(some(), 0.92));
        Self { stations, values, width: placement.width, module_pixels: placement.module_pixels, dark, light }
    }

    fn inside(&self) -> impl Iterator<Item = &[f32]> {
        self.values.iter().map(|line| &line[self.stations.within(0.0..self.width)])
    }

    /// A Gaussian of sigma s leaves an edge a slope of 1 / (s √(2π)). The steeper edges are those that the print left whole.
    fn blur(&self) -> f32 {
        let steepest = |stretch: &[f32]| stretch.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
        let rises =
            self.inside().flat_map(|line| line.chunks((4.0 / self.stations.step) as usize).map(steepest)).collect();
        let steps = (self.light - self.dark) / (percentile(rises, 0.7).max(1e-6) * std::f32::consts::TAU.sqrt());
        // What the pixels and the sampling alone give a perfect edge.
        let floor = (0.5 / self.module_pixels).max(0.4 * self.stations.step);
        ((steps * self.stations.step).powi(2) - floor * floor).max(0.0).sqrt()
    }

    /// The ink's and the paper's level in each stretch of about this many modules.
    fn tiles(&self, modules: f32) -> Vec<(f32, f32)> {
        let tiles_per_line = ((self.width / modules) as usize).max(1);
        let levels = |tile: &[f32]| {
            let some = || tile.iter().step_by(2).copied().collect();
            (percentile(some(), 0.07), percentile(some(), 0.95))
        };
        self.inside().flat_map(|line| line.chunks(line.len().div_ceil(tiles_per_line))).map(levels).collect()
    }

    /// The paper's dimmest part over its brightest.
    fn evenness(&self) -> f32 {
        let tiles = self.tiles(TILE);
        let (ink, paper) = usual_levels(&tiles);
        // A blot or a scratch fills a tile with one level, and says nothing about the light.
        let papers: Vec<_> =
            tiles.iter().filter(|tile| tile.1 - tile.0 > 0.3 * (paper - ink)).map(|tile| tile.1).collect();
        let within = percentile(papers.clone(), 0.1) / percentile(papers, 0.9).max(1e-6);
        // Tiles average a slope of the light, which the paper at the two ends shows in full.
        let margin = |span: Range<f32>| {
            let brightest =
                |line: &Vec<f32>| line[self.stations.within(span.clone())].iter().copied().fold(0.0, f32::max);
            percentile(self.values.iter().map(brightest).collect(), 0.5)
        };
        let (left, right) = (margin(-2.8..-1.5), margin(self.width + 1.5..self.width + 2.8));
        let is_paper = left.min(right) > 0.75 * paper;
        if is_paper { within.min(left.min(right) / left.max(right).max(1e-6)) } else { within }
    }

    /// Glare lifts ink and paper alike.
    fn is_veiled(&self) -> bool {
        // A reflection can be smaller than a tile.
        let tiles = self.tiles(TILE / 2.0);
        let (usual_ink, usual_paper) = usual_levels(&tiles);
        let contrast = usual_paper - usual_ink;
        tiles.iter().any(|&(ink, paper)| {
            paper > usual_paper + 0.1 * contrast && ink > usual_ink * paper / usual_paper + 0.15 * contrast
        })
    }

    /// How much brighter the paper is just outside the outer bars than further out.
    fn halo(&self) -> f32 {
        let level = (self.dark + self.light) / 2.0;
        let overshoot = |x: f32, outwards: isize| {
            let steps = |modules: f32| (modules / self.stations.step).round() as usize;
            let beside_edge = |line: &Vec<f32>| {
                let from = self.stations.index(x - outwards as f32 * 0.5) as usize;
                let path = (0..).map_while(|step| line.get(from.checked_add_signed(outwards * step)?).copied());
                let clear: Vec<_> = path.skip_while(|&value| value < level).take(steps(1.8)).collect();
                (clear.len() == steps(1.8)).then_some(clear)
            };
            let all: Vec<_> = self.values.iter().filter_map(beside_edge).collect();
            let at = |step: usize| mean(all.iter().map(|line| line[step])).unwrap_or(0.0);
            let plateau = mean((steps(1.2)..steps(1.8)).map(at)).unwrap_or(f32::MAX);
            (0..steps(1.0)).map(at).fold(0.0, f32::max) - plateau
        };
        overshoot(0.0, -1).min(overshoot(self.width, 1)) / (self.light - self.dark).max(1e-6)
    }
}

fn usual_levels(tiles: &[(f32, f32)]) -> (f32, f32) {
    let (inks, papers) = tiles.iter().copied().unzip();
    (percentile(inks, 0.3), percentile(papers, 0.3))
}

/// The pixel values themselves along the scan lines.
struct Exposure {
    paper: f32,
    /// The shares of the paper and of the ink that lie at the ends of the scale.
    white_share: f32,
    black_share: f32,
    /// A stretch wider than any halo is burnt out, though most of the paper is well below white.
    has_hot_spot: bool,
}

impl Exposure {
    fn of(image: &GreyImage, placement: &Placement) -> Self {
        const STEP: f32 = 0.7;
        let level = |x: f32, y: f32| {
            let point = placement.point(x, y);
            image.contains(point).then(|| image.row(point.y as usize)[point.x as usize])
        };
        let line = |y: f32| (0..(placement.width / STEP) as usize).filter_map(move |step| level(step as f32 * STEP, y));
        let levels: Vec<u8> = trace::heights(placement.height, trace::SCANS).flat_map(line).collect();
        let mut counts = [0usize; 256];
        levels.iter().for_each(|&level| counts[usize::from(level)] += 1);
        let up_to = |level: u8| counts[..=usize::from(level)].iter().sum::<usize>();
        let rank =
            |share: f32| (0..=u8::MAX).find(|&level| up_to(level) as f32 >= share * levels.len() as f32).unwrap_or(0);
        let (ink, paper) = (rank(0.1), rank(0.75));
        let dark = up_to(ink.midpoint(rank(0.9)));
        let white_share = (levels.len() - up_to(WHITE_CLIPPED - 1)) as f32 / (levels.len() - dark).max(1) as f32;
        let burnt_out = |stretch: &[u8]| stretch.iter().all(|&level| level >= WHITE_CLIPPED);
        let has_hot_spot = paper < 244 && levels.windows((4.0 / STEP) as usize).any(burnt_out);
        Self {
            paper: rank(0.9).into(),
            white_share,
            black_share: up_to(BLACK_CLIPPED) as f32 / dark.max(1) as f32,
            has_hot_spot,
        }
    }
}
