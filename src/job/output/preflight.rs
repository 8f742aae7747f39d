//! Preflight of a whole run, with like findings gathered so that a fault in 100,000 rows is one line.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::codes::Codes;
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::job::Progress;
use crate::label::{Design, ObjectId};
use crate::layout::{Fault, Finding, Label, Severity};
use crate::preflight as rules;
use crate::print::Setup;
use crate::run::{Plan, Selection};
use crate::store::{Home, Store};
use crate::units::{Dots, Length, Size};

/// Findings of one kind on one object are told apart up to this many. The rest share a group.
const MOST_WORDINGS: usize = 5;
const RANGES_SHOWN: usize = 8;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub labels: usize,
    pub pages: usize,
    /// Errors first.
    pub groups: Vec<Group>,
    /// The rows with an error of their own.
    pub faulty_rows: Selection,
    /// Whether leaving those rows out mends every error, and leaves something to print.
    pub can_skip: bool,
    pub symbols: Vec<SymbolSize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    /// The first of them.
    pub finding: Finding,
    pub object: Option<Message>,
    /// Empty for a fault of the design or of its place on the page.
    pub rows: Selection,
    /// Whether the other rows' findings differ from the first in their details.
    pub varied: bool,
}

/// How a symbol object truly prints, over all the labels.
#[derive(Clone, Debug, PartialEq)]
pub struct SymbolSize {
    pub id: ObjectId,
    pub object: Message,
    /// The finest on any label.
    pub module: Length,
    pub module_dots: Dots,
    /// The greatest width and height, with quiet zones.
    pub size: Size,
}

/// Goes through every label. A run with no labels and no findings is a failure.
pub fn preflight(plan: &Plan, progress: &Progress) -> Result<Report, Failure> {
    let mut gathered = Gathered::default();
    for problem in plan.spec().changed_fonts() {
        gathered.add(&Finding::warning(Fault::FontChanged, problem), None);
    }
    check_labels(plan, gathered, progress)
}

/// Like [`preflight`], for a run that is no reprint, and so should repeat no marking code and no serial number.
pub fn preflight_new_run(home: &Home, plan: &Plan, progress: &Progress) -> Result<Report, Failure> {
    let mut gathered = Gathered::default();
    Codes::of(plan).check(home, plan, |finding| gathered.add(&finding, finding.row))?;
    for (counter, need) in plan.counter_needs().filter(|(counter, _)| counter.carry_on) {
        if let Some(&first) = plan.spec().next_numbers.get(&counter.name)
            && let Some(store) = Store::open_existing(home)?
            && let Some(numbers) = store.used_among(counter, first, need)?
        {
            let problem = msg!("output-numbers-repeated", name = &counter.name, numbers = numbers);
            gathered.add(&Finding::warning(Fault::NumberRepeated, problem), None);
        }
    }
    check_labels(plan, gathered, progress)
}

fn check_labels(plan: &Plan, mut gathered: Gathered, progress: &Progress) -> Result<Report, Failure> {
    let (spec, layout) = (plan.spec(), plan.layout());
    let of_design = rules::design(&spec.design, spec.table.columns());
    let is_sound = !of_design.iter().any(Finding::is_error);
    of_design.iter().for_each(|finding| gathered.add(finding, None));
    if is_sound && spec.labels.is_none() {
        plan.uncounted_rows().for_each(|finding| gathered.add(&finding, finding.row));
    }
    progress.start_stage(msg!("output-checking"), plan.len());
    let mut last = None;
    for index in (0..plan.len()).take_while(|_| is_sound) {
        let entry = plan.entry(index);
        let content = (plan.values(index), entry.segment);
        // Copies are laid out once.
        last.take_if(|(known, _, _)| *known != content);
        let (_, label, findings) = last.get_or_insert_with(|| {
            let label = layout.label(&content.0, entry.segment);
            gathered.measure(&spec.design, &label);
            let findings = rules::label(layout, &label);
            (content, label, findings)
        });
        findings.iter().for_each(|finding| gathered.add(finding, Some(entry.row)));
        // Leaving a row out would only move the next one into that slot.
        rules::placement(layout, label, entry.slot).iter().for_each(|finding| gathered.add(finding, None));
        progress.advance(1)?;
    }
    let report = gathered.report(plan);
    if plan.is_empty() && report.passes() {
        return Err(Failure::input(msg!("output-nothing")));
    }
    Ok(report)
}

struct Alike {
    first: Finding,
    rows: Vec<usize>,
    varied: bool,
}

#[derive(Default)]
struct Gathered {
    groups: Vec<Alike>,
    by_kind: HashMap<(Severity, Fault, Option<ObjectId>, &'static str), Vec<usize>>,
    symbols: BTreeMap<ObjectId, SymbolSize>,
}

impl Gathered {
    fn add(&mut self, finding: &Finding, row: Option<usize>) {
        let kind = (finding.severity, finding.fault, finding.object, finding.problem.key());
        let known = self.by_kind.entry(kind).or_default();
        let same = known.iter().copied().find(|index| self.groups[*index].first.problem == finding.problem);
        let index = same.or(known.get(MOST_WORDINGS).copied()).unwrap_or_else(|| {
            known.push(self.groups.len());
            self.groups.push(Alike { first: Finding { row, ..finding.clone() }, rows: Vec::new(), varied: false });
            self.groups.len() - 1
        });
        let group = &mut self.groups[index];
        group.varied |= group.first.problem != finding.problem;
        if group.rows.last() != row.as_ref() {
            group.rows.extend(row);
        }
    }

    fn measure(&mut self, design: &Design, label: &Label) {
        for (id, placed) in label.symbols() {
            let (module, module_dots, size) = (placed.module, placed.module_dots, placed.size);
            let Some(object) = design.object(id) else { continue };
            let first = || SymbolSize { id, object: object.title(), module, module_dots, size };
            let known = self.symbols.entry(id).or_insert_with(first);
            (known.module, known.module_dots) = (known.module.min(module), known.module_dots.min(module_dots));
            known.size = Size { width: known.size.width.max(size.width), height: known.size.height.max(size.height) };
        }
    }

    fn report(self, plan: &Plan) -> Report {
        let errors = || self.groups.iter().filter(|group| group.first.is_error());
        let faulty_rows: Selection = errors().flat_map(|group| group.rows.iter().copied()).collect();
        let can_skip = !faulty_rows.is_empty()
            && plan.spec().labels.is_none()
            && plan.spec().part.is_none()
            && errors().all(|group| !group.rows.is_empty())
            && plan.rows().any(|row| !faulty_rows.contains(row));
        let group = |Alike { first, rows, varied }| Group {
            object: first.object.and_then(|id| plan.spec().design.object(id)).map(|object| object.title()),
            finding: first,
            rows: rows.into_iter().collect(),
            varied,
        };
        let mut groups: Vec<_> = self.groups.into_iter().map(group).collect();
        groups.sort_by_key(|group| (!group.finding.is_error(), group.finding.row));
        let symbols = self.symbols.into_values().collect();
        Report { labels: plan.len(), pages: plan.page_count(), groups, faulty_rows, can_skip, symbols }
    }
}

impl Report {
    /// Adds what is wrong with sending the run to this printer or file.
    pub fn with_destination(mut self, setup: &Setup, plan: &Plan) -> Self {
        let findings = setup.findings(&plan.spec().design.stock, plan.counter_needs().next().is_some());
        self.can_skip &= !findings.iter().any(Finding::is_error);
        let group = |finding| Group { finding, object: None, rows: Selection::default(), varied: false };
        self.groups.splice(..0, findings.into_iter().map(group));
        self.groups.sort_by_key(|group| !group.finding.is_error());
        self
    }

    /// Whether it has a kind of finding that the other lacks.
    pub fn adds_to(&self, other: &Self) -> bool {
        let kind = |group: &Group| (group.finding.object, group.finding.problem.key());
        let known: HashSet<_> = other.groups.iter().map(kind).collect();
        self.groups.iter().any(|group| !known.contains(&kind(group)))
    }

    pub fn passes(&self) -> bool {
        self.count(Severity::Error) == 0
    }

    /// Of groups.
    pub fn count(&self, severity: Severity) -> usize {
        self.groups.iter().filter(|group| group.finding.severity == severity).count()
    }

    /// "25 labels on 2 pages".
    pub fn extent(&self) -> Message {
        msg!("output-extent", labels = self.labels, pages = self.pages)
    }

    pub fn verdict(&self) -> Message {
        match (self.count(Severity::Error), self.count(Severity::Warning), self.faulty_rows.len()) {
            (0, 0, _) => msg!("output-verdict-clean"),
            (0, warnings, _) => msg!("output-verdict-warnings", count = warnings),
            (errors, _, 0) => msg!("output-verdict-errors", count = errors),
            (_, _, rows) => msg!("output-verdict-rows", count = rows),
        }
    }
}

impl Group {
    pub fn is_about_destination(&self) -> bool {
        matches!(self.finding.fault, Fault::WrongPaper | Fault::SettingDropped | Fault::PrinterState)
    }

    /// Its severity, its place and its text.
    pub fn line(&self) -> String {
        let severity = if self.finding.is_error() { msg!("output-error") } else { msg!("output-warning") };
        format!("{severity}: {}: {}", self.place(), self.text())
    }

    /// "Rows 3, 7-9, Part number".
    pub fn place(&self) -> Message {
        let rows = match self.rows.len() {
            0 => None,
            1 => Some(msg!("output-row", row = self.rows.to_string())),
            count => Some(msg!("output-rows", count = count, rows = self.rows.abridged(RANGES_SHOWN))),
        };
        match (rows, self.object.clone()) {
            (Some(rows), Some(object)) => msg!("output-place", rows = rows, object = object),
            _ if self.is_about_destination() => msg!("output-destination"),
            (rows, object) => rows.or(object).unwrap_or(msg!("output-whole-design")),
        }
    }

    /// The problem and its remedy.
    pub fn text(&self) -> String {
        match self.finding.row.filter(|_| self.varied) {
            Some(row) => format!("{} {}", msg!("output-for-example", row = row + 1), self.finding),
            None => self.finding.to_string(),
        }
    }
}

impl SymbolSize {
    pub fn message(&self) -> Message {
        let tenths = |side: Length| (side.as_mm() * 10.0).round() / 10.0;
        msg!(
            "output-symbol-size",
            object = self.object.clone(),
            module = self.module,
            dots = self.module_dots.0,
            width = tenths(self.size.width),
            height = tenths(self.size.height)
        )
    }
}
