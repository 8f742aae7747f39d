//! When to autosave, and the offer to recover what an earlier start left behind.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::Context;

use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::paths::file_name;
use crate::app::widgets::{Task, default_button, dialog, dialog_buttons, hint};
use crate::i18n::{msg, tr};
use crate::job::autosave::{Autosave, Orphan};
use crate::store::Home;

/// At most this many seconds of work are lost to a crash.
const DELAY_SECONDS: f64 = 2.0;

pub struct Recovery {
    autosave: Arc<Autosave>,
    writing: Option<Task<()>>,
    /// The revision that the copy on disk holds, or `None` when there should be no copy.
    kept: Option<u64>,
    due: Option<f64>,
    failed: bool,
    /// The copy on disk then holds the design as it stands.
    has_just_recovered: bool,
    orphans: Vec<Orphan>,
}

impl Recovery {
    pub fn new(home: &Home) -> Self {
        let autosave = Arc::new(Autosave::new(home.clone()));
        Self {
            autosave,
            writing: None,
            kept: None,
            due: None,
            failed: false,
            has_just_recovered: false,
            orphans: Orphan::find(home),
        }
    }

    pub fn autosave(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        if std::mem::take(&mut self.has_just_recovered) {
            self.kept = Some(workspace.editor().revision());
        }
        if let Some(outcome) = Task::finished(&mut self.writing) {
            // One warning is enough while the disk stays full.
            if let (Err(failure), false) = (&outcome, self.failed) {
                actions.warning(msg!("recovery-failed", reason = failure.message.clone()));
            }
            self.failed = outcome.is_err();
        }
        let wanted = workspace.editor().is_modified().then(|| workspace.editor().revision());
        if wanted == self.kept {
            self.due = None;
        } else if self.writing.is_none() {
            let now = ctx.input(|input| input.time);
            let wait = *self.due.get_or_insert(now + DELAY_SECONDS) - now;
            if wanted.is_some() && wait > 0.0 {
                return ctx.request_repaint_after(Duration::from_secs_f64(wait));
            }
            (self.kept, self.due) = (wanted, None);
            let (autosave, origin) = (self.autosave.clone(), workspace.path().map(Path::to_owned));
            let design = wanted.map(|_| workspace.design().clone());
            self.writing = Some(Task::spawn(ctx, move |_| autosave.keep(design.as_ref(), origin.as_deref())));
        }
    }

    pub fn end(&mut self, workspace: &Workspace, keep: bool) {
        // The window has gone, so there is nowhere to report a failure.
        self.autosave.close(keep.then(|| workspace.design()), workspace.path()).ok();
    }

    pub fn offer_ui(&mut self, ctx: &Context, actions: &mut Actions) {
        let Some(orphan) = self.orphans.last() else { return };
        let name = orphan.origin.as_deref().map_or_else(|| tr!("document-untitled"), file_name);
        let (mut recover, mut discard) = (false, false);
        let open = dialog(ctx, tr!("recovery-title"), 440.0, |ui| {
            ui.label(tr!("recovery-offer", name = name));
            hint(ui, tr!("recovery-time", time = orphan.time.strftime("%Y-%m-%d %H:%M").to_string()));
            dialog_buttons(ui, |ui| {
                recover = default_button(ui, tr!("recovery-recover")).clicked();
                if ui.button(tr!("recovery-later")).clicked() {
                    ui.close();
                }
                discard = ui.button(tr!("recovery-discard")).clicked();
            });
        });
        let Some(orphan) = self.orphans.pop_if(|_| recover || discard || !open) else { return };
        if discard {
            orphan.discard();
        } else if recover && let Some(design) = actions.report(orphan.design()) {
            // The old copy goes only once this start has one of its own.
            let origin = orphan.origin.clone();
            if self.autosave.keep(Some(&design), origin.as_deref()).is_ok() {
                orphan.discard();
            }
            actions.push(Update::Recover(Box::new(design), origin));
            self.has_just_recovered = true;
            // The window holds one design; any others are offered at the next start.
            self.orphans.clear();
        }
    }
}
