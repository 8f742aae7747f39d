//! The window: widgets only, with no logic of their own.

mod launch;
mod mrz;
mod notices;
mod settings;
mod shared;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use std::path::PathBuf;

use eframe::egui::{Context, Ui};

pub use launch::run;
use notices::Notices;
use settings::Settings;
use shared::{Pane, Shared};

use crate::i18n::Language;
use crate::store::Home;

pub struct App {
    shared: Shared,
}

impl App {
    pub fn new(ctx: &Context, home: Home, _design: Option<PathBuf>, language: Option<Language>) -> Self {
        theme::install(ctx);
        let mut notices = Notices::default();
        let settings = notices.report(Settings::load(&home)).unwrap_or_default();
        settings.apply_look(ctx);
        language.or(settings.language).unwrap_or_else(Language::of_system).make_current();
        Self { shared: Shared { home, notices, settings, pane: Pane::Design, row: 0 } }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.shared.notices.ui(ui.ctx());
    }
}
