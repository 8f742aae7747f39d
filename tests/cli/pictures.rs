//! Pages as other programs see them: drawn by Poppler, read by rxing, and spoiled as printers and scanners would.

use std::path::PathBuf;

use image::{GrayImage, Luma, imageops};
use rxing::BarcodeFormat;

use crate::support::{Outcome, Sandbox};

/// The shipped template's sheet.
pub const PARTS_ON_A_SHEET: usize = 24;

/// Each page of a PDF file, drawn by Poppler.
pub fn render(sandbox: &Sandbox, pdf: &str, dpi: u32) -> Vec<GrayImage> {
    let folder = tempfile::tempdir().unwrap();
    let mut poppler = sandbox.command("pdftoppm");
    Outcome::of(poppler.args(["-gray", "-r", &dpi.to_string(), pdf]).arg(folder.path().join("page"))).with_status(0);
    let mut pages: Vec<PathBuf> = folder.path().read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.sort();
    pages.iter().map(|page| image::open(page).unwrap().into_luma8()).collect()
}

pub fn open(sandbox: &Sandbox, name: &str) -> GrayImage {
    image::open(sandbox.path(name)).unwrap().into_luma8()
}

/// A symbol drawn by Zint, which also stays in `zint.png`.
pub fn zint(sandbox: &Sandbox, kind: &str, data: &str, pixels_a_module: u32, flags: &[&str]) -> GrayImage {
    let scale = format!("--scale={}", f64::from(pixels_a_module) / 2.0);
    let mut zint = sandbox.command("zint");
    zint.args(["-b", kind, "-d", data, "--notext", "--quietzones", &scale, "-o", "zint.png"]).args(flags);
    Outcome::of(&mut zint).with_status(0);
    open(sandbox, "zint.png")
}

pub fn pdf_text(sandbox: &Sandbox, pdf: &str) -> String {
    Outcome::of(sandbox.command("pdftotext").args([pdf, "-"])).with_status(0).stdout
}

/// Left, top, width and height in pixels of a label on the parts sheet: three across, 70 x 37 mm.
pub fn parts_slot(slot: usize, dpi: u32) -> [u32; 4] {
    let (column, row) = ((slot % 3) as f64, (slot / 3) as f64);
    [column * 70.0, 0.5 + row * 37.0, 70.0, 37.0].map(|mm| (mm * f64::from(dpi) / 25.4) as u32)
}

pub fn parts_label(page: &GrayImage, slot: usize, dpi: u32) -> GrayImage {
    let [x, y, width, height] = parts_slot(slot, dpi);
    imageops::crop_imm(page, x, y, width, height).to_image()
}

pub fn read_by_rxing(picture: &GrayImage, format: BarcodeFormat) -> Option<String> {
    let found = rxing::helpers::detect_in_luma(picture.to_vec(), picture.width(), picture.height(), Some(format));
    found.ok().map(|found| found.getText().to_owned())
}

/// What rxing reads in a label of the parts template: its PDF417 and its Code 39.
pub fn read_independently(label: &GrayImage) -> [Option<String>; 2] {
    [BarcodeFormat::PDF_417, BarcodeFormat::CODE_39].map(|format| read_by_rxing(label, format))
}

pub fn blank(width: u32, height: u32) -> GrayImage {
    GrayImage::from_pixel(width, height, Luma([255]))
}

/// Turned about its middle, in the middle of a white picture of this size.
pub fn turned(picture: &GrayImage, degrees: f32, (width, height): (u32, u32)) -> GrayImage {
    let (sin, cos) = degrees.to_radians().sin_cos();
    GrayImage::from_fn(width, height, |x, y| {
        let (x, y) = (x as f32 - width as f32 / 2.0, y as f32 - height as f32 / 2.0);
        let from_x = x * cos + y * sin + picture.width() as f32 / 2.0;
        let from_y = y * cos - x * sin + picture.height() as f32 / 2.0;
        imageops::interpolate_bilinear(picture, from_x, from_y).unwrap_or(Luma([255]))
    })
}

/// With grey paper and ink, and a little noise, as a scanner gives it.
pub fn scanned(picture: &GrayImage, seed: u64) -> GrayImage {
    let (mut random, mut scan) = (fastrand::Rng::with_seed(seed), picture.clone());
    scan.iter_mut().for_each(|value| *value = (40 + u32::from(*value) * 195 / 255) as u8 + random.u8(..3));
    scan
}

/// As a printer that adds this many pixels of ink on every side of a mark.
pub fn with_ink_spread(picture: &GrayImage, reach: u32) -> GrayImage {
    let spread = |from: &GrayImage| {
        GrayImage::from_fn(from.height(), from.width(), |y, x| {
            let near = x.saturating_sub(reach)..=(x + reach).min(from.width() - 1);
            Luma([near.map(|x| from[(x, y)][0]).min().unwrap()])
        })
    };
    spread(&spread(picture))
}

/// Left, top, width and height of all that is dark, in pixels.
pub fn ink_bounds(picture: &GrayImage) -> [u32; 4] {
    let dark = || picture.enumerate_pixels().filter(|(_, _, value)| value[0] < 128);
    let (xs, ys) = (|| dark().map(|(x, _, _)| x), || dark().map(|(_, y, _)| y));
    let (left, top) = (xs().min().unwrap(), ys().min().unwrap());
    [left, top, xs().max().unwrap() + 1 - left, ys().max().unwrap() + 1 - top]
}

/// The start and length of each dark stretch.
pub fn dark_runs(line: impl Iterator<Item = u8>) -> Vec<(usize, usize)> {
    let line: Vec<_> = line.map(|value| value < 128).enumerate().collect();
    line.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1).map(|run| (run[0].0, run.len())).collect()
}
