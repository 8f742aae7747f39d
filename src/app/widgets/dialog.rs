//! Questions that must be answered before work goes on.

use eframe::egui::{Align, Context, Frame, Id, Layout, Modal, Response, Ui, vec2};

use super::primary_button;
use crate::app::theme::CONTROL_HEIGHT;

/// Shows a modal dialog. Returns false once it should close: on Escape, a click outside, or `ui.close()`.
pub fn dialog(ctx: &Context, title: impl Into<String>, width: f32, content: impl FnOnce(&mut Ui)) -> bool {
    let title = title.into();
    let modal = Modal::new(Id::unique(("dialog", &title))).frame(Frame::window(&ctx.global_style()));
    let shown = modal.show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 64.0));
        ui.heading(title);
        ui.add_space(6.0);
        content(ui);
    });
    !shown.should_close()
}

/// The main button of a dialog that has no fields. Enter presses it, so it must lose nothing.
pub fn default_button(ui: &mut Ui, text: impl Into<String>) -> Response {
    let button = primary_button(ui, text);
    let focused = ui.memory(|memory| memory.focused());
    if focused.and_then(|id| ui.ctx().read_response(id)).is_none_or(|other| other.layer_id != button.layer_id) {
        button.request_focus();
    }
    button
}

/// A dialog's last line. Buttons run from the right, so add the main one first.
pub fn dialog_buttons<R>(ui: &mut Ui, buttons: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(10.0);
    let line = |ui: &mut Ui| {
        ui.spacing_mut().button_padding.x = 14.0;
        buttons(ui)
    };
    let room = vec2(ui.available_width(), CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(room, Layout::right_to_left(Align::Center), line).inner
}

/// While one is, keys and the clipboard belong to it.
pub fn dialog_is_open(ctx: &Context) -> bool {
    ctx.memory(|memory| memory.top_modal_layer().is_some())
}
