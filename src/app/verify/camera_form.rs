//! Choosing the camera and its resolution.

use eframe::egui::Ui;

use super::calibration::CalibrationGuide;
use super::locks::locks_ui;
use super::{VerifyPane, Wish};
use crate::app::widgets::{choice, hint, row};
use crate::camera::{CameraInfo, Mode};
use crate::grade::Step;
use crate::i18n::{tr, visible};
use crate::job::live::Choice;

/// With its number, if another has the same name.
pub fn camera_name(camera: &CameraInfo, all: &[CameraInfo]) -> String {
    let name = visible(&camera.name);
    match all.iter().filter(|other| other.name == camera.name).count() {
        ..=1 => name.into_owned(),
        _ => format!("{name} ({})", camera.index),
    }
}

fn mode_name(mode: Mode) -> String {
    let name = tr!("verify-mode", size = format!("{} × {}", mode.width, mode.height), rate = mode.rate);
    if mode.is_compressed() { format!("{name}, MJPEG") } else { name }
}

impl VerifyPane {
    pub(super) fn camera_form_ui(&mut self, ui: &mut Ui) {
        let snapshot = &self.camera.snapshot;
        let Some((description, kept)) = snapshot.description.as_ref().zip(snapshot.calibration.as_ref()) else {
            hint(ui, tr!("verify-camera-off"));
            return;
        };
        let (mut camera, mut mode) = (&description.info, description.mode);
        let cameras = snapshot.cameras.iter().map(|camera| (camera, camera_name(camera, &snapshot.cameras)));
        let modes = description.modes.iter().map(|&mode| (mode, mode_name(mode)));
        let other_camera = row(ui, tr!("verify-device"), "", |ui| choice(ui, "camera", &mut camera, cameras));
        let other_mode =
            row(ui, tr!("verify-resolution"), tr!("verify-resolution-tip"), |ui| choice(ui, "mode", &mut mode, modes));
        if other_camera || other_mode {
            let mode = other_mode.then_some(mode);
            self.preferences.kept.camera = Choice { camera: Some(camera.clone()), mode, insist: true };
            self.wish = Some(Wish::StartCamera);
        }
        locks_ui(ui, &self.camera);
        let calibration = kept.under(description.locks());
        let done = Step::ALL.into_iter().filter(|&step| calibration.has(step)).count();
        row(ui, tr!("report-calibration"), tr!("verify-calibration-tip"), |ui| {
            if ui.button(tr!("verify-calibrate")).clicked() {
                self.stills.open(Vec::new());
                self.guide = Some(CalibrationGuide::new(kept));
            }
            hint(ui, tr!("verify-steps-done", done = done, all = Step::ALL.len()));
        });
    }
}
