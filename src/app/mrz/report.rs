//! A checked zone: its fields, its faults, and the repair on offer.

use eframe::egui::text::LayoutJob;
use eframe::egui::{FontId, Label, RichText, Stroke, TextFormat, Ui};

use crate::app::theme::palette;
use crate::app::widgets::{Tone, banner, card, hint, row, toned};
use crate::i18n::tr;
use crate::mrz::{FieldReport, Repair, Report, Zone};

/// Of the monospaced font's size.
const CHARACTER_WIDTH: f32 = 0.63;

pub fn report_ui(ui: &mut Ui, report: &Report) {
    banner(ui, if report.is_valid() { Tone::Good } else { Tone::Bad }, report.summary().to_string());
    if let Some((offer, repairs)) = report.offers() {
        toned(ui, Tone::Warning, offer.to_string());
        for (index, repair) in repairs.iter().enumerate() {
            ui.push_id(index, |ui| card(ui, |ui| repair_ui(ui, repair)));
        }
    }
    for field in report.fields.iter().filter(|field| !field.value.is_empty() || field.fault.is_some()) {
        field_ui(ui, field);
    }
}

fn field_ui(ui: &mut Ui, field: &FieldReport) {
    row(ui, field.field.name().to_string(), "", |ui| {
        ui.add(Label::new(RichText::new(&field.value).monospace()).wrap());
        if field.checked && field.fault.is_none() {
            ui.label(RichText::new("✓").color(Tone::Good.colour(ui))).on_hover_text(tr!("mrz-check-holds"));
        }
    });
    if let Some(fault) = field.fault_message() {
        toned(ui, Tone::Bad, fault.to_string());
    }
}

fn repair_ui(ui: &mut Ui, repair: &Repair) {
    let (colours, font) = (palette(ui), zone_font(ui, &repair.zone));
    let plain = TextFormat::simple(font, colours.text);
    let marked =
        TextFormat { background: colours.accent_wash, underline: Stroke::new(2.0, colours.accent), ..plain.clone() };
    let mut job = LayoutJob::default();
    for (line, text) in (1..).zip(repair.zone.lines()) {
        job.append(if line > 1 { "\n" } else { "" }, 0.0, plain.clone());
        for (position, character) in (1..).zip(text.chars()) {
            job.append(
                &character.to_string(),
                0.0,
                if repair.changed(line, position) { &marked } else { &plain }.clone(),
            );
        }
    }
    ui.add(Label::new(job).extend());
    for change in &repair.changes {
        hint(ui, change.message().to_string());
    }
    if ui.button(tr!("mrz-copy-repair")).clicked() {
        ui.copy_text(repair.zone.to_string());
    }
}

/// As large as lets a whole line show.
fn zone_font(ui: &Ui, zone: &Zone) -> FontId {
    FontId::monospace((ui.available_width() / (CHARACTER_WIDTH * zone.format().columns() as f32)).clamp(7.0, 18.0))
}
