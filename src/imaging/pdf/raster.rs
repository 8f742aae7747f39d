//! The pixels that a page is given: a scan's own, a label program's dots, or else a fine grid.

use std::ops::RangeInclusive;

use hayro::kurbo::{Affine, Rect};

use super::contents::{Contents, FEWEST_BARS, PlacedImage, SLACK};
use crate::imaging::fault::{Fault, check_size};
use crate::imaging::picture::MOST_OBLONG;
use crate::imaging::stated_dpi::Density;

const POINTS_PER_INCH: f64 = 72.0;
/// A drawn page gets the finest of these that keeps it within...
const DRAWING_DPI: [f64; 4] = [1200.0, 600.0, 300.0, 150.0];
/// ...this many pixels, which is A4 or Letter at 600 dpi.
const DRAWING_PIXELS: f64 = 40e6;
/// The resolutions of label and office printers.
const PRINTER_DPI: RangeInclusive<f64> = 150.0..=1250.0;
/// Scanners start here. A coarser image beside text or bars is an ornament, and they need finer pixels than it has.
const LEAST_SCAN_DPI: f64 = 149.0;
/// Images that cover this share of the page are the page.
const MOST_OF_THE_PAGE: f64 = 0.5;
/// Densities and lengths this near to each other differ only by the rounding of the file's numbers.
const ROUNDING: f64 = 0.02;
/// In points: the blank page that is kept round a lone image, enough for any symbol's quiet zone.
const MARGIN: f64 = 72.0;

pub struct Raster {
    pub pixels_from_page: Affine,
    pub width: usize,
    pub height: usize,
    pub density: Density,
    pub is_of_a_scan: bool,
}

impl Raster {
    pub fn for_page(contents: &Contents) -> Result<Self, Fault> {
        if let Some(page_from_pixels) = scan_pixels(contents) {
            return Self::new(page_from_pixels, scanned_area(contents), true);
        }
        let is_a_printers = |dots: &Affine| {
            let (across, down) = density(*dots);
            PRINTER_DPI.contains(&across) && PRINTER_DPI.contains(&down)
        };
        let on_dots = contents.page_from_dots.filter(is_a_printers).map(|dots| Self::new(dots, contents.page, false));
        if let Some(Ok(raster)) = on_dots {
            return Ok(raster);
        }
        let fits = |dpi: &f64| contents.page.area() * (dpi / POINTS_PER_INCH).powi(2) <= DRAWING_PIXELS;
        let [.., coarsest] = DRAWING_DPI;
        let dpi = DRAWING_DPI.into_iter().find(fits).filter(|_| !contents.is_blank()).unwrap_or(coarsest);
        Self::new(Affine::scale(POINTS_PER_INCH / dpi), contents.page, false)
    }

    /// Covers `area` with these pixels, turned by right angles or flipped to stand as the page does. A scan that the
    /// file straightens by a few degrees stays askew, because straightening would resample it.
    fn new(page_from_pixels: Affine, area: Rect, is_of_a_scan: bool) -> Result<Self, Fault> {
        let [a, b, c, d, ..] = page_from_pixels.as_coeffs();
        let turn = match a.abs() >= b.abs() {
            true => Affine::new([a.signum(), 0.0, 0.0, d.signum(), 0.0, 0.0]),
            false => Affine::new([0.0, b.signum(), c.signum(), 0.0, 0.0, 0.0]),
        };
        let pixels_from_page = turn * page_from_pixels.inverse();
        let bounds = pixels_from_page.transform_rect_bbox(area).round();
        let (width, height) = ((bounds.width() as u64).max(1), (bounds.height() as u64).max(1));
        check_size(width, height, 1)?;
        Ok(Self {
            pixels_from_page: pixels_from_page.then_translate(-bounds.origin().to_vec2()),
            width: width as usize,
            height: height as usize,
            density: density(pixels_from_page.inverse()),
            is_of_a_scan,
        })
    }
}

fn density(page_from_pixels: Affine) -> Density {
    let [a, b, c, d, ..] = page_from_pixels.as_coeffs();
    (POINTS_PER_INCH / a.hypot(b), POINTS_PER_INCH / c.hypot(d))
}

/// The pixels of the image that holds the page's detail, if the page is a scan.
fn scan_pixels(contents: &Contents) -> Option<Affine> {
    let dpi = |image: &PlacedImage| density(image.page_from_pixels).0;
    let mut images = contents.images.clone();
    images.retain(|image| {
        let (across, down) = density(image.page_from_pixels);
        across.max(down) <= MOST_OBLONG * across.min(down)
    });
    images.sort_by(|a, b| dpi(b).total_cmp(&dpi(a)));
    let layers: Vec<_> = images.chunk_by(|a, b| dpi(b) > dpi(a) * (1.0 - ROUNDING)).collect();
    let fills_the_page = |layer: &[PlacedImage]| {
        let areas = layer.iter().filter(|image| !image.is_mask).map(|image| image.bounds().intersect(contents.page));
        areas.map(|area| area.area()).sum::<f64>() >= MOST_OF_THE_PAGE * contents.page.area()
    };
    let is_filled = layers.iter().any(|layer| fills_the_page(layer));
    let full_scan = layers.iter().position(|layer| fills_the_page(layer) && dpi(&layer[0]) >= LEAST_SCAN_DPI);
    // A scan in layers keeps its black print in masks that are finer than the rest. A finer stamp or logo is no such.
    let holds_print = |layer: &&[PlacedImage]| layer.iter().any(|image| image.is_mask && !is_masked(image, layer));
    let layer = match full_scan {
        Some(scan) => layers[..scan].iter().copied().find(holds_print).unwrap_or(layers[scan]),
        None => *layers.first()?,
    };
    let may_draw_bars = contents.shapes >= FEWEST_BARS;
    let is_scan = full_scan.is_some()
        || (!may_draw_bars && (!contents.has_text || is_filled || dpi(&layer[0]) >= 2.0 * LEAST_SCAN_DPI));
    let largest = layer.iter().max_by(|a, b| a.pixels().area().total_cmp(&b.pixels().area()))?;
    is_scan.then(|| across_strips(largest, layer))
}

/// Whether this mask only cuts out a picture as fine as itself.
fn is_masked(mask: &PlacedImage, layer: &[PlacedImage]) -> bool {
    layer.iter().any(|image| !image.is_mask && image.size == mask.size)
}

/// A thin strip's height is rounded too coarsely to carry over a page, so strips are measured all together.
fn across_strips(strip: &PlacedImage, layer: &[PlacedImage]) -> Affine {
    let pixels_from_page = strip.page_from_pixels.inverse();
    let strips = || layer.iter().filter(|other| (other.size.0, other.is_mask) == (strip.size.0, strip.is_mask));
    let place = |other: &PlacedImage| (pixels_from_page * other.page_from_pixels).transform_rect_bbox(other.pixels());
    let all = strips().map(place).fold(strip.pixels(), |all, other| all.union(other));
    let stretch = all.height() / strips().map(|other| f64::from(other.size.1)).sum::<f64>();
    if (stretch - 1.0).abs() > ROUNDING || all.width() > strip.pixels().width() + 1.0 {
        return strip.page_from_pixels;
    }
    strip.page_from_pixels * Affine::translate((0.0, all.y0)) * Affine::scale_non_uniform(1.0, stretch)
}

/// The page, less wide blank margins and the slivers that rounding leaves between a scan and the page's edge.
fn scanned_area(contents: &Contents) -> Rect {
    let images = contents.images.iter().map(PlacedImage::bounds).reduce(|all, other| all.union(other));
    let images = images.unwrap_or(contents.page);
    let area = if contents.is_images_alone() { images.inflate(MARGIN, MARGIN) } else { contents.page };
    let area = area.intersect(contents.page);
    let snap = |edge: f64, of_images: f64| if (edge - of_images).abs() <= SLACK { of_images } else { edge };
    Rect::new(snap(area.x0, images.x0), snap(area.y0, images.y0), snap(area.x1, images.x1), snap(area.y1, images.y1))
}
