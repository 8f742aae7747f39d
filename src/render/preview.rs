//! The anti-aliased picture of a page, at any scale.

use tiny_skia::{FillRule, Paint, Path, Pixmap, Transform};

use crate::page::{Bars, Colour, GlyphRun, Mark, Page, Picture};
use crate::units::{DotRect, Length, Resolution};

/// More than any screen shows. A larger view is cut to this on its right and below.
const MAX_SIDE: usize = 8192;
/// A reduced picture is averaged over at most this many samples each way.
const MAX_SAMPLES: f32 = 4.0;

/// The part of a page to draw. It may reach beyond the paper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// The place on the page that the top left corner shows.
    pub left: Length,
    pub top: Length,
    pub pixels_per_mm: f64,
    /// In pixels.
    pub width: usize,
    pub height: usize,
}

impl View {
    pub fn whole(page: &Page, pixels_per_mm: f64) -> Self {
        let pixels = |length: Length| (length.as_mm() * pixels_per_mm - 1e-6).ceil() as usize;
        let (width, height) = (pixels(page.size.width), pixels(page.size.height));
        Self { left: Length::ZERO, top: Length::ZERO, pixels_per_mm, width, height }
    }

    fn pixels_from_dots(&self, resolution: Resolution) -> Transform {
        let scale = self.pixels_per_mm;
        let (across, down) = (scale / resolution.across.per_mm(), scale / resolution.down.per_mm());
        let (x, y) = (-self.left.as_mm() * scale, -self.top.as_mm() * scale);
        Transform::from_row(across as f32, 0.0, 0.0, down as f32, x as f32, y as f32)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PreviewImage {
    pub width: usize,
    pub height: usize,
    /// Four bytes to the pixel, premultiplied, in rows from the top.
    pub rgba: Vec<u8>,
}

/// Draws on `paper`, which fills the whole view, or on nothing.
pub fn preview(page: &Page, view: &View, paper: Option<Colour>) -> PreviewImage {
    let (width, height) = (view.width.clamp(1, MAX_SIDE), view.height.clamp(1, MAX_SIDE));
    let pixmap = Pixmap::new(width as u32, height as u32).expect("the sides are within bounds");
    let area = DotRect::new(0, 0, width as i32, height as i32);
    let mut painter = Painter { pixmap, area, pixels_from_dots: view.pixels_from_dots(page.resolution) };
    if let Some(paper) = paper {
        painter.pixmap.data_mut().as_chunks_mut().0.fill(opaque(paper));
    }
    for item in &page.items {
        let Some(window) = item.mark.bounds(page.resolution).and_then(|bounds| painter.window(bounds)) else {
            continue;
        };
        match &item.mark {
            Mark::Bars(bars) => painter.bars(bars, window),
            Mark::Glyphs(run) => painter.glyphs(run, page.resolution),
            Mark::Shape(shape) => {
                shape.path().into_iter().for_each(|path| painter.fill(&path, painter.pixels_from_dots, shape.colour));
            }
            Mark::Picture(picture) => painter.picture(picture, window),
        }
    }
    PreviewImage { width, height, rgba: painter.pixmap.take() }
}

struct Painter {
    pixmap: Pixmap,
    area: DotRect,
    pixels_from_dots: Transform,
}

impl Painter {
    /// Left, top, right and bottom in pixels, held within the view.
    fn edges(&self, rect: DotRect) -> [f32; 4] {
        let Transform { sx, sy, tx, ty, .. } = self.pixels_from_dots;
        let x = |dots: i32| (dots as f32 * sx + tx).max(0.0).min(self.area.width as f32);
        let y = |dots: i32| (dots as f32 * sy + ty).max(0.0).min(self.area.height as f32);
        [x(rect.x), y(rect.y), x(rect.right()), y(rect.bottom())]
    }

    /// The pixels that a box of dots touches.
    fn window(&self, rect: DotRect) -> Option<DotRect> {
        let [left, top, right, bottom] = self.edges(rect);
        DotRect::between(left as i32, top as i32, right.ceil() as i32, bottom.ceil() as i32).intersection(self.area)
    }

    fn row(&mut self, window: DotRect, y: i32) -> &mut [[u8; 4]] {
        let start = y as usize * self.area.width as usize + window.x as usize;
        &mut self.pixmap.data_mut().as_chunks_mut().0[start..][..window.width as usize]
    }

    /// Each pixel takes the exact area that bars cover, so widths stay true and rows meet without a seam.
    /// Going down the rows, `cover` changes only where a bar starts or ends.
    fn bars(&mut self, bars: &Bars, window: DotRect) {
        let mut changes = Vec::with_capacity(bars.rects.len() * 4);
        for [left, top, right, bottom] in bars.rects.iter().map(|rect| self.edges(*rect)) {
            if left < right && top < bottom {
                let span = (left - window.x as f32, right - window.x as f32);
                for (edge, sign) in [(top, 1.0), (bottom, -1.0)] {
                    changes.push((edge as i32, span, sign * (1.0 - edge.fract())));
                    changes.push((edge as i32 + 1, span, sign * edge.fract()));
                }
            }
        }
        changes.sort_unstable_by_key(|(row, ..)| *row);
        let mut changes = changes.into_iter().peekable();
        let mut cover = vec![0.0; window.width as usize];
        let mut inked: Vec<(usize, u8)> = Vec::new();
        let ink = opaque(bars.colour);
        for y in window.y..window.bottom() {
            if changes.peek().is_some_and(|(row, ..)| *row <= y) {
                while let Some((_, (left, right), share)) = changes.next_if(|(row, ..)| *row <= y) {
                    for (x, cell) in cover.iter_mut().enumerate().take(right.ceil() as usize).skip(left as usize) {
                        *cell += share * (right.min(x as f32 + 1.0) - left.max(x as f32));
                    }
                }
                inked.clear();
                let levels = cover.iter().map(|share| (share * 255.0 + 0.5) as u8);
                inked.extend(levels.enumerate().filter(|(_, level)| *level > 0));
            }
            let row = self.row(window, y);
            for &(x, level) in &inked {
                blend(&mut row[x], ink, level);
            }
        }
    }

    fn glyphs(&mut self, run: &GlyphRun, resolution: Resolution) {
        let pixels_from_ems = run.dots_from_ems(resolution).post_concat(self.pixels_from_dots);
        for glyph in &run.line.glyphs {
            if let Some(outline) = run.line.font.outline(glyph.id) {
                self.fill(outline, pixels_from_ems.pre_translate(glyph.x, glyph.y), run.colour);
            }
        }
    }

    fn fill(&mut self, path: &Path, pixels_from_path: Transform, colour: Colour) {
        let mut paint = Paint::default();
        paint.set_color_rgba8(colour.red, colour.green, colour.blue, 255);
        if let Some(path) = path.clone().transform(pixels_from_path) {
            self.pixmap.fill_path(&path, &paint, FillRule::Winding, Transform::identity(), None);
        }
    }

    /// Enlarged, a picture shows its dots sharply; reduced, it is averaged, so that dithering looks grey.
    fn picture(&mut self, picture: &Picture, window: DotRect) {
        let (width, height) = picture.raster.size();
        let Some(unit_from_pixels) = picture.dots_from_unit().post_concat(self.pixels_from_dots).invert() else {
            return;
        };
        let Transform { sx, ky, kx, sy, tx, ty } = unit_from_pixels.post_scale(width as f32, height as f32);
        let samples = (sx.abs() + kx.abs()).max(sy.abs() + ky.abs()).round().clamp(1.0, MAX_SAMPLES) as u32;
        let offsets: Vec<_> = (0..samples).map(|step| (step as f32 + 0.5) / samples as f32).collect();
        for y in window.y..window.bottom() {
            for (pixel, x) in self.row(window, y).iter_mut().zip(window.x..) {
                let mut sum = [0; 4];
                for down in offsets.iter().map(|offset| y as f32 + offset) {
                    for across in offsets.iter().map(|offset| x as f32 + offset) {
                        let (u, v) = (sx * across + kx * down + tx, ky * across + sy * down + ty);
                        if u >= 0.0 && v >= 0.0 && (u as usize) < width && (v as usize) < height {
                            let [red, green, blue, alpha] = picture.raster.rgba(u as usize, v as usize).map(u32::from);
                            sum = [sum[0] + red * alpha, sum[1] + green * alpha, sum[2] + blue * alpha, sum[3] + alpha];
                        }
                    }
                }
                if sum[3] > 0 {
                    let mean = |channel: usize| (sum[channel] / sum[3]) as u8;
                    blend(pixel, [mean(0), mean(1), mean(2), 255], (sum[3] / (samples * samples)) as u8);
                }
            }
        }
    }
}

fn opaque(colour: Colour) -> [u8; 4] {
    [colour.red, colour.green, colour.blue, 255]
}

#[inline]
fn blend(pixel: &mut [u8; 4], ink: [u8; 4], level: u8) {
    if level == 255 {
        *pixel = ink;
        return;
    }
    let level = u16::from(level);
    for (under, over) in pixel.iter_mut().zip(ink) {
        *under = ((u16::from(over) * level + u16::from(*under) * (255 - level) + 127) / 255) as u8;
    }
}
