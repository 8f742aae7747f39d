//! A table from a database: the dialog that sets its query up, and the question whether a query may run.

use eframe::egui::{Context, Label, RichText, ScrollArea, TextEdit, Ui};

use crate::app::Workspace;
use crate::app::actions::{Actions, Update};
use crate::app::widgets::{
    FileChooser, FileRequest, Icon, Task, Tone, card, dialog, dialog_buttons, empty_state, hint, primary_button, row,
    segmented, toned,
};
use crate::data::{Database, Query};
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::job::table::{adopt_query, allow_query, awaits_consent};
use crate::label::edit::DesignEdit;
use crate::secrets::Password;

const SQL_LINES: usize = 7;
const SQL_HEIGHT: f32 = 220.0;

#[derive(Default)]
pub struct QueryDialog {
    is_file: bool,
    file: String,
    address: String,
    password: String,
    sql: String,
    chooser: FileChooser,
    /// The keyring may wait for the user to unlock it.
    adopting: Option<Task<Query>>,
    failure: Option<Failure>,
}

impl QueryDialog {
    pub fn new(query: Option<&Query>) -> Self {
        let Some(Query { database, sql, .. }) = query else { return Self::default() };
        let (place, sql) = (database.to_string(), sql.clone());
        match database {
            Database::Sqlite(_) => Self { is_file: true, file: place, sql, ..Self::default() },
            Database::Postgresql(_) => Self { address: place, sql, ..Self::default() },
        }
    }

    /// Returns whether it stays open.
    pub fn ui(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) -> bool {
        match Task::finished(&mut self.adopting) {
            Some(Ok(query)) => {
                actions.push(DesignEdit::Query(query));
                actions.push(Update::RefreshQuery);
                return false;
            }
            Some(Err(failure)) => self.failure = Some(failure),
            None => {}
        }
        dialog(ctx, tr!("query-title"), 560.0, |ui| {
            self.database_ui(ui, workspace);
            ui.add_space(6.0);
            let example = "SELECT * FROM items WHERE order_no = {order}";
            let field = TextEdit::multiline(&mut self.sql).code_editor().lock_focus(false).hint_text(example);
            ScrollArea::vertical().max_height(SQL_HEIGHT).show(ui, |ui| {
                ui.add(field.desired_rows(SQL_LINES).desired_width(f32::INFINITY)).accessible_name(tr!("query-sql"));
            });
            hint(ui, tr!("query-sql-about"));
            if let Some(failure) = &self.failure {
                toned(ui, Tone::Bad, failure.to_string());
            }
            dialog_buttons(ui, |ui| {
                let is_ready = self.adopting.is_none() && !self.sql.trim().is_empty();
                if ui.add_enabled_ui(is_ready, |ui| primary_button(ui, tr!("query-run"))).inner.clicked() {
                    self.failure = self.adopt(ctx, workspace).err();
                }
                if ui.button(tr!("widget-cancel")).clicked() {
                    ui.close();
                }
            });
        })
    }

    fn database_ui(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let kinds = [(false, "PostgreSQL".to_owned()), (true, "SQLite".to_owned())];
        row(ui, tr!("query-kind"), "", |ui| segmented(ui, &mut self.is_file, kinds));
        if !self.is_file {
            let address = TextEdit::singleline(&mut self.address).hint_text("postgresql://user@server/database");
            row(ui, tr!("query-address"), "", |ui| ui.add(address.desired_width(f32::INFINITY)));
            let password =
                TextEdit::singleline(&mut self.password).password(true).hint_text(tr!("query-password-hint"));
            row(ui, tr!("query-password"), "", |ui| ui.add(password.desired_width(f32::INFINITY)));
            return;
        }
        if let Some(path) = self.chooser.chosen(ui.ctx()) {
            self.file = path.display().to_string();
        }
        row(ui, tr!("query-file"), "", |ui| ui.add(TextEdit::singleline(&mut self.file).desired_width(f32::INFINITY)));
        if row(ui, "", "", |ui| ui.button(tr!("query-choose-file"))).clicked() {
            self.chooser.ask(ui.ctx(), FileRequest::open(tr!("query-file")).beside(workspace.path()));
        }
    }

    fn adopt(&mut self, ctx: &Context, workspace: &Workspace) -> Result<(), Failure> {
        let database = match if self.is_file { &self.file } else { &self.address }.parse()? {
            Database::Sqlite(_) if !self.is_file => return Err(Failure::input(msg!("query-database-unknown"))),
            Database::Sqlite(path) => Database::sqlite_beside(workspace.path(), &path),
            server => server,
        };
        let sort = workspace.design().query.as_ref().and_then(|query| query.sort.clone());
        let (query, home) = (Query { database, sql: self.sql.clone(), sort }, workspace.home().clone());
        let password = (!self.password.is_empty()).then(|| Password::new(self.password.clone()));
        self.adopting = Some(Task::spawn(ctx, move |_| adopt_query(&home, &query, password.as_ref()).map(|()| query)));
        Ok(())
    }
}

/// In place of the rows of a query that gave none.
pub fn obstacle_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, query: &Query, failure: &Failure) {
    if awaits_consent(failure) {
        consent_ui(ui, workspace, actions, query);
    } else {
        empty_state(ui, Icon::Database, tr!("query-waits"), failure.to_string(), |_| {});
    }
}

fn consent_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, query: &Query) {
    let text = tr!("query-consent-about", database = query.database.to_string());
    empty_state(ui, Icon::Locked, tr!("query-consent"), text, |ui| {
        card(ui, |ui| {
            ScrollArea::vertical().max_height(SQL_HEIGHT).show(ui, |ui| {
                let lines: Vec<_> =
                    query.sql.lines().map(|line| visible(&line.replace('\t', "  ")).into_owned()).collect();
                ui.vertical(|ui| ui.add(Label::new(RichText::new(lines.join("\n")).monospace()).wrap()));
            });
        });
        ui.add_space(6.0);
        if primary_button(ui, tr!("query-allow")).clicked() {
            actions.report(allow_query(workspace.home(), query));
            actions.push(Update::RefreshQuery);
        }
    });
}
