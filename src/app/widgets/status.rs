//! Good and bad news, told by a mark as well as by colour.

use eframe::egui::{Color32, Frame, Label, Margin, Response, RichText, Ui, vec2};

use super::Icon;
use crate::app::theme::{RADIUS, palette};
use crate::failure::{Cause, Failure};
use crate::layout::Finding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Info,
    Good,
    Warning,
    Bad,
}

impl Tone {
    pub fn of(finding: &Finding) -> Self {
        if finding.is_error() { Self::Bad } else { Self::Warning }
    }

    /// What the user cancelled is no bad news.
    pub fn of_failure(failure: &Failure) -> Self {
        if failure.cause == Cause::Cancelled { Self::Info } else { Self::Bad }
    }

    pub fn colour(self, ui: &Ui) -> Color32 {
        let colours = palette(ui);
        match self {
            Self::Info => colours.accent,
            Self::Good => colours.good,
            Self::Warning => colours.warning,
            Self::Bad => colours.bad,
        }
    }

    pub fn icon(self) -> Icon {
        match self {
            Self::Info => Icon::Info,
            Self::Good => Icon::Good,
            Self::Warning => Icon::Warning,
            Self::Bad => Icon::Bad,
        }
    }

    pub fn frame(self, ui: &Ui) -> Frame {
        let tint = |share| palette(ui).surface.lerp_to_gamma(self.colour(ui), share);
        Frame::new().fill(tint(0.09)).stroke((1.0, tint(0.35))).corner_radius(RADIUS).inner_margin(Margin::same(8))
    }
}

/// A mark and wrapped text.
pub fn toned(ui: &mut Ui, tone: Tone, text: impl Into<String>) -> Response {
    let line = |ui: &mut Ui| {
        tone.icon().ui(ui, Icon::SIZE, tone.colour(ui));
        ui.add(Label::new(RichText::new(text)).wrap())
    };
    let compact = |ui: &mut Ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal_top(line).inner
    };
    ui.scope(compact).inner
}

/// [`toned`] in a tinted box as wide as the panel.
pub fn banner(ui: &mut Ui, tone: Tone, text: impl Into<String>) {
    let content = |ui: &mut Ui| {
        ui.take_available_width();
        toned(ui, tone, text)
    };
    tone.frame(ui).show(ui, content);
}

/// Fills the room of something that is not there yet: says what it is, and offers `actions` to get it.
pub fn empty_state<R>(
    ui: &mut Ui,
    icon: Icon,
    title: impl Into<String>,
    text: impl Into<String>,
    actions: impl FnOnce(&mut Ui) -> R,
) -> R {
    let content = |ui: &mut Ui| {
        ui.add_space((ui.available_height() / 2.0 - 110.0).max(8.0));
        ui.set_max_width(ui.available_width().min(420.0));
        icon.ui(ui, vec2(40.0, 40.0), palette(ui).weak_text.gamma_multiply(0.7));
        ui.heading(title.into());
        ui.add(Label::new(RichText::new(text).color(palette(ui).weak_text)).wrap());
        ui.add_space(6.0);
        actions(ui)
    };
    ui.vertical_centered(content).inner
}
