//! A field that the design uses and nothing supplies, with the ways to supply it.

use eframe::egui::{Align, Layout, ScrollArea, Ui};

use super::variables::VariableKind;
use super::{change_rows, undo_step};
use crate::app::Shared;
use crate::app::widgets::{Tone, toned};
use crate::i18n::{msg, tr, visible};

pub fn missing_ui(ui: &mut Ui, shared: &mut Shared, name: &str) {
    Tone::Bad.frame(ui).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.menu_button(tr!("data-supply", name = name), |ui| sources_ui(ui, shared, name));
                ui.vertical(|ui| {
                    ui.add_space(5.0);
                    toned(ui, Tone::Bad, tr!("data-missing", name = name));
                });
            });
        });
    });
}

fn sources_ui(ui: &mut Ui, shared: &mut Shared, name: &str) {
    let table = shared.rows.table().clone();
    ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for column in table.columns() {
            if ui.button(tr!("data-supply-column", name = &*visible(column))).clicked() {
                undo_step(shared, msg!("data-edit-rename"), |design| design.rename_field(name, column));
            }
        }
    });
    if !table.columns().is_empty() {
        ui.separator();
    }
    if shared.rows.path().is_none() && ui.button(tr!("data-supply-new-column")).clicked() {
        change_rows(ui.ctx(), shared, msg!("data-edit-columns"), |table| table.add_column(name));
    }
    for kind in VariableKind::ALL {
        if ui.button(kind.new_one()).clicked() {
            kind.add(shared, name.to_owned());
        }
    }
}
