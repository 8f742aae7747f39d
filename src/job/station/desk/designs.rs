//! Choosing a design from the folder, and opening it again whenever its files or its settings change.

use std::sync::Arc;

use super::{Outcome, Station, Turn};
use crate::failure::Failure;
use crate::i18n::{excerpt, msg};
use crate::job::station::form::Form;
use crate::job::station::keys::folded;
use crate::job::station::loaded::Loaded;
use crate::job::station::menu::Menu;
use crate::job::station::notice::{Mood, Notice};
use crate::job::station::options::{designs_in, name_of};
use crate::job::station::spellings::spellings;
use crate::job::station::wedge::{Entry, Input};
use crate::job::table::Watch;

impl Station {
    pub(super) fn list_designs(&mut self) {
        (self.form, self.watches, self.notice, self.revision) = (None, Vec::new(), None, self.revision + 1);
        self.chosen.key_column.clone_from(&self.options.key_column);
        self.chosen.printer.clone_from(&self.options.printer);
        let designs = designs_in(&self.options.path).map_err(|failure| self.tell(failure.into())).unwrap_or_default();
        let highlighted = designs.iter().position(|design| *design == self.design);
        let menu = Menu {
            title: msg!("station-choose-design"),
            options: designs.iter().map(|path| name_of(path)).collect(),
            highlighted,
        };
        self.turn = Turn::Choosing(designs, menu);
    }

    pub(super) fn choose_design(&mut self, input: Input) {
        let Turn::Choosing(designs, menu) = &self.turn else { return };
        let chosen = match &input {
            Input::Choose(index) => Some(*index),
            Input::Entry(entry) => named(menu, entry).or_else(|| menu.chosen(entry)),
            _ => None,
        };
        match (chosen.and_then(|index| designs.get(index)), input) {
            (Some(design), _) => {
                (self.design, self.notice) = (design.clone(), None);
                self.open();
            }
            (None, Input::Entry(entry)) if !entry.text.is_empty() => {
                self.list_designs();
                self.tell(Notice::new(Mood::Bad, msg!("station-no-design", text = excerpt(&entry.text))));
            }
            _ => self.list_designs(),
        }
    }

    pub(super) fn open(&mut self) {
        let (home, path, options, chosen) =
            (self.home.clone(), self.design.clone(), self.options.clone(), self.chosen.clone());
        let wake = self.wake.clone();
        self.begin(Turn::Opening, move || {
            let mut watches = Vec::new();
            let loaded = Loaded::open(&home, &path, &options, chosen, |file| {
                let wake = wake.clone();
                watches.push(Watch::start(file, move || wake()));
            });
            Outcome::Opened(watches, loaded.map(Arc::new))
        });
    }

    pub(super) fn take_up(&mut self, loaded: Result<Arc<Loaded>, Failure>) {
        let old = self.form.take();
        let loaded = match loaded {
            Ok(loaded) => loaded,
            Err(failure) => return self.tell(failure.into()),
        };
        self.notice.take_if(|_| old.as_ref().is_none_or(|form| form.loaded().obstacle().is_some()));
        let was_begun = old.as_ref().is_some_and(Form::is_begun);
        self.form = old.and_then(|mut form| form.take_up(&loaded).then_some(form));
        match &mut self.form {
            Some(form) if !was_begun => form.restart(),
            Some(_) => {}
            None => {
                self.form = Some(Form::new(loaded.clone(), &self.options));
                if was_begun {
                    self.wedge.forget();
                    self.tell(Notice::new(Mood::Bad, msg!("station-changed")));
                }
            }
        }
        loaded.obstacle().into_iter().for_each(|obstacle| self.tell(Notice::new(Mood::Bad, obstacle)));
    }

    pub fn choose_printer(&mut self, printer: String) {
        if matches!(self.turn, Turn::Filling) {
            self.chosen.printer = Some(printer);
            self.open();
        }
    }

    pub fn choose_key_column(&mut self, column: String) {
        if matches!(self.turn, Turn::Filling) {
            self.chosen.key_column = Some(column);
            self.open();
        }
    }
}

/// The design of that name, or the only one whose name has what a person typed in it.
fn named(menu: &Menu, entry: &Entry) -> Option<usize> {
    let [whole, ..] = spellings(&entry.text);
    let texts: Vec<_> = whole.texts.iter().map(|text| folded(text)).filter(|text| !text.is_empty()).collect();
    let only = |fits: fn(&str, &str) -> bool| {
        let fitting =
            menu.options.iter().enumerate().filter(|(_, name)| texts.iter().any(|text| fits(&folded(name), text)));
        Some(fitting.map(|(index, _)| index).collect::<Vec<_>>()).filter(|found| found.len() == 1)?.pop()
    };
    let may_be_part = !entry.is_scanned && menu.chosen(entry).is_none();
    only(|name, text| name == text).or_else(|| only(|name, text| name.contains(text)).filter(|_| may_be_part))
}
