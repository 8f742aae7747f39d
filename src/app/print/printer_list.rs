//! The printers to choose from: those with a profile, the system's queues, and the PDF viewer.

use eframe::egui::{Spinner, Ui};

use crate::app::widgets::{Presence, Task, drop_down, hint};
use crate::failure::Failure;
use crate::i18n::{tr, visible};
use crate::job::output::profiles;
use crate::print::{Network, Queue, VIEWER};
use crate::store::Home;

/// Asks the system only when the list is opened, and again each time.
#[derive(Default)]
pub struct PrinterList {
    profiles: Vec<String>,
    queues: Option<Result<Vec<Queue>, Failure>>,
    asking: Option<Task<Vec<Queue>>>,
    presence: Presence,
}

pub fn printer_title(name: &str) -> String {
    if name == VIEWER { tr!("print-viewer") } else { visible(name).into_owned() }
}

impl PrinterList {
    /// A drop-down list that takes the rest of its row.
    pub fn choice_ui(&mut self, ui: &mut Ui, home: &Home, printer: &mut Option<String>) {
        let shown = printer.as_deref().map_or_else(|| tr!("print-choose-printer"), printer_title);
        let list = drop_down(ui, "printer").selected_text(shown);
        let chosen = list.show_ui(ui, |ui| self.options_ui(ui, home, printer.as_deref())).inner.flatten();
        *printer = chosen.or(printer.take());
    }

    /// The content of a list. Returns the name that was clicked.
    pub(super) fn options_ui(&mut self, ui: &mut Ui, home: &Home, current: Option<&str>) -> Option<String> {
        if self.presence.came_into_view(ui.ctx()) {
            self.profiles = profiles(home).names().unwrap_or_default();
            self.asking = Some(Task::spawn(ui.ctx(), |progress| Network::of_system().queues(progress)));
        }
        self.queues = Task::finished(&mut self.asking).or(self.queues.take());
        let queues = self.queues.iter().flatten().flatten();
        let mut names: Vec<_> = self.profiles.iter().chain(queues.clone().map(|queue| &queue.name)).collect();
        names.retain(|name| *name != VIEWER);
        names.sort_by_cached_key(|name| (name.to_lowercase(), *name));
        names.dedup();
        let mut chosen = None;
        for name in names.into_iter().map(String::as_str).chain([VIEWER]) {
            let mut option = ui.selectable_label(current == Some(name), printer_title(name));
            if let Some(queue) = queues.clone().find(|queue| queue.name == name) {
                let about =
                    format!("{}\n{}", visible(&queue.description), visible(queue.hindrance.as_deref().unwrap_or("")));
                option = if about.trim().is_empty() { option } else { option.on_hover_text(about.trim()) };
            }
            chosen = option.clicked().then(|| name.to_owned()).or(chosen);
        }
        match &self.queues {
            None => drop(ui.add(Spinner::new()).accessible_name(tr!("print-listing"))),
            Some(Err(failure)) => drop(hint(ui, tr!("print-no-queues")).on_hover_text(failure.to_string())),
            Some(Ok(_)) => {}
        }
        chosen
    }
}
