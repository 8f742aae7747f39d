//! The Data pane: the table, and the counters, dates, questions and formulas.

mod bars;
mod filter;
mod grid;
mod missing;
mod naming;
mod query;
mod source;
mod thumbnail;
mod variables;

use std::path::Path;

use eframe::egui::{CentralPanel, Context, Frame, Panel, ScrollArea, Ui};

use self::filter::Filter;
use self::grid::{TableEditor, pasted};
use self::naming::{Named, Naming};
use self::query::QueryDialog;
use self::thumbnail::Thumbnail;
pub use self::variables::VariableKind;
use self::variables::VariablesPanel;
use super::Workspace;
use super::actions::{Actions, Update};
use super::theme::{SIDE_PANEL_WIDTH, palette};
use super::widgets::{
    FileChooser, FileRequest, Icon, Tone, banner, bar_frame, empty_state, panel_frame, primary_button, scrolled,
    side_frame,
};
use super::workspace::Stage;
use crate::data::{Table, TableOptions};
use crate::i18n::tr;
use crate::label::LinkedTable;
use crate::label::edit::DesignEdit;

/// Doubts scroll beyond this height, so that the table stays in sight.
const NOTES_HEIGHT: f32 = 170.0;

#[derive(Default)]
pub struct DataPane {
    chooser: FileChooser,
    filter: Filter,
    grid: TableEditor,
    variables: VariablesPanel,
    thumbnail: Thumbnail,
    naming: Option<Naming>,
    query: Option<QueryDialog>,
    opened: u64,
}

impl DataPane {
    pub const STAGES: [Stage<Self>; 6] =
        [Self::catch_up, Self::side_ui, Self::bars_ui, Self::take_keys, Self::centre_ui, Self::dialogs_ui];

    fn catch_up(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if self.opened != workspace.opened() {
            *self = Self { opened: workspace.opened(), ..Self::default() };
        }
        if let Some(path) = self.chooser.chosen(ui.ctx()) {
            self.link(&path, workspace, actions);
        }
    }

    fn side_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.filter.follow(ui.ctx(), workspace.rows());
        let side = Panel::right("data settings").frame(side_frame(ui));
        side.resizable(false).exact_size(SIDE_PANEL_WIDTH).show(ui, |ui| {
            self.thumbnail.ui(ui, workspace, actions);
            scrolled(ui, "data settings", |ui| {
                source::source_ui(ui, workspace, actions, &mut self.query);
                self.variables.ui(ui, workspace, actions, &mut self.naming);
            });
        });
    }

    fn bars_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        Panel::top("data tools").frame(bar_frame(ui)).show(ui, |ui| self.tools_ui(ui, workspace, actions));
        if !workspace.rows().table().columns().is_empty() {
            Panel::bottom("data status").frame(bar_frame(ui)).show(ui, |ui| self.status_ui(ui, workspace, actions));
        }
        notes_ui(ui, workspace, actions);
    }

    fn take_keys(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        if workspace.rows().failure().is_none() && !workspace.rows().table().columns().is_empty() {
            self.grid.take_keys(ui, workspace, actions, self.filter.shown());
        }
    }

    fn centre_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        CentralPanel::no_frame()
            .frame(Frame::new().fill(palette(ui).surface))
            .show(ui, |ui| self.table_ui(ui, workspace, actions));
    }

    fn dialogs_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.naming.take_if(|naming| !naming.ui(ui.ctx(), workspace, actions));
        self.query.take_if(|query| !query.ui(ui.ctx(), workspace, actions));
    }

    fn edit_query(&mut self, workspace: &Workspace) {
        self.query = Some(QueryDialog::new(workspace.design().query.as_ref()));
    }

    /// Links the design to the file.
    pub fn link(&mut self, path: &Path, workspace: &Workspace, actions: &mut Actions) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        if workspace.rows().path() == Some(&path) {
            actions.push(Update::ReloadRows);
        } else {
            actions.push(DesignEdit::Link(LinkedTable { path, options: TableOptions::default() }));
            actions.push(Update::ShowRow(0));
            (self.filter, self.grid) = Default::default();
        }
    }

    fn choose_file(&mut self, ctx: &Context, workspace: &Workspace) {
        let request = FileRequest::open(tr!("data-open-title"))
            .filter(tr!("data-file-kind"), &["csv", "tsv", "txt", "xlsx", "ods", "json", "jsonl", "ndjson"])
            .beside(workspace.rows().path().or(workspace.path()));
        self.chooser.ask(ctx, request);
    }

    fn table_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let ctx = &ui.ctx().clone();
        if let (Some(failure), Some(query)) = (workspace.rows().failure(), &workspace.design().query) {
            query::obstacle_ui(ui, workspace, actions, query, failure);
        } else if let Some(failure) = workspace.rows().failure() {
            let text = failure.message.to_string();
            if empty_state(ui, Icon::Warning, tr!("data-unreadable"), text, |ui| ui.button(tr!("data-other-file")))
                .clicked()
            {
                self.choose_file(ctx, workspace);
            }
        } else if !workspace.rows().table().columns().is_empty() {
            self.grid.ui(ui, workspace, actions, self.filter.shown(), &mut self.naming);
        } else if workspace.rows().is_loading() {
            empty_state(ui, Icon::Table, tr!("data-reading"), "", |ui| ui.spinner());
        } else {
            empty_state(ui, Icon::Table, tr!("data-none"), tr!("data-none-about"), |ui| {
                if primary_button(ui, tr!("data-open")).clicked() {
                    self.choose_file(ctx, workspace);
                }
                if ui.button(tr!("data-type-rows")).clicked() {
                    self.start_table(workspace, actions);
                }
            });
            if let Some(text) = pasted(ctx).filter(|_| !ctx.text_edit_focused()) {
                actions.push(DesignEdit::PasteCells { text, rows: Vec::new(), column: 0 });
            }
        }
    }

    /// With the columns that the design uses, or else a first one for the user to name.
    fn start_table(&mut self, workspace: &Workspace, actions: &mut Actions) {
        match Table::from_rows(workspace.design().columns(), [[""; 0]; 0]) {
            Ok(table) if !table.columns().is_empty() => actions.push(DesignEdit::StartTable(table)),
            _ => self.naming = Some(Naming::new(Named::NewColumn)),
        }
        self.grid.go_to_row(0);
    }
}

/// The reader's doubts, and the columns that the design lacks.
fn notes_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let is_known = workspace.rows().failure().is_none() && !workspace.rows().is_loading();
    let missing = workspace.design().missing_columns(workspace.rows().table().columns());
    let missing = if is_known { missing } else { Vec::new() };
    if missing.is_empty() && workspace.rows().notes().is_empty() {
        return;
    }
    Panel::top("data notes").frame(panel_frame(ui).inner_margin(8)).resizable(false).show(ui, |ui| {
        ScrollArea::vertical().max_height(NOTES_HEIGHT).min_scrolled_height(NOTES_HEIGHT).show(ui, |ui| {
            missing.iter().for_each(|name| missing::missing_ui(ui, workspace, actions, name));
            for note in workspace.rows().notes() {
                banner(ui, Tone::Warning, note.to_string());
            }
        });
    });
}
