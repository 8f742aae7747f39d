//! Where the labels go: a kind of file or a printer, with its profile.

use std::path::{Path, PathBuf};

use eframe::egui::{Context, Spinner, Ui};

use super::printer_list::{PrinterList, printer_title};
use super::profile_form::{Closed, ProfileForm, resolution_ui};
use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::widgets::{Icon, Task, Tone, banner, choice, drop_down, hint, row, section, tool_button};
use crate::export::Format;
use crate::failure::Failure;
use crate::i18n::tr;
use crate::job::output::{Choice, Destination, Outlet, Place, load_profile, profiles};
use crate::layout::Target;
use crate::print::{Profile, Setup, VIEWER};
use crate::store::Home;
use crate::units::Size;

const FILE_FORMATS: [Format; 5] = [Format::Pdf, Format::Png, Format::Svg, Format::Zpl, Format::Tspl];

#[derive(Default)]
pub struct DestinationPanel {
    choice: Choice,
    /// What [`Workspace::opened`] said when the choice was recalled, and the design's file when last seen.
    design: Option<(u64, Option<PathBuf>)>,
    profile: Profile,
    /// Printing with a profile that cannot be read would drop its corrections unnoticed.
    unreadable: Option<Failure>,
    profile_names: Vec<String>,
    list: PrinterList,
    form: Option<ProfileForm>,
    asked_about: Option<Size>,
    asking: Option<Task<Setup>>,
    /// What the printer said about pages of that size.
    answer: Option<Result<Setup, Failure>>,
}

impl DestinationPanel {
    /// A design that is opened brings its own printer, and one that is saved under a new name keeps the present one.
    pub fn follow_design(&mut self, workspace: &Workspace, actions: &mut Actions) {
        match self.design.replace((workspace.opened(), workspace.path().map(Path::to_owned))) {
            Some((opened, path)) if opened == workspace.opened() => {
                if path.as_deref() != workspace.path() && self.choice != Choice::default() {
                    self.remember(workspace, actions);
                }
            }
            before => {
                let choice = Choice::recall(workspace.home(), workspace.path());
                if before.is_none() || choice != self.choice {
                    self.adopt(choice, workspace, actions);
                }
            }
        }
    }

    /// As the choice of the design that is open.
    pub fn remember(&self, workspace: &Workspace, actions: &mut Actions) {
        let stored = workspace.path().map_or(Ok(()), |design| self.choice.remember_for(workspace.home(), design));
        actions.report(stored);
    }

    pub fn reload(&mut self, workspace: &Workspace, actions: &mut Actions) {
        let before = self.profile.clone();
        self.load(workspace.home());
        if self.profile != before {
            self.adopt(self.choice.clone(), workspace, actions);
        }
        self.asked_about = None;
    }

    fn load(&mut self, home: &Home) {
        let loaded = self.choice.printer.as_ref().map_or(Ok(None), |name| load_profile(home, name));
        self.unreadable = loaded.as_ref().err().cloned();
        self.profile = loaded.ok().flatten().unwrap_or_default();
        self.profile_names = profiles(home).names().unwrap_or_default();
    }

    fn adopt(&mut self, choice: Choice, workspace: &Workspace, actions: &mut Actions) {
        (self.choice, self.asked_about, self.asking, self.answer) = (choice, None, None, None);
        self.load(workspace.home());
        actions.push(Update::Printer(self.choice.printer.clone()));
        actions.push(Update::Target(Destination::new(self.place(None), self.profile.clone()).assumed().target()));
    }

    fn choose(&mut self, choice: Choice, workspace: &Workspace, actions: &mut Actions) {
        actions.report(choice.remember_as_latest(workspace.home()));
        self.adopt(choice, workspace, actions);
        self.remember(workspace, actions);
    }

    /// `None` when the labels go to a printer.
    pub fn file_format(&self) -> Option<Format> {
        self.choice.file.or(self.choice.printer.is_none().then_some(Format::Pdf))
    }

    /// A `file` always wins: the system's dialog leaves the window alive, so a printer may have been chosen since.
    fn place(&self, file: Option<PathBuf>) -> Place {
        match file.or_else(|| Some(format!("labels.{}", self.file_format()?.extension()).into())) {
            Some(file) => Place::File(file),
            None => Place::Printer(self.choice.printer.clone().unwrap_or_default()),
        }
    }

    /// A file for no printer in particular has the canvas's resolution.
    pub fn destination(&self, workspace: &Workspace, file: Option<PathBuf>) -> Destination {
        let dpi = if self.choice.printer.is_none() { Some(workspace.target().resolution) } else { self.profile.dpi };
        Destination::new(self.place(file), Profile { dpi, ..self.profile.clone() })
    }

    pub fn setup(&self, workspace: &Workspace) -> Setup {
        match &self.answer {
            Some(Ok(setup)) => setup.clone(),
            _ => self.destination(workspace, None).assumed(),
        }
    }

    fn target(&self, workspace: &Workspace) -> Target {
        self.setup(workspace).target()
    }

    pub fn is_usable(&self) -> bool {
        self.unreadable.is_none()
    }

    pub fn is_asking(&self) -> bool {
        self.asking.is_some()
    }

    /// Asks the printer for its resolution and margins, once for each size of page.
    pub fn follow(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        let page = workspace.design().stock.page;
        if self.file_format().is_none() && self.is_usable() && self.asked_about.replace(page) != Some(page) {
            let (home, to) = (workspace.home().clone(), self.destination(workspace, None));
            self.asking =
                Some(Task::spawn(ctx, move |progress| Ok(Outlet::open(&home, &to, page, progress)?.setup().clone())));
            ctx.request_repaint();
        }
        if let Some(answer) = Task::finished(&mut self.asking) {
            let before = self.target(workspace);
            self.answer = Some(answer);
            if self.target(workspace) != before {
                actions.push(Update::Target(self.target(workspace)));
            }
            ctx.request_repaint();
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        section(ui, tr!("print-destination"), |ui| {
            row(ui, tr!("print-send-to"), "", |ui| self.list_ui(ui, workspace, actions));
            match self.file_format() {
                Some(format) => self.file_ui(ui, workspace, actions, format),
                None => self.printer_ui(ui),
            }
            if let Some(failure) = &self.unreadable {
                banner(ui, Tone::Bad, failure.to_string());
            }
            if let Some(name) = &self.choice.printer
                && ui.add(tool_button(ui, Icon::Settings, tr!("print-settings"), false)).clicked()
            {
                self.form = Some(ProfileForm::of(name, &self.profile, self.profile_names.contains(name)));
            }
        });
    }

    fn list_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (file, mut chosen) = (self.file_format(), None);
        let printer = self.choice.printer.clone().filter(|_| file.is_none());
        let file_title = |format: Format| tr!("print-file", format = format.to_string());
        let shown = file.map(file_title).or(printer.as_deref().map(printer_title)).unwrap_or_default();
        drop_down(ui, "destination").height(440.0).selected_text(shown).show_ui(ui, |ui| {
            if let Some(name) = self.list.options_ui(ui, workspace.home(), printer.as_deref()) {
                chosen = Some(Choice { file: None, printer: Some(name) });
            }
            if ui.selectable_label(false, tr!("print-add")).clicked() {
                self.form = Some(ProfileForm::default());
            }
            ui.separator();
            for format in FILE_FORMATS {
                if ui.selectable_label(file == Some(format), file_title(format)).clicked() && file != Some(format) {
                    let printer = self.choice.printer.clone().filter(|_| file.is_some());
                    chosen = Some(Choice { file: Some(format), printer });
                }
            }
        });
        if let Some(choice) = chosen {
            self.choose(choice, workspace, actions);
        }
    }

    fn file_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, format: Format) {
        let mut printer = self.choice.printer.clone();
        if printer.is_some() || !self.profile_names.is_empty() {
            let named = self.profile_names.iter().map(|name| (Some(name.clone()), printer_title(name)));
            let options = [(None, tr!("print-any-printer"))].into_iter().chain(named);
            let list = |ui: &mut Ui| choice(ui, "made-for", &mut printer, options);
            if row(ui, tr!("print-made-for"), tr!("print-made-for-tip"), list) {
                self.choose(Choice { file: Some(format), printer }, workspace, actions);
            }
        }
        if self.choice.printer.is_none() {
            let mut resolution = Some(workspace.target().resolution);
            row(ui, tr!("print-resolution"), tr!("print-resolution-tip"), |ui| {
                resolution_ui(ui, &mut resolution, false)
            });
            if resolution != Some(workspace.target().resolution) {
                actions.push(Update::Resolution(resolution.unwrap_or_default()));
            }
        } else {
            hint(
                ui,
                tr!("print-sent-as", format = format.to_string(), dpi = self.target(workspace).resolution.to_string()),
            );
        }
    }

    fn printer_ui(&mut self, ui: &mut Ui) {
        match &self.answer {
            _ if self.asking.is_some() => {
                ui.horizontal(|ui| {
                    ui.add(Spinner::new()).accessible_name(tr!("print-asking"));
                    hint(ui, tr!("print-asking"));
                });
            }
            Some(Ok(setup)) => {
                hint(
                    ui,
                    tr!(
                        "print-sent-as",
                        format = setup.format.to_string(),
                        dpi = setup.target().resolution.to_string()
                    ),
                );
                if self.choice.printer.as_deref() == Some(VIEWER) {
                    hint(ui, tr!("print-viewer-hint"));
                }
            }
            Some(Err(failure)) => {
                banner(ui, Tone::Bad, failure.to_string());
                if ui.add(tool_button(ui, Icon::Refresh, tr!("print-ask-again"), false)).clicked() {
                    self.asked_about = None;
                }
            }
            None => {}
        }
    }

    pub fn dialog_ui(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) {
        let Some(closed) = self.form.as_mut().and_then(|form| form.ui(ctx, workspace.home())) else { return };
        let is_new = self.form.take().is_some_and(|form| form.is_new());
        let file = self.choice.file.filter(|_| !is_new);
        match closed {
            Closed::Saved(name) => self.choose(Choice { file, printer: Some(name) }, workspace, actions),
            Closed::Removed => self.choose(Choice { file, printer: None }, workspace, actions),
            Closed::Unchanged => {}
        }
        ctx.request_repaint();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_export_goes_to_its_file_though_a_printer_was_chosen_while_its_dialog_was_open() {
        let choice = Choice { file: None, printer: Some("Office".to_owned()) };
        let panel = DestinationPanel { choice, ..DestinationPanel::default() };
        assert_eq!(panel.place(Some("a.pdf".into())), Place::File("a.pdf".into()));
        assert_eq!(panel.place(None), Place::Printer("Office".to_owned()));
    }
}
