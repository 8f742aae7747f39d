//! What the window shows of a station.

use std::sync::Arc;

use super::{Station, Turn};
use crate::failure::Failure;
use crate::i18n::Message;
use crate::job::Progress;
use crate::job::live::Snapshot;
use crate::job::station::form::{Blank, Form};
use crate::job::station::loaded::Key;
use crate::job::station::menu::Menu;
use crate::job::station::notice::Notice;
use crate::job::station::options::name_of;
use crate::job::station::order::Preview;
use crate::page::Page;
use crate::store::Home;

impl Station {
    /// What the printer or the camera is busy with.
    pub fn doing(&self) -> Option<Message> {
        if let Turn::Printing(line, None) = &self.turn { Some(line.doing()) } else { None }
    }

    pub fn is_stopped(&self) -> bool {
        matches!(self.turn, Turn::Printing(_, Some(_)))
    }

    /// Whether Enter prints.
    pub fn is_at_quantity(&self) -> bool {
        matches!(self.turn, Turn::Filling) && self.form.as_ref().is_some_and(Form::is_at_quantity)
    }

    /// Of the design, or of the folder.
    pub fn title(&self) -> String {
        name_of(if matches!(self.turn, Turn::Choosing(..)) { &self.options.path } else { &self.design })
    }

    pub fn home(&self) -> &Home {
        &self.home
    }

    /// `None` until a design is open.
    pub fn printer(&self) -> Option<Option<&str>> {
        self.form.as_ref().map(|form| form.loaded().printer.as_deref())
    }

    /// The key column, and those that could be it.
    pub fn key_columns(&self) -> Option<(&str, &[String])> {
        let loaded = self.form.as_ref()?.loaded();
        matches!(loaded.key, Key::Column(_) | Key::Lost(_)).then_some((loaded.key_name()?, loaded.table.columns()))
    }

    /// The doubts of the table's reader.
    pub fn notes(&self) -> &[Message] {
        self.form.as_ref().map_or(&[], |form| &form.loaded().notes)
    }

    pub fn blanks(&self) -> Vec<Blank> {
        self.form.as_ref().map(Form::blanks).unwrap_or_default()
    }

    pub fn typed(&self) -> &str {
        self.wedge.typed()
    }

    /// While there is one, it takes the keys in place of the blanks.
    pub fn menu(&self) -> Option<&Menu> {
        match &self.turn {
            Turn::Choosing(_, menu) | Turn::Printing(_, Some(menu)) => Some(menu),
            _ => self.form.as_ref()?.offer(),
        }
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    /// The label that is being checked, with the numbers that it was given.
    pub fn label_in_check(&self) -> Option<Arc<Page>> {
        if let Turn::Printing(line, _) = &self.turn { line.label() } else { None }
    }

    pub fn video(&self) -> Option<Snapshot> {
        self.eye.as_ref().map(|eye| eye.snapshot())
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The work that draws the label as the order stands. `None` until there is a row.
    pub fn preview(&self) -> Option<impl FnOnce(&Progress) -> Result<Preview, Failure> + Send + use<>> {
        let (order, home) = (self.form.as_ref()?.order()?, self.home.clone());
        Some(move |progress: &Progress| order.preview(&home, order.loaded.printer.as_deref(), progress))
    }
}
