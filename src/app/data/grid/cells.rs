//! Drawing the grid's cells, its header and its row numbers, and what a click on each does.

use std::ops::Range;

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, Color32, FontId, Popup, Rangef, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, TextStyle, Ui,
    UiBuilder, WidgetInfo, pos2, vec2,
};

use super::viewport::{Lines, PADDING, Place, Viewport};
use super::{TableEditor, cursor_id};
use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::data::naming::{Named, Naming};
use crate::app::theme::{bold_font, palette};
use crate::app::widgets::Icon;
use crate::data::{RowOrder, name_key};
use crate::i18n::{shortened, tr, visible};
use crate::label::edit::DesignEdit;

/// More than the widest column shows.
const SHOWN_CHARACTERS: usize = 300;
const TOOLTIP_LINES: usize = 20;

impl TableEditor {
    pub(super) fn body_ui(&mut self, ui: &mut Ui, view: &Viewport, workspace: &Workspace, actions: &mut Actions) {
        let (ui, table) = (&part(ui, view.body()), workspace.rows().table().clone());
        let (colours, font) = (palette(ui), TextStyle::Body.resolve(ui.style()));
        for line in view.lines_in_sight() {
            let Some(row) = view.lines.row(line) else { continue };
            let band = Rect::from_x_y_ranges(view.area.x_range(), view.line(line));
            if workspace.rows().ticked().binary_search(&row).is_ok() {
                ui.painter().rect_filled(band, 0.0, colours.accent_wash);
            } else if line == self.cursor.line {
                ui.painter().rect_filled(band, 0.0, colours.panel);
            }
            ui.painter().hline(band.x_range(), band.bottom() - 0.5, (1.0, colours.line));
            for column in view.columns_in_sight() {
                let (place, text) = (Place { line, column }, table.cell(row, column));
                let rect = view.cell(place);
                ui.painter().vline(rect.right() - 0.5, rect.y_range(), (1.0, colours.line));
                let mut cell = ui.interact(rect, cursor_id().with((line, column)), Sense::CLICK);
                cell.widget_info(|| {
                    let name = tr!("data-cell", column = &table.columns()[column], row = row + 1);
                    WidgetInfo {
                        current_text_value: Some(text.to_owned()),
                        ..WidgetInfo::labeled(Role::Cell, true, name)
                    }
                });
                if row == table.row_count() && column == 0 {
                    write(ui, rect, &tr!("data-spare-row"), font.clone(), colours.weak_text);
                } else if write(ui, rect, text, font.clone(), colours.text) {
                    cell =
                        cell.on_hover_text(text.lines().take(TOOLTIP_LINES).map(shown).collect::<Vec<_>>().join("\n"));
                }
                if cell.clicked() {
                    self.move_to(ui.ctx(), place, view.lines, workspace, actions);
                }
                if cell.double_clicked() {
                    self.start_typing(ui.ctx(), view.lines, workspace, actions, false);
                }
            }
        }
    }

    pub(super) fn gutter_ui(&mut self, ui: &mut Ui, view: &Viewport, workspace: &Workspace, actions: &mut Actions) {
        let across = view.numbers();
        let ui = &part(ui, Rect::from_x_y_ranges(across, view.body().y_range()));
        let colours = palette(ui);
        for line in view.lines_in_sight() {
            let rect = Rect::from_x_y_ranges(across, view.line(line));
            heading_ground(ui, rect);
            let Some(row) = view.lines.rows(line..line + 1).next() else { continue };
            let is_ticked = workspace.rows().ticked().binary_search(&row).is_ok();
            let response = ui.interact(rect, cursor_id().with(line), Sense::CLICK);
            response
                .widget_info(|| WidgetInfo::selected(Role::CheckBox, true, is_ticked, tr!("data-row", row = row + 1)));
            tick_box(ui, &response, is_ticked);
            let colour = if row == workspace.row() { colours.accent } else { colours.weak_text };
            let (end, font) = (rect.right_center() - vec2(PADDING, 0.0), TextStyle::Small.resolve(ui.style()));
            ui.painter().text(end, Align2::RIGHT_CENTER, row + 1, font, colour);
            if response.clicked() {
                let from = if ui.input(|input| input.modifiers.shift) { self.anchor } else { line };
                tick(workspace, actions, view.lines, from.min(line)..from.max(line) + 1, !is_ticked);
                self.anchor = line;
                self.move_to(ui.ctx(), Place { line, ..self.cursor }, view.lines, workspace, actions);
            }
        }
    }

    pub(super) fn header_ui(
        ui: &mut Ui,
        view: &Viewport,
        workspace: &Workspace,
        actions: &mut Actions,
        naming: &mut Option<Naming>,
    ) {
        let down = Rangef::new(view.area.top(), view.body().top());
        let corner = Rect::from_x_y_ranges(view.numbers(), down);
        tick_all_ui(&part(ui, corner), corner, view.lines, workspace, actions);
        let ui = &part(ui, Rect::from_x_y_ranges(view.body().x_range(), down));
        let (table, colours) = (workspace.rows().table().clone(), palette(ui));
        let order = workspace.design().row_order();
        let used: Vec<_> = workspace.design().columns().iter().map(|name| name_key(name)).collect();
        ui.painter().rect_filled(ui.clip_rect(), 0.0, colours.panel);
        for (column, name) in view.columns_in_sight().filter_map(|column| Some((column, table.columns().get(column)?)))
        {
            let (rect, is_used) = (Rect::from_x_y_ranges(view.column(column), down), used.contains(&name_key(name)));
            heading_ground(ui, rect);
            let response = ui.interact(rect, cursor_id().with(("column", column)), Sense::click());
            response.widget_info(|| WidgetInfo::labeled(Role::ColumnHeader, true, tr!("data-column", name = name)));
            let colour = if is_used { colours.text } else { colours.weak_text };
            write(ui, rect.with_max_x(rect.right() - 16.0), name, bold_font(13.0), colour);
            let response =
                response.on_hover_text(if is_used { tr!("data-column-used") } else { tr!("data-column-unused") });
            let arrow = Rect::from_center_size(rect.right_center() - vec2(14.0, 0.0), vec2(12.0, 12.0));
            let is_pointed_at = response.hovered() || response.has_focus();
            match order.filter(|order| table.column(&order.column) == Some(column)) {
                Some(order) if order.descending => Icon::Descending.paint(ui.painter(), arrow, colours.accent),
                Some(_) => Icon::Ascending.paint(ui.painter(), arrow, colours.accent),
                None => {
                    Icon::Down.paint(ui.painter(), arrow, if is_pointed_at { colours.accent } else { colours.outline })
                }
            }
            Popup::menu(&response).show(|ui| column_menu_ui(ui, workspace, actions, (column, name), naming));
        }
    }
}

fn column_menu_ui(
    ui: &mut Ui,
    workspace: &Workspace,
    actions: &mut Actions,
    (column, name): (usize, &str),
    naming: &mut Option<Naming>,
) {
    for (descending, text) in [(false, tr!("data-sort-up")), (true, tr!("data-sort-down"))] {
        if ui.button(text).clicked() {
            actions.push(DesignEdit::Sort(Some(RowOrder { column: name.to_owned(), descending })));
        }
    }
    if !workspace.design().has_own_rows() {
        if workspace.design().row_order().is_some() && ui.button(tr!("data-sort-none")).clicked() {
            actions.push(DesignEdit::Sort(None));
        }
        return;
    }
    ui.separator();
    if ui.button(tr!("data-rename-column")).clicked() {
        *naming = Some(Naming::new(Named::Column(name.to_owned())));
    }
    if ui.button(tr!("data-remove-column")).clicked() {
        actions.push(DesignEdit::RemoveColumn(column));
    }
}

fn tick_all_ui(ui: &Ui, rect: Rect, lines: Lines, workspace: &Workspace, actions: &mut Actions) {
    heading_ground(ui, rect);
    let all_ticked = workspace.rows().are_ticked(lines.rows(0..lines.len()));
    let response = ui.interact(rect, cursor_id().with("all"), Sense::click()).on_hover_text(tr!("data-tick-all"));
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, all_ticked, tr!("data-tick-all")));
    tick_box(ui, &response, all_ticked);
    if response.clicked() {
        tick(workspace, actions, lines, 0..lines.len(), !all_ticked);
    }
}

pub fn tick(workspace: &Workspace, actions: &mut Actions, lines: Lines, range: Range<usize>, on: bool) {
    let changed: Vec<_> = lines.rows(range).collect();
    let others = workspace.rows().ticked().iter().copied().filter(|row| changed.binary_search(row).is_err());
    actions.push(Update::Tick(others.chain(changed.iter().copied().filter(|_| on)).collect()));
}

/// Draws and takes clicks only within `rect`.
pub fn part(ui: &mut Ui, rect: Rect) -> Ui {
    let mut part = ui.new_child(UiBuilder::new().max_rect(rect));
    part.set_clip_rect(rect);
    part
}

pub fn heading_ground(ui: &Ui, rect: Rect) {
    let colours = palette(ui);
    ui.painter().rect_filled(rect, 0.0, colours.panel);
    ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, colours.line));
    ui.painter().vline(rect.right() - 0.5, rect.y_range(), (1.0, colours.line));
}

fn tick_box(ui: &Ui, control: &Response, on: bool) {
    let (colours, centre) = (palette(ui), pos2(control.rect.left() + 17.0, control.rect.center().y.round() - 1.0));
    let outline = if on || control.hovered() || control.has_focus() { colours.accent } else { colours.outline };
    let (rect, fill) =
        (Rect::from_center_size(centre, vec2(14.0, 14.0)), if on { colours.accent } else { colours.surface });
    ui.painter().rect(rect, 3.0, fill, (1.0, outline), StrokeKind::Inside);
    if on {
        let points = [vec2(-3.5, 0.0), vec2(-1.0, 2.8), vec2(3.5, -2.8)].map(|offset| centre + offset);
        ui.painter().add(Shape::line(points.to_vec(), Stroke::new(1.8, colours.on_accent)));
    }
}

/// One line of text in a cell. Returns whether the cell holds more than shows.
pub fn write(ui: &Ui, cell: Rect, text: &str, font: FontId, colour: Color32) -> bool {
    let mut job = LayoutJob::simple_singleline(shown(text), font, colour);
    job.wrap = TextWrapping::truncate_at_width(cell.width() - 2.0 * PADDING);
    let galley = ui.painter().layout_job(job);
    let is_cut = galley.elided || text.contains('\n');
    ui.painter().galley(cell.left_center() + vec2(PADDING, -(galley.size().y / 2.0).round()), galley, colour);
    is_cut
}

fn shown(text: &str) -> String {
    visible(&shortened(text, SHOWN_CHARACTERS).replace('\n', "↵")).into_owned()
}
