//! The fields and settings of a zone in a design.

use eframe::egui::{TextEdit, Ui};

use super::report::lines_ui;
use crate::app::symbol::{LaidOutObject, field_menu_ui, findings_ui};
use crate::app::theme::CONTROL_HEIGHT;
use crate::app::widgets::{Tone, card, check, choice, row, section, toned};
use crate::i18n::tr;
use crate::label::content::Source;
use crate::label::{Values, ZoneFields};
use crate::layout::Fault;
use crate::mrz::{Cyrillic, Field, Format, Made, Scheme, make};

/// Far longer than any field of a zone.
const LONGEST_TEMPLATE: usize = 300;

/// The properties of a zone object. Returns the zone as the user changed it, if they did.
pub fn zone_ui(ui: &mut Ui, zone: &ZoneFields, shown: &LaidOutObject) -> Option<ZoneFields> {
    let mut edited = zone.clone();
    section(ui, tr!("mrz-section"), |ui| {
        ui.push_id(shown.id, |ui| fields_ui(ui, &mut edited, shown.values));
        let beside_a_field = |fault| matches!(fault, Fault::InvalidZone | Fault::NameCut);
        findings_ui(ui, shown.own_findings().filter(|finding| !beside_a_field(finding.fault)));
    });
    (edited != *zone).then_some(edited)
}

/// Each field is a template. What `values` make of them is shown, and each error beside its field.
pub fn fields_ui(ui: &mut Ui, zone: &mut ZoneFields, values: &Values) {
    let outcome = zone.filled(Source::new(values)).ok().map(|fields| make(&fields));
    let formats = Format::ALL.map(|format| (format, format.name().to_owned()));
    row(ui, tr!("mrz-format"), tr!("mrz-format-tip"), |ui| choice(ui, "format", &mut zone.format, formats));
    let error = outcome.as_ref().and_then(|outcome| outcome.as_ref().err());
    let error_ui = |ui: &mut Ui, field: Field| {
        if let Some(error) = error.filter(|error| error.field() == Some(field)) {
            toned(ui, Tone::Bad, error.message().to_string());
        }
    };
    let has_second_optional = zone.format == Format::Td1 || !zone.optional2.is_empty();
    for (field, text) in zone.texts_mut() {
        if field != Field::Optional2 || has_second_optional {
            row(ui, field.caption().to_string(), tooltip(field), |ui| template_ui(ui, field, text, values));
        }
        error_ui(ui, field);
        if let (Field::Given, Some(Ok(Made { name_cut: Some(notice), .. }))) = (field, &outcome) {
            toned(ui, Tone::Warning, notice.to_string());
        }
    }
    let languages = Cyrillic::ALL.map(|language| (language, language.name().to_string()));
    row(ui, tr!("mrz-cyrillic"), tr!("mrz-cyrillic-tip"), |ui| choice(ui, "cyrillic", &mut zone.cyrillic, languages));
    if zone.format == Format::Td3 || zone.scheme != Scheme::Doc9303 {
        scheme_ui(ui, &mut zone.scheme);
    }
    error_ui(ui, Field::Proposal);
    if let Some(Ok(made)) = &outcome {
        card(ui, |ui| lines_ui(ui, &made.zone, |_, _| false));
    }
}

fn template_ui(ui: &mut Ui, field: Field, text: &mut String, values: &Values) {
    let has_fields = values.names().next().is_some();
    let width = ui.available_width() - if has_fields { CONTROL_HEIGHT + ui.spacing().item_spacing.x } else { 0.0 };
    ui.add(TextEdit::singleline(text).id_salt("text").char_limit(LONGEST_TEMPLATE).desired_width(width));
    if has_fields && let Some(chosen) = field_menu_ui(ui, tr!("mrz-from-column", field = field.caption()), values) {
        *text = chosen;
    }
}

fn scheme_ui(ui: &mut Ui, scheme: &mut Scheme) {
    let (mut proposal, mut separated) = (*scheme != Scheme::Doc9303, *scheme == Scheme::Proposal2004Separated);
    check(ui, &mut proposal, tr!("mrz-proposal"), tr!("mrz-proposal-note"));
    if proposal {
        check(ui, &mut separated, tr!("mrz-separator"), tr!("mrz-separator-tip"));
        toned(ui, Tone::Warning, tr!("mrz-proposal-note"));
    }
    *scheme = Scheme::of(proposal, separated);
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
