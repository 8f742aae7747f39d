//! Which labels to print: rows, copies, the start on the sheet, the date and the answers.

use std::collections::BTreeMap;

use eframe::egui::{TextEdit, Ui};

use crate::app::Workspace;
use crate::app::actions::Actions;
use crate::app::answers::answer_ui;
use crate::app::widgets::{check, choice, number, row, section, segmented, text_field};
use crate::failure::Failure;
use crate::i18n::{msg, tr, visible};
use crate::job::output::RunOptions;
use crate::label::StockKind;
use crate::run::{MAX_LABELS, Part, Plan, Selection, SerialRange, Spec, counters_in_use, prompts_in_use};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum RowChoice {
    #[default]
    All,
    Ticked,
    Range,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum PartChoice {
    #[default]
    Everything,
    Pages,
    Labels,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    rows: RowChoice,
    range: String,
    copies: u32,
    part: PartChoice,
    part_range: String,
    pub start_slot: usize,
    outlines: bool,
    /// Holds for one job.
    pub reuses_codes: bool,
    /// Holds for one job.
    pub is_test: bool,
    /// As typed, by the counter's name. They hold until a job has used them.
    next_numbers: BTreeMap<String, String>,
    /// Empty for today.
    date: String,
    /// The faulty rows that the user chose to go without.
    pub left_out: Selection,
    /// Of the design and the table in which those rows were faulty.
    revisions: (u64, u64),
}

impl Default for Request {
    fn default() -> Self {
        Self {
            rows: RowChoice::All,
            range: String::new(),
            copies: 1,
            part: PartChoice::Everything,
            part_range: "1".to_owned(),
            start_slot: 0,
            outlines: false,
            reuses_codes: false,
            is_test: false,
            next_numbers: BTreeMap::new(),
            date: String::new(),
            left_out: Selection::default(),
            revisions: (0, 0),
        }
    }
}

impl Request {
    pub fn choose_ticked_rows(&mut self) {
        self.rows = RowChoice::Ticked;
    }

    /// A job has ended, well or not.
    pub fn end_job(&mut self) {
        if !std::mem::take(&mut self.is_test) {
            self.next_numbers.clear();
        }
        self.reuses_codes = false;
    }

    pub fn follow(&mut self, workspace: &Workspace) {
        let revisions = (workspace.editor().revision(), workspace.rows().revision());
        if std::mem::replace(&mut self.revisions, revisions) != revisions {
            (self.left_out, self.reuses_codes) = Default::default();
        }
        self.next_numbers.retain(|name, _| counters_in_use(workspace.design()).any(|counter| counter.name == *name));
        if self.start_slot >= workspace.design().stock.per_page() {
            self.start_slot = 0;
        }
    }

    pub fn spec(&self, workspace: &Workspace) -> Result<Spec, Failure> {
        if let Some(failure) = workspace.rows().failure() {
            return Err(failure.clone());
        }
        if workspace.rows().is_loading() {
            return Err(Failure::cancelled(msg!("print-table-loading")));
        }
        let design = workspace.design();
        let options = RunOptions {
            rows: self.chosen_rows(workspace)?,
            left_out: self.left_out.clone(),
            copies: self.copies,
            quantities: workspace.rows().quantities().clone(),
            start_slot: self.start_slot,
            outlines: self.outlines,
            reuses_codes: self.reuses_codes,
            is_test: self.is_test,
            part: match self.part {
                PartChoice::Everything => None,
                PartChoice::Pages => Some(Part::Pages(self.part_range.parse()?)),
                PartChoice::Labels => Some(Part::Labels(self.part_range.parse()?)),
            },
            next_numbers: self.next_numbers.clone(),
            answers: workspace.variables().answers.clone(),
            pictures: workspace.variables().pictures.clone(),
            // The field is hidden for a design with no dates.
            date: Some(self.date.clone()).filter(|date| !date.trim().is_empty() && design.may_show_dates()),
        };
        options.spec(design, workspace.rows().table())
    }

    fn chosen_rows(&self, workspace: &Workspace) -> Result<Option<Selection>, Failure> {
        match (self.rows, workspace.rows().ticked()) {
            _ if !has_rows_to_choose(workspace) => Ok(None),
            (RowChoice::All, _) => Ok(None),
            (RowChoice::Ticked, []) => Err(Failure::input(msg!("print-none-ticked"))),
            (RowChoice::Ticked, ticked) => Ok(Some(ticked.iter().copied().collect())),
            (RowChoice::Range, _) if self.range.trim().is_empty() => Err(Failure::input(msg!("print-range-empty"))),
            (RowChoice::Range, _) => self.range.parse().map(Some),
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions, plan: Option<&Plan>) {
        section(ui, tr!("print-labels"), |ui| {
            if has_rows_to_choose(workspace) {
                self.rows_ui(ui, workspace);
            }
            row(ui, tr!("print-copies"), tr!("print-copies-tip"), |ui| {
                number(ui, &mut self.copies, 1..=MAX_LABELS as u32)
            });
            self.part_ui(ui);
            let stock = &workspace.design().stock;
            if stock.per_page() > 1 {
                let mut start = self.start_slot + 1;
                row(ui, tr!("print-start"), tr!("print-start-tip"), |ui| number(ui, &mut start, 1..=stock.per_page()));
                self.start_slot = start - 1;
            }
            if stock.kind == StockKind::Sheet || self.outlines {
                check(ui, &mut self.outlines, tr!("print-outlines"), tr!("print-outlines-tip"));
            }
            check(ui, &mut self.is_test, tr!("print-test"), tr!("print-test-tip"));
        });
        let design = workspace.design();
        if prompts_in_use(design).next().is_some()
            || design.may_show_dates()
            || counters_in_use(design).next().is_some()
        {
            section(ui, tr!("print-values"), |ui| {
                self.values_ui(ui, workspace, actions);
                let ranges = plan.map(Plan::serial_ranges).unwrap_or_default();
                for name in counters_in_use(design).map(|counter| &counter.name) {
                    ui.push_id(name, |ui| {
                        self.counter_ui(ui, name, ranges.iter().find(|range| range.counter == *name))
                    });
                }
            });
        }
    }

    fn part_ui(&mut self, ui: &mut Ui) {
        let options = [
            (PartChoice::Everything, tr!("print-part-everything")),
            (PartChoice::Pages, tr!("print-part-pages")),
            (PartChoice::Labels, tr!("print-part-labels")),
        ];
        row(ui, tr!("print-part"), tr!("print-part-tip"), |ui| choice(ui, "print-part", &mut self.part, options));
        if self.part != PartChoice::Everything {
            row(ui, tr!("print-part-range"), tr!("print-rows-tip"), |ui| text_field(ui, &mut self.part_range));
        }
    }

    fn counter_ui(&mut self, ui: &mut Ui, name: &str, range: Option<&SerialRange>) {
        row(ui, visible(name), "", |ui| ui.label(range.map(SerialRange::numbers).unwrap_or_default()));
        let mut typed = self.next_numbers.remove(name).unwrap_or_default();
        let next = range.map(|range| range.first.as_str()).unwrap_or_default();
        let field = TextEdit::singleline(&mut typed).hint_text(next).desired_width(f32::INFINITY);
        row(ui, tr!("print-next"), tr!("print-next-tip"), |ui| ui.add(field).accessible_name(tr!("print-next")));
        self.next_numbers.extend((!typed.trim().is_empty()).then(|| (name.to_owned(), typed)));
    }

    fn rows_ui(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let (count, ticked) = (workspace.rows().table().row_count(), workspace.rows().ticked().len());
        let options = [
            (RowChoice::All, tr!("print-rows-all", count = count)),
            (RowChoice::Ticked, tr!("print-rows-ticked", count = ticked)),
            (RowChoice::Range, tr!("print-rows-range")),
        ];
        if ui.horizontal(|ui| segmented(ui, &mut self.rows, options)).inner && self.range.is_empty() {
            self.range = format!("1-{count}");
        }
        if self.rows == RowChoice::Range {
            let field = TextEdit::singleline(&mut self.range).hint_text("1-10, 15, 20-").desired_width(f32::INFINITY);
            row(ui, tr!("print-rows"), tr!("print-rows-tip"), |ui| ui.add(field));
        }
    }

    fn values_ui(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let (design, variables) = (workspace.design(), workspace.variables());
        prompts_in_use(design).for_each(|prompt| answer_ui(ui, workspace, actions, prompt));
        if design.may_show_dates() {
            let today = variables.now.date().to_string();
            let field = TextEdit::singleline(&mut self.date).hint_text(today).desired_width(f32::INFINITY);
            row(ui, tr!("print-date"), tr!("print-date-tip"), |ui| ui.add(field).accessible_name(tr!("print-date")));
        }
    }
}

fn has_rows_to_choose(workspace: &Workspace) -> bool {
    workspace.rows().table().row_count() > 1
}
