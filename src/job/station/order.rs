//! One row, its answers and a quantity, and the run that they make.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::loaded::Loaded;
use super::notice::Notice;
use crate::data::{Table, name_key};
use crate::failure::Failure;
use crate::job::Progress;
use crate::job::output::{self, Destination};
use crate::layout::Target;
use crate::page::Page;
use crate::run::{Plan, Spec, prompts_in_use};
use crate::store::Home;

#[derive(Clone)]
pub struct Order {
    pub loaded: Arc<Loaded>,
    pub table: Table,
    pub row: usize,
    pub answers: BTreeMap<String, String>,
    pub quantity: u32,
}

/// The order's first label, and what preflight finds.
pub struct Preview {
    pub label: Page,
    pub findings: Option<Notice>,
}

impl Order {
    /// With the whole table, as its other rows may say what a number means or where a counter stands.
    fn whole_spec(&self) -> Spec {
        let Loaded { design, pictures, .. } = &*self.loaded;
        let (rows, quantities) = (Some([self.row].into_iter().collect()), [(self.row, self.quantity)].into());
        let mut spec = Spec { rows, quantities, ..Spec::new(design, &self.table) };
        (spec.variables.answers, spec.variables.pictures) = (self.answers.clone(), pictures.clone());
        let asked = design.prompts.iter().filter(|prompt| gives_copies(&self.loaded, &prompt.name));
        spec.variables.answers.extend(asked.map(|prompt| (prompt.name.clone(), self.quantity.to_string())));
        spec
    }

    /// With its row alone where that gives the same labels, as the history keeps each run's table.
    pub fn spec(&self) -> Result<Spec, Failure> {
        let whole = Plan::new(self.whole_spec())?;
        if self.table.row_count() <= 1 {
            return Ok(whole.spec().clone());
        }
        let table = Table::from_rows(self.table.columns(), [self.table.row(self.row)])?;
        let alone =
            Plan::new(Spec { table, rows: None, quantities: [(0, self.quantity)].into(), ..whole.spec().clone() })?;
        let is_same =
            alone.len() == whole.len() && (0..whole.len()).all(|label| alone.values(label) == whole.values(label));
        Ok(if is_same { alone } else { whole }.spec().clone())
    }

    /// Asks no printer. A question that has no answer yet shows its name, and nothing is checked until it has one.
    pub fn preview(&self, home: &Home, printer: Option<&str>, progress: &Progress) -> Result<Preview, Failure> {
        let to = printer.map(|name| Destination::printer(home, name)).transpose()?;
        let mut spec = Spec { target: to.map_or(Target::default(), |to| to.assumed().target()), ..self.whole_spec() };
        let open = prompts_in_use(&spec.design).filter(|prompt| spec.variables.answer(prompt).is_none());
        let stand_ins: Vec<_> = open.map(|prompt| (prompt.name.clone(), prompt.name.clone())).collect();
        let is_answered = stand_ins.is_empty();
        spec.variables.answers.extend(stand_ins);
        let plan = output::plan(home, spec)?;
        let report = is_answered.then(|| output::preflight_new_run(home, &plan, progress)).transpose()?;
        Ok(Preview { label: plan.label(0).page, findings: report.as_ref().and_then(Notice::of_report) })
    }
}

/// Such a question is the quantity.
pub fn gives_copies(loaded: &Loaded, question: &str) -> bool {
    loaded.design.copies_column.as_ref().is_some_and(|name| name_key(name) == name_key(question))
}
