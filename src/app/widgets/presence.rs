//! Noticing that a part of the window is on show again.

use eframe::egui::Context;

#[derive(Default)]
pub struct Presence {
    last_pass: Option<u64>,
}

impl Presence {
    /// Call it on every pass that draws the part.
    pub fn came_into_view(&mut self, ctx: &Context) -> bool {
        let pass = ctx.cumulative_pass_nr();
        self.last_pass.replace(pass).is_none_or(|last| last + 1 < pass)
    }
}
