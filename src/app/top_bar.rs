//! The bar along the top: menus, the panes, and the name of the design.

use eframe::egui::containers::menu::MenuButton;
use eframe::egui::{
    Align, Button, Frame, Label, Layout, Margin, MenuBar, Panel, Rect, RichText, Role, Sense, Ui, UiBuilder,
    WidgetInfo, vec2,
};

use super::actions::{Actions, Update};
use super::design::{arrange_menu_ui, edit_menu_ui};
use super::menu_actions::{DesignAction, MenuAction};
use super::paths::full_name;
use super::settings::{SCALES, Settings, Theme};
use super::theme::{RADIUS, bold_font, palette};
use super::widgets::{Icon, Unit, space_menu};
use super::{Pane, Workspace};
use crate::i18n::{Language, tr};

const HEIGHT: f32 = 44.0;
const TAB_WIDTH: f32 = 118.0;
const LEAST_TITLE_WIDTH: f32 = 60.0;

pub fn top_bar_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let frame = Frame::new().fill(palette(ui).surface).inner_margin(Margin::symmetric(8, 0));
    Panel::top("top bar").frame(frame).exact_size(HEIGHT).show(ui, |ui| {
        let bar = ui.max_rect();
        let menus = Rect::from_center_size(bar.center(), vec2(bar.width(), ui.spacing().interact_size.y));
        let menus_ui = |ui: &mut Ui| MenuBar::new().ui(ui, |ui| menus_ui(ui, workspace, actions)).inner;
        let menus_end = ui.scope_builder(UiBuilder::new().max_rect(menus), menus_ui).inner;
        let width = ((bar.right() - menus_end - 12.0) / 4.0).floor().min(TAB_WIDTH);
        let left = (bar.center().x - 2.0 * width).max(menus_end + 12.0).round();
        for (index, pane) in Pane::ALL.into_iter().enumerate() {
            let left = left + index as f32 * width;
            let tab = Rect::from_x_y_ranges(left..=left + width, bar.y_range()).shrink2(vec2(2.0, 6.0));
            if tab_ui(ui, tab, pane, pane == workspace.pane()) {
                actions.push(MenuAction::Show(pane));
            }
        }
        let rest = menus.with_min_x(left + 4.0 * width + 12.0);
        if rest.width() > LEAST_TITLE_WIDTH {
            let builder = UiBuilder::new().max_rect(rest).layout(Layout::right_to_left(Align::Center));
            ui.scope_builder(builder, |ui| document_ui(ui, workspace, actions));
        }
    });
}

/// The design's name and what is done to its file. Runs from the right.
fn document_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    if ui.available_width() > 3.0 * LEAST_TITLE_WIDTH {
        ui.spacing_mut().item_spacing.x = 2.0;
        for (icon, action) in
            [(Icon::Save, MenuAction::Save), (Icon::Folder, MenuAction::Open), (Icon::File, MenuAction::New)]
        {
            action.button_ui(ui, icon, true, actions);
        }
        ui.spacing_mut().item_spacing.x = 6.0;
    }
    ui.add_space(6.0);
    if workspace.editor().is_modified() {
        ui.label(RichText::new("●").small().color(palette(ui).accent)).on_hover_text(tr!("window-modified"));
    }
    let name = ui.add(Label::new(RichText::new(workspace.title()).color(palette(ui).weak_text)).truncate());
    if let Some(path) = workspace.path() {
        name.on_hover_text(full_name(path));
    }
}

/// Returns whether it was clicked.
fn tab_ui(ui: &Ui, rect: Rect, pane: Pane, current: bool) -> bool {
    let (icon, purpose) = match pane {
        Pane::Design => (Icon::Design, tr!("window-design-tip")),
        Pane::Data => (Icon::Table, tr!("window-data-tip")),
        Pane::Print => (Icon::Print, tr!("window-print-tip")),
        Pane::Verify => (Icon::Verify, tr!("window-verify-tip")),
    };
    let response = ui.interact(rect, ui.make_persistent_id(pane as u8), Sense::click()).on_hover_text(purpose);
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, current, pane.name()));
    let colours = palette(ui);
    let ink = if current { colours.on_accent } else { colours.text };
    if current || response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, RADIUS + 1, if current { colours.accent } else { colours.hover });
    }
    let name = ui.painter().layout_no_wrap(pane.name(), bold_font(14.0), ink);
    let start = rect.center() - vec2((Icon::SIZE.x + 8.0 + name.size().x) / 2.0, 0.0);
    icon.paint(ui.painter(), Rect::from_min_size(start - vec2(0.0, Icon::SIZE.y / 2.0), Icon::SIZE), ink);
    ui.painter().galley(start + vec2(Icon::SIZE.x + 8.0, -name.size().y / 2.0), name, ink);
    response.clicked()
}

/// Returns where the menus end.
fn menus_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) -> f32 {
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = 9.0;
    let designing = workspace.pane() == Pane::Design;
    menu_ui(ui, tr!("menu-file"), true, |ui| file_menu_ui(ui, workspace.settings(), actions));
    menu_ui(ui, tr!("menu-edit"), DesignAction::Undo.works_in(workspace.pane()), |ui| {
        edit_menu_ui(ui, workspace, actions)
    });
    menu_ui(ui, tr!("menu-arrange"), designing, |ui| arrange_menu_ui(ui, workspace.editor(), actions));
    menu_ui(ui, tr!("menu-view"), true, |ui| {
        let mut settings = workspace.settings().clone();
        view_menu_ui(ui, &mut settings, designing, actions);
        if settings != *workspace.settings() {
            actions.push(Update::Settings(settings));
        }
    });
    menu_ui(ui, tr!("menu-help"), true, |ui| {
        MenuAction::Shortcuts.item_ui(ui, true, actions);
        MenuAction::About.item_ui(ui, true, actions);
    });
    ui.cursor().left()
}

fn menu_ui(ui: &mut Ui, title: String, enabled: bool, items: impl FnOnce(&mut Ui)) {
    ui.add_enabled_ui(enabled, |ui| {
        MenuButton::from_button(Button::new(title)).ui(ui, |ui| {
            space_menu(ui);
            items(ui);
        });
    });
}

fn submenu_ui(ui: &mut Ui, title: String, items: impl FnOnce(&mut Ui)) {
    ui.menu_button(title, |ui| {
        space_menu(ui);
        items(ui);
    });
}

fn file_menu_ui(ui: &mut Ui, settings: &Settings, actions: &mut Actions) {
    MenuAction::New.item_ui(ui, true, actions);
    MenuAction::Open.item_ui(ui, true, actions);
    ui.add_enabled_ui(!settings.recent.is_empty(), |ui| {
        submenu_ui(ui, tr!("menu-recent"), |ui| {
            for path in &settings.recent {
                let action = MenuAction::OpenRecent(path.clone());
                if ui.button(action.name()).on_hover_text(full_name(path)).clicked() {
                    actions.push(action);
                }
            }
        });
    });
    ui.separator();
    MenuAction::Save.item_ui(ui, true, actions);
    MenuAction::SaveAs.item_ui(ui, true, actions);
    ui.separator();
    MenuAction::Show(Pane::Print).named_item_ui(ui, tr!("menu-print"), true, actions);
    ui.separator();
    MenuAction::Site.item_ui(ui, true, actions);
    ui.separator();
    MenuAction::Quit.item_ui(ui, true, actions);
}

fn view_menu_ui(ui: &mut Ui, settings: &mut Settings, designing: bool, actions: &mut Actions) {
    for zoom in [DesignAction::ZoomIn, DesignAction::ZoomOut, DesignAction::ZoomFit, DesignAction::ZoomActual] {
        MenuAction::from(zoom).item_ui(ui, designing, actions);
    }
    ui.separator();
    for (value, name) in [
        (&mut settings.grid, tr!("menu-grid")),
        (&mut settings.snap, tr!("menu-snap")),
        (&mut settings.quiet_zones, tr!("menu-quiet-zones")),
        (&mut settings.system_dialogs, tr!("menu-system-dialogs")),
    ] {
        if ticked_ui(ui, name, *value) {
            *value = !*value;
        }
    }
    ui.separator();
    let units = [(Unit::Mm, tr!("menu-millimetres")), (Unit::Inch, tr!("menu-inches"))];
    options_ui(ui, tr!("menu-units"), &mut settings.unit, units);
    let themes =
        [(Theme::System, tr!("menu-as-system")), (Theme::Light, tr!("menu-light")), (Theme::Dark, tr!("menu-dark"))];
    options_ui(ui, tr!("menu-theme"), &mut settings.theme, themes);
    options_ui(ui, tr!("menu-scale"), &mut settings.scale, SCALES.map(|percent| (percent, format!("{percent}%"))));
    let languages = Language::ALL.map(|language| (Some(language), language.own_name().to_owned()));
    let languages = [(None, tr!("menu-as-system"))].into_iter().chain(languages);
    if options_ui(ui, tr!("menu-language"), &mut settings.language, languages) {
        settings.language.unwrap_or_else(Language::of_system).make_current();
    }
}

/// Returns whether it was clicked.
fn ticked_ui(ui: &mut Ui, name: String, ticked: bool) -> bool {
    let tick = RichText::new(if ticked { "✓" } else { "" }).color(palette(ui).accent);
    let response = ui.add(Button::new(&name).right_text(tick));
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, ticked, &name));
    response.clicked()
}

/// Returns whether an option was clicked.
fn options_ui<T: PartialEq>(
    ui: &mut Ui,
    title: String,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let mut clicked = false;
    submenu_ui(ui, title, |ui| {
        for (option, name) in options {
            if ticked_ui(ui, name, option == *value) {
                (*value, clicked) = (option, true);
            }
        }
    });
    clicked
}
