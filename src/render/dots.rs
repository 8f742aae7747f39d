//! The page as the printer's own dots, each black or white.

use std::collections::HashMap;

use tiny_skia::{FillRule, Mask, Path, Transform};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::page::{Bitmap, Colour, GlyphRun, Mark, Move, Page, Picture};
use crate::text::Font;
use crate::units::{DotRect, Resolution};

/// A4 at 2400 dpi has 557 million.
const MAX_DOTS: u64 = 1_200_000_000;
/// Outlines are filled in strips of this many rows, so that a page-sized one needs little memory.
const STRIP_ROWS: usize = 256;
/// A little under half of a dot, so that the thin strokes of small text survive at 203 dpi.
const INKED_COVER: u8 = 112;
/// Larger letters are filled where they stand and not kept.
const LARGEST_KEPT_EM: f32 = 1024.0;

/// Dark colours become black and light ones white; a picture in colour is dithered.
pub fn bitmap(page: &Page) -> Result<Bitmap, Failure> {
    let area = page.dots();
    if area.is_empty() || area.width as u64 * area.height as u64 > MAX_DOTS {
        let limit = MAX_DOTS / 1_000_000;
        return Err(Failure::input(msg!("render-too-large", width = area.width, height = area.height, limit = limit)));
    }
    Ok(bitmap_of_area(page.items.iter().map(|item| &item.mark), page.resolution, area))
}

/// Like [`bitmap`], for some marks within a box whose size the caller has bounded.
pub fn bitmap_of_area<'a>(marks: impl IntoIterator<Item = &'a Mark>, resolution: Resolution, area: DotRect) -> Bitmap {
    let bitmap = Bitmap::blank(area.width.max(0) as usize, area.height.max(0) as usize);
    let mut head = Head { bitmap, area, letters: HashMap::new() };
    for mark in marks {
        let ink = mark.colour().is_none_or(Colour::prints_black);
        match mark {
            Mark::Bars(bars) => bars.rects.iter().for_each(|rect| head.fill(*rect, ink)),
            Mark::Glyphs(run) => head.glyphs(run, resolution, ink),
            Mark::Shape(shape) => shape.path().into_iter().for_each(|path| head.outline(&path, ink)),
            Mark::Picture(picture) => head.picture(picture),
        }
    }
    head.bitmap
}

struct Head {
    bitmap: Bitmap,
    area: DotRect,
    /// Each letter's dots, by its font, its glyph and the bits of its scale and turn.
    letters: HashMap<(Font, u16, [u32; 4]), Vec<DotRect>>,
}

impl Head {
    fn fill(&mut self, rect: DotRect, ink: bool) {
        self.bitmap.fill(Move { across: -self.area.x, down: -self.area.y, ..Move::default() }.rect(rect), ink);
    }

    fn outline(&mut self, path: &Path, ink: bool) {
        spans(path, Some(self.area), |span| self.fill(span, ink));
    }

    /// Every letter starts on a whole dot, so it looks the same wherever it stands.
    fn glyphs(&mut self, run: &GlyphRun, resolution: Resolution, ink: bool) {
        let dots_from_ems = run.dots_from_ems(resolution);
        let upright = Transform { tx: 0.0, ty: 0.0, ..dots_from_ems };
        let scale = [upright.sx, upright.kx, upright.ky, upright.sy];
        for glyph in &run.line.glyphs {
            let Some(outline) = run.line.font.outline(glyph.id) else { continue };
            // A letter of a variable font starts its ink on a whole dot, so a stem between two dots gains none. Other
            // fonts start at their origin, which keeps a reprint the same as its stored run, dot for dot.
            let bearing = if run.line.font.is_variable() { outline.bounds().left() } else { 0.0 };
            let placed = dots_from_ems.pre_translate(glyph.x, glyph.y);
            if scale.iter().any(|dots| dots.abs() > LARGEST_KEPT_EM) {
                outline.clone().transform(placed).into_iter().for_each(|path| self.outline(&path, ink));
                continue;
            }
            let letter = self.letters.entry((run.line.font, glyph.id, scale.map(f32::to_bits))).or_insert_with(|| {
                let mut letter = Vec::new();
                outline
                    .clone()
                    .transform(upright.pre_translate(-bearing, 0.0))
                    .inspect(|path| spans(path, None, |span| letter.push(span)));
                letter
            });
            let placed = placed.pre_translate(bearing, 0.0);
            let (across, down) = (placed.tx - self.area.x as f32, placed.ty - self.area.y as f32);
            let step = Move { across: across.round() as i32, down: down.round() as i32, ..Move::default() };
            letter.iter().for_each(|span| self.bitmap.fill(step.rect(*span), ink));
        }
    }

    fn picture(&mut self, picture: &Picture) {
        let (width, height) = picture.raster.size();
        let Some(shown) = picture.area.intersection(self.area).filter(|_| width * height > 0) else { return };
        let Some(unit_from_dots) = picture.dots_from_unit().invert() else { return };
        let Transform { sx, ky, kx, sy, tx, ty } = unit_from_dots.post_scale(width as f32, height as f32);
        for y in shown.y..shown.bottom() {
            for x in shown.x..shown.right() {
                let (across, down) = (x as f32 + 0.5, y as f32 + 0.5);
                let (u, v) = ((sx * across + kx * down + tx) as usize, (ky * across + sy * down + ty) as usize);
                let [red, green, blue, alpha] = picture.raster.rgba(u.min(width - 1), v.min(height - 1));
                if alpha >= 128 {
                    let ink = Colour::rgb(red, green, blue).luma() < bayer_threshold(x, y);
                    self.bitmap.set((x - self.area.x) as usize, (y - self.area.y) as usize, ink);
                }
            }
        }
    }
}

/// The 8 by 8 ordered-dither matrix, from 2 to 254.
fn bayer_threshold(x: i32, y: i32) -> u8 {
    let rank = (0..3).fold(0, |rank, bit| (rank << 2) | (((x ^ y) >> bit & 1) << 1) | (y >> bit & 1));
    rank as u8 * 4 + 2
}

/// Calls `each` for every run of dots that the outline covers, row by row.
fn spans(path: &Path, within: Option<DotRect>, mut each: impl FnMut(DotRect)) {
    let Some(bounds) = path.bounds().round_out() else { return };
    let bounds = DotRect::between(bounds.left(), bounds.top(), bounds.right(), bounds.bottom());
    let Some(area) = bounds.intersection(within.unwrap_or(bounds)) else { return };
    for top in (area.y..area.bottom()).step_by(STRIP_ROWS) {
        let rows = (area.bottom() - top).min(STRIP_ROWS as i32);
        let Some(mut mask) = Mask::new(area.width as u32, rows as u32) else { return };
        mask.fill_path(path, FillRule::Winding, true, Transform::from_translate(-area.x as f32, -top as f32));
        for (row, y) in mask.data().chunks_exact(area.width as usize).zip(top..) {
            let mut x = area.x;
            for run in row.chunk_by(|a, b| (*a >= INKED_COVER) == (*b >= INKED_COVER)) {
                if run[0] >= INKED_COVER {
                    each(DotRect::new(x, y, run.len() as i32, 1));
                }
                x += run.len() as i32;
            }
        }
    }
}
