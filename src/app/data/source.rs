//! Where the rows come from, how their file is read, and how many labels each gives.

use std::fmt::Display;

use eframe::egui::{Label, TextStyle, Ui};

use super::query::QueryDialog;
use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::answers::answer_ui;
use crate::app::formulas::regions;
use crate::app::paths::{file_name, full_name, has_extension};
use crate::app::theme::bold;
use crate::app::widgets::{auto_or, card, choice, hint, number, row, section, text_field};
use crate::data::{Database, HeaderRow, Query, ReadTable, Separator, TableFormat, TextEncoding};
use crate::i18n::{tr, visible};
use crate::label::LinkedTable;
use crate::label::edit::DesignEdit;

const LAST_HEADER_ROW: usize = 1_000_000;

pub fn source_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, dialog: &mut Option<QueryDialog>) {
    section(ui, tr!("data-source"), |ui| {
        match (workspace.design().table.clone(), &workspace.design().query) {
            (Some(mut link), _) => {
                link_ui(ui, workspace, actions, &link);
                if options_ui(ui, &mut link, workspace.rows().read()) {
                    actions.push(DesignEdit::AdjustLink(link));
                }
            }
            (None, Some(query)) => query_ui(ui, workspace, actions, query, dialog),
            (None, None) => drop(hint(ui, tr!("data-own-rows"))),
        }
        copies_ui(ui, workspace, actions);
    });
}

fn link_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, link: &LinkedTable) {
    card(ui, |ui| {
        ui.add(Label::new(bold(file_name(&link.path))).truncate().show_tooltip_when_elided(false))
            .on_hover_text(full_name(&link.path));
        hint(ui, tr!("data-linked"));
        ui.horizontal_wrapped(|ui| unlink_ui(ui, workspace, actions));
    });
}

fn query_ui(
    ui: &mut Ui,
    workspace: &Workspace,
    actions: &mut Actions,
    query: &Query,
    dialog: &mut Option<QueryDialog>,
) {
    let name = match &query.database {
        Database::Sqlite(path) => file_name(path),
        server => visible(&server.to_string()).into_owned(),
    };
    card(ui, |ui| {
        ui.add(Label::new(bold(name)).truncate());
        hint(ui, tr!("query-linked"));
        workspace.design().query_prompts().for_each(|prompt| answer_ui(ui, workspace, actions, prompt));
        ui.horizontal_wrapped(|ui| {
            if ui.button(tr!("query-change")).clicked() {
                *dialog = Some(QueryDialog::new(Some(query)));
            }
            unlink_ui(ui, workspace, actions);
        });
    });
}

fn unlink_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    if ui.button(tr!("data-unlink")).on_hover_text(tr!("data-unlink-tip")).clicked() {
        actions.push(DesignEdit::Unlink);
    }
    let table = workspace.rows().read().map(|read| read.table.clone());
    let copy = ui.add_enabled_ui(table.is_some(), |ui| ui.button(tr!("data-embed"))).inner;
    if let (true, Some(table)) = (copy.on_hover_text(tr!("data-embed-tip")).clicked(), table) {
        actions.push(DesignEdit::Embed(table));
    }
}

/// Returns whether the user changed one. They stay on offer when the file cannot be read, as one may be the cause.
fn options_ui(ui: &mut Ui, link: &mut LinkedTable, read: Option<&ReadTable>) -> bool {
    let by_name = if has_extension(&link.path, &["xlsx", "ods"]) { TableFormat::Xlsx } else { TableFormat::Text };
    let (format, used) = read.map_or((by_name, Default::default()), |read| (read.format, read.used.clone()));
    let (options, before) = (&mut link.options.clone(), &mut link.options);
    if format == TableFormat::Text {
        row(ui, tr!("data-encoding"), tr!("data-encoding-tip"), |ui| {
            encoding_ui(ui, &mut options.encoding, used.encoding, read.map_or(&[], |read| &read.previews));
        });
        row(ui, tr!("data-separator"), tr!("data-separator-tip"), |ui| {
            guessed(ui, &mut options.separator, used.separator, Separator::USUAL, separator_name);
        });
    } else {
        row(ui, tr!("data-sheet"), "", |ui| match read {
            Some(read) => {
                guessed(ui, &mut options.sheet, used.sheet, read.sheets.clone(), |name| visible(name).into_owned());
            }
            None => {
                let mut name = options.sheet.clone().unwrap_or_default();
                text_field(ui, &mut name);
                options.sheet = Some(name).filter(|name| !name.is_empty());
            }
        });
    }
    row(ui, tr!("data-header"), tr!("data-header-tip"), |ui| {
        auto_or(ui, tr!("data-header"), &mut options.header, used.header.unwrap_or(HeaderRow(1)), |ui, header| {
            number(ui, &mut header.0, 0..=LAST_HEADER_ROW)
        });
    });
    if format == TableFormat::Xlsx {
        row(ui, tr!("data-region"), tr!("data-region-tip"), |ui| {
            guessed(ui, &mut options.region, used.region, regions(), |region| {
                format!("{}: {}", region.tag(), region.example())
            });
        });
    }
    std::mem::replace(before, options.clone()) != *options
}

/// After UTF-8 come the encodings that can read the file, each with the text that it gives.
fn encoding_ui(
    ui: &mut Ui,
    chosen: &mut Option<TextEncoding>,
    used: Option<TextEncoding>,
    previews: &[(TextEncoding, String)],
) {
    let font = TextStyle::Button.resolve(ui.style());
    let with_text = |(encoding, text): &(TextEncoding, String)| {
        let (name, text) = (encoding_name(encoding), visible(text));
        let can_show = ui.fonts_mut(|fonts| fonts.has_glyphs(&font, &text));
        (*encoding, if can_show { format!("{name}: {text}") } else { name })
    };
    let mut named: Vec<_> = previews.iter().map(with_text).collect();
    for encoding in TextEncoding::usual().into_iter().chain(*chosen) {
        if named.iter().all(|(listed, _)| *listed != encoding) {
            named.push((encoding, encoding_name(&encoding)));
        }
    }
    named.sort_by_key(|(encoding, _)| *encoding != TextEncoding::usual()[0]);
    let automatic = automatic(used.filter(|_| chosen.is_none()).as_ref().map(encoding_name));
    let named = named.into_iter().map(|(encoding, name)| (Some(encoding), name));
    choice(ui, "guessed", chosen, [(None, automatic)].into_iter().chain(named));
}

fn automatic(guess: Option<String>) -> String {
    guess.map_or_else(|| tr!("data-guess"), |guess| tr!("data-guessed", value = guess))
}

/// A list that begins with the guess.
fn guessed<T: Clone + PartialEq>(
    ui: &mut Ui,
    chosen: &mut Option<T>,
    used: Option<T>,
    usual: impl IntoIterator<Item = T>,
    name: impl Fn(&T) -> String,
) {
    let automatic = automatic(used.filter(|_| chosen.is_none()).as_ref().map(&name));
    let mut values: Vec<T> = usual.into_iter().collect();
    values.extend(chosen.clone().filter(|chosen| !values.contains(chosen)));
    let named = values.into_iter().map(|value| (Some(value.clone()), name(&value)));
    choice(ui, "guessed", chosen, [(None, automatic)].into_iter().chain(named));
}

fn encoding_name(encoding: &impl Display) -> String {
    let name = encoding.to_string();
    name.strip_prefix("windows").map_or_else(|| name.to_uppercase(), |page| format!("Windows{page}"))
}

fn separator_name(separator: &Separator) -> String {
    match separator.to_string().as_str() {
        "," => tr!("data-comma"),
        ";" => tr!("data-semicolon"),
        "tab" => tr!("data-tab"),
        "space" => tr!("data-space"),
        "none" => tr!("data-no-separator"),
        sign => sign.to_owned(),
    }
}

fn copies_ui(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let (design, table) = (workspace.design(), workspace.rows().table());
    let mut names = table.columns().to_vec();
    names.extend(design.prompts.iter().map(|prompt| prompt.name.clone()));
    let spelt_as_listed = |name: &String| table.column(name).map_or(name, |column| &table.columns()[column]).clone();
    let mut chosen = design.copies_column.as_ref().map(spelt_as_listed);
    names.extend(chosen.clone().filter(|chosen| !names.contains(chosen)));
    if names.is_empty() {
        return;
    }
    let named = names.into_iter().map(|name| (Some(name.clone()), tr!("data-copies-from", name = name)));
    let options = [(None, tr!("data-copies-one"))].into_iter().chain(named);
    if row(ui, tr!("data-copies"), tr!("data-copies-tip"), |ui| choice(ui, "copies", &mut chosen, options)) {
        actions.push(DesignEdit::CopiesFrom(chosen));
    }
}
