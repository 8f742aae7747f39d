//! What the pointer and the keys do to the label.

use eframe::egui::{EventFilter, Key, Modifiers, PointerButton, Pos2, Response, Ui};

use super::Canvas;
use crate::app::Shared;
use crate::app::design::scene::Scene;
use crate::app::design::viewport::Viewport;
use crate::app::design::{marks, rulers};
use crate::app::widgets::{Unit, dialog_is_open};
use crate::label::edit::{Command, Drag, Editor, Handle, Pointer, Spot, SymbolStep};
use crate::label::{Object, ObjectId};
use crate::units::Length;

/// In points: how near the pointer must be to take a handle or a line, and a dragged edge to be attracted.
const HANDLE_REACH: f32 = 7.0;
const PICK_REACH: f32 = 4.0;
const SNAP_REACH: f32 = 6.0;

impl Canvas {
    /// Returns whether the user wants to edit the selected object's content.
    pub(super) fn take_keys(&mut self, ui: &Ui, response: &Response, shared: &mut Shared) -> bool {
        let arrows = !shared.editor.selection().is_empty();
        let filter = EventFilter { tab: false, horizontal_arrows: arrows, vertical_arrows: arrows, escape: true };
        let focused = ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(response.id, filter);
            memory.focused()
        });
        // The canvas's own menu is drawn after this, so it is not yet among the frame's popups.
        let menu_is_open = ui.ctx().any_popup_open() || response.context_menu_opened();
        let elsewhere = focused.is_some_and(|id| id != response.id) || dialog_is_open(ui.ctx()) || menu_is_open;
        if std::mem::replace(&mut self.keys_were_elsewhere, elsewhere) || elsewhere {
            return false;
        }
        let presses = |modifiers, key| ui.input_mut(|input| input.count_and_consume_key(modifiers, key));
        if presses(Modifiers::NONE, Key::Escape) > 0 {
            self.escape(&mut shared.editor);
        }
        if self.drag.is_some() {
            return false;
        }
        let step =
            fine_step(Unit::current(ui.ctx())) * if ui.input(|input| input.modifiers.shift) { 10.0 } else { 1.0 };
        let along = |back, on| step * (presses(Modifiers::NONE, on) as f64 - presses(Modifiers::NONE, back) as f64);
        let by = Spot { x: along(Key::ArrowLeft, Key::ArrowRight), y: along(Key::ArrowUp, Key::ArrowDown) };
        if by != Spot::default() {
            shared.apply(Command::Nudge(by));
        }
        presses(Modifiers::NONE, Key::Enter) + presses(Modifiers::NONE, Key::F2) > 0
    }

    fn escape(&mut self, editor: &mut Editor) {
        let (dragging, armed) = (self.drag.take().is_some(), self.tool.take().is_some());
        if dragging {
            editor.cancel_gesture();
        } else if !armed {
            editor.select([]);
        }
    }

    /// Returns whether an object has just been placed or double-clicked.
    pub(super) fn take_clicks(&mut self, ui: &Ui, response: &Response, view: &Viewport, shared: &mut Shared) -> bool {
        let Some(position) = response.interact_pointer_pos() else { return false };
        let found = object_under(position, view, &shared.editor);
        if response.secondary_clicked() {
            self.tool = None;
            if found.is_none_or(|id| !shared.editor.selection().contains(&id)) {
                shared.editor.select(found);
            }
        }
        if !response.clicked_by(PointerButton::Primary) {
            return false;
        }
        if let Some(tool) = self.tool.take() {
            let spot = view.label_from_screen(position);
            let corner = Spot::mm(spot.x.as_mm().round(), spot.y.as_mm().round());
            shared.apply(Command::Add(vec![tool.object(shared.editor.design(), Some(corner))]));
            return true;
        }
        // In a drag, Ctrl means something else.
        let extend = extends_selection(ui) || ui.input(|input| input.modifiers.command);
        match found {
            Some(id) if extend => shared.editor.toggle_selected(id),
            None if extend => {}
            _ => shared.editor.select(found),
        }
        found.is_some() && response.double_clicked()
    }

    /// Returns whether an object has just been drawn.
    pub(super) fn take_drag(
        &mut self,
        ui: &Ui,
        response: &Response,
        view: &Viewport,
        scene: &Scene,
        shared: &mut Shared,
    ) -> bool {
        if response.drag_started_by(PointerButton::Primary)
            && let Some(origin) = ui.input(|input| input.pointer.press_origin())
        {
            self.drag = Some(self.begin_drag(origin, extends_selection(ui), view, scene, &mut shared.editor));
        }
        let Some(drag) = &self.drag else { return false };
        if let Some(position) = response.interact_pointer_pos() {
            let (keys, unit) = (ui.input(|input| input.modifiers), Unit::current(ui.ctx()));
            let free = keys.command || keys.alt;
            let pointer = Pointer {
                spot: view.label_from_screen(position),
                constrained: keys.shift,
                free,
                reach: (shared.settings.snap && !free).then(|| view.length(SNAP_REACH)),
                grid: if shared.settings.grid && !free { rulers::grid_step(view, unit) } else { fine_step(unit) },
            };
            let followed = drag.follow(&mut shared.editor, pointer);
            self.snap = shared.notices.report(followed).unwrap_or_default();
        }
        self.drag.take_if(|_| !response.dragged()).is_some_and(|drag| {
            shared.editor.end_gesture();
            drag.is_drawing()
        })
    }

    fn begin_drag(&mut self, origin: Pos2, extend: bool, view: &Viewport, scene: &Scene, editor: &mut Editor) -> Drag {
        let from = view.label_from_screen(origin);
        if let Some(tool) = self.tool.take() {
            return Drag::drawing(from, tool, editor);
        }
        if let Some((object, handle)) = handle_under(origin, view, editor) {
            let sizes = scene.current().map(|preview| preview.layout.printable_sizes(object.id, &preview.values));
            let steps = sizes.into_iter().flatten().map(|size| SymbolStep { module: size.module, frame: size.frame });
            return Drag::resizing(from, object, handle, steps.collect());
        }
        let kept = if extend { editor.selection().to_vec() } else { Vec::new() };
        let Some(id) = object_under(origin, view, editor) else { return Drag::marquee(from, kept) };
        if !editor.selection().contains(&id) {
            editor.select(kept.into_iter().chain([id]));
        }
        Drag::moving(from, editor)
    }
}

/// Of a nudge, and of a drag that nothing attracts.
fn fine_step(unit: Unit) -> Length {
    if unit == Unit::Mm { Length::mm(0.1) } else { Length::inches(0.005) }
}

fn extends_selection(ui: &Ui) -> bool {
    ui.input(|input| input.modifiers.shift)
}

pub fn object_under(position: Pos2, view: &Viewport, editor: &Editor) -> Option<ObjectId> {
    editor.design().object_at(view.label_from_screen(position), view.length(PICK_REACH), editor.selection())
}

pub fn handle_under<'a>(position: Pos2, view: &Viewport, editor: &'a Editor) -> Option<(&'a Object, Handle)> {
    let object = editor.only_selected()?;
    let distance = |handle: &Handle| (view.screen_from_label(handle.on(object.frame)) - position).abs().max_elem();
    let near = marks::shown_handles(object, view).into_iter().filter(|handle| distance(handle) <= HANDLE_REACH);
    Some((object, near.min_by(|a, b| distance(a).total_cmp(&distance(b)))?))
}
