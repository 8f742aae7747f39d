//! The bars above and below the table.

use eframe::egui::{Align, Layout, RichText, Ui, vec2};

use super::DataPane;
use super::naming::{Named, Naming};
use crate::app::Workspace;
use crate::app::actions::{Action, Actions, Update};
use crate::app::theme::{CONTROL_HEIGHT, palette};
use crate::app::widgets::{Icon, search_field, tool_button};
use crate::i18n::tr;
use crate::label::edit::DesignEdit;

const FILTER_WIDTH: f32 = 220.0;

impl DataPane {
    pub(super) fn tools_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (is_own, table) = (workspace.design().has_own_rows(), workspace.rows().table().clone());
        let has_columns = !table.columns().is_empty();
        ui.horizontal(|ui| {
            let open = ui.add(tool_button(ui, Icon::Folder, tr!("data-open"), false));
            if open.on_hover_text(tr!("data-open-tip")).clicked() {
                self.choose_file(ui.ctx(), workspace);
            }
            let database = ui.add(tool_button(ui, Icon::Database, tr!("query-open"), false));
            if database.on_hover_text(tr!("query-open-tip")).clicked() {
                self.edit_query(workspace);
            }
            ui.separator();
            if !is_own {
                let reload = ui.add(tool_button(ui, Icon::Refresh, tr!("data-reload"), false));
                let tip =
                    if workspace.design().query.is_some() { tr!("query-reload-tip") } else { tr!("data-reload-tip") };
                if reload.on_hover_text(tip).clicked() {
                    actions.push(Update::ReloadRows);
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

    pub(super) fn status_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (count, ticked) = (workspace.rows().table().row_count(), workspace.rows().ticked().len());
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
                    actions.push(Action::PrintTicked);
                }
                if workspace.design().has_own_rows() && ui.button(tr!("data-delete-rows")).clicked() {
                    actions.push(DesignEdit::DeleteRows(workspace.rows().ticked().to_vec()));
                }
                if ui.button(tr!("data-untick")).clicked() {
                    actions.push(Update::Tick(Vec::new()));
                }
            });
        });
    }
}
