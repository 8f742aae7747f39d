//! The label that the current row gives, in small.

use eframe::egui::{CursorIcon, Frame, Margin, Role, Sense, Ui, WidgetInfo, vec2};

use crate::app::actions::{Actions, Update};
use crate::app::theme::{PANEL_MARGIN, palette};
use crate::app::widgets::{PagePreview, Tone, toned};
use crate::app::{Pane, Workspace};
use crate::i18n::tr;
use crate::layout::{Fault, Finding, Layout, Target};
use crate::page::Page;
use crate::preflight;
use crate::run::{Variables, row_values};

const HEIGHT: f32 = 164.0;

#[derive(Default)]
pub struct Thumbnail {
    drawn: Option<(Subject, Page, Option<Finding>)>,
    picture: PagePreview,
}

#[derive(PartialEq)]
struct Subject {
    revisions: [u64; 2],
    row: usize,
    target: Target,
    variables: Variables,
}

impl Thumbnail {
    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let revisions = [workspace.editor().revision(), workspace.rows().revision()];
        let subject = Subject {
            revisions,
            row: workspace.row(),
            target: workspace.target(),
            variables: workspace.variables().clone(),
        };
        self.drawn.take_if(|(drawn, ..)| *drawn != subject);
        let (_, page, fault) = self.drawn.get_or_insert_with(|| {
            let (design, table) = (workspace.design(), workspace.rows().table());
            let layout = Layout::new(design, &subject.target);
            let label = layout.label(&row_values(design, table, subject.row, &subject.variables), 0);
            // Missing columns are told above the table, with their remedies.
            let of_row = |finding: &Finding| finding.is_error() && finding.fault != Fault::MissingColumn;
            let fault = preflight::label(&layout, &label).into_iter().find(of_row).filter(|_| !table.is_empty());
            (subject, label.page, fault)
        });
        let (desk, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, tr!("data-show-label")));
        ui.painter().rect_filled(desk, 0.0, palette(ui).desk);
        self.picture.paint_fitted(ui, page, desk.shrink(14.0));
        if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(tr!("data-show-label")).clicked() {
            actions.push(Update::ShowPane(Pane::Design));
        }
        if let Some(fault) = fault {
            let margin = Margin { bottom: 0, top: 4, ..PANEL_MARGIN.into() };
            Frame::new().inner_margin(margin).show(ui, |ui| toned(ui, Tone::Bad, fault.to_string()));
        }
    }
}
