//! Keeps the laid-out label in step with the design, the row and the printer.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::Context;

use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::Task;
use crate::job::preview::{Choice, Preview};
use crate::layout::{Layout, Target};
use crate::run::Variables;

/// Most layouts take a millisecond or two, and show in the frame of their edit. A photograph or a long file takes
/// longer, and the last label stays on show meanwhile.
const LONGEST_WAIT: Duration = Duration::from_millis(10);

#[derive(Default)]
pub struct Scene {
    /// Of the row's set of labels, from 0.
    pub segment: usize,
    pub whole_page: bool,
    preview: Option<Arc<Preview>>,
    /// What `preview` shows or `task` is working on.
    asked: Option<Key>,
    task: Option<Task<Preview>>,
}

#[derive(Clone, PartialEq)]
struct Key {
    design: u64,
    target: Target,
    table: u64,
    variables: Variables,
    row: usize,
    segment: usize,
    whole_page: bool,
}

impl Scene {
    pub fn preview(&self) -> Option<&Arc<Preview>> {
        self.preview.as_ref()
    }

    /// Like [`Self::preview`], but never one that an edit has overtaken.
    pub fn current(&self) -> Option<&Arc<Preview>> {
        self.preview().filter(|_| self.task.is_none())
    }

    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        self.collect(Duration::ZERO, actions);
        let key = Key {
            design: workspace.editor().revision(),
            target: workspace.target(),
            table: workspace.rows().revision(),
            variables: workspace.variables().clone(),
            row: workspace.row(),
            segment: self.segment,
            whole_page: self.whole_page,
        };
        if self.task.is_some() || self.asked.as_ref() == Some(&key) {
            return;
        }
        let same_layout =
            self.asked.as_ref().is_some_and(|last| (last.design, last.target) == (key.design, key.target));
        let kept = self.preview().filter(|_| same_layout).map(|preview| preview.layout.clone());
        let Key { target, variables, row, segment, whole_page, .. } = self.asked.insert(key).clone();
        let choice = Choice { table: workspace.rows().table().clone(), variables, row, segment, whole_page };
        let design = workspace.design().clone();
        let layout = move || kept.unwrap_or_else(|| Arc::new(Layout::new(&design, &target)));
        self.task = Some(Task::spawn(ctx, move |_| Ok(Preview::new(layout(), &choice))));
        self.collect(LONGEST_WAIT, actions);
    }

    /// After a failure nothing is shown, rather than a label that is no longer the design's.
    fn collect(&mut self, wait: Duration, actions: &mut Actions) {
        if let Some(outcome) = Task::finished_within(&mut self.task, wait) {
            self.preview = actions.report(outcome).map(Arc::new);
            self.segment = self.segment.min(self.preview().map_or(0, |preview| preview.segments - 1));
        }
    }
}
