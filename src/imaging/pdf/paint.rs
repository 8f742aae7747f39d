//! Fills a page's pixels.
//!
//! hayro's renderer takes nine bytes of memory for each pixel of a grey scan, and draws an image that is cut short
//! without a word. So a page of images alone is put together here, from the images that hayro decodes.

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageData, ImageDrawProps, InterpreterSettings, LumaData,
    Paint, SoftMask,
};
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, BezPath, Point, Rect};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::peniko::ImageAlphaType;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::{GrayImage, RgbImage, RgbaImage};

use super::contents::{play, upright};
use super::raster::Raster;
use crate::imaging::fault::Fault;
use crate::imaging::grey::GreyImage;
use crate::imaging::picture::{Picture, blended, luma};

/// A pixel is inked where a shape covers half of it. Grey edges would pass a drawing off as a scan of a print.
const HALF_COVERED: u8 = 128;
/// In pixels: an image that ends this near to the raster's corners lies on it exactly.
const COINCIDENT: f64 = 0.25;

pub fn everything<'a>(page: &'a Page<'a>, raster: &Raster, settings: &InterpreterSettings) -> Picture {
    let (width, height) = (raster.width as u16, raster.height as u16);
    let mut context = RenderContext::new(width, height);
    let style = RenderSettings { aliasing_threshold: Some(HALF_COVERED), ..RenderSettings::default() };
    let transform = raster.pixels_from_page * upright(page);
    hayro::render_into(page, &RenderCache::new(), settings, &style, &mut context, transform);
    context.flush();
    let mut pixmap = Pixmap::new(width, height);
    let on_white = RasterizerSettings { target_init: TargetInit::Clear(WHITE), ..RasterizerSettings::default() };
    context.render_with(&mut pixmap, &mut Resources::default(), on_white);
    drop(context);
    let rgba = RgbaImage::from_raw(width.into(), height.into(), pixmap.take_rgba8(ImageAlphaType::AlphaPremultiplied));
    Picture::from_image(rgba.unwrap_or_default().into())
}

/// Each pixel is taken from the nearest one of each image, so an image that lies on the raster is copied exactly.
pub fn images(page: &Page, raster: &Raster, settings: InterpreterSettings) -> Result<Picture, Fault> {
    let mut canvas = Canvas { size: (raster.width, raster.height), grey: Vec::new(), red: None, is_whole: true };
    play(page, raster.pixels_from_page, settings, &mut canvas);
    let Canvas { size: (width, height), grey, red, is_whole } = canvas;
    let red = red.filter(|red| *red != grey).and_then(|red| GreyImage::from_pixels(width, height, red));
    let grey = GreyImage::from_pixels(width, height, grey).filter(|_| is_whole);
    Ok(Picture { grey: grey.ok_or_else(|| Fault::damaged("an image does not decode"))?, red, dpi: None })
}

struct Canvas {
    size: (usize, usize),
    /// Empty until something is drawn.
    grey: Vec<u8>,
    red: Option<Vec<u8>>,
    /// Whether every image had all its rows.
    is_whole: bool,
}

impl Canvas {
    /// `canvas_from_unit` places the square from 0 to 1, over which both `colours` and `mask` are spread.
    fn lay(&mut self, colours: Picture, mask: Option<LumaData>, canvas_from_unit: Affine) {
        let (width, height) = self.size;
        let size = (colours.grey.width(), colours.grey.height());
        if size.0 == 0 || size.1 == 0 {
            self.is_whole = false;
            return;
        }
        let exact = Affine::scale_non_uniform(width as f64, height as f64).as_coeffs();
        let coincides = canvas_from_unit.as_coeffs().iter().zip(exact).all(|(a, b)| (a - b).abs() < COINCIDENT);
        if coincides && size == self.size && mask.is_none() {
            (self.grey, self.red) = (colours.grey.into_pixels(), colours.red.map(GreyImage::into_pixels));
            return;
        }
        self.grey.resize(width * height, 255);
        if colours.red.is_some() && self.red.is_none() {
            self.red = Some(self.grey.clone());
        }
        let bounds = canvas_from_unit.transform_rect_bbox(Rect::new(0.0, 0.0, 1.0, 1.0)).expand();
        let unit_from_canvas = canvas_from_unit.inverse();
        let (greys, reds) = (colours.grey.pixels(), colours.red_or_grey().pixels());
        for y in bounds.y0 as usize..height.min(bounds.y1 as usize) {
            for x in bounds.x0 as usize..width.min(bounds.x1 as usize) {
                let at = unit_from_canvas * Point::new(x as f64 + 0.5, y as f64 + 0.5);
                if !(at.x >= 0.0 && at.x < 1.0 && at.y >= 0.0 && at.y < 1.0) {
                    continue;
                }
                let nearest = |(w, h): (usize, usize)| (at.y * h as f64) as usize * w + (at.x * w as f64) as usize;
                let alpha = mask.as_ref().map_or(255, |mask| mask.data[nearest((mask.width as _, mask.height as _))]);
                let (from, to) = (nearest(size), y * width + x);
                self.grey[to] = blended(greys[from], alpha, self.grey[to]);
                if let Some(red) = &mut self.red {
                    red[to] = blended(reds[from], alpha, red[to]);
                }
            }
        }
    }
}

impl<'a> Device<'a> for Canvas {
    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let stated = (f64::from(image.width()), f64::from(image.height()));
        // A codec's own size may differ from the stated one. Only rows that are missing from both are lost.
        let extent = |width: u32, height: u32, (across, down): (f32, f32)| {
            let (width, height) = (f64::from(width) * f64::from(across), f64::from(height) * f64::from(down));
            (height + 1.5 >= stated.1).then(|| props.transform * Affine::scale_non_uniform(width, height))
        };
        let mut layer = None;
        match &image {
            Image::Raster(raster) => raster.with_rgba(
                |data, mask| {
                    let place = extent(data.width(), data.height(), data.scale_factors());
                    layer = place.map(|place| (picture(data), mask, place));
                },
                None,
            ),
            Image::Stencil(stencil) => stencil.with_stencil(
                |mask, paint| {
                    let place = extent(mask.width, mask.height, mask.scale_factors);
                    layer = place.map(|place| (ink(paint), Some(mask), place));
                },
                None,
            ),
        }
        match layer {
            Some((colours, mask, place)) => self.lay(colours, mask, place),
            None => self.is_whole = false,
        }
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode, _: bool, _: bool) {}
    fn pop_transparency_group(&mut self) {}
}

fn picture(data: ImageData) -> Picture {
    Picture::from_image(match data {
        ImageData::Luma(grey) => GrayImage::from_raw(grey.width, grey.height, grey.data).unwrap_or_default().into(),
        ImageData::Rgb(rgb) => RgbImage::from_raw(rgb.width, rgb.height, rgb.data).unwrap_or_default().into(),
    })
}

/// One pixel of a mask's colour. A pattern counts as black.
fn ink(paint: &Paint) -> Picture {
    let [r, g, b, _] = if let Paint::Color(colour) = paint { colour.to_rgba().to_rgba8() } else { [0; 4] };
    let (grey, plane) = (luma([r, g, b]), |level: u8| GreyImage::from_fn(1, 1, |_, _| level));
    Picture { grey: plane(grey), red: (r != grey).then(|| plane(r)), dpi: None }
}
