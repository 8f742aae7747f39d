//! Work on another thread, so that the window never waits.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use eframe::egui::{Align, Context, Id, Layout, ProgressBar, Ui};

use crate::app::theme::palette;
use crate::failure::{Failure, contain_panic};
use crate::i18n::{Audience, Language, msg, tr};
use crate::job::Progress;

/// One job on a thread of its own. A panic in it becomes a failure. Dropping the task cancels the job.
pub struct Task<T> {
    outcome: Receiver<Result<T, Failure>>,
    progress: Progress,
}

#[derive(Clone, Default)]
struct Running(Arc<AtomicUsize>);

fn running(ctx: &Context) -> Running {
    ctx.data_mut(|data| data.get_temp_mut_or_default::<Running>(Id::NULL).clone())
}

#[cfg(test)]
pub fn running_tasks(ctx: &Context) -> usize {
    running(ctx).0.load(SeqCst)
}

impl<T: Send + 'static> Task<T> {
    /// The window repaints when the work ends.
    pub fn spawn(ctx: &Context, work: impl FnOnce(&Progress) -> Result<T, Failure> + Send + 'static) -> Self {
        let (sender, outcome) = channel();
        let (progress, language, count) = (Progress::default(), Language::current(), running(ctx));
        let worker = {
            let (sender, progress, ctx, count) = (sender.clone(), progress.clone(), ctx.clone(), count.clone());
            move || {
                // Under test each thread has a language and an audience of its own.
                if cfg!(test) {
                    language.make_current();
                    Audience::Window.make_current();
                }
                sender.send(contain_panic(|| work(&progress))).ok();
                ctx.request_repaint();
                count.0.fetch_sub(1, SeqCst);
            }
        };
        count.0.fetch_add(1, SeqCst);
        if let Err(error) = thread::Builder::new().name("task".to_owned()).spawn(worker) {
            count.0.fetch_sub(1, SeqCst);
            sender.send(Err(Failure::system(msg!("internal-fault", detail = error.to_string())))).ok();
        }
        Self { outcome, progress }
    }

    /// The outcome, once: empties `slot` when its task has ended.
    pub fn finished(slot: &mut Option<Self>) -> Option<Result<T, Failure>> {
        Self::finished_within(slot, Duration::ZERO)
    }

    /// Like [`Self::finished`], but gives quick work a moment, so that it shows in the frame that asked for it.
    pub fn finished_within(slot: &mut Option<Self>, patience: Duration) -> Option<Result<T, Failure>> {
        let outcome = slot.as_ref()?.outcome.recv_timeout(patience).ok()?;
        *slot = None;
        Some(outcome)
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// Of its present stage, from 0 to 1.
    pub fn share_done(&self) -> f32 {
        let (done, total) = self.progress.steps();
        done as f32 / total.max(1) as f32
    }

    /// A progress bar with a Cancel button. Keeps the window repainting while it is shown.
    pub fn progress_ui(&self, ui: &mut Ui, doing: impl Into<String>) {
        ui.label(doing.into());
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button(tr!("widget-cancel")).clicked() {
                    self.progress.cancel();
                }
                ui.add(ProgressBar::new(self.share_done()).desired_height(8.0).fill(palette(ui).accent));
            });
        });
        ui.ctx().request_repaint_after(Duration::from_millis(100));
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_worker_that_panics_ends_in_a_message() {
        let ctx = Context::default();
        let mut slot = Some(Task::<()>::spawn(&ctx, |_| panic!("row 7")));
        while running_tasks(&ctx) > 0 {
            thread::yield_now();
        }
        assert!(Task::finished(&mut slot).unwrap().unwrap_err().to_string().contains("row 7"));
        assert!(slot.is_none());
    }
}
