//! Rulers along the canvas, and the grid on the label.

use eframe::egui::{Align2, Color32, FontId, Painter, Rangef, Rect, Stroke, Ui, pos2};

use super::viewport::Viewport;
use crate::app::theme::palette;
use crate::app::widgets::Unit;
use crate::units::Length;

/// In points.
pub const THICKNESS: f32 = 22.0;

/// A numbered step and its count of small steps: the finest whose numbers stay apart.
fn scale(viewport: &Viewport, unit: Unit) -> (Length, i32) {
    let steps: &[(f64, i32)] = match unit {
        Unit::Mm => {
            &[(0.5, 5), (1.0, 10), (2.0, 4), (5.0, 5), (10.0, 10), (20.0, 4), (50.0, 5), (100.0, 10), (500.0, 5)]
        }
        Unit::Inch => &[(0.05, 5), (0.125, 4), (0.25, 4), (0.5, 8), (1.0, 8), (2.0, 4), (5.0, 5), (20.0, 4)],
    };
    let readable = steps.iter().find(|(step, parts)| {
        let points = viewport.points(unit.one() * *step);
        points >= 40.0 && points / *parts as f32 >= 5.0
    });
    let (step, parts) = readable.unwrap_or(&steps[steps.len() - 1]);
    (unit.one() * *step, *parts)
}

/// The grid is as fine as the ruler's small steps, so it refines as the user zooms in.
pub fn grid_step(viewport: &Viewport, unit: Unit) -> Length {
    let (step, parts) = scale(viewport, unit);
    step / f64::from(parts)
}

/// The index and screen position of each small step within `range`, counted from `origin`.
fn ticks(origin: f32, step: f32, range: Rangef) -> impl Iterator<Item = (i32, f32)> {
    let (first, last) = (((range.min - origin) / step).ceil() as i32, ((range.max - origin) / step).floor() as i32);
    (first..=last).map(move |index| (index, origin + index as f32 * step))
}

pub fn paint_grid(painter: &Painter, viewport: &Viewport, unit: Unit) {
    let (step, parts) = (viewport.points(grid_step(viewport, unit)), scale(viewport, unit).1);
    let area = viewport.paper.intersect(viewport.area);
    let stroke = |index: i32| {
        let opacity = if index % parts == 0 { 64 } else { 24 };
        Stroke::new(1.0 / painter.pixels_per_point(), Color32::from_rgba_unmultiplied(40, 90, 170, opacity))
    };
    for (index, x) in ticks(viewport.paper.left(), step, area.x_range()) {
        painter.vline(x, area.y_range(), stroke(index));
    }
    for (index, y) in ticks(viewport.paper.top(), step, area.y_range()) {
        painter.hline(area.x_range(), y, stroke(index));
    }
}

/// Paints above and to the left of the viewport, and marks the span of `selection`.
pub fn paint_rulers(ui: &Ui, viewport: &Viewport, unit: Unit, selection: Option<Rect>) {
    let (colours, area) = (palette(ui), viewport.area);
    let top = Rect::from_x_y_ranges(area.x_range(), area.top() - THICKNESS..=area.top());
    let left = Rect::from_x_y_ranges(area.left() - THICKNESS..=area.left(), area.y_range());
    let corner = Rect::from_x_y_ranges(left.x_range(), top.y_range());
    let (above, beside) = (ui.painter_at(top), ui.painter_at(left));
    for strip in [top, left, corner] {
        ui.painter().rect_filled(strip, 0.0, colours.panel);
    }
    if let Some(selection) = selection {
        above.rect_filled(Rect::from_x_y_ranges(selection.x_range(), top.y_range()), 0.0, colours.accent_wash);
        beside.rect_filled(Rect::from_x_y_ranges(left.x_range(), selection.y_range()), 0.0, colours.accent_wash);
    }
    let (numbered, parts) = scale(viewport, unit);
    let step = viewport.points(numbered) / parts as f32;
    let (font, stroke) = (FontId::proportional(10.0), Stroke::new(1.0, colours.weak_text.gamma_multiply(0.6)));
    let reach = |index: i32| {
        [(index, 9.0), (index * 2, 6.0)].into_iter().find(|(n, _)| n % parts == 0).map_or(3.0, |tick| tick.1)
    };
    let number = |index: i32| (index % parts == 0).then(|| unit.figure(numbered * f64::from(index / parts)));
    for (index, x) in ticks(viewport.paper.left(), step, area.x_range()) {
        above.vline(x, top.bottom() - reach(index)..=top.bottom(), stroke);
        if let Some(text) = number(index) {
            above.text(pos2(x, top.top() + 1.0), Align2::CENTER_TOP, text, font.clone(), colours.weak_text);
        }
    }
    for (index, y) in ticks(viewport.paper.top(), step, area.y_range()) {
        beside.hline(left.right() - reach(index)..=left.right(), y, stroke);
        if let Some(text) = number(index) {
            let at = pos2(left.right() - 4.0, y - 1.0);
            beside.text(at, Align2::RIGHT_BOTTOM, text, font.clone(), colours.weak_text);
        }
    }
    ui.painter().text(
        corner.center(),
        Align2::CENTER_CENTER,
        unit.symbol(),
        FontId::proportional(9.0),
        colours.weak_text,
    );
    ui.painter().hline(area.x_range(), area.top(), (1.0, colours.line));
    ui.painter().vline(area.left(), area.y_range(), (1.0, colours.line));
}
