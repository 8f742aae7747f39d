//! The dialog that names a column or a variable. The label's content follows a change of name.

use eframe::egui::{Context, Key, Response, TextEdit, Ui};

use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::widgets::{Tone, dialog, dialog_buttons, hint, primary_button, select_all, toned};
use crate::i18n::tr;
use crate::label::edit::DesignEdit;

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

    fn called(&self, new: String) -> DesignEdit {
        match self {
            Self::NewColumn => DesignEdit::AddColumn(new),
            Self::Column(old) => DesignEdit::RenameColumn { old: old.clone(), new },
            Self::Variable(old) => DesignEdit::RenameField { old: old.clone(), new },
        }
    }
}

impl Naming {
    pub fn new(named: Named) -> Self {
        Self { text: named.old_name().unwrap_or_default().to_owned(), named, is_new: true }
    }

    /// Returns whether it stays open.
    pub fn ui(&mut self, ctx: &Context, workspace: &Workspace, actions: &mut Actions) -> bool {
        let title = match self.named {
            Named::NewColumn => tr!("data-supply-new-column"),
            _ => tr!("data-rename-title"),
        };
        dialog(ctx, title, 380.0, |ui| {
            let entered = self.field_ui(ui);
            let name = self.text.trim();
            let checked =
                workspace.design().check_name(name, self.named.old_name(), workspace.rows().table().columns());
            match &checked {
                Err(fault) if !name.is_empty() => toned(ui, Tone::Bad, fault.to_string()),
                _ => hint(ui, tr!("data-name-hint")),
            };
            dialog_buttons(ui, |ui| {
                let confirm = ui.add_enabled_ui(checked.is_ok(), |ui| primary_button(ui, tr!("data-name-confirm")));
                if confirm.inner.clicked() || entered && checked.is_ok() {
                    actions.push(self.named.called(name.to_owned()));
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
