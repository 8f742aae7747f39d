//! The map of a symbol's codewords, and what is left of its error budget.

use eframe::egui::{Color32, Painter, ProgressBar, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::theme::{Palette, palette};
use crate::app::widgets::hint;
use crate::grade::{CodewordMap, CodewordState};
use crate::i18n::tr;

const KEY_WIDTH: f32 = 270.0;

/// Returns the codeword under the pointer.
pub fn codewords_ui(ui: &mut Ui, map: &CodewordMap) -> Option<usize> {
    let both = |ui: &mut Ui| {
        let hovered = map_ui(ui, map);
        ui.add_space(12.0);
        ui.vertical(|ui| key_ui(ui, map));
        hovered
    };
    ui.horizontal_top(both).inner
}

fn map_ui(ui: &mut Ui, map: &CodewordMap) -> Option<usize> {
    let (room, counts) = (ui.available_size() - vec2(KEY_WIDTH, 2.0), vec2(map.columns as f32, map.rows as f32));
    let cell = (room / counts).min(vec2(72.0, 22.0)).max(vec2(2.0, 1.0));
    let (area, response) = ui.allocate_exact_size(cell * counts, Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, tr!("report-codewords")));
    let gap = vec2(1.0, if cell.y > 5.0 { 1.0 } else { 0.0 });
    let mut hovered = None;
    for (index, codeword) in map.cells.iter().enumerate() {
        let place = vec2((index % map.columns) as f32, (index / map.columns) as f32);
        let rect = Rect::from_min_size(area.min + place * cell, cell);
        swatch(ui.painter(), palette(ui), Rect::from_min_size(rect.min, cell - gap), codeword.state);
        hovered = hovered.or(response.hover_pos().filter(|&pointer| rect.contains(pointer)).map(|_| index));
    }
    if let Some(index) = hovered {
        let (row, column, cell) = (index / map.columns + 1, index % map.columns + 1, &map.cells[index]);
        let (state, grade) = (cell.state.name(), cell.grade.to_string());
        response.on_hover_text_at_pointer(tr!(
            "verify-codeword",
            row = row,
            column = column,
            state = state,
            grade = grade
        ));
    }
    hovered
}

fn key_ui(ui: &mut Ui, map: &CodewordMap) {
    ui.set_max_width(ui.available_width().min(320.0));
    ui.spacing_mut().interact_size.y = 16.0;
    for state in CodewordState::ALL {
        ui.horizontal(|ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(26.0, 14.0), Sense::hover());
            swatch(ui.painter(), palette(ui), rect, state);
            ui.label(format!("{}: {}", state.name(), map.cells.iter().filter(|cell| cell.state == state).count()));
        });
    }
    ui.add_space(6.0);
    let bar = ProgressBar::new(map.budget.unused()).desired_height(8.0).fill(palette(ui).accent);
    ui.add(bar).accessible_name(tr!("grade-unused-error-correction"));
    hint(ui, map.budget.message().to_string());
}

/// Each state differs in its mark and its darkness as well as in colour.
fn swatch(painter: &Painter, colours: &Palette, rect: Rect, state: CodewordState) {
    let (fill, slopes): (Color32, &[f32]) = match state {
        CodewordState::Good => (colours.surface.lerp_to_gamma(colours.good, 0.25), &[]),
        CodewordState::Weak => (colours.surface.lerp_to_gamma(colours.warning, 0.75), &[0.0]),
        CodewordState::Wrong => (colours.bad, &[1.0, -1.0]),
        CodewordState::Erased => (colours.text, &[]),
    };
    painter.rect_filled(rect, 1.0, fill);
    let reach = rect.size().min_elem() * 0.3;
    for slope in slopes {
        painter
            .line_segment([-reach, reach].map(|step| rect.center() + vec2(step, step * slope)), (1.5, colours.surface));
    }
}
