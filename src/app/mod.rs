//! The window: widgets only, with no logic of their own.

mod about;
mod actions;
mod answers;
mod data;
mod design;
mod documents;
mod formulas;
mod launch;
mod menu_actions;
mod menu_items;
mod mrz;
mod notices;
mod pane;
mod paths;
mod print;
mod rows;
mod runs;
mod saving;
mod settings;
mod site;
mod station;
mod symbol;
#[cfg(test)]
mod tests;
mod theme;
mod top_bar;
mod verify;
mod widgets;
mod workspace;

use std::path::{Path, PathBuf};

use eframe::egui::{Context, Event, Id, Ui, ViewportCommand};

use actions::{Action, Actions, Update};
use data::DataPane;
use design::DesignPane;
use documents::Documents;
pub use launch::{run, run_station};
use menu_actions::MenuAction;
use notices::Notices;
use pane::Pane;
use paths::has_extension;
use print::PrintPane;
use settings::{Settings, WindowSize};
use site::SiteDialog;
use verify::VerifyPane;
use workspace::{Stage, Workspace};

use crate::i18n::{Audience, Language};
use crate::job::import::is_importable;
use crate::label::file::EXTENSION;
use crate::store::Home;

struct App {
    workspace: Workspace,
    notices: Notices,
    documents: Documents,
    design: DesignPane,
    data: DataPane,
    print: PrintPane,
    verify: VerifyPane,
    /// Shows an open help dialog, and returns whether it stays open.
    help: Option<fn(&Context) -> bool>,
    site: Option<SiteDialog>,
    stored_settings: Settings,
    /// Stored only at the end, as it changes with every frame of a drag.
    size: WindowSize,
    window_title: String,
    focused: Option<Id>,
}

impl App {
    fn new(ctx: &Context, home: Home, design: Option<PathBuf>, language: Option<Language>) -> Self {
        theme::install(ctx);
        Audience::Window.make_current();
        let mut notices = Actions::default();
        let settings = notices.report(Settings::load(&home)).unwrap_or_default();
        settings.apply_look(ctx);
        language.or(settings.language).unwrap_or_else(Language::of_system).make_current();
        let mut app = Self {
            documents: Documents::new(&home),
            workspace: Workspace::new(home, settings.clone()),
            notices: Notices::default(),
            design: DesignPane::default(),
            data: DataPane::default(),
            print: PrintPane::default(),
            verify: VerifyPane::default(),
            help: None,
            site: None,
            size: settings.window,
            stored_settings: settings,
            window_title: String::new(),
            focused: None,
        };
        app.apply(ctx, notices);
        if let Some(path) = design.or_else(|| app.workspace.settings().last_design()) {
            app.step(ctx, |app, actions| app.documents.open(ctx, &path, &app.workspace, actions));
        }
        app
    }

    /// Does a piece of the frame's work, and then what that has asked for.
    fn step(&mut self, ctx: &Context, work: impl FnOnce(&mut Self, &mut Actions)) {
        let mut actions = Actions::default();
        work(self, &mut actions);
        self.apply(ctx, actions);
    }

    /// The one place where actions take effect. What an action leads to is done before the next one.
    fn apply(&mut self, ctx: &Context, actions: Actions) {
        for action in actions {
            self.step(ctx, |app, further| match action {
                Action::Update(update) => app.workspace.apply(ctx, update, further),
                Action::Menu(action) => app.follow_menu(ctx, action, further),
                Action::Notify(tone, message) => app.notices.add(tone, message),
                Action::PrintTicked => {
                    app.print.choose_ticked_rows();
                    further.push(Update::ShowPane(Pane::Print));
                }
                Action::Inspect(id) => {
                    app.verify.inspect(id);
                    further.push(Update::ShowPane(Pane::Verify));
                }
            });
        }
    }

    fn follow_menu(&mut self, ctx: &Context, action: MenuAction, actions: &mut Actions) {
        let (documents, workspace) = (&mut self.documents, &self.workspace);
        match action {
            MenuAction::New => documents.show_gallery(),
            MenuAction::Open => documents.choose_and_open(ctx, workspace),
            MenuAction::OpenRecent(path) => documents.open(ctx, &path, workspace, actions),
            MenuAction::Save => documents.save(ctx, workspace, actions),
            MenuAction::SaveAs => documents.save_as(ctx, workspace),
            MenuAction::Site => self.site = Some(SiteDialog::new(workspace.home())),
            MenuAction::Quit => documents.quit(ctx, workspace, actions),
            MenuAction::Show(pane) => actions.push(Update::ShowPane(pane)),
            MenuAction::Shortcuts => self.help = Some(about::shortcuts_ui),
            MenuAction::About => self.help = Some(about::about_ui),
            MenuAction::Design(action) => self.design.act(ctx, action, workspace, actions),
        }
    }

    fn stages_ui<P>(&mut self, ui: &mut Ui, stages: &[Stage<P>], part: fn(&mut Self) -> (&mut P, &Workspace)) {
        let ctx = &ui.ctx().clone();
        for stage in stages {
            self.step(ctx, |app, actions| {
                let (part, workspace) = part(app);
                stage(part, ui, workspace, actions);
            });
        }
    }

    /// A design, a table or a PDF scan opens, whichever pane it lands on. Other files go to the pane that is showing.
    fn take_dropped_files(&mut self, ctx: &Context, actions: &mut Actions) {
        let paths =
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>());
        let workspace = &self.workspace;
        let is_list_of_codes = |path: &Path| has_extension(path, &["txt"]) && workspace.design().code_field().is_some();
        let is_table = |path: &&PathBuf| {
            has_extension(path, &["csv", "tsv", "xlsx", "ods", "json", "jsonl"]) || is_list_of_codes(path)
        };
        if let Some(design) = paths.iter().find(|path| has_extension(path, &[EXTENSION]) || is_importable(path)) {
            self.documents.open(ctx, design, workspace, actions);
        } else if let Some(table) = paths.iter().find(is_table) {
            actions.push(Update::ShowPane(Pane::Data));
            self.data.link(table, workspace, actions);
        } else if let Some(first) = paths.first() {
            let pane = if has_extension(first, &["pdf"]) { Pane::Verify } else { workspace.pane() };
            actions.push(Update::ShowPane(pane));
            match pane {
                Pane::Verify => self.verify.open_files(ctx, paths),
                Pane::Data => self.data.link(first, workspace, actions),
                Pane::Design | Pane::Print => self.design.open_files(ctx, paths, workspace, actions),
            }
        }
    }

    /// Typing in one field, one drag or one held key is one undo step, whichever pane it happens in.
    fn end_finished_gesture(&mut self, ctx: &Context, actions: &mut Actions) {
        let (focused, typing) = (ctx.memory(|memory| memory.focused()), ctx.text_edit_focused());
        let begins = |event: &Event| {
            matches!(event, Event::PointerButton { pressed: true, .. } | Event::AccessKitActionRequest(_))
        };
        let (begun, held, released) = ctx.input(|input| {
            (
                input.events.iter().any(begins),
                input.pointer.any_down(),
                input.pointer.any_released() || !input.keys_down.is_empty(),
            )
        });
        if begun || !held && (focused != self.focused || !(typing || released)) {
            actions.push(Update::EndGesture);
        }
        self.focused = focused;
    }

    fn site_ui(&mut self, ctx: &Context) {
        if self.site.as_mut().is_some_and(SiteDialog::follow) {
            self.print.read_history_again();
            self.verify.forget_runs();
        }
        self.site.take_if(|dialog| !dialog.ui(ctx));
    }

    fn store_settings(&mut self, ctx: &Context, actions: &mut Actions) {
        let settings = self.workspace.settings();
        if *settings != self.stored_settings {
            if settings.system_dialogs != self.stored_settings.system_dialogs {
                widgets::use_system_dialogs(ctx, settings.system_dialogs);
            }
            settings.apply_look(ctx);
            actions.report(settings.save(&self.stored_settings, self.workspace.home()));
            self.stored_settings = settings.clone();
            ctx.request_repaint();
        }
    }

    fn name_window(&mut self, ctx: &Context) {
        let mark = if self.workspace.editor().is_modified() { "*" } else { "" };
        let title = format!("{mark}{} – labelproof", self.workspace.title());
        if title != self.window_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

impl eframe::App for App {
    /// Also runs while the window is minimised, from where it can be closed.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.step(ctx, |app, actions| app.documents.guard_closing(ctx, &app.workspace, actions));
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = &ui.ctx().clone();
        self.step(ctx, |app, actions| app.end_finished_gesture(ctx, actions));
        self.step(ctx, |app, actions| app.take_dropped_files(ctx, actions));
        self.step(ctx, |app, actions| {
            if !widgets::dialog_is_open(ctx) {
                MenuAction::pressed(ctx, app.workspace.pane()).into_iter().for_each(|action| actions.push(action));
            }
        });
        self.step(ctx, |app, actions| top_bar::top_bar_ui(ui, &app.workspace, actions));
        self.step(ctx, |app, actions| app.workspace.follow_rows(ctx, actions));
        self.step(ctx, |app, actions| app.print.follow(ctx, &app.workspace, actions));
        self.step(ctx, |app, actions| app.verify.follow(ctx, &app.workspace, actions));
        self.documents.printing = self.print.is_busy() || self.verify.is_printing();
        match self.workspace.pane() {
            Pane::Design => self.stages_ui(ui, &DesignPane::STAGES, |app| (&mut app.design, &app.workspace)),
            Pane::Data => self.stages_ui(ui, &DataPane::STAGES, |app| (&mut app.data, &app.workspace)),
            Pane::Print => self.stages_ui(ui, &PrintPane::STAGES, |app| (&mut app.print, &app.workspace)),
            Pane::Verify => self.step(ctx, |app, actions| app.verify.ui(ui, &app.workspace, actions)),
        }
        self.stages_ui(ui, &Documents::STAGES, |app| (&mut app.documents, &app.workspace));
        self.site_ui(ctx);
        self.help = self.help.filter(|dialog_ui| dialog_ui(ctx));
        self.step(ctx, |app, actions| app.store_settings(ctx, actions));
        self.notices.ui(ctx);
        notices::drop_hint_ui(ui);
        self.name_window(ctx);
        self.size.follow(ctx);
    }
}

/// Also runs when the program unwinds from a panic.
impl Drop for App {
    fn drop(&mut self) {
        self.documents.end(&self.workspace);
        let last = Settings { window: self.size, ..self.stored_settings.clone() };
        if last != self.stored_settings {
            last.save(&self.stored_settings, self.workspace.home()).ok();
        }
    }
}
