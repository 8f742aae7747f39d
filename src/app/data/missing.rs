//! A field that the design uses and nothing supplies, with the ways to supply it.

use eframe::egui::{Align, Layout, ScrollArea, Ui};

use super::variables::VariableKind;
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::{Tone, toned};
use crate::i18n::{tr, visible};
use crate::label::edit::DesignEdit;

pub fn missing_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, name: &str) {
    Tone::Bad.frame(ui).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.menu_button(tr!("data-supply", name = name), |ui| sources_ui(ui, workspace, actions, name));
                ui.vertical(|ui| {
                    ui.add_space(5.0);
                    toned(ui, Tone::Bad, tr!("data-missing", name = name));
                });
            });
        });
    });
}

fn sources_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, name: &str) {
    let table = workspace.rows().table().clone();
    ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for column in table.columns() {
            if ui.button(tr!("data-supply-column", name = &*visible(column))).clicked() {
                actions.push(DesignEdit::RenameField { old: name.to_owned(), new: column.clone() });
            }
        }
    });
    if !table.columns().is_empty() {
        ui.separator();
    }
    if workspace.design().has_own_rows() && ui.button(tr!("data-supply-new-column")).clicked() {
        actions.push(DesignEdit::AddColumn(name.to_owned()));
    }
    for kind in VariableKind::ALL {
        if ui.button(kind.new_one()).clicked() {
            actions.push(kind.added(name.to_owned()));
        }
    }
}
