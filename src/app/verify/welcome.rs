//! The middle of the pane while it has no picture: how to get one, or why there is none.

use eframe::egui::{Align, Layout, Ui, vec2};

use super::camera_form::camera_name;
use super::{VerifyPane, Wish};
use crate::app::theme::bold;
use crate::app::widgets::{Icon, empty_state, hint, primary_button};
use crate::i18n::tr;
use crate::job::live::{Choice, Stoppage};
use crate::job::verify::Example;

impl VerifyPane {
    pub(super) fn without_picture_ui(&mut self, ui: &mut Ui) {
        ui.spacing_mut().button_padding.x = 14.0;
        match (self.stills.current(), self.camera.snapshot.stoppage.clone()) {
            (Some((_, Some(Err(failure)))), _) => {
                empty_state(ui, Icon::Warning, tr!("verify-unopened"), failure.to_string(), |ui| self.open_ui(ui));
            }
            (Some(_), _) => empty_state(ui, Icon::Picture, tr!("verify-grading"), "", |_| {}),
            (None, Some(stoppage)) => self.stoppage_ui(ui, &stoppage),
            (None, None) if self.camera.is_on() => {
                empty_state(ui, Icon::Camera, tr!("verify-starting"), tr!("verify-starting-text"), |_| {});
            }
            (None, None) => self.welcome_ui(ui),
        }
    }

    fn welcome_ui(&mut self, ui: &mut Ui) {
        empty_state(ui, Icon::Verify, tr!("verify-welcome"), tr!("verify-welcome-text"), |ui| {
            centred_row(ui, "sources", |ui| {
                if primary_button(ui, tr!("verify-start-camera")).clicked() {
                    self.wish = Some(Wish::StartCamera);
                }
                self.open_ui(ui);
            });
            hint(ui, tr!("verify-drop-hint"));
            ui.add_space(22.0);
            ui.label(bold(tr!("verify-examples")));
            centred_row(ui, "examples", |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                for example in Example::ALL {
                    if ui.button(example.name().to_string()).clicked() {
                        self.wish = Some(Wish::ShowExample(example));
                    }
                }
            });
        });
    }

    fn stoppage_ui(&mut self, ui: &mut Ui, stoppage: &Stoppage) {
        empty_state(ui, Icon::Warning, stoppage.title.to_string(), stoppage.message.to_string(), |ui| {
            centred_row(ui, "retry", |ui| {
                if primary_button(ui, tr!("verify-retry")).clicked() {
                    self.wish = Some(Wish::StartCamera);
                }
                self.open_ui(ui);
            });
            let (connected, choice) = (&self.camera.snapshot.cameras, &mut self.preferences.kept.camera);
            let failed = choice.camera.clone().or(connected.first().cloned());
            for camera in connected.iter().filter(|&camera| Some(camera) != failed.as_ref()) {
                if ui.button(tr!("verify-use-camera", name = camera_name(camera, connected))).clicked() {
                    *choice = Choice { camera: Some(camera.clone()), mode: None, insist: true };
                    self.wish = Some(Wish::StartCamera);
                }
            }
            // A resolution that the cable cannot carry would otherwise fail for ever.
            if choice.mode.is_some() && ui.button(tr!("verify-usual-resolution")).clicked() {
                (choice.mode, self.wish) = (None, Some(Wish::StartCamera));
            }
            ui.add_space(8.0);
            if ui.link(tr!("verify-see-example")).clicked() {
                self.wish = Some(Wish::ShowExample(Example::Good));
            }
        });
    }

    fn open_ui(&mut self, ui: &mut Ui) {
        if ui.button(tr!("verify-open-scan")).clicked() {
            self.wish = Some(Wish::ChoosePictures);
        }
    }
}

/// Centres a row by the width that it had when it was last drawn.
fn centred_row(ui: &mut Ui, name: &str, content: impl FnOnce(&mut Ui)) {
    let id = ui.make_persistent_id(name);
    let known = ui.data(|data| data.get_temp::<f32>(id));
    let size = vec2(known.unwrap_or(ui.available_width()), ui.spacing().interact_size.y);
    let layout = Layout::left_to_right(Align::Center);
    let width = ui.allocate_ui_with_layout(size, layout, content).response.rect.width();
    if known.is_none_or(|known| (known - width).abs() > 0.5) {
        ui.data_mut(|data| data.insert_temp(id, width));
        ui.ctx().request_discard("a row is centred by its width");
    }
}
