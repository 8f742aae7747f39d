//! The version, the licence, the fonts' credits and the list of shortcuts.

use eframe::egui::{Context, Grid};

use super::menu_actions::MenuAction;
use super::widgets::{default_button, dialog, dialog_buttons, hint, section};
use crate::i18n::tr;

/// Returns whether the dialog stays open.
pub fn about_ui(ctx: &Context) -> bool {
    dialog(ctx, format!("labelproof {}", env!("CARGO_PKG_VERSION")), 460.0, |ui| {
        ui.label(tr!("about-purpose"));
        hint(ui, tr!("about-licence"));
        ui.add_space(10.0);
        section(ui, tr!("about-fonts"), |ui| {
            ui.label(tr!("about-dejavu"));
            ui.label(tr!("about-other-fonts"));
            ui.label(tr!("about-icons"));
        });
        if dialog_buttons(ui, |ui| default_button(ui, tr!("window-close"))).clicked() {
            ui.close();
        }
    })
}

/// Returns whether the dialog stays open.
pub fn shortcuts_ui(ctx: &Context) -> bool {
    let keys = MenuAction::WITH_SHORTCUTS.iter().filter_map(|action| {
        Some((action.name().trim_end_matches('…').to_owned(), ctx.format_shortcut(&action.shortcut()?)))
    });
    let gestures = [
        (tr!("about-nudge"), tr!("about-nudge-keys")),
        (tr!("about-edit"), tr!("about-edit-keys")),
        (tr!("about-cancel"), "Esc".to_owned()),
        (tr!("about-extend"), tr!("about-extend-keys")),
        (tr!("about-free"), tr!("about-free-keys")),
        (tr!("about-straight"), tr!("about-straight-keys")),
        (tr!("about-pan"), tr!("about-pan-keys")),
        (tr!("about-zoom"), tr!("about-zoom-keys")),
    ];
    let all: Vec<_> = keys.chain(gestures).collect();
    dialog(ctx, MenuAction::Shortcuts.name(), 700.0, |ui| {
        let (left, right) = all.split_at(all.len().div_ceil(2));
        ui.columns_const(|columns: &mut [_; 2]| {
            for (index, (ui, entries)) in columns.iter_mut().zip([left, right]).enumerate() {
                Grid::new(index).min_row_height(16.0).spacing([18.0, 6.0]).show(ui, |ui| {
                    for (name, keys) in entries {
                        ui.label(name);
                        ui.weak(keys);
                        ui.end_row();
                    }
                });
            }
        });
        if dialog_buttons(ui, |ui| default_button(ui, tr!("window-close"))).clicked() {
            ui.close();
        }
    })
}
