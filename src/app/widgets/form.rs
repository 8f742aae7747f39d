//! Panels, sections and labelled rows.

use eframe::egui::collapsing_header::CollapsingState;
use eframe::egui::text::CCursorRange;
use eframe::egui::text_edit::TextEditOutput;
use eframe::egui::{
    Align, Atom, CursorIcon, Frame, Label, Layout, Margin, Rect, Response, RichText, Role, ScrollArea, Sense, TextEdit,
    TextStyle, TextWrapMode, Ui, WidgetInfo, WidgetText, pos2, vec2,
};

use super::Icon;
use crate::app::theme::{CONTROL_HEIGHT, PANEL_MARGIN, RADIUS, bold, palette};

/// For a side panel. It has no margin, which [`scrolled`] supplies.
pub fn side_frame(ui: &Ui) -> Frame {
    Frame::new().fill(palette(ui).panel)
}

/// For a part of a side panel that does not scroll.
pub fn panel_frame(ui: &Ui) -> Frame {
    side_frame(ui).inner_margin(PANEL_MARGIN)
}

/// For a tool bar or a status bar: a top or bottom panel with one `ui.horizontal` line in it.
pub fn bar_frame(ui: &Ui) -> Frame {
    side_frame(ui).inner_margin(Margin::symmetric(8, 6))
}

/// For the area behind a label, a page or a video.
pub fn desk_frame(ui: &Ui) -> Frame {
    Frame::new().fill(palette(ui).desk)
}

/// Scrolls the content of a panel that has no margin of its own, so that the bar runs beside the controls.
pub fn scrolled<R>(ui: &mut Ui, id: &str, content: impl FnOnce(&mut Ui) -> R) -> R {
    let padded = |ui: &mut Ui| Frame::new().inner_margin(PANEL_MARGIN).show(ui, content).inner;
    ScrollArea::vertical().id_salt(id).auto_shrink(false).show(ui, padded).inner
}

/// A titled group of rows.
pub fn section<R>(ui: &mut Ui, title: impl Into<String>, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.label(bold(title));
    let inner = content(ui);
    ui.add_space(10.0);
    inner
}

/// A section that starts closed, for what most people never need.
pub fn folded<R>(ui: &mut Ui, title: impl Into<String>, content: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let title = title.into();
    let mut state = CollapsingState::load_with_default_open(ui.ctx(), ui.make_persistent_id(&title), false);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), CONTROL_HEIGHT), Sense::click());
    if response.clicked() {
        state.toggle(ui);
    }
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), state.is_open(), &title));
    let colour = if response.hovered() || response.has_focus() { palette(ui).accent } else { palette(ui).text };
    let arrow = if state.is_open() { Icon::Down } else { Icon::Next };
    arrow.paint(
        ui.painter(),
        Rect::from_center_size(pos2(rect.left() + 5.0, rect.center().y), vec2(14.0, 14.0)),
        colour,
    );
    let galley = WidgetText::from(bold(&title)).into_galley(
        ui,
        Some(TextWrapMode::Truncate),
        rect.width() - 16.0,
        TextStyle::Body,
    );
    ui.painter().galley(pos2(rect.left() + 16.0, rect.center().y - galley.size().y / 2.0), galley, colour);
    state.store(ui.ctx());
    state.is_open().then(|| {
        let inner = content(ui);
        ui.add_space(10.0);
        inner
    })
}

/// A label with its controls beside it. The label names them for screen readers, and shows `tooltip` unless empty.
pub fn row<R>(
    ui: &mut Ui,
    label: impl Into<String>,
    tooltip: impl Into<String>,
    content: impl FnOnce(&mut Ui) -> R,
) -> R {
    let (label, tooltip) = (label.into(), tooltip.into());
    let width = (ui.available_width() * 0.38).clamp(70.0, 170.0).round();
    let line = |ui: &mut Ui| {
        let layout = Layout::left_to_right(Align::Center);
        let caption = |ui: &mut Ui| {
            ui.set_min_size(vec2(width, CONTROL_HEIGHT));
            ui.add(Label::new(RichText::new(&label).color(palette(ui).weak_text)).wrap())
        };
        let mut caption = ui.allocate_ui_with_layout(vec2(width, CONTROL_HEIGHT), layout, caption).inner;
        if !tooltip.is_empty() {
            caption = caption.on_hover_cursor(CursorIcon::Help).on_hover_text(tooltip);
        }
        let room = vec2(ui.available_width(), CONTROL_HEIGHT);
        ui.allocate_ui_with_layout(room, layout, |ui| ui.label_inputs_by(caption.id, content)).inner
    };
    ui.push_id(&label, |ui| ui.horizontal_top(line).inner).inner
}

/// A one-line text field that takes the rest of its row.
pub fn text_field(ui: &mut Ui, text: &mut String) -> Response {
    ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY))
}

/// So that the next key replaces `text`, which the field holds.
pub fn select_all(ui: &Ui, mut field: TextEditOutput, text: &str) {
    field.state.cursor.set_char_range(Some(CCursorRange::select_all_str(text)));
    field.state.store(ui.ctx(), field.response.id);
}

/// A field that narrows a list. `purpose` stands in it while it is empty, and names it.
pub fn search_field(ui: &mut Ui, text: &mut String, purpose: impl Into<String>) -> Response {
    let (purpose, colour) = (purpose.into(), palette(ui).weak_text);
    let glass = Atom::paint(Icon::SIZE, move |ui, place| Icon::Search.paint(ui.painter(), place.rect, colour));
    let field = TextEdit::singleline(text).prefix(glass).hint_text(purpose.clone()).desired_width(f32::INFINITY);
    ui.add(field).accessible_name(purpose)
}

/// Two controls that share the rest of a row equally, with their accessible names. `content` is given 0, then 1.
/// Returns whether either call returned true.
pub fn pair(ui: &mut Ui, names: [String; 2], mut content: impl FnMut(&mut Ui, usize) -> bool) -> bool {
    let room = vec2((ui.available_width().min(420.0) - ui.spacing().item_spacing.x) / 2.0, CONTROL_HEIGHT);
    let mut changed = false;
    for (index, name) in names.into_iter().enumerate() {
        let named = |ui: &mut Ui| ui.name_inputs(name, |ui| content(ui, index));
        changed |= ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), named).inner;
    }
    changed
}

/// Small, quiet, wrapped text.
pub fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(Label::new(RichText::new(text).small().color(palette(ui).weak_text)).wrap())
}

/// A raised box as wide as the panel.
pub fn card<R>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> R) -> R {
    let colours = palette(ui);
    let frame = Frame::new().fill(colours.surface).stroke((1.0, colours.line)).corner_radius(RADIUS + 2);
    let filled = |ui: &mut Ui| {
        ui.take_available_width();
        content(ui)
    };
    frame.inner_margin(Margin::same(10)).show(ui, |ui| ui.vertical(filled).inner).inner
}
