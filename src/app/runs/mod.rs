//! The panels of Verify that inspect a run and tune a printer.

mod confirm;
mod history;
mod inspect;
mod lost_history;
mod map;
mod reprint_form;
mod reprinting;
mod trend;
mod tune;
mod whole_label;
mod worker;

use eframe::egui::{Context, Ui};
pub use lost_history::LostHistory;
pub use tune::TunePanel;

use self::history::History;
use self::inspect::InspectionPanel;
use super::Workspace;
use super::actions::Actions;
use super::saving::Saving;
use super::widgets::{Task, Tone, scrolled};
use crate::grade::{DesignUses, VerifiedPicture};
use crate::i18n::tr;
use crate::job::inspect::{Inspection, Shown, Source};
use crate::mrz::Report;
use crate::store::RunId;
use crate::symbology::{Decoded, Families};

/// The list of runs, or the inspection of one of them.
#[derive(Default)]
pub struct RunPanel {
    history: History,
    /// The run to inspect, once the inspection that is open has closed.
    next: Option<RunId>,
    opening: Option<Task<Inspection>>,
    inspection: Option<InspectionPanel>,
    saving: Saving,
}

impl RunPanel {
    pub fn inspect(&mut self, run: RunId) {
        self.next = Some(run);
        self.inspection.iter_mut().for_each(InspectionPanel::leave);
    }

    /// In another history, the same numbers are other runs.
    pub fn forget_runs(&mut self) {
        (self.history, self.next, self.opening) = Default::default();
        self.inspection.iter_mut().for_each(InspectionPanel::leave);
    }

    /// Call it on every frame.
    /// Returns whether a run has just opened.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) -> bool {
        self.saving.finish(ctx, actions);
        self.inspection.take_if(|inspection| !inspection.follow(ctx, workspace, actions));
        if let Some(run) = self.next.take_if(|_| self.inspection.is_none()) {
            let home = workspace.home().clone();
            self.opening = Some(Task::spawn(ctx, move |progress| Inspection::of_run(&home, run, progress)));
        }
        let Some(opened) = Task::finished(&mut self.opening) else { return false };
        self.inspection = actions.report(opened).map(InspectionPanel::new);
        self.inspection.is_some()
    }

    pub fn is_opening(&self) -> bool {
        self.next.is_some() || self.opening.is_some()
    }

    /// Those of the run that is open.
    pub fn uses(&self) -> Option<DesignUses> {
        self.inspection.as_ref().map(InspectionPanel::uses)
    }

    pub fn is_printing(&self) -> bool {
        self.inspection.as_ref().is_some_and(InspectionPanel::is_printing)
    }

    /// `operator` is named in reports.
    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, operator: &str) {
        match (&mut self.inspection, &self.opening) {
            (Some(inspection), _) => inspection.ui(ui, workspace, &mut self.saving, operator),
            (None, Some(opening)) => scrolled(ui, "opening", |ui| opening.progress_ui(ui, tr!("inspect-loading"))),
            (None, None) => scrolled(ui, "runs", |ui| self.history.ui(ui, workspace, actions)),
        }
    }

    pub fn see(&mut self, ctx: &Context, source: Source, verified: &VerifiedPicture) {
        if let Some(inspection) = &mut self.inspection {
            inspection.see(ctx, Shown::new(source, verified));
        }
    }

    /// Those that the open run's check judges.
    pub fn families(&self) -> Families {
        self.inspection.as_ref().map(InspectionPanel::families).unwrap_or_default()
    }

    /// How to outline and name a symbol in the picture.
    pub fn mark(&self, decoded: &Decoded) -> Option<(Tone, String)> {
        self.inspection.as_ref()?.mark(|expected| expected.recognise(decoded))
    }

    pub fn mark_zone(&self, report: &Report) -> Option<(Tone, String)> {
        self.inspection.as_ref()?.mark(|expected| expected.recognise_zone(report))
    }
}
