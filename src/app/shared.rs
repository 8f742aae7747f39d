//! What the panes have in common.

use std::path::{Path, PathBuf};

use super::data::Rows;
use super::notices::Notices;
use super::paths::file_name;
use super::settings::Settings;
use crate::i18n::tr;
use crate::label::edit::{Command, Editor};
use crate::label::{Design, ObjectId, templates};
use crate::layout::Target;
use crate::run::Variables;
use crate::store::{Home, RunId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Design,
    Data,
    Print,
    Verify,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Design, Self::Data, Self::Print, Self::Verify];

    pub fn name(self) -> String {
        match self {
            Self::Design => tr!("window-design"),
            Self::Data => tr!("window-data"),
            Self::Print => tr!("window-print"),
            Self::Verify => tr!("window-verify"),
        }
    }
}

pub struct Shared {
    pub editor: Editor,
    pub home: Home,
    pub notices: Notices,
    pub settings: Settings,
    /// Set it to switch panes.
    pub pane: Pane,
    /// The data row on the canvas, from 0.
    pub row: usize,
    /// The printer that the canvas lays out for. The Print pane sets it when the user chooses one.
    pub target: Target,
    pub rows: Rows,
    /// What counters, dates and questions stand at. The Print pane keeps it current.
    pub variables: Variables,
    /// The name of the printer chosen in the Print pane or for a tune-up.
    pub printer: Option<String>,
    /// Set it, and the pane, to have Verify check this run.
    pub run_to_check: Option<RunId>,
    /// Set it, and the pane, to have Print choose the ticked rows.
    pub print_ticked: bool,
    path: Option<PathBuf>,
    opened: u64,
}

impl Shared {
    pub(super) fn new(home: Home) -> Self {
        let mut notices = Notices::default();
        let settings = notices.report(Settings::load(&home)).unwrap_or_default();
        let (editor, target) = (Editor::new(templates::sample()), Target::default());
        Self {
            editor,
            home,
            notices,
            settings,
            pane: Pane::Design,
            row: 0,
            target,
            rows: Default::default(),
            variables: Variables::default(),
            printer: None,
            run_to_check: None,
            print_ticked: false,
            path: None,
            opened: 0,
        }
    }

    /// The design's file, once it has one.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The name of the design's file, or "Untitled".
    pub fn title(&self) -> String {
        self.path().map_or_else(|| tr!("document-untitled"), file_name)
    }

    /// How many designs have been opened. When it changes, a pane forgets what belonged to the last one.
    pub fn opened(&self) -> u64 {
        self.opened
    }

    /// Goes to the canvas, with this object selected and this row on show.
    pub fn show_object(&mut self, object: Option<ObjectId>, row: Option<usize>) {
        self.editor.select(object);
        self.row = row.unwrap_or(self.row);
        self.pane = Pane::Design;
    }

    pub fn apply(&mut self, command: Command) {
        let outcome = self.editor.apply(command);
        self.notices.report(outcome);
    }

    pub(super) fn replace_design(&mut self, design: Design, path: Option<PathBuf>) {
        self.editor.replace(design);
        self.rows.select([]);
        (self.path, self.row, self.opened) = (None, 0, self.opened + 1);
        if let Some(path) = path {
            self.saved_as(path);
        }
    }

    pub(super) fn saved_as(&mut self, path: PathBuf) {
        self.editor.mark_saved();
        self.settings.remember(&path, &self.home);
        self.path = Some(path);
    }
}
