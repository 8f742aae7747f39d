//! The list of recorded runs.

use eframe::egui::{Align, Label, Layout, Ui};

use super::confirm::confirmed;
use super::trend::TrendPanel;
use crate::app::Workspace;
use crate::app::actions::{Action, Actions};
use crate::app::theme::bold;
use crate::app::widgets::{
    Icon, Presence, Task, Tone, banner, card, folded, hint, icon_button, number, row, search_field,
};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::job::inspect::{ListedRun, delete_runs, describe_run, listed_runs, runs_older_than};
use crate::store::RunId;

const RUNS_AT_A_TIME: usize = 30;

pub struct History {
    runs: Option<Result<Vec<ListedRun>, Failure>>,
    reading: Option<Task<Vec<ListedRun>>>,
    trends: TrendPanel,
    presence: Presence,
    wanted: String,
    shown: usize,
    days_to_keep: u32,
    /// Awaiting the user's word.
    doomed: Vec<RunId>,
}

impl Default for History {
    fn default() -> Self {
        Self {
            runs: None,
            reading: None,
            trends: TrendPanel::default(),
            presence: Presence::default(),
            wanted: String::new(),
            shown: RUNS_AT_A_TIME,
            days_to_keep: 365,
            doomed: vec![],
        }
    }
}

impl History {
    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let came_into_view = self.presence.came_into_view(ui.ctx());
        let heading = |ui: &mut Ui| {
            let refresh = icon_button(ui, Icon::Refresh, tr!("inspect-refresh")).clicked();
            hint(ui, tr!("inspect-choose"));
            refresh
        };
        let refresh = ui.horizontal(heading).inner;
        if refresh || came_into_view {
            self.trends.read_again(ui, workspace.home());
        }
        // A history that cannot be read is told of once, below.
        if !matches!(self.runs, Some(Err(_))) {
            self.trends.ui(ui);
        }
        if search_field(ui, &mut self.wanted, tr!("inspect-find")).changed() {
            (self.runs, self.reading) = (None, None);
        }
        if refresh || came_into_view || self.runs.is_none() && self.reading.is_none() {
            self.read_again(ui, workspace, Vec::new());
        }
        self.runs = Task::finished(&mut self.reading).or(self.runs.take());
        match &self.runs {
            None => drop(ui.spinner()),
            Some(Err(failure)) => banner(ui, Tone::Bad, failure.to_string()),
            Some(Ok(runs)) if runs.is_empty() && self.wanted.is_empty() => {
                banner(ui, Tone::Info, tr!("inspect-no-runs"))
            }
            Some(Ok(runs)) if runs.is_empty() => banner(ui, Tone::Info, tr!("inspect-none-found")),
            Some(Ok(runs)) => {
                runs.iter().take(self.shown).for_each(|run| card(ui, |ui| run_ui(ui, run, actions, &mut self.doomed)));
                if runs.len() > self.shown && ui.button(tr!("inspect-show-more")).clicked() {
                    self.shown += RUNS_AT_A_TIME;
                }
                folded(ui, tr!("inspect-old-runs"), |ui| {
                    row(ui, tr!("inspect-older-than"), "", |ui| number(ui, &mut self.days_to_keep, 0..=36_500));
                    let old = runs_older_than(runs.iter().map(|run| &run.record), self.days_to_keep);
                    if ui.button(tr!("inspect-delete-older", count = old.len())).clicked() {
                        self.doomed = old;
                    }
                });
            }
        }
        if !self.doomed.is_empty() {
            let question = tr!("inspect-delete-question", count = self.doomed.len());
            match confirmed(ui, tr!("inspect-delete-title"), question, tr!("inspect-delete")) {
                Some(true) => {
                    let doomed = std::mem::take(&mut self.doomed);
                    self.read_again(ui, workspace, doomed);
                }
                Some(false) => self.doomed.clear(),
                None => {}
            }
        }
    }

    fn read_again(&mut self, ui: &Ui, workspace: &Workspace, to_delete: Vec<RunId>) {
        let (home, wanted) = (workspace.home().clone(), self.wanted.clone());
        let work =
            move |progress: &_| delete_runs(&home, &to_delete).and_then(|()| listed_runs(&home, &wanted, progress));
        self.reading = Some(Task::spawn(ui.ctx(), work));
    }
}

fn run_ui(ui: &mut Ui, listed: &ListedRun, actions: &mut Actions, doomed: &mut Vec<RunId>) {
    let (run, id) = (&listed.record, listed.record.id.to_string());
    ui.add(Label::new(bold(visible(&run.design))).truncate());
    describe_run(listed).iter().for_each(|line| drop(hint(ui, line.to_string())));
    ui.horizontal(|ui| {
        if ui.button(tr!("inspect-check-run", run = &id)).clicked() {
            actions.push(Action::Inspect(run.id));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if icon_button(ui, Icon::Trash, tr!("inspect-delete-run", run = &id)).clicked() {
                *doomed = vec![run.id];
            }
        });
    });
}
