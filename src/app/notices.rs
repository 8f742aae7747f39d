//! Short reports that float over the foot of the window.

use std::time::Duration;

use eframe::egui::{Align2, Area, Context, Id, LayerId, Order, StrokeKind, Ui, vec2};

use super::theme::{bold_font, palette};
use super::widgets::{Icon, Tone, icon_button, toned};

use crate::i18n::{Message, tr};

/// Good news leaves by itself after this many seconds; bad news waits to be dismissed.
const GOOD_NEWS_SECONDS: f64 = 5.0;
const MOST_SHOWN: usize = 4;
const WIDTH: f32 = 440.0;

#[derive(Default)]
pub struct Notices(Vec<Notice>);

struct Notice {
    tone: Tone,
    message: Message,
    first_shown: Option<f64>,
}

impl Notices {
    pub fn add(&mut self, tone: Tone, message: Message) {
        self.0.retain(|notice| notice.message != message);
        self.0.drain(..self.0.len().saturating_sub(MOST_SHOWN - 1));
        self.0.push(Notice { tone, message, first_shown: None });
    }

    #[cfg(test)]
    pub fn keys(&self) -> Vec<&'static str> {
        self.0.iter().map(|notice| notice.message.key()).collect()
    }

    pub(super) fn ui(&mut self, ctx: &Context) {
        if self.0.is_empty() {
            return;
        }
        let area = Area::new(Id::unique("notices")).order(Order::Foreground).fade_in(false);
        area.anchor(Align2::CENTER_BOTTOM, vec2(0.0, -52.0)).show(ctx, |ui| self.0.retain_mut(|notice| notice.ui(ui)));
    }
}

impl Notice {
    /// Returns whether it stays.
    fn ui(&mut self, ui: &mut Ui) -> bool {
        let now = ui.input(|input| input.time);
        let left = *self.first_shown.get_or_insert(now) + GOOD_NEWS_SECONDS - now;
        let mut stays = true;
        self.tone.frame(ui).shadow(ui.visuals().popup_shadow).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(WIDTH);
                    ui.add_space(5.0);
                    toned(ui, self.tone, self.message.to_string());
                });
                stays = !icon_button(ui, Icon::Close, tr!("notice-dismiss")).clicked();
            });
        });
        if matches!(self.tone, Tone::Good | Tone::Info) {
            stays &= left > 0.0;
            ui.ctx().request_repaint_after(Duration::from_secs_f64(left.max(0.0)));
        }
        stays
    }
}

/// Tells that the window takes files, while some are dragged over it.
pub(super) fn drop_hint_ui(ui: &Ui) {
    if ui.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let (colours, window) = (palette(ui), ui.ctx().content_rect());
    let painter = ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("drop hint")));
    painter.rect(
        window.shrink(6.0),
        10.0,
        colours.panel.gamma_multiply(0.85),
        (2.0, colours.accent),
        StrokeKind::Inside,
    );
    painter.text(window.center(), Align2::CENTER_CENTER, tr!("window-drop"), bold_font(20.0), colours.accent);
}
