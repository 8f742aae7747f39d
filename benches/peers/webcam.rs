//! Simulated webcam frames of labels whose symbols Zint drew. No code of the product's takes part.

use std::f32::consts::PI;
use std::path::Path;

use fastrand::Rng;
use image::codecs::jpeg::JpegEncoder;
use image::{GrayImage, ImageBuffer, Luma, imageops};

use crate::measure::program;

const FRAME: (u32, u32) = (1280, 720);
/// Pixels to a module on the label, before the camera sees it.
const FINE: f32 = 8.0;
const PAPER: f32 = 0.8;
const INK: f32 = 0.06;
const DESK: f32 = 0.3;

/// Reflectance, or light.
type Plane = ImageBuffer<Luma<f32>, Vec<f32>>;

/// One kind of trouble, added to an ordinary hand-held view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    Plain,
    Rotated,
    Tilted,
    Curved,
    Blurred,
    Shaken,
    Small,
    Dim,
    Inked,
}

impl Trouble {
    pub const ALL: [Self; 9] = [
        Self::Plain,
        Self::Rotated,
        Self::Tilted,
        Self::Curved,
        Self::Blurred,
        Self::Shaken,
        Self::Small,
        Self::Dim,
        Self::Inked,
    ];
}

/// Angles are in radians, and blur, shake and spread in modules.
struct View {
    module_pixels: f32,
    angle: f32,
    tilt: f32,
    /// The arc of a bottle that the label covers.
    arc: f32,
    blur: f32,
    shake: f32,
    spread: f32,
    exposure: f32,
    noise: f32,
}

impl View {
    fn new(trouble: Trouble, random: &mut Rng) -> Self {
        let mut between = |least: f32, most: f32| least + random.f32() * (most - least);
        let plain = Self {
            module_pixels: between(3.0, 4.0),
            angle: between(-0.06, 0.06),
            tilt: between(-0.1, 0.1),
            arc: 0.01,
            blur: between(0.15, 0.25),
            shake: 0.0,
            spread: 0.0,
            exposure: between(0.8, 1.1),
            noise: 0.008,
        };
        match trouble {
            Trouble::Plain => plain,
            Trouble::Rotated => Self { angle: between(-PI, PI), module_pixels: between(2.4, 2.8), ..plain },
            Trouble::Tilted => Self { tilt: between(0.5, 0.8), ..plain },
            Trouble::Curved => Self { arc: between(1.4, 2.2), ..plain },
            Trouble::Blurred => Self { blur: between(0.45, 0.6), ..plain },
            Trouble::Shaken => Self { shake: between(1.0, 1.6), ..plain },
            Trouble::Small => Self { module_pixels: between(1.5, 2.0), blur: 0.3, ..plain },
            Trouble::Dim => Self { exposure: between(0.08, 0.15), ..plain },
            Trouble::Inked => Self { spread: between(0.25, 0.5), ..plain },
        }
    }

    /// The point of a label of this width, from its centre, that shows at a point from the frame's centre.
    fn on_label(&self, x: f32, y: f32, width: f32) -> Option<(f32, f32)> {
        let ((sin, cos), scale) = (self.angle.sin_cos(), FINE / self.module_pixels);
        let (x, y) = ((x * cos + y * sin) * scale, (y * cos - x * sin) * scale);
        // The camera stands two label widths away.
        let depth = 1.0 / (1.0 - x * self.tilt.tan() / (2.0 * width));
        let (x, y, radius) = (x * depth / self.tilt.cos(), y * depth, width / self.arc);
        (depth > 0.0 && x.abs() < radius).then(|| (radius * (x / radius).asin(), y))
    }
}

/// A frame as a webcam's JPEG gives it. `symbol` is Zint's name of a symbology, and the data.
pub fn photograph(folder: &Path, symbol: Option<(&str, &str)>, trouble: Trouble, random: &mut Rng) -> GrayImage {
    let view = View::new(trouble, random);
    let label = label(folder, symbol, view.spread, random);
    let label = imageops::fast_blur(&label, (view.blur * FINE).hypot(0.3 * FINE / view.module_pixels));
    let (width, height) = (label.width() as f32, label.height() as f32);
    let centre = [FRAME.0, FRAME.1].map(|side| side as f32 * (0.47 + 0.06 * random.f32()));
    let (shading, steps) = (0.5 * random.f32() - 0.25, 1 + (3.0 * view.shake) as usize);
    let frame = GrayImage::from_fn(FRAME.0, FRAME.1, |x, y| {
        let (x, y) = (x as f32 - centre[0], y as f32 - centre[1]);
        let seen = |step: usize| {
            let moved = (step as f32 + 0.5) / steps as f32 * view.shake * view.module_pixels;
            let (x, y) = view.on_label(x + moved, y, width)?;
            Some(imageops::interpolate_bilinear(&label, x + width / 2.0, y + height / 2.0)?[0])
        };
        let reflectance = (0..steps).map(|step| seen(step).unwrap_or(DESK)).sum::<f32>() / steps as f32;
        let grain = 2.0 * (random.f32() + random.f32() + random.f32() - 1.5) * view.noise;
        let light = reflectance * view.exposure * (1.0 + shading * x / FRAME.0 as f32) + grain;
        Luma([(255.0 * light.clamp(0.0, 1.0).powf(1.0 / 2.2)).round() as u8])
    });
    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, 80).encode_image(&frame).unwrap();
    image::load_from_memory(&jpeg).unwrap().into_luma8()
}

/// The symbol, with rows of letter-like strokes above and below it.
fn label(folder: &Path, symbol: Option<(&str, &str)>, spread: f32, random: &mut Rng) -> Plane {
    let artwork = symbol.map_or(GrayImage::from_pixel(1200, 1, Luma([255])), |(kind, data)| {
        let (scale, height) =
            (format!("--scale={}", FINE / 2.0), if kind == "CODE39" { "--height=35" } else { "--cols=4" });
        program(folder, "zint", &["-b", kind, "-d", data, "--notext", &scale, height, "-o", "zint.png"]);
        image::open(folder.join("zint.png")).unwrap().into_luma8()
    });
    let (side, band) = (16 * FINE as u32, 40 * FINE as u32);
    let mut label = Plane::from_pixel(artwork.width() + 2 * side, artwork.height() + 2 * band, Luma([PAPER]));
    let (width, below) = (label.width(), band + artwork.height());
    let mut ink = |left: u32, top: u32, across: u32, down: u32| {
        (top..top + down).for_each(|y| (left..left + across).for_each(|x| label.put_pixel(x, y, Luma([INK]))));
    };
    for (x, y, _) in artwork.enumerate_pixels().filter(|(_, _, level)| level[0] < 128) {
        ink(side + x, band + y, 1 + (spread * FINE) as u32, 1);
    }
    for top in [40, 160, below + 90, below + 210] {
        for left in (side / 2..width - side).step_by(56) {
            let strokes =
                [(0, 0, 8, 70), (34, 0, 8, 70), (0, 0, 42, 8), (0, 31, 42, 8), (0, 62, 42, 8), (17, 0, 8, 70)];
            for (x, y, across, down) in strokes.into_iter().filter(|_| random.u8(..5) < 2) {
                ink(left + x, top + y, across, down);
            }
        }
    }
    label
}
