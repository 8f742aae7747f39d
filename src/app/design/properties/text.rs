//! The properties of text.

use eframe::egui::Ui;

use super::placement::alignment_ui;
use crate::app::Shared;
use crate::app::symbol::{Shown, TemplateEditor, findings_ui};
use crate::app::widgets::{Icon, Number, check, colour, icon_toggle, row, search_list, section};
use crate::i18n::{msg, tr};
use crate::label::limits::{LINE_SPACING, POINTS};
use crate::label::{Kind, TextObject};
use crate::text::{EMBEDDED_FAMILIES, families};

pub fn text_ui(ui: &mut Ui, text: &mut TextObject, shown: &Shown, focus: bool) {
    TemplateEditor::text(tr!("design-content"), shown.values).focus(focus).ui(ui, &mut text.content);
    findings_ui(ui, shown.own_findings());
    ui.add_space(4.0);
    section(ui, tr!("design-letters"), |ui| {
        letters_ui(ui, text);
        row(ui, tr!("design-line-spacing"), "", |ui| {
            ui.add(Number::new(&mut text.line_spacing, LINE_SPACING).suffix("×"))
        });
        check(ui, &mut text.wrap, tr!("design-wrap"), tr!("design-wrap-tip"));
        check(ui, &mut text.shrink, tr!("design-shrink"), tr!("design-shrink-tip"));
        check(ui, &mut text.close_empty_lines, tr!("design-close-up"), tr!("design-close-up-tip"));
        check(ui, &mut text.inverted, tr!("design-inverted"), tr!("design-inverted-tip"));
    });
}

/// Shows the first selected text's letters, and gives whatever is changed to all of them.
pub fn several_ui(ui: &mut Ui, shared: &mut Shared) {
    let first = shared.editor.selected().find_map(|object| match &object.kind {
        Kind::Text(text) => Some(text.clone()),
        _ => None,
    });
    let Some(before) = first else { return };
    let mut after = before.clone();
    section(ui, tr!("design-letters"), |ui| letters_ui(ui, &mut after));
    if after != before {
        let selection = shared.editor.selection().to_vec();
        shared.editor.edit(msg!("edit-change"), |design| design.restyle_texts(&selection, &before, &after));
    }
}

fn letters_ui(ui: &mut Ui, text: &mut TextObject) {
    row(ui, tr!("design-font"), tr!("design-font-tip"), |ui| {
        let found = |query: &str| {
            let query = query.trim().to_lowercase();
            let note = |name: &str| {
                if EMBEDDED_FAMILIES.contains(&name) { tr!("design-font-built-in") } else { String::new() }
            };
            let names = families().iter().map(|family| family.name).filter(|name| name.to_lowercase().contains(&query));
            names.map(|name| (name, name.to_owned(), note(name))).collect()
        };
        if let Some(family) = search_list(ui, &text.font, tr!("design-font-search"), found) {
            family.clone_into(&mut text.font);
        }
    });
    row(ui, tr!("design-font-size"), "", |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let field = Number::new(&mut text.points, POINTS).places(1).step(1.0).suffix(tr!("design-points"));
        ui.add(field.width(ui.available_width() - 58.0));
        text.bold ^= icon_toggle(ui, Icon::Bold, tr!("design-bold"), text.bold).clicked();
        text.italic ^= icon_toggle(ui, Icon::Italic, tr!("design-italic"), text.italic).clicked();
    });
    alignment_ui(ui, tr!("design-alignment"), &mut text.align);
    colour(ui, tr!("design-colour"), &mut text.colour);
}
