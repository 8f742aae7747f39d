//! What is wrong with the label on show, under the list of objects.

use eframe::egui::{Align, Frame, Label, Layout, Panel, RichText, ScrollArea, Sense, Ui, UiBuilder};

use super::object_list::caption;
use crate::app::actions::{Actions, Update};
use crate::app::theme::{PANEL_MARGIN, RADIUS, bold, palette};
use crate::app::widgets::{Tone, hint, toned};
use crate::app::{Pane, Workspace};
use crate::i18n::tr;
use crate::job::preview::Preview;
use crate::layout::{Fault, Finding};

/// The rest are counted.
const MOST_LISTED: usize = 30;

pub fn findings_ui(ui: &mut Ui, preview: Option<&Preview>, workspace: &Workspace, actions: &mut Actions) {
    // An empty label needs no warning while it is being started.
    let Some(preview) = preview.filter(|preview| !preview.layout.design().objects.is_empty()) else { return };
    let height = ui.available_height() * 0.33;
    Panel::bottom("findings").resizable(false).frame(Frame::new().inner_margin(PANEL_MARGIN)).show(ui, |ui| {
        // Every field would be reported as missing, which is not the cause.
        if workspace.rows().failure().is_some() {
            toned(ui, Tone::Warning, tr!("query-no-rows-yet"));
            if ui.button(tr!("design-go-to-data")).clicked() {
                actions.push(Update::ShowPane(Pane::Data));
            }
            return;
        }
        if preview.findings.is_empty() {
            toned(ui, Tone::Good, tr!("design-no-faults")).on_hover_text(tr!("design-no-faults-tip"));
            return;
        }
        ui.label(bold(tr!("design-faults", count = preview.findings.len())));
        missing_columns_ui(ui, preview, workspace, actions);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            for (index, finding) in preview.findings.iter().take(MOST_LISTED).enumerate() {
                if ui.push_id(index, |ui| finding_ui(ui, finding, preview)).inner {
                    actions.select(finding.object);
                }
            }
            if preview.findings.len() > MOST_LISTED {
                hint(ui, tr!("design-more-faults", count = preview.findings.len() - MOST_LISTED));
            }
        });
    });
}

/// Returns whether it was clicked.
fn finding_ui(ui: &mut Ui, finding: &Finding, preview: &Preview) -> bool {
    let object = finding.object.and_then(|id| preview.layout.design().object(id));
    let content = |ui: &mut Ui| {
        ui.take_available_width();
        ui.spacing_mut().item_spacing.y = 2.0;
        let title = object.map_or_else(|| tr!("design-label"), caption);
        ui.add(Label::new(RichText::new(title).color(Tone::of(finding).colour(ui))).truncate());
        ui.add(Label::new(RichText::new(finding.problem.to_string()).small()).wrap());
        // Of several, each remedy is a click away, among its object's properties.
        if let Some(remedy) = finding.remedy.as_ref().filter(|_| object.is_none() || preview.findings.len() == 1) {
            ui.add(Label::new(RichText::new(remedy.to_string()).small().color(palette(ui).weak_text)).wrap());
        }
    };
    let framed = |ui: &mut Ui| Tone::of(finding).frame(ui).corner_radius(RADIUS).inner_margin(6).show(ui, content);
    ui.scope_builder(UiBuilder::new().sense(Sense::CLICK), framed).response.clicked()
}

/// Fields are often typed before their columns exist. A design that keeps its own rows can gain them in one step.
fn missing_columns_ui(ui: &mut Ui, preview: &Preview, workspace: &Workspace, actions: &mut Actions) {
    let design = workspace.design();
    if !design.has_own_rows() || preview.findings.iter().all(|finding| finding.fault != Fault::MissingColumn) {
        return;
    }
    let button = |ui: &mut Ui| ui.button(tr!("design-add-columns")).on_hover_text(tr!("design-add-columns-tip"));
    if ui.with_layout(Layout::top_down_justified(Align::Center), button).inner.clicked() {
        actions.push(Update::AddMissingColumns);
    }
}
