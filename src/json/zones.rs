//! The result of `mrz check`.

use serde::{Serialize, Serializer};

use super::values::texts;
use crate::mrz::{Change, Field, FieldReport, Format, National, Repair, Report};

#[derive(Serialize)]
pub struct CheckedZone<'a> {
    valid: bool,
    repaired: Option<Vec<String>>,
    changes: &'a [Change],
    guesses: Vec<Guess<'a>>,
    format: Option<Format>,
    national_layout: Option<National>,
    proposal_2004: bool,
    #[serde(serialize_with = "values_by_field")]
    fields: &'a [FieldReport],
    faults: Vec<FieldFault>,
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Guess<'a> {
    lines: Vec<String>,
    changes: &'a [Change],
}

#[derive(Serialize)]
struct FieldFault {
    field: Field,
    message: String,
}

impl<'a> CheckedZone<'a> {
    pub fn new(report: &'a Report) -> Self {
        let guess = |guess: &'a Repair| Guess { lines: guess.zone.lines(), changes: &guess.changes };
        Self {
            valid: report.is_valid(),
            repaired: report.repair.as_ref().map(|repair| repair.zone.lines()),
            changes: report.repair.as_ref().map_or(&[], |repair| &repair.changes),
            guesses: report.guesses.iter().map(guess).collect(),
            format: report.zone.layout().format(),
            national_layout: report.zone.layout().national(),
            proposal_2004: report.proposal,
            fields: &report.fields,
            faults: report.faults().map(|(field, fault)| FieldFault { field, message: fault.to_string() }).collect(),
            notes: texts(&report.notes),
        }
    }
}

fn values_by_field<S: Serializer>(fields: &[FieldReport], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(fields.iter().map(|found| (found.field, &found.value)))
}
