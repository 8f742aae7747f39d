//! The window: widgets only, with no logic of their own.

mod about;
mod actions;
mod data;
mod design;
mod documents;
mod launch;
mod mrz;
mod notices;
mod paths;
mod print;
mod runs;
mod saving;
mod settings;
mod shared;
mod symbol;
#[cfg(test)]
mod tests;
mod theme;
mod top_bar;
mod verify;
mod widgets;

use std::path::PathBuf;

use eframe::egui::{Context, Event, Id, Ui, ViewportCommand};

use actions::Action;
use design::DesignPane;
use documents::Documents;
pub use launch::run;
use paths::has_extension;
use settings::Settings;
use shared::{Pane, Shared};

use crate::i18n::{Audience, Language};
use crate::label::file::EXTENSION;
use crate::store::Home;

struct App {
    shared: Shared,
    documents: Documents,
    design: DesignPane,
    data: data::DataPane,
    print: print::PrintPane,
    verify: verify::VerifyPane,
    /// Shows an open help dialog, and returns whether it stays open.
    help: Option<fn(&Context) -> bool>,
    stored_settings: Settings,
    window_title: String,
    focused: Option<Id>,
}

impl App {
    fn new(ctx: &Context, home: Home, design: Option<PathBuf>, language: Option<Language>) -> Self {
        theme::install(ctx);
        Audience::Window.make_current();
        let (mut documents, mut shared) = (Documents::new(&home), Shared::new(home));
        let stored_settings = shared.settings.clone();
        stored_settings.apply_look(ctx);
        language.or(stored_settings.language).unwrap_or_else(Language::of_system).make_current();
        if let Some(path) = design {
            documents.open(ctx, &path, &mut shared);
        }
        Self {
            shared,
            documents,
            design: DesignPane::default(),
            data: data::DataPane::default(),
            print: print::PrintPane::default(),
            verify: verify::VerifyPane::default(),
            help: None,
            stored_settings,
            window_title: String::new(),
            focused: None,
        }
    }

    fn act(&mut self, ctx: &Context, action: Action) {
        let (documents, shared) = (&mut self.documents, &mut self.shared);
        match action {
            Action::New => documents.show_gallery(),
            Action::Open => documents.choose_and_open(ctx, shared),
            Action::OpenRecent(path) => documents.open(ctx, &path, shared),
            Action::Save => documents.save(ctx, shared),
            Action::SaveAs => documents.save_as(ctx, shared),
            Action::Quit => documents.quit(ctx, shared),
            Action::Show(pane) => shared.pane = pane,
            Action::Shortcuts => self.help = Some(about::shortcuts_ui),
            Action::About => self.help = Some(about::about_ui),
            Action::Design(action) => self.design.act(ctx, action, shared),
        }
    }

    /// A design, a table or a PDF scan opens, whichever pane it lands on. Other files go to the pane that is showing.
    fn take_dropped_files(&mut self, ctx: &Context) {
        let paths =
            ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect::<Vec<_>>());
        if let Some(design) = paths.iter().find(|path| has_extension(path, &[EXTENSION])) {
            self.documents.open(ctx, design, &mut self.shared);
        } else if let Some(table) = paths.iter().find(|path| has_extension(path, &["csv", "tsv", "xlsx", "ods"])) {
            self.shared.pane = Pane::Data;
            self.data.link(ctx, table, &mut self.shared);
        } else if let Some(first) = paths.first() {
            if has_extension(first, &["pdf"]) {
                self.shared.pane = Pane::Verify;
            }
            match self.shared.pane {
                Pane::Verify => self.verify.open_files(ctx, paths),
                Pane::Data => self.data.link(ctx, first, &mut self.shared),
                Pane::Design | Pane::Print => self.design.open_files(ctx, paths, &mut self.shared),
            }
        }
    }

    /// Typing in one field, one drag or one held key is one undo step, whichever pane it happens in.
    fn end_finished_gesture(&mut self, ctx: &Context) {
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
            self.shared.editor.end_gesture();
        }
        self.focused = focused;
    }

    fn store_settings(&mut self, ctx: &Context) {
        let Shared { settings, home, notices, .. } = &mut self.shared;
        if *settings != self.stored_settings {
            if settings.system_dialogs != self.stored_settings.system_dialogs {
                widgets::use_system_dialogs(ctx, settings.system_dialogs);
            }
            settings.apply_look(ctx);
            notices.report(settings.save(&self.stored_settings, home));
            self.stored_settings = settings.clone();
            ctx.request_repaint();
        }
    }

    fn name_window(&mut self, ctx: &Context) {
        let mark = if self.shared.editor.is_modified() { "*" } else { "" };
        let title = format!("{mark}{} – labelproof", self.shared.title());
        if title != self.window_title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

impl eframe::App for App {
    /// Also runs while the window is minimised, from where it can be closed.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.documents.guard_closing(ctx, &mut self.shared);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = &ui.ctx().clone();
        let before = (self.shared.pane, self.shared.editor.revision(), self.shared.row);
        self.end_finished_gesture(ctx);
        self.take_dropped_files(ctx);
        let mut asked = if widgets::dialog_is_open(ctx) { Vec::new() } else { Action::pressed(ctx, self.shared.pane) };
        top_bar::top_bar_ui(ui, &mut self.shared, &mut asked);
        asked.drain(..).for_each(|action| self.act(ctx, action));
        data::Rows::follow(ctx, &mut self.shared);
        self.print.follow(ctx, &mut self.shared);
        self.verify.follow(ctx, &mut self.shared);
        self.documents.printing = self.print.is_busy() || self.verify.is_printing();
        match self.shared.pane {
            Pane::Design => self.design.ui(ui, &mut self.shared, &mut asked),
            Pane::Data => self.data.ui(ui, &mut self.shared),
            Pane::Print => self.print.ui(ui, &mut self.shared),
            Pane::Verify => self.verify.ui(ui, &mut self.shared),
        }
        asked.drain(..).for_each(|action| self.act(ctx, action));
        self.documents.ui(ctx, &mut self.shared);
        self.help = self.help.filter(|dialog_ui| dialog_ui(ctx));
        self.store_settings(ctx);
        self.shared.notices.ui(ctx);
        notices::drop_hint_ui(ui);
        self.name_window(ctx);
        // What was drawn before a change in this frame does not show it yet.
        if before != (self.shared.pane, self.shared.editor.revision(), self.shared.row) {
            ctx.request_repaint();
        }
    }
}

/// Also runs when the program unwinds from a panic.
impl Drop for App {
    fn drop(&mut self) {
        self.documents.end(&self.shared);
    }
}
