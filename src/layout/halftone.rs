//! From greys to black dots: solid ink with straight edges for what is drawn, and dithering for what is shaded.

use image::imageops::{self, FilterType};
use image::{GrayImage, Luma};

use crate::page::Bitmap;

/// Greys this near to white or black would print as a few stray dots. JPEG and scanners leave them on any ground.
pub const NEAR_WHITE: u8 = 240;
const NEAR_BLACK: u8 = 15;
/// An even ground of at least this level is the paper that was scanned. A darker one is a tint.
const DARKEST_PAPER: u8 = 216;
/// A drawing's one ink prints solid up to this level, which takes in pure red, green and blue.
const LIGHTEST_INK: u8 = 110;
/// How far noise takes an even area from its level, each way.
const NOISE: u8 = 6;
/// How far the ripples that JPEG leaves beside an edge do.
const RINGING: u8 = 32;
/// An edge between ink and paper spans at least this many levels within three pixels.
const EDGE_CONTRAST: u8 = 128;
/// In a drawing, greys that vary by less than this within three pixels are a tint and not an edge.
const TINT_CONTRAST: u8 = 48;
/// A line too thin to cover half a dot is kept if it is this dark over one pixel of the picture, which ringing is not.
const LEAST_LINE_DARKNESS: f32 = 100.0;
const MIDDLE: u8 = 128;

/// What a picture's greys stand for.
#[derive(Clone, Copy, Debug)]
pub struct Levels {
    /// Of its ground, if it has an even and light one.
    pub paper: Option<u8>,
    /// If it is line art: one dark ink on that ground, with hardly any tints.
    pub ink: Option<u8>,
}

impl Levels {
    pub fn of(picture: &GrayImage) -> Self {
        let mut counts = [0_usize; 256];
        picture.iter().for_each(|grey| counts[usize::from(*grey)] += 1);
        let within = |low: u8, high: u8| counts[usize::from(low)..=usize::from(high)].iter().sum::<usize>();
        let around = |level: u8, reach: u8| within(level.saturating_sub(reach), level.saturating_add(reach));
        let commonest = |low: u8, high: u8| (low..=high).max_by_key(|level| counts[usize::from(*level)]).unwrap_or(low);
        // A ground is a peak: a fiftieth of the picture or more, and four times what lies just below it.
        let is_ground = |level: &u8| {
            let peak = around(*level, NOISE);
            peak * 50 >= picture.len() && peak >= 4 * around(level - 2 * NOISE - 1, NOISE)
        };
        let grounds = [commonest(NEAR_WHITE, u8::MAX), commonest(DARKEST_PAPER, NEAR_WHITE - 1)];
        let paper = grounds.into_iter().find(is_ground).filter(|_| within(0, DARKEST_PAPER - RINGING) > 0);
        let ink = commonest(0, LIGHTEST_INK);
        let is_line_art = paper.is_some_and(|paper| {
            let (marked, tints) = (within(0, paper - RINGING), ink + RINGING..=paper - RINGING);
            let is_tint = |pixel: u8, right: u8, below: u8| {
                tints.contains(&pixel) && pixel.abs_diff(right).max(pixel.abs_diff(below)) <= NOISE
            };
            let (pixels, width) = (picture.as_raw(), picture.width() as usize);
            let shaded =
                (width..pixels.len()).filter(|at| is_tint(pixels[at - width], pixels[at - width + 1], pixels[*at]));
            // Small lettering has two blurred pixels for each solid one, and nothing darker than its ink.
            let is_one_ink =
                around(ink, RINGING / 2) * 3 >= marked && within(0, ink.saturating_sub(RINGING)) * 50 <= marked;
            (is_one_ink || ink <= RINGING && around(ink, RINGING) * 3 >= marked) && shaded.count() * 20 <= marked
        });
        Self { paper, ink: is_line_art.then_some(ink) }
    }

    /// Makes the paper white and the ink black.
    fn cleaned(self, grey: u8) -> u8 {
        let white = self.paper.map_or(NEAR_WHITE, |paper| (paper - 2 * NOISE).min(NEAR_WHITE));
        match self.ink.zip(self.paper) {
            _ if grey >= white => u8::MAX,
            _ if grey <= self.ink.unwrap_or(0) + NEAR_BLACK => 0,
            Some((ink, paper)) => (u32::from(grey - ink) * 255 / u32::from(paper - ink)) as u8,
            None => grey,
        }
    }
}

pub struct Halftone {
    pub bitmap: Bitmap,
    /// Whether any grey was turned into dots.
    pub is_dithered: bool,
}

/// The picture on this many dots.
pub fn halftone(mut picture: GrayImage, levels: Levels, width: u32, height: u32) -> Halftone {
    let cleaned: [u8; 256] = std::array::from_fn(|grey| levels.cleaned(grey as u8));
    picture.iter_mut().for_each(|grey| *grey = cleaned[usize::from(*grey)]);
    // Edges are told from tints at the coarser of the picture's scale and the printer's, where they are sharpest.
    let coarse = averaged(&picture, width.min(picture.width()), height.min(picture.height()));
    let reduction =
        (picture.width() as f32 / coarse.width() as f32).max(picture.height() as f32 / coarse.height() as f32);
    drop(picture);
    let (mut greys, mut shaded) = (coarse.clone(), GrayImage::new(coarse.width(), coarse.height()));
    for (x, y, &Luma([grey])) in coarse.enumerate_pixels().filter(|(.., grey)| !matches!(grey[0], 0 | u8::MAX)) {
        let near = neighbours(&coarse, x, y);
        let (darkest, lightest) = near.iter().fold((grey, grey), |(low, high), one| (low.min(*one), high.max(*one)));
        let is_tint = match levels.ink {
            Some(_) => lightest - darkest < TINT_CONTRAST && (RINGING..=u8::MAX - RINGING).contains(&grey),
            None => darkest > (u8::MAX - EDGE_CONTRAST) / 2 || lightest < u8::MAX - (u8::MAX - EDGE_CONTRAST) / 2,
        };
        let is_line = levels.ink.is_some() && is_thin_line(&coarse, x, y, LEAST_LINE_DARKNESS / reduction);
        if is_line {
            greys.put_pixel(x, y, Luma([0]));
        } else if is_tint {
            shaded.put_pixel(x, y, Luma([1]));
        }
    }
    if greys.dimensions() != (width, height) {
        // Smoothing would round the corners of a symbol that was saved at a pixel or two to the module.
        let has_hard_edges = coarse.iter().all(|grey| matches!(*grey, 0 | u8::MAX));
        let filter = if has_hard_edges { FilterType::Nearest } else { FilterType::Triangle };
        greys = imageops::resize(&greys, width, height, filter);
        shaded = imageops::resize(&shaded, width, height, FilterType::Nearest);
    }
    Halftone { bitmap: dithered(&greys, &shaded), is_dithered: shaded.contains(&1) }
}

/// Three rows of three, with the pixel itself in the middle. The picture's edge is repeated.
fn neighbours(picture: &GrayImage, x: u32, y: u32) -> [u8; 9] {
    let beside = |at: u32, step: usize, count: u32| (at + step as u32).saturating_sub(1).min(count - 1);
    std::array::from_fn(|at| picture[(beside(x, at % 3, picture.width()), beside(y, at / 3, picture.height()))][0])
}

/// Whether the pixel is the darkest across a line that lies on one or two pixels, and not just the end of a bar.
fn is_thin_line(picture: &GrayImage, x: u32, y: u32, least_darkness: f32) -> bool {
    [false, true].into_iter().any(|is_level| {
        let darkness = |across: i32, along: i32| {
            let (right, down) = if is_level { (along, across) } else { (across, along) };
            let pixel = picture.get_pixel_checked(x.wrapping_add_signed(right), y.wrapping_add_signed(down));
            pixel.map_or(0, |grey| u16::from(u8::MAX - grey[0]))
        };
        let [far_before, before, own, after, far_after] = [-2, -1, 0, 1, 2].map(|across| darkness(across, 0));
        let beside = if before > after { far_before.max(after) } else { before.max(far_after) };
        let darkest_at = |along: i32| (-1..=1).map(|across| darkness(across, along)).max().unwrap_or(0);
        let ends_a_bar = |along: i32| darkest_at(-along) >= MIDDLE.into() && darkest_at(along) * 2 < own;
        let is_crest = own > before && own >= after && beside * 2 < own;
        is_crest && f32::from(own + before.max(after)) >= least_darkness && !ends_a_bar(-1) && !ends_a_bar(1)
    })
}

/// Each pixel of the result is the mean of exactly the area that it covers. The filters of `image` either spread an
/// edge over two dots or move it to a whole pixel, and both change the widths of bars.
fn averaged(picture: &GrayImage, width: u32, height: u32) -> GrayImage {
    /// For each pixel along a side: the first of the `to` that it falls in, and how much falls in that one and the next.
    fn shares(from: u32, to: u32) -> impl Iterator<Item = (usize, u64, u64)> {
        let (from, to) = (u64::from(from), u64::from(to));
        (0..from).map(move |at| {
            let first = at * to / from;
            let share = ((first + 1) * from - at * to).min(to);
            (first as usize, share, to - share)
        })
    }
    let across: Vec<_> = shares(picture.width(), width).collect();
    let whole = picture.len() as u64;
    let [mut line, mut sums] = [(); 2].map(|()| vec![0_u64; width as usize + 1]);
    let mut means = Vec::with_capacity(width as usize * height as usize);
    let mut gathered = 0;
    for (row, (_, share, rest)) in picture.chunks_exact(across.len()).zip(shares(picture.height(), height)) {
        line.fill(0);
        for (grey, &(x, share, rest)) in row.iter().zip(&across) {
            line[x] += u64::from(*grey) * share;
            line[x + 1] += u64::from(*grey) * rest;
        }
        sums.iter_mut().zip(&line).for_each(|(sum, grey)| *sum += grey * share);
        gathered += share;
        if gathered == u64::from(picture.height()) {
            means.extend(sums[..width as usize].iter().map(|sum| ((sum + whole / 2) / whole) as u8));
            sums.iter_mut().zip(&line).for_each(|(sum, grey)| *sum = grey * rest);
            gathered = rest;
        }
    }
    GrayImage::from_raw(width, height, means).expect("every row has been completed")
}

/// Floyd and Steinberg's error diffusion where `shaded` is set, and a threshold elsewhere.
fn dithered(greys: &GrayImage, shaded: &GrayImage) -> Bitmap {
    let (width, height) = (greys.width() as usize, greys.height() as usize);
    let (mut bitmap, mut pixels) = (Bitmap::blank(width, height), greys.iter().zip(shaded.iter()));
    // In sixteenths, with a spare cell at each end.
    let (mut owed, mut owed_below) = (vec![0_i32; width + 2], vec![0; width + 2]);
    for y in 0..height {
        for (x, (&grey, &is_shaded)) in pixels.by_ref().take(width).enumerate() {
            if is_shaded == 0 {
                bitmap.set(x, y, grey < MIDDLE);
                continue;
            }
            let level = i32::from(grey) + owed[x + 1] / 16;
            let is_ink = level < i32::from(MIDDLE);
            let error = if is_ink { level } else { level - 255 };
            bitmap.set(x, y, is_ink);
            owed[x + 2] += 7 * error;
            owed_below[x] += 3 * error;
            owed_below[x + 1] += 5 * error;
            owed_below[x + 2] += error;
        }
        std::mem::swap(&mut owed, &mut owed_below);
        owed_below.fill(0);
    }
    bitmap
}
