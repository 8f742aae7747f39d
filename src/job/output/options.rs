//! What the user says about a run, from the window or from flags, and the spec that follows from it.

use std::collections::BTreeMap;

use jiff::civil::DateTime;

use crate::data::{Counter, Table, name_key};
use crate::failure::Failure;
use crate::i18n::{excerpt, msg};
use crate::label::{Design, RowPictures};
use crate::run::{Part, Selection, Spec, counters_in_use};

#[derive(Clone, Debug, PartialEq)]
pub struct RunOptions {
    /// `None` for all.
    pub rows: Option<Selection>,
    /// Rows to go without, though they are chosen.
    pub left_out: Selection,
    pub copies: u32,
    /// By row: what counts in place of the column of copies.
    pub quantities: BTreeMap<usize, u32>,
    /// `None` for all, or for the first label of a test.
    pub part: Option<Part>,
    pub start_slot: usize,
    pub outlines: bool,
    pub reuses_codes: bool,
    pub is_test: bool,
    /// As typed, by the counter's name.
    pub next_numbers: BTreeMap<String, String>,
    /// Under each question's name as the design spells it.
    pub answers: BTreeMap<String, String>,
    /// As typed. `None` for now.
    pub date: Option<String>,
    pub pictures: RowPictures,
}

impl RunOptions {
    pub fn spec(self, design: &Design, table: &Table) -> Result<Spec, Failure> {
        let Self { rows, left_out, copies, quantities, start_slot, outlines, reuses_codes, is_test, .. } = self;
        let rows = match rows {
            rows if left_out.is_empty() => rows,
            rows => {
                let is_chosen = |row: &usize| rows.as_ref().is_none_or(|rows| rows.contains(*row));
                Some((0..table.row_count()).filter(is_chosen).filter(|row| !left_out.contains(*row)).collect())
            }
        };
        let mut spec =
            Spec { rows, copies, quantities, start_slot, outlines, reuses_codes, is_test, ..Spec::new(design, table) };
        spec.part = self.part.or_else(|| is_test.then(|| Part::Labels([0].into_iter().collect())));
        for (name, typed) in &self.next_numbers {
            spec.next_numbers.extend([next_number(design, name, typed)?]);
        }
        (spec.variables.answers, spec.variables.pictures) = (self.answers, self.pictures);
        if let Some(given) = &self.date {
            let invalid = |_| Failure::input(msg!("output-date-invalid", given = given));
            spec.variables.now = given.trim().parse::<DateTime>().map_err(invalid)?;
        }
        Ok(spec)
    }
}

fn next_number(design: &Design, name: &str, typed: &str) -> Result<(String, u64), Failure> {
    let counter = counters_in_use(design).find(|counter| name_key(&counter.name) == name_key(name));
    let counter = counter.ok_or_else(|| Failure::input(msg!("output-counter-unknown", name = excerpt(name))))?;
    let number = typed.trim().parse().ok().filter(|number| *number <= Counter::MAX_VALUE);
    let invalid = || Failure::input(msg!("output-next-invalid", name = &counter.name, given = excerpt(typed)));
    Ok((counter.name.clone(), number.ok_or_else(invalid)?))
}

/// Reads `NAME=VALUE` as an entry of [`RunOptions::answers`].
pub fn parse_answer(design: &Design, given: &str) -> Result<(String, String), Failure> {
    let (name, value) =
        given.split_once('=').ok_or_else(|| Failure::input(msg!("output-answer-invalid", given = given)))?;
    Ok((question_named(design, name)?, value.to_owned()))
}

/// The question's name as the design spells it.
pub fn question_named(design: &Design, name: &str) -> Result<String, Failure> {
    let names: Vec<_> = design.prompts.iter().map(|prompt| prompt.name.as_str()).collect();
    match names.iter().find(|known| name_key(known) == name_key(name)) {
        Some(known) => Ok((*known).to_owned()),
        None => {
            let names = if names.is_empty() { msg!("output-no-questions").to_string() } else { names.join(", ") };
            Err(Failure::input(msg!("output-answer-unknown", name = excerpt(name), names = names)))
        }
    }
}
