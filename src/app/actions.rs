//! What a pane asks for. Panes change nothing that they share: the window applies their actions, in order.

use std::collections::BTreeMap;
use std::path::PathBuf;

use jiff::civil::DateTime;

use super::menu_actions::{DesignAction, MenuAction};
use super::pane::Pane;
use super::settings::Settings;
use super::widgets::Tone;
use crate::failure::Failure;
use crate::i18n::Message;
use crate::label::edit::{Command, DesignEdit};
use crate::label::{Design, ObjectId};
use crate::layout::Target;
use crate::store::RunId;
use crate::units::Resolution;

pub enum Action {
    Update(Update),
    Menu(MenuAction),
    Notify(Tone, Message),
    /// Goes to Print, with the ticked rows chosen.
    PrintTicked,
    /// Goes to Verify, to inspect this run.
    Inspect(RunId),
}

/// A change to the workspace.
pub enum Update {
    EditObjects(Command),
    EditDesign(Box<DesignEdit>),
    /// Copied objects, or else a text.
    Paste(String),
    /// Gives the design's own rows the columns that they lack, and shows them.
    AddMissingColumns,
    /// The next edit begins another undo step.
    EndGesture,
    /// Takes back the gesture under way.
    CancelGesture,
    Undo,
    Redo,
    Select(Vec<ObjectId>),
    ToggleSelected(ObjectId),
    /// Another design, with its file if it has one.
    Open(Box<Design>, Option<PathBuf>),
    /// Like [`Self::Open`], for a design that its file does not hold as it is.
    Recover(Box<Design>, Option<PathBuf>),
    SavedAs(PathBuf),
    ShowPane(Pane),
    ShowRow(usize),
    /// These rows are ticked, and no others.
    Tick(Vec<usize>),
    /// How many labels a ticked row is to give.
    Quantity {
        row: usize,
        quantity: u32,
    },
    ReloadRows,
    /// Runs the design's query again, if it has one, and says nothing of it.
    RefreshQuery,
    Settings(Settings),
    Printer(Option<String>),
    Target(Target),
    Resolution(Resolution),
    /// An empty answer leaves the question unanswered.
    Answer {
        prompt: String,
        answer: String,
    },
    ForgetAnswers,
    Clock(DateTime),
    CounterStarts(BTreeMap<String, u64>),
}

/// In the order in which they were asked for. A pane can only add to them.
#[derive(Default)]
pub struct Actions(Vec<Action>);

impl Actions {
    pub fn push(&mut self, action: impl Into<Action>) {
        self.0.push(action.into());
    }

    pub fn select(&mut self, objects: impl IntoIterator<Item = ObjectId>) {
        self.push(Update::Select(objects.into_iter().collect()));
    }

    /// Something was done.
    pub fn info(&mut self, message: Message) {
        self.push(Action::Notify(Tone::Good, message));
    }

    pub fn warning(&mut self, message: Message) {
        self.push(Action::Notify(Tone::Warning, message));
    }

    pub fn failure(&mut self, failure: Failure) {
        self.push(Action::Notify(Tone::of_failure(&failure), failure.message));
    }

    /// The value, or else a notice of the failure.
    pub fn report<T>(&mut self, outcome: Result<T, Failure>) -> Option<T> {
        outcome.map_err(|failure| self.failure(failure)).ok()
    }
}

impl IntoIterator for Actions {
    type Item = Action;
    type IntoIter = std::vec::IntoIter<Action>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl From<Update> for Action {
    fn from(update: Update) -> Self {
        Self::Update(update)
    }
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Update(Update::EditObjects(command))
    }
}

impl From<DesignEdit> for Action {
    fn from(edit: DesignEdit) -> Self {
        Self::Update(Update::EditDesign(Box::new(edit)))
    }
}

impl From<MenuAction> for Action {
    fn from(action: MenuAction) -> Self {
        Self::Menu(action)
    }
}

impl From<DesignAction> for Action {
    fn from(action: DesignAction) -> Self {
        Self::Menu(action.into())
    }
}
