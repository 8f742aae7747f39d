//! The bar of new objects and of the commonest commands.

use eframe::egui::{self, Layout, PointerButton, Response, Ui};

use super::DesignPane;
use super::menus::buttons_ui;
use crate::app::Shared;
use crate::app::actions::{Action, DesignAction};
use crate::app::widgets::{Icon, divider, icon_toggle, tool_button};
use crate::i18n::tr;
use crate::label::Kind;
use crate::label::edit::{Command, Order, Tool};
use crate::symbology::{Class, Symbology};

/// In a narrower bar the shapes, which their icons explain, go without names.
const ROOMY: f32 = 1120.0;

pub fn icon(kind: &Kind) -> Icon {
    match kind {
        Kind::Symbol(symbol) => match symbol.options.symbology().class() {
            Class::Linear => Icon::Code39,
            Class::Stacked | Class::Matrix => Icon::Pdf417,
        },
        Kind::Text(_) => Icon::Text,
        Kind::Line(_) => Icon::Line,
        Kind::Box(_) => Icon::Box,
        Kind::Ellipse(_) => Icon::Ellipse,
        Kind::Picture(_) => Icon::Picture,
        Kind::Zone(_) => Icon::Zone,
    }
}

pub fn tool_bar_ui(ui: &mut Ui, pane: &mut DesignPane, shared: &mut Shared, asked: &mut Vec<Action>) {
    use DesignAction::*;
    let roomy = ui.available_width() >= ROOMY;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        if icon_toggle(ui, Icon::Pointer, tr!("design-tool-select"), pane.canvas.tool.is_none()).clicked() {
            pane.canvas.tool = None;
        }
        divider(ui);
        let symbols = Symbology::ALL.map(|one| (Tool::Symbol(one), (one.spec().purpose)().to_string()));
        for (tool, purpose) in symbols.into_iter().chain([(Tool::Text, tr!("design-tool-text"))]) {
            tool_ui(ui, tool, tool.kind().title().to_string(), Some(purpose), pane, shared);
        }
        let picture =
            button_ui(ui, Icon::Picture, tr!("label-kind-picture"), roomy.then(|| tr!("design-tool-picture")), false);
        if picture.clicked() {
            pane.pictures.choose(ui.ctx(), None);
        }
        for tool in [Tool::Line, Tool::Box, Tool::Ellipse] {
            tool_ui(ui, tool, tool.kind().title().to_string(), roomy.then(|| tr!("design-tool-shape")), pane, shared);
        }
        tool_ui(ui, Tool::Zone, tr!("design-tool-zone-name"), Some(tr!("design-tool-zone")), pane, shared);
        ui.with_layout(Layout::right_to_left(egui::Align::Center), |ui| {
            buttons_ui(ui, [Redo, Undo], &shared.editor, asked);
            divider(ui);
            buttons_ui(ui, [Delete, Duplicate], &shared.editor, asked);
            if ui.available_width() > 110.0 {
                divider(ui);
                buttons_ui(ui, [Reorder(Order::Back), Reorder(Order::Front), Turn], &shared.editor, asked);
            }
        });
    });
}

/// Without a `purpose` for its tooltip, the button is an icon alone.
fn button_ui(ui: &mut Ui, icon: Icon, name: String, purpose: Option<String>, on: bool) -> Response {
    let action = tr!("design-tool-add", name = &name);
    match purpose {
        Some(purpose) => ui.add(tool_button(ui, icon, name, on)).accessible_name(action).on_hover_text(purpose),
        None => icon_toggle(ui, icon, action, on),
    }
}

/// A click takes the tool in hand. A second click, or the keyboard, puts the object in a free place at once.
fn tool_ui(ui: &mut Ui, tool: Tool, name: String, purpose: Option<String>, pane: &mut DesignPane, shared: &mut Shared) {
    let in_hand = pane.canvas.tool == Some(tool);
    let button = button_ui(ui, icon(&tool.kind()), name, purpose, in_hand);
    if button.clicked_by(PointerButton::Primary) && !in_hand {
        pane.canvas.tool = Some(tool);
        ui.ctx().request_repaint();
    } else if button.clicked() {
        (pane.canvas.tool, pane.scene.whole_page) = (None, false);
        shared.apply(Command::Add(vec![tool.object(shared.editor.design(), None)]));
        pane.properties.focus_content(ui.ctx());
    }
}
