//! The Data pane: the table, and the counters, dates and questions.

mod bars;
mod filter;
mod grid;
mod missing;
mod naming;
mod rows;
mod source;
mod thumbnail;
mod variables;

use std::path::Path;

use eframe::egui::{CentralPanel, Context, Event, Frame, Panel, ScrollArea, Ui};

use self::filter::Filter;
use self::grid::TableEditor;
use self::naming::{Named, Naming};
pub use self::rows::Rows;
use self::thumbnail::Thumbnail;
use self::variables::VariablesPanel;
use super::Shared;
use super::theme::{SIDE_PANEL_WIDTH, palette};
use super::widgets::{
    FileChooser, FileRequest, Icon, Tone, banner, bar_frame, empty_state, panel_frame, primary_button, scrolled,
    side_frame,
};
use crate::data::{Table, TableOptions};
use crate::failure::Failure;
use crate::i18n::{Message, msg, tr};
use crate::label::{Design, LinkedTable};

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
    opened: u64,
}

impl DataPane {
    pub fn ui(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let ctx = &ui.ctx().clone();
        if self.opened != shared.opened() {
            *self = Self { opened: shared.opened(), ..Self::default() };
        }
        if let Some(path) = self.chooser.chosen(ctx) {
            self.link(ctx, &path, shared);
        }
        self.filter.follow(ctx, &shared.rows);
        let side = Panel::right("data settings").frame(side_frame(ui));
        side.resizable(false).exact_size(SIDE_PANEL_WIDTH).show(ui, |ui| {
            self.thumbnail.ui(ui, shared);
            scrolled(ui, "data settings", |ui| {
                source::source_ui(ui, shared);
                self.variables.ui(ui, shared, &mut self.naming);
            });
        });
        Panel::top("data tools").frame(bar_frame(ui)).show(ui, |ui| self.tools_ui(ui, shared));
        if !shared.rows.table().columns().is_empty() {
            Panel::bottom("data status").frame(bar_frame(ui)).show(ui, |ui| self.status_ui(ui, shared));
        }
        notes_ui(ui, shared);
        CentralPanel::no_frame().frame(Frame::new().fill(palette(ui).surface)).show(ui, |ui| self.table_ui(ui, shared));
        self.naming.take_if(|naming| !naming.ui(ctx, shared));
    }

    /// Links the design to the file.
    pub fn link(&mut self, ctx: &Context, path: &Path, shared: &mut Shared) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        if shared.rows.path() == Some(&path) {
            shared.rows.reload();
        } else {
            let link = LinkedTable { path, options: TableOptions::default() };
            undo_step(shared, msg!("data-edit-link"), |design| design.table = Some(link));
            (self.filter, self.grid, shared.row) = Default::default();
        }
        Rows::follow(ctx, shared);
    }

    fn choose_file(&mut self, ctx: &Context, shared: &Shared) {
        let request = FileRequest::open(tr!("data-open-title"))
            .filter(tr!("data-file-kind"), &["csv", "tsv", "txt", "xlsx", "ods"])
            .beside(shared.rows.path().or(shared.path()));
        self.chooser.ask(ctx, request);
    }

    fn table_ui(&mut self, ui: &mut Ui, shared: &mut Shared) {
        let ctx = &ui.ctx().clone();
        if let Some(failure) = shared.rows.failure() {
            let text = failure.message.to_string();
            if empty_state(ui, Icon::Warning, tr!("data-unreadable"), text, |ui| ui.button(tr!("data-other-file")))
                .clicked()
            {
                self.choose_file(ctx, shared);
            }
        } else if !shared.rows.table().columns().is_empty() {
            self.grid.ui(ui, shared, self.filter.shown(), &mut self.naming);
        } else if shared.rows.is_loading() {
            empty_state(ui, Icon::Table, tr!("data-reading"), "", |ui| ui.spinner());
        } else {
            empty_state(ui, Icon::Table, tr!("data-none"), tr!("data-none-about"), |ui| {
                if primary_button(ui, tr!("data-open")).clicked() {
                    self.choose_file(ctx, shared);
                }
                if ui.button(tr!("data-type-rows")).clicked() {
                    self.start_table(shared);
                }
            });
            if let Some(text) = pasted(ctx).filter(|_| !ctx.text_edit_focused()) {
                let wanted = shared.editor.design().columns();
                change_rows(ctx, shared, msg!("data-edit-paste"), |table| table.paste(&text, &[], 0, &wanted));
            }
        }
    }

    /// With the columns that the design uses, or else a first one for the user to name.
    fn start_table(&mut self, shared: &mut Shared) {
        match Table::from_rows(shared.editor.design().columns(), [[""; 0]; 0]) {
            Ok(table) if !table.columns().is_empty() => {
                undo_step(shared, msg!("data-edit-columns"), |design| design.sample = table);
            }
            _ => self.naming = Some(Naming::new(Named::NewColumn)),
        }
        self.grid.go_to_row(0);
    }
}

/// The reader's doubts, and the columns that the design lacks.
fn notes_ui(ui: &mut Ui, shared: &mut Shared) {
    let is_known = shared.rows.failure().is_none() && !shared.rows.is_loading();
    let missing = shared.editor.design().missing_columns(shared.rows.table().columns());
    let missing = if is_known { missing } else { Vec::new() };
    if missing.is_empty() && shared.rows.notes().is_empty() {
        return;
    }
    Panel::top("data notes").frame(panel_frame(ui).inner_margin(8)).resizable(false).show(ui, |ui| {
        ScrollArea::vertical().max_height(NOTES_HEIGHT).min_scrolled_height(NOTES_HEIGHT).show(ui, |ui| {
            missing.iter().for_each(|name| missing::missing_ui(ui, shared, name));
            for note in shared.rows.notes() {
                banner(ui, Tone::Warning, note.to_string());
            }
        });
    });
}

fn pasted(ctx: &Context) -> Option<String> {
    let text = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
    ctx.input(|input| input.events.iter().find_map(text))
}

/// A change that is an undo step of its own.
fn undo_step<R>(shared: &mut Shared, name: Message, change: impl FnOnce(&mut Design) -> R) -> R {
    shared.editor.end_gesture();
    let outcome = shared.editor.edit(name, change);
    shared.editor.end_gesture();
    outcome
}

/// One step that changes the design's own rows.
fn change_rows(
    ctx: &Context,
    shared: &mut Shared,
    name: Message,
    change: impl FnOnce(&mut Table) -> Result<(), Failure>,
) {
    if may_change_rows(shared) {
        let outcome = undo_step(shared, name, |design| change(&mut design.sample));
        shared.notices.report(outcome);
        Rows::follow(ctx, shared);
    }
}

/// If not, the user is told why.
fn may_change_rows(shared: &mut Shared) -> bool {
    let is_linked = shared.rows.path().is_some();
    if is_linked {
        shared.notices.warning(msg!("data-read-only"));
    }
    !is_linked
}
