//! The Edit and Arrange menus, and the canvas's own.

use eframe::egui::Ui;

use crate::app::Shared;
use crate::app::actions::{Action, DesignAction};
use crate::app::widgets::space_menu;
use crate::i18n::tr;
use crate::label::edit::{Axis, Edge, Editor, Order};

const ORDERS: [Order; 4] = [Order::Front, Order::Forward, Order::Backward, Order::Back];

fn is_possible(action: DesignAction, editor: &Editor) -> bool {
    use DesignAction::*;
    let free = editor.selected().filter(|object| !object.locked).count();
    match action {
        Undo => editor.undo_name().is_some(),
        Redo => editor.redo_name().is_some(),
        Copy | Duplicate | Reorder(_) => !editor.selection().is_empty(),
        Cut | Delete | Turn | Align(_) => free > 0,
        Spread(_) => free > 2,
        Paste | SelectAll | ZoomIn | ZoomOut | ZoomFit | ZoomActual | PreviousRow | NextRow => true,
    }
}

fn items_ui(ui: &mut Ui, actions: impl IntoIterator<Item = DesignAction>, editor: &Editor, asked: &mut Vec<Action>) {
    for action in actions {
        Action::from(action).item_ui(ui, is_possible(action, editor), asked);
    }
}

/// The same actions as icons.
pub fn buttons_ui(
    ui: &mut Ui,
    actions: impl IntoIterator<Item = DesignAction>,
    editor: &Editor,
    asked: &mut Vec<Action>,
) {
    for (action, icon) in actions.into_iter().filter_map(|action| Some((action, action.icon()?))) {
        Action::from(action).button_ui(ui, icon, is_possible(action, editor), asked);
    }
}

pub fn edit_menu_ui(ui: &mut Ui, shared: &Shared, asked: &mut Vec<Action>) {
    use DesignAction::*;
    let editor = &shared.editor;
    for (action, step) in [(Undo, editor.undo_name()), (Redo, editor.redo_name())] {
        let name =
            step.map_or_else(|| action.name(), |step| tr!("menu-step", action = action.name(), step = step.clone()));
        Action::from(action).named_item_ui(ui, name, step.is_some(), asked);
    }
    if !Cut.works_in(shared.pane) {
        return;
    }
    ui.separator();
    items_ui(ui, [Cut, Copy, Paste, Duplicate, Delete], editor, asked);
    ui.separator();
    items_ui(ui, [SelectAll], editor, asked);
}

pub fn arrange_menu_ui(ui: &mut Ui, editor: &Editor, asked: &mut Vec<Action>) {
    items_ui(ui, ORDERS.map(DesignAction::Reorder), editor, asked);
    ui.separator();
    items_ui(ui, [DesignAction::Turn], editor, asked);
    ui.separator();
    items_ui(ui, Edge::ALL.map(DesignAction::Align), editor, asked);
    ui.separator();
    items_ui(ui, [Axis::Across, Axis::Down].map(DesignAction::Spread), editor, asked);
}

pub fn context_menu_ui(ui: &mut Ui, editor: &Editor, asked: &mut Vec<Action>) {
    use DesignAction::*;
    space_menu(ui);
    items_ui(ui, [Cut, Copy, Paste, Duplicate, Delete], editor, asked);
    ui.separator();
    items_ui(ui, [Turn, Reorder(Order::Front), Reorder(Order::Back)], editor, asked);
}
