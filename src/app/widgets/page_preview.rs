//! A page on the screen, drawn from the very items that are exported.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{
    Color32, ColorImage, Rect, Response, Sense, Shadow, TextureHandle, TextureOptions, Ui, Vec2, pos2, vec2,
};

use crate::page::{Colour, Page};
use crate::render::{self, View};
use crate::units::{Length, Size};

/// Keeps its texture, and draws again only when the page, the scale or the visible part changes.
#[derive(Default)]
pub struct PagePreview {
    drawn: Option<(Page, View)>,
    texture: Option<TextureHandle>,
}

impl PagePreview {
    /// Takes `room`, and shows the page in its middle as large as fits. The response's rectangle is the paper's.
    pub fn show(&mut self, ui: &mut Ui, page: &Page, room: Vec2) -> Response {
        let (area, response) = ui.allocate_exact_size(room.max(Vec2::splat(8.0)), Sense::click());
        response.with_new_rect(self.paint_fitted(ui, page, area))
    }

    /// Paints the paper and its ink in the middle of `area`, as large as fits. Returns the paper's rectangle.
    pub fn paint_fitted(&mut self, ui: &Ui, page: &Page, area: Rect) -> Rect {
        let paper = fitted(page.size, area);
        paper_shadow(ui, paper, 0.0);
        ui.painter().rect_filled(paper, 0.0, Color32::WHITE);
        self.paint(ui, page, paper);
        paper
    }

    /// Paints the page's ink over `paper`, which may be far larger than the screen.
    pub fn paint(&mut self, ui: &Ui, page: &Page, paper: Rect) {
        let density = ui.pixels_per_point();
        let visible = paper.intersect(ui.clip_rect()).round_to_pixels(density);
        if !visible.is_positive() {
            return;
        }
        let points_per_mm = f64::from(paper.width()) / page.size.width.as_mm();
        let on_page = |points: f32| Length::mm(f64::from(points) / points_per_mm);
        let largest = ui.input(|input| input.max_texture_side);
        let pixels = |points: f32| ((points * density).round() as usize).min(largest);
        let view = View {
            left: on_page(visible.left() - paper.left()),
            top: on_page(visible.top() - paper.top()),
            pixels_per_mm: points_per_mm * f64::from(density),
            width: pixels(visible.width()),
            height: pixels(visible.height()),
        };
        if !self.drawn.as_ref().is_some_and(|(drawn, drawn_view)| *drawn_view == view && drawn == page) {
            let image = image(page, &view, None);
            match &mut self.texture {
                Some(texture) => texture.set(image, TextureOptions::NEAREST),
                None => self.texture = Some(ui.ctx().load_texture("page", image, TextureOptions::NEAREST)),
            }
            self.drawn = Some((page.clone(), view));
        }
        if let Some(texture) = &self.texture {
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            let area = Rect::from_min_size(visible.min, texture.resolution_vec2() / density);
            ui.painter().image(texture.id(), area, whole, Color32::WHITE);
        }
    }
}

#[cfg(test)]
impl PagePreview {
    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    /// What is on the screen, on white paper, and the part of the page that it shows.
    pub fn shown(&self) -> Option<(ColorImage, View)> {
        self.drawn.as_ref().map(|(page, view)| (image(page, view, Some(Colour::WHITE)), *view))
    }
}

pub fn image(page: &Page, view: &View, paper: Option<Colour>) -> ColorImage {
    let preview = render::preview(page, view, paper);
    ColorImage::from_rgba_premultiplied([preview.width, preview.height], &preview.rgba)
}

/// The largest rectangle of these proportions in the middle of `area`.
fn fitted(size: Size, area: Rect) -> Rect {
    let size = vec2(size.width.as_mm() as f32, size.height.as_mm() as f32);
    let size = size * (area.size() / size).min_elem();
    Rect::from_min_size((area.center() - size / 2.0).round(), size)
}

pub fn paper_shadow(ui: &Ui, paper: Rect, corner_radius: f32) {
    let shadow = Shadow { offset: [0, 1], blur: 6, spread: 1, color: Color32::from_black_alpha(46) };
    ui.painter().add(shadow.as_shape(paper, corner_radius));
}
