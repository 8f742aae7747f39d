//! The label on its desk, and what the pointer and the keys do to it.

use eframe::egui::{
    CursorIcon, EventFilter, Key, Modifiers, PointerButton, Pos2, Response, Role, Sense, Ui, Vec2, WidgetInfo,
};

use super::scene::Scene;
use super::viewport::{Viewport, Zoom};
use super::{marks, menus, rulers};
use crate::app::Shared;
use crate::app::actions::Action;
use crate::app::widgets::{PagePreview, Unit, dialog_is_open};
use crate::i18n::tr;
use crate::label::edit::{Axis, Command, Drag, Editor, Handle, Pointer, Snap, Spot, SymbolStep, Tool};
use crate::label::{Kind, Object, ObjectId};
use crate::units::{Length, Size};

/// In points: how near the pointer must be to take a handle or a line, and a dragged edge to be attracted.
const HANDLE_REACH: f32 = 7.0;
const PICK_REACH: f32 = 4.0;
const SNAP_REACH: f32 = 6.0;

#[derive(Default)]
pub struct Canvas {
    /// The next click or drag makes an object of this kind.
    pub tool: Option<Tool>,
    zoom: Zoom,
    viewport: Option<Viewport>,
    /// Of the paper that `zoom` was chosen for.
    size: Size,
    drag: Option<Drag>,
    snap: Snap,
    pub ink: PagePreview,
    /// Escape has then just left a field or closed a menu, and should do no more.
    keys_were_elsewhere: bool,
}

impl Canvas {
    pub fn viewport(&self) -> Option<&Viewport> {
        self.viewport.as_ref()
    }

    pub fn magnification(&self) -> f32 {
        self.viewport().map_or(1.0, Viewport::magnification)
    }

    pub fn zoom_by(&mut self, factor: f32) {
        self.zoom = self.viewport.map_or(self.zoom, |view| view.changed(factor, view.area.center(), Vec2::ZERO));
    }

    pub fn fit(&mut self) {
        self.zoom = Zoom::default();
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Returns whether the user wants to edit the selected object's content.
    pub fn ui(&mut self, ui: &mut Ui, scene: &mut Scene, shared: &mut Shared, asked: &mut Vec<Action>) -> bool {
        let mut area = ui.max_rect();
        area.min += Vec2::splat(rulers::THICKNESS);
        let response = ui.interact(area, ui.make_persistent_id("canvas"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, tr!("design-canvas")));
        if response.is_pointer_button_down_on() {
            response.request_focus();
        }
        let design = shared.editor.design();
        let size = if scene.whole_page { design.stock.page } else { design.size() };
        if std::mem::replace(&mut self.size, size) != size {
            self.fit();
        }
        let panning = self.zoom_and_pan(ui, &response);
        let view = *self.viewport.insert(self.zoom.viewport(size, area, ui.pixels_per_point()));
        let (selection, mut edit) = (shared.editor.selection().to_vec(), false);
        if scene.whole_page {
            scene.whole_page = !response.double_clicked() && self.tool.is_none();
        } else if !panning {
            edit |= self.take_keys(ui, &response, shared);
            edit |= self.take_clicks(ui, &response, &view, shared);
            edit |= self.take_drag(ui, &response, &view, scene, shared);
            response.context_menu(|ui| menus::context_menu_ui(ui, &shared.editor, asked));
        }
        if selection != shared.editor.selection() {
            ui.ctx().request_repaint();
        }
        scene.follow(ui.ctx(), shared);
        self.paint(ui, &response, &view, scene, shared, panning);
        edit
    }

    /// Returns whether the pointer is taken up with panning.
    fn zoom_and_pan(&mut self, ui: &Ui, response: &Response) -> bool {
        let Some(view) = self.viewport.filter(|_| self.drag.is_none()) else { return false };
        let (factor, wheel, space) =
            ui.input(|input| (input.zoom_delta(), input.smooth_scroll_delta(), input.key_down(Key::Space)));
        let panning = response.dragged_by(PointerButton::Middle) || space && !ui.ctx().text_edit_focused();
        let (factor, wheel) = if response.hovered() { (factor, wheel) } else { (1.0, Vec2::ZERO) };
        // A label that is all in sight has nothing to scroll to.
        let wheel = if self.zoom.is_fitted() { Vec2::ZERO } else { wheel };
        let pan = wheel + if panning { response.drag_delta() } else { Vec2::ZERO };
        if factor != 1.0 || pan != Vec2::ZERO {
            self.zoom = view.changed(factor, response.hover_pos().unwrap_or(view.area.center()), pan);
            ui.ctx().request_repaint();
        }
        panning
    }

    fn take_keys(&mut self, ui: &Ui, response: &Response, shared: &mut Shared) -> bool {
        let arrows = !shared.editor.selection().is_empty();
        let filter = EventFilter { tab: false, horizontal_arrows: arrows, vertical_arrows: arrows, escape: true };
        let focused = ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(response.id, filter);
            memory.focused()
        });
        let elsewhere =
            focused.is_some_and(|id| id != response.id) || dialog_is_open(ui.ctx()) || ui.ctx().any_popup_open();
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

    fn take_clicks(&mut self, ui: &Ui, response: &Response, view: &Viewport, shared: &mut Shared) -> bool {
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
    fn take_drag(&mut self, ui: &Ui, response: &Response, view: &Viewport, scene: &Scene, shared: &mut Shared) -> bool {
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

    fn paint(&mut self, ui: &mut Ui, response: &Response, view: &Viewport, scene: &Scene, shared: &Shared, pan: bool) {
        let (editor, unit, preview) = (&shared.editor, Unit::current(ui.ctx()), scene.preview());
        let selection = editor.selected().map(|object| view.screen_rect(object.frame)).reduce(|a, b| a.union(b));
        rulers::paint_rulers(ui, view, unit, selection.filter(|_| !scene.whole_page));
        ui.shrink_clip_rect(view.area.shrink(0.5));
        marks::paper(ui, view, if scene.whole_page { Length::ZERO } else { editor.design().stock.corner });
        let page = preview.and_then(|preview| match scene.whole_page {
            true => preview.page.as_ref(),
            false => Some(&preview.label.page),
        });
        if let Some(page) = page.filter(|page| page.size == self.size) {
            self.ink.paint(ui, page, view.paper);
        }
        if pan && response.contains_pointer() {
            ui.ctx().set_cursor_icon(if response.dragged() { CursorIcon::Grabbing } else { CursorIcon::Grab });
        }
        if scene.whole_page {
            marks::slots(ui, view, &editor.design().stock);
            return marks::caption(ui, view, tr!("design-page-caption"));
        }
        if shared.settings.grid {
            rulers::paint_grid(ui.painter(), view, unit);
        }
        if let Some(preview) = preview {
            marks::findings(ui, view, preview, editor.selection(), shared.settings.quiet_zones);
        }
        let hover = response.hover_pos().filter(|_| !pan);
        let hovered = hover.filter(|_| self.tool.is_none() && self.drag.is_none());
        marks::selection(ui, view, editor, hovered.and_then(|position| object_under(position, view, editor)));
        if let Some(position) = hover {
            ui.ctx().set_cursor_icon(self.cursor(position, view, editor));
        }
        match (&self.drag, response.interact_pointer_pos()) {
            (Some(drag), Some(position)) => match drag.marquee_to(view.label_from_screen(position)) {
                Some(marquee) => marks::marquee(ui, view, marquee),
                None => {
                    marks::guides(ui, view, self.snap);
                    marks::measures(ui, view, editor, preview.map(|preview| &preview.label), drag.is_move());
                }
            },
            _ if self.tool.is_some() => marks::caption(ui, view, tr!("design-tool-caption")),
            _ if editor.design().objects.is_empty() => marks::caption(ui, view, tr!("design-empty-caption")),
            _ => {}
        }
    }

    fn cursor(&self, position: Pos2, view: &Viewport, editor: &Editor) -> CursorIcon {
        if self.tool.is_some() || self.drag.as_ref().is_some_and(Drag::is_drawing) {
            return CursorIcon::Crosshair;
        }
        match handle_under(position, view, editor) {
            _ if self.drag.as_ref().is_some_and(Drag::is_move) => CursorIcon::Move,
            Some((Object { kind: Kind::Line(_), .. }, _)) => CursorIcon::Crosshair,
            Some((_, handle)) if !handle.moves(Axis::Down) => CursorIcon::ResizeHorizontal,
            Some((_, handle)) if !handle.moves(Axis::Across) => CursorIcon::ResizeVertical,
            Some((_, handle)) if handle.across == handle.down => CursorIcon::ResizeNwSe,
            Some(_) => CursorIcon::ResizeNeSw,
            None => CursorIcon::Default,
        }
    }
}

/// Of a nudge, and of a drag that nothing attracts.
fn fine_step(unit: Unit) -> Length {
    if unit == Unit::Mm { Length::mm(0.1) } else { Length::inches(0.005) }
}

fn extends_selection(ui: &Ui) -> bool {
    ui.input(|input| input.modifiers.shift)
}

fn object_under(position: Pos2, view: &Viewport, editor: &Editor) -> Option<ObjectId> {
    editor.design().object_at(view.label_from_screen(position), view.length(PICK_REACH), editor.selection())
}

fn handle_under<'a>(position: Pos2, view: &Viewport, editor: &'a Editor) -> Option<(&'a Object, Handle)> {
    let object = editor.only_selected()?;
    let distance = |handle: &Handle| (view.screen_from_label(handle.on(object.frame)) - position).abs().max_elem();
    let near = marks::shown_handles(object, view).into_iter().filter(|handle| distance(handle) <= HANDLE_REACH);
    Some((object, near.min_by(|a, b| distance(a).total_cmp(&distance(b)))?))
}
