//! The Design pane.

mod alone;
mod canvas;
mod findings;
mod marks;
mod menus;
mod object_list;
mod pictures;
mod properties;
mod rulers;
mod scene;
mod status_bar;
mod tool_bar;
mod viewport;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{CentralPanel, Context, Event, Panel, Ui, ViewportCommand};

use super::Workspace;
use super::actions::{Actions, Update};
use super::menu_actions::DesignAction;
use super::theme::SIDE_PANEL_WIDTH;
use super::widgets::{bar_frame, desk_frame, dialog_is_open, side_frame};
use super::workspace::Stage;
use crate::label::edit::Command;
use crate::label::{Kind, templates};
use crate::symbology::Symbology;
use alone::Alone;
use canvas::Canvas;
pub use menus::{arrange_menu_ui, edit_menu_ui};
use pictures::Pictures;
use properties::Properties;
use scene::Scene;

const LIST_WIDTH: f32 = 224.0;
const ZOOM_STEP: f32 = 1.25;

#[derive(Default)]
pub struct DesignPane {
    /// The count of [`Workspace::opened`] that all the rest belongs to.
    opened: Option<u64>,
    scene: Scene,
    canvas: Canvas,
    properties: Properties,
    pictures: Pictures,
    alone: Alone,
    /// The one that the tool bar offers beside its menu.
    last_symbology: Option<Symbology>,
}

impl DesignPane {
    pub const STAGES: [Stage<Self>; 6] =
        [Self::catch_up, Self::bars_ui, Self::objects_ui, Self::properties_ui, Self::canvas_ui, Self::paint_canvas];

    fn catch_up(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if self.opened != Some(workspace.opened()) {
            self.start_afresh(workspace, actions);
        }
        self.take_clipboard_events(ui.ctx(), actions);
        self.pictures.follow(ui.ctx(), workspace, actions);
    }

    fn bars_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.scene.follow(ui.ctx(), workspace, actions);
        self.alone.follow(ui.ctx(), &self.scene, workspace, actions);
        Panel::top("design tools").frame(bar_frame(ui)).show(ui, |ui| self.tool_bar_ui(ui, workspace, actions));
        Panel::bottom("design status").frame(bar_frame(ui)).show(ui, |ui| self.status_bar_ui(ui, workspace, actions));
    }

    fn objects_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let width = LIST_WIDTH.min(ui.available_width() * 0.2).round();
        Panel::left("design objects").frame(side_frame(ui)).resizable(false).exact_size(width).show(ui, |ui| {
            findings::findings_ui(ui, self.scene.preview().map(Arc::as_ref), workspace, actions);
            object_list::object_list_ui(ui, self.scene.preview().map(Arc::as_ref), workspace, actions);
        });
    }

    fn properties_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let panel = Panel::right("design properties").frame(side_frame(ui));
        panel.resizable(false).exact_size(SIDE_PANEL_WIDTH).show(ui, |ui| {
            self.alone.buttons_ui(ui, &self.scene, workspace);
            self.properties.ui(ui, self.scene.preview().map(Arc::as_ref), &mut self.pictures, workspace, actions);
        });
    }

    fn canvas_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        CentralPanel::no_frame().frame(desk_frame(ui)).show(ui, |ui| {
            if self.canvas.ui(ui, &mut self.scene, workspace, actions) {
                self.properties.focus_content(ui.ctx());
            }
        });
    }

    /// Last, so that a dragged object keeps up with the pointer.
    fn paint_canvas(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.scene.follow(ui.ctx(), workspace, actions);
        self.canvas.paint(ui, &self.scene, workspace);
    }

    /// The sample is there to be typed over, so its data field takes the first key.
    fn start_afresh(&mut self, workspace: &Workspace, actions: &mut Actions) {
        *self = Self { opened: Some(workspace.opened()), ..Self::default() };
        let design = workspace.design();
        if workspace.path().is_none() && *design == templates::sample() {
            let symbol = design.objects.iter().find(|object| matches!(object.kind, Kind::Symbol(_)));
            actions.select(symbol.map(|object| object.id));
            self.properties = Properties::focused();
        }
    }

    /// The system turns the keys for these into events of their own.
    fn take_clipboard_events(&mut self, ctx: &Context, actions: &mut Actions) {
        if ctx.text_edit_focused() || dialog_is_open(ctx) {
            return;
        }
        let wanted =
            |event: &&Event| matches!(event, Event::Cut | Event::Copy | Event::Paste(_) | Event::PasteImage(_));
        for event in ctx.input(|input| input.events.iter().filter(wanted).cloned().collect::<Vec<_>>()) {
            match event {
                Event::Paste(text) => actions.push(Update::Paste(text)),
                Event::PasteImage(image) => self.pictures.paste(ctx, image),
                Event::Cut => actions.push(DesignAction::Cut),
                _ => actions.push(DesignAction::Copy),
            }
        }
    }

    pub fn act(&mut self, ctx: &Context, action: DesignAction, workspace: &Workspace, actions: &mut Actions) {
        use DesignAction::*;
        // A drag goes on from where it began, which an undo or a delete would pull from under it.
        if self.canvas.is_dragging() {
            return;
        }
        match action {
            Undo => actions.push(Update::Undo),
            Redo => actions.push(Update::Redo),
            Cut | Copy if workspace.editor().selection().is_empty() => {}
            Cut | Copy => {
                let Some(text) = actions.report(workspace.editor().clipboard_text()) else { return };
                ctx.copy_text(text);
                if action == Cut {
                    actions.push(Command::Delete);
                }
            }
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            Duplicate => actions.push(Command::Duplicate),
            Delete => actions.push(Command::Delete),
            SelectAll => actions.select(workspace.design().objects.iter().map(|object| object.id)),
            Turn => actions.push(Command::Turn),
            Reorder(order) => actions.push(Command::Reorder(order)),
            Align(edge) => actions.push(Command::Align(edge)),
            Spread(axis) => actions.push(Command::Spread(axis)),
            Centre(axis) => actions.push(Command::Centre(axis)),
            SameSize(axis) => actions.push(Command::SameSize(axis)),
            Group | Ungroup => actions.push(Command::Group(action == Group)),
            ZoomIn => self.canvas.zoom_by(ZOOM_STEP),
            ZoomOut => self.canvas.zoom_by(ZOOM_STEP.recip()),
            ZoomFit => self.canvas.fit(),
            ZoomActual => self.canvas.zoom_by(self.canvas.magnification().recip()),
            PreviousRow => actions.push(Update::ShowRow(workspace.row().saturating_sub(1))),
            NextRow => {
                let last = workspace.rows().table().row_count().saturating_sub(1);
                actions.push(Update::ShowRow(last.min(workspace.row() + 1)));
            }
        }
        ctx.request_repaint();
    }

    /// Files that are dropped on the label are taken for pictures.
    pub fn open_files(&mut self, ctx: &Context, paths: Vec<PathBuf>, workspace: &Workspace, actions: &mut Actions) {
        actions.push(Update::ShowPane(super::Pane::Design));
        if self.opened != Some(workspace.opened()) {
            self.start_afresh(workspace, actions);
        }
        self.pictures.open(ctx, paths);
    }
}

#[cfg(test)]
impl DesignPane {
    pub fn preview(&self) -> &crate::job::preview::Preview {
        self.scene.current().expect("the label has been laid out")
    }

    #[cfg_attr(not(target_os = "linux"), allow(dead_code))]
    pub fn ink(&self) -> &super::widgets::PagePreview {
        &self.canvas.ink
    }

    /// Where a place on the label is on the screen.
    pub fn on_screen(&self, spot: crate::label::edit::Spot) -> eframe::egui::Pos2 {
        self.canvas.viewport().expect("the canvas has been drawn").screen_from_label(spot)
    }
}
