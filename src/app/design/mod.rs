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

use super::Shared;
use super::actions::{Action, DesignAction};
use super::theme::SIDE_PANEL_WIDTH;
use super::widgets::{bar_frame, desk_frame, dialog_is_open, side_frame};
use crate::label::edit::Command;
use crate::label::{Kind, templates};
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
    /// The count of [`Shared::opened`] that all the rest belongs to.
    opened: Option<u64>,
    scene: Scene,
    canvas: Canvas,
    properties: Properties,
    pictures: Pictures,
    alone: Alone,
}

impl DesignPane {
    pub fn ui(&mut self, ui: &mut Ui, shared: &mut Shared, asked: &mut Vec<Action>) {
        let ctx = &ui.ctx().clone();
        if self.opened != Some(shared.opened()) {
            self.start_afresh(shared);
        }
        self.take_clipboard_events(ctx, shared);
        self.pictures.follow(ctx, shared);
        self.scene.follow(ctx, shared);
        self.alone.follow(ctx, &self.scene, shared);
        let (bar, side) = (bar_frame(ui), side_frame(ui));
        Panel::top("design tools").frame(bar).show(ui, |ui| tool_bar::tool_bar_ui(ui, self, shared, asked));
        Panel::bottom("design status").frame(bar).show(ui, |ui| status_bar::status_bar_ui(ui, self, shared, asked));
        let list_width = LIST_WIDTH.min(ui.available_width() * 0.2).round();
        Panel::left("design objects").frame(side).resizable(false).exact_size(list_width).show(ui, |ui| {
            findings::findings_ui(ui, self.scene.preview().map(Arc::as_ref), shared);
            object_list::object_list_ui(ui, self.scene.preview().map(Arc::as_ref), shared, asked);
        });
        Panel::right("design properties").frame(side).resizable(false).exact_size(SIDE_PANEL_WIDTH).show(ui, |ui| {
            self.alone.buttons_ui(ui, &self.scene, shared);
            self.properties.ui(ui, self.scene.preview().map(Arc::as_ref), &mut self.pictures, shared, asked);
        });
        CentralPanel::no_frame().frame(desk_frame(ui)).show(ui, |ui| {
            if self.canvas.ui(ui, &mut self.scene, shared, asked) {
                self.properties.focus_content(ctx);
            }
        });
    }

    /// The sample is there to be typed over, so its data field takes the first key.
    fn start_afresh(&mut self, shared: &mut Shared) {
        *self = Self { opened: Some(shared.opened()), ..Self::default() };
        let design = shared.editor.design();
        if shared.path().is_none() && *design == templates::sample() {
            let symbol = design.objects.iter().find(|object| matches!(object.kind, Kind::Symbol(_)));
            shared.editor.select(symbol.map(|object| object.id));
            self.properties = Properties::focused();
        }
    }

    /// The system turns the keys for these into events of their own.
    fn take_clipboard_events(&mut self, ctx: &Context, shared: &mut Shared) {
        if ctx.text_edit_focused() || dialog_is_open(ctx) {
            return;
        }
        let wanted =
            |event: &&Event| matches!(event, Event::Cut | Event::Copy | Event::Paste(_) | Event::PasteImage(_));
        for event in ctx.input(|input| input.events.iter().filter(wanted).cloned().collect::<Vec<_>>()) {
            match event {
                Event::Paste(text) => {
                    let pasted = shared.editor.paste(&text, shared.rows.table().columns());
                    shared.notices.report(pasted).into_iter().flatten().for_each(|note| shared.notices.warning(note));
                }
                Event::PasteImage(image) => self.pictures.paste(ctx, image),
                Event::Cut => self.act(ctx, DesignAction::Cut, shared),
                _ => self.act(ctx, DesignAction::Copy, shared),
            }
        }
    }

    pub fn act(&mut self, ctx: &Context, action: DesignAction, shared: &mut Shared) {
        use DesignAction::*;
        // A drag goes on from where it began, which an undo or a delete would pull from under it.
        if self.canvas.is_dragging() {
            return;
        }
        match action {
            Undo => shared.editor.undo(),
            Redo => shared.editor.redo(),
            Cut | Copy if shared.editor.selection().is_empty() => {}
            Cut | Copy => {
                let Some(text) = shared.notices.report(shared.editor.clipboard_text()) else { return };
                ctx.copy_text(text);
                if action == Cut {
                    shared.apply(Command::Delete);
                }
            }
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            Duplicate => shared.apply(Command::Duplicate),
            Delete => shared.apply(Command::Delete),
            SelectAll => {
                let all: Vec<_> = shared.editor.design().objects.iter().map(|object| object.id).collect();
                shared.editor.select(all);
            }
            Turn => shared.apply(Command::Turn),
            Reorder(order) => shared.apply(Command::Reorder(order)),
            Align(edge) => shared.apply(Command::Align(edge)),
            Spread(axis) => shared.apply(Command::Spread(axis)),
            ZoomIn => self.canvas.zoom_by(ZOOM_STEP),
            ZoomOut => self.canvas.zoom_by(ZOOM_STEP.recip()),
            ZoomFit => self.canvas.fit(),
            ZoomActual => self.canvas.zoom_by(self.canvas.magnification().recip()),
            PreviousRow => shared.row = shared.row.saturating_sub(1),
            NextRow => shared.row = (shared.row + 1).min(shared.rows.table().row_count().saturating_sub(1)),
        }
        ctx.request_repaint();
    }

    /// Files that are dropped on the label are taken for pictures.
    pub fn open_files(&mut self, ctx: &Context, paths: Vec<PathBuf>, shared: &mut Shared) {
        shared.pane = super::Pane::Design;
        if self.opened != Some(shared.opened()) {
            self.start_afresh(shared);
        }
        self.pictures.open(ctx, paths);
    }
}

#[cfg(test)]
impl DesignPane {
    pub fn preview(&self) -> &crate::job::preview::Preview {
        self.scene.current().expect("the label has been laid out")
    }

    pub fn ink(&self) -> &super::widgets::PagePreview {
        &self.canvas.ink
    }

    /// Where a place on the label is on the screen.
    pub fn on_screen(&self, spot: crate::label::edit::Spot) -> eframe::egui::Pos2 {
        self.canvas.viewport().expect("the canvas has been drawn").screen_from_label(spot)
    }
}
