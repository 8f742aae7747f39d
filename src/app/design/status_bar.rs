//! The bar along the foot: which label is on show, and how.

use eframe::egui::{Align, Button, Layout, Ui, vec2};

use super::DesignPane;
use super::menus::buttons_ui;
use crate::app::actions::{Actions, Update};
use crate::app::menu_actions::DesignAction;
use crate::app::theme::CONTROL_HEIGHT;
use crate::app::widgets::{Icon, divider, icon_toggle, stepper, tool_button};
use crate::app::{Pane, Workspace};
use crate::i18n::tr;
use crate::job::preview::longest_row;
use crate::label::Object;

impl DesignPane {
    pub(super) fn status_bar_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ui.horizontal(|ui| {
            ui.add_space(4.0);
            rows_ui(ui, workspace, actions);
            let segments = self.scene.preview().map_or(1, |preview| preview.segments);
            if segments > 1 {
                divider(ui);
                stepper(ui, tr!("design-segment"), &mut self.scene.segment, segments);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| self.view_ui(ui, workspace, actions));
        });
    }

    /// Runs from the right.
    fn view_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        ui.spacing_mut().item_spacing.x = 2.0;
        buttons_ui(ui, [DesignAction::ZoomFit, DesignAction::ZoomIn], workspace.editor(), actions);
        let percent = Button::new(format!("{:.0}%", self.canvas.magnification() * 100.0)).frame_when_inactive(false);
        let name = DesignAction::ZoomActual.name();
        if ui.add_sized(vec2(56.0, CONTROL_HEIGHT), percent).accessible_name(&name).on_hover_text(name).clicked() {
            actions.push(DesignAction::ZoomActual);
        }
        buttons_ui(ui, [DesignAction::ZoomOut], workspace.editor(), actions);
        divider(ui);
        let mut settings = workspace.settings().clone();
        for (icon, name, value) in
            [(Icon::Magnet, tr!("menu-snap"), &mut settings.snap), (Icon::Grid, tr!("menu-grid"), &mut settings.grid)]
        {
            *value ^= icon_toggle(ui, icon, name, *value).clicked();
        }
        if settings != *workspace.settings() {
            actions.push(Update::Settings(settings));
        }
        divider(ui);
        let whole_page = &mut self.scene.whole_page;
        let button = match ui.available_width() > 150.0 {
            true => ui.add(tool_button(ui, Icon::Sheet, tr!("design-whole-page"), *whole_page)),
            false => icon_toggle(ui, Icon::Sheet, tr!("design-whole-page"), *whole_page),
        };
        if button.clicked() {
            (*whole_page, self.canvas.tool) = (!*whole_page, None);
            ui.ctx().request_repaint();
        }
    }
}

fn rows_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let table = workspace.rows().table().clone();
    if table.is_empty() {
        let button = ui.add(tool_button(ui, Icon::Table, tr!("design-no-rows"), false));
        if button.on_hover_text(tr!("design-no-rows-tip")).clicked() {
            actions.push(Update::ShowPane(Pane::Data));
        }
        return;
    }
    let mut row = workspace.row();
    stepper(ui, tr!("design-row"), &mut row, table.row_count());
    let longest = ui.add_enabled(table.row_count() > 1, Button::new(tr!("design-longest")).frame_when_inactive(false));
    if longest.on_hover_text(tr!("design-longest-tip")).clicked() {
        let of_selection =
            workspace.editor().selected().flat_map(Object::fields).filter(|name| table.column(name).is_some());
        let fields = Some(of_selection.collect::<Vec<_>>()).filter(|fields| !fields.is_empty());
        row = longest_row(&table, &fields.unwrap_or_else(|| workspace.design().fields())).unwrap_or(0);
    }
    if row != workspace.row() {
        actions.push(Update::ShowRow(row));
    }
}
