//! The fields and settings of a zone in a design.

use eframe::egui::Ui;

use crate::app::widgets::{Tone, check, choice, row, toned};
use crate::i18n::tr;
use crate::mrz::{Cyrillic, Field, Fields, Format, Made, Scheme, ZoneError};

/// Returns whether anything changed. `edit` draws one field's editor and returns the same; `outcome` is what the
/// row on show makes of the fields.
pub fn form_ui<T>(
    ui: &mut Ui,
    fields: &mut Fields<T>,
    outcome: Option<&Result<Made, ZoneError>>,
    mut edit: impl FnMut(&mut Ui, &mut T) -> bool,
) -> bool {
    let formats = Format::ALL.map(|format| (format, format.name().to_owned()));
    let mut changed =
        row(ui, tr!("mrz-format"), tr!("mrz-format-tip"), |ui| choice(ui, "format", &mut fields.format, formats));
    let error = outcome.and_then(|outcome| outcome.as_ref().err());
    let error_at = |field: Field| error.filter(|error| error.field() == Some(field));
    let has_second_optional = fields.format == Format::Td1 || error_at(Field::Optional2).is_some();
    for (field, text) in fields.texts_mut() {
        if field != Field::Optional2 || has_second_optional {
            changed |= row(ui, field.name().to_string(), tooltip(field), |ui| edit(ui, text));
        }
        if let Some(error) = error_at(field) {
            toned(ui, Tone::Bad, error.message().to_string());
        }
        if let (Field::Given, Some(Ok(Made { name_cut: Some(notice), .. }))) = (field, outcome) {
            toned(ui, Tone::Warning, notice.to_string());
        }
    }
    let languages = Cyrillic::ALL.map(|language| (language, language.name().to_string()));
    changed |= row(ui, tr!("mrz-cyrillic"), tr!("mrz-cyrillic-tip"), |ui| {
        choice(ui, "cyrillic", &mut fields.cyrillic, languages)
    });
    if fields.format == Format::Td3 || fields.scheme != Scheme::Doc9303 {
        changed |= scheme_ui(ui, &mut fields.scheme);
    }
    if let Some(error) = error_at(Field::Proposal) {
        toned(ui, Tone::Bad, error.message().to_string());
    }
    changed
}

fn scheme_ui(ui: &mut Ui, scheme: &mut Scheme) -> bool {
    let (mut proposal, mut separated) = (*scheme != Scheme::Doc9303, *scheme == Scheme::Proposal2004Separated);
    let mut changed = check(ui, &mut proposal, tr!("mrz-proposal"), tr!("mrz-proposal-note"));
    if proposal {
        changed |= check(ui, &mut separated, tr!("mrz-separator"), tr!("mrz-separator-tip"));
        toned(ui, Tone::Warning, tr!("mrz-proposal-note"));
    }
    *scheme = Scheme::of(proposal, separated);
    changed
}

fn tooltip(field: Field) -> String {
    match field {
        Field::Code => tr!("mrz-code-tip"),
        Field::State | Field::Nationality => tr!("mrz-state-tip"),
        Field::Born => tr!("mrz-born-tip"),
        Field::Expires => tr!("mrz-expires-tip"),
        Field::Sex => tr!("mrz-sex-tip"),
        _ => String::new(),
    }
}
