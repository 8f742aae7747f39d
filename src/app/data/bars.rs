//! The bars above and below the table.

use eframe::egui::{Align, Layout, RichText, Ui, vec2};

use super::naming::{Named, Naming};
use super::{DataPane, change_rows};
use crate::app::theme::{CONTROL_HEIGHT, palette};
use crate::app::widgets::{Icon, search_field, tool_button};
use crate::app::{Pane, Shared};
use crate::i18n::{msg, tr};

const FILTER_WIDTH: f32 = 220.0;

impl DataPane {
    pub(super) fn tools_ui(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let (is_own, table) = (shared.rows.path().is_none(), shared.rows.table().clone());
        let has_columns = !table.columns().is_empty();
        ui.horizontal(|ui| {
            let open = ui.add(tool_button(ui, Icon::Folder, tr!("data-open"), false));
            if open.on_hover_text(tr!("data-open-tip")).clicked() {
                self.choose_file(ui.ctx(), shared);
            }
            ui.separator();
            if !is_own {
                let reload = ui.add(tool_button(ui, Icon::Refresh, tr!("data-reload"), false));
                if reload.on_hover_text(tr!("data-reload-tip")).clicked() {
                    shared.rows.reload();
                    ui.ctx().request_repaint();
                }
            } else {
                if ui.add_enabled(has_columns, tool_button(ui, Icon::Add, tr!("data-add-row"), false)).clicked() {
                    self.filter = Default::default();
                    self.grid.go_to_row(table.row_count());
                }
                if ui.add(tool_button(ui, Icon::Add, tr!("data-add-column"), false)).clicked() {
                    self.naming = Some(Naming::new(Named::NewColumn));
                }
            }
            if has_columns {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let room = vec2(ui.available_width().min(FILTER_WIDTH), CONTROL_HEIGHT);
                    let field = |ui: &mut Ui| search_field(ui, &mut self.filter.query, tr!("data-filter"));
                    if ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), field).inner.changed() {
                        ui.ctx().request_repaint();
                    }
                });
            }
        });
    }

    pub(super) fn status_ui(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let (count, ticked) = (shared.rows.table().row_count(), shared.rows.selection().len());
        let rows = match self.filter.shown() {
            Some(shown) => tr!("data-rows-shown", shown = shown.len(), count = count),
            None => tr!("data-row-count", count = count),
        };
        ui.horizontal(|ui| {
            ui.add_space(4.0);
            ui.label(rows);
            if ticked == 0 {
                ui.label(RichText::new(tr!("data-tick-hint")).color(palette(ui).weak_text));
                return;
            }
            ui.label(RichText::new(tr!("data-rows-ticked", count = ticked)).color(palette(ui).accent));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button(tr!("data-print-ticked")).clicked() {
                    (shared.print_ticked, shared.pane) = (true, Pane::Print);
                }
                if shared.rows.path().is_none() && ui.button(tr!("data-delete-rows")).clicked() {
                    let ticked = shared.rows.selection().to_vec();
                    change_rows(ui.ctx(), shared, msg!("data-edit-delete-rows"), |table| {
                        table.retain_rows(|row| ticked.binary_search(&row).is_err());
                        Ok(())
                    });
                }
                if ui.button(tr!("data-untick")).clicked() {
                    shared.rows.select([]);
                }
            });
        });
    }
}
