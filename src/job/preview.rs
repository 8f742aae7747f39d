//! One label of a design as the canvas shows it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::data::Table;
use crate::export::{Drafts, Format, Settings, Written};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::label::{Design, Kind, Object, ObjectId, Values};
use crate::layout::{Fault, Finding, Label, Layout, Target};
use crate::page::{Move, Page, Turn};
use crate::preflight;
use crate::run::{Variables, row_values};
use crate::units::DotRect;

/// The first label of the design's own sample rows.
pub fn first_label(design: &Design) -> Page {
    let values = row_values(design, &design.sample, 0, &Variables::default());
    Layout::new(design, &Target::default()).label(&values, 0).page
}

/// Which label to show.
#[derive(Clone)]
pub struct Choice {
    pub table: Arc<Table>,
    pub variables: Variables,
    pub row: usize,
    pub segment: usize,
    pub whole_page: bool,
}

pub struct Preview {
    pub layout: Arc<Layout>,
    pub values: Values,
    /// How many labels the row gives.
    pub segments: usize,
    pub label: Label,
    /// Errors first.
    pub findings: Vec<Finding>,
    /// The stock's page, if it was asked for: this label and those after it, over again until the page is full.
    pub page: Option<Page>,
}

impl Preview {
    pub fn new(layout: Arc<Layout>, choice: &Choice) -> Self {
        let values = row_values(layout.design(), &choice.table, choice.row, &choice.variables);
        let row = layout.row(&values);
        let (segments, label) = (row.count(), row.label(choice.segment));
        let (findings, page) =
            (preflight::label(&layout, &label), choice.whole_page.then(|| full_page(&layout, choice)));
        Self { layout, values, segments, label, findings, page }
    }

    /// A symbol with its quiet zones and printed text, upright on a page of just that size.
    pub fn symbol_alone(&self, id: ObjectId) -> Result<Page, Failure> {
        cut_out(&self.label, id)
    }

    /// Writes [`Self::symbol_alone`], and likewise each other symbol of its set. None of `inputs` is ever replaced.
    pub fn export_symbol(&self, id: ObjectId, path: &Path, inputs: &[PathBuf]) -> Result<Written, Failure> {
        let settings = Settings::new(Format::of_path(path)?, &path.file_stem().unwrap_or_default().to_string_lossy());
        let splits = |object: &Object| matches!(&object.kind, Kind::Symbol(symbol) if symbol.options.may_split());
        if !self.layout.design().object(id).is_some_and(splits) {
            return Drafts::write(&settings, [self.symbol_alone(id)].into_iter(), path, inputs)?.publish();
        }
        // Another symbol's set may be longer, and this one may stand alone on all its labels.
        let mut alone = self.layout.design().clone();
        alone.objects.retain(|object| object.id == id);
        let layout = Layout::new(&alone, self.layout.target());
        let row = layout.row(&self.values);
        Drafts::write(&settings, (0..row.count()).map(|segment| cut_out(&row.label(segment), id)), path, inputs)?
            .publish()
    }
}

fn full_page(layout: &Layout, choice: &Choice) -> Page {
    let (mut page, slots, mut slot) = (layout.blank_page(), layout.design().stock.per_page(), 0);
    let mut first_segment = choice.segment;
    for row in (0..choice.table.row_count().max(1)).cycle().skip(choice.row).take(slots) {
        let values = row_values(layout.design(), &choice.table, row, &choice.variables);
        let labels = layout.row(&values);
        for segment in (std::mem::take(&mut first_segment).min(labels.count() - 1)..labels.count()).take(slots - slot) {
            layout.place(&mut page, slot, labels.label(segment));
            slot += 1;
        }
        if slot == slots {
            break;
        }
    }
    page
}

fn cut_out(label: &Label, id: ObjectId) -> Result<Page, Failure> {
    // Alone, it has no frame to fit.
    let bars_it =
        |finding: &&Finding| finding.object == Some(id) && finding.is_error() && finding.fault != Fault::DoesNotFit;
    if let Some(finding) = label.findings.iter().find(bars_it) {
        return Err(Failure::input(finding.problem.clone()));
    }
    let found = label.object(id).and_then(|placed| Some((placed, placed.symbol.as_ref()?)));
    let (placed, symbol) = found.ok_or_else(|| Failure::input(msg!("design-symbol-not-shown")))?;
    let turn = Turn::ALL.into_iter().find(|turn| symbol.turn.then(*turn) == Turn::None).unwrap_or_default();
    let area =
        Move { turn, ..Move::default() }.rect(placed.ink.map_or(symbol.quiet_zone, |ink| ink.union(symbol.quiet_zone)));
    let resolution = turn.resolution(label.page.resolution);
    let mut page = Page::new(resolution.measure(DotRect { x: 0, y: 0, ..area }).size(), resolution);
    page.items = label.page.items[placed.items.clone()].to_vec();
    page.items.iter_mut().for_each(|item| item.mark.apply(Move { turn, across: -area.x, down: -area.y }));
    Ok(page)
}

/// The first of the rows that have the most characters in these fields.
pub fn longest_row(table: &Table, fields: &[String]) -> Option<usize> {
    let columns: Vec<_> = fields.iter().filter_map(|name| table.column(name)).collect();
    let length = |row: &usize| columns.iter().map(|&column| table.cell(*row, column).chars().count()).sum::<usize>();
    (0..table.row_count()).rev().max_by_key(length)
}
