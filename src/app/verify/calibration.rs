//! The guided calibration, which takes the side panel's place while the video runs on.

use std::path::Path;

use eframe::egui::{Label, Panel, Ui};

use super::camera::CameraSource;
use super::locks::locks_ui;
use crate::app::Workspace;
use crate::app::saving::Saving;
use crate::app::theme::bold;
use crate::app::widgets::{
    FileRequest, Number, Task, Tone, banner, hint, panel_frame, primary_button, row, scrolled, section, toned,
};
use crate::failure::Failure;
use crate::grade::{Card, Reflectance, Step};
use crate::i18n::tr;
use crate::job::calibrate::{self, KeptCalibration, Measurement};
use crate::label::Stock;
use crate::units::Size;

/// Typical of a conformance card, until the user types its own.
const USUAL_CARD: (f64, f64) = (85.0, 5.0);

pub struct CalibrationGuide {
    /// The one that is open, counting the setting up as 0.
    page: usize,
    /// The card's light and dark values, in per cent.
    card: (f64, f64),
    task: Option<Task<KeptCalibration>>,
    failure: Option<Failure>,
}

impl CalibrationGuide {
    pub fn new(kept: &KeptCalibration) -> Self {
        let card = kept.calibration.card().map_or(USUAL_CARD, |card| (card.light.get(), card.dark.get()));
        Self { page: 0, card, task: None, failure: None }
    }

    /// Returns whether it stays open.
    pub fn ui(&mut self, ui: &mut Ui, camera: &CameraSource, saving: &mut Saving, workspace: &Workspace) -> bool {
        match (Task::finished(&mut self.task), &camera.live) {
            (Some(Ok(kept)), Some(live)) => live.set_calibration(kept),
            (Some(Err(failure)), _) => self.failure = Some(failure),
            _ => {}
        }
        let stays = Panel::bottom("calibration steps").frame(panel_frame(ui)).show(ui, |ui| self.foot_ui(ui)).inner;
        scrolled(ui, "calibration", |ui| {
            ui.heading(tr!("calibration-title"));
            hint(ui, tr!("calibration-page", page = self.page + 1, pages = Step::ALL.len() + 1));
            ui.add_space(6.0);
            match self.page.checked_sub(1).map(|index| Step::ALL[index]) {
                Some(step) => self.step_ui(ui, step, camera, saving, workspace),
                None => section(ui, tr!("calibration-set-up"), |ui| {
                    ui.add(Label::new(tr!("calibration-set-up-how")).wrap());
                    locks_ui(ui, camera);
                }),
            }
            ui.separator();
            summary_ui(ui, camera);
        });
        stays
    }

    fn foot_ui(&mut self, ui: &mut Ui) -> bool {
        let (before, is_last) = (self.page, self.page == Step::ALL.len());
        let buttons = |ui: &mut Ui| {
            let back = |ui: &mut Ui| ui.button(tr!("calibration-back")).clicked();
            self.page -= usize::from(ui.add_enabled_ui(self.page > 0, back).inner);
            self.page += usize::from(!is_last && ui.button(tr!("calibration-next")).clicked());
            !ui.button(if is_last { tr!("calibration-finish") } else { tr!("calibration-close") }).clicked()
        };
        // A measurement that is being saved must also reach the video.
        let stays = ui.add_enabled_ui(self.task.is_none(), |ui| ui.horizontal(buttons).inner).inner;
        if self.page != before {
            self.failure = None;
        }
        stays
    }

    fn step_ui(&mut self, ui: &mut Ui, step: Step, camera: &CameraSource, saving: &mut Saving, workspace: &Workspace) {
        ui.label(bold(step.name().to_string()));
        let how = match step {
            Step::EvenLight => tr!("calibration-even-light-how"),
            Step::Scale => tr!("calibration-scale-how"),
            Step::Reflectance => tr!("calibration-reflectance-how"),
        };
        ui.add(Label::new(how).wrap());
        match step {
            Step::EvenLight => {}
            Step::Scale => target_ui(ui, saving, workspace),
            Step::Reflectance => {
                let values =
                    [(tr!("calibration-light"), &mut self.card.0), (tr!("calibration-dark"), &mut self.card.1)];
                for (name, value) in values {
                    row(ui, name, "", |ui| {
                        ui.add(Number::new(value, Reflectance::RANGE).places(1).step(1.0).suffix("%"))
                    });
                }
            }
        }
        ui.add_space(4.0);
        let is_done = camera.snapshot.calibration.as_ref().is_some_and(|kept| kept.calibration.has(step));
        let buttons = |ui: &mut Ui| {
            let measure = primary_button(ui, tr!("calibration-measure")).clicked();
            let forget = is_done && ui.button(tr!("calibration-forget")).clicked();
            (measure || forget).then_some(measure)
        };
        if let Some(measure) = ui.add_enabled_ui(self.task.is_none(), |ui| ui.horizontal(buttons).inner).inner {
            (self.task, self.failure) = (self.start(ui, step, measure, camera, workspace), None);
        }
        if let Some(failure) = &self.failure {
            banner(ui, Tone::Bad, failure.to_string());
        }
    }

    /// Measures the step in the newest frame, or else forgets it, and saves the outcome.
    fn start(
        &self,
        ui: &Ui,
        step: Step,
        measure: bool,
        camera: &CameraSource,
        workspace: &Workspace,
    ) -> Option<Task<KeptCalibration>> {
        let snapshot = camera.snapshot.clone();
        let (description, kept, frame) = (snapshot.description?, snapshot.calibration?, snapshot.picture?);
        let (home, (light, dark)) = (workspace.home().clone(), self.card);
        Some(Task::spawn(ui.ctx(), move |_| {
            let measurement = match step {
                Step::EvenLight => Measurement::EvenLight,
                Step::Scale => Measurement::Scale,
                Step::Reflectance => {
                    Measurement::Reflectance(Card { light: light.try_into()?, dark: dark.try_into()? })
                }
            };
            let kept = if measure { kept.with(measurement, &frame, description.locks())? } else { kept.without(step) };
            calibrate::save(&home, &description.info.name, &kept)?;
            Ok(kept)
        }))
    }
}

fn target_ui(ui: &mut Ui, saving: &mut Saving, workspace: &Workspace) {
    let sizes = [(tr!("calibration-save-sheet"), Stock::A4), (tr!("calibration-save-label"), Size::mm(100.0, 150.0))];
    for (name, size) in sizes {
        if ui.button(name).clicked() {
            let (title, resolution) = (tr!("calibration-target-title"), workspace.target().resolution);
            let write = move |path: &Path, _: &_| calibrate::write_scale_target(path, size, resolution);
            saving.ask(ui.ctx(), FileRequest::save_format(title, "scale-target", "pdf"), write);
        }
    }
}

fn summary_ui(ui: &mut Ui, camera: &CameraSource) {
    let snapshot = &camera.snapshot;
    let Some((description, kept)) = snapshot.description.as_ref().zip(snapshot.calibration.as_ref()) else { return };
    let calibration = kept.under(description.locks());
    for step in Step::ALL {
        let tone = if calibration.has(step) { Tone::Good } else { Tone::Info };
        toned(ui, tone, format!("{}: {}", step.name(), calibration.state(step)));
    }
    if kept.calibration.has(Step::Reflectance) && !calibration.has(Step::Reflectance) {
        toned(ui, Tone::Warning, tr!("calibration-exposure-changed"));
    }
    hint(ui, tr!("calibration-kept"));
}
