//! The bar of new objects and of the commonest commands.

use eframe::egui::{self, Layout, PointerButton, Response, Ui};

use super::DesignPane;
use super::menus::buttons_ui;
use super::object_list::icon;
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::menu_actions::DesignAction;
use crate::app::widgets::{Icon, divider, icon_toggle, tool_button};
use crate::i18n::tr;
use crate::label::edit::{Command, Order, Tool};
use crate::symbology::Symbology;

/// In a narrower bar the shapes, which their icons explain, go without names.
const ROOMY: f32 = 1120.0;

impl DesignPane {
    pub(super) fn tool_bar_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        use DesignAction::*;
        let roomy = ui.available_width() >= ROOMY;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if icon_toggle(ui, Icon::Pointer, tr!("design-tool-select"), self.canvas.tool.is_none()).clicked() {
                self.canvas.tool = None;
            }
            divider(ui);
            let symbols = Symbology::ALL.map(|one| (Tool::Symbol(one), (one.spec().purpose)().to_string()));
            for (tool, purpose) in symbols.into_iter().chain([(Tool::Text, tr!("design-tool-text"))]) {
                self.tool_ui(ui, tool, tool.kind().title().to_string(), Some(purpose), workspace, actions);
            }
            let picture = button_ui(
                ui,
                Icon::Picture,
                tr!("label-kind-picture"),
                roomy.then(|| tr!("design-tool-picture")),
                false,
            );
            if picture.clicked() {
                self.pictures.choose(ui.ctx(), None);
            }
            for tool in [Tool::Line, Tool::Box, Tool::Ellipse] {
                self.tool_ui(
                    ui,
                    tool,
                    tool.kind().title().to_string(),
                    roomy.then(|| tr!("design-tool-shape")),
                    workspace,
                    actions,
                );
            }
            self.tool_ui(
                ui,
                Tool::Zone,
                tr!("design-tool-zone-name"),
                Some(tr!("design-tool-zone")),
                workspace,
                actions,
            );
            ui.with_layout(Layout::right_to_left(egui::Align::Center), |ui| {
                buttons_ui(ui, [Redo, Undo], workspace.editor(), actions);
                divider(ui);
                buttons_ui(ui, [Delete, Duplicate], workspace.editor(), actions);
                if ui.available_width() > 110.0 {
                    divider(ui);
                    buttons_ui(ui, [Reorder(Order::Back), Reorder(Order::Front), Turn], workspace.editor(), actions);
                }
            });
        });
    }

    /// A click takes the tool in hand. A second click, or the keyboard, puts the object in a free place at once.
    fn tool_ui(
        &mut self,
        ui: &mut Ui,
        tool: Tool,
        name: String,
        purpose: Option<String>,
        workspace: &Workspace,
        actions: &mut Actions,
    ) {
        let in_hand = self.canvas.tool == Some(tool);
        let button = button_ui(ui, icon(&tool.kind()), name, purpose, in_hand);
        if button.clicked_by(PointerButton::Primary) && !in_hand {
            self.canvas.tool = Some(tool);
            ui.ctx().request_repaint();
        } else if button.clicked() {
            (self.canvas.tool, self.scene.whole_page) = (None, false);
            actions.push(Command::Add(vec![tool.object(workspace.design(), None)]));
            self.properties.focus_content(ui.ctx());
        }
    }
}

/// Without a `purpose` for its tooltip, the button is an icon alone.
fn button_ui(ui: &mut Ui, icon: Icon, name: String, purpose: Option<String>, on: bool) -> Response {
    let action = tr!("design-tool-add", name = &name);
    match purpose {
        Some(purpose) => ui.add(tool_button(ui, icon, name, on)).accessible_name(action).on_hover_text(purpose),
        None => icon_toggle(ui, icon, action, on),
    }
}
