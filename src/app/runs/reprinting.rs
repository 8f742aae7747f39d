//! Printing labels of a run again.

use eframe::egui::{Context, Ui};

use crate::app::Shared;
use crate::app::widgets::{FileChooser, FileRequest, Task};
use crate::i18n::{msg, tr};
use crate::job::output::{Destination, Outcome, reprint};
use crate::run::Selection;
use crate::store::{RunId, RunRecord};

#[derive(Default)]
pub struct Reprinting {
    task: Option<Task<Outcome>>,
    chooser: FileChooser,
    /// Those for which a file is being chosen.
    labels: Option<Selection>,
}

impl Reprinting {
    /// On the run's printer. A run that went to a file asks for another. `None` stands for all labels.
    pub fn as_before(&mut self, ctx: &Context, shared: &Shared, run: &RunRecord, labels: Option<Selection>) {
        if run.went_to_file() {
            self.ask_for_file(ctx, run.id, labels);
        } else {
            self.start(ctx, shared, run.id, labels, None);
        }
    }

    fn start(
        &mut self,
        ctx: &Context,
        shared: &Shared,
        run: RunId,
        labels: Option<Selection>,
        to: Option<Destination>,
    ) {
        let home = shared.home.clone();
        self.task = Some(Task::spawn(ctx, move |progress| reprint(&home, run, labels.as_ref(), None, to, progress)));
    }

    pub fn ask_for_file(&mut self, ctx: &Context, run: RunId, labels: Option<Selection>) {
        self.chooser.ask(ctx, FileRequest::save_format(tr!("proof-reprinting"), &format!("reprint-{run}"), "pdf"));
        self.labels = labels;
    }

    /// Call it on every frame. Returns whether labels have just gone out.
    pub fn catch_up(&mut self, ctx: &Context, shared: &mut Shared, run: RunId) -> bool {
        if let Some(path) = self.chooser.chosen(ctx) {
            let labels = self.labels.take();
            self.start(ctx, shared, run, labels, Some(Destination::file(path)));
        }
        match Task::finished(&mut self.task).and_then(|outcome| shared.notices.report(outcome)) {
            Some(Outcome::Done(receipt)) => {
                receipt.messages().into_iter().for_each(|message| shared.notices.info(message));
                receipt.notes.into_iter().for_each(|note| shared.notices.warning(note));
                return true;
            }
            Some(Outcome::Refused(report)) => {
                let problem = report.groups.iter().find(|group| group.finding.is_error());
                let problem = problem.map(|group| format!("{}: {}", group.place(), group.text())).unwrap_or_default();
                shared.notices.warning(msg!("proof-reprint-refused", problem = problem));
            }
            None => {}
        }
        false
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_some()
    }

    /// Returns whether a reprint is under way.
    pub fn progress_ui(&self, ui: &mut Ui) -> bool {
        self.task.as_ref().map(|task| task.progress_ui(ui, tr!("proof-reprinting"))).is_some()
    }
}
