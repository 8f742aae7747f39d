//! The bar above the picture: where pictures come from, and which one shows.

use eframe::egui::{Align, Key, Layout, Modifiers, Ui};

use super::shown::ShownPicture;
use super::stills::Entry;
use super::{Mode, VerifyPane, Wish};
use crate::app::widgets::{Icon, dialog_is_open, drop_down, icon_button, icon_toggle, tool_button};
use crate::grade::Verdict;
use crate::i18n::{tr, visible};
use crate::job::verify::Still;

impl VerifyPane {
    pub(super) fn toolbar_ui(&mut self, ui: &mut Ui, shown: Option<&ShownPicture>) {
        ui.horizontal(|ui| {
            self.sources_ui(ui, shown);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if icon_button(ui, Icon::Zone, tr!("mrz-check-a-zone")).clicked() {
                    self.wish = Some(Wish::CheckZone);
                }
                if let Some(shown) = shown {
                    let outline = self.focus.symbol_of(shown).map(|symbol| symbol.found.outline);
                    let zoomed = self.viewer.is_zoomed();
                    let name = if zoomed { tr!("verify-show-whole") } else { tr!("verify-zoom-to-symbol") };
                    let button = |ui: &mut Ui| icon_toggle(ui, Icon::Search, name, zoomed);
                    if ui.add_enabled_ui(zoomed || outline.is_some(), button).inner.clicked() {
                        self.viewer.zoom_to(outline.filter(|_| !zoomed));
                    }
                }
                if !self.stills.is_empty() && !self.camera.is_on() {
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.stills_ui(ui));
                }
            });
        });
    }

    fn sources_ui(&mut self, ui: &mut Ui, shown: Option<&ShownPicture>) {
        let is_on = self.camera.is_on();
        let camera = ui.add(tool_button(ui, Icon::Camera, tr!("verify-camera"), is_on));
        if camera.on_hover_text(if is_on { tr!("verify-stop-camera") } else { tr!("verify-start-camera") }).clicked() {
            self.wish = Some(if is_on { Wish::StopCamera } else { Wish::StartCamera });
        }
        if ui.add(tool_button(ui, Icon::Folder, tr!("verify-open"), false)).clicked() {
            self.wish = Some(Wish::ChoosePictures);
        }
        let Some(shown) = shown.filter(|_| is_on) else { return };
        ui.separator();
        let (icon, text, wish) = match shown.is_live {
            true => (Icon::Pause, tr!("verify-freeze"), Wish::Freeze),
            false => (Icon::Play, tr!("verify-resume"), Wish::Resume),
        };
        // In the other modes, keys may come from a keyboard scanner.
        let keys_are_free =
            self.mode == Mode::Grade && ui.memory(|memory| memory.focused().is_none()) && !dialog_is_open(ui.ctx());
        let pressed = keys_are_free && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Space));
        let button = ui.add(tool_button(ui, icon, text, !shown.is_live)).on_hover_text(tr!("verify-freeze-tip"));
        if button.clicked() || pressed {
            self.wish = Some(wish);
        }
        if ui.add(tool_button(ui, Icon::Save, tr!("verify-save-frame"), false)).clicked()
            && let Still::Frame { picture, .. } = &shown.still
        {
            self.ask_to_save_frame(ui.ctx(), picture.clone());
        }
    }

    fn stills_ui(&mut self, ui: &mut Ui) {
        const BUTTONS_WIDTH: f32 = 100.0;
        let (entries, mut index) = (self.stills.entries(), self.stills.index());
        ui.separator();
        ui.spacing_mut().item_spacing.x = 3.0;
        let step = |ui: &mut Ui, enabled, icon, name| {
            usize::from(ui.add_enabled_ui(enabled, |ui| icon_button(ui, icon, name)).inner.clicked())
        };
        let width = (ui.available_width() - BUTTONS_WIDTH).clamp(60.0, 360.0);
        let list = drop_down(ui, "pictures").width(width).selected_text(caption(entries, index));
        let items = |ui: &mut Ui| {
            for other in 0..entries.len() {
                ui.selectable_value(&mut index, other, caption(entries, other));
            }
        };
        let list = ui.allocate_ui([width, ui.available_height()].into(), |ui| list.show_ui(ui, items)).inner;
        list.response.accessible_name(tr!("verify-pictures"));
        if entries.len() > 1 {
            index -= step(ui, index > 0, Icon::Previous, tr!("verify-previous"));
            index += step(ui, index + 1 < entries.len(), Icon::Next, tr!("verify-next"));
        }
        if icon_button(ui, Icon::Close, tr!("verify-close-pictures")).clicked() {
            self.wish = Some(Wish::ClosePictures);
        }
        if index != self.stills.index() {
            self.stills.show(index);
            self.focus.reset();
            ui.ctx().request_repaint();
        }
    }
}

/// Such as "2/7 · FAIL · scan.png".
fn caption(entries: &[Entry], index: usize) -> String {
    let Entry { still, verdict, .. } = &entries[index];
    let name = if still.path().is_some() { still.name().short() } else { still.name() };
    let name = visible(&name.to_string()).into_owned();
    let verdict = match verdict.map(|verdict| verdict.map(Verdict::message)) {
        _ if entries.len() == 1 => return name,
        None => "…".to_owned(),
        Some(None) => tr!("report-unread"),
        Some(Some(verdict)) => verdict.to_string(),
    };
    format!("{}/{} · {verdict} · {name}", index + 1, entries.len())
}
