//! Simulated prints and photographs, for tests and benchmarks.

use crate::geometry::Point;
use crate::imaging::GreyImage;

/// Black bars on white. Each row lists its elements in pixels, bar first; `margin` is left clear all round.
pub fn artwork(rows: &[Vec<usize>], row_height: usize, margin: usize) -> GreyImage {
    let levels = |row: &Vec<usize>| -> Vec<u8> {
        row.iter().enumerate().flat_map(|(index, &width)| vec![if index % 2 == 0 { 0 } else { 255 }; width]).collect()
    };
    let lines: Vec<_> = rows.iter().map(levels).collect();
    let width = lines.iter().map(Vec::len).max().unwrap_or(0);
    let level =
        |x: usize, y: usize| lines.get(y.checked_sub(margin)? / row_height)?.get(x.checked_sub(margin)?).copied();
    GreyImage::from_fn(width + 2 * margin, rows.len() * row_height + 2 * margin, |x, y| level(x, y).unwrap_or(255))
}

/// A camera looking at artwork that lies on endless paper.
#[derive(Clone, Copy, Debug)]
pub struct Shot {
    /// Frame width and height; without it the frame just holds the artwork.
    pub frame: Option<(usize, usize)>,
    /// Frame pixels for each artwork pixel.
    pub scale: f32,
    /// Clockwise, in degrees.
    pub angle: f32,
    /// Degrees by which the artwork's right side leans away, seen from twice its width.
    pub tilt: f32,
    /// From the frame's centre, in pixels.
    pub shift: Point,
    /// Gaussian sigma, in frame pixels.
    pub blur: f32,
    /// Standard deviation, in reflectance.
    pub noise: f32,
    pub paper: f32,
    pub ink: f32,
    pub exposure: f32,
    /// Level / 255 is the light itself, with no sRGB curve.
    pub linear: bool,
    pub seed: u32,
}

impl Default for Shot {
    fn default() -> Self {
        Self {
            frame: None,
            scale: 1.0,
            angle: 0.0,
            tilt: 0.0,
            shift: Point::default(),
            blur: 0.0,
            noise: 0.0,
            paper: 0.82,
            ink: 0.06,
            exposure: 1.0,
            linear: false,
            seed: 1,
        }
    }
}

impl Shot {
    pub fn of(&self, artwork: &GreyImage) -> GreyImage {
        let (width, height) = self.frame_size(artwork);
        let samples = (1.5 / self.scale).ceil().max(2.0) as usize;
        let artwork_from_frame = self.artwork_from_frame(artwork);
        let within = |step: usize| (step as f32 + 0.5) / samples as f32;
        let reflectance = |index: usize| {
            let corner = Point::new((index % width) as f32, (index / width) as f32);
            let points = (0..samples * samples).map(|n| corner + Point::new(within(n % samples), within(n / samples)));
            let level = |point| if artwork.contains(point) { artwork.sample(point) } else { 255.0 };
            let white = points.map(&artwork_from_frame).map(level).sum::<f32>() / (255 * samples * samples) as f32;
            self.ink + (self.paper - self.ink) * white
        };
        let mut light: Vec<f32> = (0..width * height).map(reflectance).collect();
        if self.blur > 0.0 {
            light = blurred_and_transposed(&blurred_and_transposed(&light, width, self.blur), height, self.blur);
        }
        let mut state = self.seed;
        let mut uniform = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 8) as f32 / (1 << 24) as f32 - 0.5
        };
        GreyImage::from_fn(width, height, |x, y| {
            let grain = 2.0 * (uniform() + uniform() + uniform()) * self.noise;
            let seen = (light[y * width + x] * self.exposure + grain).clamp(0.0, 1.0);
            (255.0 * if self.linear { seen } else { srgb(seen) }).round() as u8
        })
    }

    /// Where a point of the artwork lands in the frame.
    pub fn place(&self, artwork: &GreyImage, point: Point) -> Point {
        let (width, height) = self.frame_size(artwork);
        self.about_centre(artwork, point) + centre(width, height) + self.shift
    }

    fn about_centre(&self, artwork: &GreyImage, point: Point) -> Point {
        let flat = point - centre(artwork.width(), artwork.height());
        let (lean, shortening) = self.tilt.to_radians().sin_cos();
        let depth = 1.0 + flat.x * lean / (2 * artwork.width()) as f32;
        turned(Point::new(flat.x * shortening, flat.y) * (self.scale / depth), self.angle.to_radians().sin_cos())
    }

    fn artwork_from_frame(&self, artwork: &GreyImage) -> impl Fn(Point) -> Point + use<> {
        let middle = centre(artwork.width(), artwork.height());
        let (origin, scale, back) = (self.place(artwork, middle), self.scale, (-self.angle).to_radians().sin_cos());
        let (lean, shortening) = self.tilt.to_radians().sin_cos();
        move |point| {
            let seen = turned(point - origin, back) * (1.0 / scale);
            let depth = shortening / (shortening - seen.x * lean / (4.0 * middle.x)).max(1e-3);
            middle + Point::new(seen.x / shortening, seen.y) * depth
        }
    }

    fn frame_size(&self, artwork: &GreyImage) -> (usize, usize) {
        let (right, bottom) = (artwork.width() as f32, artwork.height() as f32);
        let corners = [(0.0, 0.0), (right, 0.0), (0.0, bottom), (right, bottom)];
        let corners = corners.map(|(x, y)| self.about_centre(artwork, Point::new(x, y)));
        let span =
            |axis: fn(&Point) -> f32| (2.0 * corners.iter().map(|c| axis(c).abs()).fold(0.0, f32::max)).ceil() as usize;
        self.frame.unwrap_or_else(|| (span(|corner| corner.x), span(|corner| corner.y)))
    }
}

fn centre(width: usize, height: usize) -> Point {
    Point::new(width as f32, height as f32) * 0.5
}

fn turned(point: Point, (sin, cos): (f32, f32)) -> Point {
    Point::new(point.x * cos - point.y * sin, point.x * sin + point.y * cos)
}

fn srgb(light: f32) -> f32 {
    if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

fn blurred_and_transposed(light: &[f32], width: usize, sigma: f32) -> Vec<f32> {
    let (reach, height) = ((3.0 * sigma).ceil() as isize, light.len() / width);
    let weights: Vec<_> = (-reach..=reach).map(|step| (step, (-0.5 * (step as f32 / sigma).powi(2)).exp())).collect();
    let total: f32 = weights.iter().map(|(_, weight)| weight).sum();
    let blurred = |index: usize| {
        let (x, row) = (index / height, &light[index % height * width..][..width]);
        weights.iter().map(|&(step, weight)| weight * row[x.saturating_add_signed(step).min(width - 1)]).sum::<f32>()
            / total
    };
    (0..light.len()).map(blurred).collect()
}
