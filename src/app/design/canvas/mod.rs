//! The label on its desk, zoomed and panned.

mod input;
mod paint;

use eframe::egui::{Key, PointerButton, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo};

use super::scene::Scene;
use super::viewport::{Viewport, Zoom};
use super::{menus, rulers};
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::PagePreview;
use crate::i18n::tr;
use crate::label::edit::{Drag, Snap, Tool};
use crate::units::Size;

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
    /// From taking a frame's input until painting it.
    surface: Option<Surface>,
}

struct Surface {
    /// With the rulers.
    desk: Rect,
    response: Response,
    view: Viewport,
    panning: bool,
}

impl Canvas {
    #[cfg(test)]
    pub fn viewport(&self) -> Option<&Viewport> {
        self.viewport.as_ref()
    }

    pub fn magnification(&self) -> f32 {
        self.viewport.as_ref().map_or(1.0, Viewport::magnification)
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

    /// Takes the input, and paints nothing. Returns whether the user wants to edit the selected object's content.
    pub fn ui(&mut self, ui: &mut Ui, scene: &mut Scene, workspace: &Workspace, actions: &mut Actions) -> bool {
        let mut area = ui.max_rect();
        area.min += Vec2::splat(rulers::THICKNESS);
        let response = ui.interact(area, ui.make_persistent_id("canvas"), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, tr!("design-canvas")));
        if response.is_pointer_button_down_on() {
            response.request_focus();
        }
        let design = workspace.design();
        let size = if scene.whole_page { design.stock.page } else { design.size() };
        if std::mem::replace(&mut self.size, size) != size {
            self.fit();
        }
        let panning = self.zoom_and_pan(ui, &response);
        let view = *self.viewport.insert(self.zoom.viewport(size, area, ui.pixels_per_point()));
        let mut edit = false;
        if scene.whole_page {
            scene.whole_page = !response.double_clicked() && self.tool.is_none();
        } else if !panning {
            edit |= self.take_keys(ui, &response, workspace, actions);
            edit |= self.take_clicks(ui, &response, &view, workspace, actions);
            edit |= self.take_drag(ui, &response, &view, scene, workspace, actions);
            response.context_menu(|ui| menus::context_menu_ui(ui, workspace.editor(), actions));
        }
        self.surface = Some(Surface { desk: ui.max_rect(), response, view, panning });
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
}
