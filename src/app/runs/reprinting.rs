//! Printing labels of a run again: the question, the file's name, and the job.

use eframe::egui::{Context, Ui};

use super::reprint_form::{Order, ReprintForm};
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::{FileChooser, FileRequest, Task};
use crate::failure::Failure;
use crate::i18n::{msg, tr};
use crate::inspect::RunStatus;
use crate::job::inspect::Subject;
use crate::job::output::{Destination, Outcome, reprint};
use crate::run::Selection;
use crate::store::{Home, RunRecord};

#[derive(Default)]
pub struct Reprinting {
    form: Option<ReprintForm>,
    chooser: FileChooser,
    /// The one for which a file is being chosen.
    order: Option<Order>,
    task: Option<Task<Outcome>>,
}

impl Reprinting {
    /// Opens the question, with these labels filled in.
    pub fn propose(&mut self, run: &RunRecord, labels: &Selection) {
        self.form = Some(ReprintForm::new(run, labels));
    }

    pub fn form_ui(&mut self, ctx: &Context, home: &Home, subject: &Subject, status: &RunStatus) {
        let Some(answer) = self.form.as_mut().and_then(|form| form.ui(ctx, home, subject, status)) else { return };
        self.form = None;
        match answer.map(|order| (order.printer.clone(), order)) {
            Some((Some(name), order)) => self.start(ctx, home, order, move |home| Destination::printer(home, &name)),
            Some((None, order)) => {
                let name = format!("reprint-{}", order.run);
                self.chooser.ask(ctx, FileRequest::save_format(tr!("inspect-reprinting"), &name, "pdf"));
                self.order = Some(order);
            }
            None => {}
        }
        ctx.request_repaint();
    }

    fn start(
        &mut self,
        ctx: &Context,
        home: &Home,
        order: Order,
        to: impl FnOnce(&Home) -> Result<Destination, Failure> + Send + 'static,
    ) {
        let home = home.clone();
        self.task = Some(Task::spawn(ctx, move |progress| {
            reprint(&home, order.run, Some(&order.labels), Some(order.start_slot), to(&home)?, progress)
        }));
    }

    /// Call it on every frame. Returns whether a job has just ended.
    pub fn catch_up(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) -> bool {
        // The system's dialog leaves the window alive, so another reprint may have begun meanwhile.
        if !self.is_busy()
            && let Some(path) = self.chooser.chosen(ctx)
            && let Some(order) = self.order.take()
        {
            self.start(ctx, workspace.home(), order, |_| Ok(Destination::file(path)));
        }
        let Some(outcome) = Task::finished(&mut self.task) else { return false };
        match actions.report(outcome) {
            Some(Outcome::Done(receipt)) => {
                receipt.messages().into_iter().for_each(|message| actions.info(message));
                receipt.notes.into_iter().for_each(|note| actions.warning(note));
            }
            Some(Outcome::Refused(report)) => {
                let problem = report.groups.iter().find(|group| group.finding.is_error());
                let problem = problem.map(|group| format!("{}: {}", group.place(), group.text())).unwrap_or_default();
                actions.warning(msg!("inspect-reprint-refused", problem = problem));
            }
            None => {}
        }
        true
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_some()
    }

    /// Returns whether a reprint is under way.
    pub fn progress_ui(&self, ui: &mut Ui) -> bool {
        self.task.as_ref().map(|task| task.progress_ui(ui, tr!("inspect-reprinting"))).is_some()
    }
}
