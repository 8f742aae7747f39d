//! The one transform between the label and the screen.

use eframe::egui::emath::GuiRounding;
use eframe::egui::{Pos2, Rect, Vec2, vec2};

use crate::label::edit::Spot;
use crate::units::{self, Length, MM_PER_INCH, Size};

/// 100% is true size on a screen of 96 points to the inch.
const ACTUAL_POINTS_PER_MM: f32 = 96.0 / MM_PER_INCH as f32;
const LEAST_ZOOM: f32 = 0.05;
const MOST_ZOOM: f32 = 40.0;
/// Round a fitted label, in points.
const MARGIN: f32 = 28.0;

/// What the user asked to see. The default fits the label to the window.
#[derive(Clone, Copy, Debug, Default)]
pub struct Zoom(Option<Chosen>);

#[derive(Clone, Copy, Debug)]
struct Chosen {
    points_per_mm: f32,
    /// The place on the label that is in the middle of the canvas, in millimetres.
    centre: Vec2,
}

#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    /// The canvas within its rulers.
    pub area: Rect,
    pub paper: Rect,
    pub points_per_mm: f32,
}

impl Zoom {
    pub fn is_fitted(self) -> bool {
        self.0.is_none()
    }

    pub fn viewport(self, label: Size, area: Rect, pixels_per_point: f32) -> Viewport {
        let size = vec2(label.width.as_mm() as f32, label.height.as_mm() as f32);
        let fit = ((area.size() - Vec2::splat(2.0 * MARGIN)) / size).min_elem();
        let chosen = self.0.unwrap_or(Chosen { points_per_mm: bounded(fit), centre: size / 2.0 });
        let corner = area.center() - chosen.centre.clamp(Vec2::ZERO, size) * chosen.points_per_mm;
        let paper = Rect::from_min_size(corner.round_to_pixels(pixels_per_point), size * chosen.points_per_mm);
        Viewport { area, paper, points_per_mm: chosen.points_per_mm }
    }
}

fn bounded(points_per_mm: f32) -> f32 {
    points_per_mm.clamp(LEAST_ZOOM * ACTUAL_POINTS_PER_MM, MOST_ZOOM * ACTUAL_POINTS_PER_MM)
}

impl Viewport {
    /// 1 at true size.
    pub fn magnification(&self) -> f32 {
        self.points_per_mm / ACTUAL_POINTS_PER_MM
    }

    /// Magnified by `factor` with the place under `pivot` kept still, and then moved by `pan`.
    pub fn changed(&self, factor: f32, pivot: Pos2, pan: Vec2) -> Zoom {
        let points_per_mm = bounded(self.points_per_mm * factor);
        let under_pivot = (pivot - self.paper.min) / self.points_per_mm;
        Zoom(Some(Chosen { points_per_mm, centre: under_pivot + (self.area.center() - pivot - pan) / points_per_mm }))
    }

    pub fn points(&self, length: Length) -> f32 {
        length.as_mm() as f32 * self.points_per_mm
    }

    pub fn length(&self, points: f32) -> Length {
        Length::mm(f64::from(points / self.points_per_mm))
    }

    pub fn screen_from_label(&self, spot: Spot) -> Pos2 {
        self.paper.min + vec2(self.points(spot.x), self.points(spot.y))
    }

    pub fn label_from_screen(&self, position: Pos2) -> Spot {
        Spot { x: self.length(position.x - self.paper.left()), y: self.length(position.y - self.paper.top()) }
    }

    pub fn screen_rect(&self, rect: units::Rect) -> Rect {
        let size = vec2(self.points(rect.width), self.points(rect.height));
        Rect::from_min_size(self.screen_from_label(Spot { x: rect.x, y: rect.y }), size)
    }
}

#[cfg(test)]
mod tests {
    use eframe::egui::pos2;

    use super::*;

    #[test]
    fn zooming_keeps_the_place_under_the_pointer() {
        let (label, area) = (Size::mm(70.0, 37.0), Rect::from_min_size(pos2(200.0, 80.0), vec2(756.0, 500.0)));
        let fitted = Zoom::default().viewport(label, area, 1.0);
        assert_eq!(fitted.paper.width(), 700.0);
        let pointer = fitted.screen_from_label(Spot::mm(20.0, 30.0));
        let zoomed = fitted.changed(3.0, pointer, Vec2::ZERO).viewport(label, area, 1.0);
        assert_eq!(zoomed.points_per_mm, 30.0);
        assert!(zoomed.screen_from_label(Spot::mm(20.0, 30.0)).distance(pointer) < 1.0);
    }
}
