//! What the panes work on: the open design, its rows, the printer and the settings. They can only read it.

use std::path::{Path, PathBuf};

use eframe::egui::{Context, Ui};

use super::actions::{Actions, Update};
use super::pane::Pane;
use super::paths::file_name;
use super::rows::Rows;
use super::settings::Settings;
use crate::i18n::tr;
use crate::label::edit::{DesignEdit, Editor};
use crate::label::{Design, RowPictures, templates};
use crate::layout::Target;
use crate::run::Variables;
use crate::store::Home;

/// One part of a pane's frame. What it asks for is applied before the next part runs, so that a key or a drag shows in
/// the frame in which it came.
pub type Stage<P> = fn(&mut P, &mut Ui, &Workspace, &mut Actions);

pub struct Workspace {
    editor: Editor,
    path: Option<PathBuf>,
    opened: u64,
    home: Home,
    settings: Settings,
    pane: Pane,
    rows: Rows,
    row: usize,
    printer: Option<String>,
    target: Target,
    variables: Variables,
}

impl Workspace {
    pub fn new(home: Home, settings: Settings) -> Self {
        Self {
            editor: Editor::new(templates::sample()),
            path: None,
            opened: 0,
            home,
            settings,
            pane: Pane::Design,
            rows: Rows::default(),
            row: 0,
            printer: None,
            target: Target::default(),
            variables: Variables::default(),
        }
    }

    pub fn editor(&self) -> &Editor {
        &self.editor
    }

    pub fn design(&self) -> &Design {
        self.editor.design()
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

    pub fn home(&self) -> &Home {
        &self.home
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The one on show.
    pub fn pane(&self) -> Pane {
        self.pane
    }

    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// The data row on the canvas, from 0.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The name of the printer chosen in the Print pane or for a tune-up.
    pub fn printer(&self) -> Option<&str> {
        self.printer.as_deref()
    }

    /// The printer that the canvas lays out for.
    pub fn target(&self) -> Target {
        self.target
    }

    /// What counters, dates and questions stand at. The Print pane keeps it current.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// `notices` takes what the user must be told.
    pub fn apply(&mut self, ctx: &Context, update: Update, notices: &mut Actions) {
        // These come in every frame of a drag or of a rest, and mostly change nothing.
        let is_repeated = matches!(update, Update::EditObjects(_) | Update::Select(_) | Update::EndGesture);
        let (revision, selection) = (self.editor.revision(), self.editor.selection().to_vec());
        match update {
            Update::EditObjects(command) => notices.report(self.editor.apply(command)).unwrap_or_default(),
            Update::EditDesign(edit) => {
                if !edit.needs_own_rows() || self.rows.may_change(notices) {
                    notices.report(self.editor.edit_design(*edit));
                }
            }
            Update::Paste(text) => {
                let pasted = self.editor.paste(&text, self.rows.table().columns());
                notices.report(pasted).into_iter().flatten().for_each(|note| notices.warning(note));
            }
            Update::AddMissingColumns => {
                if notices.report(self.editor.edit_design(DesignEdit::AddMissingColumns)).is_some() {
                    self.pane = Pane::Data;
                }
            }
            Update::EndGesture => self.editor.end_gesture(),
            Update::CancelGesture => self.editor.cancel_gesture(),
            Update::Undo => self.editor.undo(),
            Update::Redo => self.editor.redo(),
            Update::Select(objects) => self.editor.select(objects),
            Update::ToggleSelected(object) => self.editor.toggle_selected(object),
            Update::Open(design, path) => self.open(*design, path),
            Update::Recover(design, path) => {
                self.open(*design, path);
                self.editor.mark_unsaved();
            }
            Update::SavedAs(path) => self.saved_as(path),
            Update::ShowPane(pane) => self.pane = pane,
            Update::ShowRow(row) => self.row = row,
            Update::Tick(rows) => self.rows.tick(rows),
            Update::Quantity { row, quantity } => self.rows.set_quantity(row, quantity),
            Update::ReloadRows => self.rows.reload(),
            Update::RefreshQuery => self.rows.refresh_query(),
            Update::Settings(settings) => self.settings = settings,
            Update::Printer(name) => self.printer = name,
            Update::Target(target) => self.target = target,
            Update::Resolution(resolution) => self.target.resolution = resolution,
            Update::Answer { prompt, answer } if answer.is_empty() => drop(self.variables.answers.remove(&prompt)),
            Update::Answer { prompt, answer } => drop(self.variables.answers.insert(prompt, answer)),
            Update::ForgetAnswers => self.variables.answers.clear(),
            Update::Clock(now) => self.variables.now = now,
            Update::CounterStarts(starts) => self.variables.counter_starts = starts,
        }
        self.follow_rows(ctx, notices);
        // What was drawn earlier in this frame does not show the change.
        if !is_repeated || revision != self.editor.revision() || selection != self.editor.selection() {
            ctx.request_repaint();
        }
    }

    /// Also called in every frame, as a linked file changes by itself.
    pub fn follow_rows(&mut self, ctx: &Context, notices: &mut Actions) {
        self.rows.follow(ctx, &self.editor, &self.variables.answers, &self.home, notices);
        self.variables.pictures = RowPictures::beside(self.rows.path().or(self.path.as_deref()));
        if !self.rows.is_loading() {
            self.row = self.row.min(self.rows.table().row_count().saturating_sub(1));
        }
    }

    fn open(&mut self, design: Design, path: Option<PathBuf>) {
        self.editor.replace(design);
        self.rows.tick([]);
        self.settings.reopens_recent = false;
        (self.path, self.row, self.opened) = (None, 0, self.opened + 1);
        if let Some(path) = path {
            self.saved_as(path);
        }
    }

    fn saved_as(&mut self, path: PathBuf) {
        self.editor.mark_saved();
        self.settings.remember(&path, &self.home);
        self.settings.reopens_recent = self.settings.recent.first() == Some(&path);
        self.path = Some(path);
    }
}

#[cfg(test)]
impl Workspace {
    pub fn editor_mut(&mut self) -> &mut Editor {
        &mut self.editor
    }
}
