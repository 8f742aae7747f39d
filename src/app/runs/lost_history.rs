//! The question when the run history has lost numbers that a counter issued.

use eframe::egui::Context;

use crate::app::actions::Actions;
use crate::app::widgets::{Task, default_button, dialog, dialog_buttons};
use crate::data::Counter;
use crate::i18n::tr;
use crate::job::counters::{losses, recover};
use crate::store::{Home, Loss, Recovery};

#[derive(Default)]
pub struct LostHistory {
    counters: Vec<Counter>,
    looking: Option<Task<Vec<Loss>>>,
    losses: Vec<Loss>,
    answering: Option<Task<()>>,
}

impl LostHistory {
    /// Asks the user if any of these counters has lost numbers.
    pub fn look(&mut self, ctx: &Context, home: &Home, counters: Vec<Counter>) {
        self.counters.clone_from(&counters);
        let home = home.clone();
        self.looking = Some(Task::spawn(ctx, move |_| losses(&home, &counters)));
    }

    /// Call it on every frame. Returns whether an answer has just been stored.
    pub fn ui(&mut self, ctx: &Context, home: &Home, actions: &mut Actions) -> bool {
        // The preview reads the same history, and tells what else is wrong with it.
        if let Some(found) = Task::finished(&mut self.looking) {
            self.losses = found.unwrap_or_default();
        }
        if let Some(answer) = self.question_ui(ctx) {
            let (home, counters) = (home.clone(), self.counters.clone());
            self.answering = Some(Task::spawn(ctx, move |_| recover(&home, &counters, answer)));
        }
        Task::finished(&mut self.answering).and_then(|stored| actions.report(stored)).is_some()
    }

    fn question_ui(&mut self, ctx: &Context) -> Option<Recovery> {
        let mut answer = None;
        let stays_open = !self.losses.is_empty()
            && dialog(ctx, tr!("store-lost-title"), 520.0, |ui| {
                self.losses.iter().for_each(|loss| drop(ui.label(loss.message().to_string())));
                let can_carry_on = self.losses.iter().all(Loss::can_carry_on);
                ui.add_space(6.0);
                ui.label(if can_carry_on { tr!("store-lost-question") } else { tr!("store-emptied-question") });
                dialog_buttons(ui, |ui| {
                    if can_carry_on && default_button(ui, tr!("store-lost-carry-on")).clicked() {
                        answer = Some(Recovery::CarryOn);
                    }
                    if ui.button(tr!("store-lost-start-again")).clicked() {
                        answer = Some(Recovery::StartAgain);
                    }
                    if ui.button(tr!("widget-cancel")).clicked() {
                        ui.close();
                    }
                });
            });
        if !stays_open || answer.is_some() {
            self.losses.clear();
        }
        answer
    }
}
