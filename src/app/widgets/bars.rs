//! The spacing of menus and tool bars.

use eframe::egui::{Separator, Ui};

const MENU_WIDTH: f32 = 220.0;

/// Call it before a menu's first item.
pub fn space_menu(ui: &mut Ui) {
    ui.set_min_width(MENU_WIDTH);
    ui.spacing_mut().button_padding.x = 8.0;
    ui.spacing_mut().item_spacing.y = 0.0;
}

/// Between the groups of a tool bar.
pub fn divider(ui: &mut Ui) {
    ui.add(Separator::default().spacing(10.0).shrink(4.0));
}
