//! Pictures, brought to the printer's dots.

use std::sync::{Arc, Mutex, PoisonError};

use image::RgbaImage;
use image::imageops::{self, FilterType};

use super::frame::Frame;
use super::{Fault, Finding};
use crate::failure::Failure;
use crate::label::{Attachment, Colour, PictureObject, Tone, Turn};
use crate::page::{Bitmap, Mark, Picture, Pixels, Raster};
use crate::units::DotRect;

/// A picture that would cover more dots is made coarser. A4 at 600 dpi has 35 million.
const MAX_RASTER_PIXELS: f64 = 36e6;
/// The editor lays a design out again on every change, so recent pictures are kept, up to this many pixels.
const KEPT_PIXELS: usize = 40_000_000;
const KEPT_PICTURES: usize = 64;

#[derive(Clone, Debug, PartialEq)]
struct Recipe {
    file: Attachment,
    width: u32,
    height: u32,
    tone: Tone,
    threshold: u8,
}

pub fn draw(object: &PictureObject, frame: Frame) -> Result<Vec<Mark>, Finding> {
    let invalid = |failure: Failure| Finding::error(Fault::InvalidPicture, failure.message);
    let own_size = object.file.picture_size().map_err(invalid)?;
    let area = if object.stretch { frame.dots } else { fitted(own_size, frame) };
    if area.is_empty() {
        return Ok(Vec::new());
    }
    let tone = if object.tone == Tone::Colour && frame.target.monochrome { Tone::Dither } else { object.tone };
    let coarser = (MAX_RASTER_PIXELS / (f64::from(area.width) * f64::from(area.height))).sqrt().min(1.0);
    let side = |dots: i32, own: u32| {
        let pixels = ((f64::from(dots) * coarser) as u32).max(1);
        if tone == Tone::Colour { pixels.min(own) } else { pixels }
    };
    let (width, height) = (side(area.width, own_size.0), side(area.height, own_size.1));
    let raster = raster(Recipe { file: object.file.clone(), width, height, tone, threshold: object.threshold });
    Ok(vec![Mark::Picture(Picture { area, turn: Turn::None, raster: raster.map_err(invalid)? })])
}

/// The largest box of the picture's proportions, in the middle of the frame.
fn fitted((width, height): (u32, u32), frame: Frame) -> DotRect {
    let (width, height) = (f64::from(width), f64::from(height));
    let pixel = (frame.size.width / width).min(frame.size.height / height);
    let width = frame.resolution.across.nearest_dots(pixel * width).0.min(frame.dots.width);
    let height = frame.resolution.down.nearest_dots(pixel * height).0.min(frame.dots.height);
    DotRect::new((frame.dots.width - width) / 2, (frame.dots.height - height) / 2, width, height)
}

fn raster(recipe: Recipe) -> Result<Arc<Raster>, Failure> {
    static KEPT: Mutex<Vec<(Recipe, Arc<Raster>)>> = Mutex::new(Vec::new());
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, raster)) = kept().iter().find(|(made, _)| *made == recipe) {
        return Ok(raster.clone());
    }
    let raster = Raster::new(pixels(&recipe)?);
    let mut kept = kept();
    kept.insert(0, (recipe, raster.clone()));
    let mut total = 0;
    let within_budget = |(made, _): &&(Recipe, _)| {
        total += made.width as usize * made.height as usize + made.file.bytes().len() / 4;
        total <= KEPT_PIXELS
    };
    let count = kept.iter().take(KEPT_PICTURES).take_while(within_budget).count();
    kept.truncate(count.max(1));
    Ok(raster)
}

fn pixels(recipe: &Recipe) -> Result<Pixels, Failure> {
    let mut image = recipe.file.decode()?;
    // Clear pixels may hide any colour, which resampling would smear into the edges.
    image.pixels_mut().filter(|pixel| pixel[3] == 0).for_each(|pixel| pixel.0 = [255, 255, 255, 0]);
    let (width, height) = (recipe.width as usize, recipe.height as usize);
    let image = resized(image, recipe.width, recipe.height);
    let greys = image.pixels().map(|&image::Rgba([red, green, blue, alpha])| {
        255 - (u16::from(255 - Colour::rgb(red, green, blue).luma()) * u16::from(alpha) / 255) as u8
    });
    Ok(match recipe.tone {
        Tone::Colour => Pixels::Colour { width, height, rgba: image.into_raw() },
        Tone::Threshold => {
            let mut bitmap = Bitmap::blank(width, height);
            let dark = greys.enumerate().filter(|(_, grey)| *grey < recipe.threshold);
            dark.for_each(|(at, _)| bitmap.set(at % width, at / width, true));
            Pixels::Ink(bitmap)
        }
        Tone::Dither => Pixels::Ink(dithered(greys, width, height)),
    })
}

fn resized(mut image: RgbaImage, width: u32, height: u32) -> RgbaImage {
    // Averaging is several times quicker than filtering and needs less memory, so it does the bulk of a reduction.
    let halfway = (image.width().min(width.saturating_mul(2)), image.height().min(height.saturating_mul(2)));
    if halfway != image.dimensions() {
        image = imageops::thumbnail(&image, halfway.0, halfway.1);
    }
    if image.dimensions() == (width, height) {
        image
    } else {
        imageops::resize(&image, width, height, FilterType::Triangle)
    }
}

/// Floyd and Steinberg's error diffusion.
fn dithered(mut greys: impl Iterator<Item = u8>, width: usize, height: usize) -> Bitmap {
    let mut bitmap = Bitmap::blank(width, height);
    // In sixteenths, with a spare cell at each end.
    let (mut owed, mut owed_below) = (vec![0_i32; width + 2], vec![0; width + 2]);
    for y in 0..height {
        for (x, grey) in greys.by_ref().take(width).enumerate() {
            // Pure white and black take no error, so a logo's ground stays clean.
            let level = i32::from(grey) + if grey == 0 || grey == 255 { 0 } else { owed[x + 1] / 16 };
            let error = if level < 128 { level } else { level - 255 };
            bitmap.set(x, y, level < 128);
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
