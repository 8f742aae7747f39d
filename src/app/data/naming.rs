//! The dialog that names a column or a variable. The label's content follows a change of name.

use eframe::egui::{Context, Key, Response, TextEdit, Ui};

use super::undo_step;
use crate::app::Shared;
use crate::app::widgets::{Tone, dialog, dialog_buttons, hint, primary_button, select_all, toned};
use crate::failure::Failure;
use crate::i18n::{msg, tr};
use crate::label::Design;

pub enum Named {
    NewColumn,
    Column(String),
    Variable(String),
}

pub struct Naming {
    named: Named,
    text: String,
    is_new: bool,
}

impl Named {
    fn old_name(&self) -> Option<&str> {
        match self {
            Self::NewColumn => None,
            Self::Column(name) | Self::Variable(name) => Some(name),
        }
    }

    fn call(&self, name: &str, design: &mut Design) -> Result<(), Failure> {
        if let Self::Column(old) = self
            && let Some(column) = design.sample.column(old)
        {
            design.sample.rename_column(column, name)?;
        }
        match self.old_name() {
            Some(old) => design.rename_field(old, name),
            None => design.sample.add_column(name)?,
        }
        Ok(())
    }
}

impl Naming {
    pub fn new(named: Named) -> Self {
        Self { text: named.old_name().unwrap_or_default().to_owned(), named, is_new: true }
    }

    /// Returns whether it stays open.
    pub fn ui(&mut self, ctx: &Context, shared: &mut Shared) -> bool {
        let (title, edit) = match self.named {
            Named::NewColumn => (tr!("data-supply-new-column"), msg!("data-edit-columns")),
            _ => (tr!("data-rename-title"), msg!("data-edit-rename")),
        };
        dialog(ctx, title, 380.0, |ui| {
            let entered = self.field_ui(ui);
            let name = self.text.trim();
            let checked = shared.editor.design().check_name(name, self.named.old_name(), shared.rows.table().columns());
            match &checked {
                Err(fault) if !name.is_empty() => toned(ui, Tone::Bad, fault.to_string()),
                _ => hint(ui, tr!("data-name-hint")),
            };
            dialog_buttons(ui, |ui| {
                let confirm = ui.add_enabled_ui(checked.is_ok(), |ui| primary_button(ui, tr!("data-name-confirm")));
                if confirm.inner.clicked() || entered && checked.is_ok() {
                    let outcome = undo_step(shared, edit, |design| self.named.call(name, design));
                    shared.notices.report(outcome);
                    ui.close();
                }
                if ui.button(tr!("widget-cancel")).clicked() {
                    ui.close();
                }
            });
        })
    }

    /// Returns whether Enter was pressed in it.
    fn field_ui(&mut self, ui: &mut Ui) -> bool {
        let field = TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY).return_key(None).show(ui);
        let response = Response::clone(&field.response).accessible_name(tr!("data-name"));
        if self.is_new && !ui.is_sizing_pass() {
            self.is_new = false;
            response.request_focus();
            select_all(ui, field, &self.text);
            return false;
        }
        response.has_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    }
}
