//! The Print pane: the pages as they will come out, what preflight finds, and where they go.

mod destination;
mod draft;
mod findings;
mod page_view;
mod printer_list;
mod profile_form;
mod request;
mod sending;
mod variables;

use eframe::egui::{CentralPanel, Context, Panel, Ui};

use destination::DestinationPanel;
use draft::Draft;
use page_view::PageView;
pub(super) use printer_list::PrinterList;
use request::Request;
use sending::Sending;
use variables::Upkeep;

use super::actions::{Actions, Update};
use super::theme::SIDE_PANEL_WIDTH;
use super::widgets::{desk_frame, panel_frame, scrolled, side_frame};
use super::workspace::Stage;
use super::{Pane, Workspace};
use crate::failure::Cause;
use crate::i18n::tr;

#[derive(Default)]
pub struct PrintPane {
    destination: DestinationPanel,
    request: Request,
    draft: Draft,
    page_view: PageView,
    sending: Sending,
    upkeep: Upkeep,
    /// What [`Workspace::opened`] said when the request was made.
    opened: u64,
    in_view: bool,
}

impl PrintPane {
    /// What is changed in a frame is worked on at once.
    pub const STAGES: [Stage<Self>; 3] = [Self::catch_up, Self::panels_ui, Self::catch_up];

    /// Called once a frame, whichever pane is on show.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        self.destination.follow_design(workspace, actions);
        if std::mem::replace(&mut self.opened, workspace.opened()) != self.opened {
            (self.request, self.draft, self.page_view) = Default::default();
            self.sending.forget();
            actions.push(Update::ForgetAnswers);
        }
        // A tune-up may have changed a profile meanwhile, or another copy of the program used up numbers.
        let came_into_view = !std::mem::replace(&mut self.in_view, workspace.pane() == Pane::Print) && self.in_view;
        let ended = self.sending.follow(workspace, actions);
        if came_into_view {
            actions.push(Update::RefreshQuery);
        }
        if came_into_view || ended {
            self.destination.reload(workspace, actions);
        }
        if ended {
            self.request.end_job();
            self.draft.check_again();
        }
        self.upkeep.follow(ctx, workspace, actions, came_into_view || ended);
    }

    pub fn choose_ticked_rows(&mut self) {
        self.request.choose_ticked_rows();
    }

    pub fn read_history_again(&mut self) {
        self.in_view = false;
        self.draft.check_again();
    }

    /// Whether labels are on their way to a printer or a file.
    pub fn is_busy(&self) -> bool {
        self.sending.is_busy()
    }

    fn panels_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (ctx, plain) = (ui.ctx().clone(), side_frame(ui));
        Panel::right("print-settings").exact_size(SIDE_PANEL_WIDTH).resizable(false).frame(plain).show(ui, |ui| {
            Panel::bottom("print-action").resizable(false).frame(panel_frame(ui)).show(ui, |ui| {
                self.sending.ui(ui, workspace, actions, &self.destination, &mut self.request, &self.draft);
            });
            scrolled(ui, "print-settings", |ui| {
                ui.add_enabled_ui(!self.sending.is_busy(), |ui| {
                    self.destination.ui(ui, workspace, actions);
                    self.request.ui(ui, workspace, actions, self.draft.plan().map(|plan| &**plan));
                });
            });
        });
        let width = SIDE_PANEL_WIDTH.min(ui.available_width() * 0.45);
        Panel::left("print-findings").exact_size(width).resizable(false).frame(plain).show(ui, |ui| {
            scrolled(ui, "print-findings", |ui| {
                findings::findings_ui(ui, workspace, actions, &self.draft, &mut self.request);
                // A server that was away may be back.
                let may_pass = self.draft.obstacle().is_some_and(|failure| failure.cause == Cause::System);
                if may_pass && ui.button(tr!("site-try-again")).clicked() {
                    self.read_history_again();
                }
            });
        });
        CentralPanel::default().frame(desk_frame(ui)).show(ui, |ui| {
            self.page_view.ui(ui, &self.draft, &mut self.request.start_slot);
        });
        self.destination.dialog_ui(&ctx, workspace, actions);
    }

    fn catch_up(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let ctx = ui.ctx();
        self.destination.follow(ctx, workspace, actions);
        self.request.follow(workspace);
        self.draft.follow(ctx, workspace, &self.request, self.destination.setup(workspace));
    }
}
