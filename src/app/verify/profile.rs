//! The reflectance plot of one scan, with its threshold and its edges.

use eframe::egui::{Align2, FontId, Rect, Role, Sense, Shape, Ui, WidgetInfo, pos2, vec2};

use super::overlay::MARKER;
use super::shown::Focus;
use crate::app::theme::palette;
use crate::grade::Grading;
use crate::i18n::{decimal, tr};

/// Returns the pointer's place along the scan, from 0 to 1.
pub fn profile_ui(ui: &mut Ui, grading: &Grading, focus: &Focus) -> Option<f32> {
    let index = focus.scan_index(grading);
    let scan = grading.scans.get(index).filter(|scan| scan.profile.len() > 1)?;
    let (area, response) = ui.allocate_exact_size(ui.available_size().max(vec2(120.0, 60.0)), Sense::hover());
    let title = tr!("verify-profile-of", number = index + 1);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &title));
    let frame = Rect::from_min_max(area.min + vec2(42.0, 8.0), area.max - vec2(6.0, 20.0));
    let (painter, colours, font) = (ui.painter_at(area), palette(ui), FontId::proportional(11.5));
    let x = |share: f32| frame.left() + frame.width() * share;
    let y = |reflectance: f32| frame.bottom() - frame.height() * reflectance.clamp(0.0, 1.0);
    painter.rect_filled(frame, 0.0, colours.surface);
    for bar in scan.bars() {
        let band = Rect::from_x_y_ranges(x(*bar.start())..=x(*bar.end()), frame.y_range());
        painter.rect_filled(band, 0.0, colours.text.gamma_multiply(0.12));
    }
    for percent in (0..=100u8).step_by(if frame.height() > 100.0 { 25 } else { 50 }) {
        let level = y(f32::from(percent) / 100.0);
        painter.hline(frame.x_range(), level, (1.0, colours.line));
        let place = pos2(frame.left() - 5.0, level);
        painter.text(place, Align2::RIGHT_CENTER, format!("{percent} %"), font.clone(), colours.weak_text);
    }
    let threshold = [frame.left(), frame.right()].map(|x| pos2(x, y(scan.threshold)));
    painter.extend(Shape::dashed_line(&threshold, (1.2, colours.bad), 6.0, 4.0));
    let last = (scan.profile.len() - 1) as f32;
    let points = scan.profile.iter().enumerate().map(|(index, &value)| pos2(x(index as f32 / last), y(value)));
    // Segments, because the mitres of one long line would overshoot every sharp peak.
    let points: Vec<_> = points.collect();
    painter.extend(points.windows(2).map(|pair| Shape::line_segment([pair[0], pair[1]], (1.3, colours.accent))));
    let percent = |reflectance: f32| decimal(f64::from(reflectance) * 100.0, 0);
    let key = tr!("verify-profile-key", title = &title, percent = percent(scan.threshold));
    painter.text(frame.left_bottom() + vec2(0.0, 4.0), Align2::LEFT_TOP, key, font.clone(), colours.weak_text);
    let own = response.hover_pos().map(|pointer| ((pointer.x - frame.left()) / frame.width()).clamp(0.0, 1.0));
    if let Some(share) = own.or(focus.place_on_picture) {
        let value = scan.profile[(share * last).round() as usize];
        painter.vline(x(share), frame.y_range(), (1.2, MARKER));
        painter.circle_filled(pos2(x(share), y(value)), 3.5, MARKER);
        let (side, shift) = if share < 0.9 { (Align2::LEFT_TOP, 5.0) } else { (Align2::RIGHT_TOP, -5.0) };
        painter.text(
            pos2(x(share) + shift, frame.top() + 1.0),
            side,
            format!("{} %", percent(value)),
            font,
            colours.text,
        );
    }
    own
}
