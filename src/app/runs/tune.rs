//! The guided tune-up of a printer.

use eframe::egui::{Context, Ui};

use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::print::PrinterList;
use crate::app::widgets::{
    FileChooser, FileRequest, Task, Tone, banner, check, choice, hint, length, primary_button, row, scrolled, section,
    toned,
};
use crate::failure::Failure;
use crate::grade::{Grade, VerifiedPicture};
use crate::i18n::{Message, msg, tr};
use crate::job::output::{Destination, Place};
use crate::job::tune::{Findings, TestPrint, plain_paper};
use crate::label::Stock;
use crate::store::Home;
use crate::symbology::Decoded;
use crate::tune::{Direction, Measured, RulerFrame, Sample, SampleViews};
use crate::units::Length;

#[derive(Clone, Copy, Default, PartialEq)]
enum Paper {
    #[default]
    OfDesign,
    A4,
    Letter,
}

enum Attempt {
    Sent(Vec<Message>),
    /// Nothing went out, because the user has not seen these warnings.
    HeldBack(Vec<Message>),
}

#[derive(Default)]
pub struct TunePanel {
    printers: PrinterList,
    paper: Paper,
    chooser: FileChooser,
    printing: Option<Task<Attempt>>,
    /// On show until the page is sent, or the printer or the paper changes.
    warnings: Vec<Message>,
    views: SampleViews,
    measured: Measured,
    measured_on: Option<RulerFrame>,
}

impl TunePanel {
    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, minimum: Grade) {
        let frame = RulerFrame::on(&self.stock(workspace));
        // Figures from one frame, set against another, would be saved as the printer's error of scale.
        if self.measured_on.replace(frame) != Some(frame) {
            self.measured = Measured::default();
        }
        let ruler = (self.measured != Measured::default()).then_some((frame, self.measured));
        let findings = Findings { proposal: self.views.proposal(minimum), ruler };
        scrolled(ui, "tune", |ui| {
            section(ui, tr!("tune-step-print"), |ui| self.print_ui(ui, workspace, actions));
            section(ui, tr!("tune-step-show"), |ui| self.views_ui(ui, &findings));
            section(ui, tr!("tune-step-ruler"), |ui| self.ruler_ui(ui, frame));
            section(ui, tr!("tune-step-save"), |ui| save_ui(ui, workspace, actions, &findings));
        });
    }

    pub fn see(&mut self, verified: &VerifiedPicture) {
        self.views.see(verified);
    }

    /// How to outline and name a symbol of the test page in the picture.
    pub fn mark(&self, decoded: &Decoded) -> Option<(Tone, String)> {
        Sample::of(decoded).map(|sample| (Tone::Info, sample.caption()))
    }

    pub fn is_printing(&self) -> bool {
        self.printing.is_some()
    }

    /// Call it on every frame.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        match Task::finished(&mut self.printing).and_then(|outcome| actions.report(outcome)) {
            Some(Attempt::Sent(messages)) => messages.into_iter().for_each(|message| actions.info(message)),
            Some(Attempt::HeldBack(warnings)) => self.warnings = warnings,
            None => {}
        }
        if let Some(path) = self.chooser.chosen(ctx) {
            let printer = workspace.printer().map(str::to_owned);
            self.send(ctx, workspace, move |home| match printer {
                Some(name) => Ok(Destination::new(Place::File(path), Destination::printer(home, &name)?.profile)),
                None => Ok(Destination::file(path)),
            });
        }
    }

    fn stock(&self, workspace: &Workspace) -> Stock {
        match self.paper {
            Paper::OfDesign => workspace.design().stock.clone(),
            Paper::A4 => plain_paper(Stock::A4),
            Paper::Letter => plain_paper(Stock::LETTER),
        }
    }

    fn send(
        &mut self,
        ctx: &Context,
        workspace: &Workspace,
        to: impl FnOnce(&Home) -> Result<Destination, Failure> + Send + 'static,
    ) {
        let (home, stock, shown) =
            (workspace.home().clone(), self.stock(workspace), std::mem::take(&mut self.warnings));
        self.printing = Some(Task::spawn(ctx, move |progress| {
            let to = to(&home)?;
            let page = TestPrint::new(&home, &to, &stock, progress)?;
            let unseen: Vec<_> = page.warnings.iter().filter(|warning| !shown.contains(warning)).cloned().collect();
            if !unseen.is_empty() && matches!(to.place, Place::Printer(_)) {
                return Ok(Attempt::HeldBack(page.warnings));
            }
            Ok(Attempt::Sent([unseen, page.send(progress)?].concat()))
        }));
    }

    fn print_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (mut printer, paper) = (workspace.printer().map(str::to_owned), self.paper);
        row(ui, tr!("tune-printer"), "", |ui| self.printers.choice_ui(ui, workspace.home(), &mut printer));
        let papers =
            [(Paper::OfDesign, tr!("tune-paper-design")), (Paper::A4, "A4".into()), (Paper::Letter, "Letter".into())];
        row(ui, tr!("tune-paper"), "", |ui| choice(ui, "test paper", &mut self.paper, papers));
        if (printer.as_deref(), self.paper) != (workspace.printer(), paper) {
            self.warnings.clear();
            actions.push(Update::Printer(printer.clone()));
        }
        self.warnings.iter().for_each(|warning| banner(ui, Tone::Warning, warning.to_string()));
        if !self.warnings.is_empty() {
            hint(ui, tr!("print-held-back"));
        }
        if let Some(printing) = &self.printing {
            return printing.progress_ui(ui, tr!("tune-printing"));
        }
        ui.horizontal_wrapped(|ui| {
            let print = ui.add_enabled_ui(printer.is_some(), |ui| primary_button(ui, tr!("tune-print"))).inner;
            if let Some(name) = printer.filter(|_| print.clicked()) {
                self.send(ui.ctx(), workspace, move |home| Destination::printer(home, &name));
            }
            if ui.button(tr!("tune-save-page")).clicked() {
                self.chooser.ask(ui.ctx(), FileRequest::save_format(tr!("tune-page-title"), "test-page", "pdf"));
            }
        });
    }

    fn views_ui(&mut self, ui: &mut Ui, findings: &Findings) {
        for direction in Direction::BOTH {
            ui.label(tr!("tune-counted", direction = direction.name(), count = self.views.count(direction)));
        }
        if self.views.grades().next().is_none() {
            return;
        }
        match &findings.proposal {
            Some(proposal) => {
                banner(ui, Tone::Good, proposal.lines().iter().map(Message::to_string).collect::<Vec<_>>().join("\n"));
                proposal.notes.iter().for_each(|note| drop(toned(ui, Tone::Warning, note.to_string())));
            }
            None => drop(toned(ui, Tone::Warning, tr!("tune-too-few"))),
        }
        if ui.button(tr!("tune-forget")).clicked() {
            self.views = SampleViews::default();
        }
    }

    fn ruler_ui(&mut self, ui: &mut Ui, RulerFrame(meant): RulerFrame) {
        hint(ui, tr!("tune-ruler-hint"));
        let Measured { left, top, width, height } = &mut self.measured;
        let lines = [
            (tr!("tune-ruler-left"), left, meant.x),
            (tr!("tune-ruler-top"), top, meant.y),
            (tr!("tune-ruler-width"), width, meant.width),
            (tr!("tune-ruler-height"), height, meant.height),
        ];
        for (name, measured, meant) in lines {
            let (mut ticked, mut value) = (measured.is_some(), measured.unwrap_or(meant));
            row(ui, name.clone(), "", |ui| {
                check(ui, &mut ticked, tr!("tune-ruler-measured"), name);
                ui.add_enabled_ui(ticked, |ui| length(ui, &mut value, Length::ZERO..=Length::mm(2000.0)));
            });
            *measured = ticked.then_some(value);
        }
    }
}

fn save_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, findings: &Findings) {
    let has_findings = findings.proposal.is_some() || findings.ruler.is_some();
    let Some(printer) = workspace.printer().filter(|_| has_findings) else {
        return drop(hint(ui, tr!("tune-save-needs")));
    };
    if primary_button(ui, tr!("tune-save")).clicked()
        && actions.report(findings.save(workspace.home(), printer)).is_some()
    {
        actions.info(msg!("tune-saved", printer = printer));
    }
}
